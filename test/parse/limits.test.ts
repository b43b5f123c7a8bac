import { describe, expect, it } from 'vitest';
import { LoadError } from '../../src/load/resource.js';
import { parseDocument, parseJsonPayload } from '../../src/parse/parse.js';

const URL = 'file:///api.json';
const FALLBACK = '%YAML 1.2\n---\n';
const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');
const brackets = (depth: number, inner = '') => '['.repeat(depth) + inner + ']'.repeat(depth);

function expectLimit(parse: () => unknown, message: string) {
  expect(parse).toThrow(LoadError);
  expect(parse).toThrow(expect.objectContaining({ kind: 'limit', message }));
}

describe('nesting', () => {
  const TOO_DEEP = 'nested deeper than the limit of 500 levels';

  it.each<[string, (depth: number) => unknown]>([
    ['JSON', (depth) => parseDocument(brackets(depth), URL)],
    ['referenced JSON', (depth) => parseDocument(brackets(depth), URL, { referenced: true })],
    ['JSON with a comment', (depth) => parseDocument(`// c\n${brackets(depth)}`, URL, { referenced: true })],
    ['a payload', (depth) => parseJsonPayload(brackets(depth), URL)],
    ['flow YAML', (depth) => parseDocument(brackets(depth, 'x'), URL)],
    ['block YAML', (depth) => parseDocument(`${'- '.repeat(depth)}x`, URL)],
    ['the fallback', (depth) => parseDocument(FALLBACK + brackets(depth, 'x'), URL)],
    ['aliases', (depth) => parseDocument(`a: &x ${brackets(250)}\nb: ${brackets(depth - 251, '*x')}`, URL)],
  ])('stops at 500 levels in %s', (_, parse) => {
    expect(parse(500).diagnostics).toEqual([]);
    expectLimit(() => parse(501), TOO_DEEP);
    expectLimit(() => parse(100_000), TOO_DEEP);
  });

  it('stops after a syntax error too', () => {
    expectLimit(() => parseDocument(`a: @\nb: 1\n---\n${'['.repeat(100_000)}`, URL), TOO_DEEP);
    expectLimit(() => parseDocument(`[1 ${'['.repeat(100_000)}`, URL, { referenced: true }), TOO_DEEP);
  });

  it("doesn't count brackets in strings", () => {
    expect(parseDocument(`['${'['.repeat(600)}']`, URL).data).toEqual(['['.repeat(600)]);
  });
});

describe.each(['', FALLBACK])('expansion after %j', (head) => {
  const TOO_LARGE = 'aliases and merge keys expand past the limit of 5 million values';

  it.each([
    ['aliases', `a0: &a0 [x]\n${lines(40, (i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`)}`],
    ['merge lists', `a0: &a0 {k: 1}\n${lines(40, (i) => `a${i + 1}: &a${i + 1} {<<: [*a${i}, *a${i}]}`)}`],
    ['wide merges', `a: &a\n${lines(2000, (i) => `  k${i}: 1`)}\n${lines(2000, (i) => `m${i}: {<<: *a}`)}`],
    ['a long string', `a: &a ${'x'.repeat(100_000)}\nb:\n${lines(5000, () => '- *a')}`],
  ])('refuses a bomb of %s', (_, text) => expectLimit(() => parseDocument(head + text, URL), TOO_LARGE));

  it('takes 5,000 operations that share 300 values', () => {
    const shared = `errors: &errors\n${lines(10, (i) => `  e${i}: [${'x, '.repeat(29)}x]`)}`;
    const { data } = parseDocument(`${head}${shared}\n${lines(5000, (i) => `op${i}: {<<: *errors}`)}`, URL);
    expect(data.op4999.e9).toHaveLength(30);
  });
});

it('gives one syntax error for a text that has them without end', () => {
  const { diagnostics } = parseDocument(`a: 1\n${'\t'.repeat(200_000)}b: 2\n`, URL);
  expect(diagnostics).toMatchObject([{ severity: 0, range: { start: { line: 1 } } }]);
});
