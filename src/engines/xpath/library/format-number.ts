// Formatting numbers (F&O 3.1, 4.7).
import { fail } from '../errors.js';
import type { Call, Statics } from '../runtime/statics.js';
import { variableKey } from '../syntax/names.js';
import { asNumeric, shortestFloat, toDouble, type Atomic, type Numeric } from '../../values/atomic.js';
import { isExact } from '../../values/compare.js';
import { Decimal } from '../../values/decimal.js';
import { collapse } from '../../values/lexical.js';
import { grouped, inFamily, separatorsIn } from './digits.js';
import type { Library } from './signatures.js';

const USUAL_SYMBOLS = {
  'decimal-separator': '.',
  'grouping-separator': ',',
  'exponent-separator': 'e',
  'pattern-separator': ';',
  'minus-sign': '-',
  'zero-digit': '0',
  'per-mille': '‰',
  percent: '%',
  digit: '#',
  infinity: 'Infinity',
  NaN: 'NaN',
};
type Symbols = typeof USUAL_SYMBOLS;

/** Prefix, whole part, fraction, exponent and suffix, in a picture whose signs are the usual ones and `x`. */
const LAYOUT = /^([xe%‰]*)([#,]*[0,]*)(?:(\.)([0,]*[#,]*))?(?:e(0+))?([xe%‰]*)$/;

const malformed = (): never => fail('FODF1310', 'a picture is malformed');
const countOf = (text: string, signs: RegExp): number => text.match(signs)?.length ?? 0;

function symbolsOf({ decimalFormats, namespaces }: Statics, written: string | undefined): Symbols {
  const [, uri, prefix, local = ''] = /^(?:Q\{(.*)\}|(.*):)?(.*)$/.exec(collapse(written ?? ''))!;
  const namespace = uri ?? (prefix === undefined ? '' : namespaces?.(prefix));
  const declared = namespace === undefined ? undefined : decimalFormats?.get(variableKey(namespace, local));
  if (!declared && written !== undefined) fail('FODF1280', 'a decimal format is not declared');
  return { ...USUAL_SYMBOLS, ...Object.fromEntries(declared ?? []) };
}

interface Picture {
  readonly prefix: string;
  readonly suffix: string;
  readonly whole: string;
  readonly fraction: string;
  readonly exponentDigits: number;
  /** The power of ten that a percent or per-mille sign stands for. */
  readonly shift: number;
}

/** F&O 3.1, 4.7.3. */
function readPicture(written: string, symbols: Symbols): Picture {
  const signs = [...written];
  const zero = symbols['zero-digit'].codePointAt(0)!;
  const roles = [
    'decimal-separator',
    'grouping-separator',
    'exponent-separator',
    'digit',
    'percent',
    'per-mille',
  ] as const;
  const usual = signs.map((sign) => {
    const role = roles.find((each) => symbols[each] === sign);
    const offset = sign.codePointAt(0)! - zero;
    if (role) return USUAL_SYMBOLS[role];
    return offset >= 0 && offset <= 9 ? '0' : 'x';
  });
  const [all, before = '', whole = '', point = '', fraction = '', exponent = '', after = ''] =
    LAYOUT.exec(usual.join('')) ?? malformed();
  const scalings = countOf(all, /[%‰]/g) + Number(exponent !== '');
  if (scalings > 1 || !/[0#]/.test(whole + fraction) || /,,|,\.|\.,/.test(whole + (point || '.') + fraction))
    malformed();
  return {
    prefix: signs.slice(0, before.length).join(''),
    suffix: signs.slice(signs.length - after.length).join(''),
    whole,
    fraction,
    exponentDigits: exponent.length,
    shift: 2 * countOf(all, /%/g) + 3 * countOf(all, /‰/g),
  };
}

/** F&O 3.1, 4.7.4 gives the least and most digits, and 4.7.5 writes them. */
function writeNumber(size: Decimal, { whole, fraction, exponentDigits }: Picture, symbols: Symbols): string {
  const scaling = countOf(whole, /0/g);
  let leastWhole = scaling;
  let leastFraction = countOf(fraction, /0/g);
  let mostFraction = countOf(fraction, /[0#]/g);
  if (leastWhole === 0 && mostFraction === 0) {
    if (exponentDigits > 0) {
      leastFraction = 1;
      mostFraction = 1;
    } else {
      leastWhole = 1;
    }
  }
  if (exponentDigits > 0 && leastWhole === 0 && whole.includes('#')) leastWhole = 1;
  if (leastWhole === 0 && leastFraction === 0) leastFraction = 1;

  const exponent = exponentDigits > 0 && size.sign !== 0 ? size.magnitude() - scaling : 0;
  const [left = '', right = ''] = size.shift(-exponent).round(mostFraction, 'half-even').toString().split('.');
  const zero = symbols['zero-digit'].codePointAt(0)!;
  const write = (digits: string[], pattern: string[], width: number): string[] => {
    const places = [...separatorsIn(pattern, (sign) => sign !== ',').keys()];
    return grouped(digits, new Map(places.map((place) => [place, symbols['grouping-separator']])), width);
  };
  const before = write(
    inFamily(left.replace(/^0/, '').padStart(leastWhole, '0'), zero),
    [...whole],
    countOf(whole, /[0#]/g),
  );
  const after = write(inFamily(right.padEnd(leastFraction, '0'), zero).reverse(), [...fraction].reverse(), 0).reverse();
  const mantissa = before.join('') + (after.length > 0 ? symbols['decimal-separator'] : '') + after.join('');
  if (exponentDigits === 0) return mantissa;
  const power = inFamily(String(Math.abs(exponent)).padStart(exponentDigits, '0'), zero).join('');
  return mantissa + symbols['exponent-separator'] + (exponent < 0 ? symbols['minus-sign'] : '') + power;
}

/** The decimal with the fewest digits that is the same number. It must be finite. */
function shortestDecimal(number: Numeric): Decimal {
  if (isExact(number) || typeof number === 'number') return Decimal.of(number);
  return Decimal.of(shortestFloat(number.value));
}

function formatNumber({ statics }: Call, value: Atomic | undefined, written: string, formatName?: string): string {
  const symbols = symbolsOf(statics, formatName);
  const [positive, negative, ...more] = written
    .split(symbols['pattern-separator'])
    .map((each) => readPicture(each, symbols));
  if (more.length > 0) malformed();
  const number = asNumeric(value) ?? NaN;
  const double = toDouble(number);
  if (Number.isNaN(double)) return symbols.NaN;
  const isNegative = double < 0 || Object.is(double, -0);
  const picture = isNegative
    ? (negative ?? { ...positive!, prefix: symbols['minus-sign'] + positive!.prefix })
    : positive!;
  const isFinite = isExact(number) || Number.isFinite(double * 10 ** picture.shift);
  const digits = isFinite
    ? writeNumber(shortestDecimal(number).abs().shift(picture.shift), picture, symbols)
    : symbols.infinity;
  return picture.prefix + digits + picture.suffix;
}

export const FORMAT_NUMBER: Library = { '!format-number(numeric?, string, string?=) string': formatNumber };
