// The types that "ProtoJSON Format" writes as a single string, number or boolean.
import type { Statement } from '../../engines/issues/issue.js';
import { isBase64 } from '../../engines/values/binary-text.js';
import { Decimal } from '../../engines/values/decimal.js';
import { isDate } from '../../engines/values/formats.js';
import { isInRange, type BoundedRange } from '../../engines/values/integers.js';
import { INTEGER_RANGES } from './model.js';

type Scalar = string | number | bigint | boolean;

interface Leaf {
  /** As a noun phrase. */
  readonly expected: string;
  /** The results of `typeof` that it may be written as. */
  readonly kinds: readonly string[];
  accepts(value: Scalar): boolean;
}

const NUMERIC = ['number', 'bigint', 'string'];
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const NON_FINITE = new Set<unknown>(['NaN', 'Infinity', '-Infinity']);
const LONE_SURROGATE = /\p{Surrogate}/u;
const TIMESTAMP = /^.{10}T([01]\d|2[0-3])(:[0-5]\d){2}(\.\d{1,9})?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/;
const DURATION = /^-?\d+(\.\d{1,9})?s$/;

// The limits that timestamp.proto and duration.proto state.
const FIRST_INSTANT = Date.parse('0001-01-01T00:00:00Z');
const LAST_INSTANT = Date.parse('9999-12-31T23:59:59.999Z');
const MOST_SECONDS = 315_576_000_000;

function isInteger(value: Scalar, range: BoundedRange): boolean {
  if (typeof value === 'bigint') return isInRange(value, range);
  if (typeof value === 'number') {
    // A caller that parsed the JSON itself has rounded the largest 64-bit integers up, just out of range.
    return Number.isInteger(value) && (isInRange(value, range) || value === Number(range.max));
  }
  // In a string, an exponent is allowed too: "1e2".
  const decimal = Decimal.parseScientific(String(value));
  return decimal?.fractionDigits() === 0 && isInRange(decimal.toBigInt(), range);
}

function integer(type: string, range: BoundedRange): Leaf {
  const expected = `an integer from ${range.min} to ${range.max} (${type})`;
  return { expected, kinds: NUMERIC, accepts: (value) => isInteger(value, range) };
}

/** The largest float is usually printed as 3.4028235e38, which exceeds its exact value, so `round` comes first. */
function floatingPoint(expected: string, round: (value: number) => number): Leaf {
  const accepts = (value: Scalar): boolean => {
    if (typeof value === 'string' && !NUMBER.test(value)) return NON_FINITE.has(value);
    return Number.isFinite(round(Number(value)));
  };
  return { expected, kinds: NUMERIC, accepts };
}

function text(expected: string, accepts: (text: string) => boolean): Leaf {
  return { expected, kinds: ['string'], accepts };
}

/** RFC 3339 in upper case, without leap seconds, and to the nanosecond at most. */
function isTimestamp(value: string): boolean {
  if (!TIMESTAMP.test(value) || !isDate(value.slice(0, 10))) return false;
  const instant = Date.parse(value);
  return instant >= FIRST_INSTANT && instant <= LAST_INSTANT;
}

function isDuration(value: string): boolean {
  return DURATION.test(value) && Math.abs(parseInt(value, 10)) <= MOST_SECONDS;
}

const LEAVES = new Map<string, Leaf>([
  ...[...INTEGER_RANGES].map(([type, range]) => [type, integer(type, range)] as const),
  ['bool', { expected: '`true` or `false`', kinds: ['boolean'], accepts: () => true }],
  ['float', floatingPoint('a number within the range of `float`', Math.fround)],
  ['double', floatingPoint('a number', Number)],
  ['string', text('a string of Unicode characters', (value) => !LONE_SURROGATE.test(value))],
  ['bytes', text('a base64 string', (value) => isBase64(value, { alphabet: 'either', optionalPadding: true }))],
  ['google.protobuf.Timestamp', text('a timestamp such as "2024-01-31T09:30:00Z"', isTimestamp)],
  ['google.protobuf.Duration', text('a duration such as "1.5s"', isDuration)],
  ['google.protobuf.FieldMask', text('a field mask such as "user.displayName,photo"', (value) => !value.includes('_'))],
]);

export function isLeaf(type: string): boolean {
  return LEAVES.has(type);
}

/** What is wrong with a value of such a type, if anything. */
export function checkLeaf(type: string, value: unknown): Statement | undefined {
  const leaf = LEAVES.get(type)!;
  if (!leaf.kinds.includes(typeof value)) return { code: 'wrong-kind', expected: leaf.expected };
  return leaf.accepts(value as Scalar) ? undefined : { code: 'wrong-value', expected: leaf.expected };
}

export function isMapKey(keyType: string, key: string): boolean {
  if (keyType === 'bool') return key === 'true' || key === 'false';
  const range = INTEGER_RANGES.get(keyType);
  return !range || (/^-?\d+$/.test(key) && isInteger(key, range));
}
