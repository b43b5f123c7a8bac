import { quote } from '../../util/words.js';
import type { Catalog } from './catalog.js';
import { generatedNamesOf } from './constraint-names.js';
import { columnNamed, columnsOf, fullName, type Constraint, type TableDefinition } from './model.js';

function usesOf({ parts, condition }: Constraint, table: TableDefinition): Map<string, string> {
  const uses = new Map<string, string>();
  const expressions = parts.map(({ expression }) => expression).concat(condition ?? []);
  for (const { tokens } of expressions) {
    for (const [at, { kind, text }] of tokens.entries()) {
      const isFunctionOrType = kind === 'word' && (tokens[at + 1]?.key === '(' || tokens[at - 1]?.key === '::');
      const column = (kind === 'word' || kind === 'name') && !isFunctionOrType && columnNamed(table, text);
      if (column) uses.set(text, column.name);
    }
  }
  return uses;
}

function settlePrimaryKey(key: Constraint, table: TableDefinition, catalog: Catalog): void {
  const first = table.constraints.find(({ kind }) => kind === 'primary');
  if (first === key) {
    // ISO/IEC 9075-2 makes its columns NOT NULL, and they stay so when the key is dropped.
    const columns = table.columns.filter(({ name }) => columnsOf(key).includes(name));
    for (const column of columns) column.notNull = true;
    return;
  }
  table.constraints = table.constraints.filter((each) => each !== key);
  if (catalog.isGuarded) return;
  const message = `The table ${quote(fullName(table))} already has a primary key.`;
  catalog.report({ rule: 'target-valid', code: 'duplicate', message, line: key.line }, table);
}

/** Ties new constraints to their columns and names them. This waits for the end of a statement, where all are known. */
export function settleConstraints(table: TableDefinition, catalog: Catalog, isDomain = false): void {
  for (const constraint of table.constraints) {
    if (constraint.uses) continue;
    constraint.uses = usesOf(constraint, table);
    for (const { column } of constraint.parts) {
      if (column !== undefined) catalog.column(table, column, constraint.line, ' for this key');
    }
    if (constraint.name === undefined) constraint.generatedNames = generatedNamesOf(constraint, table, isDomain);
    if (constraint.kind === 'primary') settlePrimaryKey(constraint, table, catalog);
  }
}
