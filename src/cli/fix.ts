import { hasUtf8Mark, saveFixed, type FixedFile } from '../fix/save.js';
import { displayUrl, sourceOf } from '../load/urls.js';
import { runFixes } from '../run/fix.js';
import { runLint, type CommandLintOptions, type LintResult } from '../run/lint.js';
import { unicodeEscape, UNPRINTABLE } from '../util/plain-text.js';
import { relativeSource } from '../util/repository.js';
import { count, messageOf } from '../util/words.js';
import { log, print } from './terminal.js';

export interface Fixing {
  readonly unsafe: boolean;
  readonly quiet: boolean;
}

function tally(files: readonly FixedFile[]): string {
  return `${count(
    files.reduce((sum, { fixes }) => sum + fixes, 0),
    'finding',
  )} in ${count(files.length, 'file')}`;
}

/** Saves the fixes, and gives the findings that are left. */
export async function fixAndLint(
  inputs: readonly string[],
  options: CommandLintOptions,
  { unsafe, quiet }: Fixing,
): Promise<LintResult> {
  const { result, files } = await runFixes(inputs, options, unsafe);
  const saved: FixedFile[] = [];
  for (const file of files) {
    try {
      saveFixed(file, options.encoding);
      saved.push(file);
    } catch (error) {
      log(`Left ${displayUrl(file.url)} alone: ${messageOf(error)}.`);
    }
  }
  if (saved.length > 0 && !quiet) log(`Fixed ${tally(saved)}.`);
  return saved.length === files.length ? result : runLint(inputs, options);
}

/** Prints the fixes as a patch. Returns the exit status. */
export async function showDiff(
  inputs: readonly string[],
  options: CommandLintOptions,
  { unsafe, quiet }: Fixing,
): Promise<number> {
  const { files } = await runFixes(inputs, options, unsafe);
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import('diff');
  for (const { url, before, after } of files) {
    const name = relativeSource(process.cwd(), sourceOf(url));
    const mark = hasUtf8Mark(url) ? '\ufeff' : '';
    const layout = { context: 3, headerOptions: FILE_HEADERS_ONLY };
    const patch = createTwoFilesPatch(
      `a/${name}`,
      `b/${name}`,
      mark + before,
      mark + after,
      undefined,
      undefined,
      layout,
    );
    // Anywhere but on a terminal, a patch must keep every character in order to apply.
    const inert = (found: string): string => (/[\t\r\n]/.test(found) ? found : unicodeEscape(found));
    await print(process.stdout.isTTY ? patch.replace(UNPRINTABLE, inert) : patch);
  }
  if (!quiet) log(files.length > 0 ? `Would fix ${tally(files)}.` : 'Nothing to fix.');
  return files.length > 0 ? 1 : 0;
}
