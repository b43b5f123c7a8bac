import { quote } from '../../util/words.js';
import { XPathError } from '../../engines/xpath/errors.js';
import { textIn } from './expressions.js';
import { Scope } from './literals.js';
import type { Assertion, Choice, DelimiterPolicy, Element, Framing, Representation, Sequence, Term } from './model.js';
import { SequenceParser, type ParseTerm } from './sequences.js';
import { CannotCheck, type State } from './state.js';
import { assign, endOf, parseValue, takeText } from './values.js';

/** The sequence that an array in a choice stands in. */
const ALONE = {
  kind: 'sequence',
  unordered: false,
  position: 'infix',
  suppression: 'anyEmpty',
  mayEndUnterminated: false,
  assertions: [],
  assignments: [],
} as const;

/** DFDL's parse takes the first reading that works, and goes back only to a choice or an optional occurrence (9.3). */
export class Parser {
  readonly #noScope = new Scope();

  constructor(
    private readonly state: State,
    /** The elements that expressions look at, and so must be kept. */
    private readonly kept: ReadonlySet<string>,
  ) {}

  /** Section 9.5 gives the order: tests by pattern, the content with the variables, and tests by expression. */
  readonly term: ParseTerm = (term, index, initiated) => {
    if (term.kind === 'unknown') throw CannotCheck.unsupported(term.feature);
    const { state } = this;
    const { at, item: parent } = state;
    try {
      if (term.kind === 'element') {
        state.item = { name: term.name, parent, children: [], index };
        if (this.kept.has(term.name)) parent.children.push(state.item);
      }
      if (!this.#allHold(term, 'object', at)) return false;
      const isParsed = term.kind === 'element' ? this.#element(term, initiated) : this.#group(term, initiated);
      if (!isParsed) return false;
      if (term.kind === 'element') this.#setVariables(term);
      return this.#allHold(term, 'function', at);
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      // DFDL's processors convert between types where XPath does not.
      if (error.code.startsWith('XP')) throw new CannotCheck(`An expression cannot be evaluated: ${error.message}.`);
      return state.fail('wrong-value', `An expression fails: ${error.message}.`, at);
    } finally {
      state.item = parent;
    }
  };

  #setVariables({ assignments }: Framing): void {
    const { state } = this;
    for (const { name, value } of assignments) state.variables = new Map(state.variables).set(name, value(state));
  }

  /** A test by pattern is an object, and one by expression a function. */
  #allHold({ assertions }: Framing, type: 'object' | 'function', at: number): boolean {
    for (const assertion of assertions) {
      if (typeof assertion.test === type && !this.#holds(assertion, at)) return false;
    }
    return true;
  }

  #isTrue(test: Assertion['test'], at: number): boolean {
    if (typeof test === 'function') return textIn(test(this.state)) === 'true';
    test.lastIndex = at;
    // A match of no characters counts as none.
    return Boolean(test.exec(this.state.text)?.[0]);
  }

  #holds({ kind, test, message }: Assertion, at: number): boolean {
    const { state } = this;
    if (this.#isTrue(test, at)) {
      if (kind === 'discriminator') state.isResolved = true;
      return true;
    }
    if (kind !== 'recoverable') return state.fail('assertion', message, at);
    state.invalid('assertion', message, at);
    return true;
  }

  /** The initiator, the content and the terminator (12.2). */
  #framed(term: Framing, initiated: boolean, content: () => boolean, policy: DelimiterPolicy = 'both'): boolean {
    const { state } = this;
    const initiator = policy === 'both' || policy === 'initiator' ? term.initiator?.(state) : undefined;
    const terminator = policy === 'both' || policy === 'terminator' ? term.terminator?.(state) : undefined;
    if (initiator) {
      const length = initiator.lengthAt(state.text, state.at);
      if (length < 0) return state.expect(quote(initiator.written));
      state.at += length;
      state.isResolved ||= initiated;
    }
    const { scope } = state;
    state.scope = scope.with(terminator);
    const isParsed = content();
    state.scope = scope;
    if (!isParsed) return false;
    if (!terminator || state.take(terminator)) return true;
    if (term.mayEndUnterminated && state.isAtEnd) return true;
    return state.expect(`the terminator ${quote(terminator.written)}`);
  }

  #element(element: Element, initiated: boolean): boolean {
    const { state } = this;
    const { content } = element;
    if (content.kind === 'calculated') return assign(textIn(content.value(state)), content, state, state.at);
    const mark = state.mark();
    const representation = content.kind === 'simple' ? content.representation(state) : undefined;
    const parse = (): boolean =>
      content.kind === 'simple'
        ? parseValue(element, content, representation!, state)
        : this.#complex(element, content);
    if (this.#framed(element, initiated, parse)) return true;
    if (state.isResolved && initiated) return false;

    // A nil or an empty value may have fewer delimiters than others (9.2).
    const { nil, emptyPolicy } = element;
    if (nil) {
      state.restore(mark);
      if (this.#framed(element, false, () => this.#isNil(element, representation), nil.policy)) return true;
    }
    const isDelimited = representation !== undefined && element.length.kind === 'delimited';
    if (!isDelimited || emptyPolicy === 'both' || !(element.initiator ?? element.terminator)) return false;
    state.restore(mark);
    return this.#framed(element, false, () => state.atDelimiter && parse(), emptyPolicy);
  }

  /** A complex element can be nil only by being empty. */
  #isNil(element: Element, representation: Representation | undefined): boolean {
    const { state } = this;
    if (!representation) return state.atDelimiter && element.nil!.matches('');
    const text = takeText(element, representation, state);
    return text !== false && element.nil!.matches(text);
  }

  /** Within a given length, the delimiters around the element end nothing (12.3.7). */
  #complex({ length }: Element, group: Term): boolean {
    const { state } = this;
    if (length.kind !== 'explicit' && length.kind !== 'pattern') return this.term(group, 1, false);
    const end = endOf(length, state);
    if (end === false) return false;
    const { text, scope } = state;
    state.text = text.slice(0, end);
    state.scope = this.#noScope;
    const isParsed = this.term(group, 1, false);
    state.text = text;
    state.scope = scope;
    if (isParsed) state.at = end;
    return isParsed;
  }

  #group(group: Sequence | Choice, initiated: boolean): boolean {
    this.#setVariables(group);
    let isEntered = false;
    const isParsed = this.#framed(group, initiated, () => {
      isEntered = true;
      return group.kind === 'choice' ? this.#choice(group) : this.#sequence(group);
    });
    if (!isParsed && isEntered) this.#discriminateAfterFailure(group);
    return isParsed;
  }

  /** A discriminator is evaluated even though the content failed, and can make that failure final (9.5). */
  #discriminateAfterFailure({ assertions }: Framing): void {
    const { state } = this;
    for (const { kind, test } of assertions) {
      if (kind !== 'discriminator' || typeof test !== 'function') continue;
      try {
        if (this.#isTrue(test, state.at)) state.isResolved = true;
      } catch (error) {
        // It may well look at the very content that failed.
        if (!(error instanceof XPathError)) throw error;
      }
    }
  }

  #sequence(sequence: Sequence): boolean {
    const { state } = this;
    return new SequenceParser(sequence, sequence.separator?.(state), state, this.term).parse();
  }

  /** Section 15.1: the branch that the key names, or else the first that parses. */
  #choice({ terms, dispatch, initiated }: Choice): boolean {
    const { state } = this;
    const chosen = dispatch?.branches.get(textIn(dispatch.key(state)));
    if (dispatch && !chosen) return state.fail('wrong-value', 'No branch of the choice has this key.');
    for (const term of chosen ? [chosen] : terms) {
      const isArray = term.kind === 'element' && term.occurs.max > 1;
      const outcome = state.guess(() =>
        isArray ? this.#sequence({ ...ALONE, terms: [term], initiated }) : this.term(term, 1, initiated),
      );
      if (outcome !== 'absent') return outcome === 'parsed';
    }
    return false;
  }
}
