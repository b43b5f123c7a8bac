// Content models as patterns, made when a payload first needs them.
import { memo } from '../../util/memo.js';
import { candidatesFor, type Reach } from '../../engines/xml/content/derivatives.js';
import { Patterns, type Pattern as AnyPattern } from '../../engines/xml/content/patterns.js';
import type { ContentParticle, ElementType } from '../../engines/xml/dtd/model.js';

interface Details {
  readonly name: string;
}

export type Pattern = AnyPattern<Details>;

/** The leaves that a child of this name matches. */
export function matches(state: Pattern, name: string, reach: Reach): readonly Pattern[] {
  return candidatesFor(state, name, reach, ({ details }) => details.name === name);
}

export class Models {
  readonly patterns = new Patterns<Details>();
  readonly #starts = new Map<ElementType, Pattern>();

  /** What its child elements must match, unless its content is `ANY`. */
  startOf(type: ElementType): Pattern {
    return this.#starts.get(type) ?? memo(this.#starts, type, () => this.#build(type));
  }

  #build({ content }: ElementType): Pattern {
    const { patterns } = this;
    if (content.kind === 'children') return this.#patternOf(content.particle);
    if (content.kind !== 'mixed') return patterns.empty;
    const children = content.names.map((name) => patterns.leaf('element', [], { name }));
    return patterns.repeat(patterns.choice(children), 0);
  }

  #patternOf(particle: ContentParticle): Pattern {
    const { occurrence } = particle;
    const least = occurrence === '?' || occurrence === '*' ? 0 : 1;
    const most = occurrence === '*' || occurrence === '+' ? Infinity : 1;
    return this.patterns.repeat(this.#termOf(particle), least, most);
  }

  #termOf(particle: ContentParticle): Pattern {
    const { patterns } = this;
    if (particle.kind === 'name') return patterns.leaf('element', [], { name: particle.name });
    const parts = particle.parts.map((part) => this.#patternOf(part));
    return particle.kind === 'choice' ? patterns.choice(parts) : patterns.all('group', parts);
  }
}
