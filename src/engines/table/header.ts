import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { CsvFile } from './csv.js';
import type { Column, Table } from './model.js';

/** Finds columns by the labels that a header or a row object gives them. */
export class Labels {
  readonly #indexes = new Map<string, number>();
  readonly #names: string[];

  constructor(private readonly table: Table) {
    this.#names = table.columns.flatMap(labelsOf);
    for (const [index, column] of [...table.columns.entries()].reverse())
      for (const label of labelsOf(column)) this.#indexes.set(this.#fold(label), index).set(label, index);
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
  readonly faults: { cell: number; message: string }[];
}

/**
 * Gives each cell of the header, which has a label from each header row, its column.
 * A label is quoted only when it is near a column's name, since a file without a header has data in that place.
 */
export function bindHeader(header: readonly (readonly string[])[], table: Table, labels: Labels): Binding {
  const { ordered, mayAdd, mayOmit } = table.header;
  const faults: Binding['faults'] = [];
  const taken = new Set<number>();
  const columns = header.map((alternatives, cell) => {
    const here = ordered ? table.columns[cell] : undefined;
    const fitsHere = here && alternatives.some((label) => labels.fits(label, here));
    const index = fitsHere
      ? cell
      : alternatives.map((label) => labels.indexOf(label)).find((each) => each !== undefined);
    if (index === undefined || taken.has(index)) return undefined;
    taken.add(index);
    return index;
  });
  for (const [cell, [label = '']] of header.entries()) {
    if (columns[cell] !== undefined || mayAdd) continue;
    const meant = labels.meantBy(label);
    const index = labels.indexOf(meant ?? label) ?? (ordered && cell < table.columns.length ? cell : undefined);
    let message = `Column ${cell + 1} of the header is not in the schema.`;
    if (index !== undefined && !taken.has(index)) {
      const wanted = quote(meant ?? labelsOf(table.columns[index]!)[0] ?? table.columns[index]!.name);
      message = `Column ${cell + 1} of the header should be ${wanted}${meant ? `, not ${quote(label)}` : ''}.`;
      taken.add(index);
      if (meant) columns[cell] = index;
    } else if (labels.indexOf(label) !== undefined) message = `The header has ${quote(label)} twice.`;
    faults.push({ cell, message });
  }
  for (const [index, column] of table.columns.entries()) {
    if (taken.has(index) || (mayOmit && mayBeLeftOut(column))) continue;
    faults.push({ cell: 0, message: `The header lacks the column ${quote(labelsOf(column)[0] ?? column.name)}.` });
  }
  const misplaced = ordered && faults.length === 0 ? columns.findIndex((index, cell) => index !== cell) : -1;
  if (misplaced >= 0) {
    const wanted = quote(table.columns[misplaced]!.name);
    faults.push({
      cell: misplaced,
      message: `The columns are out of order: column ${misplaced + 1} should be ${wanted}.`,
    });
  }
  return { columns, faults };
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

/** Where a header that is not as the dialect says can be found. `row` counts from 0. */
export function findHeader(
  file: CsvFile,
  labels: Labels,
  found: number,
): { delimiter: string; row: number } | undefined {
  let best: { delimiter: string; row: number } | undefined;
  let most = found;
  for (const delimiter of new Set([file.dialect.delimiter ?? ',', ...DELIMITERS.keys()])) {
    const { records } = file.inDialect({ delimiter }).first((file.dialect.skipRows ?? 0) + ROWS_SEARCHED);
    for (const [row, { cells }] of records.entries()) {
      const known = labels.countIn(cells);
      if (known > most && known * 2 >= cells.filter(Boolean).length) [best, most] = [{ delimiter, row }, known];
    }
  }
  return best;
}
