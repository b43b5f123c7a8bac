export const Kind = { scalar: 0, empty: 1, mapping: 2, sequence: 3, alias: 4 } as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

export const ROOT = 0;
/** No row, or no offset. */
export const NONE = -1;

const KIND = 0;
const PARENT = 1;
const KEY_START = 2;
const KEY_END = 3;
const START = 4;
const END = 5;
const NEXT = 6;
const WIDTH = 7;

/**
 * Where each value of a text is written: one row a value, each collection before its members.
 * One typed array holds them, so that a large file costs the garbage collector nothing.
 */
export class Outline {
  size = 0;
  /** For each alias, the row of its anchor. */
  readonly anchorRows = new Map<number, number>();
  /** The rows that are values of a merge key. */
  readonly mergeRows = new Set<number>();
  private cells: Int32Array;

  constructor(
    expectedRows: number,
    readonly keyOf: (row: number) => string,
  ) {
    this.cells = new Int32Array((Math.ceil(expectedRows) + 1) * WIDTH);
  }

  add(kind: Kind, parent: number, keyStart: number, keyEnd: number, start: number, end: number): number {
    const at = this.size * WIDTH;
    if (at === this.cells.length) {
      const larger = new Int32Array(at * 2);
      larger.set(this.cells);
      this.cells = larger;
    }
    const { cells } = this;
    cells[at + KIND] = kind;
    cells[at + PARENT] = parent;
    cells[at + KEY_START] = keyStart;
    cells[at + KEY_END] = keyEnd;
    cells[at + START] = start;
    cells[at + END] = end;
    cells[at + NEXT] = this.size + 1;
    return this.size++;
  }

  /** Ends a collection after its last member was added. */
  close(row: number, end: number): void {
    this.cells[row * WIDTH + END] = end;
    this.cells[row * WIDTH + NEXT] = this.size;
  }

  kind(row: number): Kind {
    return this.cell(row, KIND) as Kind;
  }

  parent(row: number): number {
    return this.cell(row, PARENT);
  }

  keyStart(row: number): number {
    return this.cell(row, KEY_START);
  }

  keyEnd(row: number): number {
    return this.cell(row, KEY_END);
  }

  start(row: number): number {
    return this.cell(row, START);
  }

  end(row: number): number {
    return this.cell(row, END);
  }

  children(row: number): number[] {
    const rows: number[] = [];
    const stop = this.cell(row, NEXT);
    for (let child = row + 1; child < stop; child = this.cell(child, NEXT)) rows.push(child);
    return rows;
  }

  private cell(row: number, column: number): number {
    return this.cells[row * WIDTH + column] ?? NONE;
  }
}
