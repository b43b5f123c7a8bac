import { fail } from './errors.js';

const LEXICAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;
/** Far beyond any double. A larger exponent would take too many digits to write out. */
const LARGEST_EXPONENT = 10_000;
const SCIENTIFIC = /^(?<mantissa>[^e]*)(?:e(?<exponent>[+-]?\d+))?$/i;
/** The fraction digits that a quotient keeps, as in Saxon. */
const QUOTIENT_DIGITS = 18;
const POWERS = Array.from({ length: 40 }, (_, exponent) => 10n ** BigInt(exponent));

const power = (exponent: number): bigint => POWERS[exponent] ?? 10n ** BigInt(exponent);

/** At a tie, `half-up` goes towards positive infinity, as XPath does, and `half-away` away from zero, as SQL does. */
export type Rounding = 'floor' | 'ceiling' | 'truncate' | 'half-up' | 'half-away' | 'half-even';

/** -1, 0 or 1. */
export function compareIntegers(a: bigint, b: bigint): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

function tieGoesUp(floor: bigint, mode: Rounding): boolean {
  if (mode === 'half-even') return floor % 2n !== 0n;
  return mode === 'half-up' || floor >= 0n;
}

function divideRounding(dividend: bigint, divisor: bigint, mode: Rounding): bigint {
  if (divisor < 0n) return divideRounding(-dividend, -divisor, mode);
  const truncated = dividend / divisor;
  const rest = dividend % divisor;
  if (rest === 0n || mode === 'truncate') return truncated;
  const floor = rest < 0n ? truncated - 1n : truncated;
  if (mode === 'floor') return floor;
  if (mode === 'ceiling') return floor + 1n;
  const aboveFloor = rest < 0n ? rest + divisor : rest;
  const pastHalf = 2n * aboveFloor - divisor;
  const goesUp = pastHalf === 0n ? tieGoesUp(floor, mode) : pastHalf > 0n;
  return goesUp ? floor + 1n : floor;
}

/** An exact number of any length: `units` / 10^`scale`. The scale is never negative. */
export class Decimal {
  constructor(
    readonly units: bigint,
    readonly scale = 0,
  ) {}

  get type(): 'decimal' {
    return 'decimal';
  }

  /** XSD 1.1 Part 2, 3.3.3: digits with an optional sign and point, and no exponent. */
  static parse(text: string): Decimal | undefined {
    if (!LEXICAL.test(text)) return undefined;
    const point = text.indexOf('.');
    if (point < 0) return new Decimal(BigInt(text));
    return new Decimal(BigInt(text.slice(0, point) + text.slice(point + 1)), text.length - point - 1);
  }

  /** Also reads an exponent, as in `1.5e-3`. Undefined when that exceeds 10,000 either way. */
  static parseScientific(text: string): Decimal | undefined {
    const { mantissa = '', exponent = '0' } = SCIENTIFIC.exec(text)?.groups ?? {};
    const places = Number(exponent);
    return Math.abs(places) > LARGEST_EXPONENT ? undefined : Decimal.parse(mantissa)?.shift(places);
  }

  /** A finite number counts as the shortest decimal that reads back as it. */
  static of(value: number | bigint | Decimal): Decimal {
    if (typeof value === 'object') return value;
    if (typeof value === 'bigint') return new Decimal(value);
    if (Number.isSafeInteger(value)) return new Decimal(BigInt(value));
    return Decimal.parseScientific(String(value))!;
  }

  /** Every digit of a finite number's binary value. */
  static exactly(value: number): Decimal {
    let halvings = 0;
    while (!Number.isInteger(value)) {
      value *= 2;
      halvings++;
    }
    return new Decimal(BigInt(value) * 5n ** BigInt(halvings), halvings);
  }

  get sign(): number {
    return compareIntegers(this.units, 0n);
  }

  /** Times 10^`places`. */
  shift(places: number): Decimal {
    const scale = this.scale - places;
    return scale >= 0 ? new Decimal(this.units, scale) : new Decimal(this.units * power(-scale));
  }

  negate(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  abs(): Decimal {
    return this.units < 0n ? this.negate() : this;
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.unitsAt(scale) + other.unitsAt(scale), scale);
  }

  minus(other: Decimal): Decimal {
    return this.plus(other.negate());
  }

  times(other: Decimal): Decimal {
    return new Decimal(this.units * other.units, this.scale + other.scale);
  }

  dividedBy(other: Decimal): Decimal {
    const a = this.trimmed();
    const b = other.trimmed();
    // A long divisor must not push the quotient's digits out of reach.
    const scale = QUOTIENT_DIGITS + Math.max(0, a.scale - b.scale, b.magnitude() - a.magnitude() - QUOTIENT_DIGITS / 2);
    return new Decimal(a.shift(scale).quotient(b, 'half-even'), scale).trimmed();
  }

  /** The quotient as an integer. Throws ValueError for a divisor of zero. */
  quotient(other: Decimal, mode: Rounding = 'truncate'): bigint {
    if (other.units === 0n) fail('FOAR0001', 'division by zero');
    const scale = Math.max(this.scale, other.scale);
    return divideRounding(this.unitsAt(scale), other.unitsAt(scale), mode);
  }

  remainder(other: Decimal): Decimal {
    return this.minus(other.times(new Decimal(this.quotient(other))));
  }

  /** To `places` fraction digits, which may be negative. */
  round(places: number, mode: Rounding): Decimal {
    if (places >= this.scale) return this;
    const kept = Math.max(places, Math.min(0, -this.magnitude() - 1));
    return new Decimal(divideRounding(this.units, power(this.scale - kept), mode)).shift(-kept);
  }

  /** Negative, zero or positive. */
  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    return compareIntegers(this.unitsAt(scale), other.unitsAt(scale));
  }

  /** Without zeros at the end of the fraction. */
  trimmed(): Decimal {
    if (this.scale === 0 || this.units % 10n !== 0n) return this;
    if (this.units === 0n) return new Decimal(0n);
    const digits = String(this.units);
    let zeros = 0;
    while (zeros < this.scale && digits[digits.length - 1 - zeros] === '0') zeros++;
    return new Decimal(this.units / power(zeros), this.scale - zeros);
  }

  /** How many digits stand before the point, or minus how many zeros follow it. */
  magnitude(): number {
    return String(this.abs().units).length - this.scale;
  }

  /** How many digits follow the point, without zeros at the end. */
  fractionDigits(): number {
    return this.trimmed().scale;
  }

  /** How many digits stand before the point, without zeros at the start: none in 0.5. */
  integerDigits(): number {
    return this.units === 0n ? 0 : Math.max(0, this.magnitude());
  }

  toBigInt(mode: Rounding = 'truncate'): bigint {
    return this.round(0, mode).units;
  }

  toNumber(): number {
    return this.scale === 0 ? Number(this.units) : Number(`${this.units}e-${this.scale}`);
  }

  toString(): string {
    const { units, scale } = this.trimmed();
    if (scale === 0) return String(units);
    const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
    return `${units < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  }

  private unitsAt(scale: number): bigint {
    return scale === this.scale ? this.units : this.units * power(scale - this.scale);
  }
}

export const ZERO = new Decimal(0n);
