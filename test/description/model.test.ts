import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { formatNamed } from '../../src/description/asyncapi/formats.js';
import { documentKindOf, KINDS } from '../../src/description/kinds.js';
import { locationProblem, referenceTo } from '../../src/description/location.js';
import { separator } from '../../src/description/native-facts.js';
import { at, pathOf } from '../../src/description/node.js';
import { isKeywordLike, isListOfPairs, roleOf } from '../../src/description/openapi/spellings.js';
import { linkPattern, proseLinks } from '../../src/description/prose-links.js';
import { walk } from '../../src/description/walk.js';
import { LoadError } from '../../src/load/resource.js';
import { parseDocument } from '../../src/parse/parse.js';
import { expand } from '../support/lint.js';
import { outcomes } from '../support/outcomes.js';

const BASE = pathToFileURL('./').href;
const LINKED = '{ ALT(xmlSchema, a.xsd) }';
const BODY = `{ content: { a/b: { schema: ${LINKED} } } }`;
const AVRO = 'schemaFormat: application/vnd.apache.avro';

function described(text: string, files = {}) {
  const root = parseDocument(expand(text), `${BASE}api.yaml`);
  return walk(root, documentKindOf(root.data), async (url) => {
    const content = files[url.slice(BASE.length)];
    if (content === undefined) throw new LoadError('missing', 'there is no such file');
    return parseDocument(expand(content), url);
  });
}

const pointer = (place) => pathOf(place).join('/');

describe('the walk finds a dangling reference', () => {
  /** `a|b` is either step. */
  const pathsIn = (routes: string) =>
    routes
      .trim()
      .split(/\s+/)
      .flatMap((route) =>
        route
          .split('.')
          .reduce((paths, step) => paths.flatMap((path) => step.split('|').map((key) => [...path, key])), [[]]),
      );
  const OPENAPI = `info|servers|tags webhooks|definitions|parameters|responses.x-a
    components.schemas|responses|parameters|examples|requestBodies|headers|securitySchemes|links|callbacks|pathItems|mediaTypes.x-a
    paths./a.get|put|post|delete|options|head|patch|trace|query|parameters|servers
    paths./a.get.parameters|requestBody|responses|servers|externalDocs parameters.a.items.items parameters.a.examples.a
    responses.a.headers|links.a responses.a.content.x-a/b.examples|encoding.a definitions.a.discriminator|xml|externalDocs
    definitions.a.allOf|anyOf|oneOf|not|if|prefixItems definitions.a.patternProperties|dependentSchemas|dependencies|$defs|definitions.a`;
  const ASYNCAPI = `info|servers|tags.a channels.a.bindings|externalDocs|tags|servers|parameters.a
    components.servers|serverVariables|securitySchemes|parameters|correlationIds|replyAddresses|externalDocs|tags.a
    components.operationTraits|serverBindings|channelBindings|operationBindings|messageTraits|messageBindings.a
    components.channels|operations|replies|messages.a.tags channels.a.publish|subscribe.message.oneOf|traits.correlationId
    operations.a.traits|security|address|tags.a operations.a.reply.channel|messages channels.a.messages.a.bindings.kafka
    channels.a.messages.a.payload.items.properties|definitions.a`;

  test.for([
    ['openapi', OPENAPI],
    ['asyncapi', ASYNCAPI],
  ])('in every object of %s', async ([marker, routes]) => {
    for (const path of pathsIn(routes)) {
      const data = path.reduceRight((inner, key) => ({ [key]: inner }), { $ref: '#/nowhere' });
      const { brokenRefs } = await described(JSON.stringify({ [marker]: '3.0.0', ...data }));
      expect(brokenRefs.map(({ holder }) => pathOf(at(holder)))).toEqual([path]);
    }
  });
});

test('the version decides the kind', async () => {
  const versions = {
    openapi: [3, '3.0.3', '3.0-rc', 3.1, '3.2.0', '13.0', '30', '4.0', ['3.0']],
    swagger: [2, '2.0', '2.1', '12'],
    asyncapi: ['2.6.0', 3, '1.2.0', '20', '3.x'],
  };
  const documents = Object.entries(versions).flatMap(([marker, all]) => all.map((each) => ({ [marker]: each })));
  const dialects = ['http://json-schema.org/draft-07/schema#', 'https://example.org/own'];
  documents.push(...dialects.map((jsonSchemaDialect) => ({ openapi: '3.1.0', jsonSchemaDialect })), null);
  const summary = (kind) => kind && `${kind.title} ${JSON.stringify(kind.dialect)}`;
  expect(await outcomes(documents, (data) => summary(documentKindOf(data)))).toMatchInlineSnapshot(`
    "
    {"openapi":3} → OpenAPI 3.0 {"edition":4,"isOpenApi":true,"nullable":true}
    {"openapi":"3.0.3"} → OpenAPI 3.0 {"edition":4,"isOpenApi":true,"nullable":true}
    {"openapi":"3.0-rc"} → OpenAPI 3.0 {"edition":4,"isOpenApi":true,"nullable":true}
    {"openapi":3.1} → OpenAPI 3.1 {"edition":2020,"isOpenApi":true}
    {"openapi":"3.2.0"} → OpenAPI 3.1 {"edition":2020,"isOpenApi":true}
    {"openapi":"13.0"} → undefined
    {"openapi":"30"} → undefined
    {"openapi":"4.0"} → undefined
    {"openapi":["3.0"]} → undefined
    {"swagger":2} → OpenAPI 2.0 {"edition":4,"isOpenApi":true,"nullable":true}
    {"swagger":"2.0"} → OpenAPI 2.0 {"edition":4,"isOpenApi":true,"nullable":true}
    {"swagger":"2.1"} → undefined
    {"swagger":"12"} → undefined
    {"asyncapi":"2.6.0"} → AsyncAPI 2 {"edition":7}
    {"asyncapi":3} → AsyncAPI 3 {"edition":7}
    {"asyncapi":"1.2.0"} → undefined
    {"asyncapi":"20"} → undefined
    {"asyncapi":"3.x"} → undefined
    {"openapi":"3.1.0","jsonSchemaDialect":"http://json-schema.org/draft-07/schema#"} → OpenAPI 3.1 {"edition":7}
    {"openapi":"3.1.0","jsonSchemaDialect":"https://example.org/own"} → OpenAPI 3.1 {"edition":2020,"isOpenApi":true}
    null → undefined
    "
  `);
  expect(KINDS).toMatchInlineSnapshot(`
    {
      "markers": "\`openapi: 3.x\` or \`swagger: "2.0"\` or \`asyncapi: 3.x\`",
      "names": "OpenAPI or AsyncAPI",
      "versions": "OpenAPI 2.0 to 3.2 or AsyncAPI 2.0 to 3.1",
    }
  `);
});

test('a reference leads through identifiers, anchors and other references', async () => {
  const text = (ref) => `openapi: 3.1.0
$self: https://example.org/v1/api
definitions:
  Start: { $ref: "${ref}" }
  Anchored: { $anchor: top, title: anchored }
  Dynamic: { $dynamicAnchor: dyn, title: dynamic }
  Own: { $id: own, title: own, $defs: { In: { $anchor: inner, title: inner } } }
  Map: { properties: { $ref: map.yaml } }
  Loop: { $ref: "#/definitions/Loop" }`;
  const files = {
    'map.yaml': '{ a: { title: a }, "5%": { title: percent }, late: { $id: "urn:late", title: late } }',
    'bad.yaml': '@a',
  };
  const refs =
    `#top #dyn #inner own own#inner own#/$defs/In own#/definitions/Anchored https://example.org/v1/api#top urn:late
    #/definitions/Map/properties/a #/definitions/Map/properties/5%25 #/definitions/Loop/a #/definitions/Anchord #/definition
    map.yaml#/a map.yaml#/b gone.yaml bad.yaml http://[ #%ff`.split(/\s+/);
  const follow = async (ref) => {
    const description = await described(text(ref), files);
    return (
      description.follow(description.root.data.definitions.Start)?.title ??
      description.brokenRefs.map(({ problem }) => problem)
    );
  };
  expect(await outcomes(refs, follow)).toMatchInlineSnapshot(`
    "
    "#top" → anchored
    "#dyn" → dynamic
    "#inner" → ["'#inner' does not exist in api.yaml."]
    "own" → own
    "own#inner" → inner
    "own#/$defs/In" → inner
    "own#/definitions/Anchored" → anchored
    "https://example.org/v1/api#top" → anchored
    "urn:late" → late
    "#/definitions/Map/properties/a" → a
    "#/definitions/Map/properties/5%25" → percent
    "#/definitions/Loop/a" → ["'#/definitions/Loop/a' does not exist in api.yaml."]
    "#/definitions/Anchord" → ["'#/definitions/Anchord' does not exist in api.yaml. Did you mean 'Anchored'?"]
    "#/definition" → ["'#/definition' does not exist in api.yaml."]
    "map.yaml#/a" → a
    "map.yaml#/b" → ["'#/b' does not exist in map.yaml."]
    "gone.yaml" → ["Cannot read https://example.org/v1/gone.yaml: there is no such file."]
    "bad.yaml" → ["bad.yaml is neither YAML nor JSON (line 1)."]
    "http://[" → ["Cannot read the reference: it is not a URL reference."]
    "#%ff" → ["'#%ff' does not exist in api.yaml."]
    "
  `);
});

test('a location that no tool could follow says why', async () => {
  const locations = String.raw`C:/a.xsd a\b a%2 a%2F urn:a svn+ssh://h/a a/b:c HTTP://h/a file:///a #a http:///a http://[ https://u:p/w@h/a https://u:p?w@h/a https://h:80/a@b`;
  expect(await outcomes([...locations.split(' '), 'a\nb', ' #a'], locationProblem)).toMatchInlineSnapshot(`
    "
    "C:/a.xsd" → The location starts with a drive letter. Use a path relative to this file.
    "a⧵⧵b" → The location has backslashes. A URL separates folders with '/'.
    "a%2" → The location has a bad '%' escape. Write a literal '%' as '%25'.
    "a%2F" → undefined
    "urn:a" → The scheme 'urn:' cannot be fetched. Use a relative path, http or https.
    "svn+ssh://h/a" → The scheme 'svn+ssh:' cannot be fetched. Use a relative path, http or https.
    "a/b:c" → undefined
    "HTTP://h/a" → undefined
    "file:///a" → undefined
    "#a" → The location is only a fragment. An alternative schema lives in a file of its own.
    "http:///a" → The location is not a valid URL.
    "http://[" → The location is not a valid URL.
    "https://u:p/w@h/a" → The location holds credentials with a '/', '?' or '#'. Send them through 'headers' in '.altschema.yaml'.
    "https://u:p?w@h/a" → The location holds credentials with a '/', '?' or '#'. Send them through 'headers' in '.altschema.yaml'.
    "https://h:80/a@b" → undefined
    "a⧵nb" → The location holds a line break or another control character.
    " #a" → The location is only a fragment. An alternative schema lives in a file of its own.
    "
  `);
  expect(['/d/a:b', '/d/e/a:b', '/%#?'].map((file) => referenceTo(file, '/d/api.yaml'))).toEqual([
    './a:b',
    'e/a:b',
    '../%25%23%3F',
  ]);
});

test('earlier spellings and slips are known', () => {
  const keys =
    'alternateSchema alternativeSchemas x-alternative-schema x-oas-draft-firstOf xoas-draft-alternativeSchema x-oas-draft-alternativSchema';
  const others = 'my-alternateSchema alternateSchemaUrl x-oas-something-else y-oas-draft-alternativeSchema';
  expect(`${keys} ${others}`.split(' ').filter(isKeywordLike)).toEqual(keys.split(' '));
  for (const [fields, role, means] of [
    ['schemaType schematype', 'legacy', 'type'],
    ['externalValue externalSchema schemaRef', 'legacy', 'location'],
    ['usage typeVersion', 'legacy'],
    ['value schema', 'inline', 'location'],
    ['$ref ref href url uri path file schemaLocation locaton', 'unknown', 'location'],
    ['x-note', 'extension'],
    ['colour', 'unknown'],
  ]) {
    for (const field of fields.split(' ')) expect(roleOf(field), field).toEqual({ role, means });
  }
  const lists = [[1, { a: 1, location: 1 }], [{ schemaRef: 1 }], [{ schema: 1 }], [{ type: 1 }], { location: 1 }];
  expect(lists.map(isListOfPairs)).toEqual([true, true, false, false, false]);
});

test('links in prose', async () => {
  const texts = [
    '[a]( <a b.xsd> )',
    '[a](  a.xsd?v=1#x "t")',
    '  [ref]:  <a.xsd>',
    '[ref]:a.xsd',
    'see [ref]: a.xsd',
    '<a href = "a.xsd">',
    "<a href='a.xsd'>",
    'See http://h/a.xsd, (https://h/b.xsd).',
    '`[a](a.xsd)` [b](b.xsd)',
    ' ```\n[a](a.xsd)\n ```\n[b](b.xsd)',
    '~~~\n[a](a.xsd)',
    'a ~~~ [a](a.xsd)',
    '[a](a.txt)',
  ];
  const links = async (info) => [...proseLinks(await described(JSON.stringify({ openapi: '3.0.3', info })), /xsd/)];
  const addresses = async (description) => (await links({ description })).map(({ address }) => address);
  expect(await outcomes(texts, addresses)).toMatchInlineSnapshot(`
    "
    "[a]( <a b.xsd> )" → ["a b.xsd"]
    "[a](  a.xsd?v=1#x "t")" → ["a.xsd"]
    "  [ref]:  <a.xsd>" → ["a.xsd"]
    "[ref]:a.xsd" → ["a.xsd"]
    "see [ref]: a.xsd" → []
    "<a href = "a.xsd">" → ["a.xsd"]
    "<a href='a.xsd'>" → ["a.xsd"]
    "See http://h/a.xsd, (https://h/b.xsd)." → ["http://h/a.xsd","https://h/b.xsd"]
    "'[a](a.xsd)' [b](b.xsd)" → ["b.xsd"]
    " '''⧵n[a](a.xsd)⧵n '''⧵n[b](b.xsd)" → ["b.xsd"]
    "~~~⧵n[a](a.xsd)" → []
    "a ~~~ [a](a.xsd)" → ["a.xsd"]
    "[a](a.txt)" → []
    "
  `);
  const [{ place, address }] = await links({ externalDocs: { url: 'a.xsd#b' } });
  expect([pointer(place), address]).toEqual(['info/externalDocs/url', 'a.xsd']);
  const whole = ['a.xsd', '(a.xsd).', String.raw`\na.xsd`];
  expect(
    [...whole, 'b/a.xsd', 'a.xsd.bak', 'a.xsd/b', 'a-xsd'].filter((text) => linkPattern('a.xsd').test(text)),
  ).toEqual(whole);
});

test.for([
  ...['null', 'boolean', 'integer', 'number', 'array', 'object'].map((type) => [
    `{ type: "${type}" }, { type: string }`,
    true,
  ]),
  ['{ type: integer }, { type: number }', false],
  ['{ type: [string, file] }, { type: number }', false],
  ['{ type: [] }, { type: number }', false],
  ['{ type: string, nullable: true }, { type: number, nullable: true }', false],
  ['{ type: string, nullable: true }, { type: number }', true],
  ['{ $ref: "#/definitions/Any", type: string, enum: [a] }, { type: number, enum: [1] }', false],
  ['{ allOf: [{ type: string }] }, { type: number }', true],
  ['{ const: 1 }, { allOf: [{ enum: ["1"] }] }', true],
  ['{ const: 1 }, { enum: [1, 2] }', false],
  ['false, {}', true],
  ['{}, false', true],
  ['true, {}', false],
  ['{ properties: { k: { const: 1 } } }, { properties: { k: { const: 2 } } }', false],
  ['{ properties: { tag: { const: 1 }, k: { const: 1 } } }, { properties: { tag: { const: 2 } } }', true],
  ['{ properties: { tag: { const: 1 } } }, { properties: { tag: { const: 1 } } }', false],
  ['{ allOf: [{ required: [k], properties: { k: { const: 1 } } }] }, { properties: { k: { const: 2 } } }', true],
])('the branches %s exclude each other: %s', async ([branches, expected]) => {
  const description = await described(
    `openapi: 3.0.3\ndefinitions: { Any: {}, A: { required: [tag], oneOf: [${branches}] } }`,
  );
  const parent = description.root.data.definitions.A;
  expect(separator(description)(parent, ...parent.oneOf)).toBe(expected);
});

const SOURCES = {
  openapi: `openapi: 3.2.0
paths:
  /a/{id}:
    parameters: [{ in: path, name: id, schema: ${LINKED} }, { in: query, name: q, schema: ${LINKED} }]
    post:
      operationId: add
      parameters: [{ in: query, name: q, content: { application/json: { schema: ${LINKED} } } }]
      requestBody:
        content:
          "*/*": { schema: { title: any } }
          text/*: { schema: { title: text } }
          text/xml: { schema: { title: xml } }
          Text/XML; v=2; charset=utf-8: { schema: { title: v2, anyOf: [${LINKED}], oneOf: [${LINKED}], allOf: [${LINKED}] } }
      responses:
        200: { content: { a/b: { schema: { title: ok, not: ${LINKED}, if: ${LINKED}, properties: { p: { items: ${LINKED} } } } } } }
        2XX: { content: { a/b: { schema: { title: range }, itemSchema: ${LINKED} } } }
        204: { headers: { X-Id: { schema: { $ref: "#/components/schemas/Pet" } } } }
        default: { content: { a/b: { schema: { title: default } } } }
      callbacks: { done: { "{$url}": { put: { requestBody: ${BODY} } }, again: { $ref: "#/paths/~1a~1{id}" } } }
    get: { operationId: bare }
    put: { operationId: twin }
    head: { operationId: twin }
webhooks: { ping: { additionalOperations: { COPY: { requestBody: ${BODY} } } } }
components:
  schemas:
    Pet: { title: pet, ALT(xmlSchema, a.xsd), properties: { self: { $ref: "#/components/schemas/Pet" }, a b: { title: spaced } } }
    Free: true`,
  swagger: `swagger: "2.0"
consumes: [application/json, 1, text/xml]
paths:
  /a:
    parameters: [{ in: query, name: q }, { in: body, name: b, schema: { $ref: "#/definitions/Pet" } }]
    post: { operationId: add, responses: { 200: { schema: { $ref: "#/definitions/Pet" } }, 204: {} } }
    put: { operationId: put, consumes: [a/b], produces: [c/d], responses: { 200: { schema: ${LINKED} } } }
definitions: { Pet: { title: pet, ALT(xmlSchema, a.xsd) } }`,
  asyncapi2: `asyncapi: 2.6.0
channels:
  a:
    publish: { operationId: take, message: { name: one, contentType: application/json, ${AVRO}, payload: int } }
    subscribe: { message: { oneOf: [{ messageId: two, traits: [[{ ${AVRO} }, {}]], payload: long }] } }`,
  asyncapi3: `asyncapi: 3.0.0
defaultContentType: application/json
channels:
  a:
    address: topic
    messages:
      ask: { payload: { ${AVRO}, schema: int } }
      answer: { payload: { ${AVRO}, schema: long } }
  b:
    messages:
      idle: { name: twin, headers: { ${AVRO}, schema: int }, payload: { schema: { title: paired }, x-a: 1 } }
      plain: { name: twin, contentType: text/xml, payload: { title: plain, schema: {} }, bindings: { kafka: { key: { title: key } } } }
operations:
  send: { action: send, channel: { $ref: "#/channels/a" }, messages: [{ $ref: "#/channels/a/messages/ask" }], reply: { messages: [{ $ref: "#/channels/a/messages/answer" }] } }
  hear: { action: receive, channel: { $ref: "#/channels/a" }, reply: {} }`,
};

test('each use has a slot and a direction wherever it is applied', async () => {
  const usages = async (name) => {
    const description = await described(SOURCES[name]);
    const all = await description.kind.usages(description);
    return all
      .map(
        ({ slot, name, label, flow, isJson }) =>
          `\n  ${[slot, name, label, flow, isJson && 'JSON'].filter(Boolean).join(' | ')}`,
      )
      .join('');
  };
  expect(await outcomes(Object.keys(SOURCES), usages)).toMatchInlineSnapshot(`
    "
    "openapi" → 
      /a/{} post request text/xml;v=2  | the request of 'add' | in
      /a/{} post request text/xml;v=2  | the request of 'add' | in
      /a/{} post request text/xml;v=2  | the request of 'add' | in
      /a/{} post request path id  | the request of 'add' | in
      /a/{} post request query q application/json  | the request of 'add' | in | JSON
      /a/{} post 200 a/b /properties/p/items/0 | the 200 response of 'add' | out
      /a/{} post 204 header x-id  | the 204 response of 'add' | out
      /a/{} post 2XX a/b /items/0 | the 2XX response of 'add' | out
      /a/{} post callback {$url} put request a/b  | the request of 'PUT {$url}' | out
      /a/{} post callback again get request path id  | the request of 'bare' | out
      /a/{} post callback again get request query q  | the request of 'bare' | out
      /a/{} post callback again put request path id  | the request of 'twin' | out
      /a/{} post callback again put request query q  | the request of 'twin' | out
      /a/{} post callback again head request path id  | the request of 'twin' | out
      /a/{} post callback again head request query q  | the request of 'twin' | out
      /a/{} get request path id  | the request of 'bare' | in
      /a/{} get request query q  | the request of 'bare' | in
      /a/{} put request path id  | the request of 'twin' | in
      /a/{} put request query q  | the request of 'twin' | in
      /a/{} head request path id  | the request of 'twin' | in
      /a/{} head request query q  | the request of 'twin' | in
      webhook ping copy request a/b  | the request of 'COPY ping' | out
    "swagger" → 
      /a post request application/json  | the request of 'add' | in | JSON
      /a post request text/xml  | the request of 'add' | in
      /a post 200   | the 200 response of 'add' | out
      /a put request a/b  | the request of 'put' | in
      /a put 200 c/d  | the 200 response of 'put' | out
    "asyncapi2" → 
      a publish payload | one | 'take' | in | JSON
      a subscribe payload | two | 'subscribe a' | out
    "asyncapi3" → 
      topic payload | ask | 'send' | out
      topic payload | ask | 'hear' | in
      topic payload | answer | 'send' | in
      topic payload | answer | 'hear' | in
      b headers | idle
    "
  `);
});

test('what a payload is checked against', async () => {
  const choices = [
    ...['Pet', 'Pets', 'Free', '#/paths', '#/components/schemas/Pet/properties/self/properties/a%20b'].map((schema) => [
      'openapi',
      { schema },
    ]),
    ...['ad', 'twin', 'bare', 'add'].map((operation) => ['openapi', { operation }]),
    ...[200, '201', '2xx', '404', '204', '2000', 'x200'].map((response) => ['openapi', { operation: 'add', response }]),
    ...['a/b', 'text/csv', 'text/xml', 'Text/XML;v=2;charset=utf-8'].map((mediaType) => [
      'openapi',
      { operation: 'add', mediaType },
    ]),
    ...[
      {},
      { schema: 'Pet', operation: 'add' },
      { schema: 'Pet', response: '200' },
      { message: 'a' },
      { key: true },
      { operation: 'bare', response: '200' },
    ].map((choice) => ['openapi', choice]),
    ...[
      { schema: 'Pet' },
      { operation: 'add', mediaType: 'a/b' },
      { operation: 'add', response: '200', mediaType: 'a/b' },
      { operation: 'add', response: '204' },
    ].map((choice) => ['swagger', choice]),
    ...['ask', 'idle', 'plain', 'plan', 'twin', '#/channels/b/messages/plain'].map((message) => [
      'asyncapi3',
      { message },
    ]),
    ...[
      {},
      { message: 'ask', schema: 'a' },
      { message: 'ask', response: '200' },
      { message: 'plain', key: true },
      { message: 'ask', key: true },
    ].map((choice) => ['asyncapi3', choice]),
  ];
  const candidates = async ([name, choice]) => {
    const description = await described(SOURCES[name]);
    const titleOf = (schema) => schema.allOf?.[0].title ?? schema.title ?? JSON.stringify(schema);
    return description.kind
      .candidates(description, choice)
      .map(({ schema, mediaType, direction }) => [titleOf(schema), mediaType, direction].join(' '))
      .join('; ');
  };
  expect(await outcomes(choices, candidates)).toMatchInlineSnapshot(`
    "
    ["openapi",{"schema":"Pet"}] → pet
    ["openapi",{"schema":"Pets"}] → throws The description has no schema 'Pets'. Did you mean 'Pet'?
    ["openapi",{"schema":"Free"}] → true
    ["openapi",{"schema":"#/paths"}] → throws '#/paths' is not a Schema Object.
    ["openapi",{"schema":"#/components/schemas/Pet/properties/self/properties/a%20b"}] → spaced
    ["openapi",{"operation":"ad"}] → throws The description has no operation 'ad'. Did you mean 'add'?
    ["openapi",{"operation":"twin"}] → throws Several operations have the id 'twin'.
    ["openapi",{"operation":"bare"}] → throws 'bare' has no request body. Name a response to check that instead.
    ["openapi",{"operation":"add"}] → any */* request; text text/* request; xml text/xml request; v2 Text/XML; v=2; charset=utf-8 request
    ["openapi",{"operation":"add","response":200}] → ok a/b response
    ["openapi",{"operation":"add","response":"201"}] → range a/b response
    ["openapi",{"operation":"add","response":"2xx"}] → range a/b response
    ["openapi",{"operation":"add","response":"404"}] → default a/b response
    ["openapi",{"operation":"add","response":"204"}] → throws 'add' has no body in its response 204.
    ["openapi",{"operation":"add","response":"2000"}] → throws 'add' has no response '2000'. It has: 200, 204, 2XX, default.
    ["openapi",{"operation":"add","response":"x200"}] → throws 'add' has no response 'x200'. It has: 200, 204, 2XX, default.
    ["openapi",{"operation":"add","mediaType":"a/b"}] → any a/b request
    ["openapi",{"operation":"add","mediaType":"text/csv"}] → text text/csv request
    ["openapi",{"operation":"add","mediaType":"text/xml"}] → xml text/xml request
    ["openapi",{"operation":"add","mediaType":"Text/XML;v=2;charset=utf-8"}] → v2 Text/XML;v=2;charset=utf-8 request
    ["openapi",{}] → throws Name either a schema or an operation to validate against.
    ["openapi",{"schema":"Pet","operation":"add"}] → throws Name either a schema or an operation to validate against.
    ["openapi",{"schema":"Pet","response":"200"}] → throws A response goes with an operation, not with a schema.
    ["openapi",{"message":"a"}] → throws An OpenAPI description has no messages. Name a schema or an operation.
    ["openapi",{"key":true}] → throws An OpenAPI description has no messages. Name a schema or an operation.
    ["openapi",{"operation":"bare","response":"200"}] → throws 'bare' has no response '200'. It has: none.
    ["swagger",{"schema":"Pet"}] → pet
    ["swagger",{"operation":"add","mediaType":"a/b"}] → throws The body has no media type 'a/b'. It has: application/json, text/xml.
    ["swagger",{"operation":"add","response":"200","mediaType":"a/b"}] → {"$ref":"#/definitions/Pet"} a/b response
    ["swagger",{"operation":"add","response":"204"}] → throws 'add' has no body in its response 204.
    ["asyncapi3",{"message":"ask"}] → {}  none
    ["asyncapi3",{"message":"idle"}] → paired application/json none
    ["asyncapi3",{"message":"plain"}] → plain text/xml none
    ["asyncapi3",{"message":"plan"}] → throws The document has no message 'plan'. Did you mean 'plain'?
    ["asyncapi3",{"message":"twin"}] → throws Several messages are named 'twin'. Name one by its pointer, such as '#/channels/b/messages/idle'.
    ["asyncapi3",{"message":"#/channels/b/messages/plain"}] → plain text/xml none
    ["asyncapi3",{}] → throws In an AsyncAPI document, name a message to validate against.
    ["asyncapi3",{"message":"ask","schema":"a"}] → throws In an AsyncAPI document, name a message to validate against.
    ["asyncapi3",{"message":"ask","response":"200"}] → throws In an AsyncAPI document, name a message to validate against.
    ["asyncapi3",{"message":"plain","key":true}] → key text/plain none
    ["asyncapi3",{"message":"ask","key":true}] → throws The message 'ask' has no 'key' in a Kafka binding.
    "
  `);
});

test('a schema format is known, misspelt or foreign', async () => {
  const formats = [
    'vnd.aai.asyncapi',
    'vnd.aai.asyncapi+json',
    'vnd.aai.asyncapi+yaml;version=3',
    'vnd.aai.asyncap',
    'raml+yaml',
    'rml+yaml',
    'vnd.apache.avr;version=1',
    'vnd.apache.avro+xml',
    'schema+jsn',
    'yml',
  ];
  expect(
    await outcomes(formats, (subtype) => {
      const format = formatNamed(`application/${subtype}`);
      return format && (format.meant ?? format.type.tier);
    }),
  ).toMatchInlineSnapshot(`
    "
    "vnd.aai.asyncapi" → undefined
    "vnd.aai.asyncapi+json" → undefined
    "vnd.aai.asyncapi+yaml;version=3" → undefined
    "vnd.aai.asyncap" → application/vnd.aai.asyncapi
    "raml+yaml" → user
    "rml+yaml" → user
    "vnd.apache.avr;version=1" → application/vnd.apache.avro;version=1
    "vnd.apache.avro+xml" → user
    "schema+jsn" → application/schema+json
    "yml" → user
    "
  `);
});

test('where an AsyncAPI payload has its schema', async () => {
  const files = {
    'pair.yaml': `{ ${AVRO}, schema: int }`,
    'parts.yaml': 'A: { type: array, items: { $ref: "#/B" } }\nB: int\nHalf: { schemaFormat: a/b }',
    'record.json': '{"type": "record", "name": "R", "fields": []}',
  };
  const payloads = [
    '{ schemaFormat: 1 }',
    '{ schemaFormat: " ", schema: {} }',
    `{ ${AVRO} }`,
    `{ ${AVRO}, type: int }`,
    `{ ${AVRO}, $ref: a.avsc }`,
    '{ $ref: a.avsc }',
    '{ $ref: record.json }',
    '{ $ref: pair.yaml }',
    ...['parts.yaml#/A', 'parts.yaml#/Half', '#/nowhere', '#/components/messages/M/payload/schema'].map(
      (ref) => `{ ${AVRO}, schema: { $ref: "${ref}" } }`,
    ),
    `{ ${AVRO}, schema: [{ $ref: gone.json }] }`,
    '{ schemaFormat: application/xml, schema: { type: object } }',
    '{ schemaFormat: a/b, schema: x }',
    '{ type: object }',
  ];
  const uses = async (payload) => {
    const description = await described(
      `asyncapi: 3.0.0\ncomponents: { messages: { M: { payload: ${payload} } } }`,
      files,
    );
    return description.uses.map(({ place, type, location, lost, format, fields }) => ({
      at: pathOf(place).slice(-2).join('/'),
      type: type?.value,
      location: location?.value,
      lost,
      meant: format.meant,
      field: fields[0]?.name,
    }));
  };
  expect(await outcomes(payloads, uses)).toMatchInlineSnapshot(`
    "
    "{ schemaFormat: 1 }" → [{"at":"payload/schemaFormat","field":"type"}]
    "{ schemaFormat: " ", schema: {} }" → [{"at":"payload/schemaFormat","field":"type"}]
    "{ schemaFormat: application/vnd.apache.avro }" → [{"at":"M/payload","type":"avro"}]
    "{ schemaFormat: application/vnd.apache.avro, type: int }" → [{"at":"M/payload","type":"avro","location":"#"}]
    "{ schemaFormat: application/vnd.apache.avro, $ref: a.avsc }" → [{"at":"payload/$ref","type":"avro","location":"a.avsc"}]
    "{ $ref: a.avsc }" → [{"at":"payload/$ref","meant":"application/vnd.apache.avro"}]
    "{ $ref: record.json }" → [{"at":"payload/$ref","meant":"application/vnd.apache.avro"}]
    "{ $ref: pair.yaml }" → [{"at":"schema","type":"avro","location":"#"}]
    "{ schemaFormat: application/vnd.apache.avro, schema: { $ref: "parts.yaml#/A" } }" → [{"at":"A","type":"avro","location":"#"}]
    "{ schemaFormat: application/vnd.apache.avro, schema: { $ref: "parts.yaml#/Half" } }" → [{"at":"Half","type":"avro","location":"#","lost":{"message":"There is no 'schema' beside this 'schemaFormat'.","isFile":false}}]
    "{ schemaFormat: application/vnd.apache.avro, schema: { $ref: "#/nowhere" } }" → [{"at":"schema/$ref","type":"avro","location":"#","lost":{"message":"'#/nowhere' does not exist in api.yaml.","isFile":false}}]
    "{ schemaFormat: application/vnd.apache.avro, schema: { $ref: "#/components/messages/M/payload/schema" } }" → [{"at":"schema/$ref","type":"avro","location":"#","lost":{"message":"The references here go round in a circle.","isFile":false}}]
    "{ schemaFormat: application/vnd.apache.avro, schema: [{ $ref: gone.json }] }" → [{"at":"0/$ref","type":"avro","location":"#","lost":{"message":"Cannot read gone.json: there is no such file.","isFile":true}}]
    "{ schemaFormat: application/xml, schema: { type: object } }" → [{"at":"payload/schemaFormat","type":"application/xml","field":"schema"}]
    "{ schemaFormat: a/b, schema: x }" → [{"at":"payload/schemaFormat","type":"a/b","field":"schema"}]
    "{ type: object }" → []
    "
  `);
});
