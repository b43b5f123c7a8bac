import { columnNamed, same, type Catalog, type ColumnDefinition, type TableDefinition } from './catalog.js';
import type { Cursor } from './cursor.js';
import { isBuiltIn } from './datatypes.js';
import { readColumn, readConstraint, readOptions, readType } from './elements.js';

const VERBS = ['ADD', 'DROP', 'ALTER', 'MODIFY', 'CHANGE', 'RENAME'];
const NO_COLUMN = new Set(['PARTITION', 'SUBPARTITION', 'FOREIGN', 'SYSTEM', 'PERIOD', 'VERSIONING', 'SUPPLEMENTAL']);

/** Oracle puts several columns in parentheses. */
const itemsAt = (cursor: Cursor): Cursor[] => (cursor.key() === '(' ? cursor.group().list() : [cursor]);

function add(cursor: Cursor, table: TableDefinition): void {
  const isColumn = cursor.take('COLUMN') !== undefined;
  cursor.take('IF NOT EXISTS');
  for (const item of itemsAt(cursor)) {
    if (!isColumn && (readConstraint(item, table) || NO_COLUMN.has(item.key()))) continue;
    const column = readColumn(item, table);
    if (!columnNamed(table, column.name)) table.columns.push(column);
  }
}

export function dropConstraint(table: TableDefinition, name: string): void {
  const [own] = table.parts.slice(-1);
  // PostgreSQL names the constraints that a script leaves unnamed.
  const implicit = (kind: string, columns: string[]): string =>
    kind === 'primary' ? `${own}_pkey` : `${own}_${columns.join('_')}_${kind === 'check' ? kind : 'key'}`;
  table.constraints = table.constraints.filter((each) => !same(each.name ?? implicit(each.kind, each.columns), name));
}

function drop(cursor: Cursor, table: TableDefinition): void {
  if (cursor.take('PRIMARY KEY')) table.constraints = table.constraints.filter(({ kind }) => kind !== 'primary');
  if (cursor.isDone || cursor.key(-1) === 'KEY' || NO_COLUMN.has(cursor.key())) return;
  const isConstraint = cursor.take('CONSTRAINT', 'INDEX', 'KEY', 'CHECK', 'UNIQUE') !== undefined;
  cursor.take('COLUMN');
  cursor.take('IF EXISTS');
  for (const name of itemsAt(cursor).map((item) => item.name())) {
    if (isConstraint) dropConstraint(table, name);
    else {
      table.columns = table.columns.filter((column) => !same(column.name, name));
      table.constraints = table.constraints.filter(
        ({ columns, condition }) =>
          !columns.some((each) => same(each, name)) &&
          !condition?.tokens.some(({ kind, text }) => kind !== 'string' && same(text, name)),
      );
    }
  }
}

function renameColumn(table: TableDefinition, column: ColumnDefinition, name: string): void {
  for (const each of table.constraints) each.columns = each.columns.map((old) => (same(old, column.name) ? name : old));
  for (const [first, latest] of table.renamed) if (latest === column.name) table.renamed.set(first, name);
  table.renamed.set(column.name.toLowerCase(), name);
  column.name = name;
}

/** `restates` says that a column's new type replaces its `NOT NULL` too. */
function alterColumn(cursor: Cursor, column: ColumnDefinition, table: TableDefinition, restates: boolean): void {
  const flag = cursor.take(
    'SET NOT NULL',
    'DROP NOT NULL',
    'SET DEFAULT',
    'DROP DEFAULT',
    'ADD GENERATED',
    'DROP IDENTITY',
  );
  if (flag) column[flag.endsWith('NULL') ? 'notNull' : 'defaulted'] = !flag.startsWith('DROP');
  else if (cursor.take('SET DATA TYPE', 'TYPE')) column.type = readType(cursor);
  else if (cursor.key(1) === '(' || !['SET', 'DROP', 'RESET', 'RESTART', 'ADD', 'OPTIONS'].includes(cursor.key())) {
    const type = readType(cursor);
    if (type.name !== '') column.type = type;
    if (restates) column.notNull = false;
    readOptions(cursor, column, table);
  }
}

export function renameTable(table: TableDefinition, parts: readonly string[], catalog: Catalog): void {
  catalog.remove(table);
  table.parts = [...table.parts.slice(0, -parts.length), ...parts];
  catalog.add(table);
}

function rename(cursor: Cursor, table: TableDefinition, catalog: Catalog): void {
  if (cursor.take('TO', 'AS') || !cursor.peek(1)) return renameTable(table, cursor.qualifiedName(), catalog);
  if (cursor.take('CONSTRAINT', 'INDEX', 'KEY')) return;
  cursor.take('COLUMN');
  const column = columnNamed(table, cursor.name());
  if (column && cursor.take('TO')) renameColumn(table, column, cursor.name());
}

export function alterTable(cursor: Cursor, catalog: Catalog): void {
  cursor.take('IF EXISTS');
  cursor.take('ONLY');
  const table = catalog.find(cursor.qualifiedName("a table's name"));
  if (!table) return;
  cursor.take('WITH CHECK', 'WITH NOCHECK');
  let verb: string | undefined;
  for (const action of cursor.list()) {
    // Transact-SQL gives the verb once for a list.
    const goesOn =
      verb === 'ADD' && (action.key() === 'CONSTRAINT' || isBuiltIn(action.peek(1)?.text.toUpperCase() ?? ''));
    verb = action.take(...VERBS) ?? (goesOn ? verb : undefined);
    if (verb === 'ADD') add(action, table);
    else if (verb === 'DROP') drop(action, table);
    else if (verb === 'RENAME') rename(action, table, catalog);
    else if (verb !== undefined) {
      action.take('COLUMN');
      for (const item of itemsAt(action)) {
        const column = columnNamed(table, item.name());
        if (column && verb === 'CHANGE') renameColumn(table, column, item.name());
        if (column) alterColumn(item, column, table, catalog.dialect !== 'Oracle');
      }
    }
  }
}
