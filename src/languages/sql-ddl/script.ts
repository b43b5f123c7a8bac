import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { alterTable, dropConstraint, renameTable } from './alter.js';
import { Catalog, columnNamed, newTable, type TableDefinition } from './catalog.js';
import type { Cursor } from './cursor.js';
import type { Dialect } from './dialects.js';
import { readColumn, readConstraint, readKeyColumns, readOptions, readType } from './elements.js';
import { statementsOf } from './statements.js';
import { SqlError } from './tokens.js';

const MODIFIERS = [
  'OR REPLACE',
  'GLOBAL',
  'LOCAL',
  'PRIVATE',
  'TEMP',
  'TEMPORARY',
  'UNLOGGED',
  'FOREIGN',
  'EXTERNAL',
  'VIRTUAL',
  'EDITIONABLE',
  'NONEDITIONABLE',
];

function copyColumns(cursor: Cursor, table: TableDefinition, catalog: Catalog, withKeys: boolean): void {
  const parts = cursor.qualifiedName("a table's name");
  const parent = catalog.find(parts);
  if (!parent || parent.unknown)
    table.unknown = `takes its columns from ${quote(parts.join('.'))}, which the script does not define`;
  const inherited = (parent?.columns ?? []).filter(({ name }) => !columnNamed(table, name));
  table.columns.unshift(...inherited.map((column) => ({ ...column })));
  table.constraints.push(
    ...(parent?.constraints ?? []).filter(({ kind }) => withKeys || kind === 'check').map((each) => ({ ...each })),
  );
}

function readElements(group: Cursor, table: TableDefinition, catalog: Catalog): void {
  const items = group.list();
  // SQL Server allows a last comma.
  if (catalog.dialect === 'SQL Server' && items.at(-1)?.isDone) items.pop();
  for (const item of items) {
    const { line } = item;
    if (item.isDone) catalog.faults.push({ message: 'A comma has no column or constraint after it.', line });
    else if (item.take('LIKE'))
      copyColumns(
        item,
        table,
        catalog,
        item.tokens.some(({ key }) => key === 'ALL' || key === 'INDEXES'),
      );
    else if (!readConstraint(item, table)) {
      const column = readColumn(item, table);
      if (table.columns.some(({ name }) => name === column.name))
        throw new SqlError(`Two columns are named ${quote(column.name)}.`, line);
      table.columns.push(column);
    }
  }
}

function createTable(cursor: Cursor, table: TableDefinition, catalog: Catalog): void {
  const copy = cursor.take('PARTITION OF', 'LIKE');
  if (copy) return copyColumns(cursor, table, catalog, true);
  const hasColumns = cursor.key() === '(';
  if (hasColumns) readElements(cursor.group(), table, catalog);
  while (!cursor.isDone) {
    if (cursor.take('INHERITS'))
      for (const parent of cursor.group().list().reverse()) copyColumns(parent, table, catalog, false);
    else if (cursor.take('COMMENT =', 'COMMENT')) table.comment = cursor.next()?.text;
    else if (cursor.take('AS SELECT', 'AS WITH', 'AS (', 'AS TABLE', 'SELECT'))
      return void (table.unknown = 'is made from a query');
    else if (!hasColumns && cursor.take('USING', 'OF'))
      return void (table.unknown = 'takes its columns from a type or a module');
    else if (cursor.key() === ')') cursor.fail('This parenthesis closes nothing.');
    else cursor.skip();
  }
  if (!hasColumns) throw new SqlError('Expected the columns of the table, in parentheses.', table.line);
}

function createType(cursor: Cursor, catalog: Catalog, isDomain: boolean): void {
  const name = cursor.qualifiedName().at(-1)!.toUpperCase();
  if (cursor.take('AS ENUM'))
    return void catalog.types.set(name, {
      labels: cursor
        .group()
        .list()
        .flatMap((label) => label.next()?.text ?? []),
    });
  const isAlias = cursor.take('AS', 'FROM') === 'FROM' || isDomain;
  if (!isAlias) return;
  const holder = newTable([name], cursor.line);
  const base = { name: 'VALUE', type: readType(cursor), notNull: false, defaulted: false, generated: false };
  readOptions(cursor, base, holder);
  catalog.types.set(name, { base, constraints: holder.constraints });
}

function createUniqueIndex(cursor: Cursor, catalog: Catalog): void {
  const { line } = cursor;
  while (!cursor.isDone && cursor.key() !== 'ON') cursor.next();
  const name = cursor.peek(-1)?.text;
  cursor.take('ON ONLY', 'ON');
  const table = catalog.find(cursor.qualifiedName("a table's name"));
  while (!cursor.isDone && cursor.key() !== '(') cursor.next();
  const key = readKeyColumns(cursor.group());
  while (!cursor.isDone && cursor.key() !== 'WHERE') cursor.skip();
  const condition = cursor.take('WHERE') ? cursor.rest() : undefined;
  if (key) table?.constraints.push({ kind: 'unique', name, line, condition, ...key });
  else table?.unread.push(`The unique index on line ${line}, which is on an expression,`);
}

/** A trigger that assigns to `NEW.id` before an insert is how older databases number rows. */
function createTrigger(cursor: Cursor, catalog: Catalog): void {
  while (!cursor.isDone && !cursor.take('BEFORE INSERT')) cursor.next();
  while (!cursor.isDone && !cursor.take('ON')) cursor.next();
  const table = cursor.isDone ? undefined : catalog.find(cursor.qualifiedName());
  for (; table && !cursor.isDone; cursor.next()) {
    const isTarget = cursor.take('INTO : NEW .', 'SET NEW .') ?? (cursor.key(3) === ':=' && cursor.take('NEW .'));
    const column = isTarget ? columnNamed(table, cursor.peek()?.text ?? '') : undefined;
    if (column) column.generated = true;
  }
}

function create(cursor: Cursor, catalog: Catalog): void {
  const { line } = cursor;
  while (cursor.take(...MODIFIERS));
  if (cursor.take('TABLE')) {
    const mayExist = cursor.take('IF NOT EXISTS') !== undefined;
    const table = newTable(cursor.qualifiedName("a table's name"), line);
    if (mayExist && catalog.find(table.parts)?.parts.length === table.parts.length) return;
    createTable(cursor, table, catalog);
    catalog.add(table);
  } else if (cursor.take('DOMAIN', 'DISTINCT TYPE')) createType(cursor, catalog, true);
  else if (cursor.take('TYPE')) createType(cursor, catalog, false);
  else if (cursor.take('UNIQUE')) createUniqueIndex(cursor, catalog);
  else if (cursor.take('TRIGGER')) createTrigger(cursor, catalog);
}

function alterEnum(cursor: Cursor, catalog: Catalog): void {
  const labels = catalog.types.get(cursor.qualifiedName().at(-1)!.toUpperCase())?.labels;
  if (cursor.take('ADD VALUE IF NOT EXISTS', 'ADD VALUE')) labels?.push(cursor.name());
  else if (labels && cursor.take('RENAME VALUE')) {
    const at = labels.indexOf(cursor.name());
    if (at >= 0 && cursor.take('TO')) labels[at] = cursor.name();
  }
}

function apply(cursor: Cursor, catalog: Catalog): void {
  if (cursor.take('CREATE')) create(cursor, catalog);
  else if (cursor.take('ALTER TABLE')) alterTable(cursor, catalog);
  else if (cursor.take('ALTER TYPE')) alterEnum(cursor, catalog);
  else if (cursor.take('DROP INDEX CONCURRENTLY', 'DROP INDEX')) {
    cursor.take('IF EXISTS');
    const name = cursor.qualifiedName().at(-1)!;
    for (const table of catalog.tables) dropConstraint(table, name);
  } else if (cursor.take('DROP TABLE IF EXISTS', 'DROP TABLE', 'RENAME TABLE')) {
    for (const item of cursor.list()) {
      const table = catalog.find(item.qualifiedName("a table's name"));
      if (table && item.take('TO')) renameTable(table, item.qualifiedName(), catalog);
      else if (table) catalog.remove(table);
    }
  } else if (cursor.take('COMMENT ON TABLE')) {
    const table = catalog.find(cursor.qualifiedName());
    if (table && cursor.take('IS') && cursor.peek()?.kind === 'string') table.comment = cursor.name();
  }
}

function checkKeys(table: TableDefinition, catalog: Catalog): void {
  const names = table.columns.map(({ name }) => name);
  for (const { columns, line } of table.unknown ? [] : table.constraints) {
    const missing = columns.find((name) => !columnNamed(table, name));
    if (missing === undefined) continue;
    const message = `The table ${quote(table.parts.join('.'))} has no column ${quote(missing)} for this key.${didYouMean(missing, names)}`;
    catalog.faults.push({ message, line });
  }
}

/** Migration tools keep the way back in the same file. */
const DOWN_MIGRATION =
  /^-- ?(?:\+goose down|\+migrate down|migrate:down)\b[^]*?(?=^-- ?(?:\+goose up|\+migrate up|migrate:up)\b|(?![^]))/gim;

/** Runs a script's definitions in order. Throws SqlError. */
export function readScript(script: string, dialect: Dialect): Catalog {
  const catalog = new Catalog(dialect);
  const forwards = script.replace(/\r(?!\n)/g, '\n').replace(DOWN_MIGRATION, (part) => part.replace(/.+/g, ''));
  for (const statement of statementsOf(forwards, dialect)) apply(statement, catalog);
  for (const table of catalog.tables) checkKeys(table, catalog);
  return catalog;
}
