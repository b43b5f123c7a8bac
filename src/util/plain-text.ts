/** Control characters, and those that reorder or break the text around them. */
export const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** One line that neither a terminal nor a CI runner takes for a command. */
export function plainText(text: string): string {
  return text
    .replace(/[\r\n\t]+ */g, ' ')
    .replace(UNPRINTABLE, unicodeEscape)
    .replace(/##(vso|teamcity)?\[/g, '##$1 [');
}

/** Keeps every offset as it is. */
export function withoutLoneCr(text: string): string {
  return text.replace(/\r(?!\n)/g, '\n');
}

export function withoutLastBreak(text: string): string {
  return text.replace(/\r?\n$/, '');
}

export function percentEncoded(text: string): string {
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
}

export function occurrences(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}
