import { isUtf8 } from 'node:buffer';
import { MAX_DEPTH } from '../../load/limits.js';
import { count, quote } from '../../util/words.js';
import type { Issue, IssueCode } from '../issues/issue.js';
import { wordIssue } from '../issues/wording.js';

/** Ends the reading, since nothing after a fault can be told apart. */
export class ByteFault extends Error {
  constructor(
    readonly issue: Issue,
    readonly offset: number,
  ) {
    super(wordIssue(issue));
  }
}

const MOST_STEPS_SHOWN = 12;
const LONGEST_VARINT = 10;

/** A position in binary data, and the field that is being read there. No message quotes the data. */
export class ByteReader {
  /** Field names and item numbers, from the outside in. */
  readonly trail: (string | number)[] = [];
  /** Where the value that is being read must end. */
  end: number;

  /** `origin` says what offsets count from, when that is not the payload's start. `base` is the offset of `bytes` there. */
  constructor(
    readonly bytes: Uint8Array,
    public offset = 0,
    private readonly origin = '',
    private readonly base = 0,
  ) {
    this.end = bytes.length;
  }

  get left(): number {
    return this.end - this.offset;
  }

  /** The field that is being read, as in "lines[2].sku". */
  #field(): string {
    const steps = this.trail.slice(-MOST_STEPS_SHOWN);
    const written = steps.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
    const ellipsis = steps.length < this.trail.length ? '…' : '';
    return ellipsis + written.join('').replace(/^\./, '');
  }

  issue(kind: Issue['kind'], code: IssueCode, problem: string, offset = this.offset): Issue {
    const field = this.trail.length > 0 ? `, in ${quote(this.#field())}` : '';
    return { kind, code, message: `At offset ${this.base + offset}${this.origin}${field}: ${problem}.` };
  }

  /** Ends the reading with an error. */
  fail(problem: string, offset = this.offset, code: IssueCode = 'malformed'): never {
    throw new ByteFault(this.issue('error', code, problem, offset), offset);
  }

  /** Ends the reading without a verdict. */
  giveUp(code: 'limit' | 'unsupported', problem: string, offset = this.offset): never {
    throw new ByteFault(this.issue('not-checked', code, problem, offset), offset);
  }

  enter(step: string | number): void {
    this.trail.push(step);
    if (this.trail.length <= MAX_DEPTH) return;
    this.giveUp('limit', `the data is nested deeper than the limit of ${MAX_DEPTH} levels`);
  }

  leave(): void {
    this.trail.pop();
  }

  skip(length: number): void {
    if (length > this.left) this.fail(`the data ends ${count(length - this.left, 'byte')} early`);
    this.offset += length;
  }

  take(length: number): Uint8Array {
    this.skip(length);
    return this.bytes.subarray(this.offset - length, this.offset);
  }

  /** An unsigned integer of `size` bytes, the least significant first. */
  littleEndian(size: number): number {
    this.skip(size);
    let value = 0;
    for (let back = 1; back <= size; back++) value = value * 256 + this.bytes[this.offset - back]!;
    return value;
  }

  /** Rounded above 2^53, which no length or count can reach. */
  varint(): number {
    const start = this.offset;
    for (let value = 0, scale = 1; ; scale *= 128) {
      if (this.offset >= this.end) this.fail('the data ends early', start);
      const byte = this.bytes[this.offset]!;
      this.offset++;
      if (this.offset - start === LONGEST_VARINT && byte > 1) this.fail('a number has more than 64 bits', start);
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  zigzag(): number {
    const isNegative = (this.bytes[this.offset] ?? 0) % 2 === 1;
    const value = this.varint();
    return isNegative ? -(value + 1) / 2 : value / 2;
  }

  /** Refuses a length, declared at `offset`, that the rest of the data cannot hold. */
  fitting(length: number, offset: number): number {
    if (length < 0) this.fail('the declared length is negative', offset);
    if (length <= this.left) return length;
    const declared = Number.isSafeInteger(length) ? count(length, 'byte') : 'over 2^53 bytes';
    this.fail(`the declared length is ${declared}, but the data ends after ${this.left}`, offset);
  }

  /** Passes over a string, and says whether it is UTF-8. */
  skipText(length: number): boolean {
    const start = this.offset;
    this.skip(length);
    // Most strings are short and ASCII, and a view of each would cost more than this loop.
    let bits = length > 64 ? 128 : 0;
    for (let at = start; at < this.offset && bits < 128; at++) bits |= this.bytes[at]!;
    return bits < 128 || isUtf8(this.bytes.subarray(start, this.offset));
  }
}

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}
