import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { language } from '../../src/languages/abnf/index.js';
import { InvalidTarget } from '../../src/engines/issues/failures.js';
import { detectType } from '../../src/languages/lookup.js';
import { sampleOf } from '../../src/engines/contract/sample.js';
import { failureOf } from './data-support.js';
import { remarksOf } from './remark-support.js';

const compile = (text) => language.compile({ url: 'file:///a.abnf', bytes: Buffer.from(text) }, undefined);
const issuesOf = (grammar, text) => compile(grammar).select('').validate(text, undefined, {});
const failure = (text, fragment = '') => failureOf('abnf', { 'a.abnf': text }, `a.abnf#${fragment}`);

describe('grammars', () => {
  test.each([
    ['b = "x" cc', /No rule `cc` is defined/],
    ['b = DIGT', /Did you mean `DIGIT`/],
    ['b = "x" | "y"', /separated by `\/`/],
    ["b = 'x'", /double quotes/],
    ['b = "x', /not closed/],
    ['b = ("x"\n\nc = "y"', /Expected `\)`/],
    ['b = "x" /\nc = "y"', /Expected a rule's name/],
    ['b = 3*2"x"', /minimum above/],
    ['b = %x39-30', /ends before/],
    ['b = %b12', /not valid in base 2/],
    ['b = %d1e1', /not valid in base 10/],
    ['A = "x"\nb = "y"', /already defined on line 1/],
    [`b = ${'('.repeat(600)}`, /limit of 500/],
  ])('refuses %j at its line', async (text, expected) => {
    const found = await failure(`a = b\n${text}`);
    expect(found).toMatch(/^InvalidTarget a.abnf:2 /);
    expect(found).toMatch(expected);
  });

  test('a rule that the selection does not reach does no harm', async () => {
    const files = { 'a.abnf': 'a = "x" / c\nb = gone\nc = <a name>\nd = <other>' };
    expect(await remarksOf('abnf', files)).toEqual([
      expect.stringMatching(/^target-valid a.abnf:2 No rule `gone`/),
      expect.stringMatching(/^not-processed a.abnf:3 `c` is written in prose/),
    ]);
  });

  test('other files', async () => {
    expect(await failureOf('abnf', { 'a.env': 'TOKEN=hunter2' })).toBe('WrongLanguage plain text');
    expect(await failure('; nothing')).toMatch(/defines no rule/);
    expect(detectType('file:///a.txt', sampleOf('; A.\nid = 1*DIGIT')).name).toBe('abnf');
  });

  test('fragments', async () => {
    const text = 'a = Part-one ; Trailing.\n; The first\n; part.\nPart-one = "x"';
    expect(compile(text).fragments()).toEqual(['a', 'Part-one']);
    expect(compile(text).select('PART-ONE').declaration()).toMatchObject({
      line: 4,
      documentation: 'The first\npart.',
    });
    expect(await failure(text, 'part-on')).toMatch(/No rule `part-on` in a.abnf. Did you mean `Part-one`/);
    expect(language.checkFragment('/a')).toMatch(/name of a rule/);
  });

  test('damaged grammars never crash or hang', () => {
    const pieces = [
      'a',
      'b',
      ' ',
      '\n',
      'a = ',
      'b =/',
      '/',
      '(',
      ')',
      '[',
      ']',
      '*',
      '#',
      '2',
      '"x"',
      '""',
      '%x78',
      '-',
      '<p>',
      ';',
    ];
    const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 14 }), (parts) => {
      try {
        return issuesOf(`a = ${parts.join('')}`, 'xx,x').length <= 1;
      } catch (error) {
        return error instanceof InvalidTarget;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe('texts', () => {
  test.each([
    ['a = *ALPHA "x"', ['abx', 'X', 'x\n', 'x\r\n'], ['ab', '', 'x\n\n']],
    ['a = ("a" / "ab") "c"', ['abc', 'ac'], ['abbc']],
    ['a = a "+" a / "(" a ")" / DIGIT', ['1+(2+3)+4'], ['1+(2', '1+']],
    ['a = b b "x" b\nb = [ "(" b ")" ]', ['x', '()(())x()'], ['()()()x']],
    ['a = %s"Ab" %i"c" %d49.50 %b1000001', ['AbC12A'], ['abC12A', 'AbC12a']],
    ['a = 2*3"x" 2DIGIT', ['xx12', 'xxx12'], ['x12', 'xxxx12', 'xx1']],
    ['a = 1#b\nb = 1*ALPHA', ['a', 'a, b\t,c'], ['', 'a,', 'a,,b', 'a b']],
    ['a = #2DIGIT', ['', '1,2'], ['1,2,3']],
    ['a = 2#DIGIT', ['1,2', '1,2,3'], ['1']],
    ['   a = "x"\r\n       / b ; é\r\n   a =/ "z"\r\n   b\r\n = "y"', ['x', 'y', 'z'], ['xy']],
    ['a = HEXDIG\nHEXDIG = "x"', ['x'], ['1']],
    ['a = DIGIT\nDIGIT = <see RFC 5234>\nDIGIT =/ "x"', ['1', 'x'], ['y']],
    ['a = 1*DIGIT CRLF', ['1\r\n'], ['1\n', '1']],
    ['a = %x1F600-1F64F', ['😀'], ['😀😀', 'é']],
    ['a = %xE2.82.AC / %xE9', ['€', 'é'], ['£']],
    ['a = 0<pchar>', [''], ['x']],
    ['a = 1*4000000000DIGIT', ['123'], ['']],
  ])('%j', (grammar, good, bad) => {
    for (const text of good) expect(issuesOf(grammar, text), text).toEqual([]);
    for (const text of bad) expect(issuesOf(grammar, text), text).toMatchObject([{ kind: 'error' }]);
  });

  test('a string within data keeps its last line break', () => {
    expect(compile('a = "x"').select('').validate('x\n')).toMatchObject([{ kind: 'error', column: 2 }]);
  });

  test('a fault has its place and what could stand there', () => {
    const grammar = 'list = 1*(pair LF)\npair = ALPHA "=" (DIGIT / "-")';
    const message = 'The text does not match the rule `list`. Expected `-` or `0-9` for `pair`.';
    expect(issuesOf(grammar, 'a=1\nb=x\n')).toMatchObject([
      { kind: 'error', code: 'wrong-value', message, line: 2, column: 3 },
    ]);
    expect(issuesOf(grammar, 'a')[0].message).toMatch(/Expected `=` for `pair`, but the text ends/);
  });

  test.each(['b = <a host>', 'b =/ "y"'])('what %s leaves open is not checked, unless the rest decides', (rule) => {
    const verdicts = ['x', '[z]', '[z', 'z'].map((text) => issuesOf(`a = "x" / "[" b "]"\n${rule}`, text)[0]?.kind);
    expect(verdicts).toEqual([undefined, 'not-checked', 'error', 'error']);
  });

  test.each(['a = *(*(1*"x"))', 'a = "x" [a]', 'a = [a] "x"'])('%s takes a long text', (grammar) => {
    expect(issuesOf(grammar, 'x'.repeat(50_000))).toEqual([]);
  });

  test('it agrees with regular expressions', () => {
    const { pair } = fc.letrec((tie) => ({
      pair: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(['"a"', 'a'], ['"b"', 'b'], ['""', '']),
        fc.tuple(tie('pair'), tie('pair')).map(([x, y]) => [`${x[0]} ${y[0]}`, x[1] + y[1]]),
        fc.tuple(tie('pair'), tie('pair')).map(([x, y]) => [`(${x[0]} / ${y[0]})`, `(${x[1]}|${y[1]})`]),
        fc
          .tuple(tie('pair'), fc.nat(2), fc.constantFrom('', 2, 3))
          .map(([x, min, max]) => [`${min}*${max}(${x[0]})`, `(${x[1]}){${min},${max}}`]),
      ),
    }));
    const property = fc.property(pair, fc.array(fc.stringMatching(/^[ab]{0,5}$/)), ([body, source], texts) => {
      const { validate } = compile(`r = ${body}`).select('');
      return texts.every((text) => (validate(text).length === 0) === new RegExp(`^${source}$`).test(text));
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });
});

describe('limits', () => {
  test.each(['1000000000(["x"])', '1000000000("")', '1000(1000(1000("x" / "")))'])('%s is refused at once', (body) => {
    const { validate } = compile(`a = ${body}`).select('');
    const refusal = [{ kind: 'not-checked', code: 'limit', expected: '50,000 states at one character' }];
    expect([validate('x'), validate('x')]).toMatchObject([refusal, refusal]);
  });

  test('a count is no obstacle when the text has that many', () => {
    expect(issuesOf('a = 60000"x" 1000(["y"])', 'x'.repeat(60_000))).toEqual([]);
  });

  test('groups nest up to the limit, and rules chain without one', () => {
    expect(issuesOf(`a = ${'['.repeat(500)}"x"${']'.repeat(500)}`, 'x')).toEqual([]);
    const chain = Array.from({ length: 20_000 }, (_, at) => `r${at} = r${at + 1} ""`).join('\n');
    expect(issuesOf(`${chain}\nr20000 = "x"`, 'x')).toEqual([]);
  });
});

test.each([
  ['a = %x09 / %x0A / %x0D / %x20 / %x60', 'a tab, a line feed, a carriage return, a space or a backtick'],
  ['a = %x21 / %x7E / %x7F / %x00-08 / %x30-39 / %x31', '%x00-08, `!`, `0-9`, `~` or %x7F'],
  ['a = ["1"]', 'the end of the text or `1`'],
])('%s expects %s', (grammar, expected) => {
  expect(issuesOf(grammar, 'x')).toMatchObject([{ code: 'wrong-value', subject: 'a', expected }]);
});

test.each([
  ['BIT', '1', '2'],
  ['CHAR', '\x7f', '\0'],
  ['CTL', '\x7f', ' '],
  ['HEXDIG', 'f', 'g'],
  ['LWSP', ' \r\n\t', ' \r\n'],
  ['OCTET', '\xff', '\u0100\u0100'],
  ['VCHAR', '~', ' '],
  ['DQUOTE HTAB WSP CR LF', '"\t \r\n', '"  \r\n'],
])('the core rule %s', (body, right, wrong) => {
  const { validate } = compile(`a = ${body}`).select('');
  expect([validate(right).length, validate(wrong).length]).toEqual([0, 1]);
});
