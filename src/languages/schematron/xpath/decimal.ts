// fontoxpath holds every number in a double. Here a double stands for the shortest decimal that reads back as it,
// which is the number as it was written, and calculations are made on that decimal.
import { notSupported } from './errors.js';

/** `digits` × 10^-`places` */
interface Decimal {
  readonly digits: bigint;
  readonly places: number;
}

export type Operator = 'addOp' | 'subtractOp' | 'multiplyOp' | 'divOp' | 'idivOp' | 'modOp';
export type Rounding = 'half-up' | 'half-even';

const QUOTIENT_DIGITS = 40;
const MOST_PLACES = 400;
const power = (exponent: number): bigint => 10n ** BigInt(exponent);

function parse(text: string): Decimal {
  const [mantissa = '', exponent = '0'] = text.split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  const places = fraction.length - Number(exponent);
  const digits = BigInt(whole + fraction);
  return places < 0 ? { digits: digits * power(-places), places: 0 } : { digits, places };
}

const decimalOf = (value: number): Decimal => parse(String(value));
const toNumber = ({ digits, places }: Decimal): number => Number(`${digits}e${-places}`);

function align(a: Decimal, b: Decimal): [bigint, bigint, number] {
  const places = Math.max(a.places, b.places);
  return [a.digits * power(places - a.places), b.digits * power(places - b.places), places];
}

function exactly(operator: Operator, a: Decimal, b: Decimal): Decimal {
  const [left, right, places] = align(a, b);
  switch (operator) {
    case 'addOp':
      return { digits: left + right, places };
    case 'subtractOp':
      return { digits: left - right, places };
    case 'multiplyOp':
      return { digits: a.digits * b.digits, places: a.places + b.places };
    case 'divOp': {
      const shift = QUOTIENT_DIGITS + String(right).length;
      return { digits: (left * power(shift)) / right, places: shift };
    }
    case 'idivOp':
      return { digits: left / right, places: 0 };
    case 'modOp':
      return { digits: left % right, places };
  }
}

const IN_BINARY: Readonly<Record<Operator, (a: number, b: number) => number>> = {
  addOp: (a, b) => a + b,
  subtractOp: (a, b) => a - b,
  multiplyOp: (a, b) => a * b,
  divOp: (a, b) => a / b,
  idivOp: (a, b) => Math.trunc(a / b),
  modOp: (a, b) => a % b,
};

/** A fraction such as 1/3, which fills the double and was cut off there. */
const isCutOff = ({ digits, places }: Decimal): boolean => places > 6 && (digits < 0n ? -digits : digits) >= 10n ** 14n;

/** Takes away the error that a cut-off operand leaves in the last digits, so that 10 div 3 * 3 is 10. */
function settle(value: number): number {
  const short = Number(value.toPrecision(12));
  return Math.abs(short - value) <= Math.abs(value) * 4 * Number.EPSILON ? short : value;
}

export function calculate(operator: Operator, a: number, b: number): number {
  const binary = IN_BINARY[operator](a, b);
  if (!Number.isFinite(a) || !Number.isFinite(b) || !Number.isFinite(binary) || a === 0 || b === 0) return binary;
  if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) return binary;
  const [left, right] = [decimalOf(a), decimalOf(b)];
  const result = toNumber(exactly(operator, left, right));
  return isCutOff(left) || isCutOff(right) ? settle(result) : result;
}

export function sum(values: readonly number[]): number {
  if (!values.every(Number.isFinite)) return values.reduce((a, b) => a + b);
  const terms = values.map(decimalOf);
  const total = toNumber(terms.reduce((a, b) => exactly('addOp', a, b), { digits: 0n, places: 0 }));
  return terms.some(isCutOff) ? settle(total) : total;
}

export function round(value: number, precision: number, mode: Rounding): number {
  if (!Number.isFinite(value)) return value;
  const { digits, places } = decimalOf(value);
  const kept = Math.max(precision, -MOST_PLACES);
  if (places <= kept) return value;
  const unit = power(places - kept);
  const rest = ((digits % unit) + unit) % unit;
  const floor = (digits - rest) / unit;
  const goesUp = rest * 2n > unit || (rest * 2n === unit && (mode === 'half-up' || floor % 2n !== 0n));
  const rounded = toNumber({ digits: goesUp ? floor + 1n : floor, places: kept });
  return rounded === 0 && value < 0 ? -0 : rounded;
}

/** Without an exponent, as XPath 1.0 writes every number. */
export function plainDigits(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  const { digits, places } = decimalOf(Math.abs(value));
  const text = String(digits).padStart(places + 1, '0');
  return (value < 0 ? '-' : '') + (places === 0 ? text : `${text.slice(0, -places)}.${text.slice(-places)}`);
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)$/;
export const TOO_PRECISE = 'a number with more than 15 significant digits';

/** False for a decimal that reading into a double would change. */
export function fitsDouble(text: string): boolean {
  if (text.length <= 15 || !DECIMAL.test(text.trim())) return true;
  const value = Number(text);
  return Number.isFinite(value) && exactly('subtractOp', parse(text.trim()), decimalOf(value)).digits === 0n;
}

/** The remainder of a decimal of any length, as check digits need. */
export function remainder(text: string, divisor: number): number {
  if (!Number.isFinite(divisor) || divisor === 0) notSupported('this divisor');
  return toNumber(exactly('modOp', parse(text.trim()), decimalOf(divisor)));
}
