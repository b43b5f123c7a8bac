import { memo } from '../../util/memo.js';
import { CannotCheck, closest, mismatch, under, type Matcher, type Mismatches } from './mismatches.js';
import { allows, resolve, type Container, type Item, type Spec } from './model.js';

type Positions = ReadonlySet<number>;

const TOO_FEW = mismatch({
  code: 'wrong-count',
  message: 'The list has too few items, or a number that its rule does not allow.',
});
const TOO_MANY = mismatch({ code: 'unexpected', message: 'The list has too many items.' });

/** Matches an array's items in order. It follows all the ways at once, as sets of positions, so it never backtracks. */
export class Ordered {
  readonly #results = new Map<Spec, Map<number, Mismatches>>();
  #furthest = 0;
  /** Why each rule that was tried at the furthest position did not match. */
  #misses = new Set<Mismatches>();

  constructor(
    private readonly values: readonly unknown[],
    private readonly matcher: Matcher,
  ) {}

  match(array: Container): Mismatches {
    if (this.#container(array, new Set([0])).has(this.values.length)) return [];
    const at = this.#furthest;
    if (at >= this.values.length) return [TOO_FEW];
    return under(at, this.#misses.size > 0 ? closest([...this.#misses]) : [TOO_MANY]);
  }

  #container({ items, isChoice }: Container, starts: Positions): Positions {
    if (isChoice) return new Set(items.flatMap((item) => [...this.#repeated(item, starts)]));
    return items.reduce((positions, item) => this.#repeated(item, positions), starts);
  }

  #repeated(item: Item, starts: Positions): Positions {
    const ends = new Set<number>();
    const seen = new Set<number>();
    let positions = starts;
    for (let times = 0; positions.size > 0; times++) {
      // Only a group that matches nothing can repeat more often than there are items, and then any count will do.
      const isSpinning = times > this.values.length;
      if (allows(item, times) || isSpinning) positions.forEach((position) => ends.add(position));
      if (times >= item.max || isSpinning) break;
      if (times >= item.min) {
        // A position that was reached before, at the same count modulo the step, leads to nothing new.
        const phase = ((times - item.min) % item.step) * (this.values.length + 1);
        positions = new Set([...positions].filter((position) => !seen.has(phase + position)));
        for (const position of positions) seen.add(phase + position);
      }
      positions = this.#once(item.spec, positions);
    }
    return ends;
  }

  #once(written: Spec, starts: Positions): Positions {
    const { spec, negated } = resolve(written);
    if (starts.size === 0) return starts;
    if (spec.kind === 'unknown') throw new CannotCheck(spec.why);
    if (spec.kind === 'group' && !negated) return this.matcher.nested(() => this.#container(spec, starts));
    const results = memo(this.#results, written, () => new Map<number, Mismatches>());
    const ends = new Set<number>();
    for (const at of starts) {
      if (at >= this.values.length) continue;
      const mismatches = memo(results, at, () => this.matcher.value(written, this.values[at]));
      if (mismatches.length > 0 && at === this.#furthest) this.#misses.add(mismatches);
      if (mismatches.length > 0) continue;
      ends.add(at + 1);
      if (at < this.#furthest) continue;
      this.#furthest = at + 1;
      this.#misses.clear();
    }
    return ends;
  }
}
