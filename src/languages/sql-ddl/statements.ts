import { Cursor } from './cursor.js';
import type { Dialect } from './dialects.js';
import { Scanner, type Token } from './tokens.js';

const WANTED = new Set(['CREATE', 'ALTER', 'DROP', 'COMMENT', 'RENAME']);
const ROUTINES = new Set(['PROCEDURE', 'PROC', 'FUNCTION', 'TRIGGER', 'PACKAGE', 'EVENT']);
const OTHER_OBJECTS = new Set(['TABLE', 'INDEX', 'VIEW', 'TYPE', 'DOMAIN', 'SEQUENCE', 'SCHEMA', '(']);
const BEFORE_PRIVILEGE = new Set(['GRANT', 'REVOKE', 'DENY', 'SHOW', ',']);
/** Transact-SQL needs nothing between two statements. */
const STARTERS = new Set(['INSERT', 'EXEC', 'EXECUTE', 'GRANT', 'PRINT', 'USE', 'END', 'DECLARE', 'SELECT', 'COMMIT']);

function isRoutine(tokens: readonly Token[]): boolean {
  const object = tokens.slice(0, 12).find(({ key }) => ROUTINES.has(key) || OTHER_OBJECTS.has(key));
  return tokens[0]?.key !== 'DROP' && ROUTINES.has(object?.key ?? '');
}

/** The statements that may define something. The rest, such as a dump's data, is never kept. */
export function* statementsOf(script: string, dialect: Dialect): Generator<Cursor> {
  const scanner = new Scanner(script, dialect);
  const hasBatches = /^(go|\/)[ \t]*\r?$/im.test(script);
  let tokens: Token[] = [];
  let previous: Token | undefined;
  let depth = 0;
  for (let token = scanner.next(); token; previous = token, token = scanner.next()) {
    const { kind, key, startsLine } = token;
    depth = tokens.length === 0 ? 0 : depth + Number(key === '(') - Number(key === ')');
    const isFirst = !previous || previous.kind === 'end' || previous.kind === 'batch';
    const mayStart = WANTED.has(key) && !BEFORE_PRIVILEGE.has(previous?.key ?? '');
    const isSchemaPart = key === 'CREATE' && tokens[1]?.key === 'SCHEMA';
    const interrupts =
      isSchemaPart ||
      (startsLine && (key === 'CREATE' ? mayStart : dialect === 'SQL Server' && depth === 0 && STARTERS.has(key)));
    const alters =
      key === 'TABLE' && tokens.length > 2 && ['ALTER', 'DROP'].includes(previous!.key) && previous!.startsLine;
    const ends = kind === 'end' || kind === 'batch' || interrupts || alters;
    if (tokens.length > 0 && ends) {
      const inBody = kind !== 'batch' && (hasBatches || scanner.hasOwnDelimiter) && isRoutine(tokens);
      if (!inBody) {
        const next = alters ? tokens.splice(-1) : [];
        yield new Cursor(tokens, token.line);
        tokens = next;
      }
    }
    if (tokens.length > 0 || (mayStart && (isFirst || key === 'CREATE' || key === 'ALTER' || startsLine)))
      tokens.push(token);
  }
  if (tokens.length > 0) yield new Cursor(tokens, previous!.line);
}
