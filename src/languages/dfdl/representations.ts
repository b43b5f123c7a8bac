import { quote } from '../../util/words.js';
import { either } from '../../engines/json-schema/messages.js';
import { ldmlType } from '../../engines/table/date-patterns.js';
import { patternedNumber } from '../../engines/table/number-patterns.js';
import { isNumber, Unchecked, type Datatype } from '../../engines/table/values.js';
import { DATE_NOUNS, inRangeOf, numberKindOf, xsdType } from '../../engines/table/xsd-types.js';
import { Decimal } from '../../engines/values/decimal.js';
import { Moment } from '../../engines/values/moment.js';
import { unescapeFor } from './escapes.js';
import { Delimiter, plainLiteral } from './literals.js';
import { BINARY, type Representation } from './model.js';
import { Unsupported, type Properties } from './properties.js';

type Reading = Pick<Representation, 'expected' | 'read'>;

const RADIXES = { '10': undefined, '2': /^[01]+$/, '8': /^[0-7]+$/, '16': /^[\da-f]+$/i };

function trimmer(properties: Properties, family: string): Representation['trim'] {
  if (properties.choice('textTrimKind', ['none', 'padChar']) === 'none') return (text) => text;
  const pad = plainLiteral(properties.text(`text${family}PadCharacter`) ?? ' ');
  const side = properties.choice(
    `text${family}Justification`,
    family === 'Number' ? ['right', 'left', 'center'] : ['left', 'right', 'center'],
  );
  // Padding with zeros leaves the last zero, which is the number.
  const kept = family === 'Number' && pad === '0' ? 1 : 0;
  return (text) => {
    let [start, end] = [0, text.length];
    while (side !== 'left' && end - start > kept && text[start] === pad) start++;
    while (side !== 'right' && end - start > kept && text[end - 1] === pad) end--;
    return text.slice(start, end);
  };
}

/** Without an exponent, which only XML Schema's floating-point types allow. */
function plainDigits(value: number | Decimal): string {
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value).replace('Infinity', 'INF');
  return Decimal.of(value).toString();
}

function numbers(properties: Properties, primitive: string): Reading {
  const kind = numberKindOf(primitive)!;
  const literal = (name: string): string | undefined => plainLiteral(properties.text(name) ?? '') || undefined;
  properties.choice('textNumberRep', ['standard'], ['zoned']);
  const radix = properties.choice('textStandardBase', ['10', '2', '8', '16']);
  const written = radix === '10' ? properties.required('textNumberPattern').value : '0';
  const pad = /\*(.)/.exec(written)?.[1];
  const style = {
    kind,
    loose: true,
    decimalChar: literal('textStandardDecimalSeparator'),
    groupChar: literal('textStandardGroupingSeparator'),
  };
  properties.allowOnly('textStandardDecimalSeparator', /^\S*$/);
  const patterned = written.includes('P') ? undefined : patternedNumber(written.replace(/\*./g, ''), style);
  if (!patterned) throw new Unsupported(`The number pattern ${quote(written)}`);
  const type = inRangeOf(primitive, { ...patterned, expected: patterned.expected.replace(/ in the form .*/s, '') });
  const isLax = properties.choice('textNumberCheckPolicy', ['lax', 'strict']) === 'lax';
  const zero = properties.text('textStandardZeroRep')?.trim()
    ? new Delimiter(properties.text('textStandardZeroRep')!, false)
    : undefined;
  const [infinity = 'Inf', exponent = 'E'] = [literal('textStandardInfinityRep'), literal('textStandardExponentRep')];
  const specials = new Map(
    kind === 'float'
      ? [
          [infinity, 'INF'],
          [`-${infinity}`, '-INF'],
          [literal('textStandardNaNRep') ?? 'NaN', 'NaN'],
        ]
      : [],
  );
  const digitsOf = (text: string): string => {
    if (radix !== '10')
      return RADIXES[radix].test(text) ? BigInt({ 2: '0b', 8: '0o', 16: '0x' }[radix] + text).toString() : '';
    let rest = (isLax ? text.trim() : text).replace(exponent, 'E');
    while (pad !== undefined && rest.length > 1 && (rest.startsWith(pad) || (pad !== '0' && rest.endsWith(pad)))) {
      rest = rest.startsWith(pad) ? rest.slice(1) : rest.slice(0, -1);
    }
    return rest;
  };
  return {
    expected: `${type.expected} ${radix === '10' ? `in the form ${quote(written)}` : `in base ${radix}`}`,
    read(text) {
      const value = zero?.isAllOf(text) ? 0 : type.read(digitsOf(text));
      return isNumber(value) ? plainDigits(value) : specials.get(text);
    },
  };
}

function calendars(properties: Properties, primitive: string): Reading {
  const isImplicit = properties.choice('calendarPatternKind', ['implicit', 'explicit']) === 'implicit';
  const pattern = isImplicit ? 'I' : properties.required('calendarPattern').value;
  if (/MMM|[Ea]/.test(pattern.replace(/'[^']*'/g, ''))) properties.allowOnly('calendarLanguage', /^en\b|^en_/);
  const type: Datatype = pattern === 'I' ? xsdType(primitive) : ldmlType(DATE_NOUNS.get(primitive)!, pattern, true);
  const isLax = properties.choice('calendarCheckPolicy', ['strict', 'lax']) === 'lax';
  const lax = new Unchecked('`calendarCheckPolicy="lax"` may allow a date or time that is out of range.');
  return {
    expected: type.expected,
    read(text) {
      const value = type.read(text);
      if (value instanceof Moment)
        return pattern === 'I' ? text : String(Moment.at(primitive, value.instant(), undefined));
      if (value instanceof Unchecked) return value;
      return isLax && type.read(text.trim().replace(/\d/g, '1')) !== undefined ? lax : undefined;
    },
  };
}

function booleans(properties: Properties): Reading {
  const [yes, no] = ['textBooleanTrueRep', 'textBooleanFalseRep'].map(
    (name) => new Delimiter(properties.text(name) ?? properties.required(name).value, properties.isYes('ignoreCase')),
  ) as [Delimiter, Delimiter];
  return {
    expected: either([yes, no].map(({ written }) => quote(written))),
    read: (text) => (yes.isAllOf(text) ? 'true' : no.isAllOf(text) ? 'false' : undefined),
  };
}

function readingOf(properties: Properties, primitive: string): [family: string, Reading] {
  if (primitive === 'string') return ['String', { expected: 'text', read: (text) => text }];
  if (primitive === 'hexBinary' || properties.choice('representation', ['text', 'binary']) === 'binary')
    throw new Unsupported(BINARY);
  if (primitive === 'boolean') return ['Boolean', booleans(properties)];
  if (numberKindOf(primitive)) return ['Number', numbers(properties, primitive)];
  if (DATE_NOUNS.has(primitive)) return ['Calendar', calendars(properties, primitive)];
  throw new Unsupported(`The type ${quote(`xs:${primitive}`)}`);
}

export function representationOf(properties: Properties, primitive: string): Representation {
  const [family, reading] = readingOf(properties, primitive);
  const [trim, scheme] = [trimmer(properties, family), properties.escapeScheme()];
  return { ...reading, trim, unescape: scheme && unescapeFor(scheme, trim) };
}
