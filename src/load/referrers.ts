import { memo } from '../util/memo.js';

/** What refers to what, so that a change can be traced to all that read it. Everything is named by its source. */
export class Referrers {
  readonly #bySource = new Map<string, Set<string>>();

  record(source: string, from: string): void {
    memo(this.#bySource, source, () => new Set()).add(from);
  }

  has(source: string): boolean {
    return this.#bySource.has(source);
  }

  /** `changed`, and everything from which one of them was reached. */
  leadingTo(changed: Iterable<string>): Set<string> {
    const reached = new Set(changed);
    for (const source of reached) for (const from of this.#bySource.get(source) ?? []) reached.add(from);
    return reached;
  }
}
