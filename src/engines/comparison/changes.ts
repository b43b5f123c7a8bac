// What every comparison of two schemas needs: its findings, and the pairs that are still to be compared.
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import type { SchemaChange } from '../contract/comparison.js';

export type Impact = SchemaChange['impact'];
export type ChangePlace = Pick<SchemaChange, 'url' | 'line'>;

/** Keeps one entry for each change, with the worst impact that it has. */
export class ChangeList {
  readonly #byKey = new Map<string, SchemaChange>();

  add(impact: Impact, { url, line }: ChangePlace, message: string): void {
    const key = `${url}:${line} ${message}`;
    if (this.#byKey.get(key)?.impact !== 'breaking') this.#byKey.set(key, { impact, message, url, line });
  }

  all(): SchemaChange[] {
    return [...this.#byKey.values()];
  }
}

/** Yields each pair once, those that are added meanwhile included, so recursion ends and depth costs no stack. */
export class PairQueue<T> {
  readonly #seen = new Map<T, Set<T>>();
  readonly #pairs: [T, T][] = [];

  add(before: T, after: T): void {
    const partners = memo(this.#seen, before, () => new Set<T>());
    if (partners.has(after)) return;
    partners.add(after);
    this.#pairs.push([before, after]);
  }

  [Symbol.iterator](): Iterator<[T, T]> {
    return this.#pairs.values();
  }
}

const MOST_NAMED = 5;

/** "`a`, `b` and `c`", cut short when there are many. */
export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMED).map(quote);
  const last = names.length > MOST_NAMED ? `${names.length - MOST_NAMED} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : (last ?? 'nothing');
}
