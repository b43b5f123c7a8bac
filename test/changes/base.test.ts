// The parts of --base that are the same in every language. ABNF stands for them all, since it is compared by its examples.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { lint } from '../../src/index.js';
import { runAction } from '../support/action.js';
import { altschema, commitAll, git, ROOT } from '../support/command.js';
import { folderWith, writeFiles } from '../support/files.js';
import { expand, withSchemas } from '../support/lint.js';

const [LONG, SHORT] = ['code = 2*8ALPHA\n', 'code = 2*4ALPHA\n'];
const LINK = '{ ALT(abnf, code.abnf) }';
const content = (example, schema = LINK) => `{ content: { text/plain: { schema: ${schema}, example: ${example} } } }`;
const withPath = (operation, url = '/a') =>
  `openapi: 3.1.0\npaths:\n  ${url}:\n    post: { operationId: pack, ${operation} }`;
const request = (example, schema?) => withPath(`requestBody: ${content(example, schema)}`);
const response = (example) => withPath(`responses: { '200': ${content(example)} }`);

const expanded = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [name, expand(text)]));

async function findingsIn(dir, base, name = 'api.yaml', options = {}) {
  const findings = await lint(path.join(dir, name), { base, ...options });
  return findings
    .filter(({ code }) => code.endsWith('-change'))
    .map(({ code, range, message }) => `${code.split('-')[1]} ${range.start.line + 1} ${message}`);
}

/** With a folder as the base. `after` is laid over `before`. */
function changes(before, after) {
  return findingsIn(folderWith(expanded({ ...before, ...after })), folderWith(expanded(before)));
}

const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const narrowed = (before, after = before) =>
  changes({ 'api.yaml': before, 'code.abnf': LONG }, { 'api.yaml': after, 'code.abnf': SHORT });
const widened = (before, after) =>
  changes({ 'api.yaml': before, 'code.abnf': SHORT }, { 'api.yaml': after, 'code.abnf': LONG });
const BREAKS = /^breaking/;
const RISKS = /^risky/;

describe('the direction', () => {
  const hook = (example) => `openapi: 3.1.0\nwebhooks: { made: { post: { requestBody: ${content(example)} } } }`;
  const callback = (example) =>
    withPath(`callbacks: { done: { '{$url}': { post: { requestBody: ${content(example)} } } } }`);
  const parameter = (example) => withPath(`parameters: [{ name: p, in: query, schema: ${LINK}, example: ${example} }]`);
  const header = (example) =>
    withPath(`responses: { '200': { headers: { H: { schema: ${LINK}, example: ${example} } } } }`);
  const swagger = (example) =>
    `swagger: '2.0'\npaths: { /a: { post: { parameters: [{ in: body, name: b, schema: { ALT(abnf, code.abnf), example: ${example} } }] } } }`;
  const unused = (example) => withSchemas(`A: { ALT(abnf, code.abnf), example: ${example} }`);

  test.for([
    ['a request', request, BREAKS, RISKS],
    ['a parameter', parameter, BREAKS, RISKS],
    ["OpenAPI 2.0's body", swagger, BREAKS, RISKS],
    ['a response', response, RISKS, BREAKS],
    ["a response's header", header, RISKS, BREAKS],
    ['a webhook', hook, RISKS, BREAKS],
    ['a callback', callback, RISKS, BREAKS],
    ['no operation', unused, BREAKS, BREAKS],
  ])('of %s', async ([, api, whenNarrowed, whenWidened]) => {
    expect(await narrowed(api('abcdef'), api('abc'))).toEqual(like(whenNarrowed));
    expect(await widened(api('abc'), api('abcdef'))).toEqual(like(whenWidened));
  });

  test.for([
    ['forward', RISKS],
    ['full', BREAKS],
  ])('is %s where the settings say so', async ([compatibility, expected]) => {
    const settings = { '.altschema.yaml': `compatibility: ${compatibility}` };
    const api = compatibility === 'full' ? response : request;
    const before = { 'api.yaml': api('abcdef'), 'code.abnf': LONG };
    expect(await changes(before, { ...settings, 'api.yaml': api('abc'), 'code.abnf': SHORT })).toEqual(like(expected));
  });
});

describe('pairing', () => {
  test('a finding names the example, the operations and the schema, once', async () => {
    const body = "requestBody: { $ref: '#/components/requestBodies/B' }";
    const api = (example) =>
      `${withPath(body)}\n    put: { ${body} }\ncomponents: { requestBodies: { B: ${content(example)} } }`;
    const dir = folderWith(expanded({ 'api.yaml': api('abc'), 'code.abnf': `; codes\n${SHORT}` }));
    const base = folderWith(expanded({ 'api.yaml': api('abcdef'), 'code.abnf': LONG }));
    expect((await lint(`${dir}/api.yaml`, { base })).filter(({ severity }) => severity < 2)).toMatchObject([
      {
        code: 'altschema-breaking-change',
        message: expect.stringMatching(
          /^code.abnf now refuses an earlier example: .* This breaks the request of `pack` and the request of `PUT \/a`\.$/,
        ),
        related: [{ source: `${dir}/code.abnf`, range: { start: { line: 1 } } }],
      },
    ]);
  });

  test('goes by the operation, whatever the files, components and path variables are called', async () => {
    const before = { 'api.yaml': withPath(`requestBody: ${content('abcdef')}`, '/a/{id}'), 'code.abnf': LONG };
    const schemas = 'components: { schemas: { S: { allOf: [{}, { ALT(abnf, v2.abnf) }] } } }';
    const api = `${withPath(`requestBody: ${content('abc', "{ $ref: '#/components/schemas/S' }")}`, '/a/{key}')}\n${schemas}`;
    expect(await changes(before, { 'api.yaml': api, 'v2.abnf': SHORT })).toEqual(like(/^breaking 5 v2.abnf/));
    expect(await changes(before, { 'api.yaml': api, 'v2.abnf': LONG.replace('\n', '\r\n') })).toEqual([]);
  });

  test.for([
    ['another path', request('abc').replace('/a', '/b')],
    ['another method', request('abc').replace('post', 'put')],
    ['another media type', request('abc').replace('text/plain', 'text/x-code')],
    ['another property', request('{}', `{ properties: { a: ${LINK} } }`)],
  ])('a link at %s is a new one', async ([, api]) => {
    expect(await narrowed(request('abcdef'), api)).toEqual([]);
  });

  test('a link within a body is replayed there', async () => {
    const api = (code) =>
      request(`{ a: [${code}] }`, `{ properties: { a: { items: ${LINK} } } }`).replace(
        'text/plain',
        'application/json',
      );
    expect(await narrowed(api('abcdef'), api('abc'))).toEqual(like(BREAKS));
  });

  test('of several links, one that is added or reordered changes nothing', async () => {
    const files = { 'a.abnf': LONG, 'b.abnf': SHORT, 'c.abnf': 'c = DIGIT\n' };
    const api = (...names) => request('abc', `{ anyOf: [${names.map((name) => `{ ALT(abnf, ${name}.abnf) }`)}] }`);
    expect(await changes({ ...files, 'api.yaml': api('a', 'b') }, { 'api.yaml': api('c', 'b', 'a') })).toEqual([]);
    expect(await changes({ ...files, 'api.yaml': api('a', 'b') }, { 'api.yaml': api('c', 'a') })).toEqual(
      like(/^risky 4 c.abnf/),
    );
  });

  test('an example that was already invalid proves nothing', async () => {
    expect(await narrowed(request('abcdefghijk'), request('abc'))).toEqual(like(/^risky .*no example shows a break/));
  });

  test.for([
    ['another fragment', { 'api.yaml': request('abc', '{ ALT(abnf, code.abnf#other) }') }, /^breaking/],
    [
      'another language',
      { 'api.yaml': request('abc', '{ ALT(jsonSchema, s.json) }'), 's.json': '{}' },
      /^risky .*It was ABNF and is now JSON Schema/,
    ],
  ])('%s is a change', async ([, after, pattern]) => {
    expect(await changes({ 'api.yaml': request('abc'), 'code.abnf': `${LONG}other = DIGIT\n` }, after)).toEqual(
      like(pattern),
    );
  });
});

describe('AsyncAPI', () => {
  const message = (file) =>
    `{ payload: { schemaFormat: 'application/vnd.apache.avro;version=1.9.0', schema: { $ref: ${file}.avsc } } }`;
  const version3 = (operations, messages = `m: ${message('a')}`) =>
    `asyncapi: 3.0.0\nchannels: { c: { address: crates, messages: { ${messages} } }, d: {} }\noperations: { ${operations} }`;
  const version2 = (verb) =>
    `asyncapi: 2.6.0\nchannels: { c: { ${verb}: { message: { oneOf: [{ schemaFormat: application/vnd.apache.avro, payload: { $ref: a.avsc } }] } } } }`;
  const ON_C = "channel: { $ref: '#/channels/c' }";
  const retyped = (api, from, to) =>
    changes({ 'api.yaml': api, 'a.avsc': `{"type": "${from}"}` }, { 'a.avsc': `{"type": "${to}"}` });

  test.for([
    ['receive', version3(`o: { action: receive, ${ON_C} }`), 1, 0],
    ['send', version3(`o: { action: send, ${ON_C} }`), 0, 1],
    ['a reply', version3(`o: { action: send, channel: { $ref: '#/channels/d' }, reply: { ${ON_C} } }`), 1, 0],
    ['no operation that lists it', version3(`o: { action: send, ${ON_C}, messages: [] }`), 1, 1],
    ['publish', version2('publish'), 1, 0],
    ['subscribe', version2('subscribe'), 0, 1],
  ])('the direction of %s', async ([, api, whenNarrowed, whenWidened]) => {
    expect(await retyped(api, 'long', 'int')).toEqual(Array(whenNarrowed).fill(expect.stringMatching(BREAKS)));
    expect(await retyped(api, 'int', 'long')).toEqual(Array(whenWidened).fill(expect.stringMatching(BREAKS)));
  });

  test('messages go by their names, unless a channel has just one', async () => {
    const files = { 'a.avsc': '{"type": "int"}', 'b.avsc': '{"type": "string"}', 'c.avsc': '{"type": "boolean"}' };
    const api = (...pairs) => ({
      'api.yaml': version3('', pairs.map(([name, file]) => `${name}: ${message(file)}`).join()),
    });
    expect(await changes({ ...files, ...api('ma', 'nb') }, api('nb', 'oc'))).toEqual([]);
    expect((await changes({ ...files, ...api('ma', 'nb') }, api('nb', 'mc')))[0]).toMatch(BREAKS);
    expect((await changes({ ...files, ...api('ma') }, api('oc')))[0]).toMatch(BREAKS);
  });
});

describe('what cannot be compared', () => {
  const before = { 'api.yaml': request('abc'), 'code.abnf': LONG };
  test.for([
    [
      'a broken earlier schema',
      { ...before, 'code.abnf': 'code = (\n' },
      before,
      [/^risky .*Its earlier version cannot be used/],
    ],
    [
      'a broken earlier description',
      { ...before, 'api.yaml': 'a: b' },
      before,
      [/^risky .*description was not compared/],
    ],
    ['a schema that is broken now', before, { 'code.abnf': 'code = (\n' }, []],
    [
      'a language that is not processed',
      { 'api.yaml': request('a', '{ ALT(schemaType, s) }'), s: '1' },
      { s: '2' },
      [/^risky .*not processed/],
    ],
    [
      'the same, unchanged',
      { 'api.yaml': request('a', '{ ALT(schemaType, s) }'), s: '1' },
      { 'api.yaml': request('b', '{ ALT(schemaType, s) }') },
      [],
    ],
  ])('%s', async ([, earlier, after, patterns]) => {
    expect(await changes(earlier, after)).toEqual(like(...patterns));
  });

  test('a folder that holds no description is refused', async () => {
    await expect(findingsIn(folderWith(expanded(before)), folderWith())).rejects.toThrow('holds no earlier version');
  });
});

describe('with git', () => {
  async function repository(files = {}, prepare = (dir) => dir) {
    const dir = folderWith(expanded({ 'api.yaml': request('abcdef'), 'code.abnf': LONG, ...files }));
    await prepare(dir);
    await commitAll(dir);
    return dir;
  }
  const NARROWED = expanded({ 'api.yaml': request('abc'), 'code.abnf': SHORT });

  test('it reads the revision, and leaves the work tree as it is', async () => {
    const dir = await repository({ 'b.yaml': request('abcdef') });
    expect(await findingsIn(dir, 'HEAD')).toEqual([]);
    writeFiles(dir, { ...NARROWED, 'b.yaml': NARROWED['api.yaml'], 'new.yaml': NARROWED['api.yaml'] });
    const status = await git(dir, 'status', '--porcelain');
    expect(await findingsIn(dir, 'HEAD', '')).toEqual(like(BREAKS, BREAKS));
    expect(await findingsIn(dir, undefined)).toEqual([]);
    expect(await git(dir, 'status', '--porcelain')).toBe(status);
    const { outputs } = await runAction(ROOT, dir, { base: 'HEAD', files: 'api.yaml' }, { only: 'lint' });
    expect(outputs.errors).toBe('1');
  });

  test('a description that was renamed keeps its past', async () => {
    const dir = await repository();
    await git(dir, 'mv', 'api.yaml', 'renamed.yaml');
    writeFiles(dir, { 'code.abnf': SHORT });
    expect(await findingsIn(dir, 'HEAD', 'renamed.yaml')).toEqual(like(BREAKS));
  });

  test('a link is followed as it was', async () => {
    const api = request('abcdef', '{ ALT(abnf, latest/code.abnf) }');
    const link = (dir, to = 'v1') => fs.symlinkSync(to, `${dir}/latest`);
    const dir = await repository({ 'api.yaml': api, 'v1/code.abnf': LONG, 'v2/code.abnf': SHORT }, link);
    expect(await findingsIn(dir, 'HEAD')).toEqual([]);
    fs.unlinkSync(`${dir}/latest`);
    link(dir, 'v2');
    expect(await findingsIn(dir, 'HEAD')).toEqual(like(BREAKS));
  });

  test('a submodule is read at its earlier commit', async () => {
    const api = request('abcdef', '{ ALT(abnf, sub/code.abnf) }');
    const dir = await repository({ 'api.yaml': api, 'sub/code.abnf': LONG }, (top) => commitAll(`${top}/sub`));
    writeFiles(dir, { 'sub/code.abnf': SHORT });
    await git(`${dir}/sub`, 'commit', '-qam', 'Narrow');
    expect(await findingsIn(dir, 'HEAD')).toEqual(like(BREAKS));
  });

  test('a file that git ignores counts as unchanged, and one that is new does not', async () => {
    const dir = await repository({ '.gitignore': 'code.abnf' });
    writeFiles(dir, NARROWED);
    expect(await findingsIn(dir, 'HEAD')).toEqual([]);
    writeFiles(dir, { '.gitignore': '' });
    expect(await findingsIn(dir, 'HEAD')).toEqual(like(/^risky .*no such file/));
  });

  test('the earlier settings say which file a URL stood for', async () => {
    const mapping = (folder) => ({ '.altschema.yaml': `mappings: { 'https://x.invalid/': ${folder} }` });
    const api = request('abcdef', '{ ALT(abnf, "https://x.invalid/code.abnf") }');
    const dir = await repository({ 'api.yaml': api, 'v1/code.abnf': LONG, 'v2/code.abnf': SHORT, ...mapping('v1') });
    writeFiles(dir, mapping('v2'));
    expect(await findingsIn(dir, 'HEAD', 'api.yaml', { offline: true })).toEqual(like(BREAKS));
  });

  test('a revision that is not there stops the run, with the remedy for a shallow clone', async () => {
    const dir = await repository();
    await git(dir, 'commit', '--allow-empty', '-qm', 'Later');
    const shallow = folderWith();
    await git(shallow, 'clone', '-q', '--depth=1', `file://${dir}`, '.');
    await expect(findingsIn(dir, '--output=x')).rejects.toThrow('is not a folder or a revision of this repository');
    await expect(findingsIn(shallow, 'origin/old')).rejects.toThrow(
      'git fetch --depth=1 origin old:refs/remotes/origin/old',
    );
    await expect(findingsIn(folderWith(NARROWED), 'HEAD')).rejects.toThrow('is not in a git repository');
    expect(await altschema(shallow, 'lint --base HEAD~1')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/shallow clone.*git fetch --unshallow.*fetch-depth: 0/),
    });
  });
});

test.for([
  ['paths', 'readOnly', []],
  ['paths', 'writeOnly', [BREAKS]],
  ['webhooks', 'readOnly', []],
  ['webhooks', 'writeOnly', [BREAKS]],
])('in a request under %s, whether a property that is %s is required', async ([section, mark, expected]) => {
  const body = '{ content: { application/json: { schema: { ALT(jsonSchema, a.json) } } } }';
  const api = withPath(`requestBody: ${body}`).replace('paths', section);
  const versions = [[], ['a']].map((required) => JSON.stringify({ properties: { a: { [mark]: true } }, required }));
  const [before, after] = section === 'paths' ? versions : versions.reverse();
  expect(await changes({ 'api.yaml': api, 'a.json': before }, { 'a.json': after })).toEqual(like(...expected));
});
