// A restriction is validated by its own content alone, so that it allows more than its base is a remark.
import { quote } from '../../../util/words.js';
import { clarkName } from '../../../engines/xml/elements.js';
import { derivesFrom, isEmptiable, leavesIn } from '../derivation.js';
import type { Content, Named, Resolver } from '../model.js';
import type { Source } from '../read/source.js';
import { Models, type Move } from '../validate/models.js';
import { isLaxer } from '../wildcard.js';

/** Large counts and `all` groups have too many states to try. The rest is then taken on trust. */
const MOST_STATES = 2000;
/** No real name or namespace is a space. */
const OTHER = ' ';

/** Enough names to tell any two parts of these models apart. */
function alphabetOf(contents: readonly Content[], models: Models): Named[] {
  const wildcards = contents.flatMap(({ particle, open }) => [
    ...leavesIn(particle).flatMap(({ term }) => (term.kind === 'wildcard' ? [term] : [])),
    ...(open ? [open.wildcard] : []),
  ]);
  const names = [
    ...contents.flatMap(({ particle }) => [...models.declaredIn(particle!).values()]),
    ...wildcards.flatMap(({ excluded }) => [...excluded.values()].filter((name) => name !== undefined)),
    ...[OTHER, ...wildcards.flatMap(({ namespaces }) => namespaces)].map((namespace) => ({ namespace, name: OTHER })),
  ];
  return [...new Map(names.map((name) => [clarkName(name), name]))].map(([key, { namespace, name }]) => ({
    namespace,
    name,
    key,
  }));
}

function faultInMove({ element, wildcard }: Move, base: Move | undefined): string | undefined {
  if (!base) return 'where the base does not';
  if (wildcard && base.wildcard)
    return isLaxer(wildcard, base.wildcard) ? 'with less checking than the base' : undefined;
  if (!element || !base.element) return undefined;
  if (element.isNillable && !base.element.isNillable) return 'to be nil, and the base does not';
  const isNarrower = derivesFrom(element.body().type, base.element.body().type, ['extension']);
  return isNarrower ? undefined : 'with a type that does not restrict the one in the base';
}

/** Runs both models side by side over every sequence of children that the restriction takes. */
function faultInChildren(content: Content, base: Content, resolver: Resolver): string | undefined {
  const models = new Models(resolver);
  const alphabet = alphabetOf([content, base], models);
  const pairs = new Map([['', [models.startOf(content), models.startOf(base)] as const]]);
  for (const [own, inherited] of pairs.values()) {
    if (own.nullable && !inherited.nullable) return 'The restriction lets the content end where the base does not.';
    for (const name of alphabet) {
      const move = models.move(content, own, name);
      if (!move) continue;
      const baseMove = models.move(base, inherited, name);
      const fault = faultInMove(move, baseMove);
      if (fault !== undefined)
        return `The restriction allows ${name.name === OTHER ? 'an element' : quote(name.name)} ${fault}.`;
      if (pairs.size < MOST_STATES) pairs.set(`${move.rest.id} ${baseMove!.rest.id}`, [move.rest, baseMove!.rest]);
    }
  }
  return undefined;
}

function faultIn(content: Content, base: Content, resolver: Resolver): string | undefined {
  if (base.simple) return 'A type with simple content must be restricted with `simpleContent`.';
  if (!content.particle)
    return !base.particle || isEmptiable(base.particle)
      ? undefined
      : 'The content is empty, and that of the base cannot be.';
  if (!base.particle) return 'The base has no content, so a restriction cannot add any.';
  if (content.isMixed && !base.isMixed) return 'The type is mixed, and its base is not.';
  // Few processors of XSD 1.0 check this by default, and published schemas rely on that.
  return resolver.version === '1.1' ? faultInChildren(content, base, resolver) : undefined;
}

export function checkRestriction(content: Content, base: Content, step: Source, resolver: Resolver): void {
  const fault = faultIn(content, base, resolver);
  if (fault !== undefined) resolver.remark(step, fault);
}
