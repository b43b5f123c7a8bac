import { Automaton, State, TooLarge, type Call } from './automaton.js';
import type { Rule, Span } from './expression.js';

/** How far every reading of a text got. */
export interface Mismatch {
  /** In UTF-16 code units. */
  readonly offset: number;
  /** What could have stood there, and in which rule. */
  readonly expected: readonly { readonly spans: readonly Span[]; readonly owner?: string }[];
  readonly couldEnd: boolean;
}

export type Match =
  | { readonly verdict: 'match' }
  | { readonly verdict: 'too large'; readonly limit: string }
  /** It matches if the unknown part of the rule `owner` takes the right text. */
  | { readonly verdict: 'unknown'; readonly owner?: string }
  | ({ readonly verdict: 'mismatch' } & Mismatch);

function holds(spans: readonly Span[], code: number): boolean {
  for (const span of spans) if (code >= span[0] && code <= span[1]) return true;
  return false;
}

/** Follows all readings at once, as Earley's algorithm does, so that no choice or repetition commits. */
class Run {
  /** The first unknown part that a reading came to. */
  unknown: State | undefined;
  readonly #root: Call = { returns: [], endedAt: -1 };
  /** States to visit at this step, each followed by its call. */
  readonly #queue: (State | Call)[] = [];
  /** Likewise, those that wait for a character. */
  readonly #waiting: (State | Call)[] = [];
  readonly #entered = new Map<State, Call>();

  constructor(
    private readonly automaton: Automaton,
    private readonly unknownTakesAll: boolean,
  ) {}

  mismatchOf(start: State, text: string): Mismatch | undefined {
    const waiting = this.#waiting;
    this.#queue.push(start, this.#root);
    for (let offset = 0; ;) {
      const step = this.#close();
      const code = text.codePointAt(offset) ?? -1;
      const couldEnd = this.#root.endedAt === step;
      if (code < 0 && couldEnd) return undefined;
      for (let at = 0; at < waiting.length && code >= 0; at += 2) {
        const state = waiting[at] as State;
        if (state.kind === 'unknown') this.#queue.push(state, waiting[at + 1]!);
        else if (holds(state.spans, code)) this.#queue.push(state.next!, waiting[at + 1]!);
      }
      if (this.#queue.length === 0) {
        return { offset, couldEnd, expected: waiting.filter((each) => each instanceof State) };
      }
      offset += code > 0xffff ? 2 : 1;
    }
  }

  /** Visits all that the queued states lead to without taking a character. Returns the step's number. */
  #close(): number {
    const queue = this.#queue;
    const step = this.automaton.nextStep();
    this.#waiting.length = 0;
    if (this.#entered.size > 0) this.#entered.clear();
    while (queue.length > 0) {
      const call = queue.pop() as Call;
      const state = queue.pop() as State;
      if (state.step !== step) {
        state.step = step;
        state.call = call;
        state.otherCalls = undefined;
      } else if (state.call === call || state.otherCalls?.has(call)) {
        continue;
      } else {
        state.otherCalls ??= new Set();
        state.otherCalls.add(call);
      }
      this.#visit(state, call, step);
    }
    return step;
  }

  #visit(state: State, call: Call, step: number): void {
    const queue = this.#queue;
    if (state.kind === 'characters') {
      this.#waiting.push(state, call);
    } else if (state.kind === 'fork') {
      for (const target of state.targets()) queue.push(target, call);
    } else if (state.kind === 'end') {
      call.endedAt = step;
      for (const [next, outer] of call.returns) queue.push(next, outer);
    } else if (state.kind === 'call') {
      const start = state.targets()[0]!;
      let inner = this.#entered.get(start);
      if (!inner) {
        inner = { returns: [], endedAt: -1 };
        this.#entered.set(start, inner);
        queue.push(start, inner);
      }
      inner.returns.push([state.next!, call]);
      if (inner.endedAt === step) queue.push(state.next!, call);
    } else {
      this.unknown ??= state;
      if (!this.unknownTakesAll) return;
      this.#waiting.push(state, call);
      queue.push(state.next!, call);
    }
  }
}

/** Matches whole texts against a rule. */
export function matcherFor(rule: Rule): (text: string) => Match {
  const automaton = new Automaton();
  automaton.prepare(rule);
  return (text) => {
    automaton.tidy();
    try {
      const strict = new Run(automaton, false);
      let mismatch = strict.mismatchOf(automaton.startOf(rule), text);
      if (!mismatch) return { verdict: 'match' };
      if (strict.unknown) mismatch = new Run(automaton, true).mismatchOf(automaton.startOf(rule), text);
      return mismatch ? { verdict: 'mismatch', ...mismatch } : { verdict: 'unknown', owner: strict.unknown?.owner };
    } catch (error) {
      if (error instanceof TooLarge) return { verdict: 'too large', limit: error.limit };
      throw error;
    }
  };
}
