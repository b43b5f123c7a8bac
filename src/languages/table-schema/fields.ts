import { attempt } from '../../util/errors.js';
import { canonical } from '../../util/json-values.js';
import { isObject } from '../../util/json.js';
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
import { Doubt, type Datatype, type Value } from '../../engines/table/values.js';
import { xsdType } from '../../engines/table/xsd-types.js';
import { xsdRegExp } from '../../engines/values/patterns/translate.js';
import { datatypeOf } from './datatypes.js';
import { countAt, flagAt, labelledAt, listAt, objectAt, textAt } from './properties.js';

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

interface Field {
  readonly type: string;
  readonly datatype: Datatype;
}

const written = (place: Place): string => (typeof place.value === 'string' ? place.value : canonical(place.exact()));

/** A constraint's value, in the field's own format or the type's standard one. */
function valueAt(place: Place, { type, datatype }: Field): Value | Doubt {
  const data = place.exact();
  const standard = STANDARD_FORMS.has(type) ? xsdType(STANDARD_FORMS.get(type)!) : undefined;
  const value = typeof data === 'string' ? (datatype.read(data) ?? standard?.read(data)) : datatype.accept?.(data);
  return value ?? place.fail(`The value of ${place.label} must be ${datatype.expected}.`);
}

function enumeration(items: readonly Place[], field: Field): Check {
  const values = items.map((item) => valueAt(item, field));
  const doubt = values.find((value) => value instanceof Doubt);
  return doubt ? () => doubt : oneOf(values, items.map(written));
}

/** The standard says XML Schema's syntax, but schemas are written for Python's and JavaScript's, with `^` and `$`. */
function pattern(place: Place): Check {
  const source = textAt(place) ?? '';
  if (XSD_ONLY.test(source.replaceAll('\\\\', '')))
    return matching(
      source,
      attempt(() => xsdRegExp(source)),
    );
  if (PYTHON_ONLY.test(source)) return matching(source, undefined);
  const whole = anchored(source);
  if (typeof whole !== 'string') return matching(source, whole);
  return whole.includes('dialect') ? matching(source, undefined) : place.fail(`The pattern is not valid: ${whole}.`);
}

function checkOf(name: string, place: Place, field: Field): Check | undefined {
  const bound = BOUNDS.get(name);
  if (bound) {
    const limit = valueAt(place, field);
    return limit instanceof Doubt ? () => limit : bounded(bound, limit, written(place));
  }
  if (name === 'minLength' || name === 'maxLength') {
    const items = { unit: 'item', of: (value: Value) => Object.keys(value).length };
    return sized(name, countAt(place)!, field.type === 'string' ? CHARACTERS : items);
  }
  if (name === 'pattern') return pattern(place);
  if (name === 'enum') return enumeration(listAt(place)!, field);
  return name === 'jsonSchema' ? () => new Doubt('The constraint `jsonSchema` is not supported.') : undefined;
}

function checksOf(constraints: Place, field: Field): Check[] {
  return constraints.keys().flatMap((name) => {
    const place = constraints.at(name);
    const meant = CONSTRAINTS.includes(name) ? undefined : nearest(name, CONSTRAINTS);
    if (meant) return place.remark(`${quote(name)} is no constraint. Did you mean ${quote(meant)}?`) ?? [];
    if (place.value === null) return [];
    if (!CONSTRAINTS.includes(name)) return () => new Doubt(`The constraint ${quote(name)} is not supported.`);
    if (SUITED.get(name)?.includes(field.type) === false) {
      return place.remark(`The constraint ${quote(name)} does not apply to the type ${quote(field.type)}.`) ?? [];
    }
    return checkOf(name, place, field) ?? [];
  });
}

export function missingValuesAt(place: Place): string[] | undefined {
  return labelledAt(place)?.map((item) => textAt(item) ?? '');
}

export function columnOf(place: Place, nulls: readonly string[], isInKey: (name: string) => boolean): Column {
  if (!isObject(place.value)) place.fail('A field must be an object.');
  const name = textAt(place.at('name')) ?? place.fail('A field needs a `name`.');
  const field = datatypeOf(place);
  const constraints = place.at('constraints');
  objectAt(constraints);
  const checks = checksOf(constraints, field);
  const categories = labelledAt(place.at('categories'));
  if (categories) checks.push(enumeration(categories, field));
  if (place.at('arrayItem').isSet) checks.push(() => new Doubt('The property `arrayItem` is not supported.'));
  if (place.at('required').isSet) place.at('required').remark('`required` belongs in `constraints`.');
  return {
    name,
    datatype: field.datatype,
    checks,
    nulls: missingValuesAt(place.at('missingValues')) ?? nulls,
    required: flagAt(constraints.at('required')) === true || place.at('required').value === true || isInKey(name),
  };
}
