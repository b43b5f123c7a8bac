// Table Schema, "Field Types".
import { isList, isObject } from '../../util/json.js';
import { quote } from '../../util/words.js';
import { asUri, isIdnEmail, isUri } from '../../engines/values/addresses.js';
import { strptimeType } from '../../engines/table/date-patterns.js';
import { ANY_ZONE, DATE, dateType, joined, TIME } from '../../engines/table/dates.js';
import { numberType, within } from '../../engines/table/numbers.js';
import type { Place } from '../../engines/table/place.js';
import { ANYTHING, booleanType, jsonType, STRING, textType, unknownType, UUID } from '../../engines/table/text.js';
import { valueOf, type Datatype } from '../../engines/table/values.js';
import { xsdType } from '../../engines/table/xsd-types.js';
import { isBase64 } from '../../engines/values/binary-text.js';
import { freeDateType } from './free-dates.js';
import { geoJsonType, geoPointType } from './geo.js';
import { choiceAt, flagAt, textAt, textsAt } from './properties.js';

type Maker = (field: Place, format: string) => Datatype;

const STRINGS = new Map([
  ['default', STRING],
  ['email', textType('an email address', isIdnEmail)],
  ['uri', textType('a URI', (text) => isUri(asUri(text), true))],
  ['uuid', UUID],
  ['binary', textType('base64 text', (text) => isBase64(text.replace(/\s/g, '')))],
]);

/** `bareNumber: false` allows text around the number, as in `€95` or `95%`. */
function withoutAffixes(text: string, decimalChar: string): string {
  const first = text.search(/\d/);
  if (first < 0) return text;
  const before = text.slice(0, first);
  const sign = before.includes('-') ? '-' : '';
  const point = before === decimalChar ? before : '';
  return sign + point + text.slice(first, text.search(/\d\D*$/) + 1);
}

function numeric(field: Place, kind: 'integer' | 'float'): Datatype {
  const decimalChar = textAt(field.at('decimalChar')) || '.';
  const type = numberType({ kind, decimalChar, groupChar: textAt(field.at('groupChar')) });
  if (flagAt(field.at('bareNumber')) !== false) return type;
  return { ...type, read: (text) => type.read(withoutAffixes(text, decimalChar)) };
}

function temporal(noun: string, standard: Datatype): Maker {
  return (field, format) => {
    if (format === 'default') return standard;
    if (format === 'any') {
      const constraints = field.at('constraints').keys();
      const isCompared = constraints.some((key) => key !== 'required');
      return freeDateType(noun, noun === 'a time', isCompared);
    }
    if (format.includes('%')) return strptimeType(noun, format.replace(/^fmt:/, ''));
    const remedy = 'Write it as strptime does, such as `%d/%m/%Y`.';
    return field.at('format').fail(`The format ${quote(format)} has no directive. ${remedy}`);
  };
}

function string(field: Place, format: string): Datatype {
  if (format === 'wkt') return unknownType('The format `wkt` is not supported.', format);
  return STRINGS.get(formatOf(field, ...STRINGS.keys())) ?? STRING;
}

function list(field: Place): Datatype {
  const name = choiceAt(field.at('itemType'), ['string', 'integer', 'boolean', 'number', 'datetime', 'date', 'time']);
  const item = MAKERS[name ?? 'string']!(field, 'default');
  const delimiter = textAt(field.at('delimiter')) || ',';
  const accept = (items: unknown): object | undefined => {
    if (!isList(items)) return undefined;
    const values = items.map((each) => valueOf(item, each));
    return values.includes(undefined) ? undefined : values;
  };
  return {
    expected: `a list in which each item is ${item.expected}`,
    accept,
    read: (text) => accept(text.split(delimiter)),
  };
}

function yearMonth(): Datatype {
  const type = xsdType('gYearMonth');
  const written = (parts: unknown[]): string => parts.map((part) => String(part).padStart(2, '0')).join('-');
  return { ...type, accept: (data) => (isList(data) ? type.read(written(data)) : undefined) };
}

const formatOf = (field: Place, ...others: string[]): string =>
  choiceAt(field.at('format'), ['default', ...others]) ?? 'default';

const MAKERS: Readonly<Record<string, Maker>> = {
  string,
  number: (field) => numeric(field, 'float'),
  integer: (field) => numeric(field, 'integer'),
  boolean: (field) =>
    booleanType(
      textsAt(field.at('trueValues')) ?? ['true', 'True', 'TRUE', '1'],
      textsAt(field.at('falseValues')) ?? ['false', 'False', 'FALSE', '0'],
    ),
  date: temporal('a date', dateType('a date such as 2024-01-31', DATE)),
  time: temporal('a time', dateType('a time such as 09:30:00', joined(TIME, ANY_ZONE, '?'))),
  datetime: temporal(
    'a date and time',
    dateType('a date and time such as 2024-01-31T09:30:00Z', joined(DATE, '[T ]', TIME, ANY_ZONE, '?')),
  ),
  year: () => ({
    ...within(numberType({ kind: 'integer' }), { min: 0n, max: 9999n }),
    expected: 'a year such as 2024',
  }),
  yearmonth: yearMonth,
  duration: () => xsdType('duration'),
  object: () => jsonType('a JSON object', isObject),
  array: () => jsonType('a JSON array', isList),
  list,
  geopoint: (field) => geoPointType(formatOf(field, 'array', 'object')),
  geojson: (field) => geoJsonType(formatOf(field, 'topojson')),
  any: () => ANYTHING,
};

/** A field with no type is a string in version 1 and anything in version 2, so it takes what either would. */
export function datatypeOf(field: Place): { type: string; datatype: Datatype } {
  const type = choiceAt(field.at('type'), Object.keys(MAKERS));
  const datatype = MAKERS[type ?? 'string']!(field, textAt(field.at('format')) ?? 'default');
  if (type !== undefined) return { type, datatype };
  return { type: 'string', datatype: datatype === STRING ? ANYTHING : datatype };
}
