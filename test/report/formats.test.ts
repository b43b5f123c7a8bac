import { parseXmlDocument } from 'slimdom';
import { expect, test } from 'vitest';
import { altschema, execute, MAIN } from '../support/command.js';
import { project, withSchemas } from '../support/lint.js';
import { serve } from '../support/server.js';

const FAULTY = withSchemas('A: { ALT(xmlSchema, pet.xsd#Pett) }');
const report = async (files, format: string) => (await altschema(project(files), `lint -f ${format}`)).stdout;
const sarifOf = async (files) => JSON.parse(await report(files, 'sarif')).runs[0];

test('stylish shows the place in a code frame', async () => {
  expect(await report({ 'api.yaml': FAULTY }, 'stylish')).toMatchInlineSnapshot(`
    "api.yaml:4:70  error  No element or type \`Pett\` in pet.xsd. Did you mean \`Pet\`?  altschema-fragment-resolvable
        4 |     A: { x-oas-draft-alternativeSchema: { type: xmlSchema, location: pet.xsd#Pett } }
          |                                                                      ^^^^^^^^^^^^

    1 error in 1 description.
    "
  `);
});

test("json has Spectral's fields", async () => {
  expect(JSON.parse(await report({ 'api.yaml': FAULTY }, 'json'))).toEqual([
    {
      code: 'altschema-fragment-resolvable',
      message: expect.stringContaining('`Pett`'),
      severity: 0,
      path: ['components', 'schemas', 'A', 'x-oas-draft-alternativeSchema', 'location'],
      range: { start: { line: 3, character: 69 }, end: { line: 3, character: 81 } },
      source: expect.stringMatching(/api\.yaml$/),
    },
  ]);
});

test('SARIF has what code scanning asks for, and a fingerprint that survives a moved line', async () => {
  const run = await sarifOf({ 'my apis/é#1.yaml': FAULTY });
  for (const { shortDescription, fullDescription, help } of run.tool.driver.rules) {
    for (const { text } of [shortDescription, fullDescription, help]) expect(text).toMatch(/^.{1,1024}$/);
  }
  const [{ ruleId, ruleIndex, locations, partialFingerprints }] = run.results;
  expect(run.tool.driver.rules[ruleIndex].id).toBe(ruleId);
  expect(run.columnKind).toBe('utf16CodeUnits');
  expect(locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'my%20apis/%C3%A9%231.yaml' },
    region: { startLine: 4, startColumn: 70, endLine: 4, endColumn: 82 },
  });
  expect(Object.keys(partialFingerprints)).toEqual(['altschemaPlace/v1']);
  expect((await sarifOf({ 'my apis/é#1.yaml': `\n\n${FAULTY}` })).results[0].partialFingerprints).toEqual(
    partialFingerprints,
  );
});

test('a finding in a remote file is anchored at the local reference', async () => {
  const origin = await serve((_, response) => response.end('x-oas-draft-alternativeSchema: 1'));
  const files = { 'api.yaml': withSchemas(`A: { $ref: "${origin}/a.yaml" }`) };
  const [{ locations, message }] = (await sarifOf(files)).results;
  expect(locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: 'api.yaml' },
    region: { startLine: 4 },
  });
  expect(message.text).toContain(`${origin}/a.yaml:1`);
  expect(await report(files, 'github-actions')).toContain('file=api.yaml,line=4,');
});

test('thousands of findings arrive whole through a slow pipe', async () => {
  const schemas = Array.from({ length: 5000 }, (_, index) => `S${index}: { ALT: ${index} }`);
  const cwd = project({ 'api.yaml': withSchemas(schemas.join('\n')) });
  const { stdout } = await execute('sh', ['-c', '"$0" "$1" lint -f sarif | (sleep 1; cat)', process.execPath, MAIN], {
    cwd,
  });
  expect(JSON.parse(stdout).runs[0].results).toHaveLength(5000);
  const cut = await execute('sh', ['-c', '"$0" "$1" lint | head -c 1', process.execPath, MAIN], { cwd });
  expect(cut.stderr).toBe('');
});

const HOSTILE = JSON.stringify('\x1b[2J\n::error::x ##[group] <b>&"|[a](b) @me 100% {{path}} #{{1+1}}');
const hostile = { 'api.yaml': withSchemas(`A: { ALT: { type: ${HOSTILE}, location: pet.json } }`) };

test.for(['stylish', 'json', 'sarif', 'github-actions', 'junit', 'markdown'])(
  "a document's text stays text in %s",
  async (format) => {
    const text = await report(hostile, format);
    expect(text).toContain('{{path}}');
    expect(text).not.toContain('\x1b');
    expect(text).not.toMatch(/^\s*::error::|##\[/m);
  },
);

test('junit is well-formed, and markdown keeps its table', async () => {
  const failure = parseXmlDocument(await report(hostile, 'junit')).getElementsByTagName('failure')[0];
  expect(failure.getAttribute('message')).toContain('<b>&"|');
  const row = (await report(hostile, 'markdown')).trim().split('\n').at(-1);
  expect(row.split(/(?<!\\)\|/)).toHaveLength(6);
  expect(row).not.toMatch(/<b>|@me|[^\\]\[a/);
});

test.for(['stylish', 'json', 'sarif'])('no credential appears in %s', async (format) => {
  const origin = await serve((_, response) => response.writeHead(404).end());
  const url = `${origin.replace('//', '//user:hunter2@')}/a.xsd?token=hunter3`;
  const text = await report({ 'api.yaml': withSchemas(`A: { ALT(xmlSchema, "${url}") }`) }, format);
  expect(text).toContain('404');
  expect(text).not.toContain('hunter');
});

test('each severity has its own level in SARIF and in annotations', async () => {
  const files = {
    'api.yaml': withSchemas('A: { ALT: 1 }\nB: { not: { ALT(xmlSchema, pet.xsd) } }\nC: { ALT(schematron, pet.sch) }'),
  };
  const { results, tool } = await sarifOf(files);
  expect(results.map(({ level }) => level)).toEqual(['error', 'warning', 'note']);
  expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].defaultConfiguration.level)).toEqual([
    'error',
    'warning',
    'note',
  ]);
  expect((await report(files, 'github-actions')).match(/^::\w+/gm)).toEqual(['::error', '::warning', '::notice']);
});

test('junit fails only the cases at the fail severity', async () => {
  const text = await report(
    { 'api.yaml': withSchemas('A: { ALT: 1 }\nB: { not: { ALT(xmlSchema, pet.xsd) } }') },
    'junit',
  );
  expect([text.match(/<failure/g).length, /tests="2" failures="1"/.test(text)]).toEqual([1, true]);
});

test('an annotation counts lines and columns from 1', async () => {
  expect(await report({ 'api.yaml': FAULTY }, 'github-actions')).toContain('line=4,endLine=4,col=70,endColumn=82::');
});

test('SARIF gives two findings at one place different fingerprints, and doubles braces', async () => {
  const { results } = await sarifOf({
    'api.yaml': withSchemas('A: { ALT(jsonSchema, "{0}.json") }'),
    '{0}.json': '{"type": "object", "nullable": true, "discriminator": {}}',
  });
  const twins = results.filter(({ ruleId }) => ruleId === 'altschema-target-oas-keywords');
  expect(new Set(twins.map(({ partialFingerprints }) => JSON.stringify(partialFingerprints))).size).toBe(2);
  expect(twins[0].message.text).toContain('({{0}}.json:1)');
});

test('SARIF on a URL has no absolute artifact', async () => {
  const origin = await serve((_, response) => response.end('openapi: 3.0.3\nx-oas-draft-alternativeSchema: {}'));
  const { results } = JSON.parse((await altschema(project({}), `lint ${origin}/v1/api.yaml -f sarif`)).stdout).runs[0];
  expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toMatch(/^127\.0\.0\.1%3A\d+\/v1\/api\.yaml$/);
  expect(results[0].message.text).toContain(`${origin}/v1/api.yaml:2`);
});

test("a path is relative to the file's own checkout, of which a submodule is a part", async () => {
  const files = { 'main/.git/HEAD': '', 'main/sub/.git': '', 'main/sub/api.yaml': withSchemas('A: { ALT: 1 }') };
  expect(await report(files, 'github-actions')).toContain('file=sub/api.yaml,');
  expect((await sarifOf(files)).results[0].locations[0].physicalLocation.artifactLocation.uri).toBe('sub/api.yaml');
});
