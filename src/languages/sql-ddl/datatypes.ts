import { isList } from '../../util/json.js';
import { count, quote } from '../../util/words.js';
import { isIpv4, isIpv6 } from '../../engines/values/addresses.js';
import { either } from '../../engines/json-schema/messages.js';
import { sized, wrongValue, type Check } from '../../engines/table/checks.js';
import { numberType, within } from '../../engines/table/numbers.js';
import { ANYTHING, JSON_TEXT, STRING, textType, unknownType } from '../../engines/table/text.js';
import { isFiniteNumber, type Datatype, type Value } from '../../engines/table/values.js';
import { Decimal } from '../../engines/values/decimal.js';
import { INT64, signedRange, unsignedRange, type IntegerRange } from '../../engines/values/integers.js';
import type { TypeName } from './catalog.js';
import { SQL_DATE, SQL_TIME, SQL_TIMESTAMP } from './dates.js';
import type { Dialect } from './dialects.js';

export interface SqlType {
  readonly datatype: Datatype;
  readonly checks?: readonly Check[];
  /** Its values are text, so an empty one need not be null. */
  readonly isText?: boolean;
  /** Its values are numbers that one can reckon with, which dates are not. */
  readonly isNumeric?: boolean;
  readonly defaulted?: boolean;
}

type Maker = (type: TypeName, dialect: Dialect) => SqlType;

const INTEGER = numberType({ kind: 'integer' });
const TRUTHS = new Map([
  ...'true t yes y on 1'.split(' ').map((word) => [word, 1] as const),
  ...'false f no n off 0'.split(' ').map((word) => [word, 0] as const),
]);
const BOOLEAN: Datatype = {
  expected: 'true or false',
  read: (text) => TRUTHS.get(text.trim().toLowerCase()),
  accept: (data) => ([true, false, 1, 0].includes(data as number) ? Number(data) : undefined),
};

const numeric = (datatype: Datatype, ...checks: Check[]): SqlType => ({ datatype, checks, isNumeric: true });
const ranged = (range: IntegerRange): SqlType => numeric(within(INTEGER, range));
const plain =
  (datatype: Datatype): Maker =>
  () => ({ datatype });

function integer(bits: number): Maker {
  return ({ unsigned, args, name }, dialect) => {
    if (dialect === 'Oracle') return numeric(INTEGER);
    if (dialect === 'SQLite') return ranged(INT64);
    if (bits === 8 && dialect === 'standard' && !unsigned) return ranged({ min: -128n, max: 255n });
    const type = within(
      INTEGER,
      (unsigned || (bits === 8 && dialect === 'SQL Server') ? unsignedRange : signedRange)(bits),
    );
    // MySQL's dumps write BOOLEAN this way.
    if (name !== 'TINYINT' || args[0] !== '1') return { ...numeric(type), defaulted: name.includes('SERIAL') };
    return numeric({
      ...type,
      read: (text) => BOOLEAN.read(text) ?? type.read(text),
      accept: (data) => BOOLEAN.accept!(data) ?? type.accept!(data),
    });
  };
}

/** Databases round the digits past the scale, and refuse a number that then has too many before the point. */
function precision(digits: number, scale: number): Check {
  const most = digits - scale;
  const issue = wrongValue(`at most ${count(Math.max(most, 0), 'digit')} before the decimal point`);
  const surelyFits = 0.9 * 10 ** most;
  return (value) => {
    if (typeof value === 'number' && (Math.abs(value) < surelyFits || Number.isNaN(value))) return undefined;
    if (!isFiniteNumber(value)) return issue;
    return Decimal.of(value).round(scale, 'half-away').magnitude() > most ? issue : undefined;
  };
}

const decimal: Maker = ({ args: [digits = '', scale = '0'], unsigned }) => {
  const checks: Check[] = /^\d{1,4}$/.test(digits)
    ? [precision(Number(digits), Number(scale.replace(' ', '')) || 0)]
    : [];
  if (unsigned) checks.push((value) => (Number(value) < 0 ? wrongValue('at least 0') : undefined));
  return numeric(numberType({ kind: 'float' }), ...checks);
};

function text(unsized?: number): Maker {
  return ({ args }) => {
    const [, digits = args.length === 0 ? unsized : undefined, unit] =
      /^(\d+)(?: (BYTE|OCTETS|CHAR|CODEUNITS\d+))?$/i.exec(args[0] ?? '') ?? [];
    if (digits === undefined) return { datatype: STRING, isText: true };
    const bytes = { unit: 'byte', of: (value: Value) => Buffer.byteLength(value as string) };
    const check = sized('maxLength', Number(digits), /^[bo]/i.test(unit ?? '') ? bytes : undefined);
    // Spaces past the length are cut off without complaint.
    return {
      datatype: STRING,
      isText: true,
      checks: [(value, cell) => check(value, cell) && check(cell.trimEnd(), cell)],
    };
  };
}

export function enumeration(labels: readonly string[], ignoreCase: boolean): Datatype {
  const fold = (label: string): string => (ignoreCase ? label.toLowerCase() : label);
  const known = new Set(labels.map(fold));
  return textType(either(labels.map(quote)), (cell) => known.has(fold(cell)));
}

const set: Maker = ({ args }) => {
  const member = enumeration(args, true);
  const fits = (items: readonly unknown[]): boolean =>
    items.every((item) => typeof item === 'string' && member.read(item) !== undefined);
  const read = (cell: string): string | undefined => (cell === '' || fits(cell.split(',')) ? cell : undefined);
  return {
    isText: true,
    datatype: {
      expected: `a list of ${member.expected}, with commas`,
      read,
      accept: (data) => (isList(data) && fits(data) ? data.join() : undefined),
    },
  };
};

const address = textType('an IP address', (cell) =>
  [isIpv4, isIpv6].some((test) => test(cell.replace(/\/\d{1,3}$/, ''))),
);

const FAMILIES: readonly [names: string, Maker][] = [
  ['TINYINT', integer(8)],
  ['SMALLINT,INT2,SMALLSERIAL,SERIAL2', integer(16)],
  ['MEDIUMINT', integer(24)],
  ['INT,INTEGER,INT4,SERIAL4', integer(32)],
  ['SERIAL', (type, dialect) => integer(dialect === 'MySQL' ? 64 : 32)(type, dialect)],
  ['BIGINT,INT8,BIGSERIAL,SERIAL8,UNSIGNED BIG INT', integer(64)],
  ['YEAR', () => ranged({ min: 0n, max: 2155n })],
  ['DECIMAL,DEC,NUMERIC,NUMBER', decimal],
  [
    'REAL,FLOAT,FLOAT4,FLOAT8,DOUBLE,DOUBLE PRECISION,BINARY_FLOAT,BINARY_DOUBLE,DECFLOAT',
    (type, dialect) => decimal({ ...type, args: [] }, dialect),
  ],
  [
    'MONEY,SMALLMONEY',
    () => {
      const amount = numberType({ kind: 'decimal', groupChar: ',' });
      return numeric({ ...amount, read: (cell) => amount.read(cell.replace(/\p{Sc}/u, '')) });
    },
  ],
  ['BOOLEAN,BOOL', () => numeric(BOOLEAN)],
  ['BIT', ({ args }) => ((args[0] ?? '1') === '1' ? numeric(BOOLEAN) : { datatype: ANYTHING })],
  [
    'CHAR,CHARACTER,NCHAR,NATIONAL CHAR,NATIONAL CHARACTER,GRAPHIC',
    (type, dialect) => text(dialect === 'SQLite' ? undefined : 1)(type, dialect),
  ],
  [
    'VARCHAR,VARCHAR2,NVARCHAR,NVARCHAR2,CHARACTER VARYING,CHAR VARYING,NCHAR VARYING,NATIONAL CHARACTER VARYING,NATIONAL VARCHAR,VARYING CHARACTER,VARGRAPHIC,BPCHAR',
    text(),
  ],
  [
    'TEXT,NTEXT,TINYTEXT,MEDIUMTEXT,LONGTEXT,CITEXT,CLOB,NCLOB,DBCLOB,LONG,LONG VARCHAR,CHARACTER LARGE OBJECT,NAME,SYSNAME,TSVECTOR',
    () => ({ datatype: STRING, isText: true }),
  ],
  [
    'BLOB,TINYBLOB,MEDIUMBLOB,LONGBLOB,BYTEA,BINARY,VARBINARY,IMAGE,RAW,LONG RAW,BINARY LARGE OBJECT,ANY,SQL_VARIANT,',
    () => ({ datatype: ANYTHING, isText: true }),
  ],
  ['DATE', plain(SQL_DATE)],
  ['TIME,TIMETZ', plain(SQL_TIME)],
  ['DATETIME,DATETIME2,SMALLDATETIME,DATETIMEOFFSET,TIMESTAMPTZ', plain(SQL_TIMESTAMP)],
  [
    'TIMESTAMP',
    (_, dialect) => (dialect === 'SQL Server' ? { datatype: ANYTHING, defaulted: true } : { datatype: SQL_TIMESTAMP }),
  ],
  ['ROWVERSION', () => ({ datatype: ANYTHING, defaulted: true })],
  [
    'UUID,UNIQUEIDENTIFIER',
    plain({
      expected: 'a UUID',
      read: (cell) => /^[\da-f]{32}$/.exec(cell.toLowerCase().replace(/^\{|-|\}$/g, ''))?.[0],
    }),
  ],
  ['JSON,JSONB', plain(JSON_TEXT)],
  ['INET,CIDR', plain(address)],
  ['ENUM', ({ args }) => ({ datatype: enumeration(args, true), isText: true })],
  ['SET', set],
];
const MAKERS = new Map(FAMILIES.flatMap(([names, make]) => names.split(',').map((name) => [name, make] as const)));

export function isBuiltIn(name: string): boolean {
  return name !== '' && name !== 'NAME' && MAKERS.has(name);
}

export function builtInType(type: TypeName, dialect: Dialect): SqlType {
  return (
    MAKERS.get(type.name)?.(type, dialect) ?? {
      datatype: unknownType(`The type ${quote(type.name.toLowerCase())} is not supported.`),
    }
  );
}
