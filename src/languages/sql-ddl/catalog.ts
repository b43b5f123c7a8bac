import type { Cursor } from './cursor.js';
import type { Dialect } from './dialects.js';

export interface TypeName {
  /** In upper case, without its schema: "CHARACTER VARYING". Empty where SQLite gives none. */
  readonly name: string;
  readonly args: readonly string[];
  readonly unsigned: boolean;
  readonly isArray: boolean;
}

export interface ColumnDefinition {
  name: string;
  type: TypeName;
  notNull: boolean;
  /** A row may leave it out. */
  defaulted: boolean;
  /** The database also fills it in place of a null. */
  generated: boolean;
}

export interface Constraint {
  readonly kind: 'primary' | 'unique' | 'check';
  readonly name?: string;
  readonly line: number;
  columns: string[];
  /** A check's expression, or the `WHERE` of a partial index. */
  readonly condition?: Cursor;
  readonly nullsEqual?: boolean;
  readonly ignoreCase?: boolean;
}

export interface TableDefinition {
  parts: readonly string[];
  readonly line: number;
  columns: ColumnDefinition[];
  constraints: Constraint[];
  /** Present names by earlier ones in lower case, which checks still use. */
  readonly renamed: Map<string, string>;
  /** Rules that we can't apply, as noun phrases. */
  readonly unread: string[];
  /** Why its columns are not known, as the end of a sentence. */
  unknown?: string;
  comment?: string;
}

/** An enum, a domain or an alias. */
export interface UserType {
  readonly labels?: string[];
  readonly base?: ColumnDefinition;
  readonly constraints?: Constraint[];
}

export const same = (a: string, b: string): boolean => a === b || a.toLowerCase() === b.toLowerCase();

export function newTable(parts: readonly string[], line: number): TableDefinition {
  return { parts, line, columns: [], constraints: [], renamed: new Map(), unread: [] };
}

export function columnNamed({ columns }: TableDefinition, name: string): ColumnDefinition | undefined {
  return columns.find((column) => column.name === name) ?? columns.find((column) => same(column.name, name));
}

/** What a script has defined so far. */
export class Catalog {
  /** By the last part of their names, in upper case. */
  readonly types = new Map<string, UserType>();
  readonly #tables = new Map<string, TableDefinition[]>();
  readonly faults: { message: string; line: number }[] = [];

  constructor(readonly dialect: Dialect) {}

  get tables(): TableDefinition[] {
    return [...this.#tables.values()].flat();
  }

  /** Either name may leave out its schema. Those with the most parts in common come alone. */
  matching(parts: readonly string[]): TableDefinition[] {
    const namesakes = this.#tables.get(parts.at(-1)!.toUpperCase()) ?? [];
    const found = namesakes.filter((table) =>
      parts.every((part, at) => same(table.parts.at(at - parts.length) ?? part, part)),
    );
    const spelt = found.filter((table) => table.parts.join('.') === parts.join('.'));
    const whole = found.filter((table) => table.parts.length === parts.length);
    return [spelt, whole].find((tables) => tables.length > 0) ?? found;
  }

  find(parts: readonly string[]): TableDefinition | undefined {
    return this.matching(parts).at(-1);
  }

  /** A later definition replaces an earlier one. */
  add(table: TableDefinition): void {
    const key = table.parts.at(-1)!.toUpperCase();
    const others = this.#tables.get(key)?.filter(({ parts }) => parts.join('.') !== table.parts.join('.')) ?? [];
    this.#tables.set(key, [...others, table]);
  }

  remove(table: TableDefinition): void {
    const key = table.parts.at(-1)!.toUpperCase();
    this.#tables.set(
      key,
      this.#tables.get(key)!.filter((other) => other !== table),
    );
  }
}
