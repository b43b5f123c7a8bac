import path from 'node:path';
import { expect, test } from 'vitest';
import { lint } from '../../src/index.js';
import { brief, problemsIn, project, underSpectral, withSchemas } from '../support/lint.js';

const TWO_FAULTS = withSchemas('A: { ALT: 1 }\nB: { properties: { b: { ALT: 2 } } }');

test.for([
  ['ignore: [{ path: "$.components.schemas.B" }]', ['api.yaml:4 object']],
  ['ignore: [{ path: "$..b", rules: [altschema-object] }]', ['api.yaml:4 object']],
  ['ignore: [{ files: "*.yaml" }]', []],
  [
    'ignore: [{ files: "legacy/*.yaml" }, { rules: [altschema-duplicate] }]',
    ['api.yaml:4 object', 'api.yaml:5 object'],
  ],
  ['# nothing yet', ['api.yaml:4 object', 'api.yaml:5 object']],
])('%s', async ([settings, expected]) => {
  expect(await problemsIn({ 'api.yaml': TWO_FAULTS, '.altschema.yaml': settings })).toEqual(expected);
});

test('x-altschema-ignore silences the named rules at and below it', async () => {
  const api = withSchemas(
    'A: { x-altschema-ignore: [altschema-object], items: { ALT: 1 } }\nB: { x-altschema-ignore: [altschema-duplicate], ALT: 2 }',
  );
  expect(await problemsIn({ 'api.yaml': api })).toEqual(['api.yaml:5 object']);
});

test('settings are found upward from the description, with paths relative to themselves, under both engines', async () => {
  const dir = project({
    '.altschema.yaml': 'version: 1\ntypes: [cobol]\noffline: true\nmappings: { "https://x.invalid/": . }',
    'a/b/api.yaml': withSchemas(
      'A: { ALT(cobol, ../../pet.json) }\nB: { ALT(xmlSchema, "https://x.invalid/pet.xsd#Pett") }',
    ),
  });
  for (const run of [lint, underSpectral]) {
    const findings = (await run(path.join(dir, 'a/b/api.yaml'))).filter(({ severity }) => severity <= 1);
    expect(brief(findings, dir)).toEqual(['a/b/api.yaml:4 not-processed', 'a/b/api.yaml:5 fragment-resolvable']);
  }
});

test.for([
  ['offline: "yes"', ':1: The setting `offline` must be of type boolean.'],
  ['limits:\n  timeoutMS: 5', ':2: Unknown setting `limits.timeoutMS`. Did you mean `timeoutMs`?'],
  ['limits: { maxBytes: -1 }', '`limits.maxBytes`'],
  ['headers: [{ prefix: "https://a.invalid/", name: A }]', '`headers[0]`'],
  ['ignore: [{ rules: [altschema-no-onof] }]', 'Did you mean `altschema-no-oneof`?'],
  ['ignore: [{ path: "$..[?(process.exit())]" }]', 'script evaluation is off'],
  ['root: nowhere', 'names no folder'],
  ['version: 2', 'needs a later altschema'],
  ['- a', 'must be a mapping'],
  ['limits:\n\ttimeoutMs: 5', 'tab'],
  ['a: [', 'Cannot parse the settings'],
])('%j is refused by name', async ([settings, message]) => {
  await expect(problemsIn({ 'api.yaml': TWO_FAULTS, '.altschema.yaml': settings })).rejects.toThrow(message);
});

test('the settings may end in .yml', async () => {
  const files = { '.altschema.yml': 'ignore: [{ rules: [object] }]', 'api.yaml': withSchemas('A: { ALT: 1 }') };
  expect(await problemsIn(files)).toEqual([]);
});
