import { memo } from '../util/memo.js';
import { stringAt, stringEnd, type JsonScan } from './json-scan.js';
import type { Dialect } from './locator.js';
import { Kind, NONE, Outline, ROOT } from './outline.js';

const SPACE = 0x20;
const COMMA = 0x2c;
const COLON = 0x3a;

function isFiller(code: number): boolean {
  return code <= SPACE || code === COMMA || code === COLON;
}

/**
 * The outline of a text that JSON.parse has accepted. A collection's members get their rows when they are first asked
 * for, so a position costs only the collections on the way to it.
 */
export class JsonOutline extends Outline {
  /** For each collection that was read, the row of its first member and the one after its last. */
  private readonly spans = new Map<number, readonly [number, number]>();

  constructor(
    private readonly text: string,
    private readonly scan: JsonScan,
    private readonly dialect: Dialect,
  ) {
    super(0, (row) => stringAt(text, this.keyStart(row), this.keyEnd(row)));
    const start = this.tokenFrom(0);
    const end = this.addValue(NONE, NONE, NONE, start);
    // For the YAML parser a root without members takes in the rest of the text.
    const isBare = this.kind(ROOT) === Kind.scalar || this.tokenFrom(start + 1) === end - 1;
    if (dialect === 'yaml' && isBare) this.close(ROOT, text.length);
  }

  override children(row: number): number[] {
    const [first, stop] = this.spanOf(row);
    const rows: number[] = [];
    for (let child = first; child < stop; child++) rows.push(child);
    return rows;
  }

  /** The row of the member whose key starts at `offset`. */
  rowOfKey(offset: number): number {
    let row = ROOT;
    while (this.keyStart(row) !== offset) {
      let [low, stop] = this.spanOf(row);
      while (stop - low > 1) {
        const middle = (low + stop) >>> 1;
        const start = this.kind(row) === Kind.mapping ? this.keyStart(middle) : this.start(middle);
        if (start <= offset) low = middle;
        else stop = middle;
      }
      row = low;
    }
    return row;
  }

  private spanOf(row: number): readonly [number, number] {
    return memo(this.spans, row, () => this.addMembers(row));
  }

  private addMembers(row: number): [number, number] {
    const first = this.size;
    if (this.kind(row) === Kind.scalar) return [first, first];
    const inObject = this.kind(row) === Kind.mapping;
    const close = this.closeOf(this.start(row));
    for (let at = this.tokenFrom(this.start(row) + 1); at < close; at = this.tokenFrom(at)) {
      const keyEnd = inObject ? stringEnd(this.text, at) : NONE;
      at = inObject ? this.addValue(row, at, keyEnd, this.tokenFrom(keyEnd)) : this.addValue(row, NONE, NONE, at);
    }
    return [first, this.size];
  }

  /** Returns the offset after the value. */
  private addValue(parent: number, keyStart: number, keyEnd: number, start: number): number {
    const opener = this.text[start];
    if (opener !== '{' && opener !== '[') {
      const end = opener === '"' ? stringEnd(this.text, start) : this.literalEnd(start);
      this.add(Kind.scalar, parent, keyStart, keyEnd, start, end);
      return end;
    }
    const close = this.closeOf(start);
    const end = this.dialect === 'yaml' ? this.lastValueEnd(close) : close + 1;
    this.add(opener === '{' ? Kind.mapping : Kind.sequence, parent, keyStart, keyEnd, start, end);
    return close + 1;
  }

  private closeOf(open: number): number {
    return this.scan.closes.get(this.scan.opens.indexAt(open))!;
  }

  private tokenFrom(at: number): number {
    while (isFiller(this.text.charCodeAt(at))) at++;
    return at;
  }

  private literalEnd(at: number): number {
    const { text } = this;
    while (at < text.length && !isFiller(text.charCodeAt(at)) && text[at] !== ']' && text[at] !== '}') at++;
    return at;
  }

  /** For the YAML parser a collection ends with its last value, unless it has none. */
  private lastValueEnd(close: number): number {
    for (let at = close - 1; ; at--) {
      const character = this.text[at]!;
      if (character === '{' || character === '[') return close + 1;
      if (character === '}' || character === ']') close = at;
      else if (character > ' ') return at + 1;
    }
  }
}
