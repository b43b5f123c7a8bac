// A deterministic automaton whose states are made as a text reaches them. A character costs one look-up, or at
// worst one step of each thread. Nothing is linked before it is whole, so being stopped harms no later test.
import { Alphabet, EDGE } from './alphabet.js';
import { Nfa } from './nfa.js';
import { isAnchored, type Term } from './syntax.js';
import { advance, keyOf, type Thread } from './threads.js';

/** When the states hold more threads than this in all, they are dropped and made anew. */
const MOST_KEPT = 20_000;
const FIRST_SURROGATE = 0xd800;
const LAST_SINGLE_UNIT = 0xffff;

class State {
  /** By the class of the next character. */
  readonly next: (State | undefined)[] = [];

  constructor(
    readonly threads: readonly Thread[],
    /** The class of the character that led here. */
    readonly before: number,
  ) {}
}

const MATCHED = new State([], EDGE);
const FAILED = new State([], EDGE);

export class Dfa {
  readonly #alphabet: Alphabet;
  readonly #setsBehind: readonly string[];
  readonly #isUnicode: boolean;
  /** What joins the threads at each later place, since a match may start there. */
  readonly #lateStarts: readonly Thread[];
  readonly #states = new Map<string, State>();
  readonly #first: State;
  #kept = 0;

  /** The pattern must be regular. */
  constructor(pattern: Term, flags: string) {
    const { start, sets, setsBehind } = new Nfa(pattern);
    this.#alphabet = new Alphabet(sets, flags);
    this.#setsBehind = [...setsBehind];
    this.#isUnicode = flags.includes('u');
    this.#first = new State([{ node: start }], EDGE);
    this.#lateStarts = isAnchored(pattern) ? [] : this.#first.threads;
  }

  test(text: string): boolean {
    const alphabet = this.#alphabet;
    const isUnicode = this.#isUnicode;
    let state = this.#first;
    for (let at = 0; at < text.length; at++) {
      let codePoint = text.charCodeAt(at);
      if (codePoint >= FIRST_SURROGATE && isUnicode) {
        codePoint = text.codePointAt(at)!;
        if (codePoint > LAST_SINGLE_UNIT) at++;
      }
      const after = alphabet.classOf(codePoint);
      state = state.next[after] ?? this.#link(state, after);
      if (state === MATCHED || state === FAILED) return state === MATCHED;
    }
    return (state.next[EDGE] ?? this.#link(state, EDGE)) === MATCHED;
  }

  #link(state: State, after: number): State {
    const threads = advance(state.threads, { alphabet: this.#alphabet, before: state.before, after });
    const next = threads === 'matched' ? MATCHED : this.#stateOf([...threads, ...this.#lateStarts], after);
    state.next[after] = next;
    return next;
  }

  #stateOf(threads: readonly Thread[], before: number): State {
    if (threads.length === 0) return FAILED;
    const context = this.#setsBehind.map((source) => Number(this.#alphabet.isIn(before, source)));
    const keys = threads.map((thread) => keyOf(thread)).sort();
    const key = `${context.join('')} ${keys.join()}`;
    const known = this.#states.get(key);
    if (known) return known;
    if (this.#kept > MOST_KEPT) this.#forget();
    const state = new State(threads, before);
    this.#kept += threads.length;
    this.#states.set(key, state);
    return state;
  }

  #forget(): void {
    this.#first.next.length = 0;
    this.#states.clear();
    this.#kept = 0;
  }
}
