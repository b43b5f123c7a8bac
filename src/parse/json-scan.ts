import { MAX_DEPTH } from '../load/limits.js';
import { Offsets } from './offsets.js';

const SPACE = 0x20;
const QUOTE = 0x22;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/** What one pass over a text finds. It means something only if the text is JSON. */
export interface JsonScan {
  /** How many keys are written. */
  readonly keys: number;
  /** Where each collection opens, and at the same index where it closes. */
  readonly opens: Offsets;
  readonly closes: Offsets;
}

/** The offset after the string that opens at `start`. */
export function stringEnd(text: string, start: number): number {
  for (let quote = text.indexOf('"', start + 1); quote !== -1; quote = text.indexOf('"', quote + 1)) {
    let before = quote - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((quote - before) % 2 === 1) return quote + 1;
  }
  return text.length;
}

/** Undefined when brackets are open deeper than the limit. */
export function scanJson(text: string, maxDepth = MAX_DEPTH): JsonScan | undefined {
  const opens = new Offsets();
  const closes = new Offsets();
  const unclosed: number[] = [];
  let keys = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= SPACE) continue;
    if (code === QUOTE) at = stringEnd(text, at) - 1;
    else if (code === COLON) keys++;
    else if (code === CLOSE_OBJECT || code === CLOSE_LIST) closes.set(unclosed.pop() ?? 0, at);
    else if (code === OPEN_OBJECT || code === OPEN_LIST) {
      if (unclosed.push(opens.length) > maxDepth) return undefined;
      opens.push(at);
      closes.push(at);
    }
  }
  return { keys, opens, closes };
}

/** The content of a JSON string, given its offsets with the quotes. */
export function stringAt(text: string, start: number, end: number): string {
  const content = text.slice(start + 1, end - 1);
  return content.includes('\\') ? (JSON.parse(`"${content}"`) as string) : content;
}

/** In JSON text, where each key starts that its object already has. */
export function duplicateKeys(text: string): number[] {
  const found: number[] = [];
  const open: Set<string>[] = [];
  let start = 0;
  let end = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= SPACE) continue;
    if (code === QUOTE) {
      start = at;
      end = stringEnd(text, at);
      at = end - 1;
    } else if (code === OPEN_OBJECT) open.push(new Set());
    else if (code === CLOSE_OBJECT) open.pop();
    else if (code === COLON) {
      const seen = open[open.length - 1]!;
      const key = stringAt(text, start, end);
      if (seen.has(key)) found.push(start);
      seen.add(key);
    }
  }
  return found;
}
