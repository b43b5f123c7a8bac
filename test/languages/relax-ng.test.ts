import { expect, test } from 'vitest';
import { forLanguage, grammar, oneLike, RNG } from '../support/xml.js';

const { open, checker, failureOf } = forLanguage('relaxNg', 'shop.rng');
const empty = (name) => `<element name="${name}"><empty/></element>`;
const define = (name, content, attributes = '') => `<define name="${name}" ${attributes}>${content}</define>`;

const SHOP = grammar(
  `<start><ref name="order"/></start>
  <define name="order"><element name="Order"><ref name="lines"/></element></define>
  <define name="lines"><oneOrMore><ref name="line"/></oneOrMore></define>
  <div ns="urn:line"><define name="line" xml:id="line-id">
    <element name="line"><attribute name="n" xml:id="n-id"><data type="int"/></attribute></element>
  </define></div>`,
  'datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes"',
);
const line = (n) => `<line xmlns="urn:line" n="${n}"/>`;

test.each([
  ['', `<Order>${line(1)}</Order>`, `<Order>\n\n${line('x')}</Order>`, /^error 3: /],
  [
    'element(/1/1)',
    `<Order>${line(1)}</Order>`,
    line(1),
    /`line` is not allowed here. Expected `Order` in no namespace/,
  ],
  ['line', line(1), `<Order>${line(1)}</Order>`, /`Order` is not allowed here. Expected `{urn:line}line`/],
  ['line-id', line(1), '<line n="1"/>', /namespace/],
  ['element(line-id/1)', line(1), line('x'), /attribute `n`: The value is not a valid `xs:int`/],
  ['lines', `<any>${line(1)}${line(2)}</any>`, '<any/>', /is incomplete/],
  ['n-id', '<any n="1"/>', '<any/>', /required attribute/],
])('#%s pins the root or its content', async (fragment, good, bad, message) => {
  const check = await checker(SHOP, fragment);
  expect(check(good)).toEqual([]);
  expect(check(bad)[0]).toMatch(message);
});

test('a define’s name is a convention, and an id is not', async () => {
  expect((await open(SHOP, 'line')).selection.convention).toContain('`#line-id`');
  expect((await open(SHOP, 'line-id')).selection.convention).toBeUndefined();
  expect(await failureOf(SHOP, 'ordr')).toBe('UnresolvedFragment No define `ordr` in shop.rng. Did you mean `order`?');
  expect(await failureOf(SHOP, 'element(/1/4)')).toMatch(/^UnresolvedFragment .*`div`.*not a pattern/);
});

test('includes override, combine and pass on their namespace', async () => {
  const files = {
    'ü b/main.rng': grammar(
      `<include href="base.rng" xml:base="parts/" ns="urn:m">${define('old', empty('new'))}</include>
      ${define('item', '<externalRef href="extra.rng"/>', 'combine="choice"')}`,
    ),
    'ü b/parts/base.rng': Buffer.from(
      `\uFEFF${grammar(`<start><ref name="item"/></start>${define('item', '<ref name="old"/>')}${define('old', empty('old'))}`)}`,
      'utf16le',
    ),
    'ü b/extra.rng': `<element ${RNG} name="extra"><empty/></element>`,
  };
  const check = await checker(files);
  for (const payload of ['<new xmlns="urn:m"/>', '<extra/>']) expect(check(payload)).toEqual([]);
  for (const payload of ['<old xmlns="urn:m"/>', '<new/>']) expect(check(payload)[0]).toMatch(/^error/);
  expect((await checker(files, 'item'))('<extra/>')).toEqual([]);
});

test('a define brings along what it reaches through a nested grammar or another file', async () => {
  const nested = '<grammar><start><parentRef name="b"/></start></grammar>';
  const files = {
    'main.rng': grammar(
      define('a', `<element name="a">${nested}<externalRef href="c.rng"/></element>`) +
        ['b', 'c', 'unused'].map((name) => define(name, empty(name))).join(''),
    ),
    'c.rng': `<ref ${RNG} name="c"/>`,
  };
  const check = await checker(files, 'a');
  expect(check('<a><b/><c/></a>')).toEqual([]);
  expect(check('<a><b/></a>')[0]).toMatch(/^error/);
});

test.each(['\\p{L}+', '[\\p{Lo} -]+', '[\\p{L}-[a-z]]+'])(
  'the pattern %s knows Chinese and Korean',
  async (pattern) => {
    const library = 'datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes"';
    const data = `<data type="string" ${library}><param name="pattern">${pattern}</param></data>`;
    const check = await checker(`<element ${RNG} name="a">${data}</element>`);
    expect(check('<a>漢한</a>')).toEqual([]);
    expect(check('<a>漢1</a>')[0]).toMatch(/^error/);
  },
);

test('a module without a start needs a fragment', async () => {
  const module = grammar(define('a', empty('a')));
  expect((await checker(module, 'a'))('<b/>')).toEqual(oneLike(/Expected `a`/));
  expect(await failureOf(module)).toMatch(/^InvalidTarget shop.rng:1 .*no `start`/);
});

const including = (part) => ({ 'shop.rng': grammar('<include href="part.rng"/>'), 'part.rng': part });
const doubling = Array.from({ length: 30 }, (_, n) => {
  const next = n === 29 ? empty('a') : `<externalRef href="${n + 1}.rng"/>`;
  return [`${n}.rng`, `<choice ${RNG}>${next}${next}</choice>`];
});

test.each([
  ['', /^InvalidTarget .*empty/],
  ['hunter2', /^WrongLanguage plain text$/],
  [grammar(''), /^InvalidTarget shop.rng:1 /],
  [grammar('<include href="gone.rng"/>'), /^InvalidTarget shop.rng:2 Cannot read/],
  [
    including(grammar(`\n<start><ref name="itm"/></start>${define('item', empty('a'))}`)),
    /part.rng:3 .*Did you mean `item`/,
  ],
  [including(grammar('<include href="shop.rng"/>')), /^InvalidTarget part.rng:2 shop.rng refers back to itself/],
  [Object.fromEntries(doubling), /^InvalidTarget .*limit of 2000 imports/],
  ['default namespace = "urn:a"\nstart = a', /^InvalidTarget shop.rng:2 No define `a`/],
  [including('# notes\nelement a { text }'), /^InvalidTarget shop.rng:2 Only a `grammar` can be included/],
  [{ 'shop.rnc': 'a = b' }, /^InvalidTarget shop.rnc:1 The grammar has no `start`/],
  [`<element ${RNG} name="a"><data type="x" datatypeLibrary="urn:x"/></element>`, /^NotProcessed .*`urn:x`/],
])('a faulty or unsupported target: %#', async (files, failure) => {
  expect(await failureOf(files)).toMatch(failure);
});

const inElement = (content) => `<element ${RNG} name="a">\n${content}</element>`;

test.each([
  ['<optionel/>', /:2 Expected a pattern, but found `optionel`. Did you mean `optional`/],
  ['<ref/>', /:2 `ref` needs the attribute `name`/],
  ['<group/>', /:2 `group` needs a pattern/],
  ['<attribute name="p:b"/>', /:2 The prefix `p` is not declared/],
  ['<attribute name="xmlns"/>', /:2 A namespace declaration is not an attribute/],
  ['<data type="int"/>', /:2 No datatype `int`. Set `datatypeLibrary`/],
  ['<attribute name="b"/><optional><attribute name="b"/></optional>', /:1 An attribute `b` can occur twice/],
  ['<attribute><anyName/></attribute>', /:2 .*must be repeated/],
  [`<interleave>${empty('b')}${empty('b')}</interleave>`, /An element `b` stands on both sides/],
  [`<attribute name="b">${empty('c')}</attribute>`, /`element` is not allowed in this attribute/],
  [`<data type="token"/>${empty('b')}`, /cannot be repeated, or stand beside other content/],
  [`<grammar><start><ref name="x"/></start>${define('x', '<ref name="x"/>')}</grammar>`, /`x` refers to itself/],
  ['<grammar><start><text/></start><start><text/></start></grammar>', /`start` is given twice/],
])('%s is refused', async (content, failure) => {
  expect(await failureOf(inElement(content))).toMatch(failure);
});

test('a fault in an unused define is a remark, and stops only the fragment that selects it', async () => {
  const text = grammar(
    `<start>${empty('a')}</start>\n${define('spare', '<ref name="gone"/>')}${define('b', empty('b'))}`,
  );
  const { schema, selection } = await open(text);
  expect(selection.remarks).toMatchObject([{ rule: 'target-valid', line: 3, message: 'No define `gone`.' }]);
  await expect(schema.select('spare')).rejects.toThrow('No define `gone`.');
  expect(selection.validate('<a/>')).toEqual([]);
  expect((await schema.select('b')).validate('<b/>')).toEqual([]);
});

test('an editor gets the names, and each one’s place and documentation', async () => {
  const { schema, selection } = await open(
    { 'a.rnc': 'start = a\n\n## The root.\na = element a { b }\nb = text' },
    'a',
  );
  expect(schema.fragments()).toEqual(['a', 'b']);
  expect(selection.declaration()).toMatchObject({ line: 4, documentation: 'The root.' });
  expect(selection.convention).toContain('compact syntax');
});
