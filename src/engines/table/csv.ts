import { CsvError, parse, type Options } from 'csv-parse/sync';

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

export interface Position {
  readonly line: number;
  readonly column: number;
}

const LF = 10;
const CR = 13;
const LINE_BREAKS = ['\r\n', '\n', '\r'];

class Stop extends Error {}

/** CSV text, read a record at a time so that no more than one is in memory. */
export class CsvFile {
  readonly #bytes: Buffer;
  readonly #options: Options;
  /** The last line that was located, since faults mostly come in order. */
  #known = { offset: 0, line: 1 };

  constructor(
    text: string | Buffer,
    readonly dialect: Dialect,
  ) {
    const { delimiter = ',', quote = '"', lineTerminators = [], commentPrefix, trimStart } = dialect;
    this.#bytes = typeof text === 'string' ? Buffer.from(text) : text;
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
    return new CsvFile(this.#bytes, { ...this.dialect, ...changes });
  }

  /** Visits the records from a byte offset until `visit` returns false. Returns the cell whose quotes are wrong, if any. */
  each(from: number, visit: (cells: string[], offset: number, end: number) => boolean): Spot | undefined {
    let offset = from;
    const onRecord = (cells: string[], { bytes }: { bytes: number }): null => {
      if (!visit(cells, offset, from + bytes)) throw new Stop();
      offset = from + bytes;
      return null;
    };
    try {
      parse(this.#bytes.subarray(from), { ...this.#options, on_record: onRecord });
    } catch (error) {
      if (error instanceof CsvError) return { offset, cell: Number(error.index) };
      if (!(error instanceof Stop)) throw error;
    }
    return undefined;
  }

  first(amount: number): string[][] {
    const records: string[][] = [];
    this.each(0, (cells) => {
      records.push(cells);
      return records.length < amount;
    });
    return records;
  }

  positionOf(spot: Spot): Position {
    return this.#positionAt(this.#startOf(spot));
  }

  /** This is asked of valid cells too, so it adds up the lengths of the record's `cells` as long as those tally. */
  isQuoted(spot: Spot, cells: readonly string[]): boolean {
    const { quote = '"', delimiter = ',' } = this.dialect;
    const hasQuoteAt = (at: number): boolean => this.#bytes[at] === quote?.charCodeAt(0);
    let at = spot.offset;
    for (const cell of cells.slice(0, spot.cell)) {
      // RFC 4180, section 2: two quotation marks enclose the cell, and each one inside is doubled.
      const marks = quote && hasQuoteAt(at) ? cell.split(quote).length + 1 : 0;
      at += Buffer.byteLength(cell) + marks;
      if (this.#bytes[at] !== delimiter.charCodeAt(0)) return hasQuoteAt(this.#startOf(spot));
      at++;
    }
    if (hasQuoteAt(at)) return true;
    const isBare = this.#bytes[at] === delimiter.charCodeAt(0) || this.#bytes[at] === LF || this.#bytes[at] === CR;
    return !isBare && hasQuoteAt(this.#startOf(spot));
  }

  /** Reads the one record again, which spares the first pass from tracking each cell. */
  #startOf({ offset, cell }: Spot): number {
    const from = this.#afterComments(offset);
    let start = from;
    const cast = (text: string, { index, bytes }: { index: number; bytes: number }): string => {
      if (index >= cell) throw new Stop();
      start = from + bytes;
      const delimiter = Buffer.from(this.dialect.delimiter ?? ',');
      if (delimiter.equals(this.#bytes.subarray(start, start + delimiter.length))) start += delimiter.length;
      return text;
    };
    try {
      if (cell > 0) parse(this.#bytes.subarray(from), { ...this.#options, to: 1, cast });
    } catch (error) {
      if (!(error instanceof Stop || error instanceof CsvError)) throw error;
    }
    return start;
  }

  #endsLine(at: number): boolean {
    return this.#bytes[at] === LF || (this.#bytes[at] === CR && this.#bytes[at + 1] !== LF);
  }

  #afterComments(offset: number): number {
    const prefix = Buffer.from(this.dialect.commentPrefix ?? '');
    let at = offset;
    while (prefix.length > 0 && prefix.equals(this.#bytes.subarray(at, at + prefix.length))) {
      while (at < this.#bytes.length && !this.#endsLine(at)) at++;
      at++;
    }
    return at;
  }

  #positionAt(target: number): Position {
    let { offset, line } = this.#known.offset <= target ? this.#known : { offset: 0, line: 1 };
    for (let at = offset; at < target; at++) {
      if (!this.#endsLine(at)) continue;
      offset = at + 1;
      line++;
    }
    this.#known = { offset, line };
    return { line, column: this.#bytes.toString('utf8', offset, target).length + 1 };
  }
}
