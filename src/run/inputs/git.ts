import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { UsageError } from '../../util/errors.js';

function git(command: string, ...args: string[]): string[] {
  const { status, stdout, stderr, error } = spawnSync('git', [command, '-z', ...args], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new UsageError(`--affected needs git: ${error?.message ?? stderr.split('\n')[0]}`);
  return stdout.split('\0').filter((field) => field !== '');
}

/** The files in git's index, at or below the working directory. */
export function trackedFiles(): string[] {
  return git('ls-files').map((name) => path.resolve(name));
}

/**
 * Deleted files, and submodules that moved to another commit: pre-commit names neither. With `--from-ref` and on a push,
 * it gives a range of commits in place of the index.
 */
export function unnamedChanges(): string[] {
  const { PRE_COMMIT_FROM_REF: from, PRE_COMMIT_TO_REF: to, PRE_COMMIT_CHECKOUT_TYPE: checkout } = process.env;
  // The hook runs at every stage that is installed, and a checkout is no change to hold back.
  if (checkout !== undefined) return [];
  const change = from && to ? `${from}...${to}` : '--cached';
  const fields = git('diff', '--raw', '--relative', '--no-renames', '--ignore-submodules=dirty', change, '--');
  return fields.flatMap((name, index) =>
    index % 2 === 1 && /^:160000 |^:\d+ 160000 | D$/.test(fields[index - 1]!) ? path.resolve(name) : [],
  );
}
