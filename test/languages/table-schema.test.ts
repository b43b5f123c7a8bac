import { describe, expect, test } from 'vitest';
import { language } from '../../src/languages/table-schema/index.js';
import { openTarget } from '../support/targets.js';
import { asText, failureOf } from './data-support.js';
import { damaged, damagedJson, expectNoCrash, issuesFor, remarksOf } from './table-support.js';

const files = (schema) => ({ 's.json': asText(schema) });
const withField = (field) => files({ fields: [{ name: 'a', ...field }] });

test.each([
  [{ type: 'integer' }, ['-1', '007', 3], ['1.5', '1e3', 1.5, true]],
  [
    { type: 'integer', constraints: { maximum: '9007199254740992' } },
    ['9007199254740992'],
    ['9007199254740993', 9007199254740993n],
  ],
  [
    { type: 'number', constraints: { exclusiveMinimum: 0.1 } },
    ['0.10000000000000000001', 'INF'],
    ['0.1', '0.09999999999999999999', 'NaN'],
  ],
  [{ type: 'number', decimalChar: ',', groupChar: ' ' }, ['1 200,5', '1\u00a0200'], ['1.5', '1  200']],
  [{ type: 'number', bareNumber: false, constraints: { maximum: 0 } }, ['€ -12.5', '-1%'], ['€12', 'free']],
  [{ type: 'boolean', trueValues: ['ja'] }, ['ja', 'false', true], ['true', 1]],
  [
    { type: 'date' },
    ['2024-02-29', '2000-02-29'],
    ['2023-02-29', '1900-02-29', '2024-04-31', '2024-13-01', '31/01/2024'],
  ],
  [
    { type: 'date', format: '%d %b %y', constraints: { minimum: '2000-02-01' } },
    ['1 feb 00'],
    ['31 Jan 00', '1 Feb 99', '1 Fev 00'],
  ],
  [
    { type: 'time', format: '%I:%M %p', constraints: { maximum: '12:00:00' } },
    ['12:30 AM', '12:00 PM'],
    ['1:00 PM', '13:00 AM'],
  ],
  [
    { type: 'datetime', constraints: { minimum: '2024-01-01T00:00:00Z' } },
    ['2023-12-31T23:30:00-01:00'],
    ['2024-01-01T00:30:00+01:00', '2024-01-02'],
  ],
  [{ type: 'date', format: 'any' }, ['10th Jan 1969', '01/02/2024', 'Mon, March 4, 2024'], ['soon', '31/31/2024']],
  [{ type: 'duration', constraints: { maximum: 'P1D' } }, ['PT24H'], ['PT25H', 'P', 'P1DT']],
  [{ type: 'yearmonth' }, ['2024-01', [2024, 1]], ['2024-13']],
  [
    { type: 'list', itemType: 'integer', delimiter: ';', constraints: { maxLength: 2 } },
    ['1;2', [1]],
    ['1;x', '1;2;3'],
  ],
  [{ type: 'geopoint' }, ['180, -90'], ['181,0', '1']],
  [
    { type: 'geojson' },
    ['{"type":"LineString","coordinates":[[0,0],[1,1]]}'],
    ['{"type":"LineString","coordinates":[0,0]}'],
  ],
  [{ type: 'string', format: 'email' }, ['a@b.example'], ['a', 1]],
  [{ constraints: { pattern: '^a|b$', maxLength: 1 } }, ['a', 'b'], ['ab', 'c']],
  [{ constraints: { pattern: '[a-z-[aeiou]]+' } }, ['xyz'], ['xa']],
  [{ constraints: { minLength: 2, maxLength: 2 } }, ['😀😀'], ['😀', 'abc']],
  [{ type: 'number', constraints: { enum: [1, '2.50'] } }, ['1.0', 2.5], ['3']],
  [{ type: 'integer', categories: [{ value: 1, label: 'one' }], missingValues: ['-'] }, ['1', '-'], ['2', '']],
])('%j', async (field, right, wrong) => {
  const check = await issuesFor('tableSchema', withField(field));
  expect(right.flatMap((a) => check({ a }))).toEqual([]);
  expect(wrong.filter((a) => !check({ a })[0]?.startsWith('/a: Expected'))).toEqual([]);
});

test.each([
  [{ type: 'date', format: '%G' }, '2024', '`%G` in the format `%G` is not supported.'],
  [
    { type: 'date', format: 'any', constraints: { minimum: '2024-01-15' } },
    '01/02/2024',
    'The format `any` does not say whether the day or the month comes first.',
  ],
  [{ type: 'object', constraints: { jsonSchema: {} } }, '{}', 'The constraint `jsonSchema` is not supported.'],
  [{ constraints: { pattern: '(?i)a' } }, 'A', 'The pattern `(?i)a` has syntax that is not supported.'],
])('says once what it cannot check in %j', async (field, a, reason) => {
  expect((await issuesFor('tableSchema', withField(field)))([{ a }, { a }])).toEqual([`not-checked /0/a: ${reason}`]);
});

test.each([
  [withField({ type: 'interger' }), 'InvalidTarget s.json:5 `interger` is not a valid `type`. Did you mean `integer`?'],
  [
    withField({ type: 'date', format: 'DD/MM/YYYY' }),
    'InvalidTarget s.json:6 The format `DD/MM/YYYY` has no directive.',
  ],
  [
    withField({ type: 'integer', constraints: { minimum: 'x' } }),
    'InvalidTarget s.json:7 The value of `minimum` must be an integer.',
  ],
  [withField({ constraints: { pattern: '(' } }), 'InvalidTarget s.json:6 The pattern is not valid'],
  [
    files({ fields: [{ name: 'id' }], primaryKey: ['ID'] }),
    'InvalidTarget s.json:8 No field is named `ID`. Did you mean `id`?',
  ],
  [files({ type: 'object' }), 'WrongLanguage a JSON Schema'],
  [files({ type: 'record', name: 'A', fields: [] }), 'WrongLanguage an Avro schema'],
])('rejects %j', async (schema, failure) => expect(await failureOf('tableSchema', schema)).toContain(failure));

test('reports a constraint that has no effect, and goes on', async () => {
  expect(await remarksOf('tableSchema', withField({ constraints: { requird: true, minimum: 1 } }))).toEqual([
    'target-valid 6 `requird` is not a constraint. Did you mean `required`?',
    'target-valid 7 The constraint `minimum` does not apply to the type `string`.',
  ]);
});

test.each([
  ['equal', ['b,a'], ['a', 'a,b,c']],
  ['subset', ['c,b,a'], ['a']],
  ['superset', ['b'], ['a,c']],
  ['partial', ['c,a'], ['c']],
])('fieldsMatch %s', async (fieldsMatch, right, wrong) => {
  const check = await issuesFor('tableSchema', files({ fields: [{ name: 'a' }, { name: 'b' }], fieldsMatch }));
  expect([...right, ...wrong].filter((header) => check(header).length === 0)).toEqual(right);
});

describe('a data package', () => {
  const towns = {
    fields: [
      { name: 'id', type: 'integer', constraints: { unique: true } },
      { name: 'near', type: 'integer' },
      { name: 'land' },
    ],
    foreignKeys: [
      { fields: 'near', reference: { resource: '', fields: 'id' } },
      { fields: 'land', reference: { resource: 'lands', fields: 'code' } },
    ],
  };
  const resources = [
    { name: 'towns', title: 'Towns', schema: 'towns.json', dialect: { delimiter: ';' } },
    { name: 'lands', path: 'lands.csv', schema: { fields: [{ name: 'code' }] } },
  ];
  const withoutData = { 'p.json': asText({ resources }), 'towns.json': asText(towns) };
  const all = { ...withoutData, 'lands.csv': 'code\nDE\n' };

  test('follows foreign keys, forwards too', async () => {
    const check = await issuesFor('tableSchema', all, 'p.json#towns');
    expect(check('id;near;land\n1;02;DE\n2;3;FR\n;;DE\n;;DE')).toEqual([
      '3:5 Row 3, column `land`: The foreign key `land` refers to no row of `lands`.',
      '3:3 Row 3, column `near`: The foreign key `near` refers to no row.',
    ]);
    expect(check({ id: 1, near: 2 })[0]).toMatch(/^not-checked .* a single row/);
    expect((await issuesFor('tableSchema', withoutData, 'p.json#towns'))([{ land: 'DE' }])[0]).toMatch(
      /^not-checked .* cannot be read/,
    );
  });

  test('has fragments', async () => {
    const { schema, selection } = await openTarget('tableSchema', all, 'p.json#towns');
    expect(schema.fragments()).toEqual(['towns', '/resources/0', 'lands', '/resources/1']);
    expect(selection.convention).toContain('`#/resources/0`');
    expect(selection.declaration()).toMatchObject({ line: 3, documentation: 'Towns' });
    expect(await failureOf('tableSchema', all, 'p.json#/resources/1/schema')).toBeUndefined();
    expect(await failureOf('tableSchema', all, 'p.json#town')).toContain('Did you mean `towns`?');
    expect(await failureOf('tableSchema', all)).toContain('Select one: `#towns` or `#lands`.');
  });

  test('never crashes', () => {
    const fields = [
      ...towns.fields,
      { name: 'on', type: 'date', format: '%d.%m.%Y', constraints: { enum: ['1.1.2020'], maximum: '2030-01-01' } },
    ];
    const dialect = {
      delimiter: ',',
      quoteChar: '"',
      escapeChar: '\\',
      commentChar: '#',
      headerRows: [1],
      lineTerminator: '\n',
    };
    const schema = {
      resources: [{ name: 'a', dialect, schema: { ...towns, fields, primaryKey: ['id'], missingValues: [''] } }],
    };
    return expectNoCrash(language, damagedJson(schema), damaged('id,near,land,on\n1,2,"D\nE",1.1.2020\n#\n\n2,,x,\n'));
  });
});

test.each([
  [{ type: 'year', constraints: { exclusiveMaximum: 2000 } }, ['1999', 0], ['2000', -1]],
  [{ type: 'datetime' }, ['2024-01-31 09:30:00'], ['2024-01-31T09:30:60']],
  [{ type: 'number', bareNumber: false, constraints: { maximum: 0.5 } }, ['.5%'], ['5%']],
  [{ type: 'time', format: 'any', constraints: { maximum: '13:00' } }, ['1 p.m.'], ['1:01 pm', '25:00']],
  [{ format: 'binary' }, ['QQ ==', 'QR=='], ['QQ']],
  [{ format: 'uuid' }, ['123e4567-e89b-12d3-a456-426614174000'], ['123e4567']],
  [{ format: 'uri' }, ['a:é'], ['/a']],
  [{ type: 'object', constraints: { minLength: 1 } }, ['{"a":1}'], ['{}', '[1]']],
  [{ type: 'array', constraints: { enum: [[1]] } }, ['[1.0]', [1]], ['[2]', {}]],
  [{ type: 'geopoint' }, ['-180, 90', [180, -90]], ['181,0', '0,91', '0,0,0']],
  [{ type: 'geopoint', format: 'array' }, ['[1, 2]'], ['1, 2']],
  [{ type: 'geopoint', format: 'object' }, [{ lon: 1, lat: 2 }], [{ lon: 1, lat: 2, x: 3 }, { lon: 1 }]],
  [
    { type: 'geojson' },
    [
      { type: 'FeatureCollection', features: [{ type: 'Feature', geometry: null }] },
      { type: 'GeometryCollection', geometries: [{ type: 'Polygon', coordinates: [[[0, 0]]] }] },
    ],
    [{ type: 'Point', coordinates: [0] }, { type: 'LineString', coordinates: [0, 0] }, { type: 'Feature' }],
  ],
  [
    { type: 'geojson', format: 'topojson' },
    [
      { type: 'Topology', objects: {}, arcs: [] },
      { type: 'LineString', arcs: [0] },
    ],
    [{ type: 'Topology', arcs: [] }, { type: 'GeometryCollection' }, { type: 'Line', arcs: [] }],
  ],
  [{}, [1, true], []],
  [{ type: 'string', constraints: { required: true, minimum: null } }, ['a'], [1, '', null]],
])('%j takes only its own values', async (field, right, wrong) => {
  const check = await issuesFor('tableSchema', withField(field));
  expect(right.flatMap((a) => check({ a }))).toEqual([]);
  expect(wrong.filter((a) => !check({ a })[0]?.startsWith('/a: '))).toEqual([]);
});

test.each([
  [{ uniqueKeys: [['a', 'b']] }, 'a,b\n1,\n1,\n1,1\n2,1', 'a,b\n1,1\n1,1'],
  [{ uniqueKeys: [['a']], uniqueNulls: false }, 'a,b\n,1\n1,1', 'a,b\n,1\n,2'],
  [{ fields: [{ name: 'a', constraints: { unique: true } }, { name: 'b' }] }, 'a,b\n1,1\n2,1', 'a,b\n1,1\n1,2'],
  [{ primaryKey: 'a', dialect: { nullSequence: '-' } }, 'a,b\n1,-', 'a,b\n-,1'],
  [{ dialect: { caseSensitiveHeader: false } }, 'A,B', 'A,C'],
  [{ dialect: { header: false } }, '1,2', '1'],
  [{ dialect: { csv: { delimiter: ';', quoteChar: "'", escapeChar: '\\' } } }, "a;b\n'1;\\'';2", 'a,b'],
  [{ dialect: { lineTerminator: '|', commentRows: [2] } }, 'a,b|note|1,2', 'a,b|1,2|note'],
  [{ fields: [{ name: 'a_x' }], dialect: { headerRows: [2, 4], headerJoin: '_' } }, 'title\na\nnote\nx', 'title\na\nx'],
])('%j takes %j and not %j', async (more, right, wrong) => {
  const check = await issuesFor('tableSchema', files({ fields: [{ name: 'a' }, { name: 'b' }], ...more }));
  expect([check(right), check(wrong).length > 0]).toEqual([[], true]);
});

test.each([
  [
    files({ fields: [{ name: 'a' }], primarykey: 'a' }),
    ['The property `primarykey` has no effect. Did you mean `primaryKey`?'],
  ],
  [withField({ constraint: {} }), ['Did you mean `constraints`?']],
  [withField({ dcType: 'x', formula: 'x', types: [], type: 'string' }), []],
  [withField({ required: true }), ['`required` belongs in `constraints`.']],
  [files({ encoding: 'x', schema: { fields: [{ name: 'a' }] } }), ['The encoding `x` is not supported']],
])('remarks on %j', async (schema, remarks) => {
  expect(await remarksOf('tableSchema', schema)).toEqual(remarks.map((remark) => expect.stringContaining(remark)));
});

test.each([{ format: 'wkt' }, { arrayItem: {} }, { constraints: { odd: 1 } }, { constraints: { pattern: 'a\\Z' } }])(
  'does not check %j',
  async (field) => {
    const check = await issuesFor('tableSchema', withField(field));
    expect(check('a\nx\ny')).toEqual([expect.stringMatching(/^not-checked 2:1 .*not supported/)]);
  },
);

test.each([
  ['utf-8-sig', 'utf-8'],
  ['Shift_JIS', 'Shift_JIS'],
])('the encoding %s is %s', async (encoding, label) => {
  const { selection } = await openTarget('tableSchema', files({ encoding, schema: { fields: [{ name: 'a' }] } }));
  expect(selection.encoding).toBe(label);
});
