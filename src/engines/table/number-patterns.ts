// Number patterns of Unicode's LDML, such as `#,##0.00`.
import { quote } from '../../util/words.js';
import { Decimal } from '../values/decimal.js';
import type { NumberStyle } from './numbers.js';
import { escapeRegExp } from './text.js';
import { numberValue, type Datatype } from './values.js';

const AFFIX = String.raw`(?:'[^']*'|[^#0-9,.;'@*[\]])*`;
const DIGITS = String.raw`(?<whole>[#0,]*)(?:(?<point>[.V])(?<fraction>[#0,]*))?(?<exponent>E\+?[#0]+)?`;
const NEGATIVE = `;(?<minusPrefix>${AFFIX})[#0,.VE+]+(?<minusSuffix>${AFFIX})`;
const PATTERN = new RegExp(`^(?<prefix>${AFFIX})${DIGITS}(?<suffix>${AFFIX})(?:${NEGATIVE})?$`);

export interface PatternStyle extends NumberStyle {
  /** Takes any count of digits, with or without groups and an exponent, as ICU does. */
  readonly loose?: boolean;
}

const zerosIn = (pattern: string): number => pattern.replace(/[^0]/g, '').length;

/** A sign in a pattern only shows where either sign may stand. */
function affix(pattern: string): string {
  return pattern.replace(/'([^']*)'|[^]/g, (piece, quoted?: string) => {
    if (quoted !== undefined) return escapeRegExp(quoted || "'");
    return piece === '+' || piece === '-' ? '[-+]?' : escapeRegExp(piece);
  });
}

/** Whether groups, listed from the decimal point outwards, have the sizes that the pattern's have. */
function isGrouped(groups: readonly string[], pattern: readonly string[]): boolean {
  if (pattern.length === 1) return groups.length === 1;
  const [primary = 0, second = 0] = pattern.map(({ length }) => length);
  const secondary = pattern.length > 2 ? second : primary;
  return groups.every(({ length }, index) => {
    const size = index === 0 ? primary : secondary;
    return index === groups.length - 1 ? length <= size : length === size;
  });
}

/** How far a per cent or per mille sign moves the point to the left. */
export function placesOfSign(marks: string): number {
  if (marks.includes('%')) return 2;
  return marks.includes('‰') ? 3 : 0;
}

/** `digits` times 10^`exponent`. Undefined when that is not of the kind. */
export function scaled(digits: string, exponent: number, kind: NumberStyle['kind']): number | Decimal | undefined {
  const text = `${digits}e${exponent}`;
  const isWrong = kind === 'integer' && Decimal.parseScientific(text)?.fractionDigits() !== 0;
  return isWrong ? undefined : numberValue(text);
}

/** Tabular Data Model, section 6.4.2. Undefined when we can't read the pattern. */
export function patternedNumber(pattern: string, style: PatternStyle): Datatype | undefined {
  const parts = PATTERN.exec(pattern)?.groups;
  if (!parts) return undefined;
  const { prefix = '', whole = '', point, fraction = '', exponent, suffix = '', minusPrefix, minusSuffix = '' } = parts;
  if (!/[#0]/.test(whole + fraction)) return undefined;
  const { kind, loose, decimalChar = '.', groupChar = ',' } = style;
  const hasGroups = groupChar !== decimalChar && (whole + fraction).includes(',');
  const digits = hasGroups ? `\\d+(?:${escapeRegExp(groupChar)}\\d+)*` : '\\d+';
  const mayHavePower = loose || exponent !== undefined;
  const power = mayHavePower ? `(?:[eE]([-+]?\\d+))${loose ? '?' : ''}` : '';
  const number = `(${digits})?(?:${escapeRegExp(decimalChar)}(${digits})?)?${power}`;
  const positive = new RegExp(`^[-+]?${affix(prefix)}[-+]?${number}${affix(suffix)}$`);
  const negative =
    minusPrefix === undefined ? undefined : new RegExp(`^${affix(minusPrefix)}${number}${affix(minusSuffix)}$`);
  const wholeGroups = whole.split(',').reverse();
  const fractionGroups = fraction.split(',');
  const places = fractionGroups.join('').length;
  // `V` is a decimal point that the text does not have.
  const shift = (point === 'V' ? places : 0) + placesOfSign(prefix + suffix);

  const hasShape = (before: string[], after: string[]): boolean =>
    before.join('').length >= zerosIn(whole) &&
    after.join('').length >= zerosIn(fraction) &&
    after.join('').length <= places &&
    isGrouped(before.toReversed(), wholeGroups) &&
    isGrouped(after, fractionGroups);

  return {
    expected: `${kind === 'integer' ? 'an integer' : 'a number'} in the form ${quote(pattern)}`,
    read(text) {
      const plus = positive.exec(text);
      const [, left = '', right = '', tens = 0] = plus ?? negative?.exec(text) ?? [];
      const before = left.split(groupChar);
      const after = right.split(groupChar);
      if (left + right === '' || !(loose || hasShape(before, after))) return undefined;
      const sign = !plus || /^\D*-|-$/.test(text) ? '-' : '';
      return scaled(`${sign}${before.join('')}.${after.join('')}`, Number(tens) - shift, kind);
    },
  };
}
