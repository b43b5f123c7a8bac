// The `format` keyword: Validation 2020-12, section 7.
import { isNumeric } from '../../util/json-values.js';
import { quote } from '../../util/words.js';
import { asUri, isEmail, isIdnEmail, isIpv4, isIpv6, isUri } from '../values/addresses.js';
import * as syntax from '../values/formats.js';
import { isHostname, isIdnHostname } from '../values/host-names.js';
import { INT32, INT64, isInRange, type BoundedRange } from '../values/integers.js';
import type { Dialect, Edition } from './dialect.js';
import { ROUNDED, tooCloseToTell } from './numbers.js';
import { error } from './outcome.js';
import { readPattern } from './patterns.js';
import type { Schema, Step } from './schema.js';

interface TextFormat {
  /** The first draft that has it. */
  readonly since: Edition;
  readonly test: (text: string) => boolean;
}

const TEXT_FORMATS = new Map<string, TextFormat>([
  ['date-time', { since: 4, test: syntax.isDateTime }],
  ['date', { since: 7, test: syntax.isDate }],
  ['time', { since: 7, test: syntax.isTime }],
  ['duration', { since: 2019, test: syntax.isDuration }],
  ['email', { since: 4, test: isEmail }],
  ['idn-email', { since: 7, test: isIdnEmail }],
  ['hostname', { since: 4, test: isHostname }],
  ['idn-hostname', { since: 7, test: isIdnHostname }],
  ['ipv4', { since: 4, test: isIpv4 }],
  ['ipv6', { since: 4, test: isIpv6 }],
  ['uri', { since: 4, test: (text) => isUri(text, true) }],
  ['uri-reference', { since: 6, test: (text) => isUri(text, false) }],
  ['iri', { since: 7, test: (text) => isUri(asUri(text), true) }],
  ['iri-reference', { since: 7, test: (text) => isUri(asUri(text), false) }],
  ['uri-template', { since: 6, test: syntax.isUriTemplate }],
  ['uuid', { since: 2019, test: syntax.isUuid }],
  ['json-pointer', { since: 6, test: syntax.isJsonPointer }],
  ['relative-json-pointer', { since: 7, test: syntax.isRelativeJsonPointer }],
  ['regex', { since: 7, test: (text) => typeof readPattern(text) !== 'string' }],
]);

/** OpenAPI's own, which no draft has. */
const INTEGER_FORMATS = new Map([
  ['int32', INT32],
  ['int64', INT64],
]);

/** A format fails a value up to draft 7, in a dialect that has it. Otherwise it is an annotation, and only warns. */
function severityIn({ edition, isOpenApi }: Dialect, since = Infinity): 'error' | 'warning' {
  const hasFormat = isOpenApi === true || edition >= since;
  return edition <= 7 && hasFormat ? 'error' : 'warning';
}

/** Whether the schema has a `format` that can make a value invalid. */
export function assertsFormat(schema: Schema): boolean {
  const name = String(schema.keyword('format'));
  const format = TEXT_FORMATS.get(name);
  const isKnown = format !== undefined || INTEGER_FORMATS.has(name);
  return isKnown && severityIn(schema.dialect, format?.since) === 'error';
}

function textStep(name: string, { since, test }: TextFormat, dialect: Dialect): Step {
  const kind = severityIn(dialect, since);
  const failure = error('wrong-value', `Expected a string in the format ${quote(name)}.`, { kind });
  return (value, outcome) => {
    if (typeof value === 'string' && !test(value)) outcome.add(failure);
  };
}

function integerStep(name: string, range: BoundedRange, dialect: Dialect): Step {
  const failure = error('wrong-value', `Expected a number that fits ${name}.`, { kind: severityIn(dialect) });
  return (value, outcome) => {
    if (!isNumeric(value) || isInRange(value, range)) return;
    outcome.add(tooCloseToTell(value, range.max + 1n) ? ROUNDED : failure);
  };
}

export function formatStep(schema: Schema): Step | undefined {
  const name = schema.keyword('format');
  if (typeof name !== 'string') return undefined;
  const format = TEXT_FORMATS.get(name);
  if (format) return textStep(name, format, schema.dialect);
  const range = INTEGER_FORMATS.get(name);
  return range && integerStep(name, range, schema.dialect);
}
