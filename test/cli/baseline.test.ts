import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { lint } from '../../src/index.js';
import { altschema } from '../support/command.js';
import { writeFiles } from '../support/files.js';
import { brief, expand, project, withSchemas } from '../support/lint.js';

const OLD = 'Old: { ALT(xmlSchema, gone.xsd) }';
const UPDATE = '--baseline known.json --update-baseline';
const stored = (dir: string) => fs.readFileSync(path.join(dir, 'known.json'), 'utf8');

/** Users have files like this one, so every later release must read it. */
const VERSION_1 = `{
  "version": 1,
  "descriptions": {
    "api.yaml": [
      {"file":"api.yaml","path":"/components/schemas/Old/x-oas-draft-alternativeSchema/location","rule":"altschema-location-resolvable","count":1}
    ]
  }
}
`;

test('an update writes version 1 and passes', async () => {
  const dir = project({ 'api.yaml': withSchemas(OLD) });
  expect((await altschema(dir, `lint ${UPDATE}`)).status).toBe(0);
  expect(stored(dir)).toBe(VERSION_1);
});

test('a known finding stays hidden when its line moves, from any folder, and a new one shows', async () => {
  const dir = project({
    'api.yaml': withSchemas(`New: { ALT(xmlSchema, gone.xsd) }\n\n${OLD}`),
    'known.json': VERSION_1,
    'sub/a': '',
  });
  const { status, stdout } = await altschema(path.join(dir, 'sub'), 'lint .. --baseline ../known.json -f json');
  expect([status, brief(JSON.parse(stdout), dir)]).toEqual([1, ['api.yaml:4 location-resolvable']]);
});

test.for(['stylish', 'json', 'sarif', 'github-actions', 'junit', 'markdown'])('it applies to %s', async (format) => {
  const dir = project({ 'api.yaml': withSchemas(OLD), 'known.json': VERSION_1 });
  const { status, stdout } = await altschema(dir, `lint --baseline known.json -f ${format}`);
  expect(stdout).not.toContain('gone.xsd');
  expect(status).toBe(0);
});

test("updating for one description keeps the others' entries, sorted, and drops a deleted one's", async () => {
  const dir = project(Object.fromEntries(['c', 'b', 'a', 'd'].map((name) => [`${name}.yaml`, withSchemas(OLD)])));
  await altschema(dir, `lint d.yaml c.yaml b.yaml a.yaml ${UPDATE}`);
  writeFiles(dir, { 'b.yaml': expand(withSchemas('Old: {}')), 'c.yaml': expand(withSchemas('Old: {}')) });
  fs.rmSync(path.join(dir, 'd.yaml'));
  await altschema(dir, `lint b.yaml ${UPDATE}`);
  expect(Object.keys(JSON.parse(stored(dir)).descriptions)).toEqual(['a.yaml', 'c.yaml']);
});

test.for([
  ['{ "version": 2 }', 'needs a later altschema'],
  ['{ "name": "something else" }', 'is not an altschema baseline'],
  ['{ "version": 1,\n<<<<<<< HEAD', 'Cannot parse the baseline'],
])('%j is refused and left alone', async ([text, message]) => {
  const dir = project({ 'api.yaml': withSchemas(OLD), 'known.json': text });
  expect(await altschema(dir, `lint ${UPDATE}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(stored(dir)).toBe(text);
});

test('an entry hides as many findings as its count, and no more', async () => {
  const files = {
    'api.yaml': withSchemas('Old: { ALT(jsonSchema, oas.json) }'),
    'oas.json': '{"type": "object", "nullable": true}',
  };
  const dir = project(files);
  await altschema(dir, `lint ${UPDATE}`);
  writeFiles(dir, { 'oas.json': '{"type": "object", "nullable": true, "discriminator": {}}' });
  const shown = async () => brief(JSON.parse((await altschema(dir, 'lint --baseline known.json -f json')).stdout), dir);
  expect(await shown()).toEqual(['api.yaml:4 target-oas-keywords']);
  await altschema(dir, `lint ${UPDATE}`);
  expect([stored(dir).includes('"count":2'), await shown()]).toEqual([true, []]);
});

test('an update keeps the entries of a rule that the run skipped', async () => {
  const dir = project({ 'api.yaml': withSchemas(OLD), 'known.json': VERSION_1 });
  await altschema(dir, `lint ${UPDATE} --skip-rule location-resolvable`);
  expect(stored(dir)).toBe(VERSION_1);
});

test('the setting `baseline` serves the command and the library, and --baseline wins over it', async () => {
  const dir = project({ 'api.yaml': withSchemas('A: { ALT: 1 }'), '.altschema.yaml': 'baseline: ci/known.json' });
  expect((await altschema(dir, 'lint')).stderr).toContain('There is no baseline ci/known.json');
  expect((await altschema(dir, 'lint --update-baseline')).status).toBe(0);
  expect((await altschema(dir, 'lint')).status).toBe(0);
  expect(await lint(dir)).toEqual([]);
  writeFiles(dir, { 'none.json': '{ "version": 1, "descriptions": {} }' });
  expect((await altschema(dir, 'lint --baseline none.json')).status).toBe(1);
});
