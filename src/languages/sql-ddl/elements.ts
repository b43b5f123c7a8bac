// What stands between the commas of CREATE TABLE: columns and constraints.
import { quote } from '../../util/words.js';
import { columnNamed, type ColumnDefinition, type Constraint, type TableDefinition, type TypeName } from './catalog.js';
import type { Cursor } from './cursor.js';
import { isBuiltIn } from './datatypes.js';

const AFTER_TYPE = new Set(
  'NOT NULL PRIMARY UNIQUE DEFAULT CHECK REFERENCES CONSTRAINT GENERATED AS COLLATE'.split(' '),
);
const MORE_TYPE = ['PRECISION', 'VARYING', 'CHARACTER', 'CHAR', 'RAW', 'LARGE OBJECT', 'VARCHAR', 'BIG INT'];
const UNIQUE_WORDS = ['KEY', 'INDEX', 'CLUSTERED', 'NONCLUSTERED', 'USING BTREE', 'USING HASH', 'NULLS DISTINCT'];

export function readType(cursor: Cursor): TypeName {
  if (cursor.isDone || AFTER_TYPE.has(cursor.key())) return { name: '', args: [], unsigned: false, isArray: false };
  let name = cursor.qualifiedName('a type').at(-1)!.toUpperCase();
  while (cursor.key(1) !== 'SET' && MORE_TYPE.some((words) => words.startsWith(cursor.key() || '?'))) {
    const more = cursor.take(...MORE_TYPE);
    if (more === undefined) break;
    name += ` ${more}`;
  }
  const args =
    cursor.key() === '('
      ? cursor
          .group()
          .list()
          .map(({ tokens }) => tokens.map(({ text }) => text).join(' '))
      : [];
  cursor.take('WITH TIME ZONE', 'WITHOUT TIME ZONE', 'WITH LOCAL TIME ZONE', 'SIGNED');
  if (cursor.take('FOR BIT DATA')) name = 'BLOB';
  const unsigned = cursor.take('UNSIGNED', 'ZEROFILL') !== undefined;
  let isArray = cursor.take('ARRAY') !== undefined;
  for (; cursor.take('['); isArray = true) while (!cursor.isDone && !cursor.take(']')) cursor.next();
  return { name, args, unsigned, isArray };
}

/** The columns of a key. Undefined when one is an expression, other than a change of letter case. */
export function readKeyColumns(group: Cursor): Pick<Constraint, 'columns' | 'ignoreCase'> | undefined {
  const columns: string[] = [];
  const items = group.list();
  let ignoreCase = false;
  for (const item of items) {
    const tokens = item.tokens.filter(
      ({ key }, at) => !'()'.includes(key || '?') && key !== '::' && item.tokens[at - 1]?.key !== '::',
    );
    const folds = item.key(1) === '(' && ['LOWER', 'UPPER'].includes(item.key());
    const [column, after] = tokens.slice(Number(folds));
    const isPlain = !after || (!folds && (after.kind === 'number' || (after.kind === 'word' && item.key(1) !== '(')));
    if (!column || column.kind === 'mark' || !isPlain) return undefined;
    columns.push(column.text);
    ignoreCase ||= folds && items.length === 1;
  }
  return { columns, ignoreCase };
}

function readKey(cursor: Cursor, table: TableDefinition, head: Pick<Constraint, 'kind' | 'name' | 'line'>): void {
  let { name } = head;
  let nullsEqual = false;
  while (!cursor.isDone && cursor.key() !== '(') {
    if (cursor.take('NULLS NOT DISTINCT')) nullsEqual = true;
    else if (cursor.take('USING INDEX')) return;
    else if (!cursor.take(...UNIQUE_WORDS)) name = cursor.name('the columns of the key');
  }
  const key = readKeyColumns(cursor.group());
  if (key) table.constraints.push({ ...head, ...key, name, nullsEqual });
  else table.unread.push(`The key on line ${head.line}, which is on an expression,`);
}

function readCheck(cursor: Cursor, table: TableDefinition, name: string | undefined, line: number): void {
  cursor.take('NOT FOR REPLICATION');
  const condition = cursor.group();
  if (!cursor.take('NOT ENFORCED', 'DISABLE'))
    table.constraints.push({ kind: 'check', name, line, columns: [], condition });
}

/** `KEY` and `INDEX` also name columns, in the dialects that have no such clause. */
function isIndex(cursor: Cursor): boolean {
  if (['FULLTEXT', 'SPATIAL'].includes(cursor.key()) && ['KEY', 'INDEX'].includes(cursor.key(1))) return true;
  if (!['KEY', 'INDEX', 'FULLTEXT', 'SPATIAL'].includes(cursor.key())) return false;
  if (cursor.key(1) === '(') return true;
  const opens = cursor.key(2) === '(' && cursor.peek(3)?.kind !== 'number';
  return (
    !isBuiltIn(cursor.key(1)) && (opens || ['USING', 'CLUSTERED', 'NONCLUSTERED', 'UNIQUE'].includes(cursor.key(2)))
  );
}

/** Reads a table's constraint, if one stands here. */
export function readConstraint(cursor: Cursor, table: TableDefinition): boolean {
  const { line } = cursor;
  const isNamed = cursor.take('CONSTRAINT') !== undefined;
  const name =
    isNamed && !['PRIMARY', 'UNIQUE', 'FOREIGN', 'CHECK'].includes(cursor.key())
      ? cursor.qualifiedName().at(-1)
      : undefined;
  if (cursor.take('PRIMARY KEY')) readKey(cursor, table, { kind: 'primary', name, line });
  else if (cursor.take('UNIQUE')) readKey(cursor, table, { kind: 'unique', name, line });
  else if (cursor.take('CHECK')) readCheck(cursor, table, name, line);
  else if (cursor.take('EXCLUDE USING', 'EXCLUDE (')) table.unread.push(`The exclusion constraint on line ${line}`);
  else if (cursor.take('DEFAULT', 'NOT NULL')) {
    const isDefault = cursor.key(-1) === 'DEFAULT';
    while (isDefault && !cursor.isDone && !cursor.take('FOR')) cursor.skip();
    const column = columnNamed(table, cursor.name('a column'));
    if (column) column[isDefault ? 'defaulted' : 'notNull'] = true;
  } else
    return isNamed || isIndex(cursor) || cursor.take('FOREIGN KEY', 'PERIOD FOR', 'SUPPLEMENTAL LOG') !== undefined;
  return true;
}

/** What follows a column's type. Anything that has no say in a row's verdict is passed over. */
export function readOptions(cursor: Cursor, column: ColumnDefinition, table: TableDefinition): void {
  let name: string | undefined;
  while (!cursor.isDone) {
    const { line } = cursor;
    const columns = [column.name];
    if (cursor.take('CONSTRAINT')) name = cursor.name();
    else if (cursor.take('NOT NULL')) column.notNull = true;
    else if (cursor.take('NULL')) column.notNull = false;
    else if (cursor.take('PRIMARY KEY')) table.constraints.push({ kind: 'primary', name, line, columns });
    else if (cursor.take('UNIQUE')) table.constraints.push({ kind: 'unique', name, line, columns });
    else if (cursor.take('CHECK')) readCheck(cursor, table, name, line);
    else if (cursor.take('AUTO_INCREMENT', 'AUTOINCREMENT', 'DEFAULT ON NULL')) column.generated = true;
    else if (cursor.take('DEFAULT')) column.defaulted = cursor.take('NULL') === undefined;
    else if (cursor.take('IDENTITY', 'GENERATED', 'AS')) column.defaulted = true;
    else if (cursor.take('REFERENCES', 'COLLATE', 'CHARACTER SET', '::')) cursor.qualifiedName();
    else if (cursor.peek()!.startsLine && isBuiltIn(cursor.key(1)) && !KNOWN_OPTIONS.has(cursor.key())) {
      cursor.fail(`Expected a comma after the column ${quote(column.name)}.`);
    } else if (!cursor.take('SET NULL', 'SET DEFAULT', 'ON NULL')) cursor.skip();
  }
}

const KNOWN_OPTIONS = new Set([
  'WITH',
  'WITHOUT',
  'AT',
  'CURRENT',
  'SUB_TYPE',
  'COMMENT',
  'FOR',
  'ON',
  'USING',
  'FORMAT',
  'CHARSET',
]);

export function readColumn(cursor: Cursor, table: TableDefinition): ColumnDefinition {
  const name = cursor.name('a column or a constraint');
  const column = { name, type: readType(cursor), notNull: false, defaulted: false, generated: false };
  readOptions(cursor, column, table);
  return column;
}
