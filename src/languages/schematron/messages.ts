import { quote, sentence } from '../../util/words.js';
import { NotEvaluated, XPathError } from '../../engines/xpath/errors.js';
import { collapse } from '../../engines/values/lexical.js';
import { placeOf } from './schema/files.js';
import type { Assertion, Message, Wording } from './schema/model.js';

const LONGEST_MESSAGE = 2000;

const shorten = (text: string, limit: number): string => (text.length > limit ? `${text.slice(0, limit)}…` : text);

/** Rule sets often start the text with the id themselves: "[BR-1]-An invoice", "BR-1: An invoice". */
function withoutId(text: string, id: string): string {
  if (text.startsWith(`[${id}]`)) return text.slice(id.length + 2).replace(/^ ?([-–:](?!\d))? ?/, '');
  // An id without a digit may be just the first word of the sentence.
  const separator = (/\d/.test(id) ? /^( ?: ?| [-–] | |$)/ : /^(: | [-–] )/).exec(text.slice(id.length));
  return text.startsWith(id) && separator ? text.slice(id.length + separator[0].length) : text;
}

const labelled = (id: string | undefined, text: string): string => (id === undefined ? text : `[${id}] ${text}`);

export function failureMessage(
  isReport: boolean,
  { id, source, message, diagnostics }: Wording,
  write: (message: Message) => string,
): string {
  const text = collapse(write(message)).trim();
  const own = id === undefined ? text : withoutId(text, id);
  const fallback = `The ${isReport ? 'report' : 'assertion'} ${quote(collapse(source))} ${isReport ? 'applies' : 'fails'}.`;
  const texts = [own || fallback, ...diagnostics.map(write).map(collapse).filter(Boolean)];
  const joined = texts.map((text, index) => (index < texts.length - 1 ? sentence(text) : text)).join(' ');
  return labelled(id, shorten(joined, LONGEST_MESSAGE));
}

/** Why an evaluation failed, as a clause. */
export function reasonOf(error: unknown): string {
  if (error instanceof NotEvaluated) return error.message;
  if (error instanceof RangeError) return 'it recurses too deeply or builds too large a value';
  if (!(error instanceof XPathError)) throw error;
  // The code that a rule gives to `error` could be made of data.
  return `its XPath fails${/^[A-Z]{4}\d{4}$/.test(error.code) ? ` with ${error.code}` : ''} (${error.message})`;
}

export function notCheckedMessage({ isReport, test, wording }: Assertion, reason: string): string {
  return labelled(
    wording.id,
    `The ${isReport ? 'report' : 'assertion'} on ${placeOf(test.at)} was not checked: ${reason}.`,
  );
}
