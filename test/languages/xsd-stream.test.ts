import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseEvents } from '../../src/engines/xml/tree/events.js';
import { normalize, normalizePieces } from '../../src/engines/xml/tree/parse.js';
import { TextWindow } from '../../src/engines/xml/tree/window.js';
import { wordIssue } from '../../src/engines/issues/wording.js';
import { openTarget } from '../support/targets.js';

const schemaOf = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;
const open = async (body) => (await openTarget('xmlSchema', { 's.xsd': schemaOf(body) })).selection;
const streamed = (selection, pieces) =>
  selection.validateStream({ text: () => pieces }, 'xml').map((issue) => ({ ...issue, message: wordIssue(issue) }));
const placed = (issues) => issues.map(({ line, column, message }) => `${line}:${column} ${message}`);

function cut(text, lengths) {
  const pieces = [];
  const characters = [...text];
  while (characters.length > 0) pieces.push(characters.splice(0, lengths[pieces.length % lengths.length]).join(''));
  return pieces;
}

const ORDERS = `
<xs:element name="r"><xs:complexType><xs:choice minOccurs="0" maxOccurs="unbounded">
  <xs:element name="n" type="xs:int" nillable="true"/>
  <xs:element name="e"><xs:complexType>
    <xs:attribute name="id" type="xs:ID"/><xs:attribute name="to" type="xs:IDREF"/>
    <xs:attribute name="k" type="xs:int"/><xs:attribute name="ref" type="xs:int"/>
  </xs:complexType></xs:element>
  <xs:element name="p"><xs:complexType>
    <xs:sequence><xs:element name="n" type="xs:int" maxOccurs="2"/></xs:sequence><xs:assert test="sum(n) = 3"/>
  </xs:complexType></xs:element>
  <xs:element name="f" type="xs:string" fixed="a&#10;b]]&amp;"/>
</xs:choice></xs:complexType>
<xs:unique name="u"><xs:selector xpath="e"/><xs:field xpath="@k"/></xs:unique>
<xs:keyref name="to" refer="u"><xs:selector xpath="e"/><xs:field xpath="@ref"/></xs:keyref>
</xs:element>`;

const PROLOGS = [
  '<?xml version="1.0"?>\r\n<!-- it\'s <r> -->\n<?p a>b ?>',
  `  \n<!DOCTYPE r [\n<!ENTITY one "<n>1</n>\n"> <!-- ' --> <!ENTITY % p '<!ENTITY two "2">'>\n%p; <?p " ?>\n<!ATTLIST e k CDATA "7">]  >\n`,
  '',
];
const CONTENT = [
  ...['\n', '\r\n', '\r', '   ', ' stray é😀', '<!-- <n> - > -->', '<?p <n> ? > ?>', '<![CDATA[ ]]>', '&#32;'],
  ...['<n>12</n>', '<n\n>1<!---->x</n  >', '<n>&#x31;<![CDATA[2]]></n>', '<n><n/></n>', '<n i:nil="1"> </n>'],
  ...['<e id="a"/>', '<e\nto=\'a\' k="1"/>', '<e ref="1" x=">"/>', '<e>\n</e>', '<e>\n x</e>', '<x>\na</x>'],
  ...['<p><n>1</n>\n<n>2</n></p>', '<p>\n<n>1</n></p>', '<p>\n\n</p>', '<f>a\r\nb]]&amp;</f>', '<f>a\nb]]</f>'],
];
const RISKY = [
  '&one;',
  '<n>&two;</n>',
  ']]>',
  '<',
  '&',
  '&a b;',
  '<e k="<"/>',
  '<e k="1',
  '<!-- -- -->',
  '<p>',
  '\x01',
];
const ENDS = ['</r>', '</r>', '</r>\n<!-- > -->\n<?p?> ', '</r>\n x', '</r><r/>', '', '</r', '<!-- a', '<![CDATA[a'];

test('pieces that are cut anywhere give the issues of the whole', async () => {
  const selection = await open(ORDERS);
  const anyOf = (list) => fc.constantFrom(...list);
  const part = fc.oneof({ arbitrary: anyOf(CONTENT), weight: 24 }, anyOf(RISKY));
  const end = fc.oneof({ arbitrary: fc.constant('</r>'), weight: 2 }, anyOf(ENDS));
  const lengths = fc.array(fc.integer({ min: 1, max: 24 }), { minLength: 1, maxLength: 8 });
  const codes = new Set();
  const property = fc.property(anyOf(PROLOGS), fc.array(part), end, lengths, (prolog, parts, last, sizes) => {
    const text = `${prolog}<r xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:g="a>b">${parts.join('')}${last}`;
    const whole = selection.validate(text);
    for (const { code } of whole) codes.add(code);
    expect(streamed(selection, cut(text, sizes))).toEqual(whole);
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
  expect([...codes].sort().join()).toBe('assertion,duplicate,malformed,missing,unexpected,unknown-name,wrong-value');
});

test('a place is right long after its piece has gone', async () => {
  const gap = '\n'.repeat(100);
  const text = `<r>\n <e k="1" id="a" to="b" ref="2"/>${gap}  <p>${gap}</p><e k="1" id="a"/></r>`;
  expect(placed(streamed(await open(ORDERS), cut(text, [1])))).toEqual([
    '2:2 Element `e`: The keyref `to` matches no value of the unique `u`.',
    '2:18 Element `e`, attribute `to`: No element has the ID `b`.',
    '102:3 Element `p` is incomplete. Expected `n`.',
    '202:5 Element `e`: It has the same value as the element on line 2, against the unique `u`.',
    '202:14 Element `e`, attribute `id`: The ID `a` is already used on line 2.',
  ]);
});

test.for([[[]], [['', ' ', '\n']]])('the pieces %j are an empty document', async ([pieces]) => {
  expect(streamed(await open(ORDERS), pieces)).toMatchObject([{ message: 'Not well-formed XML: it is empty.' }]);
});

test.for(['<a b="1"/>', 'text ', 'a&amp;', '<!-- c -->', '<![CDATA[c]]>'])('the parser lets go of each %s', (unit) => {
  const window = new TextWindow(cut(`<!DOCTYPE r [<!-- ' --><!ENTITY e "<">]><r>${unit.repeat(500)}</r>`, [7]));
  let longest = 0;
  const note = () => {
    longest = Math.max(longest, window.text.length);
  };
  parseEvents(window, { open: note, attribute: note, close: note, text: note, comment: note, instruction: note });
  expect(longest).toBeLessThan(150);
});

test('line ends are normalized across pieces, and in a long text', () => {
  expect([...normalizePieces(['a\r', '', '\nb\r', '\r', '\n', '\n'])].join('')).toBe('a\nb\n\n\n');
  expect(normalize('a\r\n'.repeat(200_000)) === 'a\n'.repeat(200_000)).toBe(true);
});

describe('more children than the counts that are remembered', () => {
  test.for([
    [11_999, [/is incomplete/]],
    [12_000, []],
    [12_002, []],
    [12_003, [/is not allowed here/]],
  ])('%i', async ([count, messages]) => {
    const selection = await open(`<xs:element name="r"><xs:complexType>
      <xs:sequence minOccurs="6000" maxOccurs="6001"><xs:element name="a" minOccurs="2" maxOccurs="2"/></xs:sequence>
    </xs:complexType></xs:element>`);
    const found = selection.validate(`<r>${'<a/>'.repeat(count)}</r>`).map(({ message }) => message);
    expect(found).toEqual(messages.map((message) => expect.stringMatching(message)));
  });
});

test.for([
  [3, 1],
  [10_001, 0],
])('after %i values that were not validated, %i reference is reported', async ([count, reported]) => {
  const values = Array.from({ length: count }, (_, index) => `<v>v${index}</v>`);
  const issues = (await open(ORDERS)).validate(
    `<r><x y="w">${values.join('')}</x><e to="v1"/><e to="w"/><e to="z"/></r>`,
  );
  expect(issues.filter(({ code }) => code === 'unknown-name')).toHaveLength(reported);
});
