// How much of a text that comes in pieces can be read without running into the end of a piece.
const QUOTED = `(?:"[^"]*"|'[^']*')`;
/** Up to the first bracket outside quotes. */
const REST_OF_MARKUP = `[^"'<>]*(?:${QUOTED}[^"'<>]*)*[<>]`;
/** The start of a comment, a CDATA section or an instruction will do. The scanner seeks its end. */
const WHOLE_MARKUP = new RegExp(`<[!?][^>]*>|<(?![!?])${REST_OF_MARKUP}`, 'y');
const WHOLE_REFERENCE = /&[^;\s]*[;\s]/y;

/**
 * Matches once the next thing outside the root element is at hand: a markup declaration, whose
 * literals may hold any bracket, or else enough to tell what it is.
 */
export const NEXT_OUTSIDE_ROOT = new RegExp(
  `\\s*(?:<![A-Z]${REST_OF_MARKUP}|(?!<![A-Z])[<%\\]][^<>]*[<>]|[^<%\\]\\s])`,
  'y',
);

function startsWith(pattern: RegExp, text: string): boolean {
  pattern.lastIndex = 0;
  return pattern.test(text);
}

/**
 * For content that begins with a token and goes on in further pieces: each token that starts before
 * this index ends in `text`, except that character data is to be cut there.
 */
export function readableLength(text: string): number {
  // No tag holds a `<`, and no reference a `&`.
  const lastMarkup = text.lastIndexOf('<');
  if (lastMarkup > 0) return lastMarkup;
  if (lastMarkup === 0) return Number(startsWith(WHOLE_MARKUP, text));
  const lastReference = text.lastIndexOf('&');
  if (lastReference > 0) return lastReference;
  if (lastReference === 0) return Number(startsWith(WHOLE_REFERENCE, text));
  // The last two characters may begin a `]]>`.
  return Math.max(text.length - 2, 0);
}
