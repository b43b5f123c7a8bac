import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forLanguage, oneLike } from '../support/xml.js';

const { checker, failureOf } = forLanguage('relaxNg', 'shop.rnc');

const ORDER = `element order {
  attribute id { xsd:ID }, attribute kind { "new" | "old" }?,
  element buyer { text }, element note { text }?,
  element line { attribute id { xsd:ID }?, attribute to { xsd:IDREFS }?, xsd:int { minInclusive = "1" } }+,
  element total { list { xsd:decimal, "EUR" } }
}`;
const [BUYER, LINE, TOTAL] = ['<buyer/>', '<line>1</line>', '<total>1.5 EUR</total>'];
const order = (children, attributes = 'id="o"') => `<order ${attributes}>\n${children.join('\n')}</order>`;

test.each([
  [order([BUYER, LINE, '<line to="o"> 2<!-- -->0 </line>', TOTAL]), undefined],
  [order([LINE, LINE, TOTAL]), '2: Element `line` is not allowed yet. Expected `buyer`.'],
  [order([LINE, BUYER, TOTAL]), '2: Element `line` is not allowed yet. Expected `buyer`.'],
  [order([BUYER, '<x/>', LINE, TOTAL]), '3: Element `x` is not allowed here. Expected `note` or `line`.'],
  [order(['<buyr/>', LINE, TOTAL]), '2: Element `buyr` is not allowed here. Did you mean `buyer`?'],
  [order([BUYER, LINE, TOTAL, LINE]), '5: Element `line` is not allowed here. Expected the end of `order`.'],
  [order([BUYER, LINE]), '1: Element `order` is incomplete. Expected `total`.'],
  [order([BUYER, 'x', LINE, TOTAL]), '3: Element `order`: Text is not allowed here. Expected `note` or `line`.'],
  [order([BUYER, '<line>0</line>', TOTAL]), '3: Element `line`: The value must be at least 1.'],
  [order([BUYER, '<line>1<b/></line>', TOTAL]), '3: Element `b` is not allowed here. Expected text.'],
  [
    order([BUYER, LINE, '<total>1</total>']),
    '4: Element `total`: The value must be a list of a valid `xs:decimal` or `EUR`.',
  ],
  [order([BUYER, LINE, TOTAL], ''), '1: Element `order` lacks the required attribute `id`.'],
  [
    order([BUYER, LINE, TOTAL], 'ID="o"'),
    '1: Element `order`, attribute `ID`: The attribute is not allowed here. Did you mean `id`?',
  ],
  [
    order([BUYER, LINE, TOTAL], 'id="o"\nkind="x"'),
    '2: Element `order`, attribute `kind`: The value must be `new` or `old`.',
  ],
  [order([BUYER, '<line to="o zz">1</line>', TOTAL]), '3: Element `line`, attribute `to`: No element has the ID `zz`.'],
  [
    order([BUYER, '<line id="o">1</line>', TOTAL]),
    '3: Element `line`, attribute `id`: The ID `o` is already used on line 1.',
  ],
  [
    order([BUYER, '<x id="k"/>', '<line to="k">1</line>', TOTAL]),
    '3: Element `x` is not allowed here. Expected `note` or `line`.',
  ],
])('one mistake gives one error, where it is: %#', async (payload, error) => {
  expect((await checker(ORDER))(payload)).toEqual(error ? [`error ${error}`] : []);
});

test('later mistakes are found too, up to a limit that the report names', async () => {
  const issues = (await checker(ORDER))(order([...Array(150).fill('<line>x</line>'), TOTAL]));
  expect(issues).toHaveLength(101);
  expect(issues.at(-1)).toContain('51 more were left out');
});

test('what follows an element depends on which of its patterns it matched', async () => {
  const check = await checker(
    'element r { (element a { xsd:int }, element b { empty }) | element a { "x" } | xsd:date }',
  );
  for (const content of ['<a>1</a><b/>', '<a> x </a>', '2024-02-29']) expect(check(`<r>${content}</r>`)).toEqual([]);
  for (const content of ['<a>1</a>', '<a>x</a><b/>', '<a>y</a>', '2024-02-29<a>x</a>'])
    expect(check(`<r>${content}</r>`)).toEqual(oneLike(/^error/));
});

test('a QName is compared by its namespace, and any `xml:id` is well-formed', async () => {
  const check = await checker('namespace p = "urn:p"\nelement a { attribute xml:id { text }?, xsd:QName "p:x" }');
  expect(check('<a xml:id="1" xmlns:q="urn:p">q:x</a>')).toEqual([]);
  expect(check('<a xmlns:p="urn:q">p:x</a>')).toEqual(oneLike(/must be `p:x`/));
});

test('a long list under nested repeats gets a verdict', async () => {
  const check = await checker('element l { (element h { empty }?, element i { empty }+)* }');
  expect(check(`<l>${'<i/>'.repeat(50_000)}<h/></l>`)).toEqual(['error 1: Element `l` is incomplete. Expected `i`.']);
});

test('content models agree with regular expressions', async () => {
  const { model } = fc.letrec((tie) => ({
    model: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', 'b', 'c'),
      fc.tuple(tie('model'), fc.constantFrom(',', '|'), tie('model')).map((parts) => `(${parts.join('')})`),
      fc.tuple(tie('model'), fc.constantFrom('?', '*', '+')).map(([part, repeat]) => `(${part}${repeat})`),
    ),
  }));
  const words = fc.array(fc.stringMatching(/^[abc]{0,5}$/), { minLength: 20, maxLength: 20 });
  const property = fc.asyncProperty(model, words, async (written, samples) => {
    const check = await checker(`element r { ${written.replace(/[abc]/g, 'element $& { empty }')} }`);
    const oracle = new RegExp(`^${written.replaceAll(',', '')}$`);
    for (const word of samples)
      expect(check(`<r>${word.replace(/./g, '<$&/>')}</r>`).length === 0).toBe(oracle.test(word));
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('the compact syntax has escapes, annotations, wildcards and includes that inherit a namespace', async () => {
  const check = await checker({
    'main.rnc': `default namespace = "urn:m"\r\nnamespace n = "urn:n" # note\r\n
      include "base.rnc" { [ n:by = "x" n:why [ "y" ] ] \\text = element t { '''a''' ~ "\\x{62}" } >> n:more [] }
      start |= element n:* - n:no { mixed { \\text? & attribute * - id { text }* } }`,
    'base.rnc': 'start = element b { \\text }\n\\text = empty',
  });
  expect(check('<b xmlns="urn:m"><t>ab</t></b>')).toEqual([]);
  expect(check('<yes xmlns="urn:n" k="">text</yes>')).toEqual([]);
  for (const payload of ['<b/>', '<b xmlns="urn:m"/>', '<no xmlns="urn:n"/>', '<yes xmlns="urn:n" id=""/>'])
    expect(check(payload)).toEqual(oneLike(/^error/));
});

test.each([
  ['element a {\n text,\n empty | text }', '3 `,` and `|` cannot be mixed without parentheses.'],
  ['element a {\n text', '2 Expected `}`, but found the end of the file.'],
  ['start = a\ntext = empty', '2 `text` is a keyword. As a name, write it `\\text`.'],
  ['\nelement p:a { empty }', '2 The prefix `p` is not declared.'],
  ['element a { "x\n" }', '1 A literal is never closed.'],
  ['start = element a {\n\n itme }\nitem = text', '3 No define `itme`. Did you mean `item`?'],
  ['element a {\n xsd:int { length = "1" } }', '2 `length` does not apply to `xs:int`.'],
  ['element\u00A0a { empty }', '1 The invisible character U+00A0 is not expected here.'],
  ['('.repeat(600), '1 The pattern is nested deeper than the limit of 500 levels.'],
])('a fault in the compact syntax has its line: %#', async (text, failure) => {
  expect(await failureOf(text)).toBe(`InvalidTarget shop.rnc:${failure}`);
});
