import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InvalidTarget } from '../../src/engines/issues/failures.js';
import { detectType } from '../../src/languages/lookup.js';
import { sampleOf } from '../../src/engines/contract/sample.js';
import { language } from '../../src/languages/uri-template/index.js';
import { failureOf } from './data-support.js';

const issuesOf = (template, uri) =>
  language
    .compile({ url: 'file:///a.uritemplate', bytes: Buffer.from(template) }, undefined)
    .select('')
    .validate(uri, undefined, 'text');

test.each([
  ['/items/{sku', /:2 The expression is not closed \(column 8\)/],
  ['/items}', /closes no expression/],
  ['/a b', /percent-encoded \(column 3\)/],
  ['/50%', /percent-encoded/],
  ['{!a}', /reserved/],
  ['{a,}', /no name \(column 4\)/],
  ['{a,item-id}', /only letters.*column 4/],
  ['{a:0}', /from 1 to 9999/],
  ['/a\n/b', /one template/],
  ['', /empty/],
])('refuses %j', async (text, expected) => {
  expect(await failureOf('uriTemplate', { 'a.uritemplate': `\n${text}\n` })).toMatch(expected);
});

test('other files', async () => {
  expect(await failureOf('uriTemplate', { 'a.txt': 'Dear all,' })).toBe('WrongLanguage plain text');
  expect(issuesOf('hunter2', 'x')[0].message).not.toContain('hunter');
  expect(detectType('file:///a.txt', sampleOf('/items/{sku}\n')).name).toBe('uriTemplate');
  expect(language.checkFragment('sku')).toMatch(/no fragment/);
});

test.each([
  [
    '/items/{sku}',
    ['/items/A-1', '/items/a%2fb\n', '/items/a,b', '/items/'],
    ['/items/a/b', '/items/a b', '/items/%2', '/Items/a'],
  ],
  ['{+base}/x{#part}', ['https://a.example/b/x#c/d', '/x'], ['/x#a b']],
  ['/a{?b,c}', ['/a', '/a?b=', '/a?c=1,2', '/a?b=1&c=2'], ['/a?', '/a?c=1&b=2', '/a?d=1', '/a?b', '/a&c=1']],
  ['{;a,b}', [';a;b=1'], [';a=', ';b;a']],
  ['{/path*}{.kind}', ['/a/b.json', '/a=1/b=2'], ['a', '/a=1/b/c=2=3']],
  ['{?all*}{&z}', ['?a=1&b=&z=2', '&z=1'], ['?a=1,2', '?a']],
  ['{a:2}', ['ab', '%E2%82%ACb'], ['abc', 'a,', '%41%42%43']],
  ['/café/{a}', ['/caf%C3%A9/1', '/caf%c3%a9/1'], ['/cafe/1']],
  ['/{a:1}/{a}{?b,a}', ['/x/xy?a=xy', '/x/xy?b=1&a=xy', '//'], ['/y/xy?a=xy', '/x/xy?a=xz', '/x/xy?b=1']],
])('%s', (template, good, bad) => {
  for (const uri of good) expect(issuesOf(template, uri), uri).toEqual([]);
  for (const uri of bad) expect(issuesOf(template, uri), uri).toMatchObject([{ kind: 'error' }]);
});

test('a fault has its column and the parts that could stand there', () => {
  const message = 'The template cannot expand to this URI. Expected `{sku}`, `{?page}` or the end of the URI.';
  expect(issuesOf('/items/{sku}{?page}', '/items/a/b')).toMatchObject([{ kind: 'error', message, line: 1, column: 9 }]);
});

test('one variable that is written in two ways is not compared', () => {
  expect(issuesOf('{+a}{?a}', 'x/y?a=x%2Fy')).toMatchObject([{ kind: 'not-checked' }]);
});

test('any value matches once it is encoded', () => {
  const encode = (text) =>
    encodeURIComponent(text).replace(/[!'()*]/g, (each) => `%${each.charCodeAt(0).toString(16)}`);
  const text = fc.string({ unit: 'binary' });
  const property = fc.property(text, text, (a, b) => {
    const uri = `/${encode(a)}/${encode([...b].slice(0, 3).join(''))}?a=${encode(a)}`;
    expect(issuesOf('/{a}/{b:3}{?a}', uri)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('damaged templates never crash or hang', () => {
  const text = fc.string({ unit: fc.constantFrom(...'{}a,*:1?/+;.%é', '{a}', '{?a,b}'), maxLength: 10 });
  const property = fc.property(text, text, (template, uri) => {
    try {
      return issuesOf(template, uri).length <= 2;
    } catch (error) {
      return error instanceof InvalidTarget;
    }
  });
  fc.assert(property, { seed: 2, numRuns: 2000 });
});

test('an expression has up to 500 variables', () => {
  const template = (amount) => `{${Array.from({ length: amount }, (_, at) => `v${at}`)}}`;
  expect(issuesOf(template(500), 'a,b')).toEqual([]);
  expect(() => issuesOf(template(501), '')).toThrow('exceeds the limit of 500 variables (column 1)');
});

test('the search for a repeated value has a limit', () => {
  const word = Array.from({ length: 40 }, (_, at) => at).join('');
  expect(issuesOf('/{a}/{a}', `/${word}/${word}x`)).toMatchObject([{ kind: 'not-checked', code: 'limit' }]);
  expect(issuesOf('/{a}/{a}', '/x/y')).toMatchObject([{ code: 'wrong-value', subject: 'a' }]);
});
