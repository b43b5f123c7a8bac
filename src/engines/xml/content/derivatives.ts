// What is left of a pattern after one child or attribute. Each step is worked out once and remembered, so a document
// takes time in proportion to its size.
import type { Pattern, Patterns } from './patterns.js';

/** `next` is for children. `later` may pass over required ones. An attribute is found wherever it stands. */
export type Reach = 'next' | 'later' | 'attribute';

/** The leaves of a pattern. With `onlyNext`, those that can match the next child. */
export function leavesOf<D>(pattern: Pattern<D>, onlyNext = false): Pattern<D>[] {
  return leavesBy(pattern, ({ kind, parts }) =>
    onlyNext && kind === 'group' && !parts[0]!.nullable ? [parts[0]!] : parts,
  );
}

/** The leaves that are reached by following `partsOf`, each once. */
export function leavesBy<D>(
  pattern: Pattern<D>,
  partsOf: (compound: Pattern<D>) => readonly Pattern<D>[],
): Pattern<D>[] {
  const seen = new Set<Pattern<D>>();
  const leaves: Pattern<D>[] = [];
  const visit = (at: Pattern<D>): void => {
    if (seen.size === seen.add(at).size) return;
    if (at.isCompound) partsOf(at).forEach(visit);
    else leaves.push(at);
  };
  visit(pattern);
  return leaves;
}

/** The leaves of which one must come next, without the optional ones before them. */
export function neededLeaves<D>(pattern: Pattern<D>): Pattern<D>[] {
  return leavesBy(pattern, ({ kind, parts }) =>
    parts.filter(({ nullable }) => !nullable).slice(0, kind === 'group' ? 1 : undefined),
  );
}

/** The leaves within reach that `fits` accepts. `key` must stand for all that it asks. */
export function candidatesFor<D>(
  pattern: Pattern<D>,
  key: string,
  reach: Reach,
  fits: (leaf: Pattern<D>) => boolean,
): readonly Pattern<D>[] {
  const question = reach === 'next' ? key : `${reach} ${key}`;
  let found = pattern.candidates?.get(question);
  if (!found)
    (pattern.candidates ??= new Map()).set(question, (found = leavesOf(pattern, reach === 'next').filter(fits)));
  return found;
}

/** What is left once something has matched these leaves. */
export function derive<D>(
  patterns: Patterns<D>,
  pattern: Pattern<D>,
  matched: readonly Pattern<D>[],
  reach: Reach = 'next',
): Pattern<D> {
  if (matched.length === 0) return patterns.notAllowed;
  const key = matched.length === 1 && reach !== 'later' ? matched[0]!.id : reach + matched.map(({ id }) => id).join();
  return pattern.steps?.get(key) ?? deriveAnew(patterns, pattern, matched, reach, key);
}

function deriveAnew<D>(
  patterns: Patterns<D>,
  whole: Pattern<D>,
  matched: readonly Pattern<D>[],
  reach: Reach,
  key: string | number,
): Pattern<D> {
  const restOf = (pattern: Pattern<D>): Pattern<D> => {
    const { kind, parts, least, most } = pattern;
    const [a, b] = parts as [Pattern<D>, Pattern<D>];
    if (kind === 'choice') return patterns.choice(parts.map(step));
    if (kind === 'oneOrMore') return patterns.pair('group', step(a), patterns.optional(pattern));
    if (kind === 'counted')
      return patterns.pair('group', step(a), patterns.repeat(a, Math.max(least - 1, 0), most - 1));
    const pairing = kind === 'group' ? kind : 'interleave';
    const left = patterns.pair(pairing, step(a), b);
    if (kind === 'interleave' || reach === 'attribute')
      return patterns.choice([left, patterns.pair(pairing, a, step(b))]);
    return a.nullable || reach === 'later' ? patterns.choice([left, step(b)]) : left;
  };
  const step = (pattern: Pattern<D>): Pattern<D> => {
    if (!pattern.isCompound)
      return !matched.includes(pattern) ? patterns.notAllowed : pattern.kind === 'text' ? pattern : patterns.empty;
    if (!matched.some(({ id }) => id >= pattern.lowest && id <= pattern.highest)) return patterns.notAllowed;
    let rest = pattern.steps?.get(key);
    if (!rest) (pattern.steps ??= new Map()).set(key, (rest = restOf(pattern)));
    return rest;
  };
  return step(whole);
}

/** After a child that was not expected: either something before it is missing, or it is the one out of place. */
export function recover<D>(patterns: Patterns<D>, pattern: Pattern<D>, later: readonly Pattern<D>[]): Pattern<D> {
  return patterns.choice([pattern, derive(patterns, pattern, later, 'later')]);
}
