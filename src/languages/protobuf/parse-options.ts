import { MAX_DEPTH } from '../../load/limits.js';
import type { Option, OptionName, Scalar, Value } from './model.js';
import type { Tokens } from './tokens.js';

export const NON_FINITE = /^-?(inf|infinity|nan)$/i;

function readScalar(tokens: Tokens): Scalar {
  const sign = tokens.take('-') ?? '';
  const { kind, text } = tokens.peek();
  if (kind === 'symbol' || kind === 'end') tokens.expected('a value');
  if (sign && (kind === 'string' || (kind === 'word' && !NON_FINITE.test(text)))) tokens.expected('a number');
  return { kind, text: sign + tokens.read(kind, 'a value') };
}

function readList(tokens: Tokens, readItem: () => Value): Value {
  const items: Value[] = [];
  if (!tokens.at(']')) {
    do items.push(readItem());
    while (tokens.take(','));
  }
  tokens.expect(']');
  return { kind: 'list', items };
}

function readEntryName(tokens: Tokens): OptionName {
  if (!tokens.take('[')) return { text: tokens.read('word', 'a field name'), isExtension: false };
  if (tokens.at('.')) tokens.expected('an extension name without a leading dot');
  let text = tokens.dottedName('an extension name');
  while (tokens.take('/')) text += `/${tokens.dottedName('a type name')}`;
  tokens.expect(']');
  return { text, isExtension: true };
}

/** A message in the text format. */
function readLiteral(tokens: Tokens, depth: number): Value {
  if (depth > MAX_DEPTH) tokens.fail(`The option is nested deeper than the limit of ${MAX_DEPTH} levels.`);
  const opener = tokens.take('{', '<') ?? tokens.expected('`:` or `{`');
  const entries: Option[] = [];
  while (!tokens.take(opener === '{' ? '}' : '>')) {
    const { line } = tokens.peek();
    const name = [readEntryName(tokens)];
    const mayBeScalar = tokens.take(':');
    const readItem = (): Value =>
      mayBeScalar && !tokens.at('{') && !tokens.at('<') ? readScalar(tokens) : readLiteral(tokens, depth + 1);
    entries.push({
      name,
      value: tokens.take('[') ? readList(tokens, readItem) : readItem(),
      line,
      lacksColon: !mayBeScalar,
    });
    tokens.take(',', ';');
  }
  return { kind: 'message', entries };
}

function readOption(tokens: Tokens): Option {
  const { line } = tokens.peek();
  const name: OptionName[] = [];
  do {
    const isExtension = tokens.take('(') !== undefined;
    const text = isExtension ? tokens.dottedName('an option name') : tokens.read('word', 'an option name');
    if (isExtension) tokens.expect(')');
    name.push({ text, isExtension });
    if (name.length > MAX_DEPTH) tokens.fail(`The option name has over ${MAX_DEPTH} parts.`);
  } while (tokens.take('.'));
  tokens.expect('=');
  return { name, value: tokens.at('{') ? readLiteral(tokens, 1) : readScalar(tokens), line };
}

/** Reads `option name = value;` into `options`, if that stands ahead. */
export function takeOptionStatement(tokens: Tokens, options: Option[]): boolean {
  if (!tokens.take('option')) return false;
  options.push(readOption(tokens));
  tokens.expect(';');
  return true;
}

/** Reads `[name = value, ...]`, if that stands ahead. */
export function readBracketedOptions(tokens: Tokens): Option[] {
  const options: Option[] = [];
  if (!tokens.take('[')) return options;
  do options.push(readOption(tokens));
  while (tokens.take(','));
  tokens.expect(']');
  return options;
}
