// A content model in a plain form, and how often each name can occur in it.
import { leavesIn } from '../derivation.js';
import type { Content, ElementDeclaration, ModelGroup, Named, Particle, Resolver } from '../model.js';
import { allows, type Wildcard } from '../wildcard.js';

export interface Range {
  readonly least: number;
  readonly most: number;
}

const NOTHING: Particle = { least: 1, most: 1, term: { kind: 'sequence', particles: [] } };
/** No content matches it. */
const NEVER: Particle = { least: 1, most: 1, term: { kind: 'choice', particles: [] } };

export function isOnce({ least, most }: Range): boolean {
  return least === 1 && most === 1;
}

function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

function grouped({ least, most }: Range, kind: ModelGroup['kind'], parts: readonly Particle[]): Particle {
  const particles = parts.flatMap((part) => (isOnce(part) && part.term.kind === kind ? part.term.particles : [part]));
  const [only] = particles;
  if (only && particles.length === 1) {
    if (isOnce(only)) return { least, most, term: only.term };
    if (isOnce({ least, most })) return only;
  }
  return { least, most, term: { kind, particles } };
}

export class Model {
  /** Without needless groups, and without what can never occur. */
  readonly particle: Particle;
  /** The declarations of each name that can occur, by key. */
  readonly elements = new Map<string, ElementDeclaration[]>();
  readonly wildcards: Wildcard[];

  /** It is read as if the elements with the `ignored` keys had never been written in it. */
  constructor(
    readonly content: Content,
    readonly schema: Resolver,
    private readonly ignored: ReadonlySet<string> = new Set(),
  ) {
    this.particle = (content.particle && this.#simplified(content.particle)) ?? NOTHING;
    this.wildcards = content.open ? [content.open.wildcard] : [];
    for (const { term } of leavesIn(this.particle)) {
      if (term.kind === 'wildcard') this.wildcards.push(term);
      if (term.kind !== 'element') continue;
      for (const element of this.membersOf(term)) {
        const known = this.elements.get(element.key) ?? [];
        if (!known.includes(element)) this.elements.set(element.key, [...known, element]);
      }
    }
  }

  get isImpossible(): boolean {
    return this.particle === NEVER;
  }

  /** One declaration of each name. */
  get names(): Map<string, ElementDeclaration> {
    return new Map([...this.elements].map(([key, [first]]) => [key, first!]));
  }

  /** The elements that can occur where `head` is written. */
  membersOf(head: ElementDeclaration): ElementDeclaration[] {
    return [...this.schema.substitutes(head).values()].filter(({ key }) => !this.ignored.has(key));
  }

  hasWildcardFor(name: Named): boolean {
    return this.wildcards.some((wildcard) => allows(wildcard, name));
  }

  /** How often its declarations of a name are used, at least and at most. Some content reaches each end. */
  rangeOf(key: string, { least, most, term }: Particle = this.particle): Range {
    if (term.kind === 'wildcard') return { least: 0, most: 0 };
    if (term.kind === 'element') {
      const members = this.schema.substitutes(term).has(key) ? this.membersOf(term) : [];
      return { least: members.length === 1 ? least : 0, most: members.length > 0 ? most : 0 };
    }
    const ranges = term.particles.map((part) => this.rangeOf(key, part));
    const isChoice = term.kind === 'choice';
    const round = ranges.reduce(
      (a, b) => ({
        least: isChoice ? Math.min(a.least, b.least) : a.least + b.least,
        most: isChoice ? Math.max(a.most, b.most) : a.most + b.most,
      }),
      (isChoice && ranges[0]) || { least: 0, most: 0 },
    );
    return { least: times(least, round.least), most: times(most, round.most) };
  }

  /** Undefined when all of it is ignored. */
  #simplified(particle: Particle): Particle | undefined {
    const { least, term } = particle;
    const impossible = least === 0 ? NOTHING : NEVER;
    if (term.kind === 'wildcard') return particle;
    if (term.kind === 'element') {
      if (this.schema.substitutes(term).size === 0) return impossible;
      return this.membersOf(term).length > 0 ? particle : undefined;
    }
    const parts = term.particles.flatMap((part) => this.#simplified(part) ?? []);
    if (parts.length === 0 && term.particles.length > 0) return undefined;
    const possible = parts.filter((part) => part !== NEVER);
    const isImpossible = term.kind === 'choice' ? possible.length === 0 : possible.length < parts.length;
    return isImpossible ? impossible : grouped(particle, term.kind, possible);
  }
}
