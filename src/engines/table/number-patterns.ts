// Number patterns of Unicode's LDML, such as `#,##0.00`.
import { quote } from '../../util/words.js';
import type { NumberStyle } from './numbers.js';
import { escapeRegExp } from './text.js';
import { Decimal, numberValue, type Datatype } from './values.js';

const AFFIX = String.raw`((?:'[^']*'|[^#0-9,.;'@*[\]])*)`;
const SHAPE = new RegExp(
  String.raw`^${AFFIX}([#0,]*)(?:([.V])([#0,]*))?(E\+?[#0]+)?${AFFIX}(?:;${AFFIX}[#0,.VE+]+${AFFIX})?$`,
);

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
  return groups.every(({ length }, index) => {
    const size = pattern[index > 0 && pattern.length > 2 ? 1 : 0]!.length;
    return index === groups.length - 1 ? length <= size : length === size;
  });
}

/** Moves the point left for a per cent or per mille sign. */
export function scaled(number: string, marks: string): string {
  const places = marks.includes('%') ? 2 : marks.includes('‰') ? 3 : 0;
  if (places === 0) return number;
  const { sign, digits, point } = new Decimal(number);
  return `${sign < 0 ? '-' : ''}0.${digits}e${point - places}`;
}

export function isWhole(number: string): boolean {
  const { digits, point } = new Decimal(number);
  return digits.length <= point;
}

/** Undefined when we can't read the pattern. */
export function patternedNumber(pattern: string, style: PatternStyle): Datatype | undefined {
  const shape = SHAPE.exec(pattern);
  if (!shape) return undefined;
  const [, prefix = '', whole = '', point, fraction = '', exponent, suffix = '', minusPrefix, minusSuffix = ''] = shape;
  if (!/[#0]/.test(whole + fraction)) return undefined;
  const { kind, loose, decimalChar = '.', groupChar = ',' } = style;
  const hasGroups = groupChar !== decimalChar && (whole + fraction).includes(',');
  const digits = hasGroups ? `\\d+(?:${escapeRegExp(groupChar)}\\d+)*` : '\\d+';
  const power = loose ? '(?:[eE]([-+]?\\d+))?' : exponent ? '[eE]([-+]?\\d+)' : '';
  const number = `(${digits})?(?:${escapeRegExp(decimalChar)}(${digits})?)?${power}`;
  const positive = new RegExp(`^[-+]?${affix(prefix)}[-+]?${number}${affix(suffix)}$`);
  const negative =
    minusPrefix === undefined ? undefined : new RegExp(`^${affix(minusPrefix)}${number}${affix(minusSuffix)}$`);
  const [wholeGroups, fractionGroups] = [whole.split(',').reverse(), fraction.split(',')];
  const places = fractionGroups.join('').length;
  const impliedPlaces = point === 'V' ? places : 0;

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
      const [before, after] = [left.split(groupChar), right.split(groupChar)];
      if (left + right === '' || !(loose || hasShape(before, after))) return undefined;
      const sign = !plus || /^\D*-|-$/.test(text) ? '-' : '';
      const plain = scaled(
        `${sign}${before.join('')}.${after.join('')}e${Number(tens) - impliedPlaces}`,
        prefix + suffix,
      );
      return kind === 'integer' && !isWhole(plain) ? undefined : numberValue(plain);
    },
  };
}
