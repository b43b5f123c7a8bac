// Renaming and dropping the parts of a table.
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { Catalog } from './catalog.js';
import { hasName } from './constraint-names.js';
import { columnsOf, isSameName, localName, type ColumnDefinition, type Constraint } from './model.js';
import type { TableDefinition } from './model.js';

export function constraintNamed({ constraints }: TableDefinition, name: string): Constraint | undefined {
  return constraints.find((each) => hasName(each, name));
}

export function renameColumn(table: TableDefinition, column: ColumnDefinition, name: string): void {
  for (const { uses } of table.constraints) {
    for (const [written, present] of uses ?? []) {
      if (present === column.name) uses?.set(written, name);
    }
  }
  column.name = name;
}

/** PostgreSQL drops each constraint that uses the column. MySQL takes the column out of its keys. */
export function dropColumn(table: TableDefinition, column: ColumnDefinition, catalog: Catalog): void {
  table.columns = table.columns.filter((each) => each !== column);
  table.constraints = table.constraints.filter((constraint) => {
    if (!columnsOf(constraint).includes(column.name)) return true;
    if (catalog.dialect !== 'MySQL') return false;
    constraint.parts = constraint.parts.filter((part) => constraint.uses?.get(part.column ?? '') !== column.name);
    return constraint.parts.length > 0;
  });
}

/** Whether the table had something of that name. */
export function dropConstraint(table: TableDefinition, name: string): boolean {
  const constraint = constraintNamed(table, name);
  table.constraints = table.constraints.filter((each) => each !== constraint);
  if (constraint) return true;
  for (const column of table.columns) {
    const { defaultName = '', notNullName = `${localName(table)}_${column.name}_not_null` } = column;
    if (isSameName(defaultName, name)) column.defaultValue = undefined;
    else if (isSameName(notNullName, name)) column.notNull = false;
    else continue;
    return true;
  }
  return false;
}

/** A name that we don't know may be that of a plain index, or one that the database made up in a way of its own. */
export function reportIfMeantForRule(table: TableDefinition, subject: string, line: number, catalog: Catalog): void {
  if (catalog.isGuarded) return;
  const rules = table.constraints.filter(({ kind }) => kind !== 'foreign');
  const names = rules.flatMap(({ name, generatedNames }) => name ?? generatedNames ?? []);
  const suggestion = nearest(subject, names);
  const looksGenerated = /^(?:(?:PK|UQ|CK)__|SYS_C\d|SQL\d|CONSTRAINT_\d)/i.test(subject);
  const mayBeUnnamed = looksGenerated && rules.some(({ name }) => name === undefined);
  if (suggestion === undefined && !mayBeUnnamed) return;
  const message = `It is not known which constraint ${quote(subject)} is.`;
  catalog.report({ rule: 'not-processed', code: 'unknown-name', subject, suggestion, message, line }, table);
}
