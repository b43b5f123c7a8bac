import { CsvError, parse, type Options } from 'csv-parse/sync';
import { demandRoomFor } from '../../util/heap.js';
import { ByteWindow } from '../binary/window.js';
import { advanced, CR, endsLine, LF, LineCounter, type Position } from './csv-lines.js';

export interface Dialect {
  /** Undefined when the schema names none. It is then a comma. */
  readonly delimiter?: string;
  /** The language has no way to name a delimiter, so the one that the header has is right. */
  readonly hasAnyDelimiter?: boolean;
  readonly quote?: string | null;
  readonly escape?: string;
  readonly lineTerminators?: readonly string[];
  readonly commentPrefix?: string;
  /** Starts a comment only in a row that has the wrong number of cells. */
  readonly likelyCommentPrefix?: string;
  /** Row numbers, from 1. */
  readonly commentRows?: readonly number[];
  readonly skipRows?: number;
  readonly headerRows?: number;
  /** Joins the labels of several header rows. Without it, each row's label is an alternative. */
  readonly headerJoin?: string;
  readonly skipColumns?: number;
  readonly skipBlankRows?: boolean;
  /** When the schema doesn't say, a header with a space after each separator does. */
  readonly trimStart?: boolean;
  readonly trimEnd?: boolean;
}

/** A cell, by the byte offset of its record and its index there. */
export interface Spot {
  readonly offset: number;
  readonly cell: number;
}

/** Returns false to stop. The offsets are those of the record's start and end. */
type Visit = (cells: string[], offset: number, end: number) => boolean;

const LINE_BREAKS = ['\r\n', '\n', '\r'];
/** A record that ends this near the end of a span may go on, since one terminator can be the start of another. */
const MARGIN_BYTES = 16;

class Stop extends Error {}

/** CSV text, read a span of bytes at a time, so that no more than one record is in the heap. */
export class CsvFile {
  readonly #window: ByteWindow;
  readonly #lines: LineCounter;
  readonly #options: Options;

  /** `open` gives the text as UTF-8. `span` grows to hold the longest record that has been read. */
  constructor(
    private readonly open: () => Iterable<Uint8Array>,
    readonly dialect: Dialect,
    private span = 256 * 1024,
  ) {
    const { delimiter = ',', quote = '"', lineTerminators = [], commentPrefix, trimStart } = dialect;
    this.#window = new ByteWindow(open);
    this.#lines = new LineCounter(new ByteWindow(open));
    this.#options = {
      delimiter,
      quote,
      escape: dialect.escape ?? quote,
      // Editors and git change line breaks, so one kind stands for all.
      record_delimiter: lineTerminators.every((end) => LINE_BREAKS.includes(end)) ? LINE_BREAKS : [...lineTerminators],
      comment: commentPrefix,
      comment_no_infix: true,
      relax_column_count: true,
      relax_quotes: true,
      ltrim: trimStart,
      rtrim: dialect.trimEnd,
    };
  }

  inDialect(changes: Dialect): CsvFile {
    return new CsvFile(this.open, { ...this.dialect, ...changes }, this.span);
  }

  /** Visits the records from a byte offset. Returns the cell whose quotes are wrong, if any. */
  each(from: number, visit: Visit): Spot | undefined {
    for (let start = from; ;) {
      const bytes = this.#window.from(start, this.span).subarray(0, this.span);
      const isLast = bytes.length < this.span;
      const { end, isStopped, error } = this.#read(bytes, start, isLast, visit);
      if (isStopped) return undefined;
      const isStuck = end === start;
      const isBroken = isLast || (isStuck && error?.code !== 'CSV_QUOTE_NOT_CLOSED');
      if (error && isBroken) return { offset: end, cell: Number(error.index) };
      if (isLast) return undefined;
      if (isStuck) this.#widen();
      start = end;
    }
  }

  /** Visits the whole records in one span, and says where the last of them ended. */
  #read(
    bytes: Buffer,
    start: number,
    isLast: boolean,
    visit: Visit,
  ): { end: number; isStopped: boolean; error?: CsvError } {
    const safeLength = isLast ? Infinity : bytes.length - MARGIN_BYTES;
    let end = start;
    let isStopped = false;
    const onRecord = (cells: string[], { bytes: length }: { bytes: number }): null => {
      if (length > safeLength) throw new Stop();
      isStopped = !visit(cells, end, start + length);
      if (isStopped) throw new Stop();
      end = start + length;
      return null;
    };
    try {
      parse(bytes, { ...this.#options, on_record: onRecord });
    } catch (error) {
      if (error instanceof CsvError) return { end, isStopped, error };
      if (!(error instanceof Stop)) throw error;
    }
    return { end, isStopped };
  }

  #widen(): void {
    this.span *= 2;
    demandRoomFor(this.span * 2);
  }

  first(amount: number): string[][] {
    const records: string[][] = [];
    this.each(0, (cells) => {
      records.push(cells);
      return records.length < amount;
    });
    return records;
  }

  positionOf({ offset, cell }: Spot): Position {
    const record = this.#window.from(offset, this.span);
    return advanced(this.#lines.positionAt(offset), record, this.#startOf(record, cell));
  }

  /** This is asked of valid cells too, so it adds up the lengths of the record's `cells` as long as those tally. */
  isQuoted(spot: Spot, cells: readonly string[]): boolean {
    const { quote = '"', delimiter = ',' } = this.dialect;
    const record = this.#window.from(spot.offset, this.span);
    const hasQuoteAt = (at: number): boolean => record[at] === quote?.charCodeAt(0);
    let at = 0;
    for (const cell of cells.slice(0, spot.cell)) {
      // RFC 4180, section 2: two quotation marks enclose the cell, and each one inside is doubled.
      const marks = quote && hasQuoteAt(at) ? cell.split(quote).length + 1 : 0;
      at += Buffer.byteLength(cell) + marks;
      if (record[at] !== delimiter.charCodeAt(0)) return hasQuoteAt(this.#startOf(record, spot.cell));
      at++;
    }
    if (hasQuoteAt(at)) return true;
    const isBare = record[at] === delimiter.charCodeAt(0) || record[at] === LF || record[at] === CR;
    return !isBare && hasQuoteAt(this.#startOf(record, spot.cell));
  }

  /** Reads the one record again, which spares the first pass from tracking each cell. */
  #startOf(record: Buffer, cell: number): number {
    const from = this.#afterComments(record);
    let start = from;
    const cast = (text: string, { index, bytes }: { index: number; bytes: number }): string => {
      if (index >= cell) throw new Stop();
      start = from + bytes;
      const delimiter = Buffer.from(this.dialect.delimiter ?? ',');
      if (delimiter.equals(record.subarray(start, start + delimiter.length))) start += delimiter.length;
      return text;
    };
    try {
      if (cell > 0) parse(record.subarray(from), { ...this.#options, to: 1, cast });
    } catch (error) {
      if (!(error instanceof Stop || error instanceof CsvError)) throw error;
    }
    return start;
  }

  #afterComments(record: Buffer): number {
    const prefix = Buffer.from(this.dialect.commentPrefix ?? '');
    let at = 0;
    while (prefix.length > 0 && prefix.equals(record.subarray(at, at + prefix.length))) {
      while (at < record.length && !endsLine(record, at)) at++;
      at++;
    }
    return Math.min(at, record.length);
  }
}
