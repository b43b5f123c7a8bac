import { count, quote } from '../../util/words.js';
import type { Delimiter } from './literals.js';
import { isCalculated, type Element, type Sequence, type Term } from './model.js';
import type { State } from './state.js';

/** Parses one occurrence. `initiated` says that finding its initiator settles that it is there. */
export type ParseTerm = (term: Term, index: number, initiated: boolean) => boolean;

/** The parse of one sequence's content: its occurrences and the separators between them. */
export class SequenceParser {
  #hasPrevious = false;
  #endsEmpty = false;

  constructor(
    private readonly sequence: Sequence,
    private readonly separator: Delimiter | undefined,
    private readonly state: State,
    private readonly parseTerm: ParseTerm,
  ) {}

  parse(): boolean {
    const { terms, unordered, suppression } = this.sequence;
    if (unordered) return this.#unordered();
    if (!terms.every((term) => (term.kind === 'element' ? this.#occurrences(term) : this.#group(term)))) return false;
    return (
      !(this.#endsEmpty && suppression === 'trailingEmptyStrict') ||
      this.state.fail('A separator at the end is not allowed.')
    );
  }

  #takeBefore(): boolean {
    const { position } = this.sequence;
    return (
      !this.separator ||
      position === 'postfix' ||
      (position === 'infix' && !this.#hasPrevious) ||
      this.state.take(this.separator)
    );
  }

  #missing(): false {
    return this.state.expect(`the separator ${quote(this.separator!.written)}`);
  }

  #takeAfter(): boolean {
    return (
      !this.separator || this.sequence.position !== 'postfix' || this.state.take(this.separator) || this.#missing()
    );
  }

  #required(term: Term, index: number): boolean {
    if (!this.#takeBefore()) return this.#missing();
    [this.#hasPrevious, this.#endsEmpty] = [true, false];
    const { isResolved } = this.state;
    const isParsed = this.parseTerm(term, index, false) && this.#takeAfter();
    // In an array, a discriminator speaks of its own occurrence.
    if (term.kind === 'element' && term.occurs.max > 1 && term.occurs.kind === 'implicit')
      this.state.isResolved = isResolved;
    return isParsed;
  }

  /** A group of optional parts that are all absent needs no separator. */
  #group(term: Term): boolean {
    const { state } = this;
    const mark = state.mark();
    if (this.#required(term, 1)) return true;
    if (state.at > mark.at || !this.separator || this.sequence.suppression === 'never' || hasRequiredPart(term))
      return false;
    state.restore(mark);
    return true;
  }

  #optional(term: Term, index: number): 'parsed' | 'empty' | 'absent' | 'failed' {
    const { state, separator, sequence } = this;
    const mark = state.mark();
    if (!this.#takeBefore()) return 'absent';
    const start = state.mark();
    let isEmpty = false;
    const outcome = state.guess(() => {
      if (!this.parseTerm(term, index, sequence.initiated)) return false;
      isEmpty = state.at === start.at;
      return !isEmpty && this.#takeAfter();
    });
    if (outcome === 'parsed') [this.#hasPrevious, this.#endsEmpty] = [true, false];
    if (outcome === 'parsed' || (outcome === 'failed' && !isEmpty)) return outcome;
    state.restore(start);
    const holdsPlace = (): boolean => {
      if (!separator || !state.atDelimiter) return false;
      if (sequence.position === 'postfix') return state.take(separator) && state.at > mark.at;
      return state.at > mark.at || (!this.#hasPrevious && separator.lengthAt(state.text, state.at) > 0);
    };
    if (!sequence.unordered && holdsPlace()) {
      [this.#hasPrevious, this.#endsEmpty] = [true, true];
      return 'empty';
    }
    state.restore(mark);
    return 'absent';
  }

  #counted(element: Element): number {
    const { state } = this;
    const parent = state.item;
    state.item = { name: element.name, parent, children: [], index: 1 };
    const amount = element.occurs.count!(state);
    state.item = parent;
    return amount;
  }

  #occurrences(element: Element): boolean {
    if (isCalculated(element)) return this.parseTerm(element, 1, false);
    const { state, sequence, separator } = this;
    const { min, max, kind } = element.occurs;
    const needed = kind === 'expression' ? this.#counted(element) : kind === 'parsed' ? 0 : min;
    if (!Number.isInteger(needed) || needed < 0)
      return state.fail(`The count of ${quote(element.name)} is no whole number.`);
    const most = kind === 'parsed' ? Infinity : kind === 'implicit' ? max : needed;
    const start = state.at;
    let [places, found] = [0, 0];
    for (; places < needed; places++) {
      const { at } = state;
      if (!this.#required(element, ++found)) return false;
      // All the rest are as empty, and a count from the payload can be any size.
      if (state.at === at && places > 0) [places, found] = [needed - 1, needed];
    }
    for (; places < most; places++) {
      const outcome = this.#optional(element, found + 1);
      if (outcome === 'failed') return false;
      if (outcome === 'absent') break;
      if (outcome === 'parsed') found++;
    }
    const lacksPlaces =
      separator && sequence.suppression === 'never' && kind === 'implicit' && places < max && max < Infinity;
    if (lacksPlaces && (this.#hasPrevious || max > 1)) return this.#missing();
    this.#checkCount(element, found, start);
    return true;
  }

  #checkCount({ name, occurs: { min, max } }: Element, found: number, at: number): void {
    if (found >= min && found <= max) return;
    const bound = found < min ? `at least ${count(min, 'time')}` : `at most ${count(max, 'time')}`;
    this.state.invalid(`${quote(name)} must occur ${bound}, but occurs ${count(found, 'time')}.`, at);
  }

  #unordered(): boolean {
    const { terms } = this.sequence;
    const counts = terms.map(() => 0);
    const start = this.state.at;
    for (let index = 0; index < terms.length; index++) {
      const outcome = this.#optional(terms[index]!, counts[index]! + 1);
      if (outcome === 'failed') return false;
      if (outcome !== 'parsed') continue;
      counts[index]!++;
      index = -1;
    }
    for (const [index, term] of terms.entries())
      if (term.kind === 'element') this.#checkCount(term, counts[index]!, start);
    return true;
  }
}

function hasRequiredPart(term: Term): boolean {
  if (term.kind === 'element') return term.occurs.min > 0 && !isCalculated(term);
  return (
    term.kind !== 'sequence' ||
    Boolean(term.initiator ?? term.terminator) ||
    term.assertions.length > 0 ||
    term.terms.some(hasRequiredPart)
  );
}
