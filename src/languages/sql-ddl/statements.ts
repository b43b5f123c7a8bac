// Splits a script into statements. Clients need no `;` in several places, and take one inside a routine's body.
import { Cursor, misspeltKeyword } from './cursor.js';
import { isBuiltIn } from './datatypes.js';
import type { Dialect } from './dialects.js';
import { Lexer, type Token } from './tokens.js';

/** These start a statement wherever they stand, as they do after Transact-SQL's `IF`. */
const ALWAYS_START = new Set(['CREATE', 'ALTER', 'EXEC', 'EXECUTE']);
const START_ON_NEW_LINE = new Set(['DROP', 'COMMENT', 'RENAME']);
const START_IN_POSTGRES = new Set(['DO', 'SET']);
const BEFORE_PRIVILEGE = new Set(['GRANT', 'REVOKE', 'DENY', 'SHOW', ',']);
const ROUTINES = new Set(['PROCEDURE', 'PROC', 'FUNCTION', 'TRIGGER', 'PACKAGE', 'EVENT']);
const OTHER_OBJECTS = new Set(['TABLE', 'INDEX', 'VIEW', 'TYPE', 'DOMAIN', 'SEQUENCE', 'SCHEMA', '(']);
/** Transact-SQL needs nothing between two statements. */
const START_IN_TRANSACT_SQL = new Set(
  `INSERT UPDATE DELETE MERGE TRUNCATE EXEC EXECUTE GRANT REVOKE DENY PRINT USE BEGIN END ELSE WHILE RETURN DECLARE SELECT
  COMMIT ROLLBACK RAISERROR DBCC`.split(/\s+/),
);
/** What else may stand before `TABLE` at the start of a statement. */
const TABLE_COMMANDS = new Set(
  `ANALYZE ANALYSE CHECK CHECKSUM DESC DESCRIBE EXPLAIN FLASHBACK FLUSH IMPORT LOAD LOCK OPTIMIZE PURGE REFRESH REINDEX
  REORG REPAIR SHOW TRUNCATE UNLOCK UNDROP CACHE REPLACE`.split(/\s+/),
);
const HEAD_LENGTH = 6;
const ADDS_RULE = /\b(?:ADD (?:CONSTRAINT|CHECK|UNIQUE|PRIMARY|COLUMN|VALUE)|SET NOT NULL|AS ENUM)\b/;
const LONGEST_ROUTINE_HEAD = 12;

export interface ScriptStatement {
  readonly cursor: Cursor;
  /** It is not the first thing after a separator, so it may stand under an `IF`. */
  readonly isGuarded: boolean;
}

const isSeparator = ({ kind }: Token): boolean => kind === 'end' || kind === 'batch';

function isRoutine(tokens: readonly Token[]): boolean {
  if (tokens[0]?.key !== 'CREATE' && tokens[0]?.key !== 'ALTER') return false;
  const head = tokens.slice(0, LONGEST_ROUTINE_HEAD);
  const object = head.find(({ key }) => ROUTINES.has(key) || OTHER_OBJECTS.has(key));
  return ROUTINES.has(object?.key ?? '');
}

/** Whether a statement starts as only a change to a table or a type would. */
export function addsRule(tokens: readonly Token[]): boolean {
  const head = tokens.slice(0, HEAD_LENGTH).map(({ key }) => key || '_');
  return ADDS_RULE.test(head.join(' '));
}

/** A definition whose first word is misspelt or missing, as far as its first tokens show. */
export function isHeadless(head: readonly Token[]): boolean {
  const [first, second, third] = head;
  if (!first || !second) return false;
  if (['TABLE', 'UNIQUE', 'INDEX'].includes(first.key) && second.kind !== 'mark') return true;
  if (second.key === 'TABLE' && !TABLE_COMMANDS.has(first.key)) return true;
  if (second.key === 'UNIQUE' && third?.key === 'INDEX') return true;
  if (second.kind === 'string') return misspeltKeyword(first, ['DO']) !== undefined;
  if (second.key === 'INDEX' && misspeltKeyword(first, ['DROP', 'ALTER'])) return true;
  return addsRule(head);
}

class Splitter {
  readonly #lexer: Lexer;
  readonly #hasBatches: boolean;
  /** The statement so far. Empty within one that defines nothing. */
  #tokens: Token[] = [];
  /** The first tokens of one that seems to define nothing. */
  #head: Token[] = [];
  #previous: Token | undefined;
  #depth = 0;
  #isGuarded = false;

  constructor(
    script: string,
    private readonly dialect: Dialect,
    firstLine: number,
  ) {
    this.#lexer = new Lexer(script, dialect, firstLine);
    this.#hasBatches = /^(go|\/)[ \t]*\r?$/im.test(script);
  }

  *statements(): Generator<ScriptStatement> {
    for (let token = this.#lexer.next(); token; token = this.#lexer.next()) {
      if (this.#tokens.length > 0) {
        const ended = this.#goOn(token);
        if (ended) yield ended;
      }
      if (this.#tokens.length > 0 || this.#start(token)) this.#tokens.push(token);
      else if (this.#showsHeadless(token))
        yield { cursor: new Cursor(this.#head.splice(0), token.line), isGuarded: false };
      this.#previous = token;
    }
    if (this.#tokens.length > 0) yield this.#finish(this.#previous?.line ?? 1, []);
  }

  get #isFirst(): boolean {
    return !this.#previous || isSeparator(this.#previous);
  }

  get #isPrivilege(): boolean {
    return BEFORE_PRIVILEGE.has(this.#previous?.key ?? '');
  }

  #start({ key, startsLine }: Token): boolean {
    const mayBePostgres = this.dialect === 'PostgreSQL' || this.dialect === 'standard';
    const starts =
      ALWAYS_START.has(key) ||
      (START_ON_NEW_LINE.has(key) && (this.#isFirst || startsLine)) ||
      (START_IN_POSTGRES.has(key) && this.#isFirst && mayBePostgres);
    if (!starts || this.#isPrivilege) return false;
    this.#isGuarded = !this.#isFirst;
    this.#depth = 0;
    this.#head = [];
    return true;
  }

  #showsHeadless(token: Token): boolean {
    const isFirst = this.#isFirst;
    // A dump's data needs no closer look.
    if (isSeparator(token) || (isFirst && token.key === 'INSERT')) this.#head.length = 0;
    else if (isFirst) this.#head = [token];
    else if (this.#head.length > 0 && this.#head.length < HEAD_LENGTH) {
      this.#head.push(token);
      return isHeadless(this.#head);
    }
    return false;
  }

  #interrupts({ key, startsLine }: Token): boolean {
    // `CREATE SCHEMA` may hold the statements that fill the schema.
    if (key === 'CREATE') return this.#tokens[1]?.key === 'SCHEMA' || (startsLine && !this.#isPrivilege);
    if (this.dialect !== 'SQL Server' || !startsLine || this.#depth !== 0) return false;
    const before = this.#previous?.key ?? '';
    if (key === 'IF') return !['TABLE', 'COLUMN', 'CONSTRAINT', 'INDEX'].includes(before);
    if (key === 'SET' && this.#tokens[0]?.key === 'CREATE') return true;
    if (key === 'SET') return before === ')' || before === 'NULL' || isBuiltIn(before);
    // A foreign key has `ON UPDATE` and `ON DELETE`.
    return START_IN_TRANSACT_SQL.has(key) && !(before === 'ON' && (key === 'UPDATE' || key === 'DELETE'));
  }

  /** `ALTER` and `DROP` also occur within a statement, so the word after them decides. */
  #showsNewStatement({ key }: Token): boolean {
    const previous = this.#previous;
    const isObject = key === 'TABLE' || (key === 'INDEX' && this.dialect === 'SQL Server');
    if (!isObject || this.#tokens.length <= 2 || !previous?.startsLine) return false;
    return previous.key === 'ALTER' || previous.key === 'DROP';
  }

  /** The statement that this token ends, if it ends one. */
  #goOn(token: Token): ScriptStatement | undefined {
    if (token.key === '(') this.#depth++;
    if (token.key === ')') this.#depth--;
    const startedEarlier = this.#showsNewStatement(token);
    if (!isSeparator(token) && !startedEarlier && !this.#interrupts(token)) return undefined;
    const endsOnlyWithBatch = (this.#hasBatches || this.#lexer.hasOwnDelimiter) && isRoutine(this.#tokens);
    if (token.kind !== 'batch' && endsOnlyWithBatch) return undefined;
    return this.#finish(token.line, startedEarlier ? this.#tokens.splice(-1) : []);
  }

  #finish(line: number, next: Token[]): ScriptStatement {
    const statement = { cursor: new Cursor(this.#tokens, line), isGuarded: this.#isGuarded };
    this.#tokens = next;
    this.#depth = 0;
    return statement;
  }
}

/** The statements that may define something. The rest, such as a dump's data, is never kept. */
export function statementsOf(script: string, dialect: Dialect, firstLine = 1): Generator<ScriptStatement> {
  return new Splitter(script, dialect, firstLine).statements();
}
