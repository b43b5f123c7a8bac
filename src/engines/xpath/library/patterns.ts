// Functions that use regular expressions (F&O 3.1, 5.6).
import { memo } from '../../../util/memo.js';
import { XmlName } from '../../xml/tree/names.js';
import { ATTRIBUTE } from '../../xml/tree/node.js';
import { fail } from '../errors.js';
import { xpathRegExp, type XPathRegExp } from '../../values/patterns/translate.js';
import { newElement, newLeaf, type Draft } from '../runtime/construct.js';
import type { Call } from '../runtime/statics.js';
import { FN } from '../syntax/names.js';
import { tokensOf } from '../../values/lexical.js';
import type { Library } from './signatures.js';

/** Patterns can come from the documents, so there must be an end to keeping them. */
const MOST_KEPT = 5000;

function compiled({ statics }: Call, pattern: string, flags = ''): XPathRegExp {
  const known = memo(statics.shared.regExps, flags, () => new Map<string, XPathRegExp>());
  if (known.size > MOST_KEPT) known.clear();
  return memo(known, pattern, () => xpathRegExp(pattern, flags, statics.looseEscapes));
}

function separator(call: Call, pattern: string, flags?: string): XPathRegExp {
  const found = compiled(call, pattern, flags);
  return ''.search(found.regExp) < 0 ? found : fail('FORX0003', 'a regular expression matches the empty string');
}

/** What lies around the matches, and the matches, in turn. */
function split(text: string, regExp: RegExp): (string | RegExpExecArray)[] {
  const pieces = [];
  let start = 0;
  regExp.lastIndex = 0;
  for (let match = regExp.exec(text); match; match = regExp.exec(text)) {
    pieces.push(text.slice(start, match.index), match);
    if (match[0] === '') fail('FORX0003', 'a regular expression matches the empty string');
    start = regExp.lastIndex;
  }
  return [...pieces, text.slice(start)];
}

/** The matches and the stretches between them, none of which is empty. */
export function analyze(call: Call, text: string, pattern: string, flags?: string): (string | RegExpExecArray)[] {
  return split(text, separator(call, pattern, flags).regExp).filter((piece) => piece !== '');
}

function fill(replacement: string, match: RegExpExecArray): string {
  return replacement.replace(/\\([\\$])|\$(\d+)/g, (_, escaped: string | undefined, digits: string) => {
    if (escaped !== undefined) return escaped;
    // Digits that would name a group past the last one are plain text.
    let length = digits.length;
    while (length > 1 && Number(digits.slice(0, length)) >= Math.max(match.length, 10)) length--;
    return (match[Number(digits.slice(0, length))] ?? '') + digits.slice(length);
  });
}

function replace(call: Call, text: string, pattern: string, replacement: string, flags = ''): string {
  const { regExp } = separator(call, pattern, flags);
  if (flags.includes('q') || !/[\\$]/.test(replacement)) return text.replace(regExp, () => replacement);
  if (/[\\$]/.test(replacement.replace(/\\[\\$]|\$\d/g, '')))
    fail('FORX0004', 'a replacement has a stray `$` or backslash');
  return split(text, regExp)
    .map((piece) => (typeof piece === 'string' ? piece : fill(replacement, piece)))
    .join('');
}

const draft = (local: string, content: Draft['content']): Draft => ({ element: new XmlName(FN, local), content });

function groupContent(match: RegExpExecArray, parents: readonly number[], group: number): Draft['content'] {
  const [start, end] = match.indices![group]!;
  const content: (string | Draft)[] = [];
  let at = start;
  const inner = parents.flatMap((parent, number) =>
    number > 0 && parent === group && match.indices![number] ? [number] : [],
  );
  for (const number of inner.sort((a, b) => match.indices![a]![0] - match.indices![b]![0])) {
    const [from, to] = match.indices![number]!;
    const label = newLeaf(ATTRIBUTE, String(number), new XmlName('', 'nr'));
    content.push(match.input.slice(at, from), draft('group', [label, ...groupContent(match, parents, number)]));
    at = to;
  }
  return [...content, match.input.slice(at, end)];
}

export const PATTERNS: Library = {
  '~matches(text, string, string=) boolean': (call: Call, text: string, pattern: string, flags?: string) =>
    compiled(call, pattern, flags).pattern.test(text),
  '~replace(text, string, string, string=) string': replace,
  'tokenize(text) string*': tokensOf,
  '~tokenize(text, string, string=) string*': (call: Call, text: string, pattern: string, flags?: string) => {
    const { regExp } = separator(call, pattern, flags);
    return text === '' ? [] : split(text, regExp).filter((piece) => typeof piece === 'string');
  },
  '!analyze-string(text, string, string=) element': (call: Call, text: string, pattern: string, flags?: string) => {
    const { regExp, parents } = separator(call, pattern, flags);
    const pieces = split(text, new RegExp(regExp, `${regExp.flags}d`)).filter((piece) => piece !== '');
    const content = pieces.map((piece) =>
      typeof piece === 'string' ? draft('non-match', [piece]) : draft('match', groupContent(piece, parents, 0)),
    );
    return newElement(draft('analyze-string-result', content));
  },
};
