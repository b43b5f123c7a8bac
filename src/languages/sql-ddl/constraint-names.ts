// The names that databases give to constraints, by which later migrations drop them.
import { columnsOf, isSameName, localName, type Constraint, type TableDefinition } from './model.js';

/** PostgreSQL manual, "Lexical Structure": identifiers are cut to 63 bytes. */
const LONGEST_IDENTIFIER = 63;
const SUFFIXES = { primary: 'pkey', unique: 'key', check: 'check', foreign: 'fkey', exclusion: 'excl' };

export function hasName({ name, generatedNames = [] }: Constraint, wanted: string): boolean {
  if (name === undefined) return generatedNames.some((each) => isSameName(each, wanted));
  return isSameName(name.slice(0, LONGEST_IDENTIFIER), wanted.slice(0, LONGEST_IDENTIFIER));
}

/** PostgreSQL shortens the longer of the two parts until the whole fits. */
function joinWithinLimit(table: string, columns: string, suffix: string): string {
  const room = LONGEST_IDENTIFIER - suffix.length - (columns === '' ? 1 : 2);
  let tableLength = table.length;
  let columnsLength = columns.length;
  while (tableLength + columnsLength > room) {
    if (tableLength > columnsLength) tableLength--;
    else columnsLength--;
  }
  return [table.slice(0, tableLength), columns.slice(0, columnsLength), suffix].filter(Boolean).join('_');
}

function columnsInName(constraint: Constraint, isDomain: boolean): string[] {
  if (constraint.kind === 'primary' || isDomain) return [];
  if (constraint.kind === 'check') return columnsOf(constraint).length === 1 ? columnsOf(constraint) : [];
  // An index on a call is named after the function.
  return constraint.parts.map(({ column, expression: { tokens } }) => {
    const isCall = tokens[0]?.kind === 'word' && tokens[1]?.key === '(';
    return column ?? (isCall ? tokens[0]?.text : undefined) ?? 'expr';
  });
}

/** The first of `nameFor(0)`, `nameFor(1)` and so on that no constraint of the table has. */
function firstFree(table: TableDefinition, nameFor: (attempt: number) => string): string {
  for (let attempt = 0; ; attempt++) {
    const name = nameFor(attempt);
    if (!table.constraints.some((each) => hasName(each, name))) return name;
  }
}

function inPostgres(constraint: Constraint, table: TableDefinition, isDomain: boolean): string {
  const columns = columnsInName(constraint, isDomain).join('_');
  const suffix = constraint.isIndex ? 'idx' : SUFFIXES[constraint.kind];
  return firstFree(table, (attempt) => joinWithinLimit(localName(table), columns, `${suffix}${attempt || ''}`));
}

/** MySQL manual, "CREATE TABLE Statement", "CHECK Constraints" and "FOREIGN KEY Constraints". */
function inMySql({ kind, parts }: Constraint, table: TableDefinition): string {
  if (kind === 'primary') return 'PRIMARY';
  if (kind === 'unique') {
    const first = parts[0]?.column ?? 'functional_index';
    return firstFree(table, (attempt) => (attempt === 0 ? first : `${first}_${attempt + 1}`));
  }
  return firstFree(table, (attempt) => `${localName(table)}_${kind === 'check' ? 'chk' : 'ibfk'}_${attempt + 1}`);
}

/** A script's dialect is a guess, so a constraint answers to the names of both. They outlast any renaming. */
export function generatedNamesOf(constraint: Constraint, table: TableDefinition, isDomain: boolean): string[] {
  return [inPostgres(constraint, table, isDomain), inMySql(constraint, table)];
}
