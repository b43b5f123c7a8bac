import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LineIndex } from '../../src/parse/lines.js';
import { parseDocument } from '../../src/parse/parse.js';
import { valueAt } from '../../src/util/json.js';
import { pathsOf, Yaml } from './compare.js';
import { damaged, jsonTexts, yamlTexts } from './texts.js';

const parse = (text: string, options?) => parseDocument(text, 'file:///api.json', options);

function textAt(document, path) {
  const lines = new LineIndex(document.text);
  const { start, end } = document.rangeOf(path);
  return document.text.slice(lines.offsetAt(start), lines.offsetAt(end));
}

// A directive sends the text to the fallback parser.
describe.each([
  ['the fast path', ''],
  ['the fallback', '%YAML 1.2\n---\n'],
])('YAML on %s', (_, head) => {
  const aliased = `${head}a: &x {k: 1, l: [5, 6]}\nb: *x\nc: {<<: *x, own: 2}\nd: [*x]\n`;

  it("shares the anchor's object", () => {
    const { data } = parse(aliased);
    expect(data.b).toBe(data.a);
    expect(data.c.l).toBe(data.a.l);
  });

  it.each([
    ['b', 'a'],
    ['b/k', 'a/k'],
    ['c/k', 'a/k'],
    ['c/own', 'c/own'],
    ['c', 'c'],
    ['d/0/l/1', 'a/l/1'],
    ['b/gone/too', 'a/gone/too'],
  ])('finds %s written at %s', (path, written) => {
    expect(parse(aliased).writtenPath(path.split('/')).join('/')).toBe(written);
  });

  it('points through an alias at the written place, and at the alias itself when the path ends there', () => {
    const document = parse(aliased);
    expect(textAt(document, ['c', 'l', 1])).toBe('6');
    expect(textAt(document, ['b', 'k'])).toBe('1');
    expect(textAt(document, ['b'])).toBe(' *x');
  });

  it('gives written paths that exist in the data, for an anchor after a merge key too', () => {
    const document = parse(`${head}a: {<<: &x {k: 1, j: 2}, j: 3}\nb: *x\n`);
    expect(document.writtenPath(['b', 'k'])).toEqual(['a', 'k']);
    expect(document.writtenPath(['b', 'j'])).toEqual(['b', 'j']);
    expect(textAt(document, ['b', 'j'])).toBe('2');
  });

  it("lets a mapping's own keys win over a later merge key, unlike Spectral", () => {
    const text = `${head}base: &base {type: t, location: merged}\nuse: {location: own, <<: *base}\n`;
    const document = parse(text);
    expect(document.data.use).toEqual({ type: 't', location: 'own' });
    expect(textAt(document, ['use', 'location'])).toBe('own');
    expect(document.diagnostics).toEqual([]);
    expect(Yaml.parse(text).data.use.location).toBe('merged');
  });

  it('cuts a self-referring anchor with null', () => {
    const document = parse(`${head}a: &x {self: *x, m: {<<: *x}}\nb: *x\n`);
    expect(document.data.b).toEqual({ self: null, m: {} });
    expect(textAt(document, ['b', 'self', 'self'])).toBe(' *x');
  });

  it('takes `__proto__` for an ordinary key', () => {
    const { data, diagnostics } = parse(`${head}a: &x {__proto__: {k: 1}, constructor: 2}\nb: {<<: *x}\n`);
    expect(JSON.stringify(data.b)).toBe('{"__proto__":{"k":1},"constructor":2}');
    expect(data.b.k).toBeUndefined();
    expect(diagnostics).toEqual([]);
  });

  it('takes strings and numbers as segments, and gives the closest ancestor of a missing path', () => {
    const document = parse(`${head}r:\r\n  200: [x, y]\r\n`);
    expect(textAt(document, ['r', 200, '1'])).toBe('y');
    expect(textAt(document, ['r', '200', 1])).toBe('y');
    expect(document.rangeOf(['r', 200, 2, 'k'])).toEqual(document.rangeOf(['r', 200]));
    expect(document.rangeOf(['r', 'length'])).toEqual(document.rangeOf(['r']));
  });
});

describe('JSON', () => {
  it.each(['{\n\t"a": 1\n}', '{"a"\n: 1}', '\t1', '{"<<": {"a": 1}}', '{"__proto__": {"a": 1}}', '"\u007f"'])(
    'reads %j as JSON.parse does, with no diagnostic',
    (text) => {
      const { data, diagnostics } = parse(text);
      expect(JSON.stringify(data)).toBe(JSON.stringify(JSON.parse(text)));
      expect(diagnostics).toEqual([]);
    },
  );

  it('takes comments in a referenced file', () => {
    const document = parse('// note\n{"__proto__": [1]}', { referenced: true });
    expect(JSON.stringify(document.data)).toBe('{"__proto__":[1]}');
    expect(textAt(document, ['__proto__'])).toBe('[1]');
    expect(document.diagnostics).toEqual([]);
  });

  it('reads a referenced file of another name as the YAML parser does', () => {
    const document = parseDocument('{"a": [1], "a": [2]}', 'file:///part.yaml', { referenced: true });
    expect(document.diagnostics).toMatchObject([{ code: 'YAMLException', message: 'duplicate key', path: ['a'] }]);
    expect(textAt(document, ['a'])).toBe(' [2');
  });
});

it.each(['{"a": 1}', 'a: 1'])('ignores a byte-order mark before %j', (text) => {
  expect(parse(`\uFEFF${text}`).rangeOf(['a'])).toEqual(parse(text).rangeOf(['a']));
});

it("reports the syntax error in a text on which Spectral's parser never returns", () => {
  expect(parse('a: 1\nb: "C:\\Users"\n')).toMatchObject({
    data: undefined,
    diagnostics: [{ message: 'expected hexadecimal character', severity: 0, range: { start: { line: 1 } } }],
  });
});

it('resolves an alias whose anchor stands in a pair that is left out', () => {
  expect(parse('? [x]\n: &k {y: 1}\nb: *k\n').data).toEqual({ b: { y: 1 } });
});

it('gives any path in any text a range inside it, and a written path to the same value', () => {
  const texts = fc.oneof(yamlTexts, damaged(yamlTexts), damaged(jsonTexts), fc.string({ unit: 'binary' }));
  const tails = fc.array(
    fc.oneof(fc.constantFrom('a', '<<', '', '__proto__', 'length'), fc.integer({ min: -1, max: 3 })),
  );
  const property = fc.property(texts, tails, fc.boolean(), (text, tail, referenced) => {
    const document = parse(text, { referenced });
    const lineCount = text.split(/\r\n?|\n/).length;
    for (const path of [...pathsOf(document.data)].flatMap((known) => [known, [...known, ...tail]])) {
      const { start, end } = document.rangeOf(path);
      const isInside = start.line >= 0 && start.character >= 0 && end.line < lineCount;
      expect(isInside && (end.line - start.line || end.character - start.character) >= 0).toBe(true);
      expect(valueAt(document.data, document.writtenPath(path))).toBe(valueAt(document.data, path));
    }
  });
  fc.assert(property, { seed: 5, numRuns: 600 });
});
