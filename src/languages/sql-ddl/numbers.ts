// The numeric types.
import { wrongValue, type Check } from '../../engines/table/checks.js';
import { numberType, within } from '../../engines/table/numbers.js';
import { compare, isFiniteNumber, numberValue, type Datatype, type Value } from '../../engines/table/values.js';
import { Decimal } from '../../engines/values/decimal.js';
import { INT64, signedRange, unsignedRange, type IntegerRange } from '../../engines/values/integers.js';
import { count } from '../../util/words.js';
import type { Dialect } from './dialects.js';
import type { TypeName } from './model.js';
import type { SqlType } from './sql-type.js';

/** PostgreSQL allows no more. */
const LARGEST_SCALE = 1000;
const INTEGER = numberType({ kind: 'integer' });
const NUMBER = numberType({ kind: 'float' });
const AMOUNT = numberType({ kind: 'decimal', groupChar: ',' });
const NOT_NEGATIVE: Check = (value) => (compare(value, 0) < 0 ? wrongValue('at least 0') : undefined);
/** PostgreSQL manual, "Boolean Type". */
const TRUTHS = new Map([
  ...['true', 't', 'yes', 'y', 'on', '1'].map((word) => [word, 1] as const),
  ...['false', 'f', 'no', 'n', 'off', '0'].map((word) => [word, 0] as const),
]);

function acceptTruth(data: unknown): number | undefined {
  return typeof data === 'boolean' || data === 0 || data === 1 ? Number(data) : undefined;
}

export const BOOLEAN: SqlType = {
  family: 'exact',
  isWhole: true,
  datatype: { expected: 'true or false', read: (text) => TRUTHS.get(text.trim().toLowerCase()), accept: acceptTruth },
};

export const MONEY: SqlType = {
  family: 'exact',
  datatype: { ...AMOUNT, read: (text) => AMOUNT.read(text.replace(/\p{Sc}/u, '')) },
};

export function integerIn(range: IntegerRange): SqlType {
  return { family: 'exact', isWhole: true, datatype: within(INTEGER, range) };
}

function rangeOf(bits: number, unsigned: boolean, dialect: Dialect): IntegerRange {
  // Oracle's integers are NUMBER(38), and SQLite has one kind.
  if (dialect === 'Oracle') return {};
  if (dialect === 'SQLite') return INT64;
  // TINYINT has no sign in SQL Server and has one in MySQL.
  if (unsigned || (bits === 8 && dialect === 'SQL Server')) return unsignedRange(bits);
  return bits === 8 && dialect === 'standard' ? { min: -128n, max: 255n } : signedRange(bits);
}

export function integer(bits: number, { name, args, unsigned }: TypeName, dialect: Dialect): SqlType {
  const type = integerIn(rangeOf(bits, unsigned, dialect));
  if (name !== 'TINYINT' || args[0] !== '1') return type;
  // MySQL's dumps write BOOLEAN this way.
  const { datatype } = type;
  const read: Datatype['read'] = (text) => BOOLEAN.datatype.read(text) ?? datatype.read(text);
  return { ...type, datatype: { ...datatype, read, accept: (data) => acceptTruth(data) ?? datatype.accept?.(data) } };
}

/** Databases round the digits past the scale, with ties away from zero. */
function roundedTo(scale: number): Datatype {
  const factor = 10 ** scale;
  const round = (value: Value | undefined): Value | undefined => {
    if (!isFiniteNumber(value)) return value;
    const isRoundAlready = typeof value === 'number' && scale >= 0 && Math.round(value * factor) / factor === value;
    return isRoundAlready ? value : numberValue(Decimal.of(value).round(scale, 'half-away').toString());
  };
  return { ...NUMBER, read: (text) => round(NUMBER.read(text)), accept: (data) => round(NUMBER.accept?.(data)) };
}

function digitsBeforePoint(most: number): Check {
  const issue = wrongValue(`at most ${count(Math.max(most, 0), 'digit')} before the decimal point`);
  const limit = Number(`1e${most}`);
  return (value) => (compare(value, limit) >= 0 || compare(value, -limit) <= 0 ? issue : undefined);
}

export function float({ unsigned }: TypeName): SqlType {
  return { family: 'float', datatype: NUMBER, checks: unsigned ? [NOT_NEGATIVE] : [] };
}

/** `NUMERIC(precision, scale)`. SQLite does not round. */
export function decimal({ args, unsigned }: TypeName, dialect: Dialect): SqlType {
  const checks = unsigned ? [NOT_NEGATIVE] : [];
  const [precision = NaN, scale = 0] = args.map((arg) => Number(arg.replace(' ', '')));
  if (!Number.isInteger(precision) || !(Math.abs(scale) <= LARGEST_SCALE)) {
    return { family: 'exact', datatype: NUMBER, checks };
  }
  checks.push(digitsBeforePoint(precision - scale));
  return { family: 'exact', datatype: dialect === 'SQLite' ? NUMBER : roundedTo(scale), checks };
}
