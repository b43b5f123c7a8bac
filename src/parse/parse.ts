import type { SourceDocument } from './document.js';
import { findSyntaxFault, type SyntaxFault } from './json-syntax.js';
import { parseJson } from './json.js';
import { ERROR } from './key-faults.js';
import { demandRoomForYaml } from './limits.js';
import { LineIndex } from './lines.js';
import { parseJsonAsSpectral } from './spectral-json.js';
import { parseYamlAsSpectral } from './spectral-yaml.js';
import { parseYaml } from './yaml.js';

export interface ParseOptions {
  /** The file was reached through a `$ref`. Spectral then reads a `.json` file with its JSON parser. */
  referenced?: boolean;
}

const MAY_BE_JSON = /^\s*(?:[[{"]|(?:-?\d[-+.\deE]*|true|false|null)\s*$)/;
const UNREADABLE: SyntaxFault = { offset: 0, message: 'the text cannot be parsed' };

/**
 * Parses YAML or JSON. Syntax errors become diagnostics; passing a limit throws a LoadError of kind `limit`.
 * A leading byte-order mark is no part of the document's text.
 */
export function parseDocument(source: string, url: string, options: ParseOptions = {}): SourceDocument {
  const text = withoutByteOrderMark(source);
  if (options.referenced && url.endsWith('.json')) {
    const json = parseJson(text, url, 'json');
    if (json !== undefined) return json;
    const fault = findSyntaxFault(text);
    return parseJsonAsSpectral(text, url) ?? unparsed(text, url, fault);
  }
  const json = MAY_BE_JSON.test(text) ? parseJson(text, url, 'yaml') : undefined;
  if (json !== undefined) return json;
  demandRoomForYaml(text);
  const fast = parseYaml(text, url);
  if (fast !== undefined && 'data' in fast) return fast;
  return parseYamlAsSpectral(text, url) ?? unparsed(text, url, fast);
}

/**
 * Parses strict JSON. A syntax error is the only diagnostic, quotes nothing of the text, and leaves `data` undefined.
 * Duplicate keys are valid JSON, and the last one counts. Passing a limit throws a LoadError of kind `limit`.
 */
export function parseJsonPayload(source: string, url: string): SourceDocument {
  const text = withoutByteOrderMark(source);
  return parseJson(text, url, 'payload') ?? unparsed(text, url, findSyntaxFault(text));
}

function withoutByteOrderMark(text: string): string {
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

function unparsed(text: string, url: string, { offset, message } = UNREADABLE): SourceDocument {
  const lines = new LineIndex(text);
  return {
    url,
    text,
    data: undefined,
    diagnostics: [{ code: 'parser', message, severity: ERROR, range: lines.rangeAt(offset, offset) }],
    rangeOf: () => lines.rangeAt(0, 0),
    writtenPath: (path) => path,
  };
}
