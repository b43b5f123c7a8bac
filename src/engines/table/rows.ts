import { canonical } from '../../util/json-values.js';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { expected, leftOut, MAX_ISSUES } from '../issues/limits.js';
import type { Issue } from '../issues/issue.js';
import type { Column, ForeignKey, Key, KeyCounts, Row, Table } from './model.js';
import { Doubt, identityOf, type Datatype, type Value } from './values.js';

/** Words and places issues for one form of payload. `at` is whatever finds a row again. */
export interface Places {
  issue(kind: Issue['kind'], message: string, row: number, at: number, column?: number): Issue;
  nameOf(row: number): string;
}

/** Undefined when a part is wrong or not known, or is null and `nullsEqual` is not set. */
export function keyOf(row: Row, { columns, nullsEqual, ignoreCase }: Key): unknown {
  const parts: unknown[] = [];
  for (const index of columns) {
    const value = row[index];
    if (value === undefined || (value === null && !nullsEqual)) return undefined;
    if (ignoreCase && typeof value === 'string') parts.push(value.toLowerCase());
    else parts.push(value === null ? null : identityOf(value));
  }
  return parts.length === 1 ? parts[0] : JSON.stringify(parts);
}

export function countKey(counts: KeyCounts, row: Row, columns: readonly number[]): void {
  const key = keyOf(row, { columns });
  if (key !== undefined) counts.set(key, (counts.get(key) ?? 0) + 1);
}

/** Names the cause when a cell is nearly right. */
function hintFor(text: string, datatype: Datatype): string {
  if (datatype.read(text.trim()) !== undefined) return ', without spaces around it';
  const isGrouped =
    /^[-+]?\d{1,3}([,.' \xa0]\d{3})+([.,]\d+)?$/.test(text) &&
    datatype.read(text.replace(/[,.' \xa0](?=\d{3})/g, '')) !== undefined;
  return isGrouped ? ', without this mark between thousands' : '';
}

interface Reference {
  readonly key: ForeignKey;
  readonly counts: KeyCounts;
  /** References within the table, which a later row may satisfy. */
  readonly waiting: [value: unknown, row: number, at: number][];
}

/** Checks the rows of one payload in turn. */
export class RowChecker {
  readonly #issues: Issue[] = [];
  /** What is told only once. */
  readonly #notes = new Map<string, Issue>();
  readonly #firstRows: Map<unknown, number>[];
  readonly #references: Reference[];
  #row = 0;
  #at = 0;

  constructor(
    private readonly table: Table,
    private readonly places: Places,
    private readonly onRow?: (row: Row) => void,
  ) {
    this.#firstRows = table.keys.map(() => new Map<unknown, number>());
    this.#references = (table.foreignKeys ?? []).map((key) => ({
      key,
      counts: key.target instanceof Map ? key.target : new Map<unknown, number>(),
      waiting: [],
    }));
  }

  get isFull(): boolean {
    return this.#issues.length > MAX_ISSUES;
  }

  add(issue: Issue): void {
    this.#issues.push(issue);
  }

  startRow(row: number, at: number): void {
    this.#row = row;
    this.#at = at;
  }

  /** A doubt is told once for each column, at the first row that raises it. */
  report(fault: string | Doubt, column?: number): undefined {
    if (this.isFull) return;
    if (typeof fault === 'string') this.add(this.places.issue('error', fault, this.#row, this.#at, column));
    else this.#note('not-checked', fault.reason, column);
  }

  warnOnce(message: string): void {
    this.#note('warning', message);
  }

  #note(kind: Issue['kind'], message: string, column?: number): void {
    memo(this.#notes, `${column} ${message}`, () => this.places.issue(kind, message, this.#row, this.#at, column));
  }

  /** The value of a cell, which is text or JSON data. */
  cell(index: number, content: unknown): Value | null | undefined {
    const column = this.table.columns[index]!;
    const cell = typeof content === 'string' && column.prepare ? column.prepare(content) : content;
    const isText = typeof cell === 'string';
    if (cell === null || (isText && (column.nulls.includes(cell) || (cell === '' && column.separator !== undefined)))) {
      return column.required ? this.report('A value is required.', index) : null;
    }
    if (!isText || column.separator === undefined) return this.#value(column, index, cell);
    const items = cell.split(column.separator).map((item) => column.prepare?.(item) ?? item);
    const values = items.map((item) => (column.nulls.includes(item) ? null : this.#value(column, index, item)));
    return values.includes(undefined) ? undefined : values;
  }

  /** The value of a cell that is known to be an empty string. */
  emptyString(index: number): Value | undefined {
    return this.#value(this.table.columns[index]!, index, '');
  }

  #value({ datatype, checks }: Column, index: number, cell: unknown): Value | undefined {
    const isText = typeof cell === 'string';
    const value = isText ? datatype.read(cell) : datatype.accept?.(cell);
    if (value === undefined) {
      if (!isText && !datatype.accept) return this.report(expected(datatype.expected, cell), index);
      return this.report(`Expected ${datatype.expected}${isText ? hintFor(cell, datatype) : ''}.`, index);
    }
    if (value instanceof Doubt) return this.report(value, index);
    let text = isText ? cell : undefined;
    for (const check of checks) {
      const fault = check(value, (text ??= canonical(cell)));
      if (fault !== undefined) this.report(fault, index);
    }
    return value;
  }

  endRow(row: Row): void {
    const { keys, rowChecks = [] } = this.table;
    this.onRow?.(row);
    for (let index = 0; index < keys.length; index++) this.#checkKey(row, keys[index]!, this.#firstRows[index]!);
    for (const reference of this.#references) this.#follow(row, reference);
    for (const check of rowChecks) {
      const fault = check(row);
      if (fault !== undefined) this.report(fault);
    }
  }

  #names(columns: readonly number[]): string {
    return columns.map((index) => quote(this.table.columns[index]!.name)).join(', ');
  }

  #checkKey(row: Row, key: Key, firstRows: Map<unknown, number>): void {
    const value = keyOf(row, key);
    if (value === undefined || key.covers?.(row) === false) return;
    const first = firstRows.get(value);
    if (first === undefined) return void firstRows.set(value, this.#row);
    const what = `${key.primary ? 'primary' : 'unique'} key ${this.#names(key.columns)}`;
    this.report(key.doubt ?? `The ${what} is the same as in ${this.places.nameOf(first)}.`, key.columns[0]);
  }

  #follow(row: Row, { key, counts, waiting }: Reference): void {
    const { target } = key;
    const value = keyOf(row, key);
    if (target instanceof Doubt) return value === undefined ? undefined : this.report(target, key.columns[0]);
    if (target instanceof Map) return value === undefined ? undefined : this.#resolve(key, counts.get(value));
    countKey(counts, row, target);
    if (value !== undefined && (key.single || !counts.has(value))) waiting.push([value, this.#row, this.#at]);
  }

  #resolve({ columns, where, single }: ForeignKey, rows = 0): void {
    if (rows === 1 || (rows > 1 && !single)) return;
    const amount = rows === 0 ? 'no row' : 'more than one row';
    this.report(`The foreign key ${this.#names(columns)} refers to ${amount}${where}.`, columns[0]);
  }

  finish(): Issue[] {
    for (const { key, counts, waiting } of this.#references) {
      for (const [value, row, at] of waiting) {
        this.startRow(row, at);
        this.#resolve(key, counts.get(value));
      }
    }
    return [...this.#issues.slice(0, MAX_ISSUES), ...this.#notes.values(), ...(this.isFull ? [leftOut()] : [])];
  }
}
