// The `<alter table statement>` of ISO/IEC 9075-2, with each database's additions.
import { quote } from '../../util/words.js';
import { alterColumn } from './alter-column.js';
import type { Catalog } from './catalog.js';
import { constraintNamed, dropColumn, dropConstraint, renameColumn, reportIfMeantForRule } from './changes.js';
import { readTableCollation } from './collations.js';
import { readColumn } from './columns.js';
import { readTableConstraint } from './constraints.js';
import { copyOf } from './create-table.js';
import type { Cursor } from './cursor.js';
import { isBuiltIn } from './datatypes.js';
import { localName, type Constraint, type TableDefinition } from './model.js';
import { settleConstraints } from './settle.js';

const VERBS = ['ADD', 'DROP', 'ALTER', 'MODIFY', 'CHANGE', 'RENAME'];
/** After `ADD`, `DROP` or `MODIFY`, these name something other than a column. */
const NOT_COLUMNS = [
  ...['PARTITION', 'SUBPARTITION', 'SYSTEM VERSIONING', 'PERIOD FOR', 'VERSIONING', 'SUPPLEMENTAL LOG'],
  ...['UNUSED COLUMNS', 'RESTRICT ON', 'LOB ('],
];
/** The first words of the actions that only concern storage, ownership and the like. */
const OTHER_ACTIONS = new Set(
  `OWNER SET RESET ENABLE DISABLE FORCE NO CLUSTER REPLICA VALIDATE DETACH INHERIT OF NOT OPTIONS ENGINE AUTO_INCREMENT
  COMMENT ALGORITHM LOCK ORDER ROW_FORMAT KEY_BLOCK_SIZE MAX_ROWS PARTITION REMOVE REORGANIZE COALESCE TRUNCATE EXCHANGE
  DISCARD IMPORT ANALYZE OPTIMIZE REBUILD REPAIR SWITCH MOVE SHRINK SPLIT MERGE LOGGING NOLOGGING PARALLEL NOPARALLEL
  COMPRESS NOCOMPRESS CACHE NOCACHE PCTFREE READ APPEND VOLATILE DATA ACTIVATE LOCKSIZE WITH WITHOUT`.split(/\s+/),
);
const RULES = ['PRIMARY KEY', 'UNIQUE', 'CHECK', 'NOT NULL', 'ADD', 'ALTER', 'CREATE'];

/** Oracle puts several columns in parentheses. */
const itemsAt = (cursor: Cursor): Cursor[] => (cursor.key() === '(' ? cursor.group().list() : [cursor]);

/** One action of the statement, on one table. */
class Action {
  constructor(
    private readonly cursor: Cursor,
    private readonly table: TableDefinition,
    private readonly catalog: Catalog,
  ) {}

  apply(verb: string | undefined): void {
    if (verb === undefined) this.#other();
    else if (this.cursor.take(...NOT_COLUMNS)) return;
    else if (verb === 'ADD') this.#add();
    else if (verb === 'DROP') this.#drop();
    else if (verb === 'RENAME') this.#rename();
    else this.#modify(verb);
  }

  #add(): void {
    const { cursor, table, catalog } = this;
    const isColumn = cursor.take('COLUMN', 'COLUMNS') !== undefined;
    const mayExist = cursor.take('IF NOT EXISTS') !== undefined || catalog.isGuarded;
    const repeated = cursor.key() === 'CONSTRAINT' && constraintNamed(table, cursor.peek(1)?.text ?? '');
    if (repeated && mayExist) return;
    for (const item of itemsAt(cursor)) {
      if (!isColumn && readTableConstraint(item, table, catalog)) {
        table.hasAddedConstraint = true;
        continue;
      }
      const subject = item.peek()?.text ?? '';
      const exists = table.columns.some(({ name }) => name === subject);
      if (!exists) readColumn(item, table, catalog);
      else if (!mayExist)
        item.fail({ code: 'duplicate', subject, message: `The column ${quote(subject)} already exists.` });
    }
  }

  #drop(): void {
    const { cursor, table, catalog } = this;
    const { line } = cursor;
    if (cursor.take('PRIMARY KEY')) {
      table.constraints = table.constraints.filter(({ kind }) => kind !== 'primary');
      return;
    }
    // Oracle names a key by its columns.
    if (cursor.sees('UNIQUE (')) cursor.unknown([]);
    const isConstraint = cursor.take('CONSTRAINT', 'FOREIGN KEY', 'INDEX', 'KEY', 'CHECK', 'UNIQUE') !== undefined;
    const mayBeIndex = cursor.key(-1) === 'INDEX' || cursor.key(-1) === 'KEY';
    cursor.take('COLUMN');
    const mayBeAbsent = cursor.take('IF EXISTS') !== undefined;
    for (const item of itemsAt(cursor)) {
      const name = (isConstraint ? item.take('PRIMARY') : undefined) ?? item.localName();
      catalog.guarded(mayBeAbsent, () => {
        const column = isConstraint ? undefined : catalog.column(table, name, line);
        if (column) dropColumn(table, column, catalog);
        const isUnknown = isConstraint && !dropConstraint(table, name) && !mayBeIndex;
        if (isUnknown) reportIfMeantForRule(table, name, line, catalog);
      });
    }
    if (!cursor.take('CASCADE', 'RESTRICT', 'KEEP INDEX', 'DROP INDEX', 'WITH', 'ONLINE')) cursor.expectEnd();
  }

  #rename(): void {
    const { cursor, table, catalog } = this;
    const { line } = cursor;
    const isTable = cursor.take('TO', 'AS') !== undefined || !cursor.tokens.some(({ key }) => key === 'TO');
    if (isTable) {
      catalog.tables.rename(table, cursor.qualifiedName("the table's new name"));
      return cursor.expectEnd();
    }
    const isConstraint = cursor.take('CONSTRAINT', 'INDEX', 'KEY') !== undefined;
    cursor.take('COLUMN');
    const name = cursor.name();
    cursor.expect('TO');
    const newName = cursor.name();
    cursor.expectEnd();
    const constraint = isConstraint ? constraintNamed(table, name) : undefined;
    if (constraint) constraint.name = newName;
    const column = isConstraint ? undefined : catalog.column(table, name, line);
    if (column) renameColumn(table, column, newName);
  }

  #modify(verb: string): void {
    const { cursor, table, catalog } = this;
    if (cursor.take('CONSTRAINT', 'CHECK', 'INDEX')) {
      const name = cursor.name();
      const state = cursor.take('NOT ENFORCED', 'DISABLE', 'ENFORCED', 'ENABLE');
      if (state) this.#setDisabled(name, state === 'NOT ENFORCED' || state === 'DISABLE');
      return this.#skipRest();
    }
    cursor.take('COLUMN');
    const mayBeAbsent = cursor.take('IF EXISTS') !== undefined;
    for (const item of itemsAt(cursor)) catalog.guarded(mayBeAbsent, () => alterColumn(item, table, catalog, verb));
  }

  /** SQL Server's `ALL` means the checks and the foreign keys. */
  #setDisabled(name: string, isDisabled: boolean): void {
    const { table } = this;
    const checks = table.constraints.filter(({ kind }) => kind === 'check');
    const meant = name.toUpperCase() === 'ALL' ? checks : [constraintNamed(table, name)];
    for (const constraint of meant) {
      if (constraint) constraint.isDisabled = isDisabled;
    }
  }

  #other(): void {
    const { cursor, table, catalog } = this;
    const state = cursor.take('NOCHECK CONSTRAINT', 'DISABLE CONSTRAINT', 'CHECK CONSTRAINT', 'ENABLE CONSTRAINT');
    if (state) this.#setDisabled(cursor.name(), /^(?:NOCHECK|DISABLE)/.test(state));
    else if (cursor.take('SET SCHEMA')) catalog.tables.rename(table, [cursor.name(), localName(table)]);
    else if (cursor.take('ATTACH PARTITION')) this.#attach();
    else if (cursor.take('ENABLE ROW LEVEL SECURITY')) table.unapplied.add('row-level security');
    else if (cursor.take('DISABLE ROW LEVEL SECURITY')) table.unapplied.delete('row-level security');
    else if (cursor.take('CONVERT TO')) this.#convert();
    else if (cursor.sees('SET UNUSED')) cursor.unknown([]);
    else if (!this.#changeDefaultCollation() && !OTHER_ACTIONS.has(cursor.key())) this.#refuse();
    this.#skipRest();
  }

  #refuse(): never {
    const { cursor } = this;
    if (cursor.peek()?.kind !== 'word') cursor.expected('an action, such as `ADD`');
    return cursor.unknown([...VERBS, 'CONSTRAINT', 'COLUMN', 'PRIMARY', 'UNIQUE', 'CHECK', 'FOREIGN']);
  }

  /** What we skip must hold no rule. */
  #skipRest(): void {
    this.cursor.skipTo(...RULES);
    if (!this.cursor.isDone) this.cursor.unknown(['ADD', 'ALTER', 'CREATE']);
  }

  #attach(): void {
    const child = this.catalog.table(this.cursor.qualifiedName("a table's name"));
    if (!child) return;
    const hasPrimaryKey = child.constraints.some(({ kind }) => kind === 'primary');
    const keys = this.table.constraints.filter(
      ({ kind }) => kind === 'unique' || (kind === 'primary' && !hasPrimaryKey),
    );
    // pg_dump gives each partition its own primary key after this, so the parent's is kept as a unique one.
    child.constraints.push(...keys.map((key) => ({ ...copyOf(key), kind: 'unique' as const })));
    child.unapplied.add('the bounds of partitions');
    this.table.children.push({ table: child, isPartition: true });
  }

  /** MySQL's `CONVERT TO CHARACTER SET` changes every column. */
  #convert(): void {
    while (readTableCollation(this.cursor, this.table)) continue;
    for (const column of this.table.columns) column.collation = undefined;
  }

  /** A new default applies only to the columns that are added later. */
  #changeDefaultCollation(): boolean {
    const { cursor, table } = this;
    const before = table.collation ?? this.catalog.collation ?? '';
    if (!readTableCollation(cursor, table)) return false;
    while (readTableCollation(cursor, table)) continue;
    for (const column of table.columns) column.collation ??= before;
    return true;
  }
}

/** PostgreSQL manual, "ALTER TABLE": without `ONLY`, changes to columns and checks reach all descendants. */
function applyToChildren(action: Cursor, verb: string, parent: TableDefinition, catalog: Catalog): void {
  const descendants = new Map(parent.children.map(({ table, isPartition }) => [table, isPartition]));
  for (const [table, isPartition] of descendants) {
    if (table === parent) continue;
    const before = new Set(table.constraints);
    catalog.guarded(true, () => {
      new Action(action.rest(), table, catalog).apply(verb);
      const isInherited = (each: Constraint): boolean =>
        before.has(each) || isPartition || (each.kind === 'check' && !each.isLocal);
      table.constraints = table.constraints.filter(isInherited);
      settleConstraints(table, catalog);
    });
    for (const child of table.children) descendants.set(child.table, child.isPartition);
  }
}

/** Transact-SQL gives the verb once for a list. */
function continuesList(action: Cursor, verb: string | undefined, catalog: Catalog): boolean {
  if (verb !== 'ADD' && verb !== 'DROP') return false;
  if (catalog.dialect === 'SQL Server' || action.sees('CONSTRAINT')) return true;
  return verb === 'ADD' && isBuiltIn(action.peek(1)?.text.toUpperCase() ?? '');
}

function applyActions(cursor: Cursor, table: TableDefinition, catalog: Catalog, isOnly: boolean): void {
  if (cursor.isDone) cursor.expected('an action, such as `ADD`');
  let previous: string | undefined;
  for (const action of cursor.list()) {
    const implied: string | undefined = continuesList(action, previous, catalog) ? previous : undefined;
    const verb: string | undefined = action.take(...VERBS) ?? implied;
    const reachesChildren = !isOnly && !action.sees('TO');
    catalog.attempt(table, () => {
      new Action(action.rest(), table, catalog).apply(verb);
      if (verb && reachesChildren) applyToChildren(action, verb, table, catalog);
    });
    previous = verb;
  }
}

/** Reads on from `ALTER TABLE`. */
export function alterTable(cursor: Cursor, catalog: Catalog): void {
  const { line } = cursor;
  const mayBeAbsent = cursor.take('IF EXISTS') !== undefined;
  const isOnly = cursor.take('ONLY') !== undefined;
  const parts = cursor.qualifiedName("a table's name");
  cursor.take('*', 'WITH CHECK', 'WITH NOCHECK');
  const table = catalog.table(parts);
  if (table) {
    catalog.attempt(table, () => applyActions(cursor, table, catalog, isOnly));
    settleConstraints(table, catalog);
  } else if (!mayBeAbsent) {
    const addsNoRule = cursor.sees('DROP') || cursor.sees('RENAME') || OTHER_ACTIONS.has(cursor.key());
    catalog.mention(parts, line, addsNoRule ? 'changes' : 'constrains');
  }
}
