import { createHash } from 'node:crypto';

/** Random choices that depend only on the seed, so that a run can be repeated. */
export class Random {
  #seed;
  #draws = 0;

  constructor(seed) {
    this.#seed = seed;
  }

  /** An integer from 0 up to, but not including, `limit`. */
  below(limit) {
    this.#draws++;
    const digest = createHash('sha256').update(`${this.#seed} ${this.#draws}`).digest();
    return digest.readUIntBE(0, 6) % limit;
  }

  pick(items) {
    return items[this.below(items.length)];
  }
}
