import type { Range } from '../public/types.js';
import type { JsonPath } from '../util/json.js';
import { memo } from '../util/memo.js';
import { withoutLoneCr } from '../util/plain-text.js';
import { LineIndex } from './lines.js';
import { Kind, NONE, ROOT, type Outline } from './outline.js';

/**
 * Which of Spectral's two parsers to agree with, since they give the same JSON text different ranges.
 * A payload has the JSON parser's ranges, but its duplicate keys are allowed and lead to the value that counts.
 */
export type Dialect = 'yaml' | 'json' | 'payload';

/** Finds paths in an outline. A collection is indexed when a path first passes through it. */
export class Locator {
  private readonly members = new Map<number, Map<string, number>>();
  private readonly items = new Map<number, number[]>();
  private lineIndex: LineIndex | undefined;

  constructor(
    private readonly text: string,
    readonly outline: Outline,
    private readonly dialect: Dialect,
  ) {}

  get lines(): LineIndex {
    // Only the JSON parser takes a CR among LFs for a line break.
    this.lineIndex ??= new LineIndex(this.dialect === 'json' ? withoutLoneCr(this.text) : this.text);
    return this.lineIndex;
  }

  rangeOf(path: JsonPath): Range {
    const { outline } = this;
    if (outline.size === 0) return this.lines.rangeAt(0, 0);
    let { row } = this.find(path);
    // An empty list item has no place of its own.
    if (outline.kind(row) === Kind.empty && row !== ROOT && outline.keyEnd(row) === NONE) row = outline.parent(row);
    const start = this.dialect === 'yaml' ? this.yamlStart(row) : outline.start(row);
    return this.lines.rangeAt(start, Math.max(start, outline.end(row)));
  }

  writtenPath(path: JsonPath): JsonPath {
    const { row, found } = this.find(path);
    const written = this.follow(row);
    const candidate = this.pathOf(written, false);
    const check = this.find(candidate);
    // An overridden value, or a mapping written after `<<`, is nowhere in the data under a path of its own.
    return check.row === written && check.found === candidate.length ? [...candidate, ...path.slice(found)] : path;
  }

  /** The keys and indexes that lead to `row` in the text, or without `withMergeKeys` in the data. */
  pathOf(row: number, withMergeKeys: boolean, keyOf = this.outline.keyOf): (string | number)[] {
    const { outline } = this;
    const path: (string | number)[] = [];
    for (let child = row; child > ROOT; child = outline.parent(child)) {
      const parent = outline.parent(child);
      const inList = outline.kind(parent) === Kind.sequence;
      if (!withMergeKeys && outline.mergeRows.has(inList ? parent : child)) continue;
      path.push(inList ? indexIn(this.itemsOf(parent), child) : keyOf(child));
    }
    return path.reverse();
  }

  /** The last row on the way along `path`, and how many segments lead to it. */
  private find(path: JsonPath): { row: number; found: number } {
    let row = ROOT;
    let found = 0;
    for (const segment of path) {
      const child = this.childOf(this.follow(row), String(segment));
      if (child === undefined) break;
      row = child;
      found++;
    }
    return { row, found };
  }

  private follow(row: number): number {
    return this.outline.anchorRows.get(row) ?? row;
  }

  private childOf(row: number, key: string): number | undefined {
    const kind = this.outline.kind(row);
    if (kind === Kind.mapping) return this.membersOf(row).get(key);
    return kind === Kind.sequence && /^\d+$/.test(key) ? this.itemsOf(row)[Number(key)] : undefined;
  }

  private itemsOf(row: number): number[] {
    return memo(this.items, row, () => this.outline.children(row));
  }

  private membersOf(row: number): Map<string, number> {
    return memo(this.members, row, () => {
      const { outline } = this;
      const members = new Map<string, number>();
      const merges: number[] = [];
      const children = outline.children(row);
      // Of duplicate keys, the YAML parser points at the last and the JSON parser at the first.
      if (this.dialect === 'json') children.reverse();
      for (const child of children) {
        if (outline.mergeRows.has(child)) merges.push(child);
        else members.set(outline.keyOf(child), child);
      }
      for (const source of merges.reverse().flatMap((merge) => this.mergedMappings(merge))) {
        for (const [key, child] of this.membersOf(source)) if (!members.has(key)) members.set(key, child);
      }
      return members;
    });
  }

  private mergedMappings(merge: number): number[] {
    const value = this.follow(merge);
    const sources = this.outline.kind(value) === Kind.sequence ? this.itemsOf(value) : [value];
    return sources.map((source) => this.follow(source)).filter((source) => this.outline.kind(source) === Kind.mapping);
  }

  /** Under a key, anything but a scalar starts right after the colon. A root on line 2 takes in line 1. */
  private yamlStart(row: number): number {
    const { outline } = this;
    const start = outline.start(row);
    if (row === ROOT) {
      const { line, character } = this.lines.positionAt(start);
      return line === 1 && character === 0 ? 0 : start;
    }
    const keyEnd = outline.keyEnd(row);
    return keyEnd === NONE || outline.kind(row) === Kind.scalar ? start : keyEnd + 1;
  }
}

function indexIn(ascending: readonly number[], wanted: number): number {
  let low = 0;
  let high = ascending.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((ascending[middle] ?? wanted) < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}
