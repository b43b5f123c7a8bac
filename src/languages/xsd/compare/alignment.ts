// Proves that one content model lies within another by laying them side by side. It covers the usual edits, and neither
// large counts nor `all` groups cost it anything. When it fails, the models may still be compatible.
import { isEmptiable } from '../derivation.js';
import type { ModelGroup, Particle, Term } from '../model.js';
import { DEFINED_SIBLING, isSubset } from '../wildcard.js';
import type { Pair } from './comparison.js';
import type { Model } from './model.js';
import type { Taker } from './wildcards.js';

/** What takes each child in the two versions, or undefined when there is no proof. */
type Alignment = Pair<Taker>[] | undefined;

class Aligner {
  /** A declaration wins over a wildcard, so a wider model may check a child more strictly. Only an equal one is safe. */
  readonly #mustBeEqual: boolean;

  constructor(private readonly models: Pair<Model>) {
    const { reader } = models;
    this.#mustBeEqual = [...reader.names.values()].some((element) => reader.hasWildcardFor(element));
  }

  particles(written: Particle, wanted: Particle): Alignment {
    const fits = written.least >= wanted.least && written.most <= wanted.most;
    const isEqual = written.least === wanted.least && written.most === wanted.most;
    if (this.#mustBeEqual) return isEqual ? this.terms(written.term, wanted.term) : undefined;
    const direct = fits ? this.terms(written.term, wanted.term) : undefined;
    if (direct || wanted.least > 1 || !('particles' in wanted.term)) return direct;
    return this.#groups({ kind: wanted.term.kind, particles: [written] }, wanted.term);
  }

  terms(writer: Term, reader: Term): Alignment {
    if (writer.kind === 'element' && reader.kind === 'element') {
      const written = this.models.writer.membersOf(writer);
      const wanted = this.models.reader.schema.substitutes(reader);
      if (written.some(({ key }) => !wanted.has(key))) return undefined;
      if (this.#mustBeEqual && written.length < wanted.size) return undefined;
      return written.map((element) => ({ writer: element, reader: wanted.get(element.key)! }));
    }
    if (writer.kind === 'wildcard' && reader.kind === 'wildcard') {
      const losesSiblings = reader.excluded.has(DEFINED_SIBLING) && !this.#mustBeEqual;
      return isSubset(writer, reader) && !losesSiblings ? [{ writer, reader }] : undefined;
    }
    return 'particles' in writer && 'particles' in reader ? this.#groups(writer, reader) : undefined;
  }

  #groups(written: ModelGroup, wanted: ModelGroup): Alignment {
    const isOrderFreed = written.kind === 'sequence' && wanted.kind === 'all';
    if (written.kind !== wanted.kind && !isOrderFreed) return undefined;
    if (this.#mustBeEqual && written.particles.length !== wanted.particles.length) return undefined;
    const unused = new Set(wanted.particles.keys());
    const pairs: Pair<Taker>[] = [];
    let previous = -1;
    for (const part of written.particles) {
      const free = wanted.kind === 'choice' ? wanted.particles.keys() : unused;
      const match = this.#firstMatch(part, wanted, free, wanted.kind === 'sequence' ? previous : -1);
      if (!match) return undefined;
      previous = match.index;
      unused.delete(match.index);
      pairs.push(...match.pairs);
    }
    const isRestOptional = [...unused].every((index) => isEmptiable(wanted.particles[index]!));
    return wanted.kind === 'choice' || isRestOptional ? pairs : undefined;
  }

  #firstMatch(
    part: Particle,
    { particles }: ModelGroup,
    indexes: Iterable<number>,
    after: number,
  ): { index: number; pairs: Pair<Taker>[] } | undefined {
    for (const index of indexes) {
      const pairs = index > after ? this.particles(part, particles[index]!) : undefined;
      if (pairs) return { index, pairs };
    }
    return undefined;
  }
}

export function align(models: Pair<Model>): Alignment {
  const aligner = new Aligner(models);
  const pairs = aligner.particles(models.writer.particle, models.reader.particle);
  const written = models.writer.content.open;
  const wanted = models.reader.content.open;
  if (!pairs || !written) return pairs;
  if (!wanted || (wanted.isSuffix && !written.isSuffix)) return undefined;
  const open = aligner.terms(written.wildcard, wanted.wildcard);
  return open && [...pairs, ...open];
}
