import { expect, test } from 'vitest';
import { altschema } from '../support/command.js';
import { brief, project } from '../support/lint.js';
import { isolate, site } from './support.js';

isolate();

const LANGUAGES = {
  AVRO: {
    format: 'application/vnd.apache.avro;version=1.9.0',
    name: 'shop.Size',
    order: '{"type": "record", "name": "Order", "namespace": "shop", "fields": [{"name": "size", "type": "Size"}]}',
    size: '{"type": "enum", "name": "Size", "namespace": "shop", "symbols": ["SMALL"]}',
  },
  PROTOBUF: {
    format: 'application/vnd.google.protobuf;version=3',
    name: 'shop/size.proto',
    order: 'syntax = "proto3"; import "shop/size.proto"; message Order { Size size = 1; }',
    size: 'syntax = "proto3"; enum Size { SMALL = 0; }',
  },
  JSON: {
    format: 'application/schema+json;version=draft-07',
    name: 'size.json',
    order: '{"properties": {"size": {"$ref": "size.json"}}}',
    size: '{"enum": ["SMALL"]}',
  },
};

/** The replies that Confluent's and Apicurio's API references describe. */
function routesFor(schemaType, { name, order, size }) {
  const references = [{ name, subject: 'shop/size', version: 2 }];
  const artifacts = JSON.stringify([{ groupId: null, artifactId: 'size', version: '2', name }]);
  const [v2, v3] = ['/apis/registry/v2', '/apis/registry/v3'];
  return {
    '/subjects/order/versions/latest': JSON.stringify({
      subject: 'order',
      version: 1,
      id: 7,
      schemaType,
      references,
      schema: order,
    }),
    '/subjects/order/versions/latest/schema': order,
    '/schemas/ids/7': JSON.stringify({ schemaType, references, schema: order }),
    '/subjects/shop%2Fsize/versions/2': JSON.stringify({
      subject: 'shop/size',
      version: 2,
      id: 6,
      schemaType,
      schema: size,
    }),
    [`${v2}/groups/shop/artifacts/order`]: order,
    [`${v2}/groups/shop/artifacts/order/versions/latest/references`]: artifacts,
    [`${v2}/groups/default/artifacts/size/versions/2`]: size,
    [`${v3}/groups/shop/artifacts/order/versions/1/content`]: order,
    [`${v3}/groups/shop/artifacts/order/versions/1/references`]: artifacts,
    [`${v3}/ids/globalIds/7`]: order,
    [`${v3}/ids/globalIds/7/references`]: artifacts,
    [`${v3}/groups/default/artifacts/size/versions/2/content`]: size,
  };
}

const message = (format, url, index) =>
  `    m${index}: { payload: { schemaFormat: "${format}", schema: { $ref: "${url}" } }, examples: [{ payload: { size: SMALL } }, { payload: { size: HUGE } }] }`;
const documentWith = (format, urls) =>
  ['asyncapi: 3.0.0\ncomponents:\n  messages:', ...urls.map((url, index) => message(format, url, index))].join('\n');

test.for(Object.entries(LANGUAGES))(
  'a %s schema and its references, from each kind of address',
  async ([schemaType, language]) => {
    const routes = routesFor(schemaType, language);
    const { origin } = await site(routes);
    const urls = Object.keys(routes)
      .filter((route) => !/size|references/.test(route))
      .map((route) => origin + route);
    const dir = project({ 'api.yaml': documentWith(language.format, urls) });
    const findings = JSON.parse((await altschema(dir, 'lint -f json')).stdout);
    expect(brief(findings, dir)).toEqual(urls.map((_, index) => `api.yaml:${index + 4} example-valid`));
    expect(findings.map(({ path }) => path.at(-2))).toEqual(urls.map(() => '1'));
  },
);

test('credentials go to the references too, and into no output', async () => {
  const routes = routesFor('AVRO', { ...LANGUAGES.AVRO, size: '{"type": "enum", "name": "shop.Size"}' });
  const authorization = `Basic ${btoa('key:hunter2')}`;
  const { origin } = await site({
    '*': ({ url, headers }) =>
      headers.authorization === authorization ? (routes[url.replace('?token=hunter3', '')] ?? [404]) : [401],
  });
  const url = `${origin.replace('//', '//key:hunter2@')}/subjects/order/versions/latest?token=hunter3`;
  const dir = project({ 'api.yaml': documentWith(LANGUAGES.AVRO.format, [url]), 'a.json': '{}' });
  const commands = [
    ...['stylish', 'json', 'sarif', 'github-actions'].map((format) => `lint -f ${format}`),
    'list',
    'list -f json',
    'validate api.yaml a.json --message m0',
    `validate --against ${url} a.json`,
  ];
  for (const command of commands) {
    const { stdout, stderr } = await altschema(dir, command);
    expect(stdout + stderr, command).toMatch(/target-valid|not valid Avro/);
    expect(stdout + stderr, command).not.toContain('hunter');
  }
});
