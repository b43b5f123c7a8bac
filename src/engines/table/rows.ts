import { demandRoomFor } from '../../util/heap.js';
import { canonical } from '../../util/json-values.js';
import { kindOf } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import type { Issue } from '../issues/issue.js';
import { leftOut, MAX_ISSUES } from '../issues/limits.js';
import { wrongValue } from './checks.js';
import { countKey, keyOf } from './keys.js';
import type { Column, ForeignKey, Key, KeyCounts, Row, Table } from './model.js';
import { identityOf, Unchecked, valueOf, type Datatype, type Value } from './values.js';

/** Places issues in one form of payload. `at` is whatever finds a row again. */
export interface Places {
  place(issue: Issue, row: number, at: number, column?: number): Issue;
  nameOf(row: number): string;
}

const ROWS_PER_HEAP_CHECK = 4096;
/** A Map doubles its table when it is full, in one allocation of up to this much for each entry. */
const TABLE_BYTES_PER_ROW = 56;

const GROUPED_NUMBER = /^[-+]?\d{1,3}([,.' \xa0]\d{3})+([.,]\d+)?$/;
const GROUP_MARKS = /[,.' \xa0](?=\d{3})/g;

/** Names the cause when a cell is nearly right. */
function hintFor(text: string, datatype: Datatype): string {
  if (datatype.read(text.trim()) !== undefined) return ', without spaces around it';
  const isGrouped = GROUPED_NUMBER.test(text) && datatype.read(text.replace(GROUP_MARKS, '')) !== undefined;
  return isGrouped ? ', without this mark between thousands' : '';
}

export function wrongKind(expected: string, value: unknown): Issue {
  return { kind: 'error', code: 'wrong-kind', expected, found: kindOf(value) };
}

function notOfType(datatype: Datatype, cell: unknown): Issue {
  if (typeof cell === 'string') return wrongValue(datatype.expected + hintFor(cell, datatype));
  return datatype.accept ? wrongValue(datatype.expected) : wrongKind(datatype.expected, cell);
}

function isNull(cell: unknown, { nulls, separator }: Column): boolean {
  if (typeof cell !== 'string') return cell === null;
  return nulls.includes(cell) || (cell === '' && separator !== undefined);
}

interface Reference {
  readonly key: ForeignKey;
  readonly counts: KeyCounts;
  /** The key is one column whose cells are lists. */
  readonly isList: boolean;
  /** References within the table, which a later row may satisfy. */
  readonly waiting: [value: unknown, row: number, at: number][];
}

function referenceOf(key: ForeignKey, { columns }: Table): Reference {
  const isList = key.columns.length === 1 && key.columns.some((index) => columns[index]?.separator !== undefined);
  const counts = key.target instanceof Map ? key.target : new Map<unknown, number>();
  return { key, counts, isList, waiting: [] };
}

/** Checks the rows of one payload in turn. */
export class RowChecker {
  readonly #errors: Issue[] = [];
  /** What is reported only once, by the issue as it was raised and its column. */
  readonly #notes = new Map<Issue, Map<number | undefined, Issue>>();
  /** For each key, the first row that has each value. */
  readonly #keys: { key: Key; firstRows: Map<unknown, number> }[];
  readonly #references: Reference[];
  #row = 0;
  #at = 0;

  constructor(
    private readonly table: Table,
    private readonly places: Places,
    private readonly onRow?: (row: Row) => void,
  ) {
    this.#keys = table.keys.map((key) => ({ key, firstRows: new Map<unknown, number>() }));
    this.#references = (table.foreignKeys ?? []).map((key) => referenceOf(key, table));
  }

  get isFull(): boolean {
    return this.#errors.length > MAX_ISSUES;
  }

  get #tables(): number {
    return this.#keys.length + this.#references.filter(({ key }) => Array.isArray(key.target)).length;
  }

  /** Takes an error that has its place already. */
  add(issue: Issue): void {
    this.#errors.push(issue);
  }

  startRow(row: number, at: number): void {
    this.#row = row;
    this.#at = at;
  }

  /** Other than an error, the same issue object is reported once for each column, at the first row that raises it. */
  report(issue: Issue, column?: number): undefined {
    if (this.isFull) return;
    const place = (): Issue => this.places.place(issue, this.#row, this.#at, column);
    if (issue.kind === 'error') this.add(place());
    else memo(this.#notesOf(issue), column, place);
  }

  #notesOf(issue: Issue): Map<number | undefined, Issue> {
    return memo(this.#notes, issue, () => new Map<number | undefined, Issue>());
  }

  /** The value of a cell, which is text or JSON data. Tabular Data Model, section 6.4, gives the order of the steps. */
  cell(index: number, content: unknown): Value | null | undefined {
    const column = this.table.columns[index]!;
    const cell = typeof content === 'string' && column.prepare ? column.prepare(content) : content;
    if (isNull(cell, column)) return this.#null(column, index);
    if (typeof cell !== 'string' || column.separator === undefined) return this.#value(column, index, cell);
    const items = cell.split(column.separator).map((item) => column.prepare?.(item) ?? item);
    const values = items.map((item) => (column.nulls.includes(item) ? null : this.#value(column, index, item)));
    return values.includes(undefined) ? undefined : values;
  }

  /** The value of a cell that is known to be an empty string. */
  emptyString(index: number): Value | undefined {
    return this.#value(this.table.columns[index]!, index, '');
  }

  #null({ name, required, fillsNull }: Column, index: number): null | undefined {
    if (fillsNull) return undefined;
    if (!required) return null;
    return this.report({ kind: 'error', code: 'missing', subject: name, message: 'A value is required.' }, index);
  }

  #value({ datatype, checks }: Column, index: number, cell: unknown): Value | undefined {
    const value = valueOf(datatype, cell);
    if (value === undefined) return this.report(notOfType(datatype, cell), index);
    if (value instanceof Unchecked) return this.report(value, index);
    if (checks.length === 0) return value;
    const text = typeof cell === 'string' ? cell : canonical(cell);
    for (const check of checks) {
      const issue = check(value, text);
      if (issue) this.report(issue, index);
    }
    return value;
  }

  endRow(row: Row): void {
    // Keys are all that is kept, and there may be more of them than the heap holds.
    if (this.#row % ROWS_PER_HEAP_CHECK === ROWS_PER_HEAP_CHECK - 1)
      demandRoomFor(this.#row * TABLE_BYTES_PER_ROW * this.#tables);
    this.onRow?.(row);
    for (const { key, firstRows } of this.#keys) this.#checkKey(row, key, firstRows);
    for (const reference of this.#references) this.#checkReference(row, reference);
    for (const check of this.table.rowChecks ?? []) {
      const issue = check(row);
      if (issue) this.report(issue);
    }
  }

  #namesOf(columns: readonly number[]): string[] {
    return columns.flatMap((index) => this.table.columns[index]?.name ?? []);
  }

  #checkKey(row: Row, key: Key, firstRows: Map<unknown, number>): void {
    const value = keyOf(row, key);
    if (value === undefined || key.covers?.(row) === false) return;
    const first = firstRows.get(value);
    if (first === undefined) firstRows.set(value, this.#row);
    else this.report(key.unchecked ?? this.#duplicate(key, first), key.columns[0]);
  }

  #duplicate({ primary, columns }: Key, firstRow: number): Issue {
    const names = this.#namesOf(columns);
    const what = `${primary ? 'primary' : 'unique'} key ${names.map(quote).join(', ')}`;
    const message = `The ${what} is the same as in ${this.places.nameOf(firstRow)}.`;
    return { kind: 'error', code: 'duplicate', subject: names.join(', '), message };
  }

  #checkReference(row: Row, reference: Reference): void {
    const { key, counts, isList } = reference;
    if (Array.isArray(key.target)) countKey(counts, row, key.target);
    if (!isList) return this.#follow(keyOf(row, key), reference);
    // CSVW leaves this open. Published data sets, such as CLDF's, rely on each item being looked up.
    const items = key.columns.flatMap((index) => row[index] as Row);
    for (const item of items) {
      if (item !== null && item !== undefined) this.#follow(identityOf(item), reference);
    }
  }

  #follow(value: unknown, { key, counts, waiting }: Reference): void {
    if (value === undefined) return;
    if (key.target instanceof Unchecked) this.report(key.target, key.columns[0]);
    else if (key.target instanceof Map) this.#resolve(key, counts.get(value));
    else if (key.single || !counts.has(value)) waiting.push([value, this.#row, this.#at]);
  }

  #resolve({ columns, where, single }: ForeignKey, rows = 0): void {
    if (rows === 1 || (rows > 1 && !single)) return;
    const names = this.#namesOf(columns);
    const amount = rows === 0 ? 'no row' : 'more than one row';
    const message = `The foreign key ${names.map(quote).join(', ')} refers to ${amount}${where}.`;
    this.report({ kind: 'error', code: 'wrong-value', subject: names.join(', '), message }, columns[0]);
  }

  finish(): Issue[] {
    for (const { key, counts, waiting } of this.#references) {
      for (const [value, row, at] of waiting) {
        this.startRow(row, at);
        this.#resolve(key, counts.get(value));
      }
    }
    const notes = [...this.#notes.values()].flatMap((byColumn) => [...byColumn.values()]);
    const issues = [...this.#errors.slice(0, MAX_ISSUES), ...notes];
    return this.isFull ? [...issues, leftOut()] : issues;
  }
}
