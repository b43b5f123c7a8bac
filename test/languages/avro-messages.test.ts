import avsc from 'avsc';
import { expect, test } from 'vitest';
import { canonicalForm } from '../../src/languages/avro/canonical.js';
import { counterpart } from '../../src/languages/avro/decode.js';
import { embedding } from '../../src/languages/avro/embedding.js';
import { checkFragment, conventionOf } from '../../src/languages/avro/fragments.js';
import { avro } from '../../src/languages/avro/type.js';
import { zstandard } from '../../src/languages/avro/zstandard.js';
import { outcomes } from '../support/outcomes.js';
import { openTarget } from '../support/targets.js';
import { checkerFor, failureOf } from './data-support.js';

const record = (...fields) => ({ type: 'record', name: 'R', fields });
const fixed = (name, more = {}) => ({ type: 'fixed', name, size: 1, ...more });
const enumOf = (...symbols) => ({ type: 'enum', name: 'E', symbols });
const asFile = (schema, name = 'a.avsc') => ({ [name]: JSON.stringify(schema, null, 1) });

async function verdictOn(schema, name?) {
  const { failure, schema: compiled } = await openTarget('avro', asFile(schema, name));
  if (failure) return `stops at ${failure.line}: ${failure.message}`;
  return compiled.remarks.map(({ line, message }) => `at ${line}: ${message}`).join(' ') || 'sound';
}

test('each fault of a schema is worded, at its line', async () => {
  const schemas = [
    [],
    [1],
    [{}],
    [{ type: [] }],
    [{ type: 'array' }],
    [{ type: 'map' }],
    { type: 'record' },
    { type: 'record', name: 'R' },
    { ...record(), fields: {} },
    fixed(1),
    fixed('F', { namespace: 1 }),
    fixed('a.1F'),
    fixed('F', { namespace: 'a.b-' }),
    fixed('F', { size: 0, aliases: null }),
    fixed('F', { size: 1.5 }),
    [fixed('map'), { type: 'map', values: 'int' }],
    enumOf(),
    enumOf('A', 1),
    enumOf('A', 'b c'),
    { ...record(), type: 'error' },
    record(1),
    record({}),
    record({ name: 1 }),
    record(...['ASCENDING', 'descending', 'ignore'].map((order) => ({ name: order, type: 'int', order }))),
  ];
  expect(await outcomes(schemas, verdictOn)).toMatchInlineSnapshot(`
    "
    [] → at 1: A union needs at least one branch.
    [1] → stops at 2: A schema is a name, an object or a list, not a number.
    [{}] → stops at 2: A schema needs 'type'.
    [{"type":[]}] → stops at 3: 'type' must be a name here, not a list.
    [{"type":"array"}] → stops at 2: An array needs 'items'.
    [{"type":"map"}] → stops at 2: A map needs 'values'.
    {"type":"record"} → stops at 1: This record needs 'name'.
    {"type":"record","name":"R"} → stops at 1: The record 'R' needs 'fields'.
    {"type":"record","name":"R","fields":{}} → stops at 4: 'fields' must be a list, not an object.
    {"type":"fixed","name":1,"size":1} → stops at 3: 'name' must be a string, not a number.
    {"type":"fixed","name":"F","size":1,"namespace":1} → stops at 5: 'namespace' must be a string.
    {"type":"fixed","name":"a.1F","size":1} → at 3: 'a.1F' is not a valid name. A name has only letters, digits and '_', and does not start with a digit.
    {"type":"fixed","name":"F","size":1,"namespace":"a.b-"} → at 5: 'a.b-' is not a valid namespace. A name has only letters, digits and '_', and does not start with a digit.
    {"type":"fixed","name":"F","size":0,"aliases":null} → sound
    {"type":"fixed","name":"F","size":1.5} → stops at 4: 'size' must be an integer, 0 or more.
    [{"type":"fixed","name":"map","size":1},{"type":"map","values":"int"}] → sound
    {"type":"enum","name":"E","symbols":[]} → stops at 4: An enum needs at least one symbol.
    {"type":"enum","name":"E","symbols":["A",1]} → stops at 6: A symbol must be a string.
    {"type":"enum","name":"E","symbols":["A","b c"]} → at 6: 'b c' is not a valid symbol. A name has only letters, digits and '_', and does not start with a digit.
    {"type":"error","name":"R","fields":[]} → sound
    {"type":"record","name":"R","fields":[1]} → stops at 5: A field must be an object, not a number.
    {"type":"record","name":"R","fields":[{}]} → stops at 5: A field needs 'name'.
    {"type":"record","name":"R","fields":[{"name":1}]} → stops at 6: A field's name must be a string, not a number.
    {"type":"record","name":"R","fields":[{"name":"ASCENDING","type":"int","order":"ASCENDING"},{"name":"descending","type":"int","order":"descending"},{"name":"ignore","type":"int","order":"ignore"}]} → sound
    "
  `);
  const others = [
    ['null', 1],
    'strng',
    { fields: [] },
    [1],
    { protocol: 'P', messages: {} },
    { protocol: 'P' },
    { types: [] },
  ];
  expect(
    await outcomes(others, (schema) => verdictOn(schema, 'a.json').then((text) => text.replace(' at undefined', ''))),
  ).toMatchInlineSnapshot(`
    "
    ["null",1] → stops at 3: A schema is a name, an object or a list, not a number.
    "strng" → stops at 1: No type 'strng' is defined in a.json or the .avsc files beside it. Did you mean 'string'?
    {"fields":[]} → stops at 1: A schema needs 'type'.
    [1] → stops: a document without an Avro type
    {"protocol":"P","messages":{}} → stops: a.json is an Avro protocol; only Avro schemas are processed.
    {"protocol":"P"} → stops: a document without an Avro type
    {"types":[]} → stops: a document without an Avro type
    "
  `);
});

test('a default is read more loosely than a payload', async () => {
  const pairs = [
    ['float', '1.5'],
    ['float', 'a'],
    ['double', '-INF'],
    ['double', 'Infinity'],
    ['double', 'NaNa'],
    ['double', 'aNaN'],
    ['string', 'NaN'],
    ['int', 'NaN'],
    ['int', 2 ** 31],
    ['int', 1.5],
    ['long', 1.5],
    ['boolean', true],
    ['bytes', '€'],
    [fixed('F'), 'ab'],
    [record(), { a: 1 }],
    [['null', 'int'], { int: 1, null: null }],
  ];
  const fits = async ([type, value]) => {
    const asDefault = await verdictOn({ ...record({ name: 'a', type, default: value }), name: 'Outer' });
    const issues = (await checkerFor('avro', asFile(type)))(value);
    return `default ${asDefault === 'sound' ? 'fits' : 'does not fit'}, payload${issues.join() || ' fits'}`;
  };
  expect(await outcomes(pairs, fits)).toMatchInlineSnapshot(`
    "
    ["float","1.5"] → default fits, payload: Expected a number for 'float', but found a string.
    ["float","a"] → default does not fit, payload: Expected a number for 'float', but found a string.
    ["double","-INF"] → default fits, payload fits
    ["double","Infinity"] → default fits, payload fits
    ["double","NaNa"] → default does not fit, payload: Expected a number for 'double', but found a string.
    ["double","aNaN"] → default does not fit, payload: Expected a number for 'double', but found a string.
    ["string","NaN"] → default fits, payload fits
    ["int","NaN"] → default does not fit, payload: Expected a number for 'int', but found a string.
    ["int",2147483648] → default does not fit, payload: Expected an integer from -2147483648 to 2147483647 (int).
    ["int",1.5] → default does not fit, payload: Expected an integer from -2147483648 to 2147483647 (int).
    ["long",1.5] → default does not fit, payload: Expected an integer that fits 64 bits (long).
    ["boolean",true] → default fits, payload fits
    ["bytes","€"] → default fits, payload: Expected bytes: a string of characters up to U+00FF, one for each.
    [{"type":"fixed","name":"F","size":1},"ab"] → default fits, payload: Expected 1 byte, one for each character, but found 2.
    [{"type":"record","name":"R","fields":[]},{"a":1}] → default fits, payload/a: No field 'a' in 'R'.
    [["null","int"],{"int":1,"null":null}] → default does not fit, payload: Expected 'null' or 'int', but found an object.
    "
  `);
});

test('two definitions of a name agree if they take the same payloads', async () => {
  const field = (type, more = {}) => record({ name: 'a', type, ...more });
  const array = (items) => ({ type: 'array', items });
  const map = (values) => ({ type: 'map', values });
  const clash = async ([first, second]) =>
    /two different/.test(
      await failureOf('avro', { ...asFile(['R']), ...asFile(first, 'b.avsc'), ...asFile(second, 'c.avsc') }),
    );
  const alike = [
    [field('int'), field({ type: 'int' }, { doc: 'A' })],
    [field(array('int')), field(array({ type: 'int' }))],
  ];
  const unlike = [
    [field(array('int')), field(array('long'))],
    [field(map('int')), field(map('long'))],
    [field(map('int')), field(array('int'))],
    [field(['int']), field(['long'])],
    [field('int'), field('int', { default: 1 })],
    [field(fixed('F')), field(fixed('G'))],
    [fixed('R'), fixed('R', { size: 2 })],
  ];
  for (const pair of alike) expect(await clash(pair), JSON.stringify(pair)).toBe(false);
  for (const pair of unlike) expect(await clash(pair), JSON.stringify(pair)).toBe(true);
});

test('the canonical form is that of avsc', async () => {
  const schema = record({
    name: 'a',
    type: ['R', fixed('n.F'), enumOf('A'), { type: 'map', values: { type: 'array', items: 'n.F' } }],
    doc: 'Gone.',
  });
  const { selection } = await openTarget('avro', asFile(schema));
  expect(canonicalForm(selection.model.type)).toBe(
    JSON.stringify(avsc.Type.forSchema(schema, { wrapUnions: true }).schema()),
  );
});

test('what a written type may be read as', () => {
  const kinds = ['int', 'long', 'float', 'double', 'string', 'bytes'];
  const readers = (kind) => kinds.filter((other) => other !== kind && counterpart({ kind }, { kind: other })).join(' ');
  expect(kinds.map(readers)).toEqual(['long float double', 'float double', 'double', '', 'bytes', 'string']);
  const named = (name, size = 1, aliases = []) => ({ kind: 'fixed', name, size, aliases });
  expect(
    [named('b.F'), named('G', 1, ['F']), named('F', 2), named('G')].map(
      (type) => counterpart(named('a.F'), type) === type,
    ),
  ).toEqual([true, true, false, false]);
  expect(counterpart(named('a.F'), { kind: 'union', branches: [named('b.F'), named('a.F')] }).name).toBe('a.F');
});

test('fragments', async () => {
  expect(['.ab.cd.ef', 'a.', '1a', 'a b'].map((fragment) => checkFragment(fragment) === undefined)).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect(conventionOf('R', '')).toBe(
    '`#R` selects an Avro type by convention only. The portable form has no fragment.',
  );
  const files = asFile([...'abcdef'].map((namespace) => fixed(`${namespace}.F`)));
  expect(
    await outcomes(['F', '.a.F', 'far.away.F', 'Other', '/0/size'], (fragment) =>
      failureOf('avro', files, `a.avsc#${fragment}`),
    ),
  ).toMatchInlineSnapshot(`
    "
    "F" → UnresolvedFragment Several types in a.avsc are named 'F'. Use a full name: 'a.F', 'b.F', 'c.F', 'd.F', 'e.F'.
    ".a.F" → undefined
    "far.away.F" → UnresolvedFragment No type 'far.away.F' in a.avsc. Did you mean 'a.F'?
    "Other" → UnresolvedFragment No type 'Other' in a.avsc.
    "/0/size" → UnresolvedFragment '#/0/size' is not a schema in a.avsc.
    "
  `);
});

test('a schema is known by its content, and a repeated one by its full name', () => {
  const types = ['record', 'enum', 'fixed', 'map', 'int', 'long', 'float', 'double', 'bytes'];
  expect([...types, 'string', 'array'].filter((type) => embedding.claims({ type }))).toEqual(types);
  const schemas = [record(), enumOf(), ['null', record()]];
  const others = [
    { ...record(), name: 1 },
    { ...record(), type: 'enum' },
    { ...enumOf(), type: 'record' },
  ];
  expect([...schemas, ...others].filter((data) => avro.recognises({ data: () => data }))).toEqual(schemas);

  const around = [fixed('far.A'), { type: 'error', name: 'a.b.C' }, { name: 'field', namespace: 'no' }];
  const definitions = [
    enumOf(),
    fixed('F', { namespace: 'n' }),
    fixed('F', { namespace: '' }),
    fixed('x.F'),
    { name: 'a', type: 'int' },
  ];
  expect(definitions.map((definition) => embedding.nameOf(definition, around))).toEqual([
    'a.b.E',
    'n.F',
    'F',
    'x.F',
    undefined,
  ]);
});

test.for([
  ['one segment', '2002 110000 6162', 'ab'],
  ['a window and no size', '0000 110000 6162', 'ab'],
  ['a size of four bytes', 'a002000000 110000 6162', 'ab'],
  ['a repeated byte, and a second block', '2003 120000 61 090000 62', 'aab'],
  ['a checksum, and a second frame', '2401 090000 61 00000000 28b52ffd 2001 090000 62', 'ab'],
  ['a declared size past the limit', '2004 230000 61', 'too large'],
  ['content past the limit', '0000 230000 61', 'too large'],
  ['a window past the limit', '0090 090000 61', 'too large'],
  ['a block that is cut', '2002 110000 61', 'corrupt'],
  ['bytes after it', '2001 090000 61 00000000', 'corrupt'],
])('a Zstandard frame with %s', ([, hex, expected]) => {
  expect(Buffer.from(zstandard(Buffer.from(`28b52ffd${hex.replaceAll(' ', '')}`, 'hex'), 3)).toString()).toBe(expected);
});
