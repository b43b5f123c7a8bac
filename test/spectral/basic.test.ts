import fs from 'node:fs';
import path from 'node:path';
import { Document, Ruleset, Spectral } from '@stoplight/spectral-core';
import { Yaml } from '@stoplight/spectral-parsers';
import { bundleRuleset } from '@stoplight/spectral-ruleset-bundler';
import { stdin } from '@stoplight/spectral-ruleset-bundler/plugins/stdin';
import { runtime } from '@stoplight/spectral-ruleset-bundler/presets/runtime';
import { migrateRuleset } from '@stoplight/spectral-ruleset-migrator';
import { dump } from 'js-yaml';
import { expect, test, vi } from 'vitest';
import { basicDefinition } from '../../rulesets/basic.js';
import { lint } from '../../src/index.js';
import { altschema, execute, ROOT } from '../support/command.js';
import { brief, project, projectWithPackage, withSchemas } from '../support/lint.js';

const HEADER = `# altschema's basic rules, for a Spectral that can't load the package. Copy this file, and name it under \`extends\`.
# It is generated from rulesets/basic.ts.
`;

test('basic.yaml is what the rule records and the registry give', async () => {
  const yaml = dump(JSON.parse(JSON.stringify(basicDefinition())), { lineWidth: -1 });
  await expect(HEADER + yaml).toMatchFileSnapshot(path.join(ROOT, 'basic.yaml'));
});

/** Loads and runs a config as Spectral's editor extension does. */
async function inEditor(config: string, api: string) {
  const dir = projectWithPackage({ '.spectral.yaml': config, 'api.yaml': api });
  const fetch = vi.fn(() => Promise.reject(new Error('refused')));
  const script = path.join(dir, '.spectral.js');
  const migrated = await migrateRuleset(path.join(dir, '.spectral.yaml'), { format: 'esm', fs, fetch });
  const plugins = [stdin(migrated, script), ...runtime({ fs, fetch })];
  const code = await bundleRuleset(script, { target: 'runtime', plugins });
  const spectral = new Spectral();
  spectral.setRuleset(new Ruleset(Function(`return ${code}`)(), { severity: 'recommended', source: script }));
  const file = path.join(dir, 'api.yaml');
  const results = await spectral.run(new Document(fs.readFileSync(file, 'utf8'), Yaml, file));
  expect(fetch).not.toHaveBeenCalled();
  return results;
}

const MISTYPED = withSchemas(
  'A: { ALT(xmlSchemer, gone.xsd) }\nB: { $ref: "#/components/schemas/C", ALT(avro, a.avsc) }\nC: {}',
);

test("in Spectral's editor extension the basic rules run beside spectral:oas, with one note", async () => {
  const config = 'extends: ["spectral:oas", spectral-altschema]\nrules: { altschema-no-oneof: error }';
  const results = await inEditor(config, MISTYPED);
  expect(results.map(({ code }) => code)).toEqual(expect.arrayContaining(['oas3-schema', 'altschema-type-registered']));
  expect(results.filter(({ code }) => code === 'altschema-not-processed')).toMatchObject([
    { severity: 1, message: expect.stringMatching(/^Only altschema's basic rules ran.*altschema lsp/) },
  ]);
});

test.for([
  ['spectral-altschema', ['not-processed 1', 'type-registered 0', 'ref-sibling 1']],
  ['spectral-altschema/strict', ['not-processed 1', 'type-registered 0', 'ref-sibling 0']],
  ['spectral-altschema/basic', ['type-registered 0', 'ref-sibling 1']],
])('in the editor extension, %s gives %j', async ([name, expected]) => {
  const results = await inEditor(`extends: [${name}]`, MISTYPED);
  expect(results.map(({ code, severity }) => `${code.replace('altschema-', '')} ${severity}`)).toEqual(expected);
});

test('a file that is no description gets no note', async () => {
  expect(await inEditor('extends: [spectral-altschema]', 'services: { ALT: 1 }')).toEqual([]);
});

const FAULTS = `openapi: 3.0.3
paths:
  /a:
    get:
      parameters:
        - { name: a, in: query, ALT(jsonSchema, pet.json) }
      responses:
        default:
          content:
            application/xml: { ALT(xmlSchema, pet.xsd) }
            text/xml: { schema: { ALT: [] }, example: { ALT: 1 } }
components:
  schemas:
    NoType: { ALT: { location: pet.json } }
    EmptyLocation: { ALT: { type: jsonSchema, location: ' ' } }
    Misspelt: { ALT: { type: jsonSchema, locaton: pet.json, x-note: a } }
    Inline: { ALT: { type: jsonSchema, value: {} } }
    Field: { ALT: { type: jsonSchema, externalValue: pet.json } }
    Keyword: { x-alternate-schemas: [] }
    Sibling: { $ref: '#/components/schemas/Fine', ALT(jsonSchema, pet.json) }
    Type: { ALT(XSD, pet.xsd) }
    Drive: { ALT(xmlSchema, 'C:/pet.xsd') }
    Escape: { ALT(xmlSchema, 100%.xsd) }
    Fragment: { ALT(xmlSchema, '#a') }
    Backslash: { ALT(xmlSchema, a\\b.xsd) }
    Named: { properties: { example: { ALT: 1 }, ALT: { type: string } } }
    Fine: { default: { ALT: 1 }, x-data: { ALT: 1 }, properties: { content: { items: { ALT(jsonSchema, pet.json) } } } }
`;

test('the basic rules find each structural fault where the full ones do, and nothing in data or in a name', async () => {
  const dir = project({ 'api.yaml': FAULTS });
  const api = path.join(dir, 'api.yaml');
  const basicIds = Object.keys(basicDefinition().rules);
  const full = (await lint(api)).filter(({ code }) => basicIds.includes(code));
  expect(new Set(full.map(({ code }) => code))).toEqual(new Set(basicIds));
  expect(brief(await lint(api, { ruleset: 'spectral-altschema/basic' }), dir)).toEqual(brief(full, dir));
});

test.for(['3.1.0', '3.1'])('beside `$ref` the keyword counts in OpenAPI %s', async (version) => {
  const dir = project({
    'api.yaml': withSchemas('A: {}\nB: { $ref: "#/components/schemas/A", ALT(avro, a.avsc) }', version),
  });
  expect(await lint(path.join(dir, 'api.yaml'), { ruleset: 'spectral-altschema/basic' })).toEqual([]);
});

test.for([
  ['nope', 1],
  ['xml-schema', 1],
  ['jsonShema', 1],
  ['relaxNg', 0],
  ['cobolCopybook', 0],
])('the type %s gets %i findings, since the settings may register a name', async ([type, amount]) => {
  const dir = project({ 'api.yaml': withSchemas(`A: { ALT(${type}, a), examples: [{ ALT: 1 }] }`) });
  expect(await lint(path.join(dir, 'api.yaml'), { ruleset: 'spectral-altschema/basic' })).toHaveLength(amount);
});

test('a copy of the file works under stock Spectral, and the name under our command, with no package installed', async () => {
  const dir = project({
    'api.yaml': MISTYPED,
    'copy.yaml': fs.readFileSync(path.join(ROOT, 'basic.yaml')),
    '.spectral.yaml': 'extends: [spectral-altschema/basic]',
  });
  const spectral = path.join(ROOT, 'node_modules/.bin/spectral');
  const theirs = await execute(spectral, ['lint', 'api.yaml', '-r', 'copy.yaml', '-f', 'json'], { cwd: dir });
  for (const { stdout } of [theirs, await altschema(dir, 'lint api.yaml -f json')]) {
    expect(brief(JSON.parse(stdout), dir)).toEqual(['api.yaml:4 type-registered', 'api.yaml:5 ref-sibling']);
  }
});
