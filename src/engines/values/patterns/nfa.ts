// A pattern as a nondeterministic automaton. Counted repeats keep a counter, so its size is that of the pattern.
import type { Look, Repeat, Term } from './syntax.js';

export type NfaNode = { readonly id: number } & (
  | { readonly kind: 'accept' }
  | { readonly kind: 'character'; readonly source: string; readonly next: NfaNode }
  | { readonly kind: 'look'; readonly look: Look; readonly next: NfaNode }
  | { readonly kind: 'fork'; readonly targets: NfaNode[] }
  /** Starts a counter for the loop that follows. */
  | { readonly kind: 'count'; readonly least: number; readonly next: NfaNode }
  | { readonly kind: 'loop'; readonly most: number; readonly body: NfaNode; readonly next: NfaNode }
);

/** Whether the term takes no character, and looks no further than the one on either side. */
function isLocalAssertion(term: Term): boolean {
  if (term.kind === 'look') return isOneStep(term.body, term.isBehind);
  return 'terms' in term && term.terms.every(isLocalAssertion);
}

/** Whether the term is local assertions, and then at most one character, in the direction of reading. */
function isOneStep(term: Term, isBackward: boolean): boolean {
  if (term.kind === 'choice') return term.terms.every((branch) => isOneStep(branch, isBackward));
  if (term.kind !== 'sequence') return term.kind === 'character' || isLocalAssertion(term);
  const last = isBackward ? 0 : term.terms.length - 1;
  return term.terms.every((each, index) => (index === last ? isOneStep(each, isBackward) : isLocalAssertion(each)));
}

/** Whether an automaton can match it: it has no back-reference, and no look-around at more than one character. */
export function isRegular(term: Term): boolean {
  if ('terms' in term) return term.terms.every(isRegular);
  return term.kind === 'repeat' ? isRegular(term.body) : isOneStep(term, false);
}

/** Whether it matches the empty text at any place. */
function isOptional(term: Term): boolean {
  if (term.kind === 'sequence') return term.terms.every(isOptional);
  if (term.kind === 'choice') return term.terms.some(isOptional);
  return term.kind === 'repeat' && (term.least === 0 || isOptional(term.body));
}

/** The pattern must be regular. */
export class Nfa {
  readonly start: NfaNode;
  /** The sources of all its character sets. */
  readonly sets = new Set<string>();
  /** Those that are asked about the character before a place. */
  readonly setsBehind = new Set<string>();
  #size = 0;

  constructor(pattern: Term) {
    this.#collectSets(pattern, false);
    this.start = this.#build(pattern, { id: this.#size++, kind: 'accept' });
  }

  #collectSets(term: Term, isBehind: boolean): void {
    if (term.kind === 'character') {
      this.sets.add(term.source);
      if (isBehind) this.setsBehind.add(term.source);
    } else if ('terms' in term) {
      for (const each of term.terms) this.#collectSets(each, isBehind);
    } else if ('body' in term) {
      this.#collectSets(term.body, term.kind === 'look' && term.isBehind);
    }
  }

  #build(term: Term, next: NfaNode): NfaNode {
    switch (term.kind) {
      case 'character':
        return { id: this.#size++, kind: 'character', source: term.source, next };
      case 'look':
        return { id: this.#size++, kind: 'look', look: term, next };
      case 'sequence':
        return term.terms.reduceRight((rest, each) => this.#build(each, rest), next);
      case 'choice':
        return this.#fork(term.terms.map((branch) => this.#build(branch, next)));
      case 'repeat':
        return this.#repeat(term, next);
      default:
        throw new TypeError(`An automaton cannot match a ${term.kind}.`);
    }
  }

  #fork(targets: NfaNode[]): NfaNode {
    return { id: this.#size++, kind: 'fork', targets };
  }

  #repeat(repeat: Repeat, next: NfaNode): NfaNode {
    const { body, most } = repeat;
    // Empty rounds would make up any number.
    const least = isOptional(body) ? 0 : repeat.least;
    if (least === 0 && most === 1) return this.#fork([this.#build(body, next), next]);
    if (least > 1 || most !== Infinity) {
      const loop = { id: this.#size++, kind: 'loop' as const, most, body: next, next };
      loop.body = this.#build(body, loop);
      return { id: this.#size++, kind: 'count', least, next: loop };
    }
    const targets = [next];
    const again = this.#fork(targets);
    const round = this.#build(body, again);
    targets.push(round);
    return least === 0 ? again : round;
  }
}
