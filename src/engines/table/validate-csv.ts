import { count, quote } from '../../util/words.js';
import type { TextForm } from '../contract/language.js';
import type { Issue } from '../issues/issue.js';
import { CsvFile, type CsvRecord, type Spot } from './csv.js';
import { bindHeader, delimiterName, findHeader, Labels, type Binding } from './header.js';
import type { Row, Table } from './model.js';
import { RowChecker, type Places } from './rows.js';

const START: Spot = { offset: 0, cell: 0 };
const BAD_QUOTES = 'A quoted cell does not end with its closing quotation mark.';
const LEADING_COMMENTS = 200;

const isBlank = (cell: string): boolean => cell.trim() === '';

/** What stands above the data. */
interface Head {
  readonly rows: number;
  readonly end: number;
  readonly header: readonly CsvRecord[];
  readonly broken?: Spot;
}

function isComment(cells: readonly string[], row: number, width: number, { dialect }: Table): boolean {
  if (dialect.commentRows?.includes(row)) return true;
  const prefix = dialect.likelyCommentPrefix;
  return prefix !== undefined && cells.length !== width && cells[0]!.startsWith(prefix);
}

function readHead(file: CsvFile, table: Table): Head {
  const { skipRows = 0, headerRows = 1, skipColumns = 0 } = table.dialect;
  const header: CsvRecord[] = [];
  let [rows, end] = [0, 0];
  const broken = file.each(0, (cells, offset, next) => {
    if (rows >= skipRows && header.length >= headerRows) return false;
    [rows, end] = [rows + 1, next];
    const skipped = rows <= LEADING_COMMENTS && isComment(cells, rows, table.columns.length + skipColumns, table);
    if (rows > skipRows && !skipped) header.push({ cells: cells.slice(skipColumns), offset, end });
    return true;
  });
  return { rows, end, header, broken: header.length < headerRows ? broken : undefined };
}

/** For each cell, its label in each header row. Spreadsheets add empty columns at the end. */
function labelsIn({ header }: Head, { dialect: { headerJoin }, columns }: Table): string[][] {
  const labels = header[0]!.cells.map((_, cell) => header.map(({ cells }) => cells[cell] ?? ''));
  while (labels.at(-1)?.every(isBlank) && columns[labels.length - 1]?.labels !== null) labels.pop();
  return headerJoin === undefined ? labels : labels.map((parts) => [parts.filter(Boolean).join(headerJoin)]);
}

function placesIn(file: CsvFile, table: Table, bound: Binding['columns']): Places {
  return {
    nameOf: (row) => `row ${row}`,
    issue(kind, message, row, offset, column) {
      const name = column === undefined ? '' : `, column ${quote(table.columns[column]!.name)}`;
      const cell = column === undefined ? 0 : Math.max(0, bound.indexOf(column)) + (table.dialect.skipColumns ?? 0);
      return { kind, message: `Row ${row}${name}: ${message}`, ...file.positionOf({ offset, cell }) };
    },
  };
}

function checkRows(file: CsvFile, table: Table, head: Head, bound: Binding['columns'], checker: RowChecker): void {
  const { skipColumns = 0, skipBlankRows } = table.dialect;
  const width = bound.length + skipColumns;
  const absent: Row = table.columns.map(({ defaulted }, index) =>
    defaulted || bound.includes(index) ? undefined : null,
  );
  const check = (cells: readonly string[], row: number, offset: number): void => {
    checker.startRow(row, offset);
    if (cells.length < width || (cells.length > width && !cells.slice(width).every(isBlank))) {
      if (cells.every(isBlank)) return checker.warnOnce('The row is empty, and is passed over, as are any others.');
      return checker.report(`Expected ${count(width, 'cell')}, but found ${cells.length}.`);
    }
    const values = absent.slice();
    for (let cell = 0; cell < bound.length; cell++) {
      const index = bound[cell];
      if (index === undefined) continue;
      const [text, { required, keepsQuotedEmpty }] = [cells[cell + skipColumns], table.columns[index]!];
      const isEmptyString = text === '' && required && keepsQuotedEmpty && file.isQuoted({ offset, cell }, cells);
      values[index] = isEmptyString ? checker.emptyString(index) : checker.cell(index, text);
    }
    checker.endRow(values);
  };
  let row = head.rows;
  /** Empty rows count only when data follows them. */
  let blanks: { row: number; offset: number } | undefined;
  const broken = file.each(head.end, (cells, offset) => {
    row++;
    if (cells.every(isBlank)) {
      if (!skipBlankRows) blanks ??= { row, offset };
    } else if (!isComment(cells, row, width, table)) {
      let blankRow = blanks?.row ?? row;
      if (blanks) {
        file.each(blanks.offset, (empty, at) => {
          if (empty.every(isBlank)) check(empty, blankRow, at);
          return ++blankRow < row && !checker.isFull;
        });
      }
      blanks = undefined;
      check(cells, row, offset);
    }
    return !checker.isFull;
  });
  if (broken) checker.add({ kind: 'error', message: `Row ${row + 1}: ${BAD_QUOTES}`, ...file.positionOf(broken) });
}

/** Why a header doesn't fit at all, when the cause lies in the file's layout. */
function layoutFault(file: CsvFile, head: Head, place: { delimiter: string; row: number }): string {
  const { delimiter = ',' } = file.dialect;
  const causes: string[] = [];
  if (place.delimiter !== delimiter) {
    causes.push(
      `The cells are separated by ${delimiterName(place.delimiter)}, but ${delimiterName(delimiter)} are expected.`,
    );
  }
  const above = place.row - (head.rows - head.header.length);
  const surplus = /^sep=/.test(head.header[0]?.cells[0] ?? '')
    ? "Excel's `sep=` line"
    : 'the title, or whatever else is above it';
  if (above > 0)
    causes.push(`The header is in row ${place.row + 1}, not row ${place.row + 1 - above}. Remove ${surplus}.`);
  if (above < 0) causes.push(`The header is in row ${place.row + 1}, which the dialect skips.`);
  return causes.join(' ');
}

function validateFile(file: CsvFile, table: Table, onRow?: (row: Row) => void): Issue[] {
  const issue = (message: string, spot = START, kind: Issue['kind'] = 'error'): Issue => ({
    kind,
    message,
    ...file.positionOf(spot),
  });
  const head = readHead(file, table);
  let binding: Binding = { columns: table.columns.map((_, index) => index), faults: [] };
  if (table.dialect.headerRows !== 0) {
    const labels = new Labels(table);
    const header = head.header.length > 0 ? labelsIn(head, table) : [];
    if (
      file.dialect.trimStart === undefined &&
      header.length > 1 &&
      header.slice(1).every(([label]) => label!.startsWith(' '))
    ) {
      return validateFile(file.inDialect({ trimStart: true }), table, onRow);
    }
    binding = bindHeader(header, table, labels);
    const known = labels.countIn(header.flat());
    const isUnrelated =
      known === 0 && binding.columns.every((index) => index === undefined) && table.columns.length > 0;
    const place = binding.faults.length > 0 || isUnrelated ? findHeader(file, labels, known) : undefined;
    if (place?.delimiter === '\t' && file.dialect.delimiter === undefined) {
      const warning = issue(
        'The cells are separated by tabs and not commas, so this was read as TSV.',
        START,
        'warning',
      );
      return [warning, ...validateFile(file.inDialect({ delimiter: '\t' }), table, onRow)];
    }
    const cause = place && layoutFault(file, head, place);
    if (cause) return [issue(cause)];
    if (head.broken) return [issue(BAD_QUOTES, head.broken)];
    if (header.length === 0) return [issue('The header row is missing or empty.')];
    if (isUnrelated) {
      const names = table.columns.slice(0, 3).map(({ name, labels }) => quote(labels?.[0] ?? name));
      return [
        issue(`The first row must be a header, but it has none of the schema's columns, such as ${names.join(', ')}.`),
      ];
    }
  } else if (table.columns.length === 0) return [];
  const checker = new RowChecker(table, placesIn(file, table, binding.columns), onRow);
  for (const { cell, message } of binding.faults) {
    if (!checker.isFull)
      checker.add(issue(message, { offset: head.header[0]!.offset, cell: cell + (table.dialect.skipColumns ?? 0) }));
  }
  checkRows(file, table, head, binding.columns, checker);
  return checker.finish();
}

export function validateCsv(text: string, table: Table, form?: TextForm, onRow?: (row: Row) => void): Issue[] {
  const delimiter = table.dialect.delimiter ?? (form?.isTabSeparated ? '\t' : undefined);
  return validateFile(new CsvFile(text, { ...table.dialect, delimiter }), table, onRow);
}
