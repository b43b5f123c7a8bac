import type { Position, Range } from '../public/types.js';
import { Offsets } from './offsets.js';

/**
 * Converts between offsets and positions. As in Spectral, LF ends a line, and characters are UTF-16 code units. In a text
 * with no LF at all, CR ends a line.
 */
export class LineIndex {
  private readonly starts = new Offsets();

  constructor(private readonly text: string) {
    this.starts.push(0);
    const end = text.includes('\n') ? '\n' : '\r';
    for (let at = text.indexOf(end); at !== -1; at = text.indexOf(end, at + 1)) this.starts.push(at + 1);
  }

  get lineCount(): number {
    return this.starts.length;
  }

  /** An offset outside the text gives its nearer end. */
  positionAt(offset: number): Position {
    const inside = Math.max(0, Math.min(offset, this.text.length));
    const line = this.starts.indexAt(inside);
    return { line, character: inside - this.startOf(line) };
  }

  rangeAt(start: number, end: number): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  /** A character past the end of its line gives that end, so the offset never splits a CRLF. */
  offsetAt({ line, character }: Position): number {
    return line < 0 ? 0 : Math.min(this.startOf(line) + Math.max(0, character), this.endOf(line));
  }

  /** The line without its line break; empty when there is no such line. */
  lineText(line: number): string {
    return this.text.slice(this.startOf(line), this.endOf(line));
  }

  private startOf(line: number): number {
    return this.starts.get(line) ?? this.text.length;
  }

  private endOf(line: number): number {
    const next = this.starts.get(line + 1);
    if (next === undefined) return this.text.length;
    return this.text.startsWith('\r\n', next - 2) ? next - 2 : next - 1;
  }
}
