import { MAX_ISSUES } from '../../engines/issues/limits.js';
import { memo } from '../../util/memo.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { collationNamed, type Collation } from './collations.js';
import type { Dialect } from './dialects.js';
import { Unreadable, type ScriptRemark } from './errors.js';
import { columnNamed, fullName, localName } from './model.js';
import type { ColumnDefinition, Named, Routine, TableDefinition, UserType } from './model.js';
import { Namespace } from './namespace.js';

/** A table that the script uses at a point where it has not defined it. */
interface Stranger extends Named {
  mentions: number;
  /** The first line that changes it, and the first that gives it a rule. */
  changedOn?: number;
  constrainedOn?: number;
}

/** What a script has defined so far. */
export class Catalog {
  readonly tables = new Namespace<TableDefinition>();
  readonly types = new Namespace<UserType>();
  readonly routines = new Namespace<Routine>();
  /** Views, sequences and the like, which PostgreSQL's `ALTER TABLE` also takes. */
  readonly otherObjects = new Namespace<Named>();
  /** By their names in lower case: a name in MySQL's style that says what each ignores. */
  readonly collations = new Map<string, string>();
  /** What a database would refuse. */
  readonly faults: ScriptRemark[] = [];
  /** Statements that we could not read, and that may concern any table. */
  readonly unread: ScriptRemark[] = [];
  /** The first schema on the search path, unless that is the default one. */
  schema: string | undefined;
  /** The database's own. */
  collation: string | undefined;
  /** The statement runs only if what it changes exists, so a name that is missing is not a fault. */
  isGuarded = false;
  readonly #strangers = new Map<string, Stranger>();

  constructor(readonly dialect: Dialect) {}

  /** The name under which a new object is kept. */
  qualified(parts: readonly string[]): readonly string[] {
    return this.schema !== undefined && parts.length === 1 ? [this.schema, ...parts] : parts;
  }

  table(parts: readonly string[]): TableDefinition | undefined {
    return this.tables.find(parts, this.schema);
  }

  type(parts: readonly string[]): UserType | undefined {
    return this.types.find(parts, this.schema);
  }

  collationNamed(name: string): Collation {
    return collationNamed(this.collations.get(name.toLowerCase()) ?? name, this.dialect);
  }

  /** Rows of a table with such a remark are never called valid. */
  report(remark: ScriptRemark, table?: TableDefinition): void {
    if (remark.rule === 'target-valid' && this.faults.length < MAX_ISSUES) this.faults.push(remark);
    (table ?? this).unread.push(remark);
  }

  /** Runs `read`, and reports what it can't read. */
  attempt(table: TableDefinition | undefined, read: () => void): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.report(error.remark, table);
    }
  }

  guarded(isGuarded: boolean, apply: () => void): void {
    const before = this.isGuarded;
    this.isGuarded ||= isGuarded;
    try {
      apply();
    } finally {
      this.isGuarded = before;
    }
  }

  /** A column that must exist. */
  column(table: TableDefinition, subject: string, line: number, purpose = ''): ColumnDefinition | undefined {
    const column = columnNamed(table, subject);
    if (column || table.unknown || this.isGuarded) return column;
    const names = table.columns.map(({ name }) => name);
    const message = `The table ${quote(fullName(table))} has no column ${quote(subject)}${purpose}.`;
    const suggestion = nearest(subject, names);
    this.report({ rule: 'target-valid', code: 'unknown-name', subject, suggestion, message, line }, table);
    return undefined;
  }

  /** Notes a use of a table that is not defined. */
  mention(parts: readonly string[], line: number, use: 'refers' | 'changes' | 'constrains'): void {
    if ((this.isGuarded && use !== 'constrains') || this.otherObjects.find(parts)) return;
    const stranger = memo(this.#strangers, localName({ parts }).toLowerCase(), (): Stranger => ({
      parts,
      mentions: 0,
    }));
    stranger.mentions++;
    if (use !== 'refers') stranger.changedOn ??= line;
    if (use === 'constrains' && !this.isGuarded) stranger.constrainedOn ??= line;
  }

  /** To be called at the end. A table that is used again and again comes from an earlier migration. */
  reportStrangers(): void {
    const names = this.tables.all.map(localName);
    for (const { parts, mentions, changedOn, constrainedOn } of this.#strangers.values()) {
      const subject = localName({ parts });
      const definedLater = this.table(parts);
      const suggestion = definedLater ? undefined : nearest(subject, names);
      const isFromElsewhere = mentions > 1 && !definedLater;
      const line = suggestion === undefined ? constrainedOn : changedOn;
      if (line === undefined || isFromElsewhere) continue;
      const message = `No table ${quote(fullName({ parts }))} is defined before this statement.`;
      const meant = suggestion === undefined ? definedLater : this.table([suggestion]);
      const remark = { rule: 'target-valid', code: 'unknown-name', subject, suggestion, message, line } as const;
      this.report(remark, meant);
    }
  }
}
