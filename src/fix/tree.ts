import type { YAMLNode, YAMLSequence, YamlMap } from '@stoplight/yaml-ast-parser';
import { guarded } from '../parse/guarded.js';
import { loadYamlAstParser } from '../parse/libraries.js';
import type { JsonPath } from '../util/json.js';
import { memo } from '../util/memo.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** What a text says, as it is written: aliases are not expanded, and `<<` is an ordinary key. */
export interface Shape {
  kind: 'mapping' | 'list' | 'scalar' | 'alias';
  key?: string;
  value?: string;
  children: Shape[];
}

/** A value and where it stands. The span leaves out its key, anchor and tag, and any white space after it. */
export interface Item extends Shape, Span {
  readonly keySpan: Span | undefined;
  readonly parent: Item | undefined;
  /** It is between brackets, its own or others'. */
  readonly flow: boolean;
  readonly anchored: boolean;
  children: Item[];
}

function readItem(text: string, node: YAMLNode | null, key: YAMLNode | undefined, parent: Item | undefined): Item {
  const { Kind } = loadYamlAstParser();
  const keySpan = key && { start: key.startPosition, end: key.endPosition };
  const written = node && node.startPosition >= 0 ? node : undefined;
  const isAlias = written?.kind === Kind.ANCHOR_REF;
  const kind =
    written?.kind === Kind.MAP ? 'mapping' : written?.kind === Kind.SEQ ? 'list' : isAlias ? 'alias' : 'scalar';
  const afterColon = keySpan ? text.indexOf(':', keySpan.end) + 1 : (parent?.start ?? 0);
  // The parser starts an alias after its `*`.
  const start = written ? written.startPosition - Number(isAlias) : afterColon;
  const hasBrackets = (kind === 'mapping' || kind === 'list') && /[[{]/.test(text.charAt(start));
  const item = {
    kind,
    key: key?.value as string | undefined,
    value: kind === 'scalar' ? (written?.value as string | undefined) : undefined,
    keySpan,
    parent,
    flow: hasBrackets || parent?.flow === true,
    anchored: written?.anchorId !== undefined,
    start,
    end: written?.endPosition ?? start,
    children: [] as Item[],
  } satisfies Item;
  if (isAlias) item.value = text.slice(start, item.end);
  if (kind === 'list')
    item.children = (written as YAMLSequence).items.map((each) => readItem(text, each, undefined, item));
  if (kind === 'mapping')
    item.children = (written as YamlMap).mappings.map((each) => readItem(text, each.value, each.key, item));
  if (!hasBrackets) item.end = item.children.at(-1)?.end ?? item.end;
  while (item.end > start && /[ \t\r\n]/.test(text.charAt(item.end - 1))) item.end--;
  return item;
}

/** The syntax of a YAML or JSON text. */
export class Tree {
  readonly #members = new Map<Item, Map<string, Item>>();

  private constructor(
    readonly text: string,
    readonly root: Item,
  ) {}

  /** Undefined when the text has a syntax error. */
  static read(text: string): Tree | undefined {
    const root = guarded(text, () => loadYamlAstParser().load(text, { ignoreDuplicateKeys: true }));
    if (!root || root.errors.some(({ isWarning }) => !isWarning)) return undefined;
    return new Tree(text, readItem(text, root, undefined, undefined));
  }

  find(path: JsonPath): Item | undefined {
    const membersOf = (item: Item): Map<string, Item> =>
      memo(
        this.#members,
        item,
        () => new Map(item.children.map((child, index) => [child.key ?? String(index), child])),
      );
    return path.reduce<Item | undefined>((item, step) => item && membersOf(item).get(String(step)), this.root);
  }
}

export function sameShape(a: Shape, b: Shape): boolean {
  const same = a.kind === b.kind && a.key === b.key && a.value === b.value && a.children.length === b.children.length;
  return same && a.children.every((child, index) => sameShape(child, b.children[index]!));
}
