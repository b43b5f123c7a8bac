import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { asText } from './data-support.js';
import { issuesFor } from './table-support.js';

const schema = {
  fields: [{ name: 'sku' }, { name: 'note' }, { name: 'price', type: 'number', constraints: { minimum: 0 } }],
  primaryKey: 'sku',
};
const open = (more = {}) => issuesFor('tableSchema', { 's.json': asText({ ...schema, ...more }) });
const HEADER = 'sku,note,price';

describe('places', () => {
  test.each(['\n', '\r\n', '\r'])('count quoted line breaks and wide characters, with %j', async (end) => {
    const text = [HEADER, 'A,"two', 'lines",1', '"é,€","x', 'y""",-1', 'é,,free', ',,', '', ''].join(end);
    expect((await open())(text)).toEqual([
      '5:6 Row 3, column `price`: Expected at least 0.',
      '6:4 Row 4, column `price`: Expected a number.',
    ]);
  });

  test('pass over comments', async () => {
    const check = await open({ dialect: { commentChar: '#' } });
    expect(check(`# one\n${HEADER}\n# two\n# three\nA#,,x`)).toEqual(['5:5 Row 2, column `price`: Expected a number.']);
  });

  test('are right for any cells', async () => {
    const check = await open();
    const cell = fc
      .string({ unit: fc.constantFrom('a', 'é', '😀', ',', '"', '\n', '\r\n', ' ') })
      .map((text) => `"${text.replaceAll('"', '""')}"`);
    const property = fc.property(fc.array(cell, { minLength: 1 }), (notes) => {
      const before = `${HEADER}\n${notes.map((note, row) => `${row},${note},`).join('\n')}`;
      const lines = before.split('\n');
      expect(check(`${before}x`)).toEqual([
        `${lines.length}:${lines.at(-1).length + 1} Row ${notes.length + 1}, column \`price\`: Expected a number.`,
      ]);
    });
    fc.assert(property, { seed: 12 });
  });
});

test.each([
  [`${HEADER},,\nA,,1,,\n,,,,`, []],
  [` sku , note,price\nA,5" nail, 1 `, []],
  [
    'sku;note;price\nA;;1',
    [
      'warning 1:1 The cells are separated by semicolons and not commas, so the file was read that way. Set `delimiter` in the dialect.',
    ],
  ],
  [
    '"sku";"note";"price"\n"A";"";1',
    [
      'warning 1:1 The cells are separated by semicolons and not commas, so the file was read that way. Set `delimiter` in the dialect.',
    ],
  ],
  [
    `Prices,,\n\n${HEADER}\nA,,1`,
    ['1:1 The header is in row 3, not row 1. Remove the title, or whatever else is above it.'],
  ],
  [
    'sku\tnote\tprice\nA\t\tx',
    [
      'warning 1:1 The cells are separated by tabs and not commas, so this was read as TSV.',
      '2:4 Row 2, column `price`: Expected a number.',
    ],
  ],
  [
    'secret,,1',
    ["1:1 The first row must be a header, but it has none of the schema's columns, such as `sku`, `note`, `price`."],
  ],
  [`sep=,\n${HEADER}`, ["1:1 The header is in row 2, not row 1. Remove Excel's `sep=` line."]],
  ['sku, note, price\nA, "x, y", 1', []],
  [`${HEADER}\nA,,"1,200.5"`, ['2:4 Row 2, column `price`: Expected a number, without this mark between thousands.']],
  ['', ['1:1 The header row is missing or empty.']],
  [
    'sku,note,prize\nA,,x',
    ['1:10 Column 3 of the header should be `price`, not `prize`.', '2:4 Row 2, column `price`: Expected a number.'],
  ],
  ['sku,note\nA,', ['1:1 The header lacks the column `price`.']],
  [`${HEADER},secret\nA,,1,2`, ['1:16 Column 4 of the header is not in the schema.']],
  [`${HEADER},sku\nA,,1,2`, ['1:16 The header has `sku` twice.']],
  ['sku,price,note\nA,1,x', ['1:5 The columns are out of order: column 2 should be `note`.']],
  [
    `${HEADER}\nA,1\nB,,1,2`,
    ['2:1 Row 2: Expected 3 cells, but found 2.', '3:1 Row 3: Expected 3 cells, but found 4.'],
  ],
  [
    `${HEADER}\n\n,,\nA,,1`,
    [
      '3:1 Row 3, column `sku`: A value is required.',
      'warning 2:1 Row 2: The row is empty, so it is skipped, as are any other empty rows.',
    ],
  ],
  [`${HEADER}\nA,"open,1\nB,,1`, ['2:3 Row 2: A quoted cell does not end with its closing quotation mark.']],
  [`${HEADER}\nA,,1\nB,,1\nA,,1`, ['4:1 Row 4, column `sku`: The primary key `sku` is the same as in row 2.']],
])('%j', async (text, issues) => expect((await open())(text)).toEqual(issues));

test('stops after 100 issues', async () => {
  const issues = (await open())(`${HEADER}\n${',,1\n'.repeat(500)}`);
  expect(issues).toHaveLength(101);
  expect(issues.at(-1)).toContain('The report stops after 100 issues.');
});

test('takes rows as data', async () => {
  const check = await open();
  expect(check({ sku: 'A', price: 1 })).toEqual([]);
  expect(check([{ sku: 'A', prize: 1 }, { sku: 'A', price: -1 }, {}, 7])).toEqual([
    '/0/prize: No column is named `prize`. Did you mean `price`?',
    '/1/price: Expected at least 0.',
    '/1/sku: The primary key `sku` is the same as in `/0`.',
    '/2: The required column `sku` is missing.',
    '/3: Expected a row, but found a number.',
  ]);
  expect(check([HEADER.split(','), ['A', null, 'x'], ['B']])).toEqual([
    '/1/2: Expected a number.',
    '/2: Expected 3 cells, but found 1.',
  ]);
  expect(check(true)).toEqual([': Expected CSV text, a row or a list of rows, but found a boolean.']);
});
