import { quote, sentence } from '../../util/words.js';
import type { AssertionOutcome } from '../../engines/issues/assertions.js';
import { collapse } from '../../engines/values/lexical.js';
import { placeOf } from './schema/files.js';
import type { Assertion } from './schema/model.js';

const LONGEST_MESSAGE = 2000;

const shorten = (text: string, limit: number): string => (text.length > limit ? `${text.slice(0, limit)}…` : text);

/** Rule sets often start the text with the id themselves: "[BR-1]-An invoice", "BR-1: An invoice". */
function withoutId(text: string, id: string): string {
  if (text.startsWith(`[${id}]`)) return text.slice(id.length + 2).replace(/^ ?([-–:](?!\d))? ?/, '');
  if (!text.startsWith(id)) return text;
  // An id without a digit may be just the first word of the sentence.
  const separators = /\d/.test(id) ? /^( ?: ?| [-–] | |$)/ : /^(: | [-–] )/;
  const rest = text.slice(id.length);
  return separators.test(rest) ? rest.replace(separators, '') : text;
}

export const labelled = (id: string | undefined, text: string): string => (id === undefined ? text : `[${id}] ${text}`);

export function failureMessage({ id, isReport, test, text, diagnostics }: AssertionOutcome): string {
  const own = id === undefined ? text : withoutId(text, id);
  const quoted = quote(collapse(test));
  const fallback = isReport ? `The report ${quoted} applies.` : `The assertion ${quoted} fails.`;
  const texts = [own || fallback, ...diagnostics.map((each) => each.text).filter(Boolean)];
  const joined = texts.map((each, index) => (index < texts.length - 1 ? sentence(each) : each)).join(' ');
  return labelled(id, shorten(joined, LONGEST_MESSAGE));
}

/** "The assertion on line 3 of rules.sch" */
export function nameOf({ isReport, test }: Assertion): string {
  return `The ${isReport ? 'report' : 'assertion'} on ${placeOf(test.at)}`;
}

/** `named` has the namespaces of the elements that the rules are about. */
export function otherVocabularyMessage(root: string, named: ReadonlySet<string>): string {
  const describe = (namespace: string): string => (namespace === '' ? 'no namespace' : quote(namespace));
  const [first = ''] = named;
  const others = named.size > 1 ? ' and others' : '';
  return `The rules are for another vocabulary: they name elements in ${describe(first)}${others}, but the root element is in ${describe(root)}.`;
}
