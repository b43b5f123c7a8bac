import { expect, test } from 'vitest';
import { applyFixes } from '../../src/fix/apply.js';
import { hasComment, Style } from '../../src/fix/style.js';
import { Item } from '../../src/fix/tree.js';
import { parseDocument } from '../../src/parse/parse.js';
import { outcomes } from '../support/outcomes.js';

const PLACE_FIELDS = ['rename', 'set', 'relink', 'wrap', 'move', 'into'];

/** Each change is a fix of its own, with its places written `a/b`. */
function fixed([text, ...changes]) {
  const document = parseDocument(text, 'file:///a.yaml');
  const place = (pointer) => ({ node: { scope: { document }, steps: [] }, steps: pointer.split('/') });
  const placed = (change) =>
    Object.fromEntries(
      Object.entries(change).map(([key, value]) => [key, PLACE_FIELDS.includes(key) ? place(value) : value]),
    );
  const result = applyFixes(
    document,
    changes.map((change) => ({ changes: [placed(change)] })),
  );
  return result.fixes.size === 0 ? 'left alone' : JSON.stringify(result.text);
}

test('a scalar is quoted only where a reader could take it for something else', () => {
  const style = new Style(Item.rootOf(parseDocument('a: 1', '')));
  const plain = ['é', '../a#/b%20', 'http://a', 'truest', 'a.5', 'any'];
  const quoted = [
    'True',
    'false',
    'null',
    'yes',
    'no',
    'on',
    'off',
    'y',
    'n',
    '.inf',
    '.nan',
    '.5',
    '1a',
    'a:',
    'a: b',
    'a,b',
    '#a',
  ];
  expect([...plain, ...quoted].filter((text) => style.scalar(text) === text)).toEqual(plain);
  expect([style.scalar("a'b", "'c'"), style.scalar('a', '"c"')]).toEqual(["'a''b'", '"a"']);
  expect(['# a', 'a #b', 'a#b'].map(hasComment)).toEqual([true, true, false]);
});

test('a change keeps to the layout around it', async () => {
  const add = { add: 'k', value: [{ l: { m: 'v' } }, { o: 'w' }], into: 'a' };
  const move = { move: 'b', into: 'a' };
  expect(
    await outcomes(
      [
        ...['a:\r\n    b: 1 # c\r\n', 'a: {}', 'a: { b: 1 }', '{\n\t"a": {\n\t\t"b": 1\n\t}\n}'].map((text) => [
          text,
          add,
        ]),
        ['a:\n  c: 1\nb:\n  d: 2 # e\n\n  f: 3\ng: 4', move],
        ['b: 2 # e\na:\n  c: 1', move],
        ['a: { c: 1 }\nb:\n  d: 2\n  e: 3', move],
        ['{ b: 2, a: { c: 1 } }', move],
        ['{ a: { c: 1 }, b: 2 }', move],
        ['a:\n- b: 1\n  c: 2', { wrap: 'a/0', under: 'k' }],
        ['a:\n- { b: 1 }', { wrap: 'a/0', under: 'k' }],
        ['a: [b]', { wrap: 'a/0', under: 'k' }],
        ['a: 1', { wrap: 'a', under: 'k', inList: true, before: { b: 'c' } }],
        ['a: >-\n  b\nc: 1', { set: 'a', to: 'd' }],
        ['a: see b, (b) or bb', { relink: 'a', from: 'b', to: '$&' }],
        ['a: 1\nb: 2\nc: 3', { rename: 'a', to: 'x' }, { rename: 'b', to: 'c' }, { rename: 'a', to: 'z' }],
      ],
      fixed,
    ),
  ).toMatchInlineSnapshot(`
    "
    ["a:⧵r⧵n    b: 1 # c⧵r⧵n",{"add":"k","value":[{"l":{"m":"v"}},{"o":"w"}],"into":"a"}] → "a:⧵r⧵n    b: 1 # c⧵r⧵n    k:⧵r⧵n        - l:⧵r⧵n              m: v⧵r⧵n        - o: w⧵r⧵n"
    ["a: {}",{"add":"k","value":[{"l":{"m":"v"}},{"o":"w"}],"into":"a"}] → "a: {k: [{ l: { m: v } }, { o: w }]}"
    ["a: { b: 1 }",{"add":"k","value":[{"l":{"m":"v"}},{"o":"w"}],"into":"a"}] → "a: { b: 1, k: [{ l: { m: v } }, { o: w }] }"
    ["{⧵n⧵t"a": {⧵n⧵t⧵t"b": 1⧵n⧵t}⧵n}",{"add":"k","value":[{"l":{"m":"v"}},{"o":"w"}],"into":"a"}] → "{⧵n⧵t"a": {⧵n⧵t⧵t"b": 1,⧵n⧵t⧵t"k": [⧵n⧵t⧵t⧵t{⧵n⧵t⧵t⧵t⧵t"l": {⧵n⧵t⧵t⧵t⧵t⧵t"m": "v"⧵n⧵t⧵t⧵t⧵t}⧵n⧵t⧵t⧵t},⧵n⧵t⧵t⧵t{⧵n⧵t⧵t⧵t⧵t"o": "w"⧵n⧵t⧵t⧵t}⧵n⧵t⧵t]⧵n⧵t}⧵n}"
    ["a:⧵n  c: 1⧵nb:⧵n  d: 2 # e⧵n⧵n  f: 3⧵ng: 4",{"move":"b","into":"a"}] → "a:⧵n  c: 1⧵n  b:⧵n    d: 2 # e⧵n⧵n    f: 3⧵ng: 4"
    ["b: 2 # e⧵na:⧵n  c: 1",{"move":"b","into":"a"}] → "a:⧵n  c: 1⧵n  b: 2 # e"
    ["a: { c: 1 }⧵nb:⧵n  d: 2⧵n  e: 3",{"move":"b","into":"a"}] → "a: { c: 1, b: { d: 2, e: 3 } }"
    ["{ b: 2, a: { c: 1 } }",{"move":"b","into":"a"}] → "{ a: { c: 1, b: 2 } }"
    ["{ a: { c: 1 }, b: 2 }",{"move":"b","into":"a"}] → "{ a: { c: 1, b: 2 } }"
    ["a:⧵n- b: 1⧵n  c: 2",{"wrap":"a/0","under":"k"}] → "a:⧵n- k:⧵n    b: 1⧵n    c: 2"
    ["a:⧵n- { b: 1 }",{"wrap":"a/0","under":"k"}] → "a:⧵n- k: { b: 1 }"
    ["a: [b]",{"wrap":"a/0","under":"k"}] → "a: [{ k: b }]"
    ["a: 1",{"wrap":"a","under":"k","inList":true,"before":{"b":"c"}}] → "k:⧵n  - b: c⧵n    a: 1"
    ["a: >-⧵n  b⧵nc: 1",{"set":"a","to":"d"}] → "a: >-⧵n  d⧵nc: 1"
    ["a: see b, (b) or bb",{"relink":"a","from":"b","to":"$&"}] → "a: see $&, ($&) or bb"
    ["a: 1⧵nb: 2⧵nc: 3",{"rename":"a","to":"x"},{"rename":"b","to":"c"},{"rename":"a","to":"z"}] → "x: 1⧵nb: 2⧵nc: 3"
    "
  `);
});

test.for([
  ['a: 1', { set: 'a', to: 'b' }],
  ['a: 1', { set: 'gone', to: 'b' }],
  ['a: [b]', { rename: 'a/0', to: 'c' }],
  ['a: b', { relink: 'a', from: 'c', to: 'd' }],
  ['a: [b]', { add: 'c', value: 'd', into: 'a' }],
  ['a:\n- &x { b: 1 }\nc: *x', { wrap: 'a/0', under: 'k' }],
  ['a: &x { c: 1 }\nb: 2\nd: *x', { move: 'b', into: 'a' }],
  ['a: { c: 1 }\nb:\n  d: 2 # e\n  f: 3', { move: 'b', into: 'a' }],
  ['a: { c: 1 }\nb:\n  d: [2]', { move: 'b', into: 'a' }],
  ['{ b: 2, # e\n a: { c: 1 } }', { move: 'b', into: 'a' }],
])('%j is left alone by %j', (row) => expect(fixed(row)).toBe('left alone'));
