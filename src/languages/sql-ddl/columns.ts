// The `<column definition>` of ISO/IEC 9075-2, with each database's additions.
import { quote } from '../../util/words.js';
import type { Catalog } from './catalog.js';
import { RULE_WORDS, skipExpression, skipToRule } from './clauses.js';
import { collationOfCharset } from './collations.js';
import { ConstraintReader } from './constraints.js';
import { misspeltKeyword, type Cursor } from './cursor.js';
import { isBuiltIn } from './datatypes.js';
import { SqlError } from './errors.js';
import type { ColumnDefinition, TableDefinition } from './model.js';
import { readType } from './type-names.js';

export function readDefault(cursor: Cursor, column: ColumnDefinition): void {
  const value = cursor.capture(() => skipExpression(cursor));
  const isNull = value.tokens.find(({ key }) => key !== '(')?.key === 'NULL';
  column.defaultValue = isNull ? undefined : value;
}

/** Reads on from `GENERATED`. */
export function readGenerated(cursor: Cursor, column: ColumnDefinition): void {
  const when = cursor.take('ALWAYS', 'BY DEFAULT ON NULL', 'BY DEFAULT');
  cursor.take('FOR EACH ROW ON UPDATE');
  cursor.expect('AS');
  if (cursor.key() === '(') {
    cursor.group();
    column.generated = 'computed';
    return;
  }
  cursor.expect('IDENTITY', 'ROW', 'TRANSACTION', 'TRANSACTION_ID', 'SEQUENCE_NUMBER');
  column.generated = when === 'BY DEFAULT ON NULL' ? 'automatic' : 'identity';
  column.notNull = true;
  skipToRule(cursor);
}

/** Reads what follows a column's type. */
class OptionReader {
  readonly #constraints: ConstraintReader;
  #saysNotNull = false;

  constructor(
    private readonly cursor: Cursor,
    private readonly column: ColumnDefinition,
    table: TableDefinition,
    private readonly catalog: Catalog,
  ) {
    this.#constraints = new ConstraintReader(cursor, table, catalog, column.name);
  }

  readAll(): void {
    while (!this.cursor.isDone) {
      const isKnown = this.#nullability() || this.#source() || this.#collation() || this.#constraints.read();
      if (!isKnown) this.#refuse();
    }
  }

  #nullability(): boolean {
    const { cursor, column } = this;
    if (cursor.take('NOT NULL')) {
      column.notNullName = this.#constraints.takeName();
      column.notNull = cursor.take('DISABLE') === undefined;
      this.#saysNotNull = true;
    } else if (cursor.take('NULL')) {
      // SQLite ignores the word, and the others refuse both together.
      if (!this.#saysNotNull) column.notNull = false;
    } else {
      return false;
    }
    return true;
  }

  /** Where the value comes from when a row has none. */
  #source(): boolean {
    const { cursor, column } = this;
    if (cursor.take('AUTO_INCREMENT', 'AUTOINCREMENT', 'SERIAL DEFAULT VALUE', 'IDENTITY')) {
      column.generated = cursor.key(-1) === 'IDENTITY' ? 'identity' : 'automatic';
      if (cursor.key() === '(') cursor.group();
    } else if (cursor.take('DEFAULT ON NULL')) {
      column.generated = 'automatic';
      skipExpression(cursor);
    } else if (cursor.take('WITH DEFAULT', 'DEFAULT')) {
      this.#default();
    } else if (cursor.take('GENERATED')) {
      readGenerated(cursor, column);
    } else if (cursor.take('AS')) {
      column.generated = 'computed';
      skipExpression(cursor);
    } else {
      return false;
    }
    return true;
  }

  #default(): void {
    const { cursor, column } = this;
    column.defaultName = this.#constraints.takeName();
    // Db2 has a default for each type.
    const mayLackValue = cursor.key(-2) === 'WITH' || this.catalog.dialect === 'Db2';
    if (mayLackValue && (cursor.isDone || cursor.sees('NOT NULL'))) column.generated = 'identity';
    else readDefault(cursor, column);
  }

  #collation(): boolean {
    const { cursor, column } = this;
    if (cursor.take('COLLATE')) column.collation = cursor.localName('a collation');
    else if (cursor.take('BINARY')) column.collation = 'binary';
    else if (cursor.take('CHARACTER SET', 'CHAR SET', 'CHARSET')) {
      const ofCharset = collationOfCharset(cursor.name('a character set'));
      column.collation ??= ofCharset;
    } else return false;
    return true;
  }

  #refuse(): never {
    const { cursor, column } = this;
    if (cursor.isAtName && isBuiltIn(cursor.key(1)) && !cursor.sees('WITH') && !cursor.sees('WITHOUT')) {
      throw new SqlError(`Expected a comma after the column ${quote(column.name)}.`, cursor.line);
    }
    if (cursor.take('NOT')) cursor.expect('NULL');
    return cursor.unknown(RULE_WORDS);
  }
}

export function readOptions(cursor: Cursor, column: ColumnDefinition, table: TableDefinition, catalog: Catalog): void {
  new OptionReader(cursor, column, table, catalog).readAll();
}

/** A constraint with a misspelt first word would otherwise pass for a column. */
function refuseBrokenConstraint(cursor: Cursor): void {
  const first = cursor.peek();
  if (first && (cursor.key(1) === '(' || (cursor.key(1) === 'KEY' && cursor.key(2) === '('))) {
    cursor.expected('a column or a constraint', RULE_WORDS);
  }
  const isNamedRule = ['CHECK', 'UNIQUE', 'PRIMARY', 'FOREIGN'].includes(cursor.key(2)) && !isBuiltIn(cursor.key(1));
  if (first && isNamedRule && misspeltKeyword(first, ['CONSTRAINT'])) cursor.expected('a constraint', ['CONSTRAINT']);
}

/** Adds the column before its options are read, so that it is known even if they can't be. */
export function readColumn(cursor: Cursor, table: TableDefinition, catalog: Catalog): void {
  refuseBrokenConstraint(cursor);
  const name = cursor.name('a column or a constraint');
  const column: ColumnDefinition = { name, type: readType(cursor, catalog) };
  table.columns.push(column);
  readOptions(cursor, column, table, catalog);
  const needsType = catalog.dialect !== 'SQLite' && catalog.dialect !== 'standard' && column.generated !== 'computed';
  if (needsType && column.type.name === '') {
    cursor.fail({ code: 'missing', subject: name, message: `The column ${quote(name)} has no type.` });
  }
}
