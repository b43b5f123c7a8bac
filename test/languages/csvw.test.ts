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
