import { memo } from '../../../util/memo.js';

/** Says whether all that a node leads to is free of faults. Each node is visited once, cycles and all, without recursion. */
export class Reach<T> {
  readonly #isClean = new Map<T, boolean>();

  /** `next` gives the nodes that a node depends on, or undefined when it has a fault of its own. */
  constructor(private readonly next: (node: T) => readonly T[] | undefined) {}

  isClean(start: T): boolean {
    const known = this.#isClean.get(start);
    if (known !== undefined) return known;
    const dependents = new Map<T, T[]>([[start, []]]);
    const faulty = new Set<T>();
    for (const node of dependents.keys()) {
      const isClean = this.#isClean.get(node);
      if (isClean) continue;
      const next = isClean === false ? undefined : this.next(node);
      if (!next) faulty.add(node);
      for (const each of next ?? []) memo(dependents, each, () => []).push(node);
    }
    for (const node of faulty) {
      for (const dependent of dependents.get(node) ?? []) faulty.add(dependent);
    }
    for (const node of dependents.keys()) this.#isClean.set(node, !faulty.has(node));
    return !faulty.has(start);
  }
}
