// Turns a table's definition into the rules for its rows.
import type { Column, Key, Table } from '../../engines/table/model.js';
import { ANYTHING, JSON_TEXT, unknownType } from '../../engines/table/text.js';
import { Unchecked, valueOf, type Datatype, type Value } from '../../engines/table/values.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { Catalog } from './catalog.js';
import { checkOf, checksForUnread, unsupportedIn, type RowCheck } from './checks.js';
import { operandTypeOf, typeOf, type ColumnType } from './column-types.js';
import { readExpression, type Scope } from './conditions.js';
import type { ScriptRemark } from './errors.js';
import { keyOf } from './keys.js';
import {
  columnsOf,
  fullName,
  isSameName,
  keyColumnsOf,
  type ColumnDefinition,
  type Constraint,
  type TableDefinition,
} from './model.js';
import { isNumeric, Unsupported, type Operand } from './operations.js';
import { isFilledByTrigger } from './triggers.js';

/** SQLite manual, "Datatypes In SQLite", section 2. */
const STORAGE_CLASSES = ['', 'INTEGER', 'REAL', 'TEXT', 'BLOB'];
/** Any short word is near some short name. */
const SHORTEST_MISSPELLING = 4;
const NULLS_IN_TEXT = ['', '\\N'];
const NULLS_ELSEWHERE = [...NULLS_IN_TEXT, 'NULL', 'null'];

class Builder {
  readonly faults: ScriptRemark[] = [];
  readonly #constraints: Constraint[];
  readonly #types: ColumnType[];
  /** Each column as a part of an expression, by its present name. */
  readonly #operands = new Map<string, Operand>();
  readonly #keys: Key[] = [];
  readonly #rowChecks: RowCheck[] = [];

  constructor(
    private readonly definition: TableDefinition,
    private readonly catalog: Catalog,
  ) {
    this.#constraints = definition.constraints.filter(({ isDisabled }) => !isDisabled);
    this.#types = definition.columns.map((column, index) => {
      const columnType = typeOf(column.type, catalog);
      const type = operandTypeOf(columnType, column.collation ?? definition.collation ?? catalog.collation, catalog);
      this.#operands.set(column.name, { type, of: (row) => row[index] });
      return columnType;
    });
  }

  table(): Table {
    const { definition, catalog } = this;
    for (const constraint of this.#constraints) this.#addRule(constraint);
    return {
      columns: definition.columns.map((column, index) => this.#column(column, this.#types[index]!)),
      keys: this.#keys,
      rowChecks: [...this.#rowChecks, ...checksForUnread([...definition.unread, ...catalog.unread])],
      header: { mayOmit: true, ignoreCase: true },
      dialect: { hasAnyDelimiter: true },
    };
  }

  #addRule(constraint: Constraint): void {
    const { kind, condition, line, uses } = constraint;
    const column = (name: string): Operand | undefined => {
      const operand = this.#operands.get(uses?.get(name) ?? '');
      if (!operand && condition) this.#reportIfMisspelt(name, line);
      return operand;
    };
    const scope: Scope = { dialect: this.catalog.dialect, column };
    if (kind === 'check' && condition) this.#rowChecks.push(checkOf(constraint, condition, scope));
    if (kind === 'exclusion')
      this.#neverCheck(new Unchecked(`The exclusion constraint on line ${line} is not supported.`));
    if (kind !== 'primary' && kind !== 'unique') return;
    const names = this.definition.columns.map(({ name }) => name);
    const indexes = keyColumnsOf(constraint).map((name) => names.indexOf(name));
    const columns = indexes.filter((index) => index >= 0);
    const key = keyOf(constraint, columns, scope, this.catalog);
    if (key instanceof Unsupported) this.#neverCheck(unsupportedIn('key', line, key));
    else this.#keys.push(key);
  }

  /** A word that is not a column may also be a database's own, such as `CURRENT_USER`. */
  #reportIfMisspelt(subject: string, line: number): void {
    const suggestion = nearest(subject, this.#operands.keys());
    if (suggestion === undefined || subject.length < SHORTEST_MISSPELLING) return;
    const message = `The table ${quote(fullName(this.definition))} has no column ${quote(subject)} for this condition.`;
    this.faults.push({ rule: 'target-valid', code: 'unknown-name', subject, suggestion, message, line });
  }

  #neverCheck(issue: Unchecked): void {
    this.#rowChecks.push(() => issue);
  }

  /** SQLite manual, "ROWIDs and the INTEGER PRIMARY KEY". */
  #isRowId({ type }: ColumnDefinition, keyColumns: readonly string[]): boolean {
    if (this.definition.isWithoutRowId || type.name !== 'INTEGER' || keyColumns.length !== 1) return false;
    return this.#mayBeSqlite();
  }

  /** A script without a sign of its dialect may be SQLite's, unless the table has something that SQLite lacks. */
  #mayBeSqlite(): boolean {
    const { dialect } = this.catalog;
    if (dialect !== 'standard') return dialect === 'SQLite';
    const schema = this.definition.parts.at(-2) ?? 'main';
    return isSameName(schema, 'main') && !this.definition.hasAddedConstraint;
  }

  /** Only SQLite allows a column without a type, so in a script that may be for another database it is a mistake. */
  #datatypeOf({ name, type, generated }: ColumnDefinition, { datatype }: ColumnType): Datatype {
    if (type.name !== '' || generated || this.catalog.dialect === 'SQLite') return datatype;
    const looksLikeSqlite = this.definition.columns.every((each) => STORAGE_CLASSES.includes(each.type.name));
    return looksLikeSqlite ? datatype : unknownType(`The column ${quote(name)} has no type.`, name);
  }

  /** The value of a default that is a constant. */
  #constantDefault(column: ColumnDefinition, type: ColumnType): Value | undefined {
    const written = column.defaultValue ?? type.defaultValue;
    const operand = written && readExpression(written, { dialect: this.catalog.dialect, column: () => undefined });
    if (!operand || operand instanceof Unsupported) return undefined;
    const value = operand.of([]);
    if (value === null || value === undefined) return undefined;
    const text = isNumeric(operand) ? (value as number).toString() : value;
    const stored = valueOf(type.datatype, text);
    return stored instanceof Unchecked ? undefined : stored;
  }

  #column(column: ColumnDefinition, type: ColumnType): Column {
    const { name, generated } = column;
    const { definition, catalog } = this;
    const ownRules = this.#constraints.filter((each) => each.kind !== 'foreign' && columnsOf(each).includes(name));
    const primaryKey = ownRules.find(({ kind }) => kind === 'primary');
    const isRowId = primaryKey !== undefined && this.#isRowId(column, columnsOf(primaryKey));
    const fillsNull = generated === 'automatic' || isRowId || isFilledByTrigger(name, definition, catalog);
    const isGenerated = fillsNull || generated !== undefined || type.defaulted === true;
    const required = (column.notNull === true || type.notNull === true || primaryKey !== undefined) && !fillsNull;
    const isText = type.family === 'text' || type.family === 'binary';
    return {
      name,
      datatype: this.#datatypeOf(column, type),
      checks: type.checks ?? [],
      nulls: isText ? NULLS_IN_TEXT : NULLS_ELSEWHERE,
      required,
      fillsNull,
      defaulted: isGenerated || (column.defaultValue ?? type.defaultValue) !== undefined,
      defaultValue: isGenerated ? undefined : this.#constantDefault(column, type),
      // Oracle takes an empty string for a null. Elsewhere, looking for the quotes is worth it only where a rule cares.
      keepsQuotedEmpty: isText && catalog.dialect !== 'Oracle' && (required || ownRules.length > 0),
    };
  }
}

export interface Tables {
  readonly csv: Table;
  /** In JSON data, an empty string is not a null, and a string is a JSON value. */
  readonly data: Table;
  /** Those that show only when the table's conditions are read. */
  readonly faults: readonly ScriptRemark[];
}

export function tablesFor(definition: TableDefinition, catalog: Catalog): Tables {
  const builder = new Builder(definition, catalog);
  const csv = builder.table();
  const inData = (column: Column): Column => ({
    ...column,
    nulls: catalog.dialect === 'Oracle' ? [''] : [],
    datatype: column.datatype === JSON_TEXT ? ANYTHING : column.datatype,
  });
  return { csv, data: { ...csv, columns: csv.columns.map(inData) }, faults: builder.faults };
}
