import { expect, test } from 'vitest';
import { XmlError } from '../../src/engines/xml/tree/errors.js';
import { nameKey } from '../../src/engines/xml/tree/names.js';
import { parseTree } from '../../src/engines/xml/tree/parse.js';
import { recorded } from '../support/xml.js';

function faultOf(text) {
  try {
    parseTree(text);
  } catch (error) {
    expect(error).toBeInstanceOf(XmlError);
    return { kind: error.kind, message: error.message, line: error.line };
  }
}
const placesOf = (text) => parseTree(text).elements.map(({ line, column }) => `${line}:${column}`);

test('links nodes in document order, with text and CDATA joined', () => {
  const tree = parseTree('<!--c--><a xmlns="u" xmlns:p="v" p:x="1\t&#9;">t&lt;<![CDATA[>]]><b/><?i d?><p:b/></a>');
  const { root } = tree;
  const [first, second] = root.childElements();
  expect(root.attribute(nameKey('v', 'x'))).toBe('1 \t');
  expect(root.firstChild).toMatchObject({ kind: 3, value: 't<>', order: 4 });
  expect([root.order, root.end, first.order, second.order]).toEqual([2, 7, 5, 7]);
  expect(second.previousSibling).toMatchObject({ kind: 7, value: 'd', name: { local: 'i' } });
  expect(second.name).toMatchObject({ key: '{v}b', qualified: 'p:b' });
  expect(second.namespaces.get('')).toBe('u');
  expect(tree.elementsNamed('{u}b')).toEqual([first]);
});

test('gives the place where each start tag opens', () => {
  expect(placesOf('\uFEFF<!-- <x> -->\r\n <a\r\n b="1">\r<![CDATA[<z>]]>\n<b/></a>')).toEqual(['2:2', '5:1']);
  expect(placesOf('<!DOCTYPE a [<!ENTITY e "\n<b/>">]>\n<a>&e;\n&e;</a>')).toEqual(['3:1', '3:4', '4:1']);
});

test('applies what the DOCTYPE says of attribute types and namespaces', () => {
  const tree = parseTree('<!DOCTYPE a [<!ATTLIST a i ID #IMPLIED xmlns CDATA "n">]><a i=" x " xml:id="1 2"/>');
  expect([tree.root.name.key, tree.root.attribute('i'), [...tree.idAttributes]]).toEqual(['{n}a', 'x', ['a i']]);
});

test.each([
  [' ', 'malformed', 'empty', 1],
  ['<a>\n<b></a>', 'malformed', 'tag mismatch', 2],
  ['<a>\n\x01\n<b></a>', 'malformed', 'code `1`', 2],
  ['<a xmlns:p="u" xmlns:q="u" p:x="" q:x=""/>', 'malformed', 'twice', 1],
  ['<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>', 'malformed', 'itself', 1],
  ['<!DOCTYPE a [<!ENTITY e "</a>">]><a>&e;', 'malformed', 'did not open', 1],
  ['<!DOCTYPE a [<!ENTITY e SYSTEM "e.txt">]>\n<a>&e;</a>', 'unread', '`e`', 2],
  ['<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>', 'unread', '`e`', 1],
  ['<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</b>', 'malformed', 'mismatch', 1],
  ['<a x="" x=""/>', 'malformed', 'twice', 1],
  ['<a xmlns:xml="u"/>', 'malformed', 'reserved', 1],
  ['<!DOCTYPE a [<!ENTITY % p SYSTEM "p.dtd">%p;]><a>&e;</a>', 'unread', '`e`', 1],
  ['<a>'.repeat(501), 'limit', 'limit of 500', 1],
])('names the fault: %#', (text, kind, message, line) => {
  expect(faultOf(text)).toEqual({ kind, message: expect.stringContaining(message), line });
});

test('limits entity expansion, in text and in attributes', () => {
  const levels = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('');
  const using = (root) => faultOf(`<!DOCTYPE a [<!ENTITY e0 "">${levels}]>${root}`)?.kind;
  expect(['<a>&e3;</a>', '<a>&e12;</a>', '<a b="&e12;"/>'].map(using)).toEqual([undefined, 'limit', 'limit']);
});

test('agrees with libxml2’s recorded answers on damaged documents', () => {
  const [seeds, ...answers] = recorded('libxml2-damaged');
  for (const [seed, at, cut, piece, answer] of answers) {
    const text = seeds[seed].slice(0, at) + piece + seeds[seed].slice(at + cut);
    expect(faultOf(text) ? null : parseTree(text).root.stringValue, text).toBe(answer);
  }
});
