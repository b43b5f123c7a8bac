import type { Fields, NewMapping, NewValue } from './plan.js';
import type { Item } from './tree.js';

/** Text that needs no quotes, even between brackets, and that no YAML reader takes for a number or the like. */
const PLAIN =
  /^(?!(true|false|null|yes|no|on|off|y|n|\.inf|\.nan)$|\.\d)[\p{L}./]([\p{L}\p{N}_./#%~+=-]|:(?=\S))*(?<!:)$/iu;

export function isNewList(value: NewValue): value is readonly NewMapping[] {
  return Array.isArray(value);
}

export function hasComment(yaml: string): boolean {
  return /(^|\s)#/.test(yaml);
}

/** Where a member starts with its key, or a list item with its value. */
export function startOf(item: Item): number {
  return item.keySpan?.start ?? item.start;
}

/** Writes new text in the manner of a file, given its root: its line ends, indentation and quotes. */
export class Style {
  readonly newline: string;
  /** One level of indentation. */
  readonly step: string;
  readonly #text: string;
  readonly #isJson: boolean;

  constructor({ text, flow }: Item) {
    this.#text = text;
    this.#isJson = flow;
    this.newline = /\r?\n/.exec(text)?.[0] ?? '\n';
    this.step = /^[ \t]+(?=[^\s#])/m.exec(text)?.[0] ?? '  ';
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.#text.lastIndexOf('\n', offset - 1) + 1;
  }

  /** Before the line break. */
  lineEnd(offset: number): number {
    const end = this.#text.indexOf('\n', offset);
    return end < 0 ? this.#text.length : end - Number(this.#text[end - 1] === '\r');
  }

  startsLine(item: Item): boolean {
    let before = startOf(item) - 1;
    while (this.#text[before] === ' ' || this.#text[before] === '\t') before--;
    return before < 0 || this.#text[before] === '\n';
  }

  /** What lines up with the item. Undefined when it stands within a line, between brackets. */
  indentOf(item: Item): string | undefined {
    if (item.parent?.flow && !this.startsLine(item)) return undefined;
    return this.#text.slice(this.lineStart(startOf(item)), startOf(item)).replace(/\S/g, ' ');
  }

  /** Shifts every line but the first. */
  reindent(text: string, from: string, to: string): string {
    return text.replace(/\n([^\r\n]+)/g, (line, rest: string) =>
      rest.startsWith(from) ? `\n${to}${rest.slice(from.length)}` : line,
    );
  }

  /** In the quotes of the scalar that is written as `like`, or else with quotes only where they are needed. */
  scalar(value: string, like = ''): string {
    if (like.startsWith("'")) return `'${value.replaceAll("'", "''")}'`;
    return like.startsWith('"') || this.#isJson || !PLAIN.test(value) ? JSON.stringify(value) : value;
  }

  pairs(fields: Fields): string[] {
    return Object.entries(fields).map(([key, value]) => `${this.scalar(key)}: ${this.scalar(value)}`);
  }

  /** Members or items, each written as if it stood at `indent`, between brackets that open at `indent`. */
  brackets(pair: '{}' | '[]', parts: readonly string[], indent: string | undefined): string {
    if (indent === undefined) return pair === '{}' ? `{ ${parts.join(', ')} }` : `[${parts.join(', ')}]`;
    const lines = parts.map((part) => this.#nested(part, indent, indent + this.step));
    return `${pair[0]}${lines.join(',')}${this.newline}${indent}${pair[1]}`;
  }

  /** A member at `indent` whose value is a mapping of `parts`, or with `inList`, a list of that mapping. */
  member(key: string, parts: readonly string[], indent: string | undefined, flow: boolean, inList = false): string {
    if (flow || indent === undefined) {
      const mapping = this.brackets('{}', parts, indent);
      return `${this.scalar(key)}: ${inList ? this.brackets('[]', [mapping], indent) : mapping}`;
    }
    return `${this.scalar(key)}:${this.#block(parts, indent, inList)}`;
  }

  /** A member at `indent` with any value. */
  entry(key: string, value: NewValue, indent: string | undefined, flow: boolean): string {
    const name = this.scalar(key);
    if (typeof value === 'string') return `${name}: ${this.scalar(value)}`;
    const entries = (mapping: NewMapping): string[] =>
      Object.entries(mapping).map(([inner, member]) => this.entry(inner, member, indent, flow));
    if (!isNewList(value)) return this.member(key, entries(value), indent, flow);
    if (flow || indent === undefined) {
      const mappings = value.map((mapping) => this.brackets('{}', entries(mapping), indent));
      return `${name}: ${this.brackets('[]', mappings, indent)}`;
    }
    return `${name}:${value.map((mapping) => this.#block(entries(mapping), indent, true)).join('')}`;
  }

  /** The lines of a block mapping below a key at `indent`, or of a list item that is one. */
  #block(parts: readonly string[], indent: string, isItem: boolean): string {
    const lines = parts.map((part) => this.#nested(part, indent, indent + this.step + (isItem ? '  ' : ''))).join('');
    return isItem ? lines.replace(/ {2}(?=\S)/, '- ') : lines;
  }

  #nested(part: string, from: string, to: string): string {
    return this.newline + to + this.reindent(part, from, to);
  }
}
