// What stands above the data of a CSV file.
import type { CsvFile, Spot } from './csv.js';
import { delimiterName, type HeaderPlace } from './header.js';
import type { Table } from './model.js';

/** How far down a header is looked for among comments. */
export const LEADING_COMMENTS = 200;

export interface Head {
  /** How many rows it has, with those that are skipped. */
  readonly rows: number;
  /** The byte offset of the data. */
  readonly end: number;
  /** The cells of each header row, and its byte offset. */
  readonly header: readonly { readonly cells: readonly string[]; readonly offset: number }[];
  /** The cell whose quotes kept the header from being read. */
  readonly broken?: Spot;
}

export const isBlank = (cell: string): boolean => cell.trim() === '';

export function isComment(cells: readonly string[], row: number, width: number, { dialect }: Table): boolean {
  if (dialect.commentRows?.includes(row)) return true;
  const prefix = dialect.likelyCommentPrefix;
  return prefix !== undefined && cells.length !== width && cells[0]?.startsWith(prefix) === true;
}

/** Tabular Data Model, section 8: the skipped rows come first, and then the header rows. */
export function readHead(file: CsvFile, table: Table): Head {
  const { skipRows = 0, headerRows = 1, skipColumns = 0 } = table.dialect;
  const width = table.columns.length + skipColumns;
  const header: Head['header'][number][] = [];
  let rows = 0;
  let end = 0;
  const broken = file.each(0, (cells, offset, next) => {
    if (rows >= skipRows && header.length >= headerRows) return false;
    rows++;
    end = next;
    const isSkipped = rows <= skipRows || (rows <= LEADING_COMMENTS && isComment(cells, rows, width, table));
    if (!isSkipped) header.push({ cells: cells.slice(skipColumns), offset });
    return true;
  });
  return { rows, end, header, broken: header.length < headerRows ? broken : undefined };
}

/** For each cell, its label in each header row. Spreadsheets add empty columns at the end. */
export function labelsIn({ header }: Head, { dialect: { headerJoin }, columns }: Table): string[][] {
  const firstRow = header[0]?.cells ?? [];
  const labels = firstRow.map((_, cell) => header.map(({ cells }) => cells[cell] ?? ''));
  while (labels.at(-1)?.every(isBlank) && columns[labels.length - 1]?.labels !== null) labels.pop();
  return headerJoin === undefined ? labels : labels.map((parts) => [parts.filter(Boolean).join(headerJoin)]);
}

/** Why the header is not where the dialect says, in sentences. Empty when it is. */
export function layoutProblem(file: CsvFile, head: Head, place: HeaderPlace): string {
  const { delimiter = ',' } = file.dialect;
  const causes: string[] = [];
  if (place.delimiter !== delimiter) {
    const found = delimiterName(place.delimiter);
    causes.push(`The cells are separated by ${found}, but ${delimiterName(delimiter)} are expected.`);
  }
  const row = place.row + 1;
  const expectedRow = head.rows - head.header.length + 1;
  if (row > expectedRow) {
    const isFromExcel = head.header[0]?.cells[0]?.startsWith('sep=');
    const surplus = isFromExcel ? "Excel's `sep=` line" : 'the title, or whatever else is above it';
    causes.push(`The header is in row ${row}, not row ${expectedRow}. Remove ${surplus}.`);
  }
  if (row < expectedRow) causes.push(`The header is in row ${row}, which the dialect skips.`);
  return causes.join(' ');
}
