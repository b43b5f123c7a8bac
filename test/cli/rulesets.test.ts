import { expect, test } from 'vitest';
import { altschema } from '../support/command.js';
import { project, withSchemas } from '../support/lint.js';
import { serve } from '../support/server.js';

const API = withSchemas('A: { ALT(xmlSchema, gone.xsd) }\nB: { $ref: part.yaml }');
const OWN_RULE = 'titled: { given: "$.components.schemas.B", then: { field: title, function: falsy } }';

async function findingsWith(files, args = '') {
  const dir = project({ 'api.yaml': API, 'part.yaml': 'title: t', ...files });
  const { stdout, stderr } = await altschema(dir, `lint api.yaml -f json ${args}`.trim());
  expect(stderr).toBe('');
  return JSON.parse(stdout).map(({ code, severity }) => `${code.replace('altschema-', '')} ${severity}`);
}

test.for([
  [
    'a severity',
    { '.spectral.yaml': 'extends: spectral-altschema\nrules: { altschema-location-resolvable: warn }' },
    ['location-resolvable 1'],
  ],
  [
    'a rule turned off',
    { '.spectral.json': '{ "extends": ["spectral-altschema"], "rules": { "altschema-location-resolvable": "off" } }' },
    [],
  ],
  ['all rules off', { '.spectral.yaml': 'extends: [[spectral-altschema, "off"]]' }, []],
  [
    'an override',
    {
      '.spectral.yaml':
        'extends: spectral-altschema\noverrides: [{ files: ["api.yaml#/components/schemas/A"], rules: { altschema-location-resolvable: hint } }]',
    },
    ['location-resolvable 3'],
  ],
  [
    "the user's rule, on the resolved document",
    { '.spectral.yaml': `extends: spectral-altschema\nrules: { ${OWN_RULE} }` },
    ['location-resolvable 0', 'titled 1'],
  ],
  [
    'a config that extends us through another',
    {
      '.spectral.yaml': 'extends: ./base.yaml',
      'base.yaml': 'extends: spectral-altschema\nrules: { altschema-location-resolvable: info }',
    },
    ['location-resolvable 2'],
  ],
  [
    'a script',
    {
      '.spectral.mjs':
        "import base from 'spectral-altschema';\nexport default { extends: [base], rules: { 'altschema-location-resolvable': 'hint' } };",
    },
    ['location-resolvable 3'],
  ],
  ["someone else's config", { '.spectral.yaml': `rules: { ${OWN_RULE} }` }, ['location-resolvable 0']],
])('%s', async ([, files, expected]) => {
  expect(await findingsWith(files)).toEqual(expected);
});

test('-r runs a ruleset that has none of our rules, also from a URL', async () => {
  const ruleset = `rules: { ${OWN_RULE} }`;
  const origin = await serve((_, response) => response.end(ruleset));
  expect(await findingsWith({ 'own.yaml': ruleset }, '-r own.yaml --skip-rule parser')).toEqual(['titled 1']);
  expect(await findingsWith({}, `-r ${origin}/own.yaml`)).toEqual(['titled 1']);
});

test("offline also holds for the references that other people's rules resolve", async () => {
  let requests = 0;
  const origin = await serve((_, response) => response.end(`title: ${++requests}`));
  const files = {
    'api.yaml': withSchemas(`B: { $ref: "${origin}/b.yaml" }`),
    '.spectral.yaml': `extends: spectral-altschema\nrules: { ${OWN_RULE} }`,
  };
  expect(await findingsWith(files, '--offline')).toEqual(['location-skipped 2']);
  expect(requests).toBe(0);
});

test('a misspelt rule in the config is named', async () => {
  const dir = project({
    'api.yaml': API,
    '.spectral.yaml': 'extends: spectral-altschema\nrules: { altschema-no-onof: warn }',
  });
  expect(await altschema(dir, 'lint')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean `altschema-no-oneof`?'),
  });
});
