import { describe, expect, test } from 'vitest';
import { ldmlType, strptimeType } from '../../src/engines/table/date-patterns.js';
import { patternedNumber } from '../../src/engines/table/number-patterns.js';
import { xsdType } from '../../src/engines/table/xsd-types.js';
import { openTarget } from '../support/targets.js';
import { failureOf } from './data-support.js';
import { issuesFor, remarksOf } from './table-support.js';

const files = (data) => ({ 's.json': JSON.stringify(data) });
const words = (text) => text.split(/\s+/);

describe('the types of cells', () => {
  test.each([
    ['language', 'de-CH', 'a language tag'],
    ['Name', 'a:b', 'an XML name'],
    ['NCName', 'a', 'an XML name without a colon'],
    ['QName', 'a:b', 'a qualified XML name'],
    ['NMTOKEN', '1', 'an XML name token'],
    ['base64Binary', 'QQ==', 'base64 text'],
    ['hexBinary', '0f', 'pairs of hexadecimal digits'],
    ['decimal', '-.55', 'a number'],
    ['double', '10.25e+10', 'a number'],
    ['nonNegativeInteger', '10', 'an integer from 0'],
    ['nonPositiveInteger', '-10', 'an integer up to 0'],
  ])('%s takes %s, and nothing around it', (name, text, expected) => {
    const type = xsdType(name);
    const verdicts = [text, `?${text}`, `${text}?`].map((each) => type.read(each) !== undefined);
    expect([type.expected, verdicts]).toEqual([expected, [true, false, false]]);
  });

  test.each(
    words(
      'date time dateTime dateTimeStamp gYear gYearMonth gMonth gMonthDay gDay duration dayTimeDuration yearMonthDuration',
    ),
  )('%s takes the example in its own message', (name) => {
    const { expected, read } = xsdType(name);
    expect([read(expected.split('such as ')[1]) !== undefined, read('x')]).toEqual([true, undefined]);
  });

  test('names the pattern of a date or a number', () => {
    const types = [strptimeType('a date', '%Y'), ldmlType('a time', 'HH'), patternedNumber('0', { kind: 'integer' })];
    expect(types.map(({ expected }) => expected)).toEqual([
      'a date in the form `%Y`',
      'a time in the form `HH`',
      'an integer in the form `0`',
    ]);
    expect(['x', '0.0.0', '[0', '0;'].map((pattern) => patternedNumber(pattern, { kind: 'decimal' }))).toEqual(
      Array(4).fill(undefined),
    );
  });
});

describe('CSVW', () => {
  const table = (more, column = {}) =>
    files({ url: 'a.csv', tableSchema: { columns: [{ name: 'a', ...column }] }, ...more });
  const HOLDERS = {
    table: (properties) => table(properties),
    column: (properties) => table({}, properties),
    dialect: (dialect) => table({ dialect }),
    template: (template) => table({ transformations: [template] }),
    datatype: (properties) => table({}, { datatype: { base: 'int', ...properties } }),
  };
  const FLAG = '`true` or `false`';
  const NAME = 'made of ASCII letters, digits, `_`, `.` and percent escapes, with no `_` first';

  test.each([
    ['table', 'aboutUrl default propertyUrl valueUrl', ['x'], [1], 'a string'],
    ['table', 'ordered suppressOutput', [true, false], ['true'], FLAG],
    ['table', 'lang', ['de-CH'], ['a b', 1], 'a language tag'],
    ['table', 'null', ['x', ['x']], [1], 'a string or a list of strings'],
    ['table', 'separator', [';', null], ['', 1], 'a string or null'],
    ['table', 'notes transformations', [[]], [{}], 'a list'],
    ['table', 'datatype', ['xml', 'html', 'any', { '@id': 'xsd:mine' }], [[]], 'an object or a string'],
    ['table', 'textDirection', words('ltr rtl auto inherit'), ['up'], '`"ltr"`, `"rtl"`, `"auto"` or `"inherit"`'],
    ['table', 'tableDirection', words('ltr rtl auto'), ['inherit'], '`"ltr"`, `"rtl"` or `"auto"`'],
    ['column', 'name', ['a.b_', '%C3%a9'], ['a.', '.a', 'a..b', '%C', 'a b', 1], NAME],
    ['column', 'titles', ['x', ['x'], { en: 'x' }], [1], 'a string, a list or an object'],
    ['column', 'virtual suppressOutput', [false], [0], FLAG],
    ['dialect', 'headerRowCount skipColumns', [0], [-1, 0.5, '1'], 'a non-negative integer'],
    [
      'dialect',
      'trim',
      [true, false, 'true', 'false'],
      ['yes'],
      '`true`, `false`, `"true"`, `"false"`, `"start"` or `"end"`',
    ],
    ['dialect', 'encoding', ['latin1'], [['latin1']], 'the name of an encoding'],
    ['template', 'url scriptFormat targetFormat', ['x'], [1], 'a string'],
    ['template', 'source', ['json', null], [], ''],
    [
      'datatype',
      'minimum maximum minInclusive maxInclusive minExclusive maxExclusive',
      [1, '1'],
      [true],
      'a number or a string',
    ],
  ])('in a %s, %s takes %j and not %j', async (holder, names, right, wrong, what) => {
    for (const name of words(names)) {
      const remarksOn = (value) => remarksOf('csvw', HOLDERS[holder]({ [name]: value }));
      for (const value of right) expect(await remarksOn(value)).toEqual([]);
      for (const value of wrong)
        expect(await remarksOn(value)).toEqual([`target-valid 1 \`${name}\` is not ${what}, so it is ignored.`]);
    }
  });

  test('takes annotations that keep to the standard', async () => {
    const notes = [
      { '@id': 'a_:', '@type': ['Table', 'dc:Text'] },
      { '@value': 1, '@type': 'integer' },
      { '@value': 'x', '@language': 'en' },
      { '@value': 'x', '@language': null },
    ];
    const context = ['http://www.w3.org/ns/csvw', { '@base': 'd/', '@language': 'en' }];
    expect(await remarksOf('csvw', table({ '@context': context, '@type': 'Table', notes }))).toEqual([]);
    expect(await remarksOf('csvw', table({}, { '@context': 'x', 'a:b': { '@value': 1, c: 1 } }))).toEqual([
      'target-valid 1 A Column has no property `@context`.',
      'target-valid 1 The metadata breaks the standard: `@value` may have only `@type` or `@language` beside it.',
    ]);
  });

  test.each([
    ...words('xml html anyAtomicType').map((base) => [{ datatype: { base, length: 3 } }, '" a "', 'a']),
    [{ datatype: { length: 2 }, default: 'ab', required: true }, '""', 'a'],
    [{ datatype: 'normalizedString', default: 'x', null: 'y', required: true }, '""', 'y'],
    [{ datatype: { base: 'boolean', format: 'Y|N' } }, 'N', 'Y|N'],
    [{ datatype: { base: 'int', minExclusive: 1, maxExclusive: 3 } }, '2', '3'],
    [{ datatype: { base: 'date', format: 'd.M.yyyy', maximum: '2.1.2024' } }, '2.1.2024', '3.1.2024'],
  ])('the column %j takes %s and not %s', async (column, right, wrong) => {
    const check = await issuesFor('csvw', table({ dialect: { trim: false } }, column));
    expect([check(`a\n${right}`), check(`a\n${wrong}`).length]).toEqual([[], 1]);
  });

  test.each([
    [{ datatype: { base: 'hexBinary', length: 2 } }, '2:1 Row 2, column `a`: Expected exactly 2 bytes, but found 1.'],
    [{ datatype: { base: 'int', minExclusive: 10 } }, '2:1 Row 2, column `a`: Expected more than 10.'],
    [{ datatype: { base: 'int', maxExclusive: 10 } }, '2:1 Row 2, column `a`: Expected less than 10.'],
    [{ datatype: { format: 'x' } }, '2:1 Row 2, column `a`: Expected text that matches `x`.'],
    [{ datatype: { base: 'time', format: 'H:m' } }, '2:1 Row 2, column `a`: Expected a time in the form `H:m`.'],
    [{ datatype: { base: 'gDay', format: 'd.' } }, '2:1 Row 2, column `a`: Expected a date in the form `d.`.'],
    [
      { datatype: { base: 'int', format: '@@' } },
      'not-checked 2:1 Row 2, column `a`: The number pattern `@@` is not supported.',
    ],
    [{ name: undefined, datatype: 'date' }, '2:1 Row 2, column `_col.1`: Expected a date such as 2024-01-31.'],
  ])('the column %j says what it expects', async (column, issue) => {
    expect((await issuesFor('csvw', table({}, column)))('a\n10')).toEqual([issue]);
  });

  test('follows a reference to a schema, and leaves one from a schema alone not checked', async () => {
    const columns = [{ name: 'a' }, { name: 'b' }];
    const keyTo = (reference) => [{ columnReference: 'b', reference: { ...reference, columnReference: 'a' } }];
    const tableSchema = { '@id': 'mine', columns, foreignKeys: keyTo({ schemaReference: 'mine' }) };
    expect((await issuesFor('csvw', table({ tableSchema })))('a,b\n1,1\n2,3')).toEqual([
      expect.stringMatching(/^3:3 .*no row/),
    ]);
    const alone = await issuesFor('csvw', files({ columns, foreignKeys: keyTo({ resource: 'x.csv' }) }));
    expect(alone('a,b\n1,1')).toEqual([
      expect.stringMatching(/^not-checked .*the target does not describe that table/),
    ]);
  });

  test('takes any columns without a schema, and tells what a table is', async () => {
    const { selection } = await openTarget(
      'csvw',
      files({ url: 'a.csv', 'dc:title': 'A', dialect: { encoding: 'latin1' } }),
    );
    expect([selection.validate('x,y\n1,2'), selection.encoding, selection.declaration().documentation]).toEqual([
      [],
      'latin1',
      'A',
    ]);
  });
});

describe('Table Schema', () => {
  const withField = (field, more = {}) => files({ fields: [{ name: 'a', ...field }], ...more });

  test.each([
    [{ type: 'boolean' }, words('true True TRUE 1 false False FALSE 0'), ['tRUE']],
    [{ type: 'any' }, [[], 'x'], []],
    [{ type: 'date', format: 'fmt:%Y' }, ['2024'], ['fmt:2024']],
    [
      { type: 'date', format: 'any', constraints: { required: true } },
      words('2024/1/31 20240131 01/02/2024 12/31/24 3.Sept.2024'),
      ['2024-13-01', '25:00'],
    ],
    [{ type: 'datetime', format: 'any' }, ['2024-01-31T09:30:00,5 UTC', 'May 1, 2024, 9 am'], ['never']],
    [{ type: 'yearmonth', constraints: { minimum: '2024-02' } }, ['2024-02'], ['2024-01', 2024]],
    [{ type: 'number', decimalChar: ',', constraints: { maximum: '1.5' } }, ['1,5'], ['1,6']],
    [{ type: 'array', constraints: { maxLength: 1 } }, [[1]], [[1, 2]]],
    [{ constraints: { pattern: '\\i\\c*' } }, ['a1'], ['1a']],
    [{ constraints: { pattern: '\\p{IsBasicLatin}' } }, ['a'], ['é']],
    [{ required: true }, ['a'], [null]],
    ...Object.entries({
      string: 'a',
      boolean: 'true',
      number: '1.5',
      datetime: '2024-01-31T09:30:00',
      date: '2024-01-31',
      time: '09:30:00',
    }).map(([itemType, item]) => [{ type: 'list', itemType }, [`${item},${item}`], [[{}], 1]]),
    ...Object.entries({
      Point: [0, 0],
      MultiPoint: [[0, 0]],
      MultiLineString: [[[0, 0]]],
      MultiPolygon: [[[[0, 0]]]],
    }).map(([type, coordinates]) => [
      { type: 'geojson' },
      [
        { type, coordinates },
        { type: 'Feature', geometry: { type, coordinates } },
      ],
      [
        { type, coordinates: [coordinates] },
        { type, coordinates: [...coordinates, 'x'] },
        { geometry: null },
        { features: [] },
        '1',
      ],
    ]),
    [
      { type: 'geojson', format: 'topojson' },
      [
        { type: 'Point', coordinates: [] },
        { type: 'GeometryCollection', geometries: [] },
      ],
      [{ type: 'Topology', objects: {} }, { type: 'Point' }, '1'],
    ],
  ])('%j takes only its own values', async (field, right, wrong) => {
    const check = await issuesFor('tableSchema', withField(field));
    expect(right.flatMap((a) => check({ a }))).toEqual([]);
    expect(wrong.filter((a) => !check({ a })[0]?.startsWith('/a: '))).toEqual([]);
  });

  test.each([
    [{ format: 'email' }, 'an email address'],
    [{ format: 'uri' }, 'a URI'],
    [{ format: 'binary' }, 'base64 text'],
    [{ type: 'number', decimalChar: ',' }, 'a number with `,` as its decimal mark'],
    [{ type: 'date' }, 'a date such as 2024-01-31'],
    [{ type: 'time' }, 'a time such as 09:30:00'],
    [{ type: 'datetime' }, 'a date and time such as 2024-01-31T09:30:00Z'],
    [{ type: 'datetime', format: '%Y' }, 'a date and time in the form `%Y`'],
    [{ type: 'date', format: 'any' }, 'a date'],
    [{ type: 'year' }, 'a year such as 2024'],
    [{ type: 'object' }, 'a JSON object'],
    [{ type: 'array' }, 'a JSON array'],
    [{ type: 'list', itemType: 'integer' }, 'a list in which each item is an integer'],
    [{ type: 'geojson' }, 'GeoJSON'],
    [{ type: 'geojson', format: 'topojson' }, 'TopoJSON'],
    [{ type: 'geopoint' }, 'a point as "longitude, latitude"'],
    [{ type: 'geopoint', format: 'array' }, 'a point as [longitude, latitude]'],
    [{ type: 'geopoint', format: 'object' }, 'a point as an object with `lon` and `lat`'],
    [{ type: 'list', constraints: { minLength: 2 } }, 'at least 2 items'],
    [{ constraints: { enum: ['north', 'south'] } }, '`north` or `south`'],
  ])('%j expects %s', async (field, expected) => {
    const { selection } = await openTarget('tableSchema', withField(field));
    expect(selection.validate({ a: 'x' })).toMatchObject([{ kind: 'error', expected }]);
  });

  test.each([
    [withField({ name: 1 }), '`name` must be a string.'],
    [withField({ name: null }), 'A field needs a `name`.'],
    [withField({ constraints: [] }), '`constraints` must be an object.'],
    [withField({ constraints: { unique: 1 } }), '`unique` must be true or false.'],
    [withField({ constraints: { enum: 1 } }), '`enum` must be a list.'],
    ...[-1, 0.5].map((minLength) => [
      withField({ constraints: { minLength } }),
      '`minLength` must be a non-negative integer.',
    ]),
    [withField({ type: 'boolean', trueValues: [1] }), '`trueValues` must be a list of strings.'],
    [withField({ type: 'geojson', format: 'x' }), '`x` is not a valid `format`. Use `default` or `topojson`.'],
    [
      withField({ type: 'date', format: 'x' }),
      'The format `x` has no directive. Write it as strptime does, such as `%d/%m/%Y`.',
    ],
    [withField({}, { dialect: 1 }), '`dialect` must be an object.'],
    ...[{ fields: 'a' }, { reference: {} }].map((key) => [
      withField({}, { foreignKeys: [key] }),
      'A foreign key needs `fields` and a `reference`.',
    ]),
    [
      withField({}, { foreignKeys: [{ fields: 'a', reference: {} }] }),
      'A foreign key and its `reference` must have the same number of `fields`.',
    ],
    [files({ fields: [1] }), 'A field must be an object.'],
    [files({ fields: [] }), 'A schema needs at least one field.'],
    [files({ schema: {} }), 'A schema needs a list of `fields`.'],
    [files({ schema: 1 }), 'A schema must be an object.'],
    [files({ resources: [{}] }), 'No resource of the data package has a `schema`.'],
  ])('refuses %j', async (schema, message) =>
    expect(await failureOf('tableSchema', schema)).toBe(`InvalidTarget s.json:1 ${message}`),
  );

  test.each([
    ...words('uniqueKeys foreignKeys missingValues fieldsMatch').map((name) => [
      name,
      withField({}, { [name.slice(0, -1)]: 1 }),
    ]),
    ...words('format missingValues categories').map((name) => [name, withField({ [name.slice(0, -1)]: 1 })]),
    ...words('unique exclusiveMaximum').map((name) => [name, withField({ constraints: { [name.slice(0, -1)]: 1 } })]),
  ])('suggests %s', async (name, schema) => {
    expect(await remarksOf('tableSchema', schema)).toEqual([expect.stringContaining(`Did you mean \`${name}\`?`)]);
  });

  test.each([
    [{ format: 'tsv' }, 'a\tb\n1\t1', 'a,b\n1,1'],
    [{ format: 'tsv', dialect: { delimiter: ';' } }, 'a;b\n1;1', 'a\tb\n1\t1'],
    [{ dialect: { commentChar: '!', headerCase: false } }, 'A,B\n!x', 'a,b\n#x'],
    [{ dialect: { quoteChar: '' } }, 'a,b\n",', 'a,b\n"1,2",3'],
  ])('the resource %j takes %j and not %j', async (resource, right, wrong) => {
    const check = await issuesFor(
      'tableSchema',
      files({ schema: { fields: [{ name: 'a' }, { name: 'b' }] }, ...resource }),
    );
    expect([check(right), check(wrong).length > 0]).toEqual([[], true]);
  });

  test.each([
    [{ resource: 'self' }, []],
    [{ resource: 'inline' }, [expect.stringContaining('refers to no row of `inline`.')]],
    ...[{ resource: 'other' }, { package: 'p' }, { datapackage: 'p' }].map((reference) => [
      reference,
      [expect.stringMatching(/^not-checked .*the target does not describe that table/)],
    ]),
  ])('follows the reference %j', async (reference, issues) => {
    const fields = [{ name: 'a' }];
    const schema = { fields, foreignKeys: [{ fields: 'a', reference: { fields: 'a', ...reference } }] };
    const resources = [{ schema }, { name: 'inline', schema: { fields }, data: [{ a: 'y' }] }];
    expect((await issuesFor('tableSchema', files({ resources }), 's.json#/resources/0'))([{ a: 'x' }])).toEqual(issues);
  });
});

test.each(['csvw', 'tableSchema'])('%s refuses what is not an object', async (type) => {
  expect(await failureOf(type, files([]))).toBe('WrongLanguage a document that is not an object');
  expect(await failureOf(type, files('x'))).toBe('WrongLanguage plain text');
});
