import type { Cursor } from './cursor.js';
import type { ScriptRemark } from './errors.js';

export interface TypeName {
  /** In upper case, without its schema: "CHARACTER VARYING". Empty where SQLite gives none. */
  readonly name: string;
  /** As written, with its schema. */
  readonly parts: readonly string[];
  readonly args: readonly string[];
  readonly unsigned: boolean;
  readonly isArray: boolean;
  /** The type of the script's own that had this name at the time. It may be renamed later. */
  readonly user?: UserType;
}

export interface ColumnDefinition {
  name: string;
  type: TypeName;
  notNull?: boolean;
  /** The expression after `DEFAULT`. */
  defaultValue?: Cursor;
  /** SQL Server drops a default, and PostgreSQL a `NOT NULL`, by the name of its constraint. */
  defaultName?: string;
  notNullName?: string;
  /** The database makes its value: `identity` for a row that leaves it out, `automatic` also in place of a null. */
  generated?: 'identity' | 'automatic' | 'computed';
  collation?: string;
}

/** One column or expression of a key. */
export interface KeyPart {
  readonly expression: Cursor;
  /** As written, when the expression is just a column. */
  readonly column?: string;
  readonly collation?: string;
  /** MySQL compares only this many characters. */
  readonly prefix?: number;
}

export interface Constraint {
  readonly kind: 'primary' | 'unique' | 'check' | 'foreign' | 'exclusion';
  readonly line: number;
  name?: string;
  /** The names that databases give it when the script gives none. */
  generatedNames?: readonly string[];
  parts: readonly KeyPart[];
  /** A check's expression, or the `WHERE` of a partial index. */
  readonly condition?: Cursor;
  /** It comes from `CREATE UNIQUE INDEX`. */
  readonly isIndex?: boolean;
  nullsEqual?: boolean;
  isDisabled?: boolean;
  /** A table that inherits from this one doesn't get it. */
  isLocal?: boolean;
  /** The present name of each column that it uses, by the name that it was written with. Set when its statement ends. */
  uses?: Map<string, string>;
}

export interface Trigger {
  readonly name: string;
  /** The columns that it sets before an insert. */
  readonly fills: readonly string[];
  /** The function that it calls before an insert, which may be defined later. */
  readonly calls?: readonly string[];
}

export interface Named {
  /** Its name, after that of its schema if the script gives one. */
  parts: readonly string[];
}

export interface TableDefinition extends Named {
  readonly line: number;
  columns: ColumnDefinition[];
  constraints: Constraint[];
  /** Those that fire on an insert. */
  triggers: Trigger[];
  /** The tables that inherit from it or are its partitions. `ALTER TABLE` applies to them too. */
  readonly children: { table: TableDefinition; isPartition: boolean }[];
  /** The parts of its definition that we could not read. */
  readonly unread: ScriptRemark[];
  /** Rules that depend on more than the rows, as noun phrases. */
  readonly unapplied: Set<string>;
  /** Why its columns are not known, as the end of a sentence. */
  unknown?: string;
  isWithoutRowId?: boolean;
  /** Whether `ALTER TABLE` has added a table constraint, which SQLite cannot do. */
  hasAddedConstraint?: boolean;
  collation?: string;
  comment?: string;
}

/** An enum, or a domain or an alias. The latter are kept as a table whose one column is `VALUE`. */
export interface UserType extends Named {
  readonly labels?: string[];
  readonly domain?: TableDefinition;
}

export interface Routine extends Named {
  /** The columns of `NEW` that it sets. */
  readonly fills: readonly string[];
}

export function isSameName(a: string, b: string): boolean {
  return a === b || a.toLowerCase() === b.toLowerCase();
}

export const fullName = ({ parts }: Named): string => parts.join('.');
export const localName = ({ parts }: Named): string => parts.at(-1) ?? '';

export function newTable(parts: readonly string[], line: number): TableDefinition {
  return { parts, line, columns: [], constraints: [], triggers: [], children: [], unread: [], unapplied: new Set() };
}

export function columnNamed({ columns }: TableDefinition, name: string): ColumnDefinition | undefined {
  return columns.find((column) => column.name === name) ?? columns.find((column) => isSameName(column.name, name));
}

/** The present names of the columns that a constraint uses. */
export function columnsOf({ uses }: Constraint): string[] {
  return [...new Set(uses?.values())];
}

/** Those of them that make up a key, and are not just in its `WHERE`. */
export function keyColumnsOf({ parts, uses }: Constraint): string[] {
  const tokens = parts.flatMap(({ expression }) => expression.tokens);
  return [...new Set(tokens.flatMap(({ text }) => uses?.get(text) ?? []))];
}
