// The built-in types of each database, by name.
import { listOf } from '../../engines/issues/phrases.js';
import { isIpv4, isIpv6 } from '../../engines/values/addresses.js';
import { CHARACTERS, sized, type Measure } from '../../engines/table/checks.js';
import { ANYTHING, JSON_TEXT, STRING, textType, unknownType } from '../../engines/table/text.js';
import type { Datatype } from '../../engines/table/values.js';
import { isList } from '../../util/json.js';
import { quote } from '../../util/words.js';
import { withoutEndSpaces } from './collations.js';
import { DATE_WITH_TIME, SQL_DATE, SQL_TIME, SQL_TIMESTAMP } from './dates.js';
import type { Dialect } from './dialects.js';
import type { TypeName } from './model.js';
import { BOOLEAN, decimal, float, integer, integerIn, MONEY } from './numbers.js';
import type { SqlType } from './sql-type.js';

type Maker = (type: TypeName, dialect: Dialect) => SqlType;

const BYTES: Measure = { unit: 'byte', of: (value) => Buffer.byteLength(value as string) };
const LENGTH = /^(?<digits>\d+)(?: (?<unit>BYTE|OCTETS|CHAR|CODEUNITS\d+))?$/i;
const TEXT: SqlType = { family: 'text', datatype: STRING };
const BINARY: SqlType = { family: 'binary', datatype: ANYTHING };
const ROW_VERSION: SqlType = { family: 'other', datatype: ANYTHING, defaulted: true };

/** ISO/IEC 9075-2, "Store assignment": spaces past the length are cut off without complaint. */
function text({ args: [length = ''] }: TypeName): SqlType {
  const { digits, unit = '' } = LENGTH.exec(length)?.groups ?? {};
  if (digits === undefined) return TEXT;
  const most = Number(digits);
  const measure = /^(?:BYTE|OCTETS)$/i.test(unit) ? BYTES : CHARACTERS;
  const read = (cell: string): string => {
    if (!cell.endsWith(' ')) return cell;
    const surplus = Math.max(0, measure.of(cell) - most);
    const canCut = withoutEndSpaces(cell).length <= cell.length - surplus;
    return canCut ? cell.slice(0, cell.length - surplus) : cell;
  };
  return { family: 'text', datatype: { ...STRING, read }, checks: [sized('maxLength', most, measure)] };
}

/** `CHAR` without a length has one character. It is padded with spaces, which count for nothing. */
const fixedText: Maker = (type, dialect) => {
  if (dialect === 'SQLite') return text(type);
  const limited = text(type.args.length > 0 ? type : { ...type, args: ['1'] });
  return { ...limited, datatype: { ...STRING, read: withoutEndSpaces }, isPadded: true };
};

export function enumeration(labels: readonly string[], ignoreCase: boolean): Datatype {
  const fold = (label: string): string => (ignoreCase ? label.toLowerCase() : label);
  const known = new Set(labels.map(fold));
  return textType(listOf(labels.map(quote)) || 'no value', (cell) => known.has(fold(cell)));
}

/** MySQL's `SET('a', 'b')`. */
const set: Maker = ({ args }) => {
  const member = enumeration(args, true);
  const fits = (items: readonly unknown[]): boolean =>
    items.every((item) => typeof item === 'string' && member.read(item) !== undefined);
  const datatype: Datatype = {
    expected: `a list of ${member.expected}, with commas`,
    read: (cell) => (cell === '' || fits(cell.split(',')) ? cell : undefined),
    accept: (data) => (isList(data) && fits(data) ? data.join() : undefined),
  };
  return { family: 'text', datatype };
};

const ADDRESS = textType('an IP address', (cell) => {
  const address = cell.replace(/\/\d{1,3}$/, '');
  return isIpv4(address) || isIpv6(address);
});

/** PostgreSQL manual, "UUID Type": braces and hyphens are optional. */
const UUID: Datatype = {
  expected: 'a UUID',
  read(cell) {
    const digits = cell.toLowerCase().replace(/^\{|-|\}$/g, '');
    return /^[\da-f]{32}$/.test(digits) ? digits : undefined;
  },
};

const ofBits =
  (bits: number): Maker =>
  (type, dialect) =>
    integer(bits, type, dialect);

/** MySQL's `SERIAL` is a BIGINT UNSIGNED. */
const serial =
  (bits: number): Maker =>
  (type, dialect) => {
    const numbers =
      dialect === 'MySQL' ? integer(64, { ...type, unsigned: true }, dialect) : integer(bits, type, dialect);
    return { ...numbers, defaulted: true, notNull: dialect !== 'MySQL' };
  };

const moment = (datatype: Datatype): SqlType => ({ family: 'moment', datatype });
const other = (datatype: Datatype): SqlType => ({ family: 'other', datatype });

const TYPES: readonly [names: string, Maker][] = [
  ['TINYINT', ofBits(8)],
  ['SMALLINT, INT2', ofBits(16)],
  ['MEDIUMINT', ofBits(24)],
  ['INT, INTEGER, INT4', ofBits(32)],
  ['BIGINT, INT8, UNSIGNED BIG INT', ofBits(64)],
  ['SMALLSERIAL, SERIAL2', serial(16)],
  ['SERIAL, SERIAL4', serial(32)],
  ['BIGSERIAL, SERIAL8', serial(64)],
  ['YEAR', () => integerIn({ min: 0n, max: 2155n })],
  ['DECIMAL, DEC, NUMERIC, NUMBER', decimal],
  ['REAL, FLOAT, FLOAT4, FLOAT8, DOUBLE, DOUBLE PRECISION, BINARY_FLOAT, BINARY_DOUBLE', float],
  ['DECFLOAT', (type, dialect) => decimal({ ...type, args: [] }, dialect)],
  ['MONEY, SMALLMONEY', () => MONEY],
  ['BOOLEAN, BOOL', () => BOOLEAN],
  ['BIT', ({ args: [length = '1'] }) => (length === '1' ? BOOLEAN : BINARY)],
  ['CHAR, CHARACTER, NCHAR, NATIONAL CHAR, NATIONAL CHARACTER, GRAPHIC', fixedText],
  ['VARCHAR, VARCHAR2, NVARCHAR, NVARCHAR2, CHARACTER VARYING, CHAR VARYING, NCHAR VARYING, BPCHAR', text],
  ['NATIONAL CHARACTER VARYING, NATIONAL VARCHAR, VARYING CHARACTER, VARGRAPHIC', text],
  // MySQL's `TEXT(n)` only picks the smallest type that holds as much.
  ['TEXT', (type, dialect) => (dialect === 'MySQL' ? TEXT : text(type))],
  ['NTEXT, TINYTEXT, MEDIUMTEXT, LONGTEXT, CLOB, NCLOB, DBCLOB, LONG, LONG VARCHAR', () => TEXT],
  ['CHARACTER LARGE OBJECT, NAME, SYSNAME, TSVECTOR', () => TEXT],
  ['CITEXT', () => ({ ...TEXT, collation: 'citext_ci' })],
  ['BLOB, TINYBLOB, MEDIUMBLOB, LONGBLOB, BYTEA, BINARY, VARBINARY, IMAGE, RAW, LONG RAW', () => BINARY],
  ['BINARY LARGE OBJECT, ANY, SQL_VARIANT', () => BINARY],
  ['DATE', (_, dialect) => moment(dialect === 'Oracle' || dialect === 'SQLite' ? DATE_WITH_TIME : SQL_DATE)],
  ['TIME, TIMETZ', () => moment(SQL_TIME)],
  ['DATETIME, DATETIME2, SMALLDATETIME, DATETIMEOFFSET, TIMESTAMPTZ', () => moment(SQL_TIMESTAMP)],
  ['TIMESTAMP', (_, dialect) => (dialect === 'SQL Server' ? ROW_VERSION : moment(SQL_TIMESTAMP))],
  ['ROWVERSION', () => ROW_VERSION],
  ['UUID, UNIQUEIDENTIFIER', () => other(UUID)],
  ['JSON, JSONB', () => other(JSON_TEXT)],
  ['INET, CIDR', () => other(ADDRESS)],
  ['ENUM', ({ args }) => ({ family: 'text', datatype: enumeration(args, true) })],
  ['SET', set],
];
const MAKERS = new Map(TYPES.flatMap(([names, make]) => names.split(', ').map((name) => [name, make] as const)));

/** `name` is more often a column than a type. */
export function isBuiltIn(name: string): boolean {
  return name !== 'NAME' && MAKERS.has(name);
}

export function builtInType(type: TypeName, dialect: Dialect): SqlType {
  if (type.name === '') return BINARY;
  const subject = type.name.toLowerCase();
  const make = MAKERS.get(type.name);
  return make ? make(type, dialect) : other(unknownType(`The type ${quote(subject)} is not supported.`, subject));
}
