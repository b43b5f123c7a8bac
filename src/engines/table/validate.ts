import { isList, isObject, type JsonObject, type JsonPath } from '../../util/json.js';
import { count, quote } from '../../util/words.js';
import type { TextForm } from '../contract/language.js';
import type { Issue } from '../issues/issue.js';
import { bindHeader, Labels, mayBeLeftOut } from './header.js';
import { countKey } from './keys.js';
import { absentValue, type KeyCounts, type Row, type Table } from './model.js';
import { RowChecker, wrongKind } from './rows.js';
import { ANYTHING } from './text.js';
import { validateCsv } from './validate-csv.js';

/** Rows as JSON data: objects, or lists of cells with or without a header. */
class DataRows {
  readonly checker: RowChecker;
  readonly #labels: Labels;
  /** For each cell of a list, its column's index. */
  #bound: (number | undefined)[];

  constructor(
    private readonly table: Table,
    private readonly rows: readonly unknown[],
    private readonly pathOf: (row: number) => JsonPath,
    onRow?: (row: Row) => void,
  ) {
    this.#labels = new Labels(table);
    this.#bound = table.columns.map((_, index) => index);
    const place = (issue: Issue, row: number, _: number, column?: number): Issue => ({
      ...issue,
      path: [...pathOf(row), ...this.#stepTo(rows[row], column)],
    });
    this.checker = new RowChecker(table, { place, nameOf: (row) => quote(`/${row}`) }, onRow);
  }

  #stepTo(row: unknown, column: number | undefined): JsonPath {
    if (column === undefined) return [];
    if (isList(row)) return this.#bound.includes(column) ? [this.#bound.indexOf(column)] : [];
    return Object.keys(row as JsonObject)
      .filter((label) => this.#labels.indexOf(label) === column)
      .slice(0, 1);
  }

  check(): Issue[] {
    for (const [index, row] of this.rows.entries()) {
      this.checker.startRow(index, index);
      if (isObject(row)) this.#object(row, index);
      else if (!isList(row)) this.checker.report(wrongKind('a row', row));
      else if (index > 0 || !this.#header(row)) this.#list(row);
      if (this.checker.isFull) break;
    }
    return this.checker.finish();
  }

  /** Takes a first row in which at least half of the cells name columns. */
  #header(row: readonly unknown[]): boolean {
    if (!row.every((cell) => typeof cell === 'string') || this.#labels.countIn(row) * 2 < row.length) return false;
    const header = row.map((label) => [label]);
    const { columns, errors } = bindHeader(header, this.table, this.#labels);
    for (const { cell, issue } of errors) this.checker.add({ ...issue, path: [0, cell] });
    this.#bound = columns;
    return true;
  }

  #list(row: readonly unknown[]): void {
    if (row.length !== this.#bound.length) {
      const expected = count(this.#bound.length, 'cell');
      return this.checker.report({ kind: 'error', code: 'wrong-count', expected, found: String(row.length) });
    }
    const values = this.table.columns.map(absentValue);
    for (const [cell, index] of this.#bound.entries()) {
      if (index !== undefined) values[index] = this.checker.cell(index, row[cell]);
    }
    this.checker.endRow(values);
  }

  #object(row: JsonObject, at: number): void {
    const values = this.table.columns.map(absentValue);
    const given = new Set<number | undefined>();
    for (const [label, cell] of Object.entries(row)) {
      const index = this.#labels.indexOf(label);
      given.add(index);
      if (index !== undefined) values[index] = this.checker.cell(index, cell);
      else if (!this.table.header.mayAdd) given.add(this.#reportUnknown(label, at));
    }
    for (const [index, column] of this.table.columns.entries()) {
      if (given.has(index) || mayBeLeftOut(column)) continue;
      const message = `The required column ${quote(column.name)} is missing.`;
      this.checker.report({ kind: 'error', code: 'missing', subject: column.name, message });
    }
    this.checker.endRow(values);
  }

  /** Returns the column that was probably meant, which is then not reported as missing too. */
  #reportUnknown(subject: string, row: number): number | undefined {
    const suggestion = this.#labels.meantBy(subject);
    const message = `No column is named ${quote(subject)}.`;
    const path = [...this.pathOf(row), subject];
    this.checker.add({ kind: 'error', code: 'unexpected', subject, suggestion, message, path });
    return suggestion === undefined ? undefined : this.#labels.indexOf(suggestion);
  }
}

/** Checks CSV text, a row object or a list of rows. */
export function validateTable(payload: unknown, table: Table, form?: TextForm, onRow?: (row: Row) => void): Issue[] {
  if (typeof payload === 'string') return validateCsv(payload, table, form, onRow);
  if (isList(payload)) return new DataRows(table, payload, (row) => [row], onRow).check();
  if (isObject(payload)) return new DataRows(table, [payload], () => [], onRow).check();
  return [{ ...wrongKind('CSV text, a row or a list of rows', payload), path: [] }];
}

/** The keys in a table that another refers to. Undefined when faults in those columns keep them from being known. */
export function keysIn(data: unknown, table: Table, columns: readonly number[]): KeyCounts | undefined {
  const counts: KeyCounts = new Map();
  const lenient: Table = {
    ...table,
    keys: [],
    foreignKeys: [],
    columns: table.columns.map((column, index) => ({
      ...column,
      checks: [],
      required: false,
      datatype: columns.includes(index) ? column.datatype : ANYTHING,
    })),
  };
  const issues = validateTable(data, lenient, undefined, (row) => countKey(counts, row, columns));
  return issues.every(({ kind }) => kind === 'warning') ? counts : undefined;
}
