// cos-content-act-restrict of XSD 1.1: the base must accept every sequence of children that a
// restriction does.
import { quote } from '../../../util/words.js';
import { clarkName, type ExpandedName } from '../../../engines/xml/elements.js';
import { leavesIn } from '../derivation.js';
import type { Content, Named, Resolver } from '../model.js';
import { Models, type Move } from '../validate/models.js';
import { ANYTHING, isLaxer, type Wildcard } from '../wildcard.js';
import { faultInElement } from './declarations.js';

/** Large counts and `all` groups have too many states to try. */
const MOST_STATES = 2000;
/** Stands for every name or namespace that the models don't mention. No real one is a space. */
const OTHER = ' ';

export interface Subsumption {
  /** A sentence on what the restriction allows and the base does not. */
  readonly fault?: string;
  /** Whether every state was tried. */
  readonly isComplete: boolean;
}

function wildcardsIn({ particle, open }: Content): Wildcard[] {
  const terms = leavesIn(particle).map(({ term }) => term);
  const wildcards = terms.filter((term) => term.kind === 'wildcard');
  return open ? [...wildcards, open.wildcard] : wildcards;
}

/** Enough names to tell any two parts of these models apart. */
export function alphabetOf(contents: readonly Content[], models: Models): Named[] {
  const wildcards = contents.flatMap(wildcardsIn);
  const declared = contents.flatMap(({ particle }) => (particle ? [...models.declaredIn(particle).values()] : []));
  const excluded = wildcards.flatMap((wildcard) => [...wildcard.excluded.values()]);
  const namespaces = [OTHER, ...wildcards.flatMap((wildcard) => wildcard.namespaces)];
  const others = namespaces.map((namespace): ExpandedName => ({ namespace, name: OTHER }));
  const byKey = new Map<string, Named>();
  for (const each of [...declared, ...excluded, ...others]) {
    if (!each) continue;
    const key = clarkName(each);
    byKey.set(key, { namespace: each.namespace, name: each.name, key });
  }
  return [...byKey.values()];
}

function faultInMove({ element, wildcard }: Move, base: Move): string | undefined {
  if (element && base.element) return faultInElement(element, base.element);
  if (!wildcard || !base.wildcard || base.wildcard === ANYTHING) return undefined;
  return isLaxer(wildcard, base.wildcard) ? 'with less checking than the base' : undefined;
}

function allowing({ name }: Named, clause: string): Subsumption {
  const subject = name === OTHER ? 'an element' : quote(name);
  return { fault: `The restriction allows ${subject} ${clause}.`, isComplete: true };
}

/** Runs both models side by side over every sequence of children that the restriction takes. */
export function compareContent(content: Content, base: Content, resolver: Resolver): Subsumption {
  const models = new Models(resolver);
  const alphabet = alphabetOf([content, base], models);
  const pairs = new Map([['', [models.startOf(content), models.startOf(base)] as const]]);
  for (const [own, inherited] of pairs.values()) {
    if (own.nullable && !inherited.nullable) {
      return { fault: 'The restriction lets the content end where the base does not.', isComplete: true };
    }
    for (const name of alphabet) {
      const move = models.move(content, own, name);
      if (!move) continue;
      const baseMove = models.move(base, inherited, name);
      if (!baseMove) return allowing(name, 'where the base does not');
      const fault = faultInMove(move, baseMove);
      if (fault !== undefined) return allowing(name, fault);
      if (pairs.size < MOST_STATES) pairs.set(`${move.rest.id} ${baseMove.rest.id}`, [move.rest, baseMove.rest]);
    }
  }
  return { isComplete: pairs.size < MOST_STATES };
}
