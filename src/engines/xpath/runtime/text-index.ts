// Items by the strings that they are compared with, so that a join need not try every pair.
import { isUntyped } from '../../values/atomic.js';
import { NotEvaluated, XPathError } from '../errors.js';
import { atomize } from './atomize.js';
import { EMPTY, type Item, type Sequence } from './items.js';
import type { Env, Evaluate } from './run.js';

/**
 * The strings that an expression's values compare as. Undefined when one is of another type, which has its own rules
 * of equality, or when the expression fails: only the plain evaluation can tell whether that failure is reached.
 */
export function textsOf(evaluate: Evaluate<Sequence>, item: Item | undefined, env: Env): string[] | undefined {
  try {
    const texts: string[] = [];
    for (const value of atomize(evaluate(item, env), env.run)) {
      if (typeof value === 'string') texts.push(value);
      else if (isUntyped(value)) texts.push(value.value);
      else return undefined;
    }
    return texts;
  } catch (error) {
    if (error instanceof XPathError || error instanceof NotEvaluated) return undefined;
    throw error;
  }
}

export class TextIndex {
  readonly #positions = new Map<string, number[]>();

  private constructor(readonly items: Sequence) {}

  /** Undefined unless every item's key is text, and at most `mostKeys` values. */
  static of(items: Sequence, key: Evaluate<Sequence>, env: Env, mostKeys = Infinity): TextIndex | undefined {
    const index = new TextIndex(items);
    for (const [position, item] of items.entries()) {
      const texts = textsOf(key, item, env);
      if (!texts || texts.length > mostKeys) return undefined;
      for (const text of texts) index.#add(text, position);
    }
    return index;
  }

  #add(text: string, position: number): void {
    const positions = this.#positions.get(text);
    if (!positions) this.#positions.set(text, [position]);
    else if (positions.at(-1) !== position) positions.push(position);
  }

  /** Where the items stand that have any of these keys, in ascending order. */
  positionsOf(texts: readonly string[]): readonly number[] {
    if (texts.length === 1) return this.#positions.get(texts[0]!) ?? EMPTY;
    const positions = new Set(texts.flatMap((text) => this.#positions.get(text) ?? []));
    return [...positions].sort((a, b) => a - b);
  }
}

/** What one place in an expression has searched during a run. An index pays only for what is searched again. */
export class Searches {
  readonly #known = new WeakMap<object, TextIndex | 'searched once' | 'cannot be indexed'>();

  /** `source` is a sequence, or the node whose surroundings are searched. */
  indexOf(source: object, build: () => TextIndex | undefined): TextIndex | undefined {
    const known = this.#known.get(source);
    if (typeof known === 'object') return known;
    if (known === undefined) this.#known.set(source, 'searched once');
    if (known !== 'searched once') return undefined;
    const index = build();
    this.#known.set(source, index ?? 'cannot be indexed');
    return index;
  }
}
