import { memo } from '../util/memo.js';

/**
 * The record of what was read, and for what, so that a change can be traced to each description that depends on it. It holds
 * parts, targets, imports, listed folders, settings, rulesets and baselines, also those that were looked for and missing.
 * Files and URLs are named by their sources.
 */
export class Referrers {
  readonly #bySource = new Map<string, Set<string>>();

  record(source: string, from: string): void {
    memo(this.#bySource, source, () => new Set()).add(from);
  }

  /** Everything that was read for something else. */
  sources(): Iterable<string> {
    return this.#bySource.keys();
  }

  /** `changed`, and everything from which one of them was reached. */
  leadingTo(changed: Iterable<string>): Set<string> {
    const reached = new Set(changed);
    for (const source of reached) for (const from of this.#bySource.get(source) ?? []) reached.add(from);
    return reached;
  }
}
