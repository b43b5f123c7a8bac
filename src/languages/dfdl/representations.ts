// How simple values are written in text (DFDL 1.0, section 13).
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import { listOf } from '../../engines/issues/phrases.js';
import { ldmlType } from '../../engines/table/date-patterns.js';
import { Unchecked, type Datatype } from '../../engines/table/values.js';
import { DATE_NOUNS, numberKindOf, xsdType } from '../../engines/table/xsd-types.js';
import { Moment } from '../../engines/values/moment.js';
import { unescapeFor } from './escapes.js';
import { textIn, type Expression } from './expressions.js';
import type { FramingReader } from './framing.js';
import { Delimiter, plainLiteral } from './literals.js';
import type { Dynamic, Reading, Representation } from './model.js';
import { numbers } from './numbers.js';
import { isExpression, Unsupported, type Properties } from './properties.js';
import { CannotCheck } from './state.js';

type Family = 'String' | 'Number' | 'Boolean' | 'Calendar';

/** The properties that may be expressions, each with a value that stands in while the others are checked. */
const DYNAMIC: Readonly<Record<Family | 'escaped', Readonly<Record<string, string>>>> = {
  String: {},
  Number: { textStandardDecimalSeparator: '.', textStandardGroupingSeparator: ',', textStandardExponentRep: 'E' },
  Boolean: { textBooleanTrueRep: 'true', textBooleanFalseRep: 'false' },
  Calendar: { calendarLanguage: 'en' },
  escaped: { escapeCharacter: '?', escapeEscapeCharacter: '?' },
};
/** The values can come from payloads, so there must be an end to keeping what was made for them. */
const MOST_KEPT = 100;

function trimmer(properties: Properties, family: Family): Representation['trim'] {
  if (properties.choice('textTrimKind', ['none', 'padChar']) === 'none') return (text) => text;
  const pad = plainLiteral(properties.text(`text${family}PadCharacter`) ?? ' ');
  const side = properties.choice(
    `text${family}Justification`,
    family === 'Number' ? ['right', 'left', 'center'] : ['left', 'right', 'center'],
  );
  // Padding with zeros leaves the last zero, which is the number.
  const kept = family === 'Number' && pad === '0' ? 1 : 0;
  return (text) => {
    let start = 0;
    let end = text.length;
    while (side !== 'left' && end - start > kept && text[start] === pad) start++;
    while (side !== 'right' && end - start > kept && text[end - 1] === pad) end--;
    return text.slice(start, end);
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
  const ignoreCase = properties.isYes('ignoreCase');
  const words = (name: string): Delimiter =>
    new Delimiter(properties.text(name) ?? properties.required(name).value, ignoreCase);
  const yes = words('textBooleanTrueRep');
  const no = words('textBooleanFalseRep');
  return {
    expected: listOf([quote(yes.written), quote(no.written)]),
    read(text) {
      if (yes.isAllOf(text)) return 'true';
      return no.isAllOf(text) ? 'false' : undefined;
    },
  };
}

const READINGS: Readonly<Record<Family, (properties: Properties, primitive: string) => Reading>> = {
  String: () => ({ expected: 'text', read: (text) => text }),
  Number: numbers,
  Boolean: booleans,
  Calendar: calendars,
};

function familyOf(properties: Properties, primitive: string): Family {
  if (primitive === 'string') return 'String';
  if (primitive === 'hexBinary' || properties.choice('representation', ['text', 'binary']) === 'binary') {
    throw new Unsupported('Binary representation');
  }
  if (primitive === 'boolean') return 'Boolean';
  if (numberKindOf(primitive)) return 'Number';
  if (DATE_NOUNS.has(primitive)) return 'Calendar';
  throw new Unsupported(`The type ${quote(`xs:${primitive}`)}`);
}

/** Makes one representation for each set of values that the expressions give. */
function byValues(
  expressions: ReadonlyMap<string, Expression>,
  make: (values: ReadonlyMap<string, string>) => Representation,
): Dynamic<Representation> {
  const made = new Map<string, Representation>();
  return (context) => {
    const values = [...expressions].map(([name, expression]) => [name, textIn(expression(context))] as const);
    if (made.size > MOST_KEPT) made.clear();
    try {
      return memo(made, JSON.stringify(values), () => make(new Map(values)));
    } catch (error) {
      if (!(error instanceof InvalidTarget)) throw error;
      throw new CannotCheck(`An expression gives a property a value that it cannot have. ${error.message}`);
    }
  };
}

export function representationOf(own: Properties, primitive: string, reader: FramingReader): Dynamic<Representation> {
  const family = familyOf(own, primitive);
  const escaped = own.withEscapeScheme();
  const written = escaped ?? own;
  const make = (values: ReadonlyMap<string, string>): Representation => {
    const properties = written.with(values);
    const trim = trimmer(properties, family);
    return { ...READINGS[family](properties, primitive), trim, unescape: escaped && unescapeFor(properties, trim) };
  };
  const standIns = new Map<string, string>();
  const expressions = new Map<string, Expression>();
  for (const [name, standIn] of Object.entries({ ...DYNAMIC[family], ...(escaped && DYNAMIC.escaped) })) {
    const setting = written.setting(name);
    if (!setting || !isExpression(setting.value)) continue;
    standIns.set(name, standIn);
    expressions.set(name, reader.expression(setting));
  }
  const fixed = make(standIns);
  return expressions.size === 0 ? () => fixed : byValues(expressions, make);
}
