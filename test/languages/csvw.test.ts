import { describe, expect, test } from 'vitest';
import { language } from '../../src/languages/csvw/index.js';
import { asText, failureOf } from './data-support.js';
import { damaged, damagedJson, expectNoCrash, issuesFor, remarksOf } from './table-support.js';

const files = (metadata) => ({ 'm.json': asText({ '@context': 'http://www.w3.org/ns/csvw', ...metadata }) });
const table = (columns, more = {}) => files({ url: 'a.csv', tableSchema: { columns }, ...more });
const withType = (datatype) => table([{ name: 'a', datatype }]);

test.each([
  ['unsignedByte', ['255', ' 0 '], ['256', '-1']],
  ['long', ['9223372036854775807'], ['9223372036854775808']],
  ['decimal', ['1.5'], ['1e3', 'NaN']],
  [
    { base: 'decimal', format: { groupChar: '.', decimalChar: ',' }, maximum: 1200 },
    ['1.200', '5000%'],
    ['1.200,5', '1..2'],
  ],
  [
    { base: 'decimal', format: '#,##,#00.0#' },
    ['12,34,567.0', '-01.25'],
    ['1,234,567.0', '1.0', '01', '01.255', '1234.0'],
  ],
  [{ base: 'decimal', format: '0.0;(0.0)', maxExclusive: 0 }, ['(1.5)'], ['1.5', '(1.5']],
  [{ base: 'integer', format: '0%' }, ['200%'], ['50%', '2']],
  [{ base: 'boolean', format: 'Y|N' }, ['Y'], ['true']],
  [
    { base: 'date', format: 'dd.MM.yyyy', minimum: '2024-01-31' },
    ['31.01.2024'],
    ['30.01.2024', '1.2.2024', '30.02.2024'],
  ],
  [
    { base: 'dateTime', format: 'yyyy-MM-ddTHH:mm:ss.SXXX' },
    ['2024-01-31T09:30:00.1+01:00'],
    ['2024-01-31T09:30:00.12Z'],
  ],
  ['gMonthDay', ['--02-29'], ['--02-30']],
  ['dayTimeDuration', ['P1DT1M'], ['P1M']],
  ['NMTOKEN', ['a:b'], ['a b']],
  [{ base: 'hexBinary', length: 2 }, ['0fA0'], ['0f', '0fA']],
  [{ format: '[A-Z]{2}' }, ['DE'], ['DEU']],
])('%j', async (datatype, right, wrong) => {
  const check = await issuesFor('csvw', withType(datatype));
  expect(right.flatMap((cell) => check(`a\n"${cell}"`))).toEqual([]);
  expect(wrong.filter((cell) => !check(`a\n"${cell}"`)[0]?.startsWith('2:1 Row 2, column `a`: Expected'))).toEqual([]);
});

test('inherits properties, and applies null, default and separator', async () => {
  const columns = [
    { name: 'a', default: '1' },
    { name: 'b', separator: ' ', required: false },
    { name: 'c', virtual: true },
  ];
  const check = await issuesFor('csvw', table(columns, { datatype: 'integer', required: true, null: ['-'] }));
  expect(check('a,b\n,1 - 2\n-,\n1,1 x')).toEqual([
    '3:1 Row 3, column `a`: A value is required.',
    '4:3 Row 4, column `b`: Expected an integer.',
  ]);
});

test('reads in the dialect', async () => {
  const columns = [{ titles: { de: 'Zahl', en: 'Count' }, lang: 'de', datatype: 'integer' }];
  const dialect = {
    delimiter: '|',
    skipRows: 1,
    headerRowCount: 2,
    skipColumns: 1,
    skipBlankRows: true,
    quoteChar: "'",
  };
  const check = await issuesFor('csvw', table(columns, { dialect }));
  expect(check("Title\n|Zahl\n|unit\n\n# note\n'a|b'| 1\n#c|x")).toEqual([
    '7:4 Row 7, column `Zahl`: Expected an integer.',
  ]);
  expect(check('Title\n|Count\n|\n|1')[0]).toContain('`Zahl`');
  expect((await issuesFor('csvw', table(columns, { dialect: { header: false } })))('x')).toEqual([
    '1:1 Row 1, column `Zahl`: Expected an integer.',
  ]);
});

test.each([
  [files({ tables: [] }), 'InvalidTarget m.json:1 A table group needs a list of `tables`'],
  [table([{ name: 'a' }, { name: 'a' }]), 'InvalidTarget m.json:9 Two columns are named `a`.'],
  [table([{ virtual: true }, {}]), 'Virtual columns must come after all others.'],
  [withType({ base: 'date', length: 1 }), 'InvalidTarget m.json:10 `length` does not apply to the datatype `date`.'],
  [withType({ base: 'integer', minimum: 2, maxExclusive: 2 }), 'No value lies between `minimum` and `maxExclusive`.'],
  [{ 'm.json': '{"fields": []}' }, 'WrongLanguage a Table Schema'],
])('rejects %j', async (metadata, failure) => expect(await failureOf('csvw', metadata)).toContain(failure));

test('reports what the standard has ignored', async () => {
  expect(
    await remarksOf(
      'csvw',
      table([{ name: 'a', requierd: true, datatype: 'interger' }], { required: 'yes', 'dc:x': { '@list': [] } }),
    ),
  ).toEqual([
    'target-valid 13 `required` is not `true` or `false`, so it is ignored.',
    'target-valid 15 The metadata breaks the standard: `@list` is not allowed here.',
    'target-valid 8 A Column has no property `requierd`. Did you mean `required`?',
    'target-valid 9 `interger` is not a built-in datatype, so the cells are read as strings. Did you mean `integer`?',
  ]);
});

describe('a table group', () => {
  const reference = { resource: 'data/lands.csv', columnReference: 'code' };
  const towns = {
    columns: [{ name: 'land', titles: ['Land'], datatype: { base: 'decimal', format: { pattern: '#0' }, minimum: 0 } }],
    foreignKeys: [{ columnReference: 'land', reference }],
  };
  const lands = { columns: [{ name: 'code', datatype: 'integer' }], primaryKey: 'code' };
  const group = (tableSchema) => ({
    dialect: { delimiter: ',', quoteChar: '"', skipRows: 0, lineTerminators: ['\n'], trim: true },
    tables: [
      { url: 'data/towns.csv', tableSchema: towns },
      { url: 'data/lands.csv', tableSchema },
    ],
  });
  const all = { ...files(group('lands.json')), 'lands.json': asText(lands), 'data/lands.csv': 'code\n01\n2\n2' };

  test('follows foreign keys into the data of other tables', async () => {
    expect((await issuesFor('csvw', all, 'm.json#towns.csv'))('Land\n1\n2\n3')).toEqual([
      '3:1 Row 3, column `land`: The foreign key `land` refers to more than one row of `data/lands.csv`.',
      '4:1 Row 4, column `land`: The foreign key `land` refers to no row of `data/lands.csv`.',
    ]);
  });

  test('has fragments', async () => {
    expect((await issuesFor('csvw', all, 'm.json#/tables/1'))('code\n1\n01')[0]).toContain(
      'The primary key `code` is the same as in row 2.',
    );
    expect(await failureOf('csvw', all, 'm.json#data/land.csv')).toContain('Did you mean `data/lands.csv`?');
  });

  test('never crashes', () =>
    expectNoCrash(language, damagedJson(group(lands)), damaged('Land\n1\n"2"\n#,\n\n x\n'), '/tables/0'));
});

test.each([
  [{ base: 'integer', minExclusive: 1, maxInclusive: 3 }, ['2', '3'], ['1', '4']],
  [{ base: 'integer', minimum: 1, maximum: 1, format: { groupChar: ' ' } }, ['1000‰'], ['1500‰', 'INF%']],
  [{ minLength: 2, maxLength: 3 }, ['ab', ' a ', '😀😀😀'], ['a', 'abcd']],
  [{ base: 'binary', maxLength: 1 }, ['QQ=='], ['QUE=']],
  [{ base: 'token', format: 'a b' }, ['a \t b'], ['ab']],
  [{ base: 'normalizedString', format: 'a  b' }, ['a \tb'], ['a b']],
  [{ base: 'duration', format: 'P\\dD', minimum: 'P2D' }, ['P2D'], ['PT48H', 'P1D']],
  ['json', ['[1]'], ['[']],
  ['number', ['1e3'], ['1,5']],
  ['datetime', ['2024-01-31T24:00:00'], ['2024-01-31T09:30:60Z']],
])('%j has its limits', async (datatype, right, wrong) => {
  const check = await issuesFor('csvw', withType(datatype));
  expect(right.flatMap((cell) => check(`a\n"${cell}"`))).toEqual([]);
  expect(wrong.filter((cell) => !check(`a\n"${cell}"`)[0]?.startsWith('2:1 Row 2'))).toEqual([]);
});

test.each([
  [{ trim: 'start' }, ' a', 'a '],
  [{ trim: 'end' }, 'a ', ' a'],
  [{ trim: false, skipInitialSpace: true }, 'a', ' a'],
  [{ skipInitialSpace: true }, ' a', 'a '],
  [{ skipInitialSpace: false }, 'a', ' a'],
  [{ doubleQuote: false }, '"\\""', '"b"'],
  [{ quoteChar: null }, '"', '"a"'],
  [{ commentPrefix: '!' }, '!b', '#b'],
  [{ lineTerminators: '\n', delimiter: '::' }, 'a', 'a::a'],
])('the dialect %j reads %j and not %j', async (dialect, right, wrong) => {
  const check = await issuesFor('csvw', table([{ name: 'a', datatype: { format: 'a|"' } }], { dialect }));
  expect([check(`a\n${right}`).length, check(`a\n${wrong}`).length]).toEqual([0, 1]);
});

test.each([
  [{ name: 'a%20b' }, 'a b', 'a%20b'],
  [{ name: 'a', titles: ['A', 'B'] }, 'B', 'a'],
  [{ titles: { 'en-GB': 'A', de: 'B' }, lang: 'en' }, 'A', 'B'],
  [{ titles: { und: 'A', eng: 'B' }, lang: 'en' }, 'A', 'B'],
  [{}, 'anything', 'a;b,c'],
])('the column %j has the label %j and not %j', async (column, right, wrong) => {
  const check = await issuesFor('csvw', table([column]));
  expect([check(`${right}\n1`).length, check(`${wrong}\n1`).length > 0]).toEqual([0, true]);
});

test.each([
  [withType({ base: 'decimal', format: { groupchar: ',' } }), 'no property `groupchar`. Did you mean `groupChar`?'],
  [withType({ base: 'decimal', format: { groupChar: 1 } }), '`groupChar` is not a string'],
  [withType({ base: 'decimal', format: 'x' }), 'The pattern has no digits'],
  [withType({ base: 'boolean', format: 'Y' }), 'not two words'],
  [withType({ format: '(' }), 'not a regular expression'],
  [withType({ format: {} }), 'is not a string'],
  [withType({ base: 'date', minimum: 'soon' }), '`minimum` is not a date'],
  [table([{ name: '_a' }]), '`name` is not made of ASCII letters'],
  [table([{ titles: { 'a b': 'x' } }]), '`a b` is not a language tag'],
  [table([{ titles: [1] }]), 'An item of `titles` is not a string'],
  [table([1]), 'An item of `columns` is not an object'],
  [table([], { dialect: { skipRows: -1 } }), '`skipRows` is not a non-negative integer'],
  [table([], { dialect: { encoding: 'x' } }), 'the name of an encoding'],
  [table([], { dialect: { delimiter: '' } }), 'a string that is not empty'],
  [table([], { transformations: [{ x: 1 }] }), 'A Template has no property `x`'],
  [table([], { '@id': '_:a' }), 'must not be a blank node'],
  [table([], { '@id': 1 }), '`@id` is not a string'],
  [table([], { notes: [{ '@type': 'a b' }] }), '`@type` must be a term'],
  [table([], { 'a:b': { c: { '@value': [] } } }), '`@value` must be a string'],
  [table([], { 'a:b': { '@value': 1, '@type': 'a', '@language': 'en' } }), 'may have only'],
  [table([], { 'a:b': { '@value': 1, '@language': 1 } }), 'must be a language tag'],
  [table([], { '@context': ['x', { '@vocab': '' }] }), 'may set only'],
  [table([], { '@context': ['x', { '@language': 1 }] }), '`@language` is not a language tag'],
  [files({ columns: [{ name: 'a' }], rowTitles: 'b' }), '`rowTitles` has `b`, which is not the `name` of any column'],
])('reports %j', async (metadata, remark) => {
  expect(await remarksOf('csvw', metadata)).toEqual([expect.stringContaining(remark)]);
});

const keyed = (key, column = {}) => {
  const tableSchema = { columns: [{ name: 'a' }, { name: 'b', ...column }], foreignKeys: [key] };
  return files({ url: 'a.csv', tableSchema });
};
const TO_A = { resource: 'a.csv', columnReference: 'a' };

test.each([
  [withType({ minLength: 2, length: 1 }), '`length` is less than `minLength`.'],
  [withType({ base: 'boolean', length: 1 }), 'does not apply'],
  [withType({ minimum: 1 }), '`minimum` does not apply to the datatype `string`.'],
  [withType({ base: 'int', minimum: 1, minExclusive: 0 }), 'cannot have both'],
  [withType({ base: 'int', minimum: 2, maximum: 1 }), 'No value lies between'],
  [withType({ '@id': 'http://www.w3.org/2001/XMLSchema#int' }), 'that of a built-in one'],
  [table([{ '@type': 'Table' }]), 'must be `Column`'],
  [files({ tableSchema: {} }), 'A table needs a `url`.'],
  [files({ url: 'a.csv', tableSchema: 1 }), '`tableSchema` must be an object'],
  [keyed({ columnReference: 'b' }), 'needs a `reference`'],
  [keyed({ reference: TO_A }), 'each need a `columnReference`'],
  [keyed({ columnReference: 'b', reference: TO_A, x: 1 }), '`x` is not allowed in a foreign key.'],
  [keyed({ columnReference: 'b', reference: { ...TO_A, schemaReference: 'x' } }), 'either `resource` or'],
  [keyed({ columnReference: 'b', reference: { ...TO_A, resource: 'x' } }), 'describes no table at `x`.'],
  [keyed({ columnReference: ['a', 'b'], reference: TO_A }), 'the same number of columns'],
])('refuses %j', async (metadata, failure) => expect(await failureOf('csvw', metadata)).toContain(failure));

test('looks up each item of a list', async () => {
  const check = await issuesFor('csvw', keyed({ columnReference: 'b', reference: TO_A }, { separator: ';' }));
  expect(check('a,b\nx,y;;x\ny,\nz,x;w')).toEqual(['4:3 Row 4, column `b`: The foreign key `b` refers to no row.']);
});

test('keeps to its own delimiter', async () => {
  const check = await issuesFor('csvw', table([{ name: 'a' }, { name: 'b' }]));
  expect(check('a;b\n1;2')).toEqual(['1:1 The cells are separated by semicolons, but commas are expected.']);
});
