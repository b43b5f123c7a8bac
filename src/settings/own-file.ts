import { pathToFileURL } from 'node:url';
import { decodeText } from '../load/encoding.js';
import { Loader } from '../load/loader.js';
import { displayPath } from '../load/paths.js';
import { LoadError } from '../load/resource.js';
import type { SourceDocument } from '../parse/document.js';
import { parseDocument } from '../parse/parse.js';
import { withoutStyleFaults } from '../parse/style-faults.js';
import { UsageError } from '../util/errors.js';
import { sentence } from '../util/words.js';

/** A mistake at one line of a file that steers the run. */
export class OwnFileError extends UsageError {
  constructor(
    readonly file: string,
    readonly line: number,
    readonly problem: string,
  ) {
    super(`${displayPath(file)}:${line}: ${problem}`);
  }
}

/** Reads a YAML or JSON file that steers the run, such as the settings. Any fault in it is a UsageError. */
export async function readOwnFile(file: string, what: string, unsaved?: string): Promise<SourceDocument> {
  const url = pathToFileURL(file).href;
  try {
    const document = parseDocument(unsaved ?? decodeText(await new Loader().load(url)), url);
    // The parser only warns of a tab in the indentation, but then nests the line wrongly.
    const isJson = /^\s*\{/.test(document.text);
    const fault = withoutStyleFaults(document).find(({ severity }) => severity === 0 || !isJson);
    if (!fault) return document;
    throw new OwnFileError(file, fault.range.start.line + 1, `Cannot parse the ${what}: ${sentence(fault.message)}`);
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    throw new UsageError(`Cannot read the ${what} ${displayPath(file)}: ${error.message}.`);
  }
}
