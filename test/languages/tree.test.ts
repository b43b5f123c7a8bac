import { expect, test } from 'vitest';
import { XmlError } from '../../src/engines/xml/tree/errors.js';
import { nameKey, NamePool } from '../../src/engines/xml/tree/names.js';
import { parseTree } from '../../src/engines/xml/tree/parse.js';
import { fullTextOf } from '../../src/engines/xml/tree/whole.js';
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

test('supplies the defaults of the internal subset, but none from after an entity that is not read', () => {
  const attributesIn = (subset, prolog = '') =>
    parseTree(`${prolog}<!DOCTYPE a [${subset}]><a b="0"/>`).root.attributes.map(
      ({ localName, value }) => localName + value,
    );
  const list = '<!ATTLIST a b CDATA "1" c NMTOKEN #FIXED " 2 " d CDATA #IMPLIED>';
  const unread = '<!ENTITY % p SYSTEM "p">%p;';
  expect(attributesIn(list)).toEqual(['b0', 'c2']);
  expect(attributesIn(unread + list)).toEqual(['b0']);
  expect(attributesIn(unread + list, '<?xml version="1.0" standalone="yes"?>')).toEqual(['b0', 'c2']);
});

test('attribute defaults count toward the limit on expansion', () => {
  const definitions = Array.from({ length: 600 }, (_, n) => `a${n} CDATA ""`).join(' ');
  expect(faultOf(`<!DOCTYPE r [<!ATTLIST a ${definitions}>]><r>${'<a/>'.repeat(500)}</r>`).kind).toBe('limit');
});

test.each([
  ['<?xml version="2.0"?><a/>', 'declaration is malformed'],
  [' <?xml version="1.0"?><a/>', 'only at the start'],
  ['<a/><b/>', 'Extra content'],
  ['<a><b>', '`b` of line 1 is never closed'],
  ['<a></a', 'lacks its `>`'],
  ['<a b="1"c="2"/>', 'White space must come before'],
  ['<a b/>', 'has no value'],
  ['<a b=1/>', 'must be in quotes'],
  ['<a b="<"/>', 'contains a `<`'],
  ['<a b="', 'never closed'],
  [`<a ${[...'bcdefghijb'].map((name) => `${name}=""`).join(' ')}/>`, '`b` is given twice'],
  ['<1/>', 'does not start a tag'],
  ['<a:b:c xmlns:a="u"/>', 'not a valid name'],
  ['<a xmlns:="u"/>', 'not a valid name'],
  ['<a xmlns:p=""/>', 'empty namespace'],
  ['<a xmlns:xmlns="u"/>', '`xmlns` and its namespace'],
  ['<a xmlns:p="http://www.w3.org/2000/xmlns/"/>', '`xmlns` and its namespace'],
  ['<a xmlns:p="http://www.w3.org/XML/1998/namespace"/>', '`xml` and its namespace'],
  ['<a>]]></a>', '`]]&gt;`'],
  ['<a><!-- -- --></a>', 'must not contain `--`'],
  ['<a><? ?></a>', 'has no name'],
  ['<a><?p:q?></a>', 'colon'],
  ['<a><?p"?></a>', 'White space must follow'],
  ['<a>&#x;</a>', 'reference is malformed'],
  ...['1F', 'D800', 'DFFF', 'FFFE', '110000'].map((code) => [`<a>&#x${code};</a>`, 'does not allow the character']),
  ['<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</b></a>', 'never closed'],
  ['<!DOCTYPE a [<!ENTITY a:b "">]><a/>', 'colon'],
  ['<!DOCTYPE a [<!ENTITY e SYSTEM "e" NDATA n>]><a>&e;</a>', 'unparsed'],
  ['<!DOCTYPE a [<!ENTITY e SYSTEM "e">]><a b="&e;"/>', 'external entity'],
  ['<!DOCTYPE a [<!ENTITY % p "ANY"><!ELEMENT a %p;>]><a/>', 'must not refer to a parameter entity'],
  ['<!DOCTYPE a [<!ENTITY % p ""><!ENTITY e "%p;">]><a/>', 'must not refer to a parameter entity'],
  ['<!DOCTYPE a [<![IGNORE[]]>]><a/>', 'conditional section'],
  ['<?xml version="1.0" standalone="yes"?><!DOCTYPE a [%p;]><a/>', '`p` is not declared'],
  ['<?xml version="1.0" standalone="yes"?><!DOCTYPE a SYSTEM "a"><a>&e;</a>', '`e` is not declared'],
])('%s is not well-formed', (text, message) => {
  expect(faultOf(text)).toMatchObject({ kind: 'malformed', message: expect.stringContaining(message) });
});

test('takes the characters at the edges of what XML allows', () => {
  const codes = [0x9, 0xa, 0xd, 0x20, 0xd7ff, 0xe000, 0xfffd, 0x10000, 0x10ffff];
  const { root } = parseTree(`<a>${codes.map((code) => `&#${code};`).join('')}</a>`);
  expect(root.stringValue).toBe(String.fromCodePoint(...codes));
});

test('a pruned tree leaves out skipped content, whose text can still be had', () => {
  const skipContent = ({ localName }) => localName === 'doc';
  const tree = parseTree('<a> <doc n="1">x<b m="2">y</b>z<!--c-->\n</doc><!----> <c/></a>', {
    skipContent,
    skipSpace: true,
  });
  expect(tree.root.children().map(({ localName }) => localName)).toEqual(['doc', 'c']);
  expect(tree.root.firstElement).toMatchObject({
    ownText: '',
    attributes: [{ value: '1' }],
    firstElement: undefined,
  });
  expect(fullTextOf(tree.root.firstElement)).toBe('xy z');
});

test('a pool makes each name once', () => {
  const pool = new NamePool();
  const first = pool.get('u', 'p:a');
  expect(pool.get('v', 'p:a').key).toBe('{v}a');
  expect(pool.get('u', 'p:a')).toBe(first);
});

test.for([
  ['<p.q:a>x</p.q:a>\n<p.q:b></p.q:b> y <c/>', undefined],
  ['<p.q:a>x</p.q:b>', /mismatch/],
  ['<p.q:a>x</p.q:ab>', /mismatch/],
  ['<pxq:a>x</pxq:a>', /prefix pxq/],
  ['<p.q:a:b>x</p.q:a:b>', /not a valid name/],
  ['<p.q:1>x</p.q:1>', /not a valid name/],
  ['<p.q:a>&x;</p.q:a>', /not declared/],
  ['<p.q:a>]]></p.q:a>', /contains `]]>`/],
  [`${'<a>'.repeat(499)}${'</a>'.repeat(499)}`, /nested deeper/],
  [`${'<a>'.repeat(498)}${'</a>'.repeat(498)}`, undefined],
])('content that is skipped must still be well formed: %#', ([content, fault]) => {
  const text = `<r><p.q:doc xmlns:p.q="u">${content}</p.q:doc><kept>k</kept></r>`;
  const parse = () => parseTree(text, { skipContent: ({ localName }) => localName === 'doc' });
  if (fault) expect(parse).toThrow(fault);
  else expect(parse().root.stringValue).toBe('k');
});

test('names that have the same hash are told apart', () => {
  const { elements } = parseTree('<r><Aa/><BB/><Aa/><BB/></r>');
  expect(elements.map(({ localName }) => localName)).toEqual(['r', 'Aa', 'BB', 'Aa', 'BB']);
});
