import type { Catalog } from './catalog.js';
import { renameColumn } from './changes.js';
import { readDefault, readGenerated, readOptions } from './columns.js';
import type { Cursor } from './cursor.js';
import type { ColumnDefinition, TableDefinition } from './model.js';
import { readType } from './type-names.js';

const SETTINGS = `STATISTICS STORAGE COMPRESSION GENERATED EXPRESSION INCREMENT START MINVALUE MAXVALUE NO CACHE CYCLE
  VISIBLE INVISIBLE INLINE OPTIONS (`.split(/\s+/);
/** These affect no row's verdict. */
const OTHER_ACTIONS = [
  ...SETTINGS.map((setting) => `SET ${setting}`),
  ...['RESET', 'RESTART', 'OPTIONS', 'COMMENT', 'DROP EXPRESSION', 'ADD MASKED', 'DROP MASKED'],
  ...['ROWGUIDCOL', 'PERSISTED', 'SPARSE', 'HIDDEN', 'NOT FOR'].flatMap((each) => [`ADD ${each}`, `DROP ${each}`]),
];

/** The actions that a domain has too. False when none stands here. */
export function alterNullOrDefault(cursor: Cursor, column: ColumnDefinition): boolean {
  if (cursor.take('SET NOT NULL')) column.notNull = true;
  else if (cursor.take('DROP NOT NULL', 'SET NULL')) column.notNull = false;
  else if (cursor.take('SET DEFAULT', 'SET WITH DEFAULT')) readDefault(cursor, column);
  else if (cursor.take('DROP DEFAULT')) dropDefault(column);
  else return false;
  cursor.expectEnd();
  return true;
}

function dropDefault(column: ColumnDefinition): void {
  column.defaultValue = undefined;
  // A serial column is an integer with a default.
  const integer = { SERIAL: 'INTEGER', BIGSERIAL: 'BIGINT', SMALLSERIAL: 'SMALLINT' }[column.type.name];
  if (integer === undefined) return;
  column.type = { ...column.type, name: integer };
  column.notNull = true;
}

function changeType(cursor: Cursor, column: ColumnDefinition, catalog: Catalog): void {
  const type = readType(cursor, catalog);
  if (type.name === '') cursor.expected('a type');
  if (column.type.name.includes('SERIAL')) Object.assign(column, { generated: 'identity', notNull: true });
  column.type = type;
  column.collation = cursor.take('COLLATE') ? cursor.localName('a collation') : undefined;
  if (!cursor.take('USING')) cursor.expectEnd();
}

/** MySQL's `MODIFY` replaces the whole definition, SQL Server's `ALTER COLUMN` all but the default, and Oracle's nothing. */
function redefine(
  cursor: Cursor,
  column: ColumnDefinition,
  table: TableDefinition,
  catalog: Catalog,
  verb: string,
): void {
  const type = readType(cursor, catalog);
  if (type.name !== '') column.type = type;
  const replaces = type.name !== '' && catalog.dialect !== 'Oracle';
  if (replaces) Object.assign(column, { notNull: false, collation: undefined });
  if (replaces && verb !== 'ALTER') Object.assign(column, { defaultValue: undefined, generated: undefined });
  readOptions(cursor, column, table, catalog);
}

/** Reads on from `ALTER COLUMN`, `MODIFY` or `CHANGE`, which is the `verb`. */
export function alterColumn(cursor: Cursor, table: TableDefinition, catalog: Catalog, verb: string): void {
  const { line } = cursor;
  const column = catalog.column(table, cursor.name('a column'), line);
  if (!column) return;
  if (verb === 'CHANGE') renameColumn(table, column, cursor.name("the column's new name"));
  if (verb !== 'ALTER') return redefine(cursor, column, table, catalog, verb);
  if (alterNullOrDefault(cursor, column) || cursor.take(...OTHER_ACTIONS)) return;
  if (cursor.take('SET DATA TYPE', 'TYPE')) changeType(cursor, column, catalog);
  else if (cursor.take('ADD GENERATED')) readGenerated(cursor, column);
  else if (cursor.take('DROP IDENTITY', 'DROP GENERATED')) column.generated = undefined;
  else if (cursor.take('RENAME TO')) renameColumn(table, column, cursor.name());
  else if (cursor.take('SET', 'DROP', 'ADD')) refuseSetting(cursor);
  else if (catalog.dialect === 'PostgreSQL' || cursor.isDone) cursor.expect('SET', 'DROP', 'TYPE');
  else redefine(cursor, column, table, catalog, verb);
}

function refuseSetting(cursor: Cursor): never {
  if (cursor.take('NOT')) cursor.expect('NULL');
  return cursor.unknown(['NOT', 'NULL', 'DEFAULT', 'DATA', 'TYPE', 'IDENTITY']);
}
