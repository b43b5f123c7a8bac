import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NotProcessed, UnresolvedFragment } from '../../src/engines/issues/failures.js';
import { parseTree } from '../../src/engines/xml/tree/parse.js';
import { checkXPointer, resolveXPointer } from '../../src/engines/xml/xpointer.js';

const tree = parseTree(
  '<r xmlns="urn:r"><!-- x --><a id="first"><b n=")^"/></a>t<c xml:id="größe"/><d id="twin"/><d id="twin"/></r>',
);
const resolve = (fragment) => resolveXPointer(tree, fragment, 'r.xml');

test.each([
  ['first', 'a'],
  ['größe', 'c'],
  ['element(/1)', 'r'],
  ['element(/1/2)', 'c'],
  ['element(first/1)', 'b'],
  ['xpointer(/)', 'r'],
  ["xpointer(id('first')/*)", 'b'],
  ['xmlns(p=urn:x) xmlns(p = urn:r)xpointer(/p:r/p:c)', 'c'],
  ["xpointer(//*[@n='^)^^'])", 'b'],
  ['element(/1/9)xscd(/a(b))xpointer(//none) element(/1/1)element(/1)', 'a'],
])('#%s selects <%s>', (fragment, name) => {
  expect(checkXPointer(fragment)).toBeUndefined();
  expect(resolve(fragment).localName).toBe(name);
});

test.each([
  ['/Name', 'Did you mean `#Name`?'],
  ['p:Name', 'Did you mean `#Name`?'],
  ['1st', 'not an XPointer'],
  ['element(/1) ', 'not an XPointer'],
  ['element()', 'child numbers'],
  ['element(/1/0)', 'child numbers'],
  ['element(/1', 'never closed'],
  ['a(^b)', '`^`'],
  ['xmlns(p)', 'prefix=namespace'],
  ['xpointer(//[)', 'XPath'],
  ['xpointer()', 'XPath'],
])('#%s is no XPointer', (fragment, message) => {
  expect(checkXPointer(fragment)).toContain(message);
});

test.each([
  ['frist', UnresolvedFragment, 'Did you mean `first`?'],
  ['twin', UnresolvedFragment, 'several things'],
  ['element(/2)', UnresolvedFragment, 'selects nothing'],
  ['xpointer(/*/*)', UnresolvedFragment, 'several things'],
  ['xpointer(//@n)', UnresolvedFragment, 'no element'],
  ['xpointer(/*/namespace::xml)', UnresolvedFragment, 'no element'],
  ['xpointer(1)', UnresolvedFragment, 'a value'],
  ['xpointer(/p:r)', UnresolvedFragment, 'prefix'],
  ['xscd(/type::T)element(/2)', NotProcessed, '`xscd()`'],
  ['xpointer(/*/range-to(/*))', NotProcessed, 'ranges'],
])('#%s does not resolve', (fragment, kind, message) => {
  expect(checkXPointer(fragment)).toBeUndefined();
  expect(() => resolve(fragment)).toThrow(kind);
  expect(() => resolve(fragment)).toThrow(message);
});

test('any fragment is refused, resolved or reported', () => {
  const pieces = [
    'element(',
    'xpointer(',
    'xmlns(',
    'x(',
    ...'()))^/*1[]=\'" @|\0é',
    'first',
    '//',
    '..',
    'id(',
    '\ud800',
  ];
  const fragments = fc.array(fc.constantFrom(...pieces), { minLength: 1 }).map((parts) => parts.join(''));
  const wrapped = fc
    .tuple(fc.constantFrom('xpointer', 'element'), fragments)
    .map(([scheme, data]) => `${scheme}(${data})`);
  const property = fc.property(fc.oneof(fragments, wrapped, fc.string({ minLength: 1 })), (fragment) => {
    if (checkXPointer(fragment) !== undefined) return true;
    try {
      return resolve(fragment).line === 1;
    } catch (error) {
      return error instanceof UnresolvedFragment || error instanceof NotProcessed;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
  expect(checkXPointer(`xpointer(${'('.repeat(100_000)}1${')'.repeat(100_000)})`)).toContain('XPath');
  expect(resolve('xpointer(/*)').localName).toBe('r');
});
