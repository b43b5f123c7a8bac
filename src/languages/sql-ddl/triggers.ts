// Triggers are never run. One that sets a column before an insert lets a row leave that column out.
import { attempt } from '../../util/errors.js';
import type { Catalog } from './catalog.js';
import type { Cursor } from './cursor.js';
import { isSameName, type TableDefinition } from './model.js';
import { tokensIn, type Token } from './tokens.js';

/** After these, `NEW.x =` assigns and does not compare. */
const BEFORE_ASSIGNMENT = new Set(['BEGIN', 'THEN', 'ELSE', 'LOOP', 'SET', ',']);
/** PostgreSQL's own trigger functions, which fill the column that is their first argument. */
const FILL_FIRST_ARGUMENT = /^(?:tsvector_update_trigger(?:_column)?|insert_username|autoinc)$/i;

function isAssignedAt(tokens: readonly Token[], at: number): boolean {
  // Oracle writes `:NEW`.
  const before = tokens[tokens[at - 1]?.key === ':' ? at - 2 : at - 1];
  const after = tokens[at + 3]?.key;
  if (after === ':=' || before?.key === 'INTO') return true;
  return after === '=' && (before?.kind === 'end' || BEFORE_ASSIGNMENT.has(before?.key ?? ''));
}

function columnsSetIn(tokens: readonly Token[]): string[] {
  return tokens.flatMap(({ key }, at) => {
    const isField = key === 'NEW' && tokens[at + 1]?.key === '.';
    return isField && isAssignedAt(tokens, at) ? (tokens[at + 2]?.text ?? []) : [];
  });
}

/** Reads on from `CREATE FUNCTION`. Only PostgreSQL's trigger functions matter, whose bodies are strings. */
export function createFunction(cursor: Cursor, catalog: Catalog): void {
  if (!cursor.isAtName || !cursor.tokens.some(({ text }) => isSameName(text, 'trigger'))) return;
  const parts = catalog.qualified(cursor.qualifiedName());
  const bodies = cursor.tokens.filter(({ kind }) => kind === 'string');
  // A body in another language need not be made of SQL's tokens.
  const fills = bodies.flatMap((body) => attempt(() => columnsSetIn(tokensIn(body, catalog.dialect))) ?? []);
  catalog.routines.add({ parts, fills });
}

/** Reads on from `CREATE TRIGGER`. */
export function createTrigger(cursor: Cursor, catalog: Catalog): void {
  cursor.take('IF NOT EXISTS');
  const name = cursor.localName("a trigger's name");
  const events = cursor.capture(() => cursor.skipTo('ON'));
  const table = cursor.take('ON') && cursor.isAtName ? catalog.table(cursor.qualifiedName()) : undefined;
  // SQL Server names the events after the table.
  const head = events.isDone ? cursor.capture(() => cursor.skipTo('AS')) : events;
  const keys = head.tokens.map(({ key }) => key);
  if (!table || !keys.includes('INSERT')) return;
  dropTrigger(table, name);
  if (!keys.includes('BEFORE')) return void table.triggers.push({ name, fills: [] });
  const fills = columnsSetIn(cursor.tokens);
  cursor.skipTo('EXECUTE FUNCTION', 'EXECUTE PROCEDURE');
  const calls = cursor.take('EXECUTE FUNCTION', 'EXECUTE PROCEDURE') ? cursor.qualifiedName() : undefined;
  if (FILL_FIRST_ARGUMENT.test(calls?.at(-1) ?? '')) fills.push(cursor.peek(1)?.text ?? '');
  table.triggers.push({ name, fills, calls });
}

export function dropTrigger(table: TableDefinition, name: string): void {
  table.triggers = table.triggers.filter((trigger) => !isSameName(trigger.name, name));
}

export function isFilledByTrigger(column: string, { triggers }: TableDefinition, catalog: Catalog): boolean {
  return triggers.some(({ fills, calls }) => {
    const byFunction = (calls && catalog.routines.find(calls)?.fills) ?? [];
    return [...fills, ...byFunction].some((name) => isSameName(name, column));
  });
}
