import { withExactIntegers } from '../util/json-values.js';
import type { JsonPath } from '../util/json.js';
import type { SourceDocument } from './document.js';

/** `value`, which stands at `path`, with its integers past 2^53 read from the text as bigints. */
export function exactValue(document: SourceDocument, path: () => JsonPath, value: unknown): unknown {
  let lines: string[] | undefined;
  return withExactIntegers(value, (rest) => {
    const { start, end } = document.rangeOf([...path(), ...rest]);
    lines ??= document.text.split(/\r\n?|\n/);
    return lines[start.line]?.slice(start.character, end.character).trim() ?? '';
  });
}
