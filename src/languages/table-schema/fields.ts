import { attempt } from '../../util/errors.js';
import { canonical } from '../../util/json-values.js';
import { isObject } from '../../util/json.js';
import { tryRegExp } from '../../util/regexp.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import {
  anchored,
  bounded,
  CHARACTERS,
  matching,
  oneOf,
  sized,
  type Bound,
  type Check,
} from '../../engines/table/checks.js';
import type { Column } from '../../engines/table/model.js';
import type { Place } from '../../engines/table/place.js';
import { Unchecked, valueOf, type Datatype, type Value } from '../../engines/table/values.js';
import { xsdType } from '../../engines/table/xsd-types.js';
import { xsdPattern } from '../../engines/values/patterns/translate.js';
import { datatypeOf } from './datatypes.js';
import { countAt, flagAt, labelledAt, listAt, objectAt, reportMisspelt, textAt } from './properties.js';

const ORDERED = ['integer', 'number', 'date', 'time', 'datetime', 'year', 'yearmonth', 'duration'];
const SIZED = ['string', 'array', 'object', 'list'];
const BOUNDS = new Map<string, Bound>([
  ['minimum', 'minInclusive'],
  ['maximum', 'maxInclusive'],
  ['exclusiveMinimum', 'minExclusive'],
  ['exclusiveMaximum', 'maxExclusive'],
]);
const SUITED = new Map<string, readonly string[]>([
  ...[...BOUNDS.keys()].map((name) => [name, ORDERED] as const),
  ['minLength', SIZED],
  ['maxLength', SIZED],
  ['pattern', ['string']],
  ['jsonSchema', ['object', 'array']],
]);
const FIELD_PROPERTIES = ['constraints', 'type', 'format', 'missingValues', 'categories'];
const CONSTRAINTS = ['required', 'unique', 'enum', ...SUITED.keys()];
const STANDARD_FORMS = new Map([
  ['date', 'date'],
  ['time', 'time'],
  ['datetime', 'dateTime'],
  ['number', 'double'],
]);
/** Name classes, blocks and class subtraction. */
const XSD_ONLY = /\\[icIC]|\\[pP]\{Is|-\[.*\]\]/;
/** Flags and named groups. */
const PYTHON_ONLY = /\(\?[a-zA-Z]/;

const ITEMS = { unit: 'item', of: (value: Value) => Object.keys(value).length };

interface Field {
  readonly type: string;
  readonly datatype: Datatype;
}

const written = (place: Place): string => (typeof place.value === 'string' ? place.value : canonical(place.exact()));

function unsupported(what: string, subject: string): Check {
  const unchecked = new Unchecked(`The ${what} ${quote(subject)} is not supported.`, subject);
  return () => unchecked;
}

/** A constraint's value, in the field's own format or the type's standard one. */
function valueAt(place: Place, { type, datatype }: Field): Value | Unchecked {
  const data = place.exact();
  const standard = STANDARD_FORMS.get(type);
  let value = valueOf(datatype, data);
  if (standard !== undefined && typeof data === 'string') value ??= xsdType(standard).read(data);
  return value ?? place.fail(`The value of ${place.label} must be ${datatype.expected}.`);
}

function enumeration(items: readonly Place[], field: Field): Check {
  const values = items.map((item) => valueAt(item, field));
  const unchecked = values.find((value) => value instanceof Unchecked);
  return unchecked ? () => unchecked : oneOf(values, items.map(written));
}

/** The standard says XML Schema's syntax, but schemas are written for Python's and JavaScript's, with `^` and `$`. */
function pattern(place: Place): Check {
  const source = textAt(place) ?? '';
  if (XSD_ONLY.test(source.replaceAll('\\\\', ''))) {
    const translated = attempt(() => xsdPattern(source));
    return matching(source, translated);
  }
  if (PYTHON_ONLY.test(source)) return matching(source, undefined);
  const whole = anchored(source);
  if (typeof whole !== 'string') return matching(source, whole);
  // What JavaScript reads only by taking escapes for plain letters is from another dialect.
  const isForeign = tryRegExp(source, '') !== undefined;
  return isForeign ? matching(source, undefined) : place.fail(`The pattern is not valid: ${whole}.`);
}

/** Table Schema, "Field Constraints". `required` and `unique` are not checks of a single value. */
function checkOf(name: string, place: Place, field: Field): Check | undefined {
  const bound = BOUNDS.get(name);
  if (bound) {
    const limit = valueAt(place, field);
    return limit instanceof Unchecked ? () => limit : bounded(bound, limit, written(place));
  }
  switch (name) {
    case 'minLength':
    case 'maxLength':
      return sized(name, countAt(place) ?? 0, field.type === 'string' ? CHARACTERS : ITEMS);
    case 'pattern':
      return pattern(place);
    case 'enum':
      return enumeration(listAt(place) ?? [], field);
    case 'required':
    case 'unique':
      return undefined;
    default:
      return unsupported('constraint', name);
  }
}

function constraintAt(place: Place, subject: string, field: Field): Check | undefined {
  const suggestion = CONSTRAINTS.includes(subject) ? undefined : nearest(subject, CONSTRAINTS);
  if (suggestion) {
    return place.remark(`${quote(subject)} is not a constraint.`, { code: 'unexpected', subject, suggestion });
  }
  if (place.value === null) return undefined;
  if (SUITED.get(subject)?.includes(field.type) === false) {
    const message = `The constraint ${quote(subject)} does not apply to the type ${quote(field.type)}.`;
    return place.remark(message, { code: 'unexpected', subject });
  }
  return checkOf(subject, place, field);
}

export function missingValuesAt(place: Place): string[] | undefined {
  return labelledAt(place)?.map((item) => textAt(item) ?? '');
}

/** Table Schema, "Field". The fields of a primary key are required. */
export function columnOf(place: Place, nulls: readonly string[], isInKey: (name: string) => boolean): Column {
  if (!isObject(place.value)) place.fail('A field must be an object.');
  const name = textAt(place.at('name')) ?? place.fail('A field needs a `name`.');
  const field = datatypeOf(place);
  const constraints = place.at('constraints');
  objectAt(constraints);
  reportMisspelt(place, FIELD_PROPERTIES);
  const checks = constraints.keys().flatMap((key) => constraintAt(constraints.at(key), key, field) ?? []);
  const categories = labelledAt(place.at('categories'));
  if (categories) checks.push(enumeration(categories, field));
  if (place.at('arrayItem').isSet) checks.push(unsupported('property', 'arrayItem'));
  if (place.at('required').isSet)
    place.at('required').remark('`required` belongs in `constraints`.', { code: 'unexpected' });
  return {
    name,
    datatype: field.datatype,
    checks,
    nulls: missingValuesAt(place.at('missingValues')) ?? nulls,
    required: flagAt(constraints.at('required')) === true || place.at('required').value === true || isInKey(name),
  };
}
