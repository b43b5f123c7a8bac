// Section 7 of the specification: what a simplified schema must not hold.
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { clarkName } from '../../engines/xml/elements.js';
import { faultAt, type Placed } from './components.js';
import { overlap } from './name-class.js';
import type { Pattern } from './matcher.js';

/** Section 7.1: what is prohibited in each place. */
const PROHIBITED = {
  element: [],
  repeat: [],
  // 7.1.1
  attribute: ['attribute', 'element'],
  // 7.1.2
  'repeated group': ['attribute'],
  // 7.1.3
  list: ['list', 'element', 'attribute', 'text', 'interleave'],
  // 7.1.4
  except: ['attribute', 'element', 'text', 'list', 'group', 'interleave', 'oneOrMore', 'empty'],
  // 7.1.5
  start: ['attribute', 'data', 'value', 'text', 'list', 'group', 'interleave', 'oneOrMore', 'empty'],
} satisfies Record<string, Pattern['kind'][]>;
type Context = keyof typeof PROHIBITED;

// The content types of section 7.2, in their order.
const EMPTY = 0;
const COMPLEX = 1;
const SIMPLE = 2;

function innerContext({ kind }: Pattern, outer: Context): Context {
  if (kind === 'attribute' || kind === 'list') return kind;
  if (kind === 'data') return 'except';
  if (kind === 'oneOrMore' && outer === 'element') return 'repeat';
  return (kind === 'group' || kind === 'interleave') && outer === 'repeat' ? 'repeated group' : outer;
}

/**
 * The names that a pattern holds, kept so that two long lists need not be compared pair by pair.
 */
interface Inventory {
  readonly plain: ReadonlyMap<string, Pattern>;
  readonly wild: readonly Pattern[];
}

const NOTHING: Inventory = { plain: new Map([]), wild: [] };

function clashOfWildcards(wildcards: readonly Pattern[], other: Inventory): string | undefined {
  for (const { details } of wildcards) {
    for (const rival of [...other.wild, ...other.plain.values()]) {
      const common = overlap(details.names!, rival.details.names!);
      if (common !== undefined) return common;
    }
  }
  return undefined;
}

/** A name that both have, as a phrase. */
function clash(a: Inventory, b: Inventory): string | undefined {
  for (const name of a.plain.keys()) {
    if (b.plain.has(name)) return quote(name);
  }
  return clashOfWildcards(a.wild, b) ?? clashOfWildcards(b.wild, a);
}

export class Restrictions {
  readonly #checked = new Map<Context, Set<Pattern>>();
  readonly #contentTypes = new Map<Pattern, number>();
  readonly #inventories = new Map<string, Map<Pattern, Inventory>>();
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
    const checked = memo(this.#checked, context, () => new Set<Pattern>());
    if (checked.has(pattern)) return;
    checked.add(pattern);
    const { kind, parts, details } = pattern;
    const at = details.origin ?? outer;
    const prohibited: readonly string[] = PROHIBITED[context];
    if (prohibited.includes(kind)) {
      const where =
        context === 'start' ? 'the start of a schema, which must be a choice of elements' : `this ${context}`;
      throw faultAt(at, `${quote(kind)} is not allowed in ${where}.`);
    }
    if (kind === 'element') {
      this.#pending.push(pattern);
      return;
    }
    // Section 7.3
    if (kind === 'attribute' && context === 'element' && details.names!.some(({ name }) => name === undefined)) {
      throw faultAt(at, 'An attribute with a wildcard for a name must be repeated.');
    }
    if (kind === 'group' || kind === 'interleave') this.#checkPair(pattern, at);
    for (const part of parts) this.#visit(part, innerContext(pattern, context), at);
  }

  #checkPair(pair: Pattern, at: Placed): void {
    const common = (kind: string): string | undefined =>
      clash(this.#inventory(pair.parts[0]!, kind), this.#inventory(pair.parts[1]!, kind));
    // Section 7.3
    const attribute = common('attribute');
    if (attribute !== undefined) throw faultAt(at, `An attribute ${attribute} can occur twice.`);
    if (pair.kind === 'group') return;
    // Section 7.4
    const element = common('element');
    if (element !== undefined) throw faultAt(at, `An element ${element} stands on both sides of an \`interleave\`.`);
    if (common('text') !== undefined) throw faultAt(at, 'Text stands on both sides of an `interleave`.');
  }

  #inventory(pattern: Pattern, kind: string): Inventory {
    const ofKind = memo(this.#inventories, kind, () => new Map<Pattern, Inventory>());
    return memo(ofKind, pattern, (): Inventory => {
      if (pattern.isCompound) {
        const inner = pattern.parts.map((part) => this.#inventory(part, kind));
        const filled = inner.filter(({ plain, wild }) => plain.size + wild.length > 0);
        if (filled.length <= 1) return filled[0] ?? inner[0]!;
        const wild = [...new Set(filled.flatMap((each) => each.wild))];
        return { plain: new Map(filled.flatMap(({ plain }) => [...plain])), wild };
      }
      if (pattern.kind !== kind) return NOTHING;
      const plain = new Map<string, Pattern>();
      const names = pattern.details.names ?? [{ name: kind }];
      for (const { namespace = '', name } of names) {
        if (name) plain.set(clarkName({ namespace, name }), pattern);
      }
      return { plain, wild: names.some(({ name }) => name === undefined) ? [pattern] : [] };
    });
  }

  /** Section 7.2 */
  #contentType(pattern: Pattern, at: Placed): number {
    return memo(this.#contentTypes, pattern, () => {
      const { kind, parts } = pattern;
      if (kind === 'data' || kind === 'value' || kind === 'list') return SIMPLE;
      if (kind === 'element' || kind === 'text') return COMPLEX;
      const types = parts.map((part) => this.#contentType(part, pattern.details.origin ?? at));
      if (kind === 'attribute') return EMPTY;
      const most = types.reduce((a, b) => Math.max(a, b), EMPTY);
      if (kind !== 'choice' && most === SIMPLE && !types.includes(EMPTY)) {
        throw faultAt(at, 'A datatype cannot be repeated, or stand beside other content, outside a `list`.');
      }
      return most;
    });
  }
}
