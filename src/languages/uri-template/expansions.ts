import {
  anyOf,
  characters,
  choice,
  literal,
  optional,
  repeat,
  separated,
  sequence,
  sequenceOf,
} from '../../engines/text/grammar/expression.js';
import type { Expression, Rule } from '../../engines/text/grammar/expression.js';
import type { Part, Variable } from './parse.js';

/** RFC 6570, appendix A. */
interface Style {
  readonly first: string;
  readonly separator: string;
  /** Set when values have names: what follows the name of an empty one. */
  readonly ifEmpty?: string;
  readonly keepsReserved?: boolean;
}

export const STYLES: Readonly<Record<string, Style>> = {
  '': { first: '', separator: ',' },
  '+': { first: '', separator: ',', keepsReserved: true },
  '#': { first: '#', separator: ',', keepsReserved: true },
  '.': { first: '.', separator: '.' },
  '/': { first: '/', separator: '/' },
  ';': { first: ';', separator: ';', ifEmpty: '' },
  '?': { first: '?', separator: '&', ifEmpty: '=' },
  '&': { first: '&', separator: '&', ifEmpty: '=' },
};

/** One variable with a known value, as it is written in the URI. Without a `value`, it is undefined. */
export interface Binding {
  readonly name: string;
  readonly value?: string;
}

const HEX = anyOf('0123456789ABCDEFabcdef');
// RFC 6570, section 1.5.
const UNRESERVED = choice(characters([48, 57], [65, 90], [97, 122]), anyOf('-._~'));
const RESERVED = anyOf(":/?#[]@!$&'()*+,;=");
/** One character, with all the bytes of its UTF-8. */
const ESCAPED = sequence(literal('%'), HEX, HEX, repeat(sequence(literal('%'), anyOf('89ABab'), HEX), 0, 3));
const ONE_CHARACTER = /%[\da-f]{2}(?:%[89ab][\da-f]){0,3}|[^]/gi;

/** Section 3.1: literals are percent-encoded. Escapes match in either letter case. */
function uriText(text: string): Expression {
  const encoded = text.replace(/[^\0-\x7f]+/g, encodeURI);
  const pieces = encoded.split(/(%[\da-f]{2})/i);
  return sequenceOf(pieces.map((piece) => literal(piece, piece.startsWith('%'))));
}

/** Section 3.2.1, with the modifiers of section 2.4. */
function anyValue({ name, explode, prefix }: Variable, { separator, ifEmpty, keepsReserved }: Style): Expression {
  const character = choice(keepsReserved ? choice(UNRESERVED, RESERVED) : UNRESERVED, ESCAPED);
  const text = repeat(character);
  const named = (key: Expression, filled: Expression): Expression =>
    sequence(key, choice(literal(ifEmpty ?? '='), sequence(literal('='), filled)));
  if (explode) {
    const pairs = separated(named(text, repeat(character, 1)), literal(separator));
    return ifEmpty === undefined ? choice(separated(text, literal(separator)), pairs) : pairs;
  }
  // A prefix applies only to a string, and any other value may be a list.
  const filled = prefix === undefined ? repeat(choice(character, anyOf(',')), 1) : repeat(character, 1, prefix);
  return ifEmpty === undefined ? optional(filled) : named(uriText(name), filled);
}

function knownValue({ name, prefix }: Variable, { ifEmpty }: Style, whole: string): Expression {
  const value = (whole.match(ONE_CHARACTER) ?? []).slice(0, prefix).join('');
  if (ifEmpty === undefined) return uriText(value);
  return uriText(value === '' ? name + ifEmpty : `${name}=${value}`);
}

function expansionsOf({ text, operator = '', variables }: Part, binding?: Binding): Expression {
  if (!variables) return uriText(text);
  const style = STYLES[operator]!;
  const separator = literal(style.separator);
  /** The ways to write at least one of the variables so far. */
  let some: Expression | undefined;
  let mayBeEmpty = true;
  for (const variable of variables) {
    const isBound = variable.name === binding?.name;
    if (isBound && binding.value === undefined) continue;
    const value = isBound ? knownValue(variable, style, binding.value!) : anyValue(variable, style);
    const ways: Expression[] = [];
    if (some) ways.push(sequence(some, isBound ? sequence(separator, value) : optional(separator, value)));
    if (mayBeEmpty) ways.push(value);
    some = choice(...ways);
    mayBeEmpty &&= !isBound;
  }
  if (!some) return sequence();
  return repeat(sequence(literal(style.first), some), mayBeEmpty ? 0 : 1, 1);
}

/** All that a template can expand to. Each part is a rule that is named by its index. */
export function grammarOf(parts: readonly Part[], binding?: Binding): Rule {
  const rules = parts.map((part, index): Expression => ({
    kind: 'rule',
    rule: { name: String(index), body: expansionsOf(part, binding) },
  }));
  return { body: { kind: 'sequence', parts: rules } };
}
