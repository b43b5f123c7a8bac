// Enums, domains and aliases.
import { alterNullOrDefault } from './alter-column.js';
import type { Catalog } from './catalog.js';
import { constraintNamed, dropConstraint, reportIfMeantForRule } from './changes.js';
import { readOptions } from './columns.js';
import type { Cursor } from './cursor.js';
import { localName, newTable, type TableDefinition, type UserType } from './model.js';
import { settleConstraints } from './settle.js';
import { readType } from './type-names.js';

function readLabel(cursor: Cursor): string {
  const token = cursor.peek();
  if (token?.kind !== 'string') cursor.expected('a label in quotes');
  cursor.next();
  return token.text;
}

function readLabels(cursor: Cursor): string[] {
  return cursor
    .group()
    .list()
    .map((item) => {
      const label = readLabel(item);
      item.expectEnd();
      return label;
    });
}

function readDomain(cursor: Cursor, parts: readonly string[], catalog: Catalog): TableDefinition {
  const domain = newTable(parts, cursor.line);
  const value = { name: 'VALUE', type: readType(cursor, catalog) };
  if (value.type.name === '') cursor.expected('a type');
  domain.columns.push(value);
  catalog.attempt(domain, () => {
    // Db2 ends a distinct type so.
    const options = cursor.capture(() => cursor.skipTo('WITH COMPARISONS'));
    readOptions(options, value, domain, catalog);
  });
  settleConstraints(domain, catalog, true);
  return domain;
}

/** Reads on from `CREATE TYPE` or `CREATE DOMAIN`. Other types stay unknown, so their values are not checked. */
export function createType(cursor: Cursor, catalog: Catalog, isDomain: boolean): void {
  cursor.take('IF NOT EXISTS');
  const parts = catalog.qualified(cursor.qualifiedName("a type's name"));
  if (catalog.isGuarded && catalog.type(parts)?.parts.length === parts.length) return;
  if (cursor.take('AS ENUM')) return catalog.types.add({ parts, labels: readLabels(cursor) });
  const isAlias = cursor.take('AS', 'FROM') === 'FROM';
  if (isDomain || isAlias) catalog.types.add({ parts, domain: readDomain(cursor, parts, catalog) });
}

function alterEnum(cursor: Cursor, labels: string[]): void {
  if (cursor.take('ADD VALUE IF NOT EXISTS', 'ADD VALUE')) {
    labels.push(readLabel(cursor));
    return;
  }
  cursor.expect('RENAME VALUE', 'ADD VALUE');
  const subject = readLabel(cursor);
  cursor.expect('TO');
  if (labels.includes(subject)) labels[labels.indexOf(subject)] = readLabel(cursor);
}

/** PostgreSQL manual, "ALTER DOMAIN". */
function alterDomain(cursor: Cursor, domain: TableDefinition, catalog: Catalog): void {
  const { line } = cursor;
  const [value] = domain.columns;
  if (!value || alterNullOrDefault(cursor, value) || cursor.take('VALIDATE')) return;
  const action = cursor.expect('ADD', 'DROP CONSTRAINT', 'RENAME CONSTRAINT');
  if (action === 'ADD') {
    readOptions(cursor, value, domain, catalog);
    return settleConstraints(domain, catalog, true);
  }
  const mayBeAbsent = cursor.take('IF EXISTS') !== undefined;
  const name = cursor.name();
  const renamed = action === 'RENAME CONSTRAINT' ? constraintNamed(domain, name) : undefined;
  if (renamed && cursor.expect('TO')) renamed.name = cursor.name();
  else if (!dropConstraint(domain, name) && !mayBeAbsent) reportIfMeantForRule(domain, name, line, catalog);
}

function change(cursor: Cursor, type: UserType, catalog: Catalog): void {
  const { labels, domain } = type;
  if (cursor.take('RENAME TO')) catalog.types.rename(type, cursor.qualifiedName());
  else if (cursor.take('SET SCHEMA')) catalog.types.rename(type, [cursor.name(), localName(type)]);
  else if (cursor.take('OWNER TO')) return;
  else if (labels) alterEnum(cursor, labels);
  else if (domain) catalog.attempt(domain, () => alterDomain(cursor, domain, catalog));
}

/** Reads on from `ALTER TYPE` or `ALTER DOMAIN`. A type that we don't know is not checked in any case. */
export function alterType(cursor: Cursor, catalog: Catalog): void {
  const type = catalog.type(cursor.qualifiedName("a type's name"));
  if (type) change(cursor, type, catalog);
}
