import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { XmlError } from '../../src/engines/xml/tree/errors.js';
import { parseTree } from '../../src/engines/xml/tree/parse.js';
import { attributesOf, elementsOf } from '../../src/engines/xml/elements.js';
import { folderWith } from '../support/files.js';

function faultOf(text) {
  try {
    parseTree(text);
  } catch (error) {
    expect(error).toBeInstanceOf(XmlError);
    return { kind: error.kind, message: error.message, line: error.line };
  }
}
const linesOf = (text) => elementsOf(parseTree(text).root).map(({ line }) => line);
const nested = (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth);

test('reads names, attributes and text, whatever encoding is declared', () => {
  for (const encoding of ['UTF-16', 'ISO-8859-1', 'Shift_JIS']) {
    const { root } = parseTree(
      `\uFEFF<?xml version="1.0" encoding="${encoding}"?><p:ö xmlns:p="urn:ü b" p:a="&lt;é">x<![CDATA[<y>]]></p:ö>`,
    );
    expect(root).toMatchObject({ name: { local: 'ö', prefix: 'p' }, namespace: 'urn:ü b', ownText: 'x<y>' });
    expect([...attributesOf(root)]).toEqual([['p:a', '<é']]);
  }
});

test('gives the line where each start tag opens', () => {
  expect(linesOf('<!-- <x> -->\r\n<a\r\n b="1">\r<?p <y> ?><![CDATA[<z>]]>\n<b/></a>')).toEqual([2, 5]);
  expect(linesOf(`<a>${'\n'.repeat(70_000)}<b/><c>\n\n<d/></c></a>`)).toEqual([1, 70_001, 70_001, 70_003]);
  expect(linesOf('<!DOCTYPE a [<!ENTITY e "<b/>">]>\n<a>&e;&e;\n<b/>\n<c/></a>')).toEqual([2, 2, 2, 3, 4]);
});

test.each([
  ['', 'empty', 1],
  ['<a>\n<b></a>', 'tag mismatch', 2],
  ['<p:a/>', 'prefix p', 1],
  ['<a>x & y</a>', '`&amp;`', 1],
  ['<a>?x=1&y=2</a>', '`&amp;`', 1],
  ['<a>1 < 2</a>', '`&lt;`', 1],
  ['<a>&#1;</a>', 'code `1`', 1],
  ['<a>\u001b</a>', 'code `27`', 1],
  ['<a>&nbsp;</a>', 'nbsp', 1],
  [`<a>${'\n'.repeat(70_000)}<</a>`, 'Not well-formed', 70_001],
])('says what is malformed, and where: %#', (text, message, line) => {
  expect(faultOf(text)).toEqual({ kind: 'malformed', message: expect.stringContaining(message), line });
});

test('names the limits on nesting and entity expansion', () => {
  expect(faultOf(nested(500))).toBeUndefined();
  for (const depth of [501, 100_000]) expect(faultOf(nested(depth)).message).toContain('limit of 500');
  const levels = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('');
  expect(faultOf(`<!DOCTYPE a [<!ENTITY e0 "ha">${levels}]><a>&e12;</a>`).message).toContain(
    'limit on entity expansion',
  );
});

test('reads no external entity or DTD, and says when it needed one', () => {
  const dir = pathToFileURL(folderWith({ 'e.txt': 'private', 'e.dtd': '<!ENTITY e "private">' })).href;
  expect(faultOf(`<!DOCTYPE a [<!ENTITY e SYSTEM "${dir}/e.txt">]>\n<a>&e;</a>`)).toMatchObject({
    kind: 'unread',
    line: 2,
  });
  expect(faultOf(`<!DOCTYPE a SYSTEM "${dir}/e.dtd"><a>&e;</a>`).kind).toBe('unread');
  expect(faultOf(`<!DOCTYPE a [<!ENTITY % p SYSTEM "${dir}/e.dtd">%p;]><a>&e;</a>`).kind).toBe('unread');
  expect(faultOf(`<!DOCTYPE a SYSTEM "${dir}/e.dtd" [<!ENTITY e SYSTEM "e.txt">]><a><!-- &e; --></a>`)).toBeUndefined();
});

test('any text gives a tree or an XmlError', () => {
  const pieces = [
    '<a>',
    '</a>',
    '<b/>',
    '<!DOCTYPE a [',
    ']>',
    '<!ENTITY e "<b/>">',
    '&e;',
    '<!--',
    '-->',
    '\0',
    '"',
    '\n',
  ];
  const texts = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(''));
  fc.assert(
    fc.property(texts, (text) => void faultOf(text)),
    { seed: 1, numRuns: 2000 },
  );
});
