// The `<table constraint definition>` of ISO/IEC 9075-2, with each database's additions.
import type { Catalog } from './catalog.js';
import { RULE_WORDS, skipClause, skipExpression } from './clauses.js';
import { Cursor } from './cursor.js';
import { isBuiltIn } from './datatypes.js';
import type { Constraint, KeyPart, TableDefinition } from './model.js';

const INDEX_WORDS = ['KEY', 'INDEX', 'FULLTEXT', 'SPATIAL'];
const INDEX_KINDS = ['CLUSTERED', 'NONCLUSTERED', 'HASH', 'USING BTREE', 'USING HASH'];
const ORDERINGS = ['ASC', 'DESC', 'NULLS FIRST', 'NULLS LAST', 'AUTOINCREMENT'];
const REFERENTIAL_ACTIONS = ['NO ACTION', 'RESTRICT', 'CASCADE', 'SET NULL', 'SET DEFAULT'];
const CONSTRAINT_STARTS = ['PRIMARY KEY', 'UNIQUE', 'CHECK', 'FOREIGN KEY', 'EXCLUDE USING', 'EXCLUDE ('];

export function partFor(column: string, line: number): KeyPart {
  const token = { kind: 'name', text: column, key: '', line, startsLine: false } as const;
  return { column, expression: new Cursor([token], line) };
}

function readKeyPart(item: Cursor): KeyPart {
  if (item.peek()?.kind === 'number') item.expected('a column');
  const hasPrefix = item.key(1) === '(' && item.peek(2)?.kind === 'number' && item.key(3) === ')';
  const isColumn = item.isAtName && (hasPrefix || !['(', '.', '::', '||', '+', '-', '*', '/'].includes(item.key(1)));
  const { line } = item;
  const part = isColumn ? partFor(item.name(), line) : { expression: item.capture(() => skipExpression(item)) };
  const prefix = isColumn && hasPrefix ? Number(item.group().next()?.text) : undefined;
  const collation = item.take('COLLATE') ? item.localName('a collation') : undefined;
  // PostgreSQL's operator class, such as `text_pattern_ops`.
  if (/_ops$/i.test(item.peek(item.key(1) === '.' ? 2 : 0)?.text ?? '')) item.qualifiedName();
  while (item.take(...ORDERINGS)) continue;
  if (item.sees('WITHOUT OVERLAPS')) item.unknown([]);
  if (!item.isDone) item.expected('a comma between the columns of the key');
  return { ...part, prefix, collation };
}

export function readKeyParts(cursor: Cursor): KeyPart[] {
  const group = cursor.group();
  if (group.isDone) group.fail({ code: 'missing', message: 'A key needs at least one column.' });
  return group.list().map(readKeyPart);
}

/** Reads the constraints of one table, or of one column of it. */
export class ConstraintReader {
  /** The name that `CONSTRAINT` gave to whatever comes next. */
  #name: string | undefined;
  /** The constraint that a following clause, such as `DISABLE`, is about. */
  #last: Constraint | undefined;

  constructor(
    private readonly cursor: Cursor,
    private readonly table: TableDefinition,
    private readonly catalog: Catalog,
    private readonly column?: string,
  ) {}

  /** Takes the name that waits for its constraint. */
  takeName(): string | undefined {
    const name = this.#name;
    this.#name = undefined;
    this.#last = undefined;
    return name;
  }

  /** Reads a constraint, its name, or a clause about the one before. False when none stands here. */
  read(): boolean {
    const { cursor } = this;
    const { line } = cursor;
    if (cursor.take('CONSTRAINT')) this.#readName();
    else if (cursor.take('PRIMARY')) this.#readKey('primary', line);
    else if (cursor.take('UNIQUE')) this.#readKey('unique', line);
    else if (cursor.take('CHECK')) this.#readCheck(line);
    else if (cursor.sees('FOREIGN') || cursor.sees('REFERENCES')) this.#readForeignKey(line);
    else if (cursor.sees('EXCLUDE USING') || cursor.sees('EXCLUDE (')) this.#readExclusion(line);
    else return this.#readState();
    return true;
  }

  #add(constraint: Constraint): void {
    constraint.name = this.takeName();
    this.table.constraints.push(constraint);
    this.#last = constraint;
  }

  #readName(): void {
    const { cursor } = this;
    // MySQL may leave the name out.
    if (CONSTRAINT_STARTS.some((start) => cursor.sees(start))) return;
    cursor.take('IF NOT EXISTS');
    this.#name = cursor.localName("a constraint's name");
    const mayFollow = this.column === undefined ? ['NOT', 'DEFAULT'] : RULE_WORDS;
    const isRule =
      CONSTRAINT_STARTS.some((start) => start.startsWith(cursor.key())) || mayFollow.includes(cursor.key());
    if (cursor.isDone || cursor.key() === '' || !isRule) cursor.expected('a constraint', RULE_WORDS);
  }

  /** The columns in parentheses. A column's own constraint needs none, though SQL Server allows them. */
  #readParts(line: number): KeyPart[] {
    if (this.column === undefined || this.cursor.key() === '(') return readKeyParts(this.cursor);
    return [partFor(this.column, line)];
  }

  #readKey(kind: 'primary' | 'unique', line: number): void {
    const { cursor } = this;
    const mayBeMySql = this.catalog.dialect === 'MySQL' || this.catalog.dialect === 'standard';
    if (kind === 'primary') cursor.expect('KEY');
    else if (mayBeMySql) cursor.take('KEY', 'INDEX');
    const nullsEqual = cursor.take('NULLS NOT DISTINCT', 'NULLS DISTINCT') === 'NULLS NOT DISTINCT';
    if (this.column === undefined) {
      if (cursor.take('USING INDEX')) return this.#adoptIndex(kind, line);
      cursor.take('IF NOT EXISTS');
      const isNamed = mayBeMySql && cursor.isAtName && !INDEX_KINDS.some((each) => cursor.sees(each));
      if (isNamed) this.#name = cursor.name();
    }
    while (cursor.take(...INDEX_KINDS)) continue;
    const parts = this.#readParts(line);
    if (kind === 'primary' && parts.some(({ column }) => column === undefined)) {
      cursor.fail({ message: 'A primary key is made of columns, not of expressions.', line });
    }
    this.#add({ kind, line, parts, nullsEqual });
  }

  /** PostgreSQL turns a unique index into a constraint, under the constraint's name. */
  #adoptIndex(kind: 'primary' | 'unique', line: number): void {
    const { cursor, table } = this;
    const subject = cursor.localName("an index's name");
    const index = table.constraints.find(({ name }) => name?.toLowerCase() === subject.toLowerCase());
    if (!index) return cursor.fail({ code: 'unknown-name', subject, line });
    table.constraints = table.constraints.filter((each) => each !== index);
    this.#name ??= subject;
    const parts = index.parts.map((part) => partFor(index.uses?.get(part.column ?? '') ?? '', line));
    this.#add({ kind, line, parts, nullsEqual: index.nullsEqual });
  }

  #readCheck(line: number): void {
    this.cursor.take('NOT FOR REPLICATION');
    const condition = this.cursor.group();
    if (condition.isDone) condition.expected('a condition');
    this.#add({ kind: 'check', line, parts: [], condition });
  }

  #readForeignKey(line: number): void {
    const { cursor, catalog } = this;
    if (cursor.take('FOREIGN')) {
      cursor.expect('KEY');
      cursor.take('IF NOT EXISTS');
      // MySQL names the key's index here.
      if (cursor.isAtName) cursor.name();
    }
    const parts = this.#readParts(line);
    cursor.expect('REFERENCES');
    const target = cursor.qualifiedName("a table's name");
    if (!catalog.table(target)) catalog.mention(target, line, 'refers');
    if (cursor.key() === '(') cursor.group();
    cursor.take('MATCH FULL', 'MATCH PARTIAL', 'MATCH SIMPLE');
    while (cursor.take('ON DELETE', 'ON UPDATE')) {
      if (!cursor.take(...REFERENTIAL_ACTIONS)) cursor.expected('an action, such as `CASCADE`', REFERENTIAL_ACTIONS);
      if (cursor.key() === '(') cursor.group();
    }
    this.#add({ kind: 'foreign', line, parts });
  }

  #readExclusion(line: number): void {
    this.cursor.skipTo();
    this.#add({ kind: 'exclusion', line, parts: [] });
  }

  #readState(): boolean {
    const { cursor } = this;
    if (cursor.take('DISABLE QUERY OPTIMIZATION')) return true;
    const state = cursor.take('NOT ENFORCED', 'DISABLE', 'NO INHERIT', 'ON CONFLICT');
    if (state === undefined) return skipClause(cursor);
    // SQLite refuses no row under the last two.
    const resolution = state === 'ON CONFLICT' && cursor.expect('ROLLBACK', 'ABORT', 'FAIL', 'IGNORE', 'REPLACE');
    if (!this.#last) return true;
    if (state === 'NO INHERIT') this.#last.isLocal = true;
    else this.#last.isDisabled = !resolution || resolution === 'IGNORE' || resolution === 'REPLACE';
    return true;
  }
}

/** `KEY` and `INDEX` also name columns, in the dialects that have no such clause. */
function isIndex(cursor: Cursor): boolean {
  if (!INDEX_WORDS.includes(cursor.key())) return false;
  if (['KEY', 'INDEX', '(', 'USING', 'IF'].includes(cursor.key(1))) return true;
  const inside = cursor.key(2) === '(' ? cursor.peek(3) : undefined;
  if (inside) return inside.kind === 'name' || (inside.kind === 'word' && inside.key !== 'MAX');
  return !isBuiltIn(cursor.key(1)) && ['USING', 'CLUSTERED', 'NONCLUSTERED', 'UNIQUE'].includes(cursor.key(2));
}

/** The index that MySQL and SQL Server declare among the columns. Only a unique one is a rule. */
function readIndex(cursor: Cursor, table: TableDefinition, catalog: Catalog): void {
  const { line } = cursor;
  const isBareKey = cursor.sees('KEY (');
  // Anywhere but in MySQL, this is what is left of `PRIMARY KEY`.
  if (isBareKey && catalog.dialect !== 'MySQL') cursor.unknown(catalog.dialect === 'standard' ? [] : ['KEY']);
  if (cursor.key(2) !== 'UNIQUE') return;
  const name = cursor.peek(1)?.text;
  cursor.skipTo('(');
  const parts = readKeyParts(cursor);
  cursor.skipTo('WHERE');
  const condition = cursor.take('WHERE') ? cursor.rest() : undefined;
  table.constraints.push({ kind: 'unique', name, line, parts, condition, isIndex: true });
}

/** SQL Server's `DEFAULT 0 FOR column`, and PostgreSQL's `NOT NULL column`. */
function readColumnRule(cursor: Cursor, table: TableDefinition, catalog: Catalog, reader: ConstraintReader): boolean {
  const { line } = cursor;
  const rule = cursor.take('DEFAULT', 'NOT NULL');
  if (rule === undefined) return false;
  const value = rule === 'DEFAULT' ? cursor.capture(() => skipExpression(cursor)) : undefined;
  if (value) cursor.expect('FOR');
  const column = catalog.column(table, cursor.name('a column'), line);
  const name = reader.takeName();
  if (column && value) Object.assign(column, { defaultValue: value, defaultName: name });
  else if (column) Object.assign(column, { notNull: true, notNullName: name });
  return true;
}

/** Reads an element of a table that is not a column. False when it is one. */
export function readTableConstraint(cursor: Cursor, table: TableDefinition, catalog: Catalog): boolean {
  if (cursor.take('PERIOD FOR', 'SUPPLEMENTAL LOG')) return true;
  if (isIndex(cursor)) {
    readIndex(cursor, table, catalog);
    return true;
  }
  const starts = ['CONSTRAINT', 'PRIMARY', 'DEFAULT', 'NOT NULL', 'FOREIGN', ...CONSTRAINT_STARTS];
  if (!starts.some((start) => cursor.sees(start))) return false;
  const reader = new ConstraintReader(cursor, table, catalog);
  // SQLite needs no comma between two constraints.
  while (!cursor.isDone) {
    if (!reader.read() && !readColumnRule(cursor, table, catalog, reader)) cursor.unknown(RULE_WORDS);
  }
  return true;
}
