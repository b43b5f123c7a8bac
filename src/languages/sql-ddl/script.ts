// Applies a script's statements in order.
import { Nesting } from '../../engines/text/scanner.js';
import { statementsInBlock } from './blocks.js';
import { Catalog } from './catalog.js';
import type { Cursor } from './cursor.js';
import type { Dialect } from './dialects.js';
import { SqlError, type ScriptRemark } from './errors.js';
import { localName } from './model.js';
import { alter, create, drop, rename, renameByProcedure } from './objects.js';
import { isHeadless, statementsOf } from './statements.js';
import { tokensIn, type Token } from './tokens.js';

/** Migration tools keep the way back in the same file. */
const DOWN_MIGRATION =
  /^-- ?(?:\+goose down|\+migrate down|migrate:down)\b[^]*?(?=^-- ?(?:\+goose up|\+migrate up|migrate:up)\b|(?![^]))/gim;
/** Text that may change what a table accepts. */
const CHANGES_RULES =
  /\balter\s+table\b[^]{0,2000}?\b(?:add|drop|alter|modify|rename)\b|\bunique\s+index\b|\bdrop\s+index\b|\balter\s+(?:type|domain)\b/i;
/** Migrations for SQL Server look up the name of a default this way, to drop it. */
const DROPS_BY_VARIABLE = /\bdrop\s+constraint[\s[+]*(?:quotename[\s(]*)?@/i;
const MOST_NESTED_BLOCKS = 20;

class Script {
  #line = 1;
  readonly #nesting = new Nesting('The block', (message) => this.#fail(message), MOST_NESTED_BLOCKS);

  constructor(private readonly catalog: Catalog) {}

  run(text: string, firstLine?: number): void {
    for (const { cursor, isGuarded } of statementsOf(text, this.catalog.dialect, firstLine)) {
      this.catalog.guarded(isGuarded, () => this.#apply(cursor));
    }
  }

  #fail(message: string): never {
    throw new SqlError(message, this.#line);
  }

  #apply(cursor: Cursor, isInBlock = false): void {
    const { catalog } = this;
    this.#line = cursor.line;
    catalog.attempt(undefined, () => {
      if (cursor.take('CREATE')) create(cursor, catalog);
      else if (cursor.take('ALTER')) alter(cursor, catalog);
      else if (cursor.take('DROP')) drop(cursor, catalog);
      else if (cursor.take('RENAME')) rename(cursor, catalog);
      else if (cursor.take('COMMENT')) this.#comment(cursor);
      else if (cursor.take('SET')) this.#set(cursor);
      else if (cursor.take('DO')) this.#do(cursor);
      else if (cursor.take('EXECUTE IMMEDIATE', 'EXECUTE', 'EXEC')) this.#execute(cursor);
      else if (!isInBlock || isHeadless(cursor.tokens)) cursor.expect('CREATE', 'ALTER', 'DROP', 'DO');
    });
  }

  #comment(cursor: Cursor): void {
    const table = cursor.take('ON TABLE') && this.catalog.table(cursor.qualifiedName());
    if (table && cursor.take('IS') && cursor.peek()?.kind === 'string') table.comment = cursor.name();
  }

  #set(cursor: Cursor): void {
    cursor.take('SESSION', 'LOCAL');
    if (!cursor.take('SEARCH_PATH TO', 'SEARCH_PATH =')) return;
    const schema = cursor.peek()?.text ?? '';
    this.catalog.schema = /^(?:|public|default|\$user|.*,.*)$/i.test(schema) ? undefined : schema;
  }

  #do(cursor: Cursor): void {
    const body = cursor.tokens.find(({ kind }, at) => kind === 'string' && cursor.tokens[at - 1]?.key !== 'LANGUAGE');
    if (!body) return;
    cursor.skipTo('LANGUAGE');
    const isPlPgSql = cursor.isDone || cursor.peek(1)?.text.toLowerCase() === 'plpgsql';
    if (!isPlPgSql) return this.#reportUnapplied([body], 'A block in another language');
    this.#nesting.within(() => {
      for (const statement of statementsInBlock(tokensIn(body, this.catalog.dialect))) {
        const { tokens } = statement.cursor;
        const definesObject = tokens[0]?.key === 'CREATE' && tokens[1]?.key !== 'UNIQUE';
        // A block's handler usually hides the error that an object exists already, or doesn't.
        if (statement.isCertain || definesObject) this.catalog.guarded(true, () => this.#apply(statement.cursor, true));
        else this.#reportUnapplied(tokens, 'A statement that runs only under a condition');
      }
    });
  }

  #execute(cursor: Cursor): void {
    const rest = cursor.rest().tokens;
    if (rest.some(({ text }) => text.toLowerCase() === 'sp_rename')) return renameByProcedure(cursor, this.catalog);
    const [only, other] = rest.filter(({ key }) => key !== '(' && key !== ')' && key !== 'SP_EXECUTESQL');
    if (only?.kind !== 'string' || other) return this.#reportUnapplied(rest, 'A statement that is built at run time');
    this.#nesting.within(() => this.catalog.guarded(true, () => this.run(only.text, only.line)));
  }

  /** Reports it on the tables that it names, or else on all. */
  #reportUnapplied(tokens: readonly Token[], what: string): void {
    const text = tokens.map((token) => token.text).join(' ');
    if (!CHANGES_RULES.test(text) || DROPS_BY_VARIABLE.test(text)) return;
    const words = new Set(text.toLowerCase().match(/[\p{L}\p{N}_$]+/gu));
    const tables = this.catalog.tables.all;
    const named = tables.filter((table) => words.has(localName(table).toLowerCase()));
    const line = tokens[0]?.line ?? this.#line;
    const remark: ScriptRemark = {
      rule: 'not-processed',
      code: 'unsupported',
      message: `${what} is not applied.`,
      line,
    };
    for (const table of named.length > 0 ? named : tables) this.catalog.report(remark, table);
  }
}

/** Throws SqlError. */
export function readScript(script: string, dialect: Dialect): Catalog {
  const catalog = new Catalog(dialect);
  const withLineFeeds = script.replace(/\r(?!\n)/g, '\n');
  const forwards = withLineFeeds.replace(DOWN_MIGRATION, (part) => part.replace(/.+/g, ''));
  new Script(catalog).run(forwards);
  catalog.reportStrangers();
  return catalog;
}
