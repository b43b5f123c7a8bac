// The content models of RELAX NG, XML Schema and DTDs. Equal patterns are one object, which keeps
// derivatives small and lets them be remembered. `D` is what a language knows about its leaves.
import type { ChoiceIndex } from './choice-index.js';

type Compound = 'choice' | 'group' | 'interleave' | 'oneOrMore' | 'counted';
type Leaf = 'element' | 'attribute' | 'list' | 'data' | 'value';

const LAST_ID = 2 ** 30 - 1;
const COMPOUNDS = ['choice', 'group', 'interleave', 'oneOrMore', 'counted'];

export class Pattern<D> {
  /** What has been worked out about it. See derivatives.ts. */
  steps: Map<string | number, Pattern<D>> | undefined;
  candidates: Map<string, readonly Pattern<D>[]> | undefined;
  /** For a language to keep all that it makes of the next child, by name key. */
  moves: Map<string, unknown> | undefined;
  index: ChoiceIndex<Pattern<D>> | undefined;
  /** Nothing remembers it, so an equal pattern may be another object. */
  isPassing = false;
  readonly isCompound: boolean;
  /** It is `counted`, or has such a part. */
  readonly hasCounts: boolean;
  /** The ids of its leaves lie between these, so a step can pass over most parts unseen. */
  readonly lowest: number;
  readonly highest: number;

  constructor(
    readonly id: number,
    readonly kind: 'empty' | 'notAllowed' | 'text' | Compound | Leaf,
    /** Whether it matches empty content. */
    readonly nullable: boolean,
    /**
     * Of a leaf: its content, or the exception of `data`. An element gets its content late, as it
     * may hold itself.
     */
    public parts: readonly Pattern<D>[] = [],
    readonly details: Partial<D> = {},
    readonly least = 0,
    readonly most = 0,
  ) {
    this.isCompound = COMPOUNDS.includes(kind);
    this.hasCounts = kind === 'counted';
    this.lowest = this.isCompound || kind === 'empty' ? LAST_ID : id;
    this.highest = this.isCompound ? 0 : id;
    if (!this.isCompound) return;
    for (const part of parts) {
      this.hasCounts ||= part.hasCounts;
      this.lowest = Math.min(this.lowest, part.lowest);
      this.highest = Math.max(this.highest, part.highest);
    }
  }

  /** Keeps what is left of it after the step that `key` stands for. */
  remember(key: string | number, rest: Pattern<D>): Pattern<D> {
    if (rest.isPassing) return rest;
    this.steps ??= new Map();
    this.steps.set(key, rest);
    return rest;
  }
}

/** Whether `a` is `b` with wider counts, and so matches all that `b` does. */
function covers<D>(a: Pattern<D>, b: Pattern<D>): boolean {
  if (a === b) return true;
  if (!a.hasCounts || a.kind !== b.kind || a.parts.length !== b.parts.length) return false;
  if (a.least > b.least || a.most < b.most) return false;
  return a.parts.every((part, index) => covers(part, b.parts[index]!));
}

/** Under nested repeats, each child would otherwise add one more way of having counted them. */
function dropCovered<D>(members: Set<Pattern<D>>): void {
  const counted = [...members].filter(({ hasCounts }) => hasCounts);
  for (const member of counted) {
    if (counted.some((other) => other !== member && members.has(other) && covers(other, member)))
      members.delete(member);
  }
}

/** Makes patterns, in the simplified form of RELAX NG's sections 4.20 and 4.21. */
export class Patterns<D> {
  readonly empty = new Pattern<D>(0, 'empty', true);
  readonly notAllowed = new Pattern<D>(1, 'notAllowed', false);
  readonly text = new Pattern<D>(2, 'text', true);
  readonly #compounds = new Map<string, Pattern<D>>();
  #size = 3;
  #counted = 0;

  /** Once `mostCounted` patterns with counts are kept, further ones are passing. */
  constructor(private readonly mostCounted = Infinity) {}

  leaf(kind: Leaf, parts: readonly Pattern<D>[], details: Partial<D>): Pattern<D> {
    if (parts[0] !== this.notAllowed) return new Pattern(this.#size++, kind, false, parts, details);
    return kind === 'data' ? this.leaf(kind, [], details) : this.notAllowed;
  }

  choice(options: readonly Pattern<D>[]): Pattern<D> {
    if (options.length === 1) return options[0]!;
    if (options.length === 2 && options[0] === this.notAllowed) return options[1]!;
    if (options.length === 2 && options[1] === this.notAllowed) return options[0]!;
    const members = new Set<Pattern<D>>();
    for (const option of options) {
      if (option.kind === 'choice') {
        for (const member of option.parts) members.add(member);
      } else if (option !== this.notAllowed) {
        members.add(option);
      }
    }
    dropCovered(members);
    const parts = [...members].sort((a, b) => a.id - b.id);
    if (parts.length <= 1) return parts[0] ?? this.notAllowed;
    const isNullable = parts.some(({ nullable }) => nullable);
    return this.#compound('choice', parts, isNullable);
  }

  pair(kind: 'group' | 'interleave', a: Pattern<D>, b: Pattern<D>): Pattern<D> {
    if (a === this.notAllowed || b === this.empty) return a;
    if (b === this.notAllowed || a === this.empty) return b;
    return this.#compound(kind, [a, b], a.nullable && b.nullable);
  }

  /** The pairs are balanced, so that a step through a long list builds few new ones. */
  all(kind: 'group' | 'interleave', parts: readonly Pattern<D>[]): Pattern<D> {
    if (parts.length <= 1) return parts[0] ?? this.empty;
    const half = parts.length >> 1;
    return this.pair(kind, this.all(kind, parts.slice(0, half)), this.all(kind, parts.slice(half)));
  }

  optional(part: Pattern<D>): Pattern<D> {
    if (part.kind === 'element') return this.#compound('choice', [this.empty, part], true);
    return this.choice([part, this.empty]);
  }

  repeat(part: Pattern<D>, least: number, most = Infinity): Pattern<D> {
    if (most === 0 || part === this.empty) return this.empty;
    const needsCounting = most > 1 && (least > 1 || most < Infinity);
    if (needsCounting && part !== this.notAllowed) {
      const needed = part.nullable ? 0 : least;
      return this.#compound('counted', [part], needed === 0, needed, most);
    }
    const isOnce = most === 1 || part === this.notAllowed || part.kind === 'oneOrMore';
    const some = isOnce ? part : this.#compound('oneOrMore', [part], part.nullable);
    return least === 0 ? this.optional(some) : some;
  }

  #compound(kind: Compound, parts: readonly Pattern<D>[], nullable: boolean, least = 0, most = 0): Pattern<D> {
    const key = `${kind}${parts.map(({ id }) => id).join()} ${least} ${most}`;
    const known = this.#compounds.get(key);
    if (known) return known;
    const pattern = new Pattern(this.#size++, kind, nullable, parts, {}, least, most);
    if (pattern.hasCounts) this.#counted++;
    pattern.isPassing = pattern.hasCounts && this.#counted > this.mostCounted;
    if (!pattern.isPassing) this.#compounds.set(key, pattern);
    return pattern;
  }
}
