import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { compileValidator, lint } from '../../src/index.js';
import { KEYWORD, project } from '../support/lint.js';

const linked = (type, location) => ({ [KEYWORD]: { type, location } });
const viaFile = linked('jsonSchema', 's.json');
const INTEGERS = { type: 'array', items: { type: 'integer' } };
const BOX = {
  type: 'object',
  required: ['w'],
  properties: { w: { type: 'integer', minimum: 1 }, zip: { type: 'string', minLength: 5 } },
};

function describeApi(operation, schema) {
  const api = { openapi: '3.2.0', paths: { '/a': { post: { operationId: 'a', ...operation } } } };
  return path.join(project({ 'api.yaml': JSON.stringify(api), 's.json': JSON.stringify(schema ?? true) }), 'api.yaml');
}

/** Gives a payload's issues as "kind path:line message". */
async function body(mediaType, mediaTypeObject, schema?) {
  const validator = await compileValidator(
    describeApi({ requestBody: { content: { [mediaType]: mediaTypeObject } } }, schema),
    { operation: 'a' },
  );
  onTestFinished(() => validator.close());
  return (payload) =>
    validator
      .validate(payload)
      .issues.map(({ kind, path, line = '', message }) => `${kind} ${path.join('/')}:${line} ${message}`);
}

const like = (...starts) => starts.map((start) => expect.stringContaining(start));

describe('parameters', () => {
  test.for([
    [{ in: 'query' }, INTEGERS, ['p=1&p=2', 'p=1'], ['p=1&p=x', 'p=1,2']],
    [{ in: 'query', explode: false }, INTEGERS, ['p=1,2', 'p='], ['p=1,x', 'p=1%2C2']],
    [{ in: 'query', style: 'pipeDelimited', explode: false }, INTEGERS, ['p=1%7C2', 'p=1|2'], ['p=1,2']],
    [{ in: 'query', style: 'spaceDelimited', explode: false }, INTEGERS, ['p=1%202'], ['p=1%20x']],
    [{ in: 'query', style: 'deepObject' }, BOX, ['p%5Bw%5D=1&p[zip]=01234'], ['p[w]=0', 'p[w]=1&p[zip]=12']],
    [{ in: 'query' }, BOX, ['w=1&zip=12345'], ['zip=12345']],
    [{ in: 'query', explode: false }, BOX, ['p=w,1'], ['p=w,x']],
    [{ in: 'query' }, { const: 'a b,c' }, ['p=a+b,c', 'p=a%20b%2Cc'], ['p=a%2Bb,c']],
    [{ in: 'path' }, INTEGERS, ['1,2', '1'], ['1;2']],
    [{ in: 'path', explode: true }, BOX, ['w=1,zip=12345'], ['w,1']],
    [{ in: 'path', style: 'label', explode: true }, INTEGERS, ['.1.2'], ['.1.x']],
    [{ in: 'path', style: 'matrix' }, INTEGERS, [';p=1,2'], [';p=x']],
    [{ in: 'header' }, { const: 'a%20b' }, ['a%20b'], ['a b']],
    [{ in: 'cookie', style: 'cookie' }, BOX, ['w=1; zip=12345'], ['w=0']],
    [{ in: 'query' }, { type: 'boolean' }, ['p=true'], ['p=yes']],
  ])('%j of %j', async ([parameter, schema, good, bad]) => {
    const examples = Object.fromEntries([...good, ...bad].map((text) => [text, { serializedValue: text }]));
    const findings = await lint(
      describeApi({ parameters: [{ name: 'p', ...parameter, schema: viaFile, examples }] }, schema),
    );
    expect(findings.filter(({ severity }) => severity <= 1).map(({ code, path }) => `${code} ${path.at(-2)}`)).toEqual(
      bad.map((text) => `altschema-example-valid ${text}`),
    );
  });

  test('one that is not in its style is not checked', async () => {
    const parameter = {
      name: 'p',
      in: 'path',
      style: 'label',
      schema: viaFile,
      examples: { a: { serializedValue: '1' } },
    };
    expect((await lint(describeApi({ parameters: [parameter] }, INTEGERS))).map(({ code }) => code)).toContain(
      'altschema-not-processed',
    );
  });
});

test('a URL-encoded form has the types that its schema asks for, and XML or JSON in a field', async () => {
  const schema = {
    ...viaFile,
    properties: { pet: linked('xmlSchema', 'pet.xsd'), ids: INTEGERS, more: INTEGERS, box: BOX },
  };
  const check = await body(
    'application/x-www-form-urlencoded',
    { schema, encoding: { more: { explode: false }, box: { contentType: 'application/json' } } },
    BOX,
  );
  expect(check('w=1&zip=01234&ids=1&more=1,2&pet=%3CPet%2F%3E&box={"w":2}\n')).toEqual([]);
  expect(check('w=0&zip=12&ids=1&ids=x').sort()).toEqual(
    like('ids/1: Expected an integer', 'w: Expected a number of at least 1', 'zip: Expected at least 5 characters'),
  );
  expect(check('w=1&pet=%3CCat%2F%3E')).toEqual(like('error pet:'));
  expect(check('w=1&box={')).toEqual(like('The content of `box` is not well-formed JSON'));
  expect(check('{"w": 1}')).toEqual(like('is not a URL-encoded form'));
});

describe('multipart', () => {
  const part = (name, content, type?) =>
    `--x.y\r\nContent-Disposition: form-data; name="${name}"\r\n${type ? `Content-Type: ${type}\r\n` : ''}\r\n${content}\r\n`;
  const form = (...parts) => Buffer.from(`${parts.join('')}--x.y--\r\n`, 'latin1');
  const schema = {
    properties: {
      box: viaFile,
      pet: linked('xmlSchema', 'pet.xsd'),
      photo: { type: 'string' },
      n: { type: 'integer' },
    },
  };

  test('each part is read by its own type, and a fault has the line of its part', async () => {
    const check = await body('multipart/form-data', { schema }, BOX);
    expect(
      check(
        form(
          part('n', '1'),
          part('box', '{"w": 1}', 'application/json'),
          part('pet', '<Pet/>', 'text/xml'),
          part('photo', '\xff\xd8', 'image/jpeg'),
        ),
      ),
    ).toEqual([]);
    expect(check(form(part('n', '1'), part('box', '{"w": "1"}', 'application/json')))).toEqual(
      like('error box/w:5 Expected an integer'),
    );
    expect(check(form(part('box', '\xff\xd8')))).toEqual(like('not-checked box:1 A binary part'));
    expect(check(part('n', '1'))).toEqual(like('not-checked : It has no parts'));
  });

  test("a form that Node's own FormData wrote", async () => {
    const data = new FormData();
    data.append('n', 'many');
    data.append('pet', new Blob(['<Pet age="1"/>']), 'pet.xml');
    const check = await body('multipart/form-data', { schema }, BOX);
    expect(check(await new Response(data).arrayBuffer())).toEqual(like('error n:1 Expected an integer'));
  });

  test('a mixed body is a list', async () => {
    const check = await body('multipart/mixed', { itemSchema: viaFile }, BOX);
    expect(check(form(part('a', '{"w": 1}'), part('a', '{}')))).toEqual(like('error 1:5 The required property `w`'));
  });
});

test('an event stream is the list of its events', async () => {
  const check = await body(
    'text/event-stream',
    { itemSchema: viaFile },
    { required: ['event'], properties: { data: { const: 'a\nb' }, retry: { type: 'integer' } } },
  );
  expect(check(': hello\n\nevent: e\ndata: a\ndata:b\nretry: 5\r\n\r\n')).toEqual([]);
  expect(check('event: e\n\ndata: a\ndata: b')).toEqual(like('error 1:3 The required property `event`'));
  expect(check('just some words')).toEqual(like('not-checked :1'));
});

test('a syntax error in JSON Lines has its own line', async () => {
  expect((await body('application/jsonl', { itemSchema: viaFile }))('1\n\n{')).toEqual(
    like('error :3 The payload is not well-formed JSON'),
  );
});

test('plain text is a string, or the scalar that it spells', async () => {
  const check = await body('text/plain', { schema: viaFile }, { type: 'integer', maximum: 20 });
  expect(['17\n', '21', 'x'].map(check)).toEqual([[], like('at most 20'), like('Expected an integer')]);
  expect((await body('text/plain', { schema: viaFile }, { type: 'string' }))('{"a": 1}')).toEqual([]);
});

test('a media type that we cannot read is not one string', async () => {
  expect((await body('application/cbor', { schema: viaFile }, { type: 'string' }))(Buffer.from('abc'))).toEqual(
    like('not-checked'),
  );
});

test.for(['multipart/form-data', 'application/x-www-form-urlencoded', 'text/event-stream', 'text/plain'])(
  'no text stops the reading of %s',
  async (mediaType) => {
    const check = await body(mediaType, { schema: { type: 'array' }, encoding: { a: { style: 'deepObject' } } });
    const pieces = fc.constantFrom(...'-- x \r\n \n a[ ] = & % %ff : data: name=" __proto__ { \\ ('.split(' '));
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 30 }), (all) => !check(all.join('')).join().includes('was stopped')),
      { seed: 1, numRuns: 300 },
    );
  },
);
