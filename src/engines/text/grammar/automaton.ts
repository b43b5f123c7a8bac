import { memo, once } from '../../../util/memo.js';
import type { Expression, Rule, Span } from './expression.js';

/** Where a rule was entered, and what goes on once it ends. */
export interface Call {
  readonly returns: [State, Call][];
  /** The last step at which it ended. */
  endedAt: number;
}

/** One shape for all kinds, since the matcher's inner loop reads them. */
export class State {
  /** The last step that reached it, and under which calls. */
  step = -1;
  call: Call | undefined;
  otherCalls: Set<Call> | undefined;

  constructor(
    readonly kind: 'characters' | 'fork' | 'call' | 'unknown' | 'end',
    /** The named rule that it lies in. */
    readonly owner?: string,
    readonly next?: State,
    /** A fork's branches or a call's start, made when a text first gets there. */
    readonly targets: () => readonly State[] = () => [],
    readonly spans: readonly Span[] = [],
  ) {}
}

/** A rule up to this size is copied to where it is used, so that a regular grammar matches in linear time. */
const LARGEST_COPIED = 400;
/** A rule that is first met this far down is sized later, so that no chain of rules exhausts the stack. */
const DEEPEST_SIZED = 400;
const MOST_STATES = 1_000_000;
/** Repeating what may be empty makes states without reading any text. This stops it early. */
const MOST_STATES_IN_A_STEP = 50_000;

export class TooLarge extends Error {
  /** `limit` is a noun phrase. */
  constructor(readonly limit: string) {
    super();
  }
}

/** The states of a grammar's rules. */
export class Automaton {
  readonly end = new State('end');
  /** Counts on over all texts, so that the marks of an earlier one mean nothing. */
  #step = 0;
  readonly #unsized: Rule[] = [];
  readonly #sizes = new Map<Rule, number>();
  readonly #called = new Set<Rule>();
  readonly #starts = new Map<Rule, State>();
  #made = 0;
  #madeBeforeStep = 0;

  /** To be called before a rule is used, and never under a time bound that leaves the automaton in use. */
  prepare(rule: Rule): void {
    this.#unsized.push(rule);
    for (const each of this.#unsized) this.#sizeOf({ kind: 'rule', rule: each }, 0);
  }

  /** Starts on the next character, and returns the step's number. */
  nextStep(): number {
    this.#madeBeforeStep = this.#made;
    return ++this.#step;
  }

  /** Drops the states of earlier texts, once they are many. */
  tidy(): void {
    if (this.#made >= MOST_STATES / 2) this.#forget();
  }

  startOf(rule: Rule, owner?: string): State {
    return memo(this.#starts, rule, () => this.#build(rule.body, this.end, rule.name ?? owner));
  }

  #sizeOf(expression: Expression, depth: number): number {
    if ('parts' in expression) return expression.parts.reduce((sum, part) => sum + this.#sizeOf(part, depth + 1), 0);
    if (expression.kind === 'repeat') return this.#sizeOf(expression.part, depth + 1) + 1;
    if (expression.kind !== 'rule') return 1;
    const { rule } = expression;
    const size = this.#sizes.get(rule) ?? this.#measure(rule, depth);
    if (size > LARGEST_COPIED) this.#called.add(rule);
    return this.#called.has(rule) ? 1 : size;
  }

  #measure(rule: Rule, depth: number): number {
    if (depth > DEEPEST_SIZED) {
      this.#unsized.push(rule);
      return Infinity;
    }
    // A rule that is met again before its size is known is recursive.
    this.#sizes.set(rule, Infinity);
    const size = this.#sizeOf(rule.body, depth + 1) + 1;
    this.#sizes.set(rule, size);
    return size;
  }

  #refuse(limit: string): never {
    // The next text starts afresh, so that its verdict does not depend on this one.
    this.#forget();
    throw new TooLarge(limit);
  }

  #forget(): void {
    this.#starts.clear();
    this.#made = 0;
  }

  #build(expression: Expression, next: State, owner: string | undefined): State {
    this.#made++;
    if (this.#made > MOST_STATES) this.#refuse('a million states');
    switch (expression.kind) {
      case 'characters':
        return new State('characters', owner, next, undefined, expression.spans);
      case 'unknown':
        return new State('unknown', owner, next);
      case 'sequence':
        return expression.parts.reduceRight((after, part) => this.#build(part, after, owner), next);
      case 'choice':
        return this.#fork(() => expression.parts.map((part) => this.#build(part, next, owner)));
      case 'repeat':
        return this.#repeat(expression, 0, next, owner);
      case 'rule': {
        const { rule } = expression;
        if (!this.#called.has(rule)) return this.#build(rule.body, next, rule.name ?? owner);
        const start = (): State[] => [this.startOf(rule, owner)];
        // A call that nothing follows needs no return, which keeps right recursion linear.
        return next === this.end ? this.#fork(start) : new State('call', owner, next, once(start));
      }
    }
  }

  #fork(targets: () => State[]): State {
    return new State('fork', undefined, undefined, once(targets));
  }

  /** The state after `done` rounds. */
  #repeat(expression: Extract<Expression, { kind: 'repeat' }>, done: number, next: State, owner?: string): State {
    const { part, min, max } = expression;
    if (done >= max) return next;
    const isRunaway = done > 1 && this.#made - this.#madeBeforeStep > MOST_STATES_IN_A_STEP;
    if (isRunaway) this.#refuse('50,000 states at one character');
    const state: State = this.#fork(() => {
      const after = done >= min && max === Infinity ? state : this.#repeat(expression, done + 1, next, owner);
      const round = this.#build(part, after, owner);
      return done >= min ? [round, next] : [round];
    });
    return state;
  }
}
