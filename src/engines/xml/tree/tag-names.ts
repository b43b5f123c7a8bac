// The names in tags. A document has few, and repeats them. V8 is slow to hash and to compare a
// fresh slice, so a name that was seen before is given as the same interned string.
import type { Scanner } from '../../text/scanner.js';
import { intern } from './names.js';

/** For each ASCII character, whether a name can contain it. The rest is checked once for each name. */
const IN_NAME = Uint8Array.from({ length: 128 }, (_, code) => {
  return Number(/[\w:.-]/.test(String.fromCharCode(code)));
});
/** A power of two. */
const SLOTS = 8192;
const LONGEST_KEPT = 100;

/** By hash, the last name that had it. */
const recent = new Array<string>(SLOTS).fill('');

/** Takes all that could be part of a name, which may be nothing. */
export function readName(scanner: Scanner): string {
  const { text, at: start } = scanner;
  let at = start;
  let hash = 0;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 128 && IN_NAME[code] === 0) break;
    hash = (hash * 31 + code) & (SLOTS - 1);
  }
  scanner.at = at;
  const known = recent[hash]!;
  if (known.length === at - start && text.startsWith(known, start)) return known;
  const name = text.slice(start, at);
  if (name.length <= LONGEST_KEPT) recent[hash] = intern(name);
  return name;
}
