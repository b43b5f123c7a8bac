import { quote } from '../../util/words.js';
import { listOf } from '../../engines/issues/phrases.js';
import type { Rule, Span } from '../../engines/text/grammar/expression.js';
import { matcherFor, type Match, type Mismatch } from '../../engines/text/grammar/match.js';
import { placeAt, tooLarge, valueIn } from '../../engines/text/grammar/payload.js';
import type { TextForm } from '../../engines/contract/language.js';
import type { Issue } from '../../engines/issues/issue.js';

const NAMES = new Map([
  [9, 'a tab'],
  [10, 'a line feed'],
  [13, 'a carriage return'],
  [32, 'a space'],
  [96, 'a backtick'],
]);

function describe([first, last]: Span): string {
  const name = first === last ? NAMES.get(first) : undefined;
  if (name) return name;
  const codes = first === last ? [first] : [first, last];
  if (codes.every((code) => code > 32 && code < 127 && code !== 96)) {
    return quote(codes.map((code) => String.fromCharCode(code)).join('-'));
  }
  return `%x${codes.map((code) => code.toString(16).toUpperCase().padStart(2, '0')).join('-')}`;
}

/** Without those that another holds. */
function distinct(spans: Span[]): Span[] {
  const kept: Span[] = [];
  for (const span of spans.sort((a, b) => a[0] - b[0] || b[1] - a[1])) {
    if (span[1] > (kept.at(-1)?.[1] ?? -1)) kept.push(span);
  }
  return kept;
}

function explain(name: string, text: string, { offset, expected, couldEnd }: Mismatch): Issue {
  const choices = distinct(expected.flatMap(({ spans }) => spans)).map(describe);
  const wanted = listOf(couldEnd ? ['the end of the text', ...choices] : choices);
  const [owner = name, other] = new Set(expected.map((each) => each.owner));
  const isInOneRule = owner !== name && other === undefined && !couldEnd;
  const within = isInOneRule ? ` for ${quote(owner)}` : '';
  const ending = offset < text.length ? '' : ', but the text ends';
  const detail = wanted ? ` Expected ${wanted}${within}${ending}.` : '';
  return {
    kind: 'error',
    code: 'wrong-value',
    subject: name,
    expected: wanted || undefined,
    message: `The text does not match the rule ${quote(name)}.${detail}`,
    ...placeAt(text, offset),
  };
}

function issueOf(result: Exclude<Match, { verdict: 'match' }>, name: string, text: string): Issue {
  if (result.verdict === 'mismatch') return explain(name, text, result);
  if (result.verdict === 'too large') return tooLarge(result.limit);
  const subject = result.owner ?? name;
  const message = `The verdict depends on ${quote(subject)}, which the grammar does not spell out.`;
  return { kind: 'not-checked', code: 'unsupported', subject, message };
}

/** `takesOctets` says that the grammar names no code above 255, so that it may be one of UTF-8's bytes. */
export function validatorFor(
  rule: Rule,
  name: string,
  takesOctets: boolean,
): (text: string, form?: TextForm) => Issue[] {
  const match = matcherFor(rule);
  return (whole, form) => {
    const texts = new Set([valueIn(whole, form), whole]);
    const octets = takesOctets ? [...texts].map((text) => Buffer.from(text).toString('latin1')) : [];
    let best: { result: Exclude<Match, { verdict: 'match' }>; text: string } | undefined;
    for (const text of new Set([...texts, ...octets])) {
      const result = match(text);
      if (result.verdict === 'match') return [];
      if (!best || result.verdict !== 'mismatch') best = { result, text };
    }
    return best ? [issueOf(best.result, name, best.text)] : [];
  };
}
