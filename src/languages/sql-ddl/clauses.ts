// The clauses that may follow a column or a constraint, and that don't affect any row's verdict.
import type { Cursor } from './cursor.js';
import { INTERVAL_FIELDS, readType } from './type-names.js';

const phrases = (list: string): string[] => list.split(/,\s*/);

/** The words that start a rule. One that nearly spells any of them is a mistake, and not some database's own syntax. */
export const RULE_WORDS = phrases(
  'NOT, NULL, PRIMARY, KEY, UNIQUE, CHECK, DEFAULT, REFERENCES, CONSTRAINT, FOREIGN, COLLATE, GENERATED, UNSIGNED',
);
const RULE_STARTS = phrases('NOT NULL, NULL, PRIMARY KEY, UNIQUE, CHECK, REFERENCES, CONSTRAINT, FOREIGN KEY, DISABLE');

const ALONE = phrases(`ENABLE, VALIDATE, NOVALIDATE, RELY, NORELY, ENFORCED, TRUSTED, NOT VALID, DEFERRABLE,
  NOT DEFERRABLE, INITIALLY DEFERRED, INITIALLY IMMEDIATE, ENABLE QUERY OPTIMIZATION, QUERY OPTIMIZATION, ASC, DESC,
  CLUSTERED, NONCLUSTERED, HASH, NOT FOR REPLICATION, ROWGUIDCOL, SPARSE, FILESTREAM, WITH VALUES, PERSISTED, PERSISTENT,
  STORED, VIRTUAL, VISIBLE, INVISIBLE, NOT VISIBLE, HIDDEN, IMPLICITLY HIDDEN, NOT HIDDEN, FIRST, SORT, ZEROFILL, ASCII,
  UNICODE, LOGGED, NOT LOGGED, COMPACT, NOT COMPACT, COMPRESSED, COMPRESS SYSTEM DEFAULT, FOR SBCS DATA, FOR MIXED DATA,
  WITH SYSTEM VERSIONING, WITHOUT SYSTEM VERSIONING, USING BTREE, USING HASH, DISTKEY, SORTKEY, NOORDER, ORDER`);
const BEFORE_A_VALUE = phrases(`COMMENT, AFTER, STORAGE, COLUMN_FORMAT, COMPRESSION, SRID, ENCODE, CCSID, INLINE LENGTH,
  TABLESPACE, KEY_BLOCK_SIZE, ENGINE_ATTRIBUTE, WITH FILLFACTOR, WITH PARSER, FOR COLUMN, START, INCREMENT`);
const BEFORE_A_GROUP = phrases('MASKED WITH, ENCRYPTED WITH, WITH, INCLUDE, OPTIONS');
/** Oracle's and Db2's, which go on with settings of their own. */
const OPEN_ENDED = phrases('USING INDEX, ENCRYPT, EXCEPTIONS INTO');
const OPERATOR = /^(?:[-+*/%^&|<>=]|\|\||[<>!]=|<>)$/;

/** Skips a database's own settings, up to the next rule. */
export function skipToRule(cursor: Cursor): void {
  cursor.skipTo(...RULE_STARTS);
}

/** Skips one clause, if a known one stands here. */
export function skipClause(cursor: Cursor): boolean {
  if (cursor.take(...ALONE)) return true;
  if (cursor.take(...BEFORE_A_VALUE)) {
    cursor.take('=');
    if (!cursor.take('DEFAULT')) skipValue(cursor);
  } else if (BEFORE_A_GROUP.some((phrase) => cursor.sees(`${phrase} (`))) {
    cursor.take(...BEFORE_A_GROUP);
    cursor.group();
  } else if (cursor.take(...OPEN_ENDED)) {
    skipToRule(cursor);
  } else if (cursor.take('ON UPDATE')) {
    skipExpression(cursor);
  } else if (cursor.take('ON')) {
    // SQL Server's filegroup or partition scheme.
    if (!cursor.take('PRIMARY')) skipOperand(cursor);
  } else {
    return false;
  }
  return true;
}

function skipValue(cursor: Cursor): void {
  if (cursor.peek()?.kind === 'number') cursor.next();
  else cursor.name('a value');
}

function skipBetween(cursor: Cursor, opener: string, closer: string): void {
  let depth = 0;
  do {
    if (cursor.isDone) cursor.expect(closer);
    if (cursor.key() === opener) depth++;
    if (cursor.key() === closer) depth--;
    cursor.skip();
  } while (depth > 0);
}

/** A constant, a name, a call or something in parentheses. */
function skipOperand(cursor: Cursor): void {
  if (cursor.key() === 'CASE') return skipBetween(cursor, 'CASE', 'END');
  if (cursor.key() === '(' || cursor.key() === 'NULL' || cursor.peek()?.kind === 'number') return cursor.skip();
  const isInterval = cursor.key() === 'INTERVAL';
  // Db2 writes CURRENT TIMESTAMP as two words.
  cursor.take('NEXT VALUE FOR', 'CURRENT');
  cursor.qualifiedName('a value');
  cursor.take('WITH TIME ZONE', 'WITHOUT TIME ZONE');
  // A type or a character set may stand before a string.
  if (cursor.key() === '(' || cursor.peek()?.kind === 'string') cursor.skip();
  while (isInterval && cursor.take(...INTERVAL_FIELDS)) continue;
}

/** An expression as `DEFAULT` takes it: without `AND`, `NOT` or `IS` outside parentheses. */
export function skipExpression(cursor: Cursor): void {
  for (;;) {
    while (cursor.take('-', '+', '~')) continue;
    skipOperand(cursor);
    while (cursor.key() === '[') skipBetween(cursor, '[', ']');
    while (cursor.take('::')) {
      if (readType(cursor).name === '') cursor.expected('a type');
    }
    if (cursor.take('AT TIME ZONE')) continue;
    if (!OPERATOR.test(cursor.key())) return;
    // The lexer splits operators such as `->>`.
    while (OPERATOR.test(cursor.key())) cursor.next();
  }
}
