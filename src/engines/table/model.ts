import type { Issue } from '../issues/issue.js';
import type { Check } from './checks.js';
import type { Dialect } from './csv.js';
import type { Datatype, Unchecked, Value } from './values.js';

export interface Column {
  readonly name: string;
  readonly datatype: Datatype;
  readonly checks: readonly Check[];
  /** The texts that stand for no value. */
  readonly nulls: readonly string[];
  readonly required: boolean;
  /** It gets a value when a row leaves it out. */
  readonly defaulted?: boolean;
  /** That value, when it is always the same. */
  readonly defaultValue?: Value;
  /** It also gets a value in place of a null. */
  readonly fillsNull?: boolean;
  /** The labels that a header may give it, when those are not its name. Null allows any. */
  readonly labels?: readonly string[] | null;
  /** Rewrites a cell's text before anything else looks at it. */
  readonly prepare?: (text: string) => string;
  /** In CSV, `""` is an empty string and not a missing value. */
  readonly keepsQuotedEmpty?: boolean;
  /** A cell is a list, whose items each have the datatype. */
  readonly separator?: string;
}

/** By the index of the column. Null is no value, and undefined a value that is wrong or not known. */
export type Row = readonly (Value | null | undefined)[];

/** Columns are given by their indexes. */
export interface Key {
  readonly columns: readonly number[];
  readonly primary?: boolean;
  /** Two rows that both lack a value count as the same. */
  readonly nullsEqual?: boolean;
  /** What is compared, when that is not just the values of the columns. */
  readonly partsOf?: (row: Row) => Row;
  /** The rows that it applies to. Without it, all. */
  readonly covers?: (row: Row) => boolean;
  /** Why we can't tell whether two rows with the same key are wrong. */
  readonly unchecked?: Unchecked;
}

/** How many rows have each key. */
export type KeyCounts = Map<unknown, number>;

export interface ForeignKey {
  readonly columns: readonly number[];
  /** Columns of the same table, the keys of another, or why those are not known. */
  readonly target: readonly number[] | KeyCounts | Unchecked;
  /** Follows "No row": " of `countries.csv`". */
  readonly where: string;
  /** It must find one row and no more. */
  readonly single?: boolean;
}

/** How a header's labels must match the columns. */
export interface HeaderRule {
  readonly ordered?: boolean;
  readonly mayAdd?: boolean;
  /** Columns that need no value may be left out. */
  readonly mayOmit?: boolean;
  readonly ignoreCase?: boolean;
}

export interface Table {
  readonly columns: readonly Column[];
  readonly header: HeaderRule;
  readonly dialect: Dialect;
  readonly keys: readonly Key[];
  readonly foreignKeys?: readonly ForeignKey[];
  readonly rowChecks?: readonly ((row: Row) => Issue | undefined)[];
}

/** What a column holds in a row that leaves it out. */
export function absentValue({ defaulted, defaultValue }: Column): Row[number] {
  return defaulted ? defaultValue : null;
}
