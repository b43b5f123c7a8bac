// Content models as patterns, made when a payload first needs them.
import { memo } from '../../../util/memo.js';
import { candidatesFor, derive, type Reach } from '../../../engines/xml/content/derivatives.js';
import { Patterns, type Pattern as AnyPattern } from '../../../engines/xml/content/patterns.js';
import type { XmlName } from '../../../engines/xml/tree/names.js';
import type { Expected } from '../../../engines/xml/report.js';
import { leavesIn } from '../derivation.js';
import type { Content, ElementDeclaration, Particle, Resolver, Term } from '../model.js';
import { allows, DEFINED, DEFINED_SIBLING, describeWildcard, type Wildcard } from '../wildcard.js';

interface Details {
  /** An element and those that may stand for it, by key. */
  readonly elements: ReadonlyMap<string, ElementDeclaration>;
  readonly wildcard: Wildcard;
  /** The whole content model that a wildcard stands in. */
  readonly model: Particle;
}

export type Pattern = AnyPattern<Details>;

/**
 * One child's step through a content model, with the declaration or else the wildcard that took it.
 */
export interface Move {
  readonly rest: Pattern;
  readonly element: ElementDeclaration | undefined;
  readonly wildcard: Wildcard | undefined;
}

const keysOf = ({ details }: Pattern): Iterable<string> | undefined => details.elements?.keys();

export class Models {
  readonly patterns: Patterns<Details>;
  readonly #starts = new Map<Particle, Pattern>();
  readonly #declared = new Map<Particle, ReadonlyMap<string, ElementDeclaration>>();

  /** `mostCounted` is as for Patterns. */
  constructor(
    private readonly schema: Resolver,
    mostCounted?: number,
  ) {
    this.patterns = new Patterns(mostCounted);
  }

  startOf({ particle }: Content): Pattern {
    if (!particle) return this.patterns.empty;
    return (
      this.#starts.get(particle) ?? memo(this.#starts, particle, () => this.#patternOf(particle, particle, new Map()))
    );
  }

  /**
   * Nothing when a child of this name can't come next. Open content takes only what the model
   * itself does not.
   */
  move({ particle, open }: Content, state: Pattern, name: Pick<XmlName, 'namespace' | 'key'>): Move | undefined {
    const known = state.moves?.get(name.key) as Move | undefined;
    if (known) return known;
    const next = this.matches(state, name, 'next');
    if (next.length > 0) {
      const { elements, wildcard } = next[0]!.details;
      const move = { rest: derive(this.patterns, state, next), element: elements?.get(name.key), wildcard };
      state.moves ??= new Map();
      if (!move.rest.isPassing) state.moves.set(name.key, move);
      return move;
    }
    if (!open || (open.isSuffix && !state.nullable)) return undefined;
    if (!this.#admits(open.wildcard, name, particle!)) return undefined;
    return { rest: open.isSuffix ? this.patterns.empty : state, element: undefined, wildcard: open.wildcard };
  }

  /** The elements that a content model declares anywhere, by key. */
  declaredIn(model: Particle): ReadonlyMap<string, ElementDeclaration> {
    return memo(this.#declared, model, () => {
      const elements = leavesIn(model).flatMap(({ term }) => (term.kind === 'element' ? [term] : []));
      return new Map(
        elements.flatMap((element) => [[element.key, element] as const, ...this.schema.substitutes(element)]),
      );
    });
  }

  /** cvc-wildcard */
  #admits(wildcard: Wildcard, name: Pick<XmlName, 'namespace' | 'key'>, model: Particle): boolean {
    const { excluded } = wildcard;
    if (!allows(wildcard, name) || (excluded.has(DEFINED) && this.schema.elements.has(name.key))) return false;
    return !excluded.has(DEFINED_SIBLING) || !this.declaredIn(model).has(name.key);
  }

  /** The leaves that an element of this name matches. A declaration wins over a wildcard. */
  matches(pattern: Pattern, name: Pick<XmlName, 'namespace' | 'key'>, reach: Reach): readonly Pattern[] {
    const fits = ({ details: { elements, wildcard, model } }: Pattern): boolean =>
      wildcard ? this.#admits(wildcard, name, model!) : (elements?.has(name.key) ?? false);
    const found = candidatesFor(pattern, name.key, reach, fits, keysOf);
    const declared = found.length > 1 ? found.filter(({ details }) => details.elements) : found;
    return declared.length > 0 ? declared : found;
  }

  #patternOf({ least, most, term }: Particle, model: Particle, made: Map<Term, Pattern>): Pattern {
    const { patterns } = this;
    const once = memo(made, term, () => this.#patternOfTerm(term, model, made));
    return patterns.repeat(once, least, most);
  }

  #patternOfTerm(term: Term, model: Particle, made: Map<Term, Pattern>): Pattern {
    const { patterns } = this;
    if (term.kind === 'wildcard') return patterns.leaf('element', [], { wildcard: term, model });
    if (term.kind === 'element') return patterns.leaf('element', [], { elements: this.schema.substitutes(term) });
    const parts = term.particles.map((part) => this.#patternOf(part, model, made));
    if (term.kind === 'choice') return patterns.choice(parts);
    return patterns.all(term.kind === 'all' ? 'interleave' : 'group', parts);
  }
}

export function expectedOf(leaves: readonly Pattern[], more: readonly string[] = []): Expected {
  return {
    names: leaves.flatMap(({ details }) => [...(details.elements?.values() ?? [])]),
    others: [...leaves.flatMap(({ details: { wildcard } }) => (wildcard ? [describeWildcard(wildcard)] : [])), ...more],
  };
}
