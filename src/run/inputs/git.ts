// What git knows about the commit that is being made.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { runGit } from '../../load/git.js';
import { UsageError } from '../../util/errors.js';

const SUBMODULE_MODE = '160000';

interface RawChange {
  readonly file: string;
  readonly modes: readonly string[];
  /** The object that holds the file before the change. */
  readonly before: string;
  readonly status: string;
}

function git(...args: string[]): Buffer {
  const { output, failure } = runGit(args);
  if (failure !== undefined) throw new UsageError(`--affected needs git: ${failure}`);
  return output;
}

function fieldsOf(command: string, ...args: string[]): string[] {
  const output = git(command, '-z', ...args).toString();
  return output.split('\0').filter((field) => field !== '');
}

/** Changes anywhere in the repository, since a description may link to a file above the working directory. */
function changes(...range: string[]): RawChange[] {
  const top = git('rev-parse', '--show-cdup').toString().trim();
  const flags = ['--raw', '--no-relative', '--no-abbrev', '--no-renames', '--ignore-submodules=dirty'];
  const fields = fieldsOf('diff', ...flags, ...range, '--');
  const found: RawChange[] = [];
  for (let index = 0; index < fields.length; index += 2) {
    const [oldMode = '', newMode = '', before = '', , status = ''] = fields[index]!.slice(1).split(' ');
    found.push({ file: path.resolve(top, fields[index + 1]!), modes: [oldMode, newMode], before, status });
  }
  return found;
}

/** The files in git's index, at or below the working directory. */
export function trackedFiles(): string[] {
  return fieldsOf('ls-files').map((name) => path.resolve(name));
}

/** The files of the repository that git neither tracks nor ignores. */
export function untrackedFiles(): string[] {
  return fieldsOf('ls-files', '--others', '--exclude-standard', ':/').map((name) => path.resolve(name));
}

/** With `--from-ref` and on a push, pre-commit gives a range of commits in place of the index. */
function commitRange(): string | undefined {
  const { PRE_COMMIT_FROM_REF: from, PRE_COMMIT_TO_REF: to } = process.env;
  return from && to ? `${from}...${to}` : undefined;
}

/**
 * The files that the commit changes. When the hook was given names, only those that it never is given: deleted files, and
 * submodules that moved to another commit.
 */
export function changedFiles(hasNames: boolean): string[] {
  // The hook runs at every stage that is installed, and a checkout is no change to hold back.
  if (process.env.PRE_COMMIT_CHECKOUT_TYPE !== undefined) return [];
  const isUnnamed = ({ status, modes }: RawChange): boolean => status === 'D' || modes.includes(SUBMODULE_MODE);
  return changes(commitRange() ?? '--cached')
    .filter((change) => !hasNames || isUnnamed(change))
    .map(({ file }) => file);
}

/** By URL, what the index holds for each file whose later edits are not staged. */
export function stagedContents(): Map<string, Buffer> {
  const edited = commitRange() === undefined ? changes() : [];
  const regular = edited.filter(({ modes, status }) => modes[0]?.startsWith('100') && status !== 'U');
  return new Map(regular.map(({ file, before }) => [pathToFileURL(file).href, git('cat-file', 'blob', before)]));
}
