import { decodeText } from '../../load/encoding.js';
import type { Resource } from '../../load/resource.js';
import { quote } from '../../util/words.js';
import { listOf } from '../../engines/issues/phrases.js';
import { matcherFor, type Mismatch } from '../../engines/text/grammar/match.js';
import { placeAt, tooLarge, valueIn } from '../../engines/text/grammar/payload.js';
import type { CompiledSchema, Language, TextForm } from '../../engines/contract/language.js';
import { InvalidTarget, WrongLanguage } from '../../engines/issues/failures.js';
import type { Issue } from '../../engines/issues/issue.js';
import { sampleOf } from '../../engines/contract/sample.js';
import { grammarOf } from './expansions.js';
import { parseTemplate, type Part } from './parse.js';
import { checkRepeatedVariables } from './repeated.js';

function readParts(resource: Resource): { parts: Part[]; line: number } {
  const { url } = resource;
  const text = decodeText(resource);
  const template = text.trim();
  if (template === '') throw new InvalidTarget('The file is empty.', url);
  const start = text.indexOf(template);
  const isMeantAsTemplate = /\.uritemplate(\?|$)|#/i.test(url) || /^\S*[{}]/.test(template);
  const parts = parseTemplate(text, (problem, { line, column }) => {
    if (!isMeantAsTemplate) throw new WrongLanguage(sampleOf(text).label);
    throw new InvalidTarget(`${problem} (column ${column}).`, url, line);
  });
  return { parts, line: placeAt(text, start).line };
}

function explain(parts: readonly Part[], uri: string, { offset, expected, couldEnd }: Mismatch): Issue {
  const indexes = [...new Set(expected.map(({ owner }) => Number(owner)))].sort((a, b) => a - b);
  // Any one word is a template, and may be a file that is not a schema.
  const mayQuote = parts.some(({ variables }) => variables);
  const names = indexes.map((index) => (mayQuote ? quote(parts[index]!.text) : "the template's text"));
  const wanted = listOf(couldEnd ? [...names, 'the end of the URI'] : names);
  const ending = offset < uri.length ? '' : ', but it ends';
  const message = `The template cannot expand to this URI. Expected ${wanted}${ending}.`;
  return { kind: 'error', code: 'wrong-value', expected: wanted, message, ...placeAt(uri, offset) };
}

function compile(resource: Resource): CompiledSchema {
  const { parts, line } = readParts(resource);
  const match = matcherFor(grammarOf(parts));
  const validate = (payload: unknown, _: unknown, form?: TextForm): Issue[] => {
    const uri = valueIn(payload as string, form);
    const result = match(uri);
    if (result.verdict === 'mismatch') return [explain(parts, uri, result)];
    return result.verdict === 'too large' ? [tooLarge(result.limit)] : checkRepeatedVariables(parts, uri);
  };
  return { fragments: () => [], select: () => ({ declaration: () => ({ url: resource.url, line }), validate }) };
}

export const language: Language = {
  checkFragment: () => 'A URI Template has no fragment syntax. Remove the fragment.',
  compile,
};
