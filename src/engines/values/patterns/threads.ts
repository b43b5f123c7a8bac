// Runs all the ways through an automaton side by side, one character at a time.
import { LimitError } from '../../../util/errors.js';
import { checkDeadline } from '../../../util/time-bound.js';
import type { Alphabet } from './alphabet.js';
import type { NfaNode } from './nfa.js';
import type { Term } from './syntax.js';

const MOST_THREADS = 200_000;

/** How far a thread is in a counted repeat, and in those around that. */
interface Counter {
  readonly rounds: number;
  readonly least: number;
  readonly outer: Counter | undefined;
}

export interface Thread {
  readonly node: NfaNode;
  readonly counter?: Counter;
}

/** A place in a text, by the classes of the characters on both sides. */
export interface Place {
  readonly alphabet: Alphabet;
  readonly before: number;
  readonly after: number;
}

/** Equal for equal threads. With `isRough`, also for those that differ only in rounds past the least. */
export function keyOf({ node, counter }: Thread, isRough = false): string {
  let key = String(node.id);
  for (let each = counter; each; each = each.outer) {
    key += `:${isRough ? Math.min(each.rounds, each.least) : each.rounds}`;
  }
  return key;
}

/** Of two threads with one rough key, the one that has used no more rounds can match all that the other can. */
function covers(one: Counter | undefined, other: Counter | undefined): boolean {
  return !one || !other || (one.rounds <= other.rounds && covers(one.outer, other.outer));
}

/** Keeps only the threads that no other covers, so that `(\w{1,99} ?){1,99}` has a few and not thousands. */
class ThreadSet {
  readonly #byKey = new Map<string, Thread[]>();

  /** False when it adds nothing. */
  add(thread: Thread): boolean {
    const key = keyOf(thread, true);
    const rivals = this.#byKey.get(key) ?? [];
    if (rivals.some((rival) => covers(rival.counter, thread.counter))) return false;
    const kept = rivals.filter((rival) => !covers(thread.counter, rival.counter));
    this.#byKey.set(key, [...kept, thread]);
    if (this.#byKey.size <= MOST_THREADS) return true;
    throw new LimitError(`the repeats of a pattern exceed the limit of ${MOST_THREADS} states`);
  }

  toList(): Thread[] {
    const threads: Thread[] = [];
    for (const rivals of this.#byKey.values()) threads.push(...rivals);
    return threads;
  }
}

/** For the inside of a look-around at one character. */
function holds(term: Term, place: Place, isBehind: boolean): boolean {
  if (term.kind === 'character') return place.alphabet.isIn(isBehind ? place.before : place.after, term.source);
  if (term.kind === 'look') return holds(term.body, place, term.isBehind) !== term.isNegated;
  if (term.kind === 'choice') return term.terms.some((branch) => holds(branch, place, isBehind));
  return term.kind === 'sequence' && term.terms.every((each) => holds(each, place, isBehind));
}

function afterLoop({ most, body, next }: Extract<NfaNode, { kind: 'loop' }>, counter: Counter): Thread[] {
  const { rounds, least, outer } = counter;
  const threads: Thread[] = [];
  if (rounds >= least) threads.push({ node: next, counter: outer });
  // Without an upper bound, rounds past the least need no counting.
  const counted = most === Infinity ? Math.min(rounds + 1, least) : rounds + 1;
  if (rounds < most) threads.push({ node: body, counter: { rounds: counted, least, outer } });
  return threads;
}

/** Where a thread gets without taking a character. */
function movesOf({ node, counter }: Thread, place: Place): Thread[] {
  switch (node.kind) {
    case 'fork':
      return node.targets.map((target) => ({ node: target, counter }));
    case 'look':
      return holds(node.look, place, false) ? [{ node: node.next, counter }] : [];
    case 'count':
      return [{ node: node.next, counter: { rounds: 0, least: node.least, outer: counter } }];
    case 'loop':
      return afterLoop(node, counter!);
    default:
      return [];
  }
}

/** The threads that are left after the character that follows the place, unless a match ends at the place. */
export function advance(threads: readonly Thread[], place: Place): Thread[] | 'matched' {
  const seen = new ThreadSet();
  const survivors = new ThreadSet();
  const pending = [...threads];
  for (let thread = pending.pop(); thread; thread = pending.pop()) {
    checkDeadline();
    const { node, counter } = thread;
    if (node.kind === 'accept') return 'matched';
    if (node.kind === 'character') {
      if (place.alphabet.isIn(place.after, node.source)) survivors.add({ node: node.next, counter });
    } else if (seen.add(thread)) {
      for (const move of movesOf(thread, place)) pending.push(move);
    }
  }
  return survivors.toList();
}
