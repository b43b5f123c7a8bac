// Numbers in text (DFDL 1.0, section 13.6).
import { quote } from '../../util/words.js';
import { patternedNumber } from '../../engines/table/number-patterns.js';
import { isNumber } from '../../engines/table/values.js';
import { inRangeOf, numberKindOf } from '../../engines/table/xsd-types.js';
import { Decimal } from '../../engines/values/decimal.js';
import { Delimiter, plainLiteral } from './literals.js';
import type { Reading } from './model.js';
import { Unsupported, type Properties } from './properties.js';

/** Each with the prefix by which `BigInt` knows it. */
const RADIXES = {
  '2': { digits: /^[01]+$/, prefix: '0b' },
  '8': { digits: /^[0-7]+$/, prefix: '0o' },
  '16': { digits: /^[\da-f]+$/i, prefix: '0x' },
};

/** Undefined also when it is empty. */
function literalOf(properties: Properties, name: string): string | undefined {
  return plainLiteral(properties.text(name) ?? '') || undefined;
}

/** Without an exponent, which only XML Schema's floating-point types allow. */
function plainDigits(value: number | Decimal): string {
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value).replace('Infinity', 'INF');
  return Decimal.of(value).toString();
}

/** The infinities and NaN as they are written, each with XML Schema's form. */
function specialValues(properties: Properties): Map<string, string> {
  const infinity = literalOf(properties, 'textStandardInfinityRep') ?? 'Inf';
  return new Map([
    [infinity, 'INF'],
    [`-${infinity}`, '-INF'],
    [literalOf(properties, 'textStandardNaNRep') ?? 'NaN', 'NaN'],
  ]);
}

/** A pattern such as `*_#0` pads with the character after its `*`. Zeros at the end are digits. */
function unpadded(text: string, pad: string | undefined): string {
  let rest = text;
  if (pad === undefined) return rest;
  while (rest.length > 1 && rest.startsWith(pad)) rest = rest.slice(1);
  while (rest.length > 1 && pad !== '0' && rest.endsWith(pad)) rest = rest.slice(0, -1);
  return rest;
}

/** Gives the text in the form that the pattern reads, or '' when it has no such form. */
function normalizer(
  properties: Properties,
  radix: keyof typeof RADIXES | '10',
  pattern: string,
): (text: string) => string {
  const isLax = properties.choice('textNumberCheckPolicy', ['lax', 'strict']) === 'lax';
  if (radix !== '10') {
    const { digits, prefix } = RADIXES[radix];
    return (text) => (digits.test(text) ? BigInt(prefix + text).toString() : '');
  }
  const pad = /\*(.)/.exec(pattern)?.[1];
  const exponent = literalOf(properties, 'textStandardExponentRep') ?? 'E';
  return (text) => unpadded((isLax ? text.trim() : text).replace(exponent, 'E'), pad);
}

export function numbers(properties: Properties, primitive: string): Reading {
  const kind = numberKindOf(primitive)!;
  properties.choice('textNumberRep', ['standard'], ['zoned']);
  properties.allowOnly('textStandardDecimalSeparator', /^\S*$/);
  const radix = properties.choice('textStandardBase', ['10', '2', '8', '16']);
  const pattern = radix === '10' ? properties.required('textNumberPattern').value : '0';
  const style = {
    kind,
    loose: true,
    decimalChar: literalOf(properties, 'textStandardDecimalSeparator'),
    groupChar: literalOf(properties, 'textStandardGroupingSeparator'),
  };
  const patterned = pattern.includes('P') ? undefined : patternedNumber(pattern.replace(/\*./g, ''), style);
  if (!patterned) throw new Unsupported(`The number pattern ${quote(pattern)}`);
  const type = inRangeOf(primitive, { ...patterned, expected: kind === 'integer' ? 'an integer' : 'a number' });
  const normalized = normalizer(properties, radix, pattern);
  const zeros = properties.text('textStandardZeroRep')?.trim();
  const zero = zeros ? new Delimiter(zeros, false) : undefined;
  const specials = kind === 'float' ? specialValues(properties) : undefined;
  const form = radix === '10' ? `in the form ${quote(pattern)}` : `in base ${radix}`;
  return {
    expected: `${type.expected} ${form}`,
    read(text) {
      const value = zero?.isAllOf(text) ? 0 : type.read(normalized(text));
      return isNumber(value) ? plainDigits(value) : specials?.get(text);
    },
  };
}
