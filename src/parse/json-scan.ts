import type { Dialect } from './locator.js';
import { Kind, NONE, Outline, ROOT } from './outline.js';

const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

const CHARACTERS_PER_ROW = 40;

/** The offset after the string that opens at `start`. */
function stringEnd(text: string, start: number): number {
  for (let quote = text.indexOf('"', start + 1); quote !== -1; quote = text.indexOf('"', quote + 1)) {
    let before = quote - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((quote - before) % 2 === 1) return quote + 1;
  }
  return text.length;
}

function literalEnd(text: string, start: number): number {
  let end = start + 1;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code <= SPACE || code === COMMA || code === CLOSE_LIST || code === CLOSE_OBJECT) break;
  }
  return end;
}

/** How many keys are written and how deep the nesting goes. The figures mean something only if the text is JSON. */
export function measureJson(text: string): { keys: number; depth: number } {
  let keys = 0;
  let depth = 0;
  let open = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= SPACE) continue;
    if (code === QUOTE) at = stringEnd(text, at) - 1;
    else if (code === COLON) keys++;
    else if (code === CLOSE_OBJECT || code === CLOSE_LIST) open--;
    else if ((code === OPEN_OBJECT || code === OPEN_LIST) && ++open > depth) depth = open;
  }
  return { keys, depth };
}

/** Outlines a text that JSON.parse has accepted. */
export function outlineJson(text: string, dialect: Dialect): Outline {
  const outline: Outline = new Outline(text.length / CHARACTERS_PER_ROW, (row) => {
    const key = text.slice(outline.keyStart(row) + 1, outline.keyEnd(row) - 1);
    return key.includes('\\') ? (JSON.parse(`"${key}"`) as string) : key;
  });
  let parent = NONE;
  let inObject = false;
  let keyStart = NONE;
  let keyEnd = NONE;
  let lastEnd = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= SPACE || code === COMMA || code === COLON) continue;
    if (code === CLOSE_OBJECT || code === CLOSE_LIST) {
      // For the YAML parser a collection ends with its last value.
      if (dialect !== 'yaml' || parent === outline.size - 1) lastEnd = at + 1;
      outline.close(parent, lastEnd);
      parent = outline.parent(parent);
      inObject = parent !== NONE && outline.kind(parent) === Kind.mapping;
    } else if (inObject && keyEnd === NONE) {
      keyStart = at;
      keyEnd = stringEnd(text, at);
      at = keyEnd - 1;
    } else if (code === OPEN_OBJECT || code === OPEN_LIST) {
      inObject = code === OPEN_OBJECT;
      parent = outline.add(inObject ? Kind.mapping : Kind.sequence, parent, keyStart, keyEnd, at, at);
      keyStart = keyEnd = NONE;
    } else {
      lastEnd = code === QUOTE ? stringEnd(text, at) : literalEnd(text, at);
      outline.add(Kind.scalar, parent, keyStart, keyEnd, at, lastEnd);
      keyStart = keyEnd = NONE;
      at = lastEnd - 1;
    }
  }
  if (dialect === 'yaml' && outline.size === 1) outline.close(ROOT, text.length);
  return outline;
}
