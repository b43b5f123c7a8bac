// What is left of a pattern after one child or attribute. Each step is worked out once and
// remembered, so a document takes time in proportion to its size.
import { checkDeadline } from '../../../util/time-bound.js';
import { ChoiceIndex, type KeysOf } from './choice-index.js';
import type { Pattern, Patterns } from './patterns.js';

/**
 * `next` is for children. `later` may pass over required ones. An attribute is found wherever it
 * stands.
 */
export type Reach = 'next' | 'later' | 'attribute';

/** A shorter one is quicker to search than to index. */
const LONG_CHOICE = 32;

function isLongChoice<D>({ kind, parts }: Pattern<D>): boolean {
  return kind === 'choice' && parts.length >= LONG_CHOICE;
}

function nextParts<D>({ kind, parts }: Pattern<D>): readonly Pattern<D>[] {
  return kind === 'group' && !parts[0]!.nullable ? [parts[0]!] : parts;
}

/** The leaves of a pattern. With `onlyNext`, those that can match the next child. */
export function leavesOf<D>(pattern: Pattern<D>, onlyNext = false): Pattern<D>[] {
  return leavesBy(pattern, onlyNext ? nextParts : ({ parts }) => parts);
}

/** The leaves that are reached by following `partsOf`, each once. */
export function leavesBy<D>(
  pattern: Pattern<D>,
  partsOf: (compound: Pattern<D>) => readonly Pattern<D>[],
): Pattern<D>[] {
  const seen = new Set<Pattern<D>>();
  const leaves: Pattern<D>[] = [];
  const visit = (at: Pattern<D>): void => {
    if (seen.has(at)) return;
    seen.add(at);
    if (at.isCompound) partsOf(at).forEach(visit);
    else leaves.push(at);
  };
  visit(pattern);
  return leaves;
}

/** The leaves of which one must come next, without the optional ones before them. */
export function neededLeaves<D>(pattern: Pattern<D>): Pattern<D>[] {
  return leavesBy(pattern, ({ kind, parts }) => {
    const needed = parts.filter(({ nullable }) => !nullable);
    return kind === 'group' ? needed.slice(0, 1) : needed;
  });
}

/**
 * The leaves within reach that `fits` accepts. `key` must stand for all that it asks. With `keysOf`,
 * a long choice is not searched from end to end.
 */
export function candidatesFor<D>(
  pattern: Pattern<D>,
  key: string,
  reach: Reach,
  fits: (leaf: Pattern<D>) => boolean,
  keysOf?: KeysOf<Pattern<D>>,
): readonly Pattern<D>[] {
  const question = reach === 'next' ? key : `${reach} ${key}`;
  const known = pattern.candidates?.get(question);
  if (known) return known;
  const found = leavesFor(pattern, key, reach, keysOf).filter(fits);
  pattern.candidates ??= new Map();
  pattern.candidates.set(question, found);
  return found;
}

function leavesFor<D>(pattern: Pattern<D>, key: string, reach: Reach, keysOf?: KeysOf<Pattern<D>>): Pattern<D>[] {
  return leavesBy(pattern, (compound) => {
    if (keysOf && isLongChoice(compound)) return indexOf(compound).optionsForKey(key, keysOf);
    return reach === 'next' ? nextParts(compound) : compound.parts;
  });
}

function indexOf<D>(choice: Pattern<D>): ChoiceIndex<Pattern<D>> {
  choice.index ??= new ChoiceIndex(choice.parts, leavesOf);
  return choice.index;
}

/** What is left once something has matched these leaves. */
export function derive<D>(
  patterns: Patterns<D>,
  pattern: Pattern<D>,
  matched: readonly Pattern<D>[],
  reach: Reach = 'next',
): Pattern<D> {
  if (matched.length === 0) return patterns.notAllowed;
  const isSingle = matched.length === 1 && reach !== 'later';
  const key = isSingle ? matched[0]!.id : reach + matched.map(({ id }) => id).join();
  return pattern.steps?.get(key) ?? new Derivation(patterns, matched, reach, key).of(pattern);
}

/** One step, taken through each part of a pattern that it could concern. */
class Derivation<D> {
  constructor(
    private readonly patterns: Patterns<D>,
    private readonly matched: readonly Pattern<D>[],
    private readonly reach: Reach,
    private readonly key: string | number,
  ) {}

  of(pattern: Pattern<D>): Pattern<D> {
    const { patterns, matched, key } = this;
    if (!pattern.isCompound) {
      if (!matched.includes(pattern)) return patterns.notAllowed;
      return pattern.kind === 'text' ? pattern : patterns.empty;
    }
    const mayContainMatch = matched.some(({ id }) => id >= pattern.lowest && id <= pattern.highest);
    if (!mayContainMatch) return patterns.notAllowed;
    return pattern.steps?.get(key) ?? pattern.remember(key, this.#ofCompound(pattern));
  }

  #ofCompound(pattern: Pattern<D>): Pattern<D> {
    checkDeadline();
    const { patterns, reach } = this;
    const { kind, parts, least, most } = pattern;
    const [first, second] = parts as [Pattern<D>, Pattern<D>];
    if (kind === 'choice') {
      const options = isLongChoice(pattern) ? indexOf(pattern).optionsWith(this.matched) : parts;
      return patterns.choice(options.map((option) => this.of(option)));
    }
    if (kind === 'oneOrMore') return patterns.pair('group', this.of(first), patterns.optional(pattern));
    if (kind === 'counted') {
      const furtherRounds = patterns.repeat(first, Math.max(least - 1, 0), most - 1);
      return patterns.pair('group', this.of(first), furtherRounds);
    }
    const pairing = kind === 'group' ? 'group' : 'interleave';
    const inFirst = patterns.pair(pairing, this.of(first), second);
    if (kind === 'interleave' || reach === 'attribute') {
      return patterns.choice([inFirst, patterns.pair(pairing, first, this.of(second))]);
    }
    const maySkipFirst = first.nullable || reach === 'later';
    return maySkipFirst ? patterns.choice([inFirst, this.of(second)]) : inFirst;
  }
}

/**
 * After a child that was not expected: either something before it is missing, or it is the one out
 * of place.
 */
export function recover<D>(patterns: Patterns<D>, pattern: Pattern<D>, later: readonly Pattern<D>[]): Pattern<D> {
  return patterns.choice([pattern, derive(patterns, pattern, later, 'later')]);
}
