import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { lint } from '../../src/index.js';
import { runFixes } from '../../src/run/fix.js';
import { folderWith } from '../support/files.js';
import { expand, underSpectral } from '../support/lint.js';
import { serve } from '../support/server.js';
import { inNamespace, xsd } from '../support/xml.js';

const slot = (type = 'int', more = '') =>
  xsd(`${more}<xs:element name="slot" type="xs:${type}"/>`, inNamespace('urn:dock'));
const SLOT = '<slot xmlns="urn:dock">4</slot>';
const BAD = '<slot xmlns="urn:dock">four</slot>';

const withBody = (lines: string, prose = '', version = '3.0.3') => `openapi: ${version}
components: { schemas: { S: { type: object } } }
paths:
  /a:
    post:
      description: '${prose}'
      requestBody:
        content:
          application/xml:${lines.replace(/^\n?/, '\n').replaceAll('\n', '\n            ')}`;
const withExample = (xml: string, prose = '') => withBody(`schema: { type: object }\nexample: '${xml}'`, prose);

function repository(files) {
  return folderWith({ '.git/HEAD': '', ...files });
}

/** The hints for api/api.yaml, with files named from the top, and marked when they have a fix. */
async function hints(api: string, files, options = {}) {
  const dir = repository({ 'api/api.yaml': expand(api), ...files });
  const findings = await lint(`${dir}/api/api.yaml`, typeof options === 'function' ? options(dir) : options);
  expect(findings.filter(({ severity }) => severity <= 1)).toEqual([]);
  return findings
    .filter(({ code }) => code === 'altschema-unlinked-schema')
    .map(({ message, fix }) => message.replaceAll(`${path.relative('.', dir)}/`, '') + (fix ? ' [fix]' : ''));
}

const only = (pattern) => [expect.stringMatching(pattern)];

test('an example leads to its schema, and gets a verdict, under both hosts', async () => {
  const files = { 'xsd/slot.xsd': slot() };
  expect(await hints(withExample(SLOT), files)).toEqual([
    'This body links no schema, but `slot` is declared in xsd/slot.xsd. The example obeys it. [fix]',
  ]);
  expect(await hints(withExample(BAD), files)).toEqual(only(/The example is invalid under it: .*xs:int.* \[fix\]$/));
  expect(await hints(withExample('<slot xmlns="urn:dock">4</slat>'), files)).toEqual(
    only(/invalid under it: .*well-formed/),
  );
  const dir = repository({ 'api.yaml': withExample(BAD), ...files });
  expect(await underSpectral(`${dir}/api.yaml`)).toMatchObject([
    { code: 'altschema-unlinked-schema', severity: 3, range: { start: { line: 9 } } },
  ]);
});

test.for([
  ['a file', withBody('examples: { a: { externalValue: a.xml } }'), { 'api/a.xml': SLOT }],
  ["the schema's own example", withBody(`schema: { example: '${SLOT}' }`), {}],
  ['a schema in UTF-16', withExample(SLOT), { 'slot.xsd': Buffer.from(`\ufeff${slot()}`, 'utf16le') }],
  [
    'OpenAPI 2.0',
    `swagger: '2.0'\npaths: { /a: { get: { produces: [text/xml], responses: { '200': { schema: {}, examples: { text/xml: '${SLOT}' } } } } } }`,
    {},
  ],
])('it is found from %s', async ([, api, files]) => {
  expect(await hints(api, { 'slot.xsd': slot(), ...files })).toEqual(
    only(/in slot\.xsd\. The example obeys it\. \[fix\]/),
  );
});

test.for([
  ['another namespace', withExample('<slot xmlns="urn:yard">4</slot>'), {}],
  ['no namespace', withExample('<slot>4</slot>'), {}],
  ['a placeholder', withExample('<slot xmlns="urn:dock"> ... </slot>'), {}],
  [
    'a local element',
    withExample('<in>4</in>'),
    { 'b.xsd': xsd('<xs:group name="g"><xs:all><xs:element name="in"/></xs:all></xs:group>') },
  ],
  ['a body that has a link', withBody(`schema: { ALT(xmlSchema, ../slot.xsd) }\nexample: '${SLOT}'`), {}],
  ['a body that is not XML', withExample(SLOT).replace('application/xml', 'text/plain'), {}],
  ['a file that git ignores', withExample(SLOT), { '.gitignore': 'slot.xsd' }],
])('%s is no match', async ([, api, files]) => {
  expect(await hints(api, { 'slot.xsd': slot(), ...files })).toEqual([]);
});

test('nothing outside `root` is searched, not through a link either', async () => {
  const inside = (dir) => {
    fs.symlinkSync('../slot.xsd', `${dir}/api/linked.xsd`);
    return { root: `${dir}/api` };
  };
  expect(await hints(withExample(SLOT), { 'slot.xsd': slot() }, inside)).toEqual([]);
});

const [V1, V2] = [slot(), slot('string')];
const including = slot('int', '<xs:include schemaLocation="part.xsd"/>');

test.for([
  ['the nearest folder', '', { 'api/deep/er/slot.xsd': V1, 'slot.xsd': V2 }, /in api\/deep\/er\/slot.xsd\. .*\[fix\]/],
  ['the shortest way down', '', { 'x/old/slot.xsd': V1, 'x/slot.xsd': V2 }, /in x\/slot.xsd\. /],
  ['a name in the prose', 'See far.xsd.', { 'api/afar.xsd': V1, 'x/far.xsd': V2 }, /in x\/far.xsd\. /],
  [
    'the fullest name in the prose',
    '[It](../v2/slot.xsd)',
    { 'v1/slot.xsd': V1, 'v2/slot.xsd': V2 },
    /in v2\/slot.xsd\. /,
  ],
  ['one of two copies', '', { 'a/slot.xsd': V1, 'b/slot.xsd': V1.replace('\n', '\r\n') }, /in a\/slot.xsd\. .*\[fix\]/],
  [
    'neither in a tie',
    '',
    { 'a/slot.xsd': V1, 'b/slot.xsd': V2 },
    /in a\/slot.xsd and b\/slot.xsd\. Nothing says.*checked\.$/,
  ],
  [
    'neither of two copies whose imports differ',
    '',
    {
      'a/slot.xsd': including,
      'b/slot.xsd': including,
      'a/part.xsd': xsd(''),
      'b/part.xsd': xsd('<xs:attribute name="a"/>'),
    },
    /Nothing says which/,
  ],
])('of several, it takes %s', async ([, prose, files, pattern]) => {
  expect(await hints(withExample(SLOT, prose), files)).toEqual(only(pattern));
});

test("an example's own schemaLocation names a file", async () => {
  const xml =
    '<slot xmlns="urn:dock" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:schemaLocation="urn:dock b.xsd">4</slot>';
  expect(await hints(withExample(xml), { 'a.xsd': V1, 'b.xsd': V2 })).toEqual(only(/in b\.xsd\. /));
});

const envelope = (content) =>
  xsd(
    `<xs:element name="head" abstract="true"/><xs:element name="env"><xs:complexType><xs:sequence>${content}</xs:sequence></xs:complexType></xs:element>`,
  );

test.for([
  ['a strict wildcard', '<xs:any/>', {}, /does not declare, so it was not checked\.$/],
  [
    'a substitute from a sibling',
    '<xs:element ref="head"/>',
    { 'slot.xsd': V1 },
    /does not declare, so it was not checked\.$/,
  ],
  ['a lax wildcard', '<xs:any processContents="lax"/>', { 'slot.xsd': V1 }, /obeys it/],
  ['no place for the body', '', {}, /is invalid/],
])('an envelope with %s', async ([, content, files, pattern]) => {
  expect(await hints(withExample(`<env>${SLOT}</env>`), { 'env.xsd': envelope(content), ...files })).toEqual(
    only(pattern),
  );
});

test('a schema that needs the network, or does not compile, gives no verdict and no fix', async () => {
  const asked = vi.fn();
  const origin = await serve((_, response) => response.end(asked()));
  for (const schema of [slot('nope'), slot('int', `<xs:include schemaLocation="${origin}/a.xsd"/>`)]) {
    expect(await hints(withExample(BAD), { 'slot.xsd': schema })).toEqual(only(/does not compile.*not checked\.$/));
  }
  expect(await hints(withBody(`examples: { a: { externalValue: '${origin}/a.xml' } }`), { 'slot.xsd': V1 })).toEqual(
    [],
  );
  expect(asked).not.toHaveBeenCalled();
});

const BIN = xsd('<xs:element name="bin"/>');
const twoExamples = (second) => `examples: { a: { value: '${SLOT}' }, b: { value: '${second}' } }`;

test.for([
  ['a root that no schema declares', withBody(twoExamples('<cat>1</cat>'))],
  [
    'a schema that JSON shares',
    `${withBody(`schema: &s { type: object }\nexample: '${SLOT}'`)}\n          application/json: { schema: *s }`,
  ],
])('there is no fix for a body with %s', async ([, api]) => {
  expect(await hints(api, { 'slot.xsd': V1 })).toEqual(only(/obeys it\.$/));
});

test.for([
  [
    '3.0.3',
    'schema:\n  type: object # kept',
    'schema:\n  type: object # kept\n  ALT:\n    type: xmlSchema\n    location: "x y/slot.xsd#slot"',
  ],
  [
    '3.0.3',
    'schema: { type: object }',
    'schema: { type: object, ALT: { type: xmlSchema, location: "x y/slot.xsd#slot" } }',
  ],
  [
    '3.0.3',
    "schema:\n  $ref: '#/components/schemas/S'",
    'schema:\n  allOf:\n    - $ref: \'#/components/schemas/S\'\n  ALT:\n    type: xmlSchema\n    location: "x y/slot.xsd#slot"',
  ],
  [
    '3.1.0',
    "schema: { $ref: '#/components/schemas/S' }",
    'schema: { $ref: \'#/components/schemas/S\', ALT: { type: xmlSchema, location: "x y/slot.xsd#slot" } }',
  ],
])('in OpenAPI %s the fix keeps the layout of %j', async ([version, before, after]) => {
  const api = (schema) => withBody(`${schema}\nexample: '${SLOT}'`, '', version);
  const dir = repository({ 'api.yaml': api(before), 'x y/slot.xsd': V1 });
  const { files, result } = await runFixes([`${dir}/api.yaml`], {}, true);
  expect(files[0].after).toBe(expand(api(after)));
  expect(result.findings.map(({ code }) => code)).toEqual(['altschema-fragment-portable']);
});

test('several roots become `anyOf`, in YAML and in JSON', async () => {
  const examples = twoExamples('<bin>1</bin>');
  const content = { 'text/xml': { schema: {}, examples: { a: { value: SLOT }, b: { value: '<bin>1</bin>' } } } };
  const json = { openapi: '3.0.3', components: { responses: { R: { content } } } };
  const dir = repository({
    'api.yaml': withBody(examples),
    'api.json': JSON.stringify(json, null, 2),
    'slot.xsd': V1,
    'bin.xsd': BIN,
  });
  const { files } = await runFixes([dir], {}, true);
  const branch = (location) => `\n    - ALT:\n        type: xmlSchema\n        location: ${location}`;
  expect(files[1].after).toBe(
    expand(withBody(`${examples}\nschema:\n  anyOf:${branch('slot.xsd#slot')}${branch('bin.xsd#bin')}`)),
  );
  expect(JSON.parse(files[0].after).components.responses.R.content['text/xml'].schema.anyOf).toHaveLength(2);
});

test('a description with no XML example and no dead link lists no folder', async () => {
  const dir = repository({ 'api.yaml': withBody('example: { a: 1 }', 'See [it](slot.xsd).'), 'slot.xsd': V1 });
  const listing = vi.spyOn(fs, 'readdirSync');
  onTestFinished(() => listing.mockRestore());
  expect(await lint(`${dir}/api.yaml`)).toEqual([]);
  expect(listing.mock.calls.filter(([folder]) => String(folder).startsWith(dir))).toEqual([]);
});
