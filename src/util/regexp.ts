import { attempt } from './errors.js';

/** Undefined when the source is no regular expression under these flags. */
export function tryRegExp(source: string, flags: string): RegExp | undefined {
  return attempt(() => new RegExp(source, flags));
}

/** Unicode mode refuses needless escapes such as `\_` and `\-`, which many schemas have. */
export function withHexEscapes(source: string): string {
  return source.replace(/\\(.)/gs, (escape, character: string) =>
    /[ !"#%&',\-:;<=>@_`~]/.test(character) ? `\\x${character.charCodeAt(0).toString(16)}` : escape,
  );
}

/** The source of a regular expression that matches just this text. */
export function escapeRegExp(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}
