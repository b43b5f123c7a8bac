import { messageOf, quote, sentence } from '../../util/words.js';
import { placeOf } from './schema/files.js';
import type { Assertion } from './schema/model.js';
import { NotEvaluated } from './xpath/errors.js';

const LONGEST_MESSAGE = 2000;
const LONGEST_REASON = 200;

const collapse = (text: string): string => text.replace(/[ \t\r\n]+/g, ' ').trim();
const shorten = (text: string, limit: number): string => (text.length > limit ? `${text.slice(0, limit)}…` : text);

/** Rule sets often start the text with the id themselves: "[BR-1]-An invoice", "BR-1: An invoice". */
function withoutId(text: string, id: string): string {
  if (text.startsWith(`[${id}]`)) return text.slice(id.length + 2).replace(/^ ?([-–:](?!\d))? ?/, '');
  // An id without a digit may be just the first word of the sentence.
  const separator = (/\d/.test(id) ? /^( ?: ?| [-–] | |$)/ : /^(: | [-–] )/).exec(text.slice(id.length));
  return text.startsWith(id) && separator ? text.slice(id.length + separator[0].length) : text;
}

const labelled = (id: string | undefined, text: string): string => (id === undefined ? text : `[${id}] ${text}`);

export function failureMessage({ id, isReport, source }: Assertion, message: string, diagnostics: string[]): string {
  const own = id === undefined ? collapse(message) : withoutId(collapse(message), id);
  const fallback = `The ${isReport ? 'report' : 'assertion'} ${quote(collapse(source))} ${isReport ? 'applies' : 'fails'}.`;
  const texts = [own || fallback, ...diagnostics.map(collapse).filter(Boolean)];
  const joined = texts.map((text, index) => (index < texts.length - 1 ? sentence(text) : text)).join(' ');
  return labelled(id, shorten(joined, LONGEST_MESSAGE));
}

/** Why an evaluation failed, as a clause. fontoxpath quotes values, which is left out unless `mayQuote`. */
export function reasonOf(error: unknown, mayQuote: boolean): string {
  if (error instanceof NotEvaluated) return error.message;
  if (error instanceof RangeError) return 'it recurses too deeply or builds too large a value';
  const message = messageOf(error);
  const missing = /^XPST0017: Function (?:Q\{[^}]*\})?(\S+) with arity of (\d+)/.exec(message);
  if (missing) return `the function ${quote(`${missing[1]}#${missing[2]}`)} is not supported`;
  const [, code, text = message] = /^([A-Z]{4}\d{4})[:,]? *(.*)/s.exec(message) ?? [];
  const detail = shorten(collapse(text).replace(/\.$/, ''), LONGEST_REASON);
  return `its XPath fails${code ? ` with ${code}` : ''}${mayQuote && detail ? ` (${detail})` : ''}`;
}

export function notCheckedMessage({ id, isReport, test }: Assertion, reason: string): string {
  return labelled(id, `The ${isReport ? 'report' : 'assertion'} on ${placeOf(test.at)} was not checked: ${reason}.`);
}
