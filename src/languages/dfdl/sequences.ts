// Sequences and their separators (DFDL 1.0, section 14), and how often an element occurs (section 16).
import { count, quote } from '../../util/words.js';
import type { Delimiter, Scope } from './literals.js';
import { isCalculated, type Element, type Sequence, type Term, type Unknown } from './model.js';
import type { Mark, State } from './state.js';

/** Parses one occurrence. `initiated` says that finding its initiator settles that it is there. */
export type ParseTerm = (term: Term, index: number, initiated: boolean) => boolean;

/** `empty` has no value, but has its separator. */
type Outcome = 'parsed' | 'empty' | 'absent' | 'failed';

function hasRequiredPart(term: Term): boolean {
  if (term.kind === 'element') return term.occurs.min > 0 && !isCalculated(term);
  if (term.kind === 'unknown') return !term.isOptional;
  if (term.kind === 'choice' || term.initiator || term.terminator) return true;
  return term.assertions.length > 0 || term.terms.some(hasRequiredPart);
}

/** The parse of one sequence's content: its occurrences and the separators between them. */
export class SequenceParser {
  /** The delimiters of all that is open around the content, the sequence's own terminator included. */
  readonly #outer: Scope;
  #hasPrevious = false;
  #endsEmpty = false;

  constructor(
    private readonly sequence: Sequence,
    private readonly separator: Delimiter | undefined,
    private readonly state: State,
    private readonly parseTerm: ParseTerm,
  ) {
    this.#outer = state.scope;
  }

  parse(): boolean {
    const { terms, unordered, suppression } = this.sequence;
    this.state.scope = this.#outer.with(this.separator);
    if (unordered) return this.#unordered();
    for (const term of terms) {
      if (!this.#member(term)) return false;
    }
    if (!this.#endsEmpty || suppression !== 'trailingEmptyStrict') return true;
    return this.state.fail('unexpected', 'A separator at the end is not allowed.');
  }

  #member(term: Term): boolean {
    if (term.kind === 'element') return this.#occurrences(term);
    return term.kind === 'unknown' ? this.#unknown(term) : this.#group(term);
  }

  #tookPlace(isEmpty: boolean): void {
    this.#hasPrevious = true;
    this.#endsEmpty = isEmpty;
  }

  #takeBefore(): boolean {
    const { position } = this.sequence;
    if (!this.separator || position === 'postfix') return true;
    return (position === 'infix' && !this.#hasPrevious) || this.state.take(this.separator);
  }

  #takeAfter(): boolean {
    if (!this.separator || this.sequence.position !== 'postfix') return true;
    return this.state.take(this.separator) || this.#missing();
  }

  #missing(): false {
    return this.state.expect(`the separator ${quote(this.separator!.written)}`);
  }

  #required(term: Term, index: number): boolean {
    if (!this.#takeBefore()) return this.#missing();
    this.#tookPlace(false);
    const { isResolved } = this.state;
    const isParsed = this.parseTerm(term, index, false) && this.#takeAfter();
    // In an array, a discriminator speaks of its own occurrence.
    const isArray = term.kind === 'element' && term.occurs.max > 1 && term.occurs.kind === 'implicit';
    if (isArray) this.state.isResolved = isResolved;
    return isParsed;
  }

  /** An optional part that we can't read is no obstacle where it is certain to be absent. */
  #unknown(term: Unknown): boolean {
    const isAbsent = term.isOptional && (this.state.isAtEnd || !this.#takeBefore());
    return isAbsent || this.parseTerm(term, 1, false);
  }

  /** A group of optional parts that are all absent needs no separator. */
  #group(term: Term): boolean {
    const { state } = this;
    const mark = state.mark();
    if (this.#required(term, 1)) {
      if (this.#tookOuterDelimiter(mark) && !hasRequiredPart(term)) state.at = mark.at;
      return true;
    }
    const mayBeSuppressed = this.separator !== undefined && this.sequence.suppression !== 'never';
    if (state.at > mark.at || !mayBeSuppressed || hasRequiredPart(term)) return false;
    state.restore(mark);
    return true;
  }

  /**
   * Whether all that was taken since `mark` is one separator that also reads as a delimiter further out, as where lines
   * both separate and terminate. The last of those belongs to the outer one, so an absent occurrence must give it back.
   */
  #tookOuterDelimiter(mark: Mark): boolean {
    const { separator, state } = this;
    const taken = state.at - mark.at;
    if (!separator || taken === 0 || this.sequence.suppression === 'never') return false;
    if (separator.lengthAt(state.text, mark.at) !== taken) return false;
    return this.#outer.longestAt(state.text, mark.at) === taken && separator.lengthAt(state.text, state.at) <= 0;
  }

  /** Whether an occurrence without a value still has a separator of its own. `mark` is before any that was taken. */
  #holdsPlace(mark: Mark): boolean {
    const { state, separator, sequence } = this;
    if (!separator || sequence.unordered || !state.atDelimiter) return false;
    if (sequence.position === 'postfix' && !state.take(separator)) return false;
    if (state.at > mark.at) return !this.#tookOuterDelimiter(mark);
    return sequence.position !== 'postfix' && !this.#hasPrevious && separator.lengthAt(state.text, state.at) > 0;
  }

  /** A point of uncertainty (9.3.3). */
  #optional(term: Term, index: number): Outcome {
    const { state } = this;
    const mark = state.mark();
    if (!this.#takeBefore()) return 'absent';
    if (state.isAtEnd && term.kind === 'element' && term.content.kind === 'unknown') return this.#withoutValue(mark);
    const start = state.mark();
    let isEmpty = false;
    const outcome = state.guess(() => {
      if (!this.parseTerm(term, index, this.sequence.initiated)) return false;
      isEmpty = state.at === start.at;
      return !isEmpty && this.#takeAfter();
    });
    if (outcome === 'parsed') this.#tookPlace(false);
    if (outcome === 'parsed' || (outcome === 'failed' && !isEmpty)) return outcome;
    state.restore(start);
    return this.#withoutValue(mark);
  }

  #withoutValue(mark: Mark): Outcome {
    if (this.#holdsPlace(mark)) {
      this.#tookPlace(true);
      return 'empty';
    }
    this.state.restore(mark);
    return 'absent';
  }

  /** How many occurrences must parse, and how many are looked for (16.1). */
  #bounds(element: Element): { needed: number; most: number } {
    const { min, max, kind, count: counted } = element.occurs;
    if (kind === 'parsed') return { needed: 0, most: Infinity };
    if (!counted) return { needed: min, most: max };
    const { state } = this;
    const parent = state.item;
    state.item = { name: element.name, parent, children: [], index: 1 };
    const amount = counted(state);
    state.item = parent;
    return { needed: amount, most: amount };
  }

  #occurrences(element: Element): boolean {
    if (isCalculated(element)) return this.parseTerm(element, 1, false);
    const { state } = this;
    const { needed, most } = this.#bounds(element);
    if (!Number.isInteger(needed) || needed < 0) {
      return state.fail('wrong-count', `The count of ${quote(element.name)} is not a non-negative integer.`);
    }
    const start = state.at;
    for (let index = 1; index <= needed; index++) {
      const { at } = state;
      if (!this.#required(element, index)) return false;
      // All the rest are as empty, and a count from the payload can be any size.
      if (state.at === at && index > 1) break;
    }
    let found = needed;
    let places = needed;
    for (; places < most; places++) {
      const outcome = this.#optional(element, found + 1);
      if (outcome === 'failed') return false;
      if (outcome === 'absent') break;
      if (outcome === 'parsed') found++;
    }
    if (this.#lacksSeparators(element, places)) return this.#missing();
    this.#checkCount(element, found, start);
    return true;
  }

  /** Under the policy `never`, each possible occurrence has its separator (14.2). */
  #lacksSeparators({ occurs: { max, kind } }: Element, places: number): boolean {
    if (!this.separator || this.sequence.suppression !== 'never' || kind !== 'implicit') return false;
    return places < max && max < Infinity && (this.#hasPrevious || max > 1);
  }

  #checkCount({ name, occurs: { min, max } }: Element, found: number, at: number): void {
    if (found >= min && found <= max) return;
    const bound = found < min ? `at least ${count(min, 'time')}` : `at most ${count(max, 'time')}`;
    this.state.invalid('wrong-count', `${quote(name)} must occur ${bound}, but occurs ${count(found, 'time')}.`, at);
  }

  /** Section 14.3: a repeated choice among the members, whose counts are checked at the end. */
  #unordered(): boolean {
    const { terms } = this.sequence;
    const counts = new Map<Term, number>();
    const start = this.state.at;
    let outcome: Outcome = 'parsed';
    while (outcome === 'parsed') outcome = this.#anyMember(counts);
    if (outcome === 'failed') return false;
    for (const term of terms) {
      if (term.kind === 'element') this.#checkCount(term, counts.get(term) ?? 0, start);
    }
    return true;
  }

  #anyMember(counts: Map<Term, number>): Outcome {
    for (const term of this.sequence.terms) {
      const index = (counts.get(term) ?? 0) + 1;
      const outcome = this.#optional(term, index);
      if (outcome === 'parsed') counts.set(term, index);
      if (outcome !== 'absent') return outcome;
    }
    return 'absent';
  }
}
