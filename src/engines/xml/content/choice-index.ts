import { memo } from '../../../util/memo.js';

/** The keys of the only names that a leaf can match. Undefined if it can match others too. */
export type KeysOf<P> = (leaf: P) => Iterable<string> | undefined;

/** Finds the few options of a long choice that a step concerns. They come in the choice's order. `P` is a pattern. */
export class ChoiceIndex<P extends { readonly id: number }> {
  readonly #optionsByLeaf = new Map<P, P[]>();
  /** Under `undefined` are those with a wildcard. */
  #leavesByKey: Map<string | undefined, P[]> | undefined;

  constructor(options: readonly P[], leavesOf: (option: P) => readonly P[]) {
    for (const option of options) {
      for (const leaf of leavesOf(option)) memo(this.#optionsByLeaf, leaf, () => []).push(option);
    }
  }

  optionsWith(leaves: readonly P[]): P[] {
    const options = new Set(leaves.flatMap((leaf) => this.#optionsByLeaf.get(leaf) ?? []));
    return [...options].sort((a, b) => a.id - b.id);
  }

  /** `keysOf` must be the same in each call. */
  optionsForKey(key: string, keysOf: KeysOf<P>): P[] {
    this.#leavesByKey ??= this.#byKey(keysOf);
    const named = this.#leavesByKey.get(key) ?? [];
    const wildcards = this.#leavesByKey.get(undefined) ?? [];
    return this.optionsWith([...named, ...wildcards]);
  }

  #byKey(keysOf: KeysOf<P>): Map<string | undefined, P[]> {
    const byKey = new Map<string | undefined, P[]>();
    for (const leaf of this.#optionsByLeaf.keys()) {
      for (const key of keysOf(leaf) ?? [undefined]) memo(byKey, key, () => []).push(leaf);
    }
    return byKey;
  }
}
