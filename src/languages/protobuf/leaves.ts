import protojson from 'protobufjs/ext/protojson.js';
import protobuf from 'protobufjs/light.js';
import { attempt } from '../../util/errors.js';
import { once } from '../../util/memo.js';
import { INTEGER_RANGES } from './model.js';

const EXPECTATIONS = new Map([
  ['bool', '`true` or `false`'],
  ['string', 'a string of Unicode characters'],
  ['bytes', 'a base64 string'],
  ['float', 'a number within the range of `float`'],
  ['double', 'a number'],
  ['google.protobuf.Timestamp', 'a timestamp such as "2024-01-31T09:30:00Z"'],
  ['google.protobuf.Duration', 'a duration such as "1.5s"'],
  ['google.protobuf.FieldMask', 'a field mask such as "user.displayName,photo"'],
]);

/** A message with one field of this type. */
function holderOf(type: string, keyType?: string): protobuf.Type {
  const holder = new protobuf.Type('Holder');
  holder.add(keyType ? new protobuf.MapField('value', 1, keyType, type) : new protobuf.Field('value', 1, type));
  const root = new protobuf.Root().add(holder);
  // The library knows these by name.
  if (type.includes('.')) root.define('google.protobuf').add(new protobuf.Type(type.split('.').at(-1)!));
  protojson.fromJson(holder, {});
  return holder;
}

const HOLDERS = new Map(
  [...EXPECTATIONS.keys(), ...INTEGER_RANGES.keys()].map((type) => [
    type,
    { value: once(() => holderOf(type)), key: once(() => holderOf('bool', type)) },
  ]),
);

function accepts(holder: protobuf.Type, value: unknown): boolean {
  return attempt(() => protojson.fromJson(holder, { value })) !== undefined;
}

/** Whether the JSON mapping writes this type as a single string, number or boolean. */
export function isLeaf(type: string): boolean {
  return EXPECTATIONS.has(type) || INTEGER_RANGES.has(type);
}

/** What a scalar or a well-known type takes, when `value` is not that. */
export function leafExpectation(type: string, value: unknown): string | undefined {
  const range = INTEGER_RANGES.get(type);
  if (typeof value === 'bigint') {
    if (range && value >= range[0] && value <= range[1]) return undefined;
    return leafExpectation(type, range ? null : Number(value));
  }
  // A caller that parsed the JSON itself has rounded the largest 64-bit integers up, just out of range.
  if (range && value === Number(range[1])) return undefined;
  // The largest float is usually printed as 3.4028235e38, which is more than its exact value.
  if (type === 'float' && typeof value === 'number' && Number.isFinite(Math.fround(value))) return undefined;
  if (value !== null && accepts(HOLDERS.get(type)!.value(), value)) return undefined;
  return range ? `an integer from ${range[0]} to ${range[1]} (${type})` : EXPECTATIONS.get(type);
}

export function isMapKey(keyType: string, key: string): boolean {
  return keyType === 'string' || accepts(HOLDERS.get(keyType)!.key(), { [key]: true });
}
