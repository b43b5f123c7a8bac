import { corrections, type Correction } from '../findings/finding.js';
import { LineIndex } from '../parse/lines.js';
import type { Finding, Fix } from '../public/types.js';
import { percentEncoded } from '../util/plain-text.js';
import { nearest } from '../util/suggest.js';
import { quote } from '../util/words.js';

const WORD = /[\p{L}\p{N}_$][\p{L}\p{N}_.$-]*/gu;

interface Span {
  readonly start: number;
  readonly end: number;
}

/** The only word in the span that the suggestion can be meant for. */
function wordIn(text: string, { start, end }: Span, { subject, suggestion }: Correction): Span | undefined {
  const words = [...text.slice(start, end).matchAll(WORD)];
  const written = words.filter(([word]) => word === subject);
  const near = words.filter(([word]) => word !== suggestion && nearest(word, [suggestion]) !== undefined);
  const [only, ...others] = written.length > 0 ? written : near;
  if (!only || others.length > 0) return undefined;
  return { start: start + only.index, end: start + only.index + only[0].length };
}

/** `value` is the span of the finding. */
function spanToReplace(text: string, value: Span, key: string, correction: Correction): Span | undefined {
  const quotes = Number(/["']/.test(text.charAt(value.start)));
  const unquoted = { start: value.start + quotes, end: value.end - quotes };
  if (correction.part === 'value') return unquoted;
  if (correction.part === 'word') return wordIn(text, value, correction);
  if (correction.part === 'key') {
    const start = text.lastIndexOf(key, value.start - key.length);
    return start < 0 ? undefined : { start, end: start + key.length };
  }
  const hash = text.slice(unquoted.start, unquoted.end).indexOf('#');
  return hash < 0 ? undefined : { start: unquoted.start + hash + 1, end: unquoted.end };
}

function replacementOf({ part, suggestion }: Correction): string {
  return part === 'fragment' ? suggestion.replace(/^#/, '').replace(/[%\s"']/g, percentEncoded) : suggestion;
}

/** The edit that a finding's suggestion stands for, when it is clear what that replaces. */
export function correctionFix(finding: Finding, text: string): Fix | undefined {
  const correction = corrections.get(finding);
  if (!correction) return undefined;
  const lines = new LineIndex(text);
  const value = { start: lines.offsetAt(finding.range.start), end: lines.offsetAt(finding.range.end) };
  const span = spanToReplace(text, value, finding.path.at(-1) ?? '', correction);
  if (!span) return undefined;
  const edit = { range: lines.rangeAt(span.start, span.end), text: replacementOf(correction) };
  return { description: `Write ${quote(correction.suggestion)}`, safe: false, edits: [edit] };
}
