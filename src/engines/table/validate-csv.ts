import { count, quote } from '../../util/words.js';
import type { TextForm } from '../contract/language.js';
import type { PayloadStream } from '../contract/stream.js';
import type { Issue, IssueCode } from '../issues/issue.js';
import { wordIssue } from '../issues/wording.js';
import { isBlank, isComment, labelsIn, layoutProblem, readHead, type Head } from './csv-head.js';
import { CsvFile, type Spot } from './csv.js';
import { bindHeader, delimiterName, findHeader, Labels, type Binding } from './header.js';
import { absentValue, type Row, type Table } from './model.js';
import { RowChecker, type Places } from './rows.js';

const START: Spot = { offset: 0, cell: 0 };
const BAD_QUOTES = 'A quoted cell does not end with its closing quotation mark.';
const EMPTY_ROW: Issue = {
  kind: 'warning',
  code: 'unexpected',
  message: 'The row is empty, so it is skipped, as are any other empty rows.',
};

function placesIn(file: CsvFile, { columns, dialect }: Table, bound: Binding['columns']): Places {
  return {
    nameOf: (row) => `row ${row}`,
    place(issue, row, offset, index) {
      const column = index === undefined ? undefined : columns[index];
      const name = column ? `, column ${quote(column.name)}` : '';
      const cell = column ? Math.max(0, bound.indexOf(index)) + (dialect.skipColumns ?? 0) : 0;
      const problem = wordIssue({ ...issue, suggestion: undefined });
      return { ...issue, message: `Row ${row}${name}: ${problem}`, ...file.positionOf({ offset, cell }) };
    },
  };
}

/** The rows below the header. */
class CsvRows {
  readonly checker: RowChecker;
  readonly #skipped: number;
  readonly #width: number;
  readonly #absent: Row;

  constructor(
    private readonly file: CsvFile,
    private readonly table: Table,
    private readonly bound: Binding['columns'],
    onRow?: (row: Row) => void,
  ) {
    this.checker = new RowChecker(table, placesIn(file, table, bound), onRow);
    this.#skipped = table.dialect.skipColumns ?? 0;
    this.#width = bound.length + this.#skipped;
    this.#absent = table.columns.map(absentValue);
  }

  check(head: Head): Issue[] {
    const { file, table, checker } = this;
    let row = head.rows;
    /** Empty rows count only when data follows them. */
    let blanks: { row: number; offset: number } | undefined;
    const broken = file.each(head.end, (cells, offset) => {
      row++;
      if (cells.every(isBlank)) {
        if (!table.dialect.skipBlankRows) blanks ??= { row, offset };
      } else if (!isComment(cells, row, this.#width, table)) {
        if (blanks) this.#checkBlanks(blanks.offset, blanks.row, row);
        blanks = undefined;
        this.#checkRow(cells, row, offset);
      }
      return !checker.isFull;
    });
    if (broken) checker.add(errorIn(file, 'malformed', `Row ${row + 1}: ${BAD_QUOTES}`, broken));
    return checker.finish();
  }

  #checkBlanks(from: number, firstRow: number, dataRow: number): void {
    let row = firstRow;
    this.file.each(from, (cells, offset) => {
      if (cells.every(isBlank)) this.#checkRow(cells, row, offset);
      row++;
      return row < dataRow && !this.checker.isFull;
    });
  }

  #checkRow(cells: readonly string[], row: number, offset: number): void {
    const { checker, bound } = this;
    const width = this.#width;
    checker.startRow(row, offset);
    // RFC 4180, section 2, asks for the same count in each row. Spreadsheets add empty cells at the end.
    if (cells.length < width || (cells.length > width && !cells.slice(width).every(isBlank))) {
      if (cells.every(isBlank)) return checker.report(EMPTY_ROW);
      const expected = count(width, 'cell');
      return checker.report({ kind: 'error', code: 'wrong-count', expected, found: String(cells.length) });
    }
    const values = this.#absent.slice();
    for (let cell = 0; cell < bound.length; cell++) {
      const index = bound[cell];
      if (index === undefined) continue;
      const text = cells[cell + this.#skipped];
      const mayBeString = text === '' && this.table.columns[index]?.keepsQuotedEmpty;
      const isEmptyString = mayBeString && this.file.isQuoted({ offset, cell }, cells);
      values[index] = isEmptyString ? checker.emptyString(index) : checker.cell(index, text);
    }
    checker.endRow(values);
  }
}

function errorIn(file: CsvFile, code: IssueCode, message: string, spot = START): Issue {
  return { kind: 'error', code, message, ...file.positionOf(spot) };
}

/** Reads the file again with the delimiter that its header has, when the schema names none. */
function validateWith(delimiter: string, file: CsvFile, table: Table, onRow?: (row: Row) => void): Issue[] {
  const issues = validateFile(file.inDialect({ delimiter }), table, onRow);
  if (file.dialect.hasAnyDelimiter && delimiter !== '\t') return issues;
  const remedy =
    delimiter === '\t' ? 'this was read as TSV' : 'the file was read that way. Set `delimiter` in the dialect';
  const message = `The cells are separated by ${delimiterName(delimiter)} and not commas, so ${remedy}.`;
  return [{ ...errorIn(file, 'malformed', message), kind: 'warning' }, ...issues];
}

function notAHeader(file: CsvFile, { columns }: Table): Issue {
  const examples = columns.slice(0, 3).map(({ name, labels }) => quote(labels?.[0] ?? name));
  const problem = "The first row must be a header, but it has none of the schema's columns";
  return errorIn(file, 'missing', `${problem}, such as ${examples.join(', ')}.`);
}

function hasSpaceAfterDelimiters([, ...rest]: readonly (readonly string[])[]): boolean {
  return rest.length > 0 && rest.every(([label]) => label?.startsWith(' '));
}

function validateFile(file: CsvFile, table: Table, onRow?: (row: Row) => void): Issue[] {
  const head = readHead(file, table);
  if (table.dialect.headerRows === 0) {
    const inOrder = table.columns.map((_, index) => index);
    return inOrder.length === 0 ? [] : new CsvRows(file, table, inOrder, onRow).check(head);
  }
  const header = labelsIn(head, table);
  if (file.dialect.trimStart === undefined && hasSpaceAfterDelimiters(header)) {
    return validateFile(file.inDialect({ trimStart: true }), table, onRow);
  }
  const labels = new Labels(table);
  const { columns, errors } = bindHeader(header, table, labels);
  const known = labels.countIn(header.flat());
  const isUnrelated = known === 0 && table.columns.length > 0 && columns.every((index) => index === undefined);
  const place = errors.length > 0 || isUnrelated ? findHeader(file, labels, known) : undefined;
  if (place && place.delimiter !== ',' && file.dialect.delimiter === undefined) {
    return validateWith(place.delimiter, file, table, onRow);
  }
  const problem = place && layoutProblem(file, head, place);
  if (problem) return [errorIn(file, 'malformed', problem)];
  if (head.broken) return [errorIn(file, 'malformed', BAD_QUOTES, head.broken)];
  if (header.length === 0) return [errorIn(file, 'missing', 'The header row is missing or empty.')];
  if (isUnrelated) return [notAHeader(file, table)];

  const rows = new CsvRows(file, table, columns, onRow);
  const offset = head.header[0]?.offset ?? 0;
  for (const { cell, issue } of errors) {
    if (rows.checker.isFull) break;
    rows.checker.add({ ...issue, ...file.positionOf({ offset, cell: cell + (table.dialect.skipColumns ?? 0) }) });
  }
  return rows.check(head);
}

function* utf8Of(stream: PayloadStream): Iterable<Uint8Array> {
  for (const piece of stream.text()) yield Buffer.from(piece);
}

function bytesOf(text: string | PayloadStream): () => Iterable<Uint8Array> {
  if (typeof text !== 'string') return () => utf8Of(text);
  const pieces = [Buffer.from(text)];
  return () => pieces;
}

export function validateCsv(
  text: string | PayloadStream,
  table: Table,
  form?: TextForm,
  onRow?: (row: Row) => void,
): Issue[] {
  const delimiter = table.dialect.delimiter ?? (form?.isTabSeparated ? '\t' : undefined);
  return validateFile(new CsvFile(bytesOf(text), { ...table.dialect, delimiter }), table, onRow);
}
