// Formatting integers (F&O 3.1, 4.6).
import { fail, notSupported } from '../errors.js';
import { grouped, inFamily, isDigit, separatorsIn, zeroOf } from './digits.js';
import type { Library } from './signatures.js';

const UNITS = `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen`.split(/\s+/);
const TENS = ['', '', 'twenty', 'thirty', 'forty', 'fifty', 'sixty', 'seventy', 'eighty', 'ninety'];
const SCALES = Object.entries({ trillion: 1e12, billion: 1e9, million: 1e6, thousand: 1e3, hundred: 100 });
const IRREGULAR_ORDINALS: Readonly<Record<string, string>> = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};
const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

function words(value: number): string {
  if (value < 20) return UNITS[value]!;
  if (value < 100) return TENS[Math.floor(value / 10)]! + (value % 10 === 0 ? '' : `-${words(value % 10)}`);
  const [name, size] = SCALES.find(([, each]) => value >= each)!;
  const rest = value % size;
  const start = `${words(Math.floor(value / size))} ${name}`;
  if (rest === 0) return start;
  return rest < 100 ? `${start} and ${words(rest)}` : `${start} ${words(rest)}`;
}

function roman(value: number): string {
  const [sign, size] = ROMAN.find(([, each]) => value >= each) ?? [];
  return size === undefined ? '' : sign + roman(value - size);
}

const letters = (value: bigint): string =>
  value === 0n ? '' : letters((value - 1n) / 26n) + String.fromCharCode(97 + Number((value - 1n) % 26n));

/** `style` is two letters, or one for both: the case of each word's first letter, and of the rest. */
export function inCase(text: string, style: string): string {
  if (style.length > 1) return text.replace(/\b(?!and\b)[a-z]/g, (letter) => letter.toUpperCase());
  return style === style.toUpperCase() ? text.toUpperCase() : text;
}

export interface DigitPattern {
  readonly signs: readonly string[];
  readonly zero: number;
  readonly least: number;
  /** With the optional digits. */
  readonly width: number;
}

export const isDigitSign = (sign: string): boolean => sign === '#' || isDigit(sign);

/** `0` for a digit, `#` for an optional one, `,` for a separator, and `x` for what has no place in a pattern. */
function roleOf(sign: string): string {
  if (isDigit(sign)) return '0';
  if (sign === '#') return sign;
  return /[\p{L}\p{N}]/u.test(sign) ? 'x' : ',';
}

/** Undefined for a token without digits. `code` is the error for one that is malformed. */
export function digitPattern(token: string, code: string): DigitPattern | undefined {
  const signs = [...token];
  const digits = signs.filter(isDigit);
  if (digits.length === 0) return undefined;
  const zero = zeroOf(digits[0]!);
  const shape = signs.map(roleOf);
  if (/x|^,|,,|,$|0.*#/.test(shape.join('')) || digits.some((digit) => zeroOf(digit) !== zero)) {
    fail(code, 'a pattern of digits is malformed');
  }
  return { signs, zero, least: digits.length, width: signs.filter(isDigitSign).length };
}

export function writeDigits(digits: string, { signs, zero, least, width }: DigitPattern): string {
  return grouped(inFamily(digits.padStart(least, '0'), zero), separatorsIn(signs, isDigitSign), width).join('');
}

export function ordinalSuffix(value: bigint): string {
  return (value % 100n) / 10n === 1n ? 'th' : (['th', 'st', 'nd', 'rd'][Number(value % 10n)] ?? 'th');
}

/** A number that is not negative, in letters, Roman numerals or words. Undefined when the token can't write it. */
export function spell(value: bigint, token: string, isOrdinal: boolean): string | undefined {
  if (/^[aA]$/.test(token) && value > 0n) return inCase(letters(value), token);
  if (/^[iI]$/.test(token) && value > 0n && value < 4000n) return inCase(roman(Number(value)), token);
  if (/^(?!\w)[\p{L}\p{N}]$/u.test(token)) notSupported('this numbering');
  if (!/^(w|Ww?)$/.test(token) || value >= 1e15) return undefined;
  const ordinal = (word: string): string => IRREGULAR_ORDINALS[word] ?? `${word.replace(/y$/, 'ie')}th`;
  return inCase(isOrdinal ? words(Number(value)).replace(/\w+$/, ordinal) : words(Number(value)), token);
}

export function needsEnglish(language: string | undefined): void {
  if (language && /^[a-z]{2,3}(-|$)/i.test(language) && !/^en(-|$)/i.test(language))
    notSupported('a language other than English');
}

function formatInteger(value: bigint | undefined, picture: string, language?: string): string {
  if (value === undefined) return '';
  const cut = picture.lastIndexOf(';');
  const [token, modifier] = cut < 0 ? [picture, ''] : [picture.slice(0, cut), picture.slice(cut + 1)];
  if (token === '' || !/^([co](\(.+\))?)?[at]?$/.test(modifier)) fail('FODF1310', 'a picture is malformed');
  const size = value < 0n ? -value : value;
  const isOrdinal = modifier.startsWith('o');
  if (isOrdinal || /^w/i.test(token)) needsEnglish(language);
  const pattern = digitPattern(token, 'FODF1310');
  const inDigits = (pattern ? writeDigits(String(size), pattern) : size) + (isOrdinal ? ordinalSuffix(size) : '');
  return (value < 0n ? '-' : '') + (pattern ? inDigits : (spell(size, token, isOrdinal) ?? inDigits));
}

export const FORMAT_INTEGER: Library = { 'format-integer(integer?, string, string?=) string': formatInteger };
