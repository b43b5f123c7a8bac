import { MAX_DEPTH } from '../load/limits.js';
import { isList, isObject, type JsonObject } from '../util/json.js';
import type { ParseDiagnostic, SourceDocument } from './document.js';
import { describeFaults, notAString, YAML_DUPLICATE, type KeyFault } from './key-faults.js';
import { MAX_EXPANSION, tooDeep, tooManyAliases } from './limits.js';
import { Locator, type Dialect } from './locator.js';
import { Kind, NONE, Outline } from './outline.js';
import { plainKey, type Scalar } from './scalars.js';

/** Towards the expansion limit, a long string counts as several values, and so does a key that a merge copies. */
const CHARACTERS_PER_VALUE = 32;
const VALUES_PER_MERGED_KEY = 4;

/** A value that aliases may refer to. */
export interface Anchor {
  row: number;
  value: unknown;
  /** Levels of nesting and number of values, with aliases expanded. */
  height: number;
  weight: number;
  complete: boolean;
}

interface Collection extends Anchor {
  value: JsonObject | unknown[];
  parent: Collection | undefined;
  /** The values of its merge keys. */
  merges: unknown[] | undefined;
}

/** Makes data, outline and key diagnostics from a parser's nodes, told in the order of the text, within the limits. */
export class Builder {
  readonly outline: Outline;
  private data: unknown;
  private open: Collection | undefined;
  private depth = 0;
  private expansion = 0;
  private readonly keys: string[];
  /** Keys written otherwise than the data has them, such as `0x10`. */
  private readonly spellings = new Map<number, string>();
  private readonly faults: KeyFault[] = [];
  private key = '';
  private keyStart = NONE;
  private keyEnd = NONE;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    expectedRows = 0,
  ) {
    const keys: string[] = [];
    this.keys = keys;
    this.outline = new Outline(expectedRows, keyReader(keys));
  }

  get hasKey(): boolean {
    return this.keyEnd !== NONE;
  }

  get expectsKey(): boolean {
    return !this.hasKey && this.open !== undefined && !isList(this.open.value);
  }

  addKey(written: string, plain: boolean, start: number, end: number): void {
    const row = this.outline.size;
    const typed = plain ? plainKey(written) : written;
    this.key = written;
    this.keyStart = start;
    this.keyEnd = end;
    if (typeof typed === 'string') return;
    this.key = String(typed);
    if (this.key !== written) this.spellings.set(row, written);
    // Spectral calls a key that is left out an object.
    const type = typed === null && written !== '' ? 'null' : typeof typed;
    this.faults.push({ complaint: notAString(type), row, start, end });
  }

  /** Reports a key that is no scalar. Its pair is left out of the data. */
  rejectKey(start: number, end: number): void {
    this.faults.push({ complaint: notAString(), row: this.open?.row ?? NONE, start, end });
  }

  addScalar(value: Scalar | undefined, start: number, end: number): Anchor {
    const weight = typeof value === 'string' ? 1 + Math.floor(value.length / CHARACTERS_PER_VALUE) : 1;
    this.grow(0, weight);
    return { row: this.place(Kind.scalar, value, start, end), value, height: 0, weight, complete: true };
  }

  /** Adds a value that is left out, and returns where it ends: after its key's colon. */
  addEmpty(): number {
    const end = this.keyEnd + 1;
    this.grow(0, 1);
    this.place(Kind.empty, null, end, end);
    return end;
  }

  /** An alias inside its own anchor is null, since the data has no cycles. */
  addAlias(anchor: Anchor | null | undefined, start: number, end: number): void {
    if (!anchor?.complete) {
      this.place(Kind.alias, anchor === undefined ? undefined : null, start, end);
      return;
    }
    if (this.depth + anchor.height > MAX_DEPTH) throw tooDeep();
    this.expand(anchor.weight);
    this.grow(anchor.height, anchor.weight);
    this.outline.anchorRows.set(this.place(Kind.alias, anchor.value, start, end), anchor.row);
  }

  openCollection(kind: typeof Kind.mapping | typeof Kind.sequence, start: number): Anchor {
    if (++this.depth > MAX_DEPTH) throw tooDeep();
    const value = kind === Kind.mapping ? {} : [];
    const row = this.place(kind, value, start, start);
    this.open = { row, value, height: 1, weight: 1, complete: false, parent: this.open, merges: undefined };
    return this.open;
  }

  closeCollection(end: number): void {
    const closed = this.open;
    if (closed === undefined) return;
    if (closed.merges !== undefined && isObject(closed.value)) this.merge(closed.value, closed.merges);
    closed.complete = true;
    this.outline.close(closed.row, end);
    this.open = closed.parent;
    this.depth--;
    this.grow(closed.height, closed.weight);
  }

  finish(url: string, syntaxErrors: readonly ParseDiagnostic[] = []): SourceDocument {
    const locator = new Locator(this.text, this.outline, this.dialect);
    const faults = describeFaults(this.faults, locator, (row) => this.spellings.get(row) ?? this.outline.keyOf(row));
    const diagnostics = faults.concat(syntaxErrors);
    if (this.dialect === 'yaml') diagnostics.sort((a, b) => a.range.start.line - b.range.start.line);
    return documentOf({ url, text: this.text, data: this.data, diagnostics }, locator);
  }

  private place(kind: Kind, value: unknown, start: number, end: number): number {
    const { open, key, keyStart, keyEnd } = this;
    const row = this.outline.add(kind, open?.row ?? NONE, keyStart, keyEnd, start, end);
    this.keys.push(key);
    this.key = '';
    this.keyStart = NONE;
    this.keyEnd = NONE;
    if (open === undefined) this.data = value;
    else if (isList(open.value)) open.value.push(value);
    else if (key === '<<' && this.dialect === 'yaml') {
      open.merges ??= [];
      open.merges.push(value);
      this.outline.mergeRows.add(row);
    } else {
      // The JSON parser reports duplicates by itself.
      if (Object.hasOwn(open.value, key) && this.dialect === 'yaml') {
        this.faults.push({ complaint: YAML_DUPLICATE, row, start: keyStart, end: keyEnd });
      }
      open.weight += Math.floor(key.length / CHARACTERS_PER_VALUE);
      setMember(open.value, key, value);
    }
    return row;
  }

  /** Own keys win, then a later `<<`, then an earlier mapping in its list. */
  private merge(mapping: JsonObject, merges: unknown[]): void {
    for (const source of merges.reverse().flat().filter(isObject)) {
      const keys = Object.keys(source);
      this.expand(keys.length * VALUES_PER_MERGED_KEY);
      for (const key of keys) if (!Object.hasOwn(mapping, key)) setMember(mapping, key, source[key]);
    }
  }

  private grow(height: number, weight: number): void {
    const { open } = this;
    if (open === undefined) return;
    open.weight += weight;
    if (height >= open.height) open.height = height + 1;
  }

  private expand(values: number): void {
    this.expansion += values;
    if (this.expansion > MAX_EXPANSION) throw tooManyAliases();
  }
}

// The two closures below are made outside the class, so that a document doesn't keep its builder alive.
function keyReader(keys: readonly string[]): (row: number) => string {
  return (row) => keys[row] ?? '';
}

function documentOf(parsed: Omit<SourceDocument, 'rangeOf' | 'writtenPath'>, locator: Locator): SourceDocument {
  const hasAliases = locator.outline.anchorRows.size > 0;
  return {
    ...parsed,
    outline: locator.outline,
    rangeOf: (path) => locator.rangeOf(path),
    writtenPath: (path) => (hasAliases ? locator.writtenPath(path) : path),
  };
}

function setMember(mapping: JsonObject, key: string, value: unknown): void {
  if (key !== '__proto__') mapping[key] = value;
  else Object.defineProperty(mapping, key, { value, enumerable: true, writable: true, configurable: true });
}
