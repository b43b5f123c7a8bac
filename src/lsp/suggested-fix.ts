import { LineIndex } from '../parse/lines.js';
import type { Finding, Fix } from '../public/types.js';
import { nearest } from '../util/suggest.js';
import { quote } from '../util/words.js';

const WORD = /[\p{L}\p{N}_$][\p{L}\p{N}_.$-]*/gu;

interface Span {
  readonly start: number;
  readonly end: number;
}

/** The only word in the text that is a near miss of `meant`. */
function nearMissIn(text: string, meant: string): Span | undefined {
  const near = [...text.matchAll(WORD)].filter(([word]) => word !== meant && nearest(word, [meant]) !== undefined);
  return near.length === 1 ? { start: near[0]!.index, end: near[0]!.index + near[0]![0].length } : undefined;
}

/** The edit that a message's "Did you mean" stands for, when it is clear what that replaces. */
export function suggestedFix({ code, message, range, path: steps, related }: Finding, text: string): Fix | undefined {
  const [meant, ...others] = [...message.matchAll(/Did you mean `([^`…]+)`\?/g)].map((match) => match[1]!);
  // With a related place, the slip is in another file.
  if (meant === undefined || others.length > 0 || related) return undefined;
  const lines = new LineIndex(text);
  const [start, end] = [lines.offsetAt(range.start), lines.offsetAt(range.end)];
  const written = text.slice(start, end);
  const quotes = Number(/^["']/.test(written));
  const replace = (span: Span | undefined, from: number, by = meant): Fix | undefined =>
    span && {
      description: `Write ${quote(meant)}`,
      safe: false,
      edits: [{ range: lines.rangeAt(from + span.start, from + span.end), text: by }],
    };
  if (code === 'altschema-type-registered') return replace({ start: quotes, end: written.length - quotes }, start);
  if (code === 'altschema-unknown-field') {
    const key = steps.at(-1)!;
    const at = text.lastIndexOf(key, start - key.length);
    return replace(at < 0 ? undefined : { start: 0, end: key.length }, at);
  }
  if (
    /^altschema-fragment-/.test(code) &&
    written.includes('#') &&
    (meant.startsWith('#') || !written.startsWith('#', quotes))
  ) {
    return replace(
      { start: written.indexOf('#') + 1, end: written.length - quotes },
      start,
      meant.replace(/^#/, '').replace(/[%\s"']/g, (found) => `%${found.charCodeAt(0).toString(16).padStart(2, '0')}`),
    );
  }
  return replace(nearMissIn(written, meant), start);
}
