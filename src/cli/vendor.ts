import { displayPath } from '../load/paths.js';
import { collectRemoteFiles } from '../run/vendor/collect.js';
import { VendorFolder, type Difference } from '../run/vendor/folder.js';
import { UsageError } from '../util/errors.js';
import { plainText } from '../util/plain-text.js';
import { count } from '../util/words.js';
import { accessOptions } from './access.js';
import { ACCESS_FLAGS, parseFlags } from './arguments.js';
import { print } from './terminal.js';

const WORDINGS: Record<Difference['kind'], string> = {
  new: 'has no copy',
  changed: 'has changed',
  gone: 'is no longer on its server',
  damaged: 'has a copy that is missing or was edited',
};

function wordDifference({ url, kind }: Difference): string {
  return `${url} ${WORDINGS[kind]}.`;
}

function summaryOf(folders: readonly VendorFolder[], isCheck: boolean): string[] {
  const used = folders.filter(({ copies }) => copies > 0);
  const state = isCheck ? 'unchanged in' : 'saved in';
  const lines = used.map(({ copies, folder }) => `${count(copies, 'remote file')} ${state} ${displayPath(folder)}.`);
  return lines.length > 0 ? lines : ['The descriptions read no remote file.'];
}

export async function run(args: string[]): Promise<number> {
  const { values: flags, positionals } = parseFlags(args, { ...ACCESS_FLAGS, check: { type: 'boolean' } });
  if (flags.offline) throw new UsageError('vendor fetches files, so it does not go with --offline.');
  const printLines = (lines: readonly string[]): Promise<void> =>
    print(lines.map((line) => `${plainText(line)}\n`).join(''));
  const fetched = await collectRemoteFiles(positionals, accessOptions(flags));
  const folders = [...fetched].map(([folder, files]) => new VendorFolder(folder, files));
  const differences = folders.flatMap((folder) => folder.differences());
  if (flags.check && differences.length > 0) {
    await printLines(differences.map(wordDifference));
    return 1;
  }
  if (!flags.check) {
    const gone = differences.find(({ kind }) => kind === 'gone');
    if (gone) throw new UsageError(`${wordDifference(gone)} Nothing was written, so that its copy stays.`);
    // Only a run over every description knows which copies are no longer needed.
    for (const folder of folders) folder.save(positionals.length > 0);
  }
  const changes = differences.filter(({ kind }) => kind === 'changed').map(wordDifference);
  if (!flags.quiet) await printLines([...changes, ...summaryOf(folders, flags.check === true)]);
  return 0;
}
