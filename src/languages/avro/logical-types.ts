// Avro 1.12, "Logical Types".
import { isUuid } from '../../engines/values/formats.js';
import type { JsonObject } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
import { count, quote } from '../../util/words.js';
import type { Statement } from '../../engines/issues/issue.js';
import type { Annotated, Constraint } from './model.js';

const MS_PER_DAY = 86_400_000;

/** The types that each logical type may annotate. A `fixed` is written with its size, where only one will do. */
const UNDERLYING = new Map([
  ['decimal', ['bytes', 'fixed']],
  ['big-decimal', ['bytes']],
  ['uuid', ['string', 'fixed(16)']],
  ['date', ['int']],
  ['time-millis', ['int']],
  ['time-micros', ['long']],
  ['timestamp-millis', ['long']],
  ['timestamp-micros', ['long']],
  ['timestamp-nanos', ['long']],
  ['local-timestamp-millis', ['long']],
  ['local-timestamp-micros', ['long']],
  ['local-timestamp-nanos', ['long']],
  ['duration', ['fixed(12)']],
]);

function timeOfDay(name: string, unitsPerDay: number): Constraint {
  return {
    severity: 'error',
    expected: `a time of day from 0 to ${unitsPerDay - 1} (${name})`,
    accepts: (value) => Number(value) >= 0 && Number(value) < unitsPerDay,
  };
}

/** Those that take fewer values than the type that they annotate. */
const CONSTRAINTS = new Map<string, Constraint>([
  ['uuid string', { severity: 'error', expected: 'a UUID', accepts: (value) => isUuid(String(value)) }],
  ['time-millis int', timeOfDay('time-millis', MS_PER_DAY)],
  ['time-micros long', timeOfDay('time-micros', MS_PER_DAY * 1000)],
]);

/** Writers refuse a number with too many digits, but readers take it. */
function decimal(precision: number): Constraint {
  return {
    severity: 'warning',
    expected: `a decimal of at most ${count(precision, 'digit')}, as the bytes of a two's complement integer`,
    accepts(value) {
      const bytes = Buffer.from(String(value), 'latin1');
      const unscaled = BigInt.asIntN(bytes.length * 8, BigInt(`0x0${bytes.toString('hex')}`));
      // A byte holds fewer than three digits, so a short number needs no large power.
      if (bytes.length * 3 <= precision) return true;
      const limit = 10n ** BigInt(precision);
      return unscaled > -limit && unscaled < limit;
    },
  };
}

function whyNoDecimal({ type, size, precision, scale = 0 }: JsonObject): string | undefined {
  if (typeof precision !== 'number' || !Number.isInteger(precision) || precision < 1) {
    return 'it needs a `precision` of at least 1';
  }
  if (typeof scale !== 'number' || !Number.isInteger(scale) || scale < 0 || scale > precision) {
    return 'its `scale` must be an integer from 0 to its `precision`';
  }
  const mostDigits = type === 'fixed' ? Math.floor((8 * Number(size) - 1) * Math.log10(2)) : Infinity;
  return precision > mostDigits ? `its \`size\` holds only ${count(mostDigits, 'digit')}` : undefined;
}

function ignored(name: string, reason: string): Statement {
  const message = `The logical type ${quote(name)} is not checked, and Avro ignores it: ${reason}.`;
  return { code: 'unsupported', subject: name, message };
}

/** Why a schema's `logicalType` has no effect. The specification has readers use the underlying type then. */
export function whyIgnored(node: JsonObject): Statement | undefined {
  const name = node.logicalType;
  if (typeof name !== 'string') return undefined;
  const underlying = UNDERLYING.get(name);
  if (!underlying) {
    const message = `The logical type ${quote(name)} is not known, so only its underlying type is checked.`;
    return { code: 'unsupported', subject: name, suggestion: nearest(name, UNDERLYING.keys()), message };
  }
  const type = String(node.type);
  if (!underlying.includes(type) && !underlying.includes(`${type}(${String(node.size)})`)) {
    return ignored(name, `it annotates only ${underlying.map(quote).join(' or ')}`);
  }
  const reason = name === 'decimal' ? whyNoDecimal(node) : undefined;
  return reason === undefined ? undefined : ignored(name, reason);
}

/** A `logicalType` beside a field's name is a common slip, which Avro takes for a property of the field. */
export function whyIgnoredOnField({ logicalType }: JsonObject): Statement | undefined {
  return typeof logicalType === 'string' ? ignored(logicalType, "it belongs inside the field's `type`") : undefined;
}

/** What a logical type that is not ignored demands of a value. */
function constraintOf({ logicalType, type, precision }: JsonObject): Constraint | undefined {
  if (logicalType === 'decimal') return decimal(Number(precision));
  return CONSTRAINTS.get(`${String(logicalType)} ${String(type)}`);
}

export function annotationOf(node: JsonObject): Annotated {
  const { logicalType: name, precision = 0, scale = 0 } = node;
  if (typeof name !== 'string') return {};
  return { logical: { name, precision: Number(precision), scale: Number(scale) }, constraint: constraintOf(node) };
}
