import fs from 'node:fs';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import * as lint from '../../src/cli/lint.js';
import * as list from '../../src/cli/list.js';
import * as rules from '../../src/cli/rules.js';
import { log, showProgress, wantsColor } from '../../src/cli/terminal.js';
import * as validate from '../../src/cli/validate.js';
import * as vendor from '../../src/cli/vendor.js';
import { hasUnknownVersion, looksLikeDescription } from '../../src/run/inputs/descriptions.js';
import { findSpectralConfig } from '../../src/run/rulesets/find.js';
import { VendorFolder } from '../../src/run/vendor/folder.js';
import { folderWith } from '../support/files.js';
import { project, withSchemas } from '../support/lint.js';
import { outcomes } from '../support/outcomes.js';

const START = process.cwd();
const CLEAN = withSchemas('A: { ALT(jsonSchema, pet.json) }');

afterEach(() => {
  process.chdir(START);
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

function captureOutput() {
  const written = [];
  for (const stream of [process.stdout, process.stderr]) {
    vi.spyOn(stream, 'write').mockImplementation((text, done) => {
      written.push(text);
      done?.();
      return true;
    });
  }
  return written;
}

/** Runs each command in turn in one project, and gives its exit status and output. */
function transcript(files, commands: string) {
  const dir = project(files);
  process.chdir(dir);
  vi.stubEnv('NO_COLOR', '1');
  const written = captureOutput();
  return outcomes(commands.trim().split(/\n\s*/), async (line) => {
    const [name, ...args] = line.split(' ');
    written.length = 0;
    const status = await { lint, list, rules, validate, vendor }[name].run(args);
    return `${status} ${written.join('').replaceAll(`${dir}/`, '')}`;
  });
}

test('flags that make no sense are refused by name', async () => {
  const commands = `
    lint -x
    lint --constructor
    lint --strict=1
    lint --root --strict
    lint --root=-a
    lint -F=loud
    lint -e klingon
    lint -o.json a
    lint -f json -f sarif -o a
    lint -f json -f sarif -o.json a -o.sarif ./a
    lint -f svrl
    lint --fix -
    lint --fix-unsafe --stdin-filepath a
    lint --diff -f json
    lint --diff -o a
    lint --diff --update-baseline
    lint --skip-rule object,zzz
    lint -- -o.json
    lint http://[
    validate
    validate api.yaml a
    validate api.yaml a --schema A --operation b
    validate api.yaml a --key
    validate api.yaml a --type avro
    validate --against pet.json
    validate --against pet.json a --schema A
    validate --against pet.json a --operation a
    validate --against pet.json a --response 200
    validate --against pet.json a --message a
    list -f sarif
    vendor --offline
    rules zzz`;
  expect(await transcript({ 'api.yaml': CLEAN }, commands)).toMatchInlineSnapshot(`
    "
    "lint -x" → throws Unknown flag -x. See --help.
    "lint --constructor" → throws Unknown flag --constructor. See --help.
    "lint --strict=1" → throws --strict takes no value.
    "lint --root --strict" → throws --root needs a value.
    "lint --root=-a" → throws The root -a is not a folder.
    "lint -F=loud" → throws --fail-severity takes one of error, warn, info, hint, not 'loud'.
    "lint -e klingon" → throws --encoding takes a name such as utf8, utf16le, latin1 or windows-1252, not 'klingon'.
    "lint -o.json a" → throws -o.json needs -f json.
    "lint -f json -f sarif -o a" → throws With several formats, name each file with -o.FORMAT.
    "lint -f json -f sarif -o.json a -o.sarif ./a" → throws Each format needs its own destination, and only one can be standard output. Use -o.FORMAT.
    "lint -f svrl" → throws The format 'svrl' is for 'validate'.
    "lint --fix -" → throws Standard input cannot be fixed in place. Use --diff.
    "lint --fix-unsafe --stdin-filepath a" → throws Standard input cannot be fixed in place. Use --diff.
    "lint --diff -f json" → throws --diff prints only a patch, so it doesn't go with --format.
    "lint --diff -o a" → throws --diff prints only a patch, so it doesn't go with --output.
    "lint --diff --update-baseline" → throws --diff prints only a patch, so it doesn't go with --update-baseline.
    "lint --skip-rule object,zzz" → throws There is no rule 'zzz' to skip.
    "lint -- -o.json" → throws Cannot read -o.json: no such file.
    "lint http://[" → throws An argument starts like a URL, but is not a valid one.
    "validate" → throws validate needs a description and at least one payload, or --against. See --help.
    "validate api.yaml a" → throws validate needs either --schema POINTER or --operation ID, or for AsyncAPI, --message NAME.
    "validate api.yaml a --schema A --operation b" → throws validate needs either --schema POINTER or --operation ID, or for AsyncAPI, --message NAME.
    "validate api.yaml a --key" → throws --key goes with --message.
    "validate api.yaml a --type avro" → throws --type goes with --against.
    "validate --against pet.json" → throws validate needs at least one payload. See --help.
    "validate --against pet.json a --schema A" → throws --schema names a part of a description, and --against takes none.
    "validate --against pet.json a --operation a" → throws --operation names a part of a description, and --against takes none.
    "validate --against pet.json a --response 200" → throws --response names a part of a description, and --against takes none.
    "validate --against pet.json a --message a" → throws --message names a part of a description, and --against takes none.
    "list -f sarif" → throws --format takes one of stylish, json, not 'sarif'.
    "vendor --offline" → throws vendor fetches files, so it does not go with --offline.
    "rules zzz" → throws There is no rule 'zzz'.
    "
  `);
});

test('what lint, list and vendor say of their inputs', async () => {
  const files = {
    'api.yaml': CLEAN,
    'other/bare.yaml': 'openapi: 3.0.3',
    'other/later.yaml': 'openapi: 4.0.0\ninfo: {}',
    'other/twice.yaml': 'openapi: 3.0.3\na: 1\na: 2',
    'other/half.yaml': withSchemas('B: { ALT: 1 }\nA: { ALT(jsonSchema, ../pet.json#/definitions/age) }'),
    'plain/a.yaml': 'openapi: no',
  };
  const commands = `
    lint api.yaml --fail-on-unmatched-globs -f json -f json -o out/a.json
    lint api.yaml -v
    lint api.yaml -v -q
    lint !other
    lint api.yaml other/later.yaml
    lint other/later.yaml --ignore-unknown-format
    lint plain pet.xsd
    lint api.yaml --base gone
    lint api.yaml --base ./plain
    list other/bare.yaml
    list other/bare.yaml -q
    list other/half.yaml api.yaml
    list other/twice.yaml
    list plain
    list api.yaml pet.json
    vendor api.yaml
    vendor api.yaml --check -q
    vendor plain
    vendor api.yaml pet.json`;
  expect(await transcript(files, commands)).toMatchInlineSnapshot(`
    "
    "lint api.yaml --fail-on-unmatched-globs -f json -f json -o out/a.json" → 0
    "lint api.yaml -v" → 0 altschema: Ruleset: built in
    altschema: Linting api.yaml
    No findings in 1 description.
    "lint api.yaml -v -q" → 0
    "lint !other" → 0 No findings in 1 description.
    "lint api.yaml other/later.yaml" → 0 other/later.yaml:1:1  warning  This is not an OpenAPI 2.0 to 3.2 or AsyncAPI 2.0 to 3.1 description, so it was not checked.  unrecognized-format

    1 warning in 1 description. Could not check 1 other file.
    "lint other/later.yaml --ignore-unknown-format" → 0 No findings in 0 descriptions.
    "lint plain pet.xsd" → throws Found no OpenAPI or AsyncAPI description in these files.
    "lint api.yaml --base gone" → throws --base 'gone' is not a folder, and api.yaml is not in a git repository.
    "lint api.yaml --base ./plain" → throws The folder ./plain holds no earlier version of any description.
    "list other/bare.yaml" → 0 altschema: Found no alternative schemas.
    "list other/bare.yaml -q" → 0
    "list other/half.yaml api.yaml" → 0 PLACE              TYPE        TARGET                     VERSION  STATUS
    api.yaml:4         jsonSchema  pet.json                   draft 7  ok
    other/half.yaml:4  -           -                          -        type-required
    other/half.yaml:5  jsonSchema  pet.json#/definitions/age  draft 7  ok
    "list other/twice.yaml" → throws Cannot parse other/twice.yaml:3: duplicate key.
    "list plain" → throws Found no OpenAPI or AsyncAPI description in plain.
    "list api.yaml pet.json" → throws pet.json is not an OpenAPI or AsyncAPI description: it has no 'openapi: 3.x' or 'swagger: "2.0"' or 'asyncapi: 3.x' at its top.
    "vendor api.yaml" → 0 The descriptions read no remote file.
    "vendor api.yaml --check -q" → 0
    "vendor plain" → throws Found no OpenAPI or AsyncAPI description in plain.
    "vendor api.yaml pet.json" → throws pet.json is not an OpenAPI or AsyncAPI description: it has no 'openapi: 3.x' or 'swagger: "2.0"' or 'asyncapi: 3.x' at its top.
    "
  `);
});

test('fixes and baselines', async () => {
  const files = {
    'api.yaml': withSchemas('A: { x-alternativeSchema: { type: jsonSchema, location: pet.json } }'),
    'bad.yaml': withSchemas('B: { ALT: 1 }\nA: { ALT: 1 }'),
    'later.json': '{"version": 2}',
    'bare.json': '{"version": 1}',
    'list.json': '{"version": 1, "descriptions": {"a": {}}}',
    'count.json': '{"version": 1, "descriptions": {"a": [{"file": "", "path": "", "rule": ""}]}}',
    'rule.json': '{"version": 1, "descriptions": {"a": [{"file": "", "path": "", "count": 1}]}}',
  };
  const commands = `
    lint api.yaml --diff --fix-unsafe
    lint api.yaml --fix-unsafe
    lint api.yaml --fix
    lint api.yaml --diff
    lint api.yaml --diff -q
    lint --baseline known/b.json
    lint --baseline known/b.json --update-baseline
    lint --baseline known/b.json --update-baseline --skip-rule object -q
    lint --baseline known/b.json
    lint --baseline known/b.json -o known/b.json -q
    ${['later', 'bare', 'list', 'count', 'rule'].map((name) => `lint --baseline ${name}.json`).join('\n')}`;
  expect(await transcript(files, commands)).toMatchInlineSnapshot(`
    "
    "lint api.yaml --diff --fix-unsafe" → 1 --- a/api.yaml
    +++ b/api.yaml
    @@ -1,4 +1,4 @@
     openapi: 3.0.3
     components:
       schemas:
    -    A: { x-alternativeSchema: { type: jsonSchema, location: pet.json } }
    ⧵ No newline at end of file
    +    A: { x-oas-draft-alternativeSchema: { type: jsonSchema, location: pet.json } }
    ⧵ No newline at end of file
    altschema: Would fix 1 finding in 1 file.
    "lint api.yaml --fix-unsafe" → 0 altschema: Fixed 1 finding in 1 file.
    No findings in 1 description.
    "lint api.yaml --fix" → 0 No findings in 1 description.
    "lint api.yaml --diff" → 0 altschema: Nothing to fix.
    "lint api.yaml --diff -q" → 0
    "lint --baseline known/b.json" → throws There is no baseline known/b.json. Create it with --update-baseline.
    "lint --baseline known/b.json --update-baseline" → 0 altschema: The baseline now holds 2 findings of this run.
    No findings in 2 descriptions.
    "lint --baseline known/b.json --update-baseline --skip-rule object -q" → 0
    "lint --baseline known/b.json" → 0 altschema: The baseline holds 2 findings of this run.
    No findings in 2 descriptions.
    "lint --baseline known/b.json -o known/b.json -q" → throws Cannot write the report to known/b.json: the run reads that file.
    "lint --baseline later.json" → throws The baseline later.json has version 2, which needs a later altschema.
    "lint --baseline bare.json" → throws bare.json is not an altschema baseline.
    "lint --baseline list.json" → throws list.json is not an altschema baseline.
    "lint --baseline count.json" → throws count.json is not an altschema baseline.
    "lint --baseline rule.json" → throws rule.json is not an altschema baseline.
    "
  `);
  expect(fs.readFileSync('known/b.json', 'utf8')).toMatchInlineSnapshot(`
    "{
      "version": 1,
      "descriptions": {
        "../bad.yaml": [
          {"file":"../bad.yaml","path":"/components/schemas/A/x-oas-draft-alternativeSchema","rule":"altschema-object","count":1},
          {"file":"../bad.yaml","path":"/components/schemas/B/x-oas-draft-alternativeSchema","rule":"altschema-object","count":1}
        ]
      }
    }
    "
  `);
});

test('what validate says of schemas and payloads', async () => {
  const endings = ['xml', 'gml', 'json', 'jsonl', 'ndjson', 'geojson', 'yaml', 'YML', 'json.bak'];
  const files = {
    ...Object.fromEntries(endings.map((ending) => [`all/a.${ending}`, '{"name": 1}'])),
    'all/.hidden.json': '',
    'all/.spectral.json': '',
    'none/a.txt': 'plain words',
    'a#b.json': '{"$schema": "http://json-schema.org/draft-07/schema#", "properties": {"name": {"type": "string"}}}',
    'api.yaml': withSchemas(
      'Old: { x-alternativeSchema: { type: jsonSchema, location: pet.json } }\nHalf: { ALT: { type: jsonSchema } }\nOwn: { ALT(cobol, pet.json) }\nXml: { ALT(xmlSchema, pet.xsd) }',
    ),
  };
  const commands = `
    validate --against pet.json all
    validate --against pet.json none
    validate --against pet.json gone.json
    validate --against a#b.json all/a.json
    validate --against pet.json#/5% all/a.json
    validate --against pet.json --type jsonSchem all
    validate --against pet.json --type cobol all
    validate --against none/a.txt all
    validate --against gone all
    validate --against gone.xsd all
    validate pet.json all --schema A
    ${['Old', 'Half', 'Own', 'Xml'].map((name) => `validate api.yaml all/a.json --schema ${name} -f text`).join('\n')}`;
  expect(await transcript(files, commands)).toMatchInlineSnapshot(`
    "
    "validate --against pet.json all" → 0 No findings in 8 payloads: 8 valid, 0 invalid, 0 not checked. Passed over 2 files with another ending or a hidden name.
    "validate --against pet.json none" → throws Found no payload in none. A folder gives only files that end in .xml, .gml, .json, .jsonl, .ndjson, .geojson, .yaml, .yml; use a glob for others.
    "validate --against pet.json gone.json" → 1 gone.json:1:1  error  Cannot read gone.json: no such file.  altschema-payload-valid

    1 error in 1 payload: 0 valid, 0 invalid, 1 not checked.
    "validate --against a#b.json all/a.json" → 1 all/a.json:1:10  error  At '/name': Expected a string, but found a number.  altschema-payload-valid
        1 | {"name": 1}
          |          ^

    1 error in 1 payload: 0 valid, 1 invalid, 0 not checked.
    "validate --against pet.json#/5% all/a.json" → throws Nothing at '#/5%' in pet.json.
    "validate --against pet.json --type jsonSchem all" → throws The type 'jsonSchem' is not registered. Did you mean 'jsonSchema'?
    "validate --against pet.json --type cobol all" → throws The type 'cobol' is not registered.
    "validate --against none/a.txt all" → throws Cannot tell the language of none/a.txt, which is plain text. Name it with --type.
    "validate --against gone all" → throws Cannot read gone: no such file.
    "validate --against gone.xsd all" → throws Cannot read gone.xsd: no such file.
    "validate pet.json all --schema A" → throws pet.json is not an OpenAPI or AsyncAPI description: it has no 'openapi: 3.x' or 'swagger: "2.0"' or 'asyncapi: 3.x' at its top.
    "validate api.yaml all/a.json --schema Old -f text" → 1 all/a.json:1:1 error altschema-payload-valid "Not checked. 'x-alternativeSchema' is not the keyword's current spelling."
    "validate api.yaml all/a.json --schema Half -f text" → 1 all/a.json:1:1 error altschema-payload-valid "Not checked. An alternative schema lacks its 'type' or 'location'."
    "validate api.yaml all/a.json --schema Own -f text" → 1 all/a.json:1:1 error altschema-payload-valid "Not checked. The type 'cobol' is not registered."
    "validate api.yaml all/a.json --schema Xml -f text" → 0 all/a.json:1:1 warning altschema-payload-valid "Not checked. XML Schema can only check XML text, and this is an object."
    "
  `);
});

test('a wrong setting is named with its line', async () => {
  const settings = [
    'catalogs: [pet.xsd, gone]',
    'mappings: { "https://[": . }',
    'headers: [{ prefix: "https://[", name: A, env: B }]',
    'compatibility: some',
    'baseline: ""',
    'ignore: [{}]',
    'ignore: [{ files: 1 }]',
    ...['a$', '$a', '$.a[', '$[ (1)]', "$['[?']", '$'].map((expression) => `ignore: [{ path: "${expression}" }]`),
  ];
  const files = Object.fromEntries(settings.map((text, index) => [`${index}.yaml`, `version: 1\n${text}`]));
  const commands = [...Object.keys(files), 'gone.yaml'].map((name) => `lint -q --config ${name}`).join('\n');
  expect(await transcript({ ...files, 'api.yaml': CLEAN }, commands)).toMatchInlineSnapshot(`
    "
    "lint -q --config 0.yaml" → throws 0.yaml:2: The setting 'catalogs[1]' names no file.
    "lint -q --config 1.yaml" → throws 1.yaml:2: The setting 'mappings.https://[' must be a valid URL.
    "lint -q --config 2.yaml" → throws 2.yaml:2: The setting 'headers[0].prefix' must be a valid URL.
    "lint -q --config 3.yaml" → throws 3.yaml:2: The setting 'compatibility' must be one of backward, forward, full.
    "lint -q --config 4.yaml" → throws 4.yaml:2: The setting 'baseline' must not be empty.
    "lint -q --config 5.yaml" → throws 5.yaml:2: The setting 'ignore[0]' must not be empty.
    "lint -q --config 6.yaml" → throws 6.yaml:2: The setting 'ignore[0].files' must be of type string or array.
    "lint -q --config 7.yaml" → throws 7.yaml:2: The setting 'ignore[0].path' must be a JSONPath that starts with $.
    "lint -q --config 8.yaml" → throws 8.yaml:2: The setting 'ignore[0].path' is not a JSONPath.
    "lint -q --config 9.yaml" → throws 9.yaml:2: The setting 'ignore[0].path' is not a JSONPath.
    "lint -q --config 10.yaml" → throws 10.yaml:2: The setting 'ignore[0].path' has a filter or script, and script evaluation is off.
    "lint -q --config 11.yaml" → 0
    "lint -q --config 12.yaml" → 0
    "lint -q --config gone.yaml" → throws Cannot read the settings gone.yaml: no such file.
    "
  `);
});

test('rules lists every rule, or shows the page of some', async () => {
  expect(await transcript({}, 'rules')).toMatch(
    /0 RULE +RECOMMENDED +STRICT +SUMMARY\n[^]*altschema-no-oneof +warn +error +\S/,
  );
  expect(await transcript({}, 'rules object altschema-no-oneof')).toMatch(/0 # .*object[^]*\n\n# .*no-oneof/);
});

test('colour and progress are for a terminal', () => {
  const setTerminal = (isTTY) =>
    [process.stdout, process.stderr].forEach((stream) => Object.assign(stream, { isTTY, columns: 30 }));
  onTestFinished(() => setTerminal(undefined));
  const written = captureOutput();
  const shows = ([isTTY, TERM, FORCE_COLOR]) => {
    setTerminal(isTTY);
    for (const [name, value] of Object.entries({ TERM, FORCE_COLOR, NO_COLOR: '' })) vi.stubEnv(name, value);
    showProgress({ done: 0, total: 1, what: 'Work' });
    showProgress({ done: 1, total: 1 });
    return [wantsColor(), written.splice(0).length > 0].map(Number).join('');
  };
  expect(
    [
      [false, 'xterm'],
      [true, 'dumb'],
      [true, 'xterm', '0'],
      [true, 'xterm', 'false'],
      [true, 'xterm'],
    ].map(shows),
  ).toEqual(['00', '00', '01', '01', '11']);

  const clock = vi.spyOn(performance, 'now');
  for (const [done, time] of [1000, 1099, 1100].entries()) {
    clock.mockReturnValue(time);
    showProgress({ done, total: 30 });
  }
  log('a');
  log('b');
  expect(written.join('').split('\r\x1b[K')).toEqual([
    'Fetching remote files: 0 of 3',
    'Fetching remote files: 2 of 3',
    'altschema: a\naltschema: b\n',
  ]);
});

test('a description is known by its text', () => {
  const descriptions = [
    '\ufeffopenapi: 3.0',
    '%YAML 1.2\n---\n# c\n  a: 1\n  "swagger" : "2"',
    '--- { asyncapi:2 }',
    '{"a": 1, "openapi" : "3.1',
    '{{ a }}\nopenapi: 3\n',
  ];
  const others = [
    'a:\n  openapi: 3.0',
    'a: |\n  {"openapi": "3.0"}',
    'openapi: 30',
    'openapi: 4.0',
    '{"myopenapi": "3.0"}',
  ];
  expect([...descriptions, ...others].filter(looksLikeDescription)).toEqual(descriptions);
  expect(
    [4, 'v10.20.30', '4', '^4.0', '4.0-a', ['4']].filter((openapi) => hasUnknownVersion({ openapi, info: {} })),
  ).toEqual([4, 'v10.20.30', '4']);
  expect(hasUnknownVersion({ openapi: 4 })).toBe(false);
});

test('a Spectral config counts if it leads to this package', () => {
  const counts = (files) =>
    findSpectralConfig(folderWith({ 'base.yaml': 'extends: spectral-altschema', ...files }), () => {}) !== undefined;
  const names = ['cjs', 'js', 'json', 'mjs', 'yaml', 'yml'].map((ending) => `.spectral.${ending}`);
  for (const name of [...names, 'spectral.yaml']) expect(counts({ [name]: '"spectral-altschema"' }), name).toBe(true);
  for (const text of ['import a from  "./base.yaml"', "require ( './base.yaml')"])
    expect(counts({ '.spectral.js': text }), text).toBe(true);
  const configs = [
    'extends: [[base.yaml, all]]',
    'extends: [1, "spectral:oas", .spectral.yaml]',
    '  # spectral-altschema',
  ];
  expect(configs.map((text) => counts({ '.spectral.yaml': text }))).toEqual([true, false, false]);
});

test('a vendored copy has a plain name with its sum', async () => {
  const copyOf = (address) => {
    const [folder, url] = [folderWith(), new URL(address, 'https://h.invalid')];
    const resource = { url: 'https://h.invalid/final;id=1?signature', bytes: Buffer.from('') };
    new VendorFolder(folder, new Map([['key', { url, resource }]])).save(false);
    const [{ file, redirect }] = JSON.parse(fs.readFileSync(`${folder}/lock.json`, 'utf8')).files;
    expect(redirect).toBe('https://h.invalid/final?e3b0c44298fc');
    return file;
  };
  expect(await outcomes(['/', '/a/b.c.XSD;v=1', '/--a$$b-c/', `/${'a'.repeat(61)}`], copyOf)).toMatchInlineSnapshot(`
    "
    "/" → index-e3b0c44298fc
    "/a/b.c.XSD;v=1" → b_c-e3b0c44298fc.XSD
    "/--a$$b-c/" → a_b-c-e3b0c44298fc
    "/aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa" → aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa-e3b0c44298fc
    "
  `);
});

test('rulesets and resolvers that are wrong, or that change a severity', async () => {
  const files = {
    'api.yaml': withSchemas('A: { ALT: 1 }'),
    'typo.yaml': 'extends: spectral-altschema\nrules: { altschema-objet: warn }',
    'mild.yaml': 'extends: [[spectral-altschema, "off"]]\nrules: { altschema-object: hint }',
    'over.yaml': 'extends: spectral-altschema\noverrides: [{ files: [api.yaml], rules: { altschema-object: "off" } }]',
    'empty.cjs': 'module.exports = undefined;',
    'broken.cjs': 'throw new Error("first\\nsecond");',
  };
  const flags = ['-r typo.yaml', '-r mild.yaml', '-r over.yaml', '--resolver empty.cjs', '--resolver broken.cjs'];
  expect(await transcript(files, flags.map((each) => `lint api.yaml -f text ${each}`).join('\n')))
    .toMatchInlineSnapshot(`
    "
    "lint api.yaml -f text -r typo.yaml" → throws Cannot load the ruleset typo.yaml: Cannot extend non-existing rule: "altschema-objet". Did you mean 'altschema-object'?
    "lint api.yaml -f text -r mild.yaml" → 0 api.yaml:4:41 hint altschema-object "An alternative schema is an object with 'type' and 'location', not a number."
    "lint api.yaml -f text -r over.yaml" → 0
    "lint api.yaml -f text --resolver empty.cjs" → throws empty.cjs does not export a resolver.
    "lint api.yaml -f text --resolver broken.cjs" → throws Cannot load the resolver broken.cjs: first
    "
  `);
});
