import { Decimal } from './decimal.js';
import type { Duration } from './duration.js';
import type { Moment } from './moment.js';

/** A plain value under another type: `untypedAtomic`, `anyURI`, `float`, or one derived from `string` or `integer`. */
export class Labelled<T extends string | bigint | number = string | bigint | number> {
  constructor(
    readonly type: string,
    readonly value: T,
  ) {}
}

export class QName {
  constructor(
    readonly namespace: string,
    readonly local: string,
    readonly prefix = '',
    readonly type: 'QName' | 'NOTATION' = 'QName',
  ) {}

  toString(): string {
    return this.prefix === '' ? this.local : `${this.prefix}:${this.local}`;
  }
}

export class Binary {
  constructor(
    /** `hexBinary` or `base64Binary`. */
    readonly type: string,
    readonly bytes: Buffer,
  ) {}

  toString(): string {
    return this.type === 'hexBinary' ? this.bytes.toString('hex').toUpperCase() : this.bytes.toString('base64');
  }
}

/** A JavaScript number is an `xs:double`, and a bigint an `xs:integer`. */
export type Atomic = string | boolean | number | bigint | Decimal | Labelled | Moment | Duration | QName | Binary;
/** The only label that it can have is `float`. */
export type Numeric = number | bigint | Decimal | Labelled<number>;

export const untyped = (text: string): Labelled<string> => new Labelled('untypedAtomic', text);
export const anyUri = (text: string): Labelled<string> => new Labelled('anyURI', text);
export const float = (value: number): Labelled<number> => new Labelled('float', Math.fround(value));

export function isUntyped(value: unknown): value is Labelled<string> & { type: 'untypedAtomic' } {
  return value instanceof Labelled && value.type === 'untypedAtomic';
}

/** The local name of its type. */
export function typeOf(value: Atomic): string {
  if (typeof value === 'object') return value.type;
  if (typeof value === 'number') return 'double';
  return typeof value === 'bigint' ? 'integer' : typeof value;
}

export function unlabelled(value: Atomic): Exclude<Atomic, Labelled> {
  return value instanceof Labelled ? value.value : value;
}

/** The value as a number of one of the four basic kinds, if it is a number at all. */
export function asNumeric(value: unknown): Numeric | undefined {
  if (typeof value === 'number' || typeof value === 'bigint' || value instanceof Decimal) return value;
  if (!(value instanceof Labelled)) return undefined;
  const plain = (value as Labelled).value;
  if (typeof plain === 'string') return undefined;
  return typeof plain === 'bigint' ? plain : (value as Labelled<number>);
}

export function toDouble(value: Numeric): number {
  if (typeof value !== 'object') return Number(value);
  return value instanceof Decimal ? value.toNumber() : value.value;
}

export function isNotANumber(value: Atomic): boolean {
  return Number.isNaN(unlabelled(value));
}

/** The double with the fewest digits that is the same float. */
export function shortestFloat(value: number): number {
  for (let digits = 1; digits < 10 && Number.isFinite(value) && value !== 0; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return shorter;
  }
  return value;
}

/** F&O 3.1, 19.1.2: plain from a millionth up to a million, and with an exponent otherwise. */
function doubleText(value: number): string {
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  if (Number.isNaN(value)) return 'NaN';
  if (!Number.isFinite(value)) return value > 0 ? 'INF' : '-INF';
  if (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e6) return String(value);
  const [digits = '', exponent] = value.toExponential().split('e');
  return `${digits.includes('.') ? digits : `${digits}.0`}E${Number(exponent)}`;
}

/** What casting it to a string gives. */
export function textOf(value: Atomic): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return doubleText(value);
  if (!(value instanceof Labelled)) return value.toString();
  return typeof value.value === 'number' ? doubleText(shortestFloat(value.value)) : String(value.value);
}
