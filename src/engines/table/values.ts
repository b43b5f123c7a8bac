import { canonical } from '../../util/json-values.js';

const SAFE_DIGITS = 15;

/** A number as its significant digits and the count of digits before the point, which may be negative. */
export class Decimal {
  readonly sign: number;
  readonly digits: string;
  readonly point: number;

  /** `text` is a finite number as JavaScript reads them. */
  constructor(text: string) {
    const [mantissa = '', exponent = 0] = text.replace(/^[-+]/, '').split(/e/i);
    const [whole = '', fraction = ''] = mantissa.split('.');
    const trimmed = (whole + fraction).replace(/^0+/, '');
    let end = trimmed.length;
    while (trimmed[end - 1] === '0') end--;
    this.digits = trimmed.slice(0, end);
    this.sign = end === 0 ? 0 : text.startsWith('-') ? -1 : 1;
    this.point = end === 0 ? 0 : trimmed.length - fraction.length + Number(exponent);
  }

  toString(): string {
    return `${this.sign < 0 ? '-' : ''}0.${this.digits}e${this.point}`;
  }
}

/** What a cell means. Dates and times are numbers, and a Decimal stands where a double would lose digits. */
export type Value = string | number | boolean | Decimal | object;

/** Stands for a value that we can't tell is right or wrong. The reason is a sentence. */
export class Doubt {
  constructor(readonly reason: string) {}
}

export interface Datatype {
  /** Follows "Expected": "an integer". */
  readonly expected: string;
  /** Undefined when the text is not of this type. */
  read(text: string): Value | Doubt | undefined;
  /** The same for a value in JSON data that is no string. Without it, only strings fit. */
  accept?(data: unknown): Value | undefined;
}

export function numberValue(text: string): number | Decimal {
  if (text.length <= SAFE_DIGITS) return Number(text);
  const exact = new Decimal(text);
  return exact.digits.length > SAFE_DIGITS ? exact : Number(text);
}

export function isNumber(value: unknown): value is number | Decimal {
  return typeof value === 'number' || value instanceof Decimal;
}

function compareExactly(a: Decimal, b: Decimal): number {
  if (a.sign !== b.sign) return a.sign - b.sign;
  return a.sign * (a.point - b.point || Number(a.digits > b.digits) - Number(a.digits < b.digits));
}

/** Below, at or above zero. NaN when the two have no order. */
export function compare(a: Value, b: Value): number {
  if (typeof a === 'number' && typeof b === 'number') return a === b ? 0 : a - b;
  if (!isNumber(a) || !isNumber(b)) return NaN;
  const [x, y] = [String(a), String(b)];
  return Number(x) - Number(y) || (Number.isFinite(Number(x)) ? compareExactly(new Decimal(x), new Decimal(y)) : NaN);
}

/** The same for two values exactly when they are equal. */
export function identityOf(value: Value): unknown {
  if (typeof value !== 'object') return value;
  return value instanceof Decimal ? String(value) : canonical(value);
}
