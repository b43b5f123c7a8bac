import type { ModelGroup, Particle, Resolver, Term } from '../model.js';
import type { Source } from '../read/source.js';
import { readWildcard } from '../wildcard.js';

/** Counting is slow, and it takes over 4 GB to write this many children of one element. */
const AS_GOOD_AS_UNBOUNDED = 2 ** 30;

function termOf(source: Source, resolver: Resolver): Term {
  const reference = source.get('ref');
  if (source.name === 'any') return readWildcard(source);
  if (source.name === 'group') return resolver.resolve('group', reference!, source);
  if (source.name !== 'element') return buildModelGroup(source, resolver);
  return reference === undefined ? resolver.build('element', source) : resolver.resolve('element', reference, source);
}

/** Nothing when it may not occur at all. */
export function buildParticle(source: Source, resolver: Resolver): Particle | undefined {
  const least = Number(source.get('minOccurs') ?? 1);
  const written = source.get('maxOccurs') ?? '1';
  const most = written === 'unbounded' ? Infinity : Number(written);
  // p-props-correct.2.1
  if (least > most) source.fail('`minOccurs` cannot be above `maxOccurs`.');
  if (most === 0) return undefined;
  const term = termOf(source, resolver);
  // cos-all-limited
  if (term.kind === 'all' && most > 1) source.fail('An `all` group cannot be repeated.');
  return { least, most: most >= AS_GOOD_AS_UNBOUNDED ? Infinity : most, term };
}

function buildModelGroup(source: Source, resolver: Resolver): ModelGroup {
  const kind = source.name as ModelGroup['kind'];
  const particles: Particle[] = [];
  for (const part of source.parts()) {
    const particle = buildParticle(part, resolver);
    if (!particle) continue;
    const { term, least } = particle;
    // cos-all-limited
    if (kind !== 'all' && term.kind === 'all') part.fail(`An \`all\` group cannot stand inside a \`${kind}\`.`);
    if (kind !== 'all' || part.name !== 'group') particles.push(particle);
    else if (term.kind === 'all' && least === 1) particles.push(...term.particles);
    else part.fail('A group inside `all` must be an `all` group that occurs once.');
  }
  return { kind, particles };
}

export function buildGroup(source: Source, resolver: Resolver): ModelGroup {
  const model = source.part()!;
  if (model.get('minOccurs') !== undefined || model.get('maxOccurs') !== undefined) {
    resolver.remark(model, '`minOccurs` and `maxOccurs` belong on the reference to a group, and are ignored here.');
  }
  return buildModelGroup(model, resolver);
}
