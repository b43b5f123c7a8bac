import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { backtrackingSteps } from '../../src/engines/values/patterns/cost.js';
import { Dfa } from '../../src/engines/values/patterns/dfa.js';
import { loosen } from '../../src/engines/values/patterns/loosen.js';
import { isRegular } from '../../src/engines/values/patterns/nfa.js';
import { Pattern } from '../../src/engines/values/patterns/pattern.js';
import { isAnchored, parsePattern } from '../../src/engines/values/patterns/syntax.js';
import { xpathRegExp, xsdPattern } from '../../src/engines/values/patterns/translate.js';
import { LimitError } from '../../src/util/errors.js';
import { tryRegExp } from '../../src/util/regexp.js';
import { eachWithDeadline, TimeBoundError, withTimeBound } from '../../src/util/time-bound.js';

const automatonOf = (regExp) => new Dfa(parsePattern(regExp), regExp.flags);
const words = (text) => text.split(' ');

describe('the automaton', () => {
  const ATOMS = words(
    String.raw`a a a b b K é 😀 . \w \W \d \s \n [ab] [^a] [^] [] [\]a] [(|] \x61 \u0062 \u{61} \ud83d\ude00 \ud83d ` +
      String.raw`\p{Lu} \P{L} \cJ \c \0 \012 \. \\ { ] a{,2}`,
  );
  const ASSERTIONS = words(
    String.raw`^ $ \b \B (?=a) (?!a) (?<=a) (?<!b) (?!$) (?=a|\n) (?!(?!b)\w) (?<=^|a) (?<=a\b) (?=(?<=a)b) (?=)`,
  );
  const QUANTIFIERS = ['', '', '', ...words('* + ? *? +? {0} {1} {2} {2,} {0,2} {1,3} {2,3}? {3,}')];
  const CHARACTERS = [...'aaaabbbAkKK\u212aéÉ😀1 \n\r\u2028\\c{]\0', '\ud83d'];
  const quantified = (atom) => fc.tuple(atom, fc.constantFrom(...QUANTIFIERS)).map((parts) => parts.join(''));
  const sourceOf = (depth, atoms) => {
    const plain = quantified(fc.constantFrom(...atoms));
    const group = depth && fc.tuple(fc.constantFrom('(', '(?:'), sourceOf(depth - 1, atoms));
    const inner = group ? quantified(group.map(([opening, body]) => `${opening}${body})`)) : plain;
    const term = fc.oneof(plain, plain, inner, inner, fc.constantFrom(...ASSERTIONS));
    const branch = fc.array(term, { maxLength: 3 }).map((terms) => terms.join(''));
    return fc.array(branch, { minLength: 1, maxLength: 2 }).map((branches) => branches.join('|'));
  };
  /** V8 also tries an empty match inside a surrogate pair, which ECMA-262 does not. */
  const expected = ({ source, flags }, text) => new RegExp(`(?<![^])[^]*?(?:${source})`, flags).test(text);

  test.each([
    ['any syntax', ATOMS, CHARACTERS],
    ['two letters', ['a', 'b', '.'], ['a', 'b']],
  ])('agrees with RegExp on %s', (_, atoms, characters) => {
    const text = fc.array(fc.constantFrom(...characters), { maxLength: 6 }).map((each) => each.join(''));
    const flags = fc.subarray([...'imsu']).map((each) => each.join(''));
    const verdicts = new Set();
    const texts = fc.array(text, { minLength: 12, maxLength: 12 });
    const agrees = fc.property(sourceOf(1, atoms), flags, fc.boolean(), texts, (source, flags, isWhole, texts) => {
      const regExp = tryRegExp(isWhole ? `^(?:${source})$` : source, flags);
      fc.pre(regExp !== undefined);
      const automaton = automatonOf(regExp);
      const found = texts.map((each) => automaton.test(each));
      for (const verdict of found) verdicts.add(verdict);
      return texts.every((each, index) => found[index] === expected(regExp, each));
    });
    fc.assert(agrees, { seed: 1, numRuns: 1500 });
    expect(verdicts.size).toBe(2);
  });

  test.each([
    [/^(?<name>a)b$/, 'ab', 'b'],
    [/^(a{2,3}){2}$/, 'aaaaaa', 'aaa'],
    [/^(a{1,2}b?){1,2}$/, 'aaaab', 'ababa'],
    [/^((a{1,2}){2}b){2,}$/, 'aabaaaabaab', 'aabab'],
    [/^(a|aa){3}$/, 'aaaaaa', 'aaaaaaa'],
    [/^(a?){1000000000}b$/, 'aab', 'aa'],
    [/^(a|b?){1000000000}$/, 'ab', 'c'],
    [/^(a?b){2}$/, 'abb', 'b'],
    [/^(\b|a){3}$/, 'a', 'aaaa'],
    [/^a{1000000000}|b/, 'ab', 'aa'],
    [/^\uffff.$/u, '\uffffa', '\uffff'],
    [/^[\xff]\u0100$/, '\xff\u0100', '\u0100\xff'],
  ])('%s matches %j and not %j', (regExp, good, bad) => {
    const automaton = automatonOf(regExp);
    expect([automaton.test(good), automaton.test(bad)]).toEqual([true, false]);
  });

  test('gives the same verdicts after dropping its states', () => {
    const automaton = automatonOf(/^.{0,25000}$/);
    expect([25_000, 25_001, 3].map((length) => automaton.test('a'.repeat(length)))).toEqual([true, false, true]);
  });
});

test.each([
  ...words(String.raw`a ^a$ \ba (?=a) (?!a|b) (?<!\ba|^)b{0} (?=\ba) (?<=a$) \0`).map((source) => [
    source,
    !source.includes('<!\\ba'),
  ]),
  ...words(String.raw`(a)\1 (?<n>a)\k<n> (?=ab) (?=a*) (?=a$) (?<=^a) (?=a|bc) b|(?=ab) ((?=ab)a)*`).map((source) => [
    source,
    false,
  ]),
])('whether %s is regular: %s', (source, expected) => {
  expect(isRegular(parsePattern(new RegExp(source)))).toBe(expected);
});

test.each([
  [/^a/, true],
  [/^a|^b/, true],
  [/(?<![^])a/, true],
  [/^a|b/, false],
  [/^a/m, false],
  [/(^a)?b/, false],
  [/$/, false],
  [/(?<=[^])a/, false],
  [/(?:)/, false],
])('whether %s is anchored: %s', (regExp, expected) => {
  expect(isAnchored(parsePattern(regExp))).toBe(expected);
});

test.each([
  [/a/, 11],
  [/^ab/, 14],
  [/^a*b/, 34],
  [/^a{2,4}b/, 20],
  [/^a{2,}b/, 36],
  [/^(a|b|c)d/, 18],
  [/^(a|b){3}c/, 60],
  [/^(a|b)*/, 4108],
  [/^(?=a*)b/, 24],
  [/^(?<=a*)b/, 134],
  [/^(a)\1/, 23],
])('backtracking %s over ten characters takes at most %d steps', (regExp, steps) => {
  expect(backtrackingSteps(parsePattern(regExp), 10)).toBe(steps);
});

test.each([
  [/a{0,999}/, Infinity],
  [/a*/, Infinity],
  [/a{0,1000}b{5,2000}/, 1000],
  [/((ab){2}|c{5}\b){0,1000}/, 4000],
  [/(a?){1000}/, 1000],
  [/c|(a{0,3000}){2}/, 3000],
])('without its high bounds, %s means the same up to %d characters', (regExp, length) => {
  expect(loosen(parsePattern(regExp)).sameUpTo).toBe(length);
});

describe('a pattern', () => {
  const SENTENCE = 'Annual maintenance of the northern pumping station and its two outlying wells';
  const ecma = (regExp) => new Pattern(regExp);

  test.each([
    ['words', ecma(/^([A-Za-z0-9]+ ?)*$/), SENTENCE, ','],
    ['counted words', ecma(/^(\w{1,100} ?){1,1000}$/), SENTENCE, ','],
    ['stars in a row', ecma(/^a*a*a*a*a*a*a*a*$/), 'a'.repeat(500), 'b'],
    ['a search', ecma(/\s+$/), ' '.repeat(1_000_000), 'b'],
    ['base64', xsdPattern('([A-Za-z0-9+/]{4})*'), 'QUJD'.repeat(1_500_000), 'Q'],
    ['a high bound', xsdPattern('([A-Z]{4}){1,2000000}'), 'QUJD'.repeat(1_500_000), 'Q'],
    ['a high bound that is reached', xsdPattern('(a|[ab]){1,1000}'), 'a'.repeat(1000), 'a'],
    ['a subtraction', xsdPattern('([\\w-[\\d-[1]]]+[^\\S]?)*'), SENTENCE, '2'],
    ['lines in XPath', xpathRegExp('^(\\w+ ?)*$', 'im').pattern, SENTENCE, ','],
  ])('gives a verdict where backtracking would not: %s', (_, pattern, good, stray) => {
    const verdicts = withTimeBound(20_000, () => ['', good, good + stray].map((text) => pattern.test(text)));
    expect(verdicts.slice(1)).toEqual([true, false]);
  });

  test.each([
    [/^(a+)+$/, 60, 1],
    [/^(?=.*a).{8,}$/, 60, 1],
    [/^(a+)+\1$/, 2, 1],
    [/^(a+)+\1$/, 60, 2],
    [/^(?=.*a).{8,}$/, 200_000, 2],
  ])('%s on %d characters is started %d times, the second under the hard bound', (regExp, length, expected) => {
    const pattern = new Pattern(regExp);
    let starts = 0;
    const results = eachWithDeadline(20_000, ['a'.repeat(length)], (text) => ++starts && pattern.test(text));
    expect([results, starts]).toEqual([[true], expected]);
  });

  test.each([/^(a+)+\1$/, /a{20000}b/])('%s is stopped in time, and works afterwards', (regExp) => {
    const pattern = new Pattern(regExp);
    const results = eachWithDeadline(200, [`${'a'.repeat(50_000)}!`, 'b'], (text) => pattern.test(text));
    expect(results).toEqual([expect.any(TimeBoundError), false]);
  });

  test('is refused past its limits', () => {
    const nested = (depth) => new Pattern(new RegExp(`${'(?:'.repeat(depth)}a${')'.repeat(depth)}`));
    expect(nested(500).test('a')).toBe(true);
    expect(() => nested(501).test('a')).toThrow(
      new LimitError('a pattern is nested deeper than the limit of 500 levels'),
    );
    expect(() => ecma(/(\b|a){1000000000}/).test('a')).toThrow('limit of 200000 states');
  });
});
