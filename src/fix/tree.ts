import type { SourceDocument } from '../parse/document.js';
import { Kind, NONE, ROOT, type Outline } from '../parse/outline.js';
import { childOf, type JsonPath } from '../util/json.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** What a text says, as it is written: aliases are not expanded, and `<<` is an ordinary key. */
export interface Shape {
  readonly kind: Kind;
  key?: string;
  /** A scalar's value, or an alias's name. */
  value?: unknown;
  readonly children: Shape[];
}

const CLOSING_BRACKET = /[\]}]|#[^\n]*/g;

/** A value and where it stands. The span leaves out its key, anchor and tag, and any white space after it. */
export class Item implements Shape, Span {
  readonly kind: Kind;
  key: string | undefined;
  value: unknown;
  readonly keySpan: Span | undefined;
  readonly start: number;
  /** It is between brackets, its own or others'. */
  readonly flow: boolean;
  #children: Item[] | undefined;
  #members: Map<string, Item> | undefined;

  private constructor(
    readonly text: string,
    private readonly outline: Outline,
    private readonly row: number,
    private readonly data: unknown,
    readonly parent?: Item,
  ) {
    this.kind = outline.kind(row);
    const keyStart = outline.keyStart(row);
    this.keySpan = keyStart === NONE ? undefined : { start: keyStart, end: outline.keyEnd(row) };
    this.key = this.keySpan && outline.keyOf(row);
    // The outline starts an alias after its `*`.
    this.start = outline.start(row) - Number(this.kind === Kind.alias);
    this.flow = this.#hasBrackets() || parent?.flow === true;
    if (this.kind === Kind.alias) this.value = text.slice(this.start, outline.end(row));
    else if (this.kind === Kind.scalar) this.value = data;
  }

  /** Undefined when the text has an error. */
  static rootOf({ text, outline, data, diagnostics }: SourceDocument): Item | undefined {
    return outline && diagnostics.every(({ severity }) => severity > 0)
      ? new Item(text, outline, ROOT, data)
      : undefined;
  }

  get children(): Item[] {
    const { text, outline, data } = this;
    this.#children ??= outline.children(this.row).map((row, index) => {
      const step = this.kind === Kind.mapping ? outline.keyOf(row) : index;
      return new Item(text, outline, row, childOf(data, step), this);
    });
    return this.#children;
  }

  get end(): number {
    const { text, start } = this;
    const last = this.children.at(-1);
    if (this.#hasBrackets()) {
      CLOSING_BRACKET.lastIndex = last?.end ?? start;
      while (CLOSING_BRACKET.exec(text)?.[0].startsWith('#'));
      return CLOSING_BRACKET.lastIndex;
    }
    let end = last?.end ?? this.outline.end(this.row);
    while (end > start && /[ \t\r\n]/.test(text.charAt(end - 1))) end--;
    return end;
  }

  /** Some alias refers to it. */
  get shared(): boolean {
    return [...this.outline.anchorRows.values()].includes(this.row);
  }

  find(path: JsonPath): Item | undefined {
    return path.reduce<Item | undefined>((item, step) => item && item.#member(String(step)), this);
  }

  #member(key: string): Item | undefined {
    this.#members ??= new Map(this.children.map((child, index) => [child.key ?? String(index), child]));
    return this.#members.get(key);
  }

  #hasBrackets(): boolean {
    const first = this.text[this.start];
    return (this.kind === Kind.mapping && first === '{') || (this.kind === Kind.sequence && first === '[');
  }
}

export function sameShape(a: Shape, b: Shape): boolean {
  const same = a.kind === b.kind && a.key === b.key && Object.is(a.value, b.value);
  const [ours, theirs] = [a.children, b.children];
  return same && ours.length === theirs.length && ours.every((child, index) => sameShape(child, theirs[index]!));
}
