import { pathToFileURL } from 'node:url';
import { decodeText } from '../load/encoding.js';
import { Loader } from '../load/loader.js';
import { LoadError } from '../load/resource.js';
import { displayUrl } from '../load/urls.js';
import type { SourceDocument } from '../parse/document.js';
import { parseDocument } from '../parse/parse.js';
import { UsageError } from '../util/errors.js';
import { sentence } from '../util/words.js';

/** Reads a YAML or JSON file that steers the run, such as the settings. Any fault in it is a UsageError. */
export async function readOwnFile(
  file: string,
  what: string,
  unsaved?: string,
): Promise<{ document: SourceDocument; name: string }> {
  const url = pathToFileURL(file).href;
  const name = displayUrl(url);
  try {
    const document = parseDocument(unsaved ?? decodeText(await new Loader().load(url)), url);
    // The parser only warns of a tab in the indentation, but then nests the line wrongly.
    const isJson = /^\s*\{/.test(document.text);
    const fault = document.diagnostics.find(
      ({ severity, message, range }) =>
        severity === 0 || (!isJson && range.start.character === 0 && /\btabs?\b/i.test(message)),
    );
    if (fault) {
      const line = fault.range.start.line + 1;
      throw new UsageError(`${name}:${line}: Cannot parse the ${what}: ${sentence(fault.message)}`);
    }
    return { document, name };
  } catch (error) {
    throw error instanceof LoadError ? new UsageError(`Cannot read the ${what} ${name}: ${error.message}.`) : error;
  }
}
