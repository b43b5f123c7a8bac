import { count } from '../../util/words.js';
import { readValue } from '../../engines/values/xsd/simple-type.js';
import { Unchecked } from '../../engines/table/values.js';
import { parseAtomic } from '../../engines/values/lexical.js';
import type { Element, Length, Representation, Simple, Typed } from './model.js';
import { CannotCheck, type State } from './state.js';

function endAfter({ amount, units }: Extract<Length, { kind: 'explicit' }>, state: State): number | false {
  const wanted = amount(state);
  if (!Number.isInteger(wanted) || wanted < 0)
    return state.fail('wrong-value', 'The length is not a non-negative integer.');
  let at = state.at;
  let size = 0;
  while (size < wanted && at < state.text.length) {
    const code = state.text.codePointAt(at)!;
    if (code > 0x7f && units === 'ascii')
      throw new CannotCheck('The length of text that is not ASCII depends on how it was encoded.');
    size += units === 'utf-8' && code > 0x7f ? Buffer.byteLength(String.fromCodePoint(code)) : 1;
    at += code > 0xffff ? 2 : 1;
  }
  return size === wanted ? at : state.expect(count(wanted, units === 'utf-8' ? 'byte' : 'character'));
}

/** Where the content that starts here ends, for a length that needs no parsing of it. */
export function endOf(length: Length, state: State): number | false {
  const { text, at } = state;
  if (length.kind === 'explicit') return endAfter(length, state);
  if (length.kind !== 'pattern') return length.kind === 'endOfParent' ? text.length : state.scope.next(text, at);
  length.pattern.lastIndex = at;
  return length.pattern.test(text) ? length.pattern.lastIndex : at;
}

/** Gives the current element its value, which is written as XML Schema does, and checks its facets. */
export function assign(written: string, { type, primitive }: Typed, state: State, at: number): true {
  const value = readValue(type, written, new Map());
  state.item.isValid = typeof value !== 'string';
  state.item.value = typeof value === 'string' ? parseAtomic(written, primitive) : value.atoms[0];
  if (typeof value === 'string') state.invalid('wrong-value', `The value ${value}.`, at);
  return true;
}

export function takeText({ length }: Element, { trim, unescape }: Representation, state: State): string | false {
  const { text, at } = state;
  if (length.kind === 'delimited' && unescape) {
    const found = unescape(text, at, state.scope);
    if (!found) return state.fail('malformed', 'The escape block is not closed.');
    state.at = found.end;
    return found.content;
  }
  const end = endOf(length, state);
  if (end === false) return false;
  state.at = end;
  return trim(text.slice(at, end));
}

export function parseValue(element: Element, simple: Simple, representation: Representation, state: State): boolean {
  const { at } = state;
  const text = takeText(element, representation, state);
  if (text === false) return false;
  if (element.nil?.matches(text)) return true;
  // Section 9.4: an empty representation takes the default.
  const isEmpty = state.at === at;
  if (isEmpty && simple.fallback !== undefined) return assign(simple.fallback, simple, state, at);
  if (isEmpty && simple.isAbsentWhenEmpty) return state.expect(representation.expected, at);
  const value = representation.read(text);
  if (value instanceof Unchecked) throw new CannotCheck(value.message);
  return value === undefined ? state.expect(representation.expected, at) : assign(value, simple, state, at);
}
