// Section 7 of the specification: what a simplified schema must not hold.
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { faultAt, type Placed } from './components.js';
import { overlap } from './name-class.js';
import type { Pattern } from './matcher.js';

const CONTEXTS = {
  start: 'attribute data value text list group interleave oneOrMore empty',
  element: '',
  repeat: '',
  'repeated group': 'attribute',
  attribute: 'attribute element',
  list: 'list element attribute text interleave',
  except: 'attribute element text list group interleave oneOrMore empty',
};
type Context = keyof typeof CONTEXTS;

const [EMPTY, COMPLEX, SIMPLE] = [0, 1, 2];

function innerContext({ kind }: Pattern, outer: Context): Context {
  if (kind === 'attribute' || kind === 'list') return kind;
  if (kind === 'data') return 'except';
  if (kind === 'oneOrMore' && outer === 'element') return 'repeat';
  return (kind === 'group' || kind === 'interleave') && outer === 'repeat' ? 'repeated group' : outer;
}

/** The names that a pattern holds, kept so that two long lists need not be compared pair by pair. */
interface Inventory {
  readonly plain: ReadonlyMap<string, Pattern>;
  readonly wild: readonly Pattern[];
}

function clash(a: Inventory, b: Inventory): string | undefined {
  for (const name of a.plain.keys()) if (b.plain.has(name)) return quote(name);
  for (const [one, other] of [
    [a, b],
    [b, a],
  ] as const) {
    for (const { details } of one.wild) {
      for (const rival of [...other.wild, ...other.plain.values()]) {
        const common = overlap(details.names!, rival.details.names!);
        if (common !== undefined) return common;
      }
    }
  }
  return undefined;
}

export class Restrictions {
  readonly #checked = new Set<string>();
  readonly #contentTypes = new Map<Pattern, number>();
  readonly #inventories = new Map<string, Inventory>();
  readonly #pending: Pattern[] = [];

  /** Throws InvalidTarget at the nearest element or attribute pattern, or else at `at`. */
  check(start: Pattern, at: Placed): void {
    this.#visit(start, 'start', at);
    for (let element = this.#pending.pop(); element; element = this.#pending.pop()) {
      this.#visit(element.parts[0]!, 'element', element.details.origin!);
      this.#contentType(element.parts[0]!, element.details.origin!);
    }
  }

  #visit(pattern: Pattern, context: Context, outer: Placed): void {
    if (this.#checked.size === this.#checked.add(`${pattern.id}${context}`).size) return;
    const { kind, parts, details } = pattern;
    const at = details.origin ?? outer;
    if (CONTEXTS[context].includes(kind)) {
      const where =
        context === 'start' ? 'the start of a schema, which must be a choice of elements' : `this ${context}`;
      throw faultAt(at, `${quote(kind)} is not allowed in ${where}.`);
    }
    if (kind === 'element') return void this.#pending.push(pattern);
    if (kind === 'attribute' && context === 'element' && details.names!.some(({ name }) => name === undefined))
      throw faultAt(at, 'An attribute with a wildcard for a name must be repeated.');
    if (kind === 'group' || kind === 'interleave') this.#checkPair(pattern, at);
    for (const part of parts) this.#visit(part, innerContext(pattern, context), at);
  }

  #checkPair(pair: Pattern, at: Placed): void {
    const common = (kind: string): string | undefined =>
      clash(this.#inventory(pair.parts[0]!, kind), this.#inventory(pair.parts[1]!, kind));
    const attribute = common('attribute');
    if (attribute !== undefined) throw faultAt(at, `An attribute ${attribute} can occur twice.`);
    if (pair.kind === 'group') return;
    const element = common('element');
    if (element !== undefined) throw faultAt(at, `An element ${element} stands on both sides of an \`interleave\`.`);
    if (common('text') !== undefined) throw faultAt(at, 'Text stands on both sides of an `interleave`.');
  }

  #inventory(pattern: Pattern, kind: string): Inventory {
    return memo(this.#inventories, `${pattern.id}${kind}`, (): Inventory => {
      if (pattern.isCompound) {
        const inner = pattern.parts.map((part) => this.#inventory(part, kind));
        const filled = inner.filter(({ plain, wild }) => plain.size + wild.length > 0);
        if (filled.length <= 1) return filled[0] ?? inner[0]!;
        const wild = [...new Set(filled.flatMap((each) => each.wild))];
        return { plain: new Map(filled.flatMap(({ plain }) => [...plain])), wild };
      }
      const plain = new Map<string, Pattern>();
      const names = pattern.kind === kind ? (pattern.details.names ?? [{ name: kind }]) : [];
      for (const { namespace, name } of names) if (name) plain.set(namespace ? `{${namespace}}${name}` : name, pattern);
      return { plain, wild: names.some(({ name }) => name === undefined) ? [pattern] : [] };
    });
  }

  #contentType(pattern: Pattern, at: Placed): number {
    return memo(this.#contentTypes, pattern, () => {
      const { kind, parts } = pattern;
      if (kind === 'data' || kind === 'value' || kind === 'list') return SIMPLE;
      if (kind === 'element' || kind === 'text') return COMPLEX;
      const types = parts.map((part) => this.#contentType(part, pattern.details.origin ?? at));
      if (kind === 'attribute') return EMPTY;
      const most = types.reduce((a, b) => Math.max(a, b), EMPTY);
      if (kind !== 'choice' && most === SIMPLE && !types.includes(EMPTY))
        throw faultAt(at, 'A datatype cannot be repeated, or stand beside other content, outside a `list`.');
      return most;
    });
  }
}
