import { isEdition, type Enum, type Message, type Range } from './model.js';
import { readBracketedOptions } from './parse-options.js';
import type { Tokens } from './tokens.js';

function readRangeEnd(tokens: Tokens): number {
  return tokens.take('max') ? Infinity : tokens.integer('a number or `max`');
}

function readRanges(tokens: Tokens): Range[] {
  const ranges: Range[] = [];
  do {
    const from = tokens.integer('a number');
    const to = tokens.take('to') ? readRangeEnd(tokens) : from;
    ranges.push({ from, to, line: tokens.lastLine });
  } while (tokens.take(','));
  return ranges;
}

export function readExtensionRanges(tokens: Tokens, message: Message): void {
  const ranges = readRanges(tokens);
  for (const range of ranges) message.extensionRanges.push(range);
  message.extensionBlocks.push({ ranges, options: readBracketedOptions(tokens) });
  tokens.expect(';');
}

export function readReserved(tokens: Tokens, { file, reservedRanges, reservedNames }: Message | Enum): void {
  if (tokens.peek().kind === 'word' || tokens.peek().kind === 'string') {
    const readName = (): string =>
      isEdition(file)
        ? tokens.read('word', 'a name without quotes, as editions write it')
        : tokens.read('string', 'a name in quotes');
    do reservedNames.push({ name: readName(), line: tokens.lastLine });
    while (tokens.take(','));
  } else {
    for (const range of readRanges(tokens)) reservedRanges.push(range);
  }
  tokens.expect(';');
}
