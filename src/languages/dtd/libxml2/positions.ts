import { eachElement, qualifiedNameOf, roughLineOf } from './nodes.js';

export interface Position {
  readonly line: number;
  readonly column: number;
}

interface StartTag extends Position {
  readonly offset: number;
}

// In well-formed text, any `<` outside these constructs opens a tag.
const MARKUP = /<(?:!--[^]*?-->|!\[CDATA\[[^]*?\]\]>|\?[^]*?\?>|![A-Z](?:"[^"]*"|'[^']*'|[^"'>[]+)*|(?!\/))/g;

/** Where each start tag of well-formed text opens. */
export function* startTags(text: string): Generator<StartTag, undefined> {
  let line = 1;
  let lineStart = 0;
  let lineEnd = text.indexOf('\n');
  for (const { 0: markup, index: offset } of text.matchAll(MARKUP)) {
    if (markup !== '<') continue;
    for (; lineEnd >= 0 && lineEnd < offset; lineEnd = text.indexOf('\n', lineStart)) {
      line++;
      lineStart = lineEnd + 1;
    }
    yield { offset, line, column: offset - lineStart + 1 };
  }
}

/**
 * Visits each element with the place where its start tag opens. libxml2 only knows where the tag ends, and stops
 * counting at 65535. An element that comes out of an entity gets the place of the tag before it.
 */
function eachPosition(document: number, text: string, visit: (element: number, position: Position) => void): void {
  const tags = startTags(text);
  let last: Position = { line: 1, column: 1 };
  let next = tags.next().value;
  const isWrittenAt = (element: number, { offset, line }: StartTag): boolean => {
    const name = qualifiedNameOf(element);
    const named = text.startsWith(name, offset + 1) && /[\s/>]/.test(text.charAt(offset + 1 + name.length));
    return named && roughLineOf(element) >= Math.min(line, 0xffff);
  };
  eachElement(document, (element) => {
    if (next && isWrittenAt(element, next)) {
      last = { line: next.line, column: next.column };
      next = tags.next().value;
    }
    visit(element, last);
  });
}

/** The positions of some of a document's elements. */
export function positionsOf(document: number, text: string, elements: readonly number[]): Map<number, Position> {
  const wanted = new Set(elements);
  const positions = new Map<number, Position>();
  if (wanted.size === 0) return positions;
  eachPosition(document, text, (element, position) => {
    if (wanted.has(element)) positions.set(element, position);
  });
  return positions;
}
