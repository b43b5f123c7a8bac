import { quote } from '../../util/words.js';
import { XPathError } from '../../engines/xpath/errors.js';
import { textIn } from './expressions.js';
import { Scope } from './literals.js';
import type { Assertion, Choice, DelimiterPolicy, Element, Framing, Sequence, Term } from './model.js';
import { SequenceParser, type ParseTerm } from './sequences.js';
import type { State } from './state.js';
import { assign, CannotCheck, endOf, parseValue, takeText } from './values.js';

/** DFDL's parse: it takes the first reading that works, and goes back only to a choice or an optional occurrence. */
export class Parser {
  readonly #noScope = new Scope();

  constructor(
    private readonly state: State,
    /** The elements that expressions look at, and so must be kept. */
    private readonly kept: ReadonlySet<string>,
  ) {}

  readonly term: ParseTerm = (term, index, initiated) => {
    if (term.kind === 'unknown') throw new CannotCheck(`${term.feature} is not supported.`);
    const { state } = this;
    const { at, item: parent } = state;
    try {
      if (term.kind === 'element') {
        state.item = { name: term.name, parent, children: [], index };
        if (this.kept.has(term.name)) parent.children.push(state.item);
      }
      if (!term.assertions.every((each) => typeof each.test === 'function' || this.#holds(each, at))) return false;
      if (term.kind !== 'element') this.#setVariables(term);
      if (
        !(term.kind === 'element'
          ? this.#element(term, initiated)
          : this.#framed(term, initiated, () => this.#group(term)))
      )
        return false;
      if (term.kind === 'element') this.#setVariables(term);
      return term.assertions.every((each) => typeof each.test !== 'function' || this.#holds(each, at));
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      // DFDL's processors convert between types where XPath does not.
      if (error.code.startsWith('XP')) throw new CannotCheck(`An expression cannot be evaluated: ${error.message}.`);
      return state.fail(`An expression fails: ${error.message}.`, at);
    } finally {
      state.item = parent;
    }
  };

  #setVariables({ assignments }: Framing): void {
    const { state } = this;
    for (const { name, value } of assignments) state.variables = new Map(state.variables).set(name, value(state));
  }

  #holds({ kind, test, message }: Assertion, at: number): boolean {
    const { state } = this;
    if (typeof test !== 'function') test.lastIndex = at;
    const holds = typeof test === 'function' ? textIn(test(state)) === 'true' : Boolean(test.exec(state.text)?.[0]);
    if (holds && kind === 'discriminator') state.isResolved = true;
    if (!holds && kind === 'recoverable') state.invalid(message, at);
    return holds || kind === 'recoverable' || state.fail(message, at);
  }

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
    if (!isParsed || !terminator || state.take(terminator)) return isParsed;
    return (
      (term.mayEndUnterminated && state.at === state.text.length) ||
      state.expect(`the terminator ${quote(terminator.written)}`)
    );
  }

  #element(element: Element, initiated: boolean): boolean {
    const { state } = this;
    const { content, nil, emptyPolicy } = element;
    const simple = content.kind === 'simple' ? content : undefined;
    const source = simple?.source;
    if (typeof source === 'function') return assign(textIn(source(state)), simple!, state, state.at);
    const mark = state.mark();
    const parse = (): boolean =>
      source ? parseValue(element, simple, source, state) : this.#complex(element, content as Term);
    if (this.#framed(element, initiated, parse)) return true;
    if (state.isResolved && initiated) return false;
    // A nil or an empty value may have fewer delimiters than others.
    const instead = (policy: DelimiterPolicy, read: () => boolean): boolean => {
      state.restore(mark);
      return this.#framed(element, false, read, policy);
    };
    const isNil = (): boolean => {
      const text = source ? takeText(element, source, state) : state.atDelimiter && '';
      return text !== false && nil!.matches(text);
    };
    if (nil && instead(nil.policy, isNil)) return true;
    const mayBeEmpty =
      source &&
      emptyPolicy !== 'both' &&
      element.length.kind === 'delimited' &&
      (element.initiator ?? element.terminator);
    return Boolean(mayBeEmpty) && instead(emptyPolicy, () => state.atDelimiter && parse());
  }

  #complex({ length }: Element, group: Term): boolean {
    const { state } = this;
    if (length.kind !== 'explicit' && length.kind !== 'pattern') return this.term(group, 1, false);
    const end = endOf(length, state);
    if (end === false) return false;
    const { text, scope } = state;
    [state.text, state.scope] = [text.slice(0, end), this.#noScope];
    const isParsed = this.term(group, 1, false);
    [state.text, state.scope] = [text, scope];
    if (isParsed) state.at = end;
    return isParsed;
  }

  #group(group: Sequence | Choice): boolean {
    const { state } = this;
    if (group.kind === 'choice') return this.#choice(group);
    const separator = group.separator?.(state);
    state.scope = state.scope.with(separator);
    return new SequenceParser(group, separator, state, this.term).parse();
  }

  #choice({ terms, dispatch, initiated }: Choice): boolean {
    const { state } = this;
    const chosen = dispatch?.branches.get(textIn(dispatch.key(state)));
    if (dispatch && !chosen) return state.fail('No branch of the choice has this key.');
    for (const term of chosen ? [chosen] : terms) {
      const isArray = term.kind === 'element' && term.occurs.max > 1;
      const outcome = state.guess(() =>
        isArray
          ? new SequenceParser({ ...ALONE, terms: [term], initiated }, undefined, state, this.term).parse()
          : this.term(term, 1, initiated),
      );
      if (outcome !== 'absent') return outcome === 'parsed';
    }
    return false;
  }
}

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
