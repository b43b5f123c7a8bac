// The `<table definition>` of ISO/IEC 9075-2, and unique indexes.
import { quote } from '../../util/words.js';
import type { Catalog } from './catalog.js';
import { readTableCollation } from './collations.js';
import { readColumn } from './columns.js';
import { hasName } from './constraint-names.js';
import { readKeyParts, readTableConstraint } from './constraints.js';
import type { Cursor } from './cursor.js';
import { SqlError } from './errors.js';
import { columnNamed, newTable, type Constraint, type TableDefinition } from './model.js';
import { settleConstraints } from './settle.js';
import { skipStorageSetting } from './storage.js';

/** What a table takes from another, besides its columns and their NOT NULL. */
interface Copied {
  readonly defaults: boolean;
  readonly checks: boolean;
  readonly keys: boolean;
}

const EVERYTHING: Copied = { defaults: true, checks: true, keys: true };
/** PostgreSQL manual, "Inheritance": keys are not inherited. */
const INHERITED: Copied = { defaults: true, checks: true, keys: false };
const FROM_QUERY = ['AS SELECT', 'AS WITH', 'AS (', 'AS TABLE', 'AS VALUES', 'AS EXECUTE', 'SELECT', 'CLONE'];
/** After the columns, these show a rule that we would miss, or a statement without its `;`. */
const OUT_OF_PLACE = ['CHECK', 'UNIQUE', 'CONSTRAINT', 'PRIMARY KEY', 'NOT NULL', 'ALTER', 'CREATE'];
const TABLE_KEYWORDS = ['INHERITS', 'COLLATE', 'CHARSET', 'DEFAULT', 'ENGINE', 'WITHOUT', 'ROWID', 'STRICT'];

export function copyOf(constraint: Constraint): Constraint {
  return { ...constraint, uses: new Map(constraint.uses) };
}

function copyFrom(cursor: Cursor, table: TableDefinition, catalog: Catalog, what: Copied): TableDefinition | undefined {
  const parts = cursor.qualifiedName("a table's name");
  const parent = catalog.table(parts);
  if (!parent || parent.unknown) {
    table.unknown = `takes its columns from ${quote(parts.join('.'))}, which the script does not define`;
    return undefined;
  }
  for (const column of parent.columns) {
    const own = columnNamed(table, column.name);
    if (own) own.notNull ||= column.notNull;
    if (own && what.defaults) own.defaultValue ??= column.defaultValue;
  }
  const inherited = parent.columns.filter(({ name }) => !columnNamed(table, name));
  const withoutDefault = what.defaults ? {} : { defaultValue: undefined, generated: undefined };
  table.columns.unshift(...inherited.map((column) => ({ ...column, ...withoutDefault })));
  const isCopied = ({ kind, isLocal }: Constraint): boolean => (kind === 'check' ? what.checks && !isLocal : what.keys);
  table.constraints.push(...parent.constraints.filter(isCopied).map(copyOf));
  table.unread.push(...parent.unread);
  table.collation ??= parent.collation;
  return parent;
}

/** PostgreSQL's `LIKE` copies only what `INCLUDING` names. MySQL's copies everything. */
function copiedByLike(cursor: Cursor, catalog: Catalog): Copied {
  if (catalog.dialect === 'MySQL') return EVERYTHING;
  const includes = (option: string): boolean => {
    const last = cursor.tokens.findLastIndex(({ key }) => key === option || key === 'ALL');
    return cursor.tokens[last - 1]?.key === 'INCLUDING';
  };
  return { defaults: includes('DEFAULTS'), checks: includes('CONSTRAINTS'), keys: includes('INDEXES') };
}

function readElement(item: Cursor, table: TableDefinition, catalog: Catalog): void {
  if (item.isDone) item.fail({ message: 'A comma has no column or constraint after it.' });
  if (item.take('LIKE')) {
    copyFrom(item, table, catalog, copiedByLike(item, catalog));
  } else if (!readTableConstraint(item, table, catalog)) {
    const name = item.peek()?.text;
    if (table.columns.some((column) => column.name === name)) {
      throw new SqlError(`Two columns are named ${quote(name ?? '')}.`, item.line);
    }
    readColumn(item, table, catalog);
  }
}

function readElements(group: Cursor, table: TableDefinition, catalog: Catalog): void {
  const items = group.list();
  // SQL Server allows a last comma.
  if (catalog.dialect === 'SQL Server' && items.at(-1)?.isDone) items.pop();
  for (const item of items) catalog.attempt(table, () => readElement(item, table, catalog));
}

function readTableOption(cursor: Cursor, table: TableDefinition, catalog: Catalog): void {
  if (cursor.take('INHERITS')) {
    for (const name of cursor.group().list().reverse()) {
      copyFrom(name, table, catalog, INHERITED)?.children.push({ table, isPartition: false });
    }
  } else if (cursor.take('COMMENT =', 'COMMENT')) {
    table.comment = cursor.next()?.text;
  } else if (cursor.take(...FROM_QUERY)) {
    table.unknown = 'is made from a query';
  } else if (cursor.take('WITHOUT ROWID')) {
    table.isWithoutRowId = true;
  } else if (cursor.sees('PARTITION BY')) {
    cursor.next();
    table.unapplied.add('the bounds of partitions');
  } else if (cursor.key() === ')') {
    throw new SqlError('This parenthesis closes nothing.', cursor.line);
  } else if (OUT_OF_PLACE.some((phrase) => cursor.sees(phrase))) {
    cursor.unknown(['ALTER', 'CREATE']);
  } else if (!cursor.take(',') && !readTableCollation(cursor, table) && !skipStorageSetting(cursor)) {
    cursor.unknown(TABLE_KEYWORDS);
  }
}

function readPartition(cursor: Cursor, table: TableDefinition, catalog: Catalog): void {
  copyFrom(cursor, table, catalog, EVERYTHING)?.children.push({ table, isPartition: true });
  table.unapplied.add('the bounds of partitions');
  if (cursor.key() !== '(') return;
  for (const item of cursor.group().list()) {
    catalog.attempt(table, () => readTableConstraint(item, table, catalog) || item.unknown([]));
  }
}

function readContent(cursor: Cursor, table: TableDefinition, catalog: Catalog): void {
  if (cursor.take('PARTITION OF')) return readPartition(cursor, table, catalog);
  if (cursor.take('LIKE')) return void copyFrom(cursor, table, catalog, EVERYTHING);
  const hasColumns = cursor.key() === '(';
  if (hasColumns) readElements(cursor.group(), table, catalog);
  else if (cursor.take('USING', 'OF')) table.unknown = 'takes its columns from a type or a module';
  catalog.attempt(table, () => {
    while (!cursor.isDone && !table.unknown) readTableOption(cursor, table, catalog);
  });
  if (!hasColumns && !table.unknown)
    throw new SqlError('Expected the columns of the table, in parentheses.', table.line);
}

/** Reads on from `CREATE TABLE`. */
export function createTable(cursor: Cursor, catalog: Catalog, line: number): void {
  const mayExist = cursor.take('IF NOT EXISTS') !== undefined;
  const table = newTable(catalog.qualified(cursor.qualifiedName("a table's name")), line);
  if (mayExist && catalog.table(table.parts)?.parts.length === table.parts.length) return;
  readContent(cursor, table, catalog);
  settleConstraints(table, catalog);
  catalog.tables.add(table);
}

function readIndexRules(cursor: Cursor, line: number, name: string | undefined): Constraint {
  if (cursor.take('USING')) cursor.name('an index method');
  const parts = readKeyParts(cursor);
  let nullsEqual = false;
  while (!cursor.isDone && !cursor.sees('WHERE')) {
    if (cursor.take('NULLS NOT DISTINCT')) nullsEqual = true;
    else if (OUT_OF_PLACE.some((phrase) => cursor.sees(phrase))) cursor.unknown(OUT_OF_PLACE);
    else if (!skipStorageSetting(cursor)) cursor.unknown(['WHERE', 'DISTINCT']);
  }
  // SQL Server puts the index's settings after its condition.
  const condition = cursor.take('WHERE') ? cursor.capture(() => cursor.skipTo('WITH (', 'ON')) : undefined;
  return { kind: 'unique', isIndex: true, name, line, parts, condition, nullsEqual };
}

/** Reads on from `CREATE UNIQUE`. */
export function createUniqueIndex(cursor: Cursor, catalog: Catalog, line: number): void {
  cursor.take('CLUSTERED', 'NONCLUSTERED', 'WHERE NOT NULL', 'NULL_FILTERED');
  cursor.expect('INDEX');
  cursor.take('CONCURRENTLY');
  const mayExist = cursor.take('IF NOT EXISTS') !== undefined || catalog.isGuarded;
  const name = cursor.sees('ON') ? undefined : cursor.localName("an index's name");
  cursor.take('USING BTREE', 'USING HASH');
  cursor.expect('ON');
  cursor.take('ONLY');
  const parts = cursor.qualifiedName("a table's name");
  const table = catalog.table(parts);
  if (!table) return catalog.mention(parts, line, 'constrains');
  catalog.attempt(table, () => {
    const index = readIndexRules(cursor, line, name);
    if (mayExist && name !== undefined && table.constraints.some((each) => hasName(each, name))) return;
    table.constraints.push(index);
    settleConstraints(table, catalog);
    for (const child of table.children) {
      if (child.isPartition) child.table.constraints.push(copyOf(index));
    }
  });
}
