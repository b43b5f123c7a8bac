import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { Issue, Problem } from '../issues/issue.js';
import type { CsvFile } from './csv.js';
import type { Column, Table } from './model.js';

/** Finds columns by the labels that a header or a row object gives them. */
export class Labels {
  readonly #indexes = new Map<string, number>();
  readonly #names: string[];

  constructor(private readonly table: Table) {
    this.#names = table.columns.flatMap(labelsOf);
    // Backwards, so that the first column with a label keeps it.
    const labelled = table.columns.flatMap((column, index) => labelsOf(column).map((label) => ({ label, index })));
    labelled.reverse();
    for (const { label, index } of labelled) this.#indexes.set(this.#fold(label), index);
    for (const { label, index } of labelled) this.#indexes.set(label, index);
  }

  #fold(label: string): string {
    const plain = label.trim().normalize();
    return this.table.header.ignoreCase ? plain.toLowerCase() : plain;
  }

  indexOf(label: string): number | undefined {
    return this.#indexes.get(label) ?? this.#indexes.get(this.#fold(label));
  }

  fits(label: string, column: Column): boolean {
    return column.labels === null || labelsOf(column).some((each) => this.#fold(each) === this.#fold(label));
  }

  meantBy(label: string): string | undefined {
    return nearest(label.trim(), this.#names);
  }

  countIn(cells: readonly string[]): number {
    return cells.filter((cell) => this.indexOf(cell) !== undefined).length;
  }
}

function labelsOf({ name, labels }: Column): readonly string[] {
  return labels ?? [name];
}

export function mayBeLeftOut({ required, defaulted }: Column): boolean {
  return !required || defaulted === true;
}

export interface Binding {
  /** For each cell, its column's index. */
  readonly columns: (number | undefined)[];
  readonly errors: { cell: number; issue: Issue }[];
}

const firstLabelOf = (column: Column): string => labelsOf(column)[0] ?? column.name;

/** Tabular Data Model and Table Schema both compare a header with the columns; HeaderRule holds their differences. */
class Binder implements Binding {
  readonly columns: (number | undefined)[] = [];
  readonly errors: Binding['errors'] = [];
  readonly #taken = new Set<number>();

  constructor(
    private readonly table: Table,
    private readonly labels: Labels,
  ) {}

  bind(header: readonly (readonly string[])[]): void {
    const { ordered, mayAdd } = this.table.header;
    for (const [cell, alternatives] of header.entries()) this.columns.push(this.#take(cell, alternatives));
    for (const [cell, [label = '']] of header.entries()) {
      if (this.columns[cell] === undefined && !mayAdd) this.#error(cell, this.#explain(cell, label));
    }
    this.#checkMissing();
    if (ordered && this.errors.length === 0) this.#checkOrder();
  }

  #error(cell: number, statement: Problem): void {
    this.errors.push({ cell, issue: { kind: 'error', ...statement } });
  }

  /** The column that must stand in a cell, when their order is fixed. */
  #columnAt(cell: number): Column | undefined {
    return this.table.header.ordered ? this.table.columns[cell] : undefined;
  }

  #take(cell: number, alternatives: readonly string[]): number | undefined {
    const here = this.#columnAt(cell);
    const fitsHere = here && alternatives.some((label) => this.labels.fits(label, here));
    const index = fitsHere ? cell : alternatives.flatMap((label) => this.labels.indexOf(label) ?? [])[0];
    if (index === undefined || this.#taken.has(index)) return undefined;
    this.#taken.add(index);
    return index;
  }

  /** A label is quoted only when it is near a column's name, since a file without a header has data in that place. */
  #explain(cell: number, label: string): Problem {
    const meant = this.labels.meantBy(label);
    const index = this.labels.indexOf(meant ?? label) ?? (this.#columnAt(cell) && cell);
    const column = index === undefined || this.#taken.has(index) ? undefined : this.table.columns[index];
    const place = `Column ${cell + 1} of the header`;
    if (column === undefined || index === undefined) {
      if (this.labels.indexOf(label) === undefined)
        return { code: 'unexpected', message: `${place} is not in the schema.` };
      return { code: 'duplicate', subject: label, message: `The header has ${quote(label)} twice.` };
    }
    this.#taken.add(index);
    const expected = quote(meant ?? firstLabelOf(column));
    if (meant === undefined) return { code: 'unexpected', expected, message: `${place} should be ${expected}.` };
    this.columns[cell] = index;
    const message = `${place} should be ${expected}, not ${quote(label)}.`;
    return { code: 'unexpected', subject: label, expected, message };
  }

  #checkMissing(): void {
    for (const [index, column] of this.table.columns.entries()) {
      if (this.#taken.has(index) || (this.table.header.mayOmit && mayBeLeftOut(column))) continue;
      const subject = firstLabelOf(column);
      this.#error(0, { code: 'missing', subject, message: `The header lacks the column ${quote(subject)}.` });
    }
  }

  #checkOrder(): void {
    const cell = this.columns.findIndex((index, at) => index !== at);
    const column = this.table.columns[cell];
    if (!column) return;
    const expected = quote(column.name);
    const message = `The columns are out of order: column ${cell + 1} should be ${expected}.`;
    this.#error(cell, { code: 'unexpected', expected, message });
  }
}

/** Gives each cell of the header, which has a label from each header row, its column. */
export function bindHeader(header: readonly (readonly string[])[], table: Table, labels: Labels): Binding {
  const binder = new Binder(table, labels);
  binder.bind(header);
  return binder;
}

const DELIMITERS = new Map([
  [',', 'commas'],
  [';', 'semicolons'],
  ['\t', 'tabs'],
  ['|', 'vertical bars'],
]);
const ROWS_SEARCHED = 20;

export function delimiterName(delimiter = ','): string {
  return DELIMITERS.get(delimiter) ?? quote(delimiter);
}

/** `row` counts from 0. */
export interface HeaderPlace {
  readonly delimiter: string;
  readonly row: number;
}

/** Looks for a header with more than `found` known labels, under other delimiters and in later rows. */
export function findHeader(file: CsvFile, labels: Labels, found: number): HeaderPlace | undefined {
  let best: HeaderPlace | undefined;
  let most = found;
  for (const delimiter of new Set([file.dialect.delimiter ?? ',', ...DELIMITERS.keys()])) {
    const records = file.inDialect({ delimiter }).first((file.dialect.skipRows ?? 0) + ROWS_SEARCHED);
    for (const [row, cells] of records.entries()) {
      const known = labels.countIn(cells);
      if (known <= most || known * 2 < cells.filter(Boolean).length) continue;
      best = { delimiter, row };
      most = known;
    }
  }
  return best;
}
