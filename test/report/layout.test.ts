import path from 'node:path';
import { expect, test } from 'vitest';
import { codeFrame } from '../../src/report/code-frame.js';
import { FORMATS } from '../../src/report/formats.js';
import { errorCommand } from '../../src/report/github-actions.js';
import { inertJson } from '../../src/report/json.js';
import { failureNote } from '../../src/report/markdown.js';
import { shownSource } from '../../src/report/places.js';
import { summaryOf } from '../../src/report/report.js';
import { LINT_HELP, PAYLOAD_HELP } from '../../src/report/rule-help.js';
import { table } from '../../src/report/table.js';
import { outcomes } from '../support/outcomes.js';

const range = (line, from, to, endLine = line) => ({
  start: { line, character: from },
  end: { line: endLine, character: to },
});
const [API, CLEAN] = ['a,b.yaml', 'clean.yaml'].map((name) => path.resolve(name));
const REMOTE = 'https://example.org/r.yaml';
const HINT = { code: 'hint', message: 'Far.', severity: 3, path: [], source: REMOTE, range: range(0, 0, 1, 2) };
const ERROR = {
  code: 'rule',
  message: '5% of `<a>` [b](c)',
  severity: 0,
  path: ['a'],
  source: API,
  range: range(1, 3, 8),
  related: [
    { source: CLEAN, range: range(4, 0, 1), message: 'Here' },
    { source: REMOTE, range: range(0, 0, 1), message: 'There' },
  ],
  documentationUrl: 'https://example.org/rule',
};
const WARNING = { code: 'wide', message: 'Two lines.', severity: 1, path: [], source: API, range: range(0, 0, 2, 1) };

function report(findings, more = {}) {
  const textOf = ({ source }) => (source === API ? 'top:\na: value' : undefined);
  return { findings, sources: [API, CLEAN], failSeverity: 0, rules: new Map(), textOf, ...more };
}

async function written(name, findings = [HINT, ERROR, WARNING], more = {}, style = {}) {
  return (await FORMATS[name]()).format(report(findings, more), style);
}

test('each format of our own, whole', async () => {
  expect(await outcomes(['stylish', 'github-actions', 'junit', 'markdown'], async (name) => `\n${await written(name)}`))
    .toMatchInlineSnapshot(`
    "
    "stylish" → 
    https://example.org/r.yaml:1:1  hint  Far.  hint

    a,b.yaml:2:4  error  5% of '<a>' [b](c)  rule
        2 | a: value
          |    ^^^^^
          = Here: clean.yaml:5:1
          = There: https://example.org/r.yaml:1:1
          = https://example.org/rule

    a,b.yaml:1:1  warning  Two lines.  wide
        1 | top:
          | ^^^^

    1 error, 1 warning and 1 hint in 2 descriptions.
    "github-actions" → 
    ::error title=rule,file=a%2Cb.yaml,line=2,endLine=2,col=4,endColumn=9::5%25 of '<a>' [b](c)
    ::warning title=wide,file=a%2Cb.yaml,line=1,endLine=2::Two lines.
    ::notice title=hint::https://example.org/r.yaml:1:1: Far.
    "junit" → 
    <?xml version="1.0" encoding="UTF-8"?>
    <testsuites name="altschema" tests="4" failures="1" errors="0">
      <testsuite name="a,b.yaml" tests="2" failures="1" errors="0">
        <testcase classname="a,b.yaml" name="rule at 2:4" file="a,b.yaml" line="2"><failure type="error" message="5% of '&#60;a&#62;' [b](c)">a,b.yaml:2:4 error 5% of '&#60;a&#62;' [b](c)</failure></testcase>
        <testcase classname="a,b.yaml" name="wide at 1:1" file="a,b.yaml" line="1"><system-out>a,b.yaml:1:1 warning Two lines.</system-out></testcase>
      </testsuite>
      <testsuite name="clean.yaml" tests="1" failures="0" errors="0">
        <testcase classname="clean.yaml" name="no findings"/>
      </testsuite>
      <testsuite name="https://example.org/r.yaml" tests="1" failures="0" errors="0">
        <testcase classname="https://example.org/r.yaml" name="hint at 1:1" file="https://example.org/r.yaml" line="1"><system-out>https://example.org/r.yaml:1:1 hint Far.</system-out></testcase>
      </testsuite>
    </testsuites>
    "markdown" → 
    ## altschema

    1 error, 1 warning and 1 hint in 2 descriptions.

    | Severity | Place | Rule | Message |
    |---|---|---|---|
    | hint | https:<!---->//example.org/r.yaml:1:1 | hint | Far. |
    | error | a,b.yaml:2:4 | rule | 5% of ⧵'&lt;a&gt;⧵' ⧵[b⧵](c) |
    | warning | a,b.yaml:1:1 | wide | Two lines. |
    "
  `);
});

test('a report without findings', async () => {
  expect(
    await outcomes(
      ['stylish', 'markdown', 'json', 'gitlab', 'code-climate', 'text', 'teamcity', 'pretty', 'svrl'],
      (name) => written(name, [], { sources: [] }),
    ),
  ).toMatchInlineSnapshot(`
    "
    "stylish" → No findings in 0 descriptions.
    "markdown" → ## altschema

    No findings in 0 descriptions.
    "json" → []
    "gitlab" → []
    "code-climate" → []
    "text" →
    "teamcity" →
    "pretty" →
    "svrl" → <?xml version="1.0" encoding="UTF-8"?>
    <svrl:schematron-output xmlns:svrl="http://purl.oclc.org/dsdl/svrl">
      <svrl:active-pattern/>
    </svrl:schematron-output>
    "
  `);
  expect(await written('stylish', [], {}, { quiet: true })).toBe('');
});

test('colours', async () => {
  const text = await written('stylish', [WARNING, HINT], {}, { color: true });
  expect(text.replaceAll('\x1b', '')).toMatchInlineSnapshot(`
    "[1ma,b.yaml:1:1[0m  [33mwarning[0m  Two lines.  [2mwide[0m
    [2m    1 |[0m top:
    [2m      |[0m [33m^^^^[0m

    [1mhttps://example.org/r.yaml:1:1[0m  [34mhint[0m  Far.  [2mhint[0m

    [1m1 warning and 1 hint in 2 descriptions.[0m
    "
  `);
});

test('SARIF, whole', async () => {
  const fix = { description: 'Mend {it}', safe: true, edits: [{ range: range(1, 3, 8), text: 'new' }] };
  const rules = new Map([
    ['wide', { summary: 'Sum.', remedy: 'Do.', severity: -1, documentationUrl: 'https://example.org/wide' }],
  ]);
  const sarif = JSON.parse(await written('sarif', [{ ...ERROR, fix, assertion: { id: 'A-1' } }, HINT], { rules }));
  const [{ tool, results, ...run }] = sarif.runs;
  const parts = [{ ...sarif, runs: [run] }, tool.driver.name, ...tool.driver.rules, ...results.flatMap(Object.entries)];
  expect(parts.map((part) => JSON.stringify(part)).join('\n')).toMatchInlineSnapshot(`
    "{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{"invocations":[{"executionSuccessful":true}],"columnKind":"utf16CodeUnits"}]}
    "altschema"
    {"id":"wide","shortDescription":{"text":"Sum."},"fullDescription":{"text":"Sum. Do."},"help":{"text":"Do."},"helpUri":"https://example.org/wide","defaultConfiguration":{"level":"none"}}
    {"id":"rule","shortDescription":{"text":"rule"},"fullDescription":{"text":"rule"},"help":{"text":"rule"},"defaultConfiguration":{"level":"error"}}
    {"id":"hint","shortDescription":{"text":"hint"},"fullDescription":{"text":"hint"},"help":{"text":"hint"},"defaultConfiguration":{"level":"note"}}
    ["ruleId","rule"]
    ["ruleIndex",1]
    ["level","error"]
    ["message",{"text":"5% of \`<a>\` [b] (c)"}]
    ["locations",[{"physicalLocation":{"artifactLocation":{"uri":"a%2Cb.yaml"},"region":{"startLine":2,"startColumn":4,"endLine":2,"endColumn":9}}}]]
    ["partialFingerprints",{"altschemaPlace/v1":"ab627f158f7b4860e5ed41eb65e3467d:1"}]
    ["properties",{"assertion":{"id":"A-1"}}]
    ["fixes",[{"description":{"text":"Mend {{it}}"},"artifactChanges":[{"artifactLocation":{"uri":"a%2Cb.yaml"},"replacements":[{"deletedRegion":{"startLine":2,"startColumn":4,"endLine":2,"endColumn":9},"insertedContent":{"text":"new"}}]}],"properties":{"safe":true}}]]
    ["relatedLocations",[{"id":0,"physicalLocation":{"artifactLocation":{"uri":"clean.yaml"},"region":{"startLine":5,"startColumn":1,"endLine":5,"endColumn":2}},"message":{"text":"Here"}}]]
    ["ruleId","hint"]
    ["ruleIndex",2]
    ["level","note"]
    ["message",{"text":"https://example.org/r.yaml:1:1: Far."}]
    ["locations",[{"physicalLocation":{"artifactLocation":{"uri":"example.org/r.yaml"},"region":{"startLine":1,"startColumn":1,"endLine":3,"endColumn":2}}}]]
    ["partialFingerprints",{"altschemaPlace/v1":"33f9b8aa601e6f92e13f61ab0bdd0107:1"}]"
  `);
});

test('SARIF stays within the limits of code scanning, and keeps the gravest findings', async () => {
  const rules = new Map([['hint', { summary: `${'a'.repeat(1021)}{{{`, severity: 3 }]]);
  const [run] = JSON.parse(await written('sarif', [...Array(25_000).fill(HINT), WARNING], { rules })).runs;
  expect([run.results.length, run.results[0].ruleId]).toEqual([25_000, 'wide']);
  expect(run.tool.driver.rules[0].shortDescription.text).toBe('a'.repeat(1021));
  expect(run.invocations[0].toolExecutionNotifications).toMatchInlineSnapshot(`
    [
      {
        "level": "warning",
        "message": {
          "text": "Left out 1 finding beyond the limit of 25000 results.",
        },
      },
    ]
  `);
});

test("Spectral's formats", async () => {
  const issues = JSON.parse(await written('gitlab', [ERROR, ERROR, ERROR, { ...HINT, related: ERROR.related }]));
  expect(new Set(issues.map(({ fingerprint }) => fingerprint)).size).toBe(4);
  expect(issues[3].location.path).toBe('clean.yaml');
  expect(await written('teamcity', [{ ...ERROR, source: "/a'[b]" }])).toContain("a|'|[b|]");
  expect(await written('text', [ERROR])).toMatch(/a,b\.yaml:2:4 error rule .*\n$/);
  for (const name of ['html', 'pretty']) expect(await written(name, [WARNING])).toContain('Two lines.');
});

test('the summary accounts for every input', () => {
  const more = { tally: { valid: 1, invalid: 2, 'not-checked': 4 }, unchecked: 1, passedOver: 2 };
  expect(summaryOf(report([{ severity: 2 }], more))).toMatchInlineSnapshot(
    `"1 note in 7 payloads: 1 valid, 2 invalid, 4 not checked. Could not check 1 other file. Passed over 2 files with another ending or a hidden name."`,
  );
});

test('a code frame marks the range, or else the line', async () => {
  const frame = (line, ...place) => Object.values(codeFrame(line, range(0, ...place)));
  expect(frame('\ta: b  ', 0, 0)).toEqual([' a: b', ' ^^^^']);
  expect(frame('  a:', 4, 1, 3)).toEqual(['  a:', '  ^^']);
  expect(frame('a: bc', 0, 1)).toEqual(['a: bc', '^']);
  expect(frame('a: bc', 2, 4, 1)).toEqual(['a: bc', '   ^^']);
  expect(frame('a: bc', 3, 3)).toEqual(['a: bc', '   ^^']);
  expect(frame('##[a ##vso[\x07', 0, 1)[0]).toBe('＃#[a ＃#vso[\ufffd');
  expect(frame('a'.repeat(140), 100, 101)).toEqual(['a'.repeat(140), `${' '.repeat(100)}^`]);
  const [before, after] = ['a'.repeat(40), 'c'.repeat(98)];
  expect(frame(`xx${before}bb${after}`, 42, 44)).toEqual([`…${before}bb${after}`, `${' '.repeat(41)}^^`]);
  expect(frame(`xx${before}bb${after}y`, 42, 44)[0]).toBe(`…${before}bb${after}…`);
});

test('text stays text', async () => {
  expect(
    await outcomes(
      ['a & <b> *c*', '@me #1 # :x: http://a www.b 1:2', '`*a*` `a|b`', '`a', '``a``'],
      (text) => failureNote(text).split('\n')[2],
    ),
  ).toMatchInlineSnapshot(`
    "
    "a & <b> *c*" → Nothing was checked. a &amp; &lt;b&gt; ⧵*c⧵*
    "@me #1 # :x: http://a www.b 1:2" → Nothing was checked. @<!---->me #<!---->1 # :<!---->x: http:<!---->//a www.<!---->b 1:2
    "'*a*' 'a|b'" → Nothing was checked. '*a*' ⧵'a⧵|b⧵'
    "'a" → Nothing was checked. ⧵'a
    "''a''" → Nothing was checked. ⧵'⧵'a⧵'⧵'
    "
  `);
  expect(errorCommand('5%')).toBe('::error title=altschema::5%25\n');
  expect(inertJson(['\u202e ##vso[ ##[ #['])).toBe('[\n\t"\\u202e \\u0023#vso[ \\u0023#[ #["\n]\n');
  expect([' ::a', 'a::b'].map((name) => shownSource(path.resolve(name)))).toEqual(['./ ::a', 'a::b']);
  expect(
    table([
      ['a', 'b'],
      ['long', ''],
    ]),
  ).toBe('a     b\nlong\n');
});

test('findings that belong to no rule have help too', () => {
  const helps = [PAYLOAD_HELP, ...['invalid-ref', 'parser', 'unrecognized-format'].map((code) => LINT_HELP.get(code))];
  for (const { summary, remedy } of helps)
    expect([summary, remedy]).toEqual(Array(2).fill(expect.stringMatching(/^[A-Z].*\.$/)));
  expect(helps.map(({ severity }) => severity)).toEqual([0, 0, 0, 1]);
});
