import { parseDocument } from '../parse/parse.js';
import { attempt } from '../util/errors.js';
import type { JsonPath } from '../util/json.js';

const MARK = 'altschemaCursorMark';

/** Where the cursor stands in a document that may be half typed. */
export interface Cursor {
  readonly data: unknown;
  /** Of the object that holds the key or the value. */
  readonly path: JsonPath;
  /** The key whose value is being typed. None when a key is. */
  readonly key?: string;
  /** What is typed of it so far, and what follows the cursor in it. */
  readonly before: string;
  readonly after: string;
}

function findMark(value: unknown, path: JsonPath): Omit<Cursor, 'data'> | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  for (const [key, member] of Object.entries(value)) {
    const marked = [key, member].find((text): text is string => typeof text === 'string' && text.includes(MARK));
    const [before = '', after = ''] = marked?.split(MARK) ?? [];
    const found =
      marked === undefined
        ? findMark(member, [...path, key])
        : { path, key: marked === key ? undefined : key, before, after };
    if (found) return found;
  }
  return undefined;
}

/** Puts a mark at the offset, completes the entry around it in the likely ways, and takes the first that parses. */
export function cursorAt(text: string, offset: number): Cursor | undefined {
  const [head, tail] = [text.slice(0, offset), text.slice(offset)];
  const line = head.slice(head.lastIndexOf('\n') + 1);
  const isInKey = /(^|[{,])\s*(- +)?["']?[\w$-]*$/.test(line);
  const [closing] = /^[\w$-]*["']?/.exec(tail)!;
  const asKey = [': 0', ': 0,', '": 0', '": 0,'].map((rest) => closing + rest + tail.slice(closing.length));
  const asValue = ['', '"', "'", '",', ' }', '" }'].map((rest) => rest + tail);
  const hasColon = /^\s*:/.test(tail.slice(closing.length));
  let fallback: Cursor | undefined;
  for (const rest of isInKey && !hasColon ? asKey : asValue) {
    const document = attempt(() => parseDocument(head + MARK + rest, ''));
    const found = findMark(document?.data, []);
    if (!found) continue;
    if (document!.diagnostics.every(({ severity }) => severity > 0)) return { ...found, data: document!.data };
    fallback ??= { ...found, data: document!.data };
  }
  return fallback;
}
