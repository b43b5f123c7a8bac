import { quote } from '../../util/words.js';
import type { Catalog } from './catalog.js';
import type { Cursor } from './cursor.js';
import type { TypeName } from './model.js';

/** What may follow a column's name when it has no type. */
const AFTER_TYPE = new Set(
  'NOT NULL PRIMARY UNIQUE DEFAULT CHECK REFERENCES CONSTRAINT GENERATED AS COLLATE'.split(' '),
);
/** The words that may follow the first of a type's name. */
const MORE_WORDS = ['PRECISION', 'VARYING', 'CHARACTER', 'CHAR', 'RAW', 'LARGE OBJECT', 'VARCHAR', 'BIG INT'];
const ZONES = ['WITH TIME ZONE', 'WITHOUT TIME ZONE', 'WITH LOCAL TIME ZONE'];
export const INTERVAL_FIELDS = ['YEAR', 'MONTH', 'DAY', 'HOUR', 'MINUTE', 'SECOND', 'TO'];
const SIZED_TYPES = /CHAR|^(?:NUMERIC|DECIMAL|DEC|NUMBER|TEXT)$/;
/** A length, a precision or a scale. Oracle has `*`, and Db2 has units. */
const SIZE = /^(?:(?:- )?\d+(?: ?[KMG])?(?: (?:BYTE|CHAR|OCTETS|CODEUNITS\d+))?|MAX|\*)$/i;
const NO_TYPE: TypeName = { name: '', parts: [], args: [], unsigned: false, isArray: false };

function readArguments(cursor: Cursor, name: string): string[] {
  if (cursor.key() !== '(') return [];
  const group = cursor.group();
  const args = group.list().map(({ tokens }) => tokens.map(({ text }) => text).join(' '));
  if (!SIZED_TYPES.test(name)) return args;
  const most = name.includes('CHAR') ? 1 : 2;
  if (args.length === 0 || args.length > most || !args.every((arg) => SIZE.test(arg))) {
    group.fail({ expected: `the size of the type ${quote(name.toLowerCase())} in parentheses` });
  }
  return args;
}

function readDimensions(cursor: Cursor): boolean {
  let isArray = cursor.take('ARRAY') !== undefined;
  while (cursor.take('[')) {
    if (cursor.peek()?.kind === 'number') cursor.next();
    cursor.expect(']');
    isArray = true;
  }
  return isArray;
}

/** The `<data type>` of ISO/IEC 9075-2, with each database's additions. */
export function readType(cursor: Cursor, catalog?: Catalog): TypeName {
  if (cursor.isDone || AFTER_TYPE.has(cursor.key())) return NO_TYPE;
  const parts = cursor.qualifiedName('a type');
  const words = parts.slice(-1);
  while (!cursor.sees('CHARACTER SET') && !cursor.sees('CHAR SET')) {
    const more = cursor.take(...MORE_WORDS);
    if (more === undefined) break;
    words.push(more);
  }
  let name = words.join(' ').toUpperCase();
  const args = readArguments(cursor, name);
  while (name === 'INTERVAL' && cursor.take(...INTERVAL_FIELDS)) readArguments(cursor, name);
  // Firebird's BLOB has a subtype, and scripts for SQLite copy it.
  if (cursor.take('SUB_TYPE')) cursor.next();
  cursor.take(...ZONES, 'SIGNED');
  if (cursor.take('FOR BIT DATA')) name = 'BLOB';
  const unsigned = cursor.take('UNSIGNED', 'ZEROFILL') !== undefined;
  const isArray = readDimensions(cursor);
  return { name, parts, args, unsigned, isArray, user: catalog?.type(parts) };
}
