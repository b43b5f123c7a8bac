// `CREATE`, `ALTER`, `DROP` and `RENAME`, by the kind of their object.
import { alterTable } from './alter.js';
import type { Catalog } from './catalog.js';
import { constraintNamed, dropConstraint, renameColumn } from './changes.js';
import { createCollation, readTableCollation } from './collations.js';
import { createTable, createUniqueIndex } from './create-table.js';
import { misspeltKeyword, type Cursor } from './cursor.js';
import { isSameName, type TableDefinition } from './model.js';
import { addsRule } from './statements.js';
import { createFunction, createTrigger, dropTrigger } from './triggers.js';
import { alterType, createType } from './user-types.js';

const MODIFIERS = [
  ...['OR REPLACE', 'OR ALTER', 'GLOBAL', 'LOCAL', 'PRIVATE', 'TEMP', 'TEMPORARY', 'UNLOGGED', 'FOREIGN', 'EXTERNAL'],
  ...['VIRTUAL', 'TRANSIENT', 'VOLATILE', 'CACHED', 'MEMORY', 'MULTISET', 'EDITIONABLE', 'NONEDITIONABLE'],
  ...['MATERIALIZED', 'RECURSIVE', 'CLUSTERED', 'NONCLUSTERED', 'COLUMNSTORE', 'FULLTEXT', 'SPATIAL', 'BITMAP'],
  ...['PRIMARY XML', 'XML', 'IGNORE', 'ONLINE', 'PUBLIC', 'FORCE', 'NO FORCE', 'SECURE'],
];
/** The kinds of object that may hold a rule for rows. */
const RULE_HOLDERS = ['TABLE', 'UNIQUE', 'INDEX', 'TYPE', 'DOMAIN', 'TRIGGER'];
/** Common kinds that hold none, and whose names or settings may look like those of a table. */
const OTHER_KINDS = new Set(
  `SEQUENCE SCHEMA DATABASE FUNCTION PROCEDURE PROC PACKAGE POLICY RULE ROLE USER LOGIN EXTENSION AGGREGATE
  PUBLICATION STATISTICS SYNONYM TABLESPACE DEFAULT AUTHORIZATION EVENT SESSION SYSTEM STREAM`.split(/\s+/),
);
const HEAD_LENGTH = 4;

/** An unknown kind of object holds no rule, unless the statement looks like a damaged one about a table. */
function checkUnknownKind(cursor: Cursor, catalog: Catalog): void {
  const token = cursor.peek();
  const { tokens } = cursor.rest();
  if (!token || token.key === 'VIEW') return;
  if (addsRule(tokens)) cursor.unknown(RULE_HOLDERS);
  if (OTHER_KINDS.has(token.key) || token.key === 'TRIGGER') return;
  const head = tokens.slice(0, HEAD_LENGTH);
  const isAboutTable =
    misspeltKeyword(token, RULE_HOLDERS) !== undefined ||
    ['TABLE', 'UNIQUE', 'INDEX'].includes(cursor.key(1)) ||
    head.some(({ text }) => catalog.table([text]));
  if (isAboutTable) cursor.unknown(RULE_HOLDERS);
}

function skipModifiers(cursor: Cursor): void {
  while (cursor.take(...MODIFIERS)) continue;
  // MySQL's `DEFINER = user@host` and `ALGORITHM = MERGE`.
  if (cursor.key(1) === '=') cursor.skipTo('TRIGGER', 'VIEW', 'FUNCTION', 'PROCEDURE', 'EVENT');
}

function readDatabase(cursor: Cursor, catalog: Catalog): void {
  while (!cursor.isDone) {
    if (!readTableCollation(cursor, catalog)) cursor.skip();
  }
}

export function create(cursor: Cursor, catalog: Catalog): void {
  const { line } = cursor;
  skipModifiers(cursor);
  if (cursor.take('TABLE')) createTable(cursor, catalog, line);
  else if (cursor.take('UNIQUE')) createUniqueIndex(cursor, catalog, line);
  else if (cursor.take('DOMAIN', 'DISTINCT TYPE')) createType(cursor, catalog, true);
  else if (cursor.take('TYPE')) createType(cursor, catalog, false);
  else if (cursor.take('TRIGGER', 'CONSTRAINT TRIGGER')) createTrigger(cursor, catalog);
  else if (cursor.take('FUNCTION')) createFunction(cursor, catalog);
  else if (cursor.take('COLLATION')) createCollation(cursor, catalog.collations);
  else if (cursor.take('DATABASE', 'SCHEMA')) readDatabase(cursor, catalog);
  else if (cursor.take('VIEW', 'SEQUENCE', 'INDEX')) noteOtherObject(cursor, catalog);
  else checkUnknownKind(cursor, catalog);
}

function noteOtherObject(cursor: Cursor, catalog: Catalog): void {
  cursor.take('IF NOT EXISTS');
  if (cursor.isAtName) catalog.otherObjects.add({ parts: cursor.qualifiedName() });
}

/** The tables that an index or a trigger may be on: the one after `ON`, or else any in its schema. */
function tablesFor(name: readonly string[], cursor: Cursor, catalog: Catalog): TableDefinition[] {
  if (cursor.take('ON') && cursor.isAtName) return [catalog.table(cursor.qualifiedName()) ?? []].flat();
  // SQL Server also writes `table.index`.
  const owner = name.at(-2);
  const isIn = ({ parts }: TableDefinition): boolean =>
    owner === undefined || parts.length === 1 || parts.some((part) => isSameName(part, owner));
  return catalog.tables.all.filter(isIn);
}

function alterIndex(cursor: Cursor, catalog: Catalog): void {
  cursor.take('IF EXISTS');
  const name = cursor.qualifiedName("an index's name");
  const indexes = tablesFor(name, cursor, catalog).flatMap((table) => constraintNamed(table, name.at(-1) ?? '') ?? []);
  const newName = cursor.take('RENAME TO') ? cursor.name() : undefined;
  for (const index of indexes) {
    index.name = newName ?? index.name;
    if (cursor.sees('DISABLE') || cursor.sees('REBUILD')) index.isDisabled = cursor.sees('DISABLE');
  }
}

export function alter(cursor: Cursor, catalog: Catalog): void {
  skipModifiers(cursor);
  if (cursor.take('TABLE')) alterTable(cursor, catalog);
  else if (cursor.take('TYPE', 'DOMAIN')) alterType(cursor, catalog);
  else if (cursor.take('INDEX')) alterIndex(cursor, catalog);
  else if (cursor.take('DATABASE', 'SCHEMA')) readDatabase(cursor, catalog);
  else checkUnknownKind(cursor, catalog);
}

function dropOne(kind: string, item: Cursor, catalog: Catalog): void {
  const parts = item.qualifiedName();
  const name = parts.at(-1) ?? '';
  if (kind === 'TABLE') {
    const table = catalog.table(parts);
    if (table) catalog.tables.remove(table);
  } else if (kind === 'TYPE' || kind === 'DOMAIN') {
    const type = catalog.type(parts);
    if (type) catalog.types.remove(type);
  } else {
    for (const table of tablesFor(parts, item, catalog)) {
      if (kind === 'TRIGGER') dropTrigger(table, name);
      else if (constraintNamed(table, name)) dropConstraint(table, name);
    }
  }
}

export function drop(cursor: Cursor, catalog: Catalog): void {
  skipModifiers(cursor);
  const kind = cursor.take('TABLE', 'INDEX', 'TYPE', 'DOMAIN', 'TRIGGER');
  if (kind === undefined) return checkUnknownKind(cursor, catalog);
  cursor.take('CONCURRENTLY');
  cursor.take('IF EXISTS');
  for (const item of cursor.list()) dropOne(kind, item, catalog);
}

/** MySQL's and Db2's `RENAME TABLE a TO b`, and Oracle's `RENAME a TO b`. */
export function rename(cursor: Cursor, catalog: Catalog): void {
  cursor.take('TABLE', 'TABLES');
  for (const item of cursor.list()) {
    const table = item.isAtName ? catalog.table(item.qualifiedName()) : undefined;
    if (table && item.take('TO')) catalog.tables.rename(table, item.qualifiedName());
  }
}

/** SQL Server's `sp_rename 'old', 'new'`, for a table, a column, an index or a constraint. */
export function renameByProcedure(cursor: Cursor, catalog: Catalog): void {
  const [written, newName] = cursor.tokens.filter(({ kind }) => kind === 'string').map(({ text }) => text);
  if (written === undefined || newName === undefined) return;
  const parts = written.split('.').map((part) => part.replace(/^\[(.*)\]$/, '$1'));
  const name = parts.at(-1) ?? '';
  const owner = parts.length > 1 ? catalog.table(parts.slice(0, -1)) : undefined;
  const column = owner?.columns.find((each) => isSameName(each.name, name));
  if (owner && column) return renameColumn(owner, column, newName);
  const table = owner ? undefined : catalog.table(parts);
  if (table) return catalog.tables.rename(table, [newName]);
  for (const each of owner ? [owner] : catalog.tables.all) {
    const constraint = constraintNamed(each, name);
    if (constraint) constraint.name = newName;
  }
}
