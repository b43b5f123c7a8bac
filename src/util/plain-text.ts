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
    .replace(/##(vso)?\[/g, '##$1 [');
}

/** Stars out the credentials and query values of any URL, character for character. */
export function maskSecrets(text: string): string {
  return text.replace(/(?<=\/\/)[^\s/"']+(?=@)|(?<=[?&][\w.%-]{1,64}=)[^\s&#"']+/g, (secret) =>
    '*'.repeat(secret.length),
  );
}

export function withoutLastBreak(text: string): string {
  return text.replace(/\r?\n$/, '');
}

export function percentEncoded(text: string): string {
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
}
