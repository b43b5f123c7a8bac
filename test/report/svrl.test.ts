import path from 'node:path';
import { parseXmlDocument } from 'slimdom';
import { expect, test } from 'vitest';
import { compileValidator, lint } from '../../src/index.js';
import { format } from '../../src/report/svrl.js';
import { altschema } from '../support/command.js';
import { project, withSchemas } from '../support/lint.js';

const RULES = `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2"><ns prefix="p" uri="urn:p"/>
  <pattern id="fees"><rule context="fee">
    <assert id="A" flag="fatal" test=". > 0">Positive.</assert>
    <assert id="B" role="warning" test="@unit">Has a unit.</assert>
    <report id="C" test="ends-with(base-uri(), '/draft.xml')">A draft.</report>
  </rule></pattern></schema>`;
const FILES = { 's.sch': RULES, 'draft.xml': '<bill><fee>0</fee><fee unit="EUR">1</fee></bill>' };
const FAILED = { id: 'A', flag: 'fatal', test: '. > 0', location: '/Q{}bill[1]/Q{}fee[1]' };

/** Each child of the report as "name attribute=value text". */
function outline(svrl) {
  return parseXmlDocument(svrl).documentElement.children.map(({ localName, attributes, textContent }) =>
    [localName, ...attributes.map(({ name, value }) => `${name}=${value}`), ...textContent.split(/\s+/)]
      .filter(Boolean)
      .join(' '),
  );
}

test.each(['1', '2'])('validate writes SVRL on %s threads', async (ALTSCHEMA_THREADS) => {
  const dir = project({ ...FILES, 'good.xml': '<bill/>', '.altschema.yaml': 'assertions: { B: off }' });
  const { stdout, status } = await altschema(dir, 'validate --against s.sch draft.xml good.xml -f svrl', {
    env: { ALTSCHEMA_THREADS },
  });
  const draft = "successful-report id=C test=ends-with(base-uri(), '/draft.xml') location=/Q{}bill[1]/Q{}fee";
  expect(outline(stdout)).toEqual([
    'ns-prefix-in-attribute-values prefix=p uri=urn:p',
    'active-pattern id=fees name=fees documents=draft.xml',
    'fired-rule context=fee',
    'failed-assert id=A flag=fatal test=. > 0 location=/Q{}bill[1]/Q{}fee[1] Positive.',
    `${draft}[1] A draft.`,
    'fired-rule context=fee',
    `${draft}[2] A draft.`,
    'active-pattern id=fees name=fees documents=good.xml',
  ]);
  expect(status).toBe(1);
});

test('JSON and SARIF carry the assertion, and lint has no SVRL', async () => {
  const dir = project({ ...FILES, 'api.yaml': withSchemas('A: {}') });
  const run = async (name) =>
    JSON.parse((await altschema(dir, `validate --against s.sch draft.xml -f ${name}`)).stdout);
  expect((await run('json'))[0].assertion).toEqual(FAILED);
  expect((await run('sarif')).runs[0].results[0].properties.assertion).toEqual(FAILED);
  expect(await altschema(dir, 'lint api.yaml -f svrl')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('`validate`'),
  });
});

test.each([
  ['{}', 'error warning', 0],
  ['{ A: warn }', 'warning warning', 1],
  ['{ A: off, B: error }', 'error', 0],
])('the setting %s applies in the library and in lint', async (levels, kinds, severity) => {
  const rules = RULES.replace(/<report.*/, '');
  const example = "A: { type: string, ALT(schematron, s.sch), example: '<bill><fee>0</fee></bill>' }";
  const dir = project({ 's.sch': rules, 'api.yaml': withSchemas(example), '.altschema.yaml': `assertions: ${levels}` });
  const validator = await compileValidator(path.join(dir, 'api.yaml'), { schema: 'A' });
  const { issues } = validator.validate('<bill><fee>0</fee></bill>');
  await validator.close();
  expect(issues.map(({ kind }) => kind).join(' ')).toBe(kinds);
  const findings = (await lint(path.join(dir, 'api.yaml'))).filter(({ code }) => code === 'altschema-example-valid');
  expect(findings).toMatchObject([{ severity, assertion: { id: issues[0].assertion.id } }]);
});

test('a wrong level is refused', async () => {
  const dir = project({ 'api.yaml': withSchemas('A: {}'), '.altschema.yaml': 'assertions: { A: fatal }' });
  await expect(lint(path.join(dir, 'api.yaml'))).rejects.toThrow('`assertions.A` must be one of error, warn, off.');
});

const source = path.resolve('p.xml');
const start = { line: 1, character: 2 };
const finding = { code: 'rule', message: 'A <b> & "c".', severity: 1, path: [], range: { start, end: start }, source };
const outcome = { ...FAILED, id: '1.2', isReport: false, text: 'Low.', diagnostics: [{ id: 'd', text: 'Is 0.' }] };
const trace = { phase: 'a b', prefixes: [], patterns: [{ id: '1', fired: [{ context: '/', outcomes: [outcome] }] }] };
const written = (findings, traces) => format({ findings, sources: [source], traces: new Map([[source, traces]]) });
const OTHERS = ['active-pattern id=altschema name=Other findings documents=p.xml', 'fired-rule context=/'];

test('keeps to the grammar where a rule set has other names', () => {
  const svrl = written([{ ...finding, assertion: FAILED }], [trace]);
  expect(svrl).not.toContain('phase');
  expect(outline(svrl)).toEqual([
    'active-pattern documents=p.xml',
    'fired-rule context=/',
    `failed-assert flag=fatal test=. > 0 location=${FAILED.location} Is 0. [1.2] Low.`,
  ]);
});

test.each([[finding], [{ ...finding, assertion: FAILED }]])('shows a finding that no trace has', (each) => {
  const failed = 'failed-assert id=rule flag=warning test=false() location=/ p.xml:2:3: A <b> & "c".';
  expect(outline(written([each], []))).toEqual([...OTHERS, failed]);
});

test('leaves out a rule set whose failures did not count', () => {
  expect(outline(written([], [trace]))).toEqual(OTHERS);
});

test('validate notes embedded rules that are not applied, and SVRL counts that against no payload', async () => {
  const grammar = `<element name="bill" xmlns="http://relaxng.org/ns/structure/1.0">\n${RULES}<empty/></element>`;
  const dir = project({ 'g.rng': grammar, 'p.xml': '<bill/>' });
  const run = async (name) => (await altschema(dir, `validate --against g.rng p.xml -f ${name}`)).stdout;
  expect(JSON.parse(await run('json'))).toMatchObject([{ code: 'altschema-not-applied', severity: 2 }]);
  expect(outline(await run('svrl'))).toEqual([expect.stringMatching(/^text g.rng:3:1: These Schematron/), ...OTHERS]);
});
