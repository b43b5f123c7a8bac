import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { avro } from '../../src/languages/avro/type.js';
import { protobuf } from '../../src/languages/protobuf/type.js';
import { Targets } from '../../src/languages/targets.js';
import { Loader } from '../../src/load/loader.js';
import { embeddedText, LoadError } from '../../src/load/resource.js';
import { folderWith } from '../support/files.js';
import { asText, checkerFor, failureOf } from './data-support.js';

const record = (name, type) => asText({ type: 'record', name, namespace: 'paint', fields: [{ name: 'a', type }] });
const colour = (...symbols) => ({ type: 'enum', name: 'paint.Colour', symbols });
const TIN = record('Tin', 'Colour');
const RED = asText(colour('RED'));

describe('names in other files', () => {
  test.each([
    ['beside it', { 'x/tin.avsc': TIN, 'x/any.avsc': RED }],
    ['nested in a neighbour', { 'x/tin.avsc': TIN, 'x/b.avsc': record('B', ['Gone', colour('RED')]) }],
    ['beside a broken file', { 'x/tin.avsc': TIN, 'x/a.avsc': '{', 'x/b.avsc': RED, 'x/c.avsc': Buffer.of(255, 0, 1) }],
    ['twice alike', { 'x/tin.avsc': TIN, 'x/a.avsc': RED, 'x/b.avsc': asText({ ...colour('RED'), doc: 'Other.' }) }],
    ['deep under importPaths', { 'x/tin.avsc': TIN, 'lib/a/b.avsc': RED }],
    ['beside it before importPaths', { 'x/tin.avsc': TIN, 'x/a.avsc': RED, 'lib/a.avsc': asText(colour('PINK')) }],
    ['in a folder of imports', { 'x/tin.avsc': TIN, 'imports/a.avsc': RED }],
  ])('%s', async (_, files) => {
    const check = await checkerFor('avro', files, undefined, ['lib']);
    expect([check({ a: 'RED' }), check({ a: 'PINK' })]).toEqual([[], ['/a: Expected `RED`.']]);
  });

  test('files that need each other', async () => {
    const check = await checkerFor('avro', { 'a.avsc': record('A', ['null', 'B']), 'b.avsc': record('B', 'A') });
    expect([check({ a: { a: { a: null } } }).length, check({ a: { a: null } }).length]).toEqual([0, 1]);
  });

  test.each([
    [{ 'a.avsc': RED, 'b.avsc': asText(colour('PINK')) }, /tin.avsc:8 .*two different definitions, at .*a.avsc:1 and /],
    [{ 'a.avsc': record('Colour', colour('RED')).replace('paint.Colour', 'Tin') }, /`paint.Tin` has two different/],
    [{ 'a.avsc': asText(colour()) }, /a.avsc:4 An enum needs/],
    [{ 'a.avsc': '{"name": "Colour",\n,}' }, /a.avsc:2 The file is not valid JSON/],
    [{ 'a.avsc': RED.replace('paint', 'ink') }, /tin.avsc:8 No type `Colour`.*Did you mean `ink.Colour`/],
  ])('fault %#', async (files, expected) => {
    expect(await failureOf('avro', { 'tin.avsc': TIN, ...files })).toMatch(expected);
  });
});

describe('targets that are no file', () => {
  const VAN = 'syntax = "proto3"; import "place.proto"; message Van { Place a = 1; }';
  const PLACE = 'syntax = "proto3"; import "deep.proto"; message Place { Deep deep = 1; }';
  const DEEP = 'syntax = "proto3"; message Deep {}';

  test.each([
    [avro, TIN],
    [protobuf, VAN],
  ])('an inline schema finds the files beside its document %#', async (type, text) => {
    const dir = folderWith({ 'a.avsc': RED, 'place.proto': PLACE, 'deep.proto': DEEP });
    const resource = embeddedText(text, pathToFileURL(`${dir}/api.yaml`).href, '/components/a', 3);
    const { selection } = await new Targets(new Loader({ offline: true })).open(type, resource, '');
    expect(selection.validate({ a: 1 })).toMatchObject([{ kind: 'error', path: ['a'] }]);
  });

  const urlOf = (name) => `https://schemas.example/${name}`;
  const served = (name, text, imports = undefined) => ({
    url: urlOf(name),
    bytes: Buffer.from(text),
    imports: imports && new Map(Object.entries(imports).map(([key, value]) => [key, urlOf(value)])),
  });

  test.each([
    [avro, [served('1', record('Box', 'Tin'), { 'paint.Tin': 2 }), served('2', TIN, { c: 3 }), served('3', RED)]],
    [avro, [served('box.avsc', record('Box', 'Tin')), served('Tin.avsc', TIN), served('paint.Colour.avsc', RED)]],
    [protobuf, [served('1', VAN, { 'place.proto': 2 }), served('2', PLACE, { 'deep.proto': 3 }), served('3', DEEP)]],
  ])('a remote schema finds its references %#', async (type, resources) => {
    const load = async (url) =>
      resources.find((each) => each.url === url) ?? Promise.reject(new LoadError('missing', 'HTTP 404'));
    const { selection } = await new Targets({ options: {}, list: () => [], load }).open(type, resources[0], '');
    expect(selection.validate({ a: 1 })).toMatchObject([{ kind: 'error', path: ['a'] }]);
  });
});
