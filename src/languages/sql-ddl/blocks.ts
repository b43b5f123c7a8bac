// The statements of a `DO` block (PostgreSQL manual, "PL/pgSQL": "Control Structures").
import { Cursor } from './cursor.js';
import type { Token } from './tokens.js';

export interface BlockStatement {
  readonly cursor: Cursor;
  /** Whether it runs on an empty database, as far as we can tell. */
  readonly isCertain: boolean;
}

/** Migrations ask whether an object exists so that they can run twice. Other conditions can go either way. */
function asksForExistence({ tokens }: Cursor): boolean {
  return tokens.some(({ key }) => key === 'EXISTS' || key.startsWith('TO_REG'));
}

function conditionOf(cursor: Cursor, end: string): Cursor {
  const condition = cursor.capture(() => cursor.skipTo(end));
  cursor.take(end);
  return condition;
}

/** Takes one word of control flow, if one stands here. `open` says whether each enclosing part is certain to run. */
function takeControl(cursor: Cursor, open: boolean[]): boolean {
  if (cursor.take('BEGIN')) {
    open.push(true);
  } else if (cursor.take('IF')) {
    open.push(asksForExistence(conditionOf(cursor, 'THEN')));
  } else if (cursor.take('CASE', 'FOR', 'FOREACH', 'WHILE') || cursor.sees('LOOP')) {
    conditionOf(cursor, cursor.key(-1) === 'CASE' ? 'THEN' : 'LOOP');
    open.push(false);
  } else if (cursor.take('ELSIF', 'ELSEIF', 'WHEN', 'EXCEPTION')) {
    conditionOf(cursor, 'THEN');
    open.splice(-1, 1, false);
  } else if (cursor.take('ELSE')) {
    open.splice(-1, 1, false);
  } else if (cursor.take('END')) {
    open.pop();
    cursor.skipTo();
  } else if (cursor.take('< <')) {
    conditionOf(cursor, '> >');
  } else {
    return cursor.take('DECLARE') !== undefined;
  }
  return true;
}

export function* statementsInBlock(tokens: readonly Token[]): Generator<BlockStatement> {
  const open: boolean[] = [];
  let start = 0;
  for (const [at, { kind, line }] of tokens.entries()) {
    if (kind !== 'end') continue;
    const cursor = new Cursor(tokens.slice(start, at), line);
    start = at + 1;
    while (takeControl(cursor, open)) continue;
    if (!cursor.isDone) yield { cursor: cursor.rest(), isCertain: !open.includes(false) };
  }
}
