import { demandRoomFor } from '../../../util/heap.js';
import { Lines } from './lines.js';

// eslint-disable-next-line no-control-regex -- These are the characters that [2] Char leaves out.
const FORBIDDEN = /[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/;
/** The new pieces and the joined text, for a window that doubles, at two bytes for a character. */
const GROWTH_BYTES = 6;

interface ForbiddenCharacter {
  readonly offset: number;
  readonly code: number;
  readonly line: number;
}

/**
 * The part of a normalized text that is at hand: all of a string, or a stretch of a text that comes
 * in pieces. Offsets count from the start of the whole text.
 */
export class TextWindow {
  text = '';
  /** The offset of `text`. */
  base = 0;
  readonly lines = new Lines('');
  /** The first that has come into view. */
  forbidden: ForbiddenCharacter | undefined;
  #pieces: Iterator<string> | undefined;

  constructor(source: string | Iterable<string>) {
    if (typeof source === 'string') this.#show(source);
    else this.#pieces = source[Symbol.iterator]();
  }

  /** Whether `text` is known to reach the end. */
  get isLast(): boolean {
    return this.#pieces === undefined;
  }

  /** At least doubles `text`, so that a long token is searched only a few times. False at the end. */
  extend(): boolean {
    if (!this.#pieces) return false;
    const { length } = this.text;
    demandRoomFor(length * GROWTH_BYTES);
    const parts = [this.text];
    let added = 0;
    while (this.#pieces && added <= length) {
      const next = this.#pieces.next();
      if (next.done) {
        this.#pieces = undefined;
      } else {
        parts.push(next.value);
        added += next.value.length;
      }
    }
    // Unlike `+`, this makes one flat string, which is quicker to read.
    this.#show(parts.join(''));
    return added > 0;
  }

  /** Lets go of the first `length` characters. The places of the offsets `kept` stay known. */
  drop(length: number, kept: readonly number[]): void {
    this.text = this.text.slice(length);
    this.base += length;
    this.lines.forget(this.base, kept);
  }

  #show(text: string): void {
    this.text = text;
    this.lines.extend(text);
    const at = this.forbidden ? -1 : text.search(FORBIDDEN);
    if (at < 0) return;
    const offset = this.base + at;
    this.forbidden = { offset, code: text.charCodeAt(at), line: this.lines.placeAt(offset).line };
  }
}
