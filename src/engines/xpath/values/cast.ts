// Casting between built-in types (F&O 3.1, section 19).
import { fail } from '../errors.js';
import {
  asNumeric,
  Binary,
  float,
  isUntyped,
  QName,
  textOf,
  toDouble,
  typeOf,
  unlabelled,
  type Atomic,
  type Numeric,
} from '../../values/atomic.js';
import { Decimal } from '../../values/decimal.js';
import { Duration } from '../../values/duration.js';
import { integerAs, parseAtomic, type PrefixResolver } from '../../values/lexical.js';
import { isMomentType, Moment } from '../../values/moment.js';
import { derivesFrom, primitiveOf } from '../../values/types.js';

const invalid = (type: string): never => fail('FORG0001', `a value is not a valid xs:${type}`);

/** F&O asks for the closest decimal, and so a double keeps every digit of its binary value, as in Saxon. */
function toDecimal(value: Numeric): Decimal {
  if (typeof value === 'bigint' || value instanceof Decimal) return Decimal.of(value);
  const number = toDouble(value);
  return Number.isFinite(number) ? Decimal.exactly(number) : fail('FOCA0002', 'a number is NaN or infinite');
}

export function isNonZero(value: Numeric): boolean {
  return value instanceof Decimal ? value.sign !== 0 : Boolean(unlabelled(value));
}

function castNumber(value: Numeric, type: string): Atomic | undefined {
  if (type === 'double' || type === 'numeric') return toDouble(value);
  if (type === 'float') return float(toDouble(value));
  if (type === 'decimal') return toDecimal(value);
  if (type === 'boolean') return isNonZero(value);
  return derivesFrom(type, 'integer') ? (integerAs(toDecimal(value).toBigInt(), type) ?? invalid(type)) : undefined;
}

function castMoment(value: Moment, type: string): Moment | undefined {
  const from = primitiveOf(value.type);
  if (!isMomentType(type) || !(from === 'dateTime' || (from === 'date' && type !== 'time'))) return undefined;
  return type === 'dateTimeStamp' && value.zone === undefined ? invalid(type) : new Moment(type, value);
}

function castOther(value: Atomic, type: string): Atomic | undefined {
  const number = typeof value === 'boolean' ? BigInt(value) : asNumeric(value);
  if (number !== undefined) return castNumber(number, type);
  if (value instanceof Moment) return castMoment(value, type);
  if (value instanceof Duration && derivesFrom(type, 'duration')) return value.as(type);
  if (value instanceof Binary && type.endsWith('Binary')) return new Binary(type, value.bytes);
  if (value instanceof QName && type === 'QName') return new QName(value.namespace, value.local, value.prefix);
  return undefined;
}

/** `type` is the local name of a built-in atomic type. Throws XPathError. */
export function cast(value: Atomic, type: string, namespaces?: PrefixResolver): Atomic {
  if (isUntyped(value)) return parseAtomic(value.value, type, namespaces) ?? invalid(type);
  const from = typeOf(value);
  if (from === type || (type === 'numeric' && derivesFrom(from, type))) return value;
  const isText = from !== 'anyURI' && typeof unlabelled(value) === 'string';
  if (isText || type === 'untypedAtomic' || type === 'error' || derivesFrom(type, 'string')) {
    return parseAtomic(textOf(value), type, namespaces) ?? invalid(type);
  }
  return castOther(value, type) ?? fail('XPTY0004', `an xs:${from} cannot be cast to xs:${type}`);
}
