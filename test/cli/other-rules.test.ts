import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { lint } from '../../src/index.js';
import { altschema, execute, ROOT } from '../support/command.js';
import { brief, project, projectWithPackage, withSchemas } from '../support/lint.js';

const spectral = (cwd, args) => execute(path.join(ROOT, 'node_modules/.bin/spectral'), args.split(' '), { cwd });
const asyncApi = (format, ref) => `asyncapi: 2.6.0
info: { title: t, version: '1' }
channels: { a: { subscribe: { message: { schemaFormat: '${format}', payload: { $ref: ${ref} } } } } }`;
const GONE = withSchemas('A: { ALT(xmlSchema, gone.xsd) }');

test("a team's rule sees into an .avsc file, as under stock Spectral", async () => {
  const rule = 'documented: { given: "$..fields[*]", then: { field: doc, function: truthy } }';
  const dir = projectWithPackage({
    '.spectral.yaml': `extends: [['spectral:asyncapi', 'off'], spectral-altschema]\nrules: { asyncapi-schema: error, ${rule} }`,
    'api.yaml': asyncApi('application/vnd.apache.avro;version=1.9.0', 'a.avsc'),
    'a.avsc': '{"type": "record", "name": "A",\n"fields": [{"name": "a", "type": "int"}]}',
  });
  for (const run of [spectral, altschema]) {
    const { stdout } = await run(dir, 'lint api.yaml -f json');
    expect(brief(JSON.parse(stdout), dir)).toEqual(['a.avsc:2 documented']);
  }
});

test("the resolver's complaints about a target that is no YAML are left out", async () => {
  const dir = project({
    'rules.yaml': 'extends: [spectral-altschema]\nrules: { a: { given: $.info, then: { function: truthy } } }',
    'api.yaml': asyncApi('application/vnd.google.protobuf;version=3', 'a.proto#A'),
    'a.proto': 'syntax = "proto3";\n// a: b: c\nmessage A { int32 a = 1; }',
  });
  const findings = await lint(`${dir}/api.yaml`, { ruleset: `${dir}/rules.yaml` });
  expect(findings.filter(({ severity }) => severity <= 1)).toEqual([]);
});

test('each rule that crashes is named, and the others still report', async () => {
  const dir = project({
    'api.yaml': GONE,
    'rules.js': `import ours from 'spectral-altschema';
      const rule = (run) => ({ given: '$', severity: 'error', then: { function: run } });
      export default { extends: [ours], rules: {
        first: rule(() => { throw new Error('at once'); }),
        fine: rule(() => [{ message: 'Fine.' }]),
        later: rule(async () => { throw new Error('in a promise'); }),
      } };`,
  });
  const findings = JSON.parse((await altschema(dir, 'lint api.yaml -r rules.js -f json')).stdout);
  expect(findings.map(({ code, severity, message }) => `${code} ${severity} ${message}`)).toEqual([
    'fine 0 Fine.',
    'first 1 The rule `first` crashed, so it was not applied: at once.',
    'later 1 The rule `later` crashed, so it was not applied: in a promise.',
    expect.stringMatching(/^altschema-location-resolvable 0/),
  ]);
});

test("a rule's documentationUrl is SARIF's helpUri, and is shown on request", async () => {
  const url = 'https://docs.invalid/own';
  const rule = `own: { documentationUrl: '${url}', given: $, then: { field: info, function: truthy } }`;
  const dir = project({
    'api.yaml': withSchemas('A: {}'),
    '.spectral.yaml': `extends: [spectral-altschema]\nrules: { ${rule} }`,
  });
  const { rules } = JSON.parse((await altschema(dir, 'lint -f sarif')).stdout).runs[0].tool.driver;
  expect(rules.filter(({ helpUri }) => helpUri)).toMatchObject([{ id: 'own', helpUri: url }]);
  expect((await altschema(dir, 'lint -f json')).stdout).not.toContain(url);
  expect((await altschema(dir, 'lint --show-documentation-url')).stdout).toContain(url);
});

test("--resolver follows references for other rules, and what ours can't follow is not checked", async () => {
  const library = path.join(ROOT, 'node_modules/@stoplight/spectral-ref-resolver');
  const dir = project({
    'api.yaml': withSchemas('A: { $ref: "own://pets/a" }'),
    'resolver.cjs': `module.exports = new (require(${JSON.stringify(library)}).Resolver)({ resolvers: { own: { resolve: async () => '{ "title": "A" }' } } });`,
    'other.cjs': '',
    '.spectral.yaml':
      'extends: [spectral-altschema]\nrules: { titled: { given: $..A.title, then: { function: falsy } } }',
  });
  const findings = JSON.parse((await altschema(dir, 'lint api.yaml --resolver resolver.cjs -f json')).stdout);
  expect(findings.map(({ code }) => code).sort()).toEqual(['altschema-not-processed', 'titled']);
  expect((await altschema(dir, 'lint --resolver other.cjs')).stderr).toContain('does not export a resolver');
  expect((await altschema(dir, 'lint --resolver gone.cjs')).stderr).toContain('Cannot load the resolver gone.cjs');
});

test("Spectral's own formats are what Spectral writes", async () => {
  const dir = projectWithPackage({ 'api.yaml': GONE, '.spectral.yaml': 'extends: [spectral-altschema]' });
  const formats = ['gitlab', 'code-climate', 'text', 'teamcity', 'html'];
  const flags = (host) => formats.map((name) => `-f ${name} -o.${name} ${host}.${name}`).join(' ');
  await spectral(dir, `lint api.yaml ${flags('theirs')}`);
  expect((await altschema(dir, `lint api.yaml --fail-on-unmatched-globs ${flags('ours')}`)).status).toBe(1);
  const undated = (file) =>
    fs
      .readFileSync(path.join(dir, file), 'utf8')
      .replace(/Generated on.*/, '')
      .trim();
  for (const name of formats) expect(undated(`ours.${name}`), name).toBe(undated(`theirs.${name}`));
  expect((await altschema(dir, 'lint api.yaml -f pretty')).stdout).toMatch(/ERROR +altschema-location-resolvable/);
});

test("text from a document stays text in Spectral's formats, and GitLab can tell findings apart", async () => {
  const dir = project({
    "a']b.yaml": withSchemas('A: { ALT: { type: "<b>##teamcity[x]", location: a } }'),
    'p.xml': '<Pet a="1" b="2"/>',
  });
  expect((await altschema(dir, 'lint -f teamcity')).stdout).toContain("a|'|]b.yaml'");
  expect((await altschema(dir, 'lint -f text')).stdout).toContain('<b>##teamcity [x]');
  expect((await altschema(dir, 'lint -f html')).stdout).toContain('&lt;b&gt;');
  const issues = JSON.parse((await altschema(dir, 'validate --against pet.xsd p.xml -f gitlab')).stdout);
  expect(new Set(issues.map(({ fingerprint }) => fingerprint)).size).toBe(2);
});
