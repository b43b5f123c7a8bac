import { pathOf, type Place } from '../description/node.js';
import { linkPattern } from '../description/prose-links.js';
import { Kind } from '../parse/outline.js';
import type { Change, Fields, NewValue } from './plan.js';
import { hasComment, isNewList, startOf, type Style } from './style.js';
import type { Item, Shape, Span } from './tree.js';

export interface TextEdit extends Span {
  readonly text: string;
}

export interface Edits {
  /** In order, and apart from each other. */
  readonly edits: readonly TextEdit[];
  /** Changes the tree to what the edited text must say. The tree's places are of no use afterwards. */
  readonly mirror: () => void;
}

/** The text is laid out in a way that a change would harm. */
class CannotEdit extends Error {}

function demand(condition: unknown): asserts condition {
  if (!condition) throw new CannotEdit();
}

export function inOrder(edits: readonly TextEdit[]): TextEdit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** The text within `span`, with these edits made. */
export function edited(text: string, edits: readonly TextEdit[], span: Span = { start: 0, end: text.length }): string {
  let result = '';
  let position = span.start;
  for (const edit of inOrder(edits)) {
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position, span.end);
}

function shapeOf(value: NewValue, key?: string): Shape {
  if (typeof value === 'string') return { kind: Kind.scalar, key, value, children: [] };
  if (isNewList(value)) return { kind: Kind.sequence, key, children: value.map((item) => shapeOf(item)) };
  return { kind: Kind.mapping, key, children: Object.entries(value).map(([name, member]) => shapeOf(member, name)) };
}

function childrenOf(shape: Shape | undefined): Shape[] {
  return shape?.children ?? [];
}

/** Turns the changes of one fix into text edits. */
class Editor {
  edits: TextEdit[] = [];
  readonly mirrors: (() => void)[] = [];

  constructor(
    private readonly root: Item,
    private readonly style: Style,
  ) {}

  make(change: Change): void {
    if ('rename' in change) this.#rename(this.#find(change.rename), change.to);
    else if ('set' in change) this.#set(this.#find(change.set), change.to);
    else if ('relink' in change) this.#relink(this.#find(change.relink), change.from, change.to);
    else if ('move' in change) this.#move(this.#find(change.move), this.#find(change.into));
    else if ('add' in change) this.#add(change.add, change.value, this.#find(change.into));
    else this.#wrap(this.#find(change.wrap), change.under, change.before ?? {}, change.inList);
  }

  /** Where the member is written, though aliases or merge keys lead to it. An alias itself is not followed. */
  #find(place: Place): Item {
    const { document } = place.node.scope;
    const path = pathOf(place);
    const written = document.writtenPath(path);
    const item =
      this.root.find([...document.writtenPath(path.slice(0, -1)), ...path.slice(-1)]) ??
      (written.at(-1) === path.at(-1) ? this.root.find(written) : undefined);
    demand(item);
    return item;
  }

  #slice({ start, end }: Span): string {
    return this.root.text.slice(start, end);
  }

  /** The text of a span, which takes over the edits made inside it so far. */
  #take(span: Span): string {
    const inside = this.edits.filter(({ start, end }) => start >= span.start && end <= span.end);
    this.edits = this.edits.filter((edit) => !inside.includes(edit));
    return edited(this.root.text, inside, span);
  }

  #rename(item: Item, key: string): void {
    demand(item.keySpan);
    this.edits.push({ ...item.keySpan, text: this.style.scalar(key, this.#slice(item.keySpan)) });
    this.mirrors.push(() => {
      item.key = key;
    });
  }

  #set(item: Item, value: string): void {
    demand(item.kind === Kind.scalar && typeof item.value === 'string');
    const written = this.#slice(item);
    const keepsForm = !/^["']/.test(written) && written.endsWith(item.value);
    const start = keepsForm ? item.end - item.value.length : item.start;
    this.edits.push({ start, end: item.end, text: keepsForm ? value : this.style.scalar(value, written) });
    this.mirrors.push(() => {
      item.value = value;
    });
  }

  #wrap(item: Item, key: string, before: Fields, inList = false): void {
    const { style } = this;
    const isMember = item.keySpan !== undefined;
    // A list item's anchor stands before it, and would come to name the wrapper.
    demand(item.parent && (isMember || !item.shared));
    const { flow } = item.parent;
    const indent = style.indentOf(item);
    const span = { start: startOf(item), end: item.end };
    const inner = this.#take(span);
    const isBlock = !item.flow && item.kind === Kind.mapping;
    const member =
      isMember || isBlock
        ? style.member(key, [...style.pairs(before), inner], indent, flow, inList)
        : `${style.scalar(key)}: ${inner}`;
    this.edits.push({ ...span, text: flow && !isMember ? style.brackets('{}', [member], indent) : member });
    this.mirrors.push(() => {
      const siblings = childrenOf(item.parent);
      if (!isMember) item.key = key;
      const mapping: Shape = { kind: Kind.mapping, children: [...shapeOf(before).children, item] };
      const wrapper: Shape = inList ? { kind: Kind.sequence, children: [mapping] } : mapping;
      siblings[siblings.indexOf(item)] = { ...wrapper, key: isMember ? key : undefined };
    });
  }

  #relink(item: Item, from: string, to: string): void {
    const found = [...this.#slice(item).matchAll(linkPattern(from))];
    demand(item.kind === Kind.scalar && found.length > 0);
    for (const { index } of found) {
      const start = item.start + index;
      this.edits.push({ start, end: start + from.length, text: to });
    }
    this.mirrors.push(() => {
      item.value = String(item.value).replace(linkPattern(from), () => to);
    });
  }

  #add(key: string, value: NewValue, mapping: Item): void {
    this.#append(mapping, (indent) => this.style.entry(key, value, indent, mapping.flow));
    this.mirrors.push(() => childrenOf(mapping).push(shapeOf(value, key)));
  }

  #move(item: Item, mapping: Item): void {
    // Whatever shares an anchored schema would get the member too.
    demand(item.parent && !mapping.shared);
    const { style } = this;
    const staysBlock = !mapping.flow;
    // A comment at the end of the member's line goes with it, unless it would swallow a bracket.
    const span = { start: startOf(item), end: staysBlock ? style.lineEnd(item.end) : item.end };
    const member = mapping.flow && !item.flow ? this.#asFlow(item) : this.#take(span);
    this.#remove(item, item.parent, span);
    const from = style.indentOf(item);
    this.#append(mapping, (indent) =>
      from === undefined || indent === undefined ? member : style.reindent(member, from, indent),
    );
    this.mirrors.push(() => {
      const siblings = childrenOf(item.parent);
      childrenOf(mapping).push(...siblings.splice(siblings.indexOf(item), 1));
    });
  }

  /** A block member that holds only scalars, for a place between brackets. */
  #asFlow(item: Item): string {
    demand(item.keySpan && item.kind === Kind.mapping && !item.shared);
    demand(!hasComment(this.#slice({ start: startOf(item), end: item.end })));
    const fields = item.children.map((child) => {
      demand(child.kind === Kind.scalar);
      return this.#take({ start: startOf(child), end: child.end });
    });
    return `${this.#take(item.keySpan)}: ${this.style.brackets('{}', fields, undefined)}`;
  }

  #remove(item: Item, parent: Item, span: Span): void {
    const { style } = this;
    const index = parent.children.indexOf(item);
    const [previous, next] = [parent.children[index - 1], parent.children[index + 1]];
    const gap = next ? { start: span.end, end: startOf(next) } : { start: previous?.end ?? 0, end: span.start };
    const isBare = /^[\s,]*$/.test(this.#slice(gap));
    demand(isBare || !parent.flow);
    let cut = span;
    if (!parent.flow && previous && span.end === style.lineEnd(span.end)) {
      cut = { start: style.lineEnd(style.lineStart(span.start) - 1), end: span.end };
    } else if (isBare && (next || parent.flow)) {
      cut = { start: Math.min(span.start, gap.start), end: Math.max(span.end, gap.end) };
    }
    this.edits.push({ ...cut, text: '' });
  }

  /** Adds a last member, written by `member` for the indentation that it gets. */
  #append(mapping: Item, member: (indent: string | undefined) => string): void {
    demand(mapping.kind === Kind.mapping);
    const { style } = this;
    const last = mapping.children.at(-1);
    if (!last) {
      const inside = mapping.start + 1;
      this.edits.push({ start: inside, end: inside, text: member(undefined) });
      return;
    }
    const indent = style.indentOf(last);
    const at = mapping.flow ? last.end : style.lineEnd(last.end);
    const comma = mapping.flow ? ',' : '';
    const gap = indent === undefined ? ' ' : style.newline + indent;
    this.edits.push({ start: at, end: at, text: comma + gap + member(indent) });
  }
}

/** Undefined when the changes cannot be made in this text without harm. */
export function editsFor(changes: readonly Change[], root: Item, style: Style): Edits | undefined {
  const editor = new Editor(root, style);
  try {
    for (const change of changes) editor.make(change);
  } catch (error) {
    if (error instanceof CannotEdit) return undefined;
    throw error;
  }
  return { edits: inOrder(editor.edits), mirror: () => editor.mirrors.forEach((mirror) => mirror()) };
}
