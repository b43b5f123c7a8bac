// JSON against JSON Schema, with ajv and ajv-formats as the peer: a large file by the command, and a small body by the
// library.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { alternative, write } from './inputs.mjs';
import { ALTSCHEMA, inTurns, median, printHeader, printRow, ROOT } from './measure.mjs';

/** They make 38 MB. */
const RECORDS = 120_000;
const SIDE = path.join(import.meta.dirname, 'json-side.mjs');

const closed = (properties) => ({
  type: 'object',
  required: Object.keys(properties),
  additionalProperties: false,
  properties,
});
const DRAFT = 'http://json-schema.org/draft-07/schema#';
const ORDER = {
  $schema: DRAFT,
  ...closed({
    id: { type: 'string', format: 'uuid' },
    number: { type: 'integer', minimum: 1 },
    placed: { type: 'string', format: 'date-time' },
    state: { enum: ['open', 'paid', 'sent'] },
    isGift: { type: 'boolean' },
    customer: { $ref: '#/definitions/customer' },
    lines: { type: 'array', minItems: 1, items: { $ref: '#/definitions/line' } },
  }),
  definitions: {
    customer: closed({
      name: { type: 'string', minLength: 1, maxLength: 70 },
      email: { type: 'string', format: 'email' },
      country: { type: 'string', pattern: '^[A-Z]{2}$' },
    }),
    line: closed({
      sku: { type: 'string', pattern: '^[A-Z]{2}-\\d+$' },
      quantity: { type: 'integer', minimum: 1, maximum: 999 },
      price: { type: 'number', minimum: 0 },
    }),
  },
};

function orderAt(index) {
  const lineAt = (step) => ({ sku: `AB-${index + step}`, quantity: 1 + (index % 9), price: (index % 9000) + 0.25 });
  return {
    id: `${index.toString(16).padStart(8, '0')}-7dec-41d0-a765-00a0c91e6bf6`,
    number: index + 1,
    placed: `2024-0${1 + (index % 9)}-${10 + (index % 18)}T09:${10 + (index % 50)}:00Z`,
    state: ['open', 'paid', 'sent'][index % 3],
    isGift: index % 7 === 0,
    customer: { name: `Customer ${index}`, email: `buyer.${index}@example.com`, country: 'DE' },
    lines: [lineAt(0), lineAt(1)],
  };
}

/** Breaks a pattern and a format, and gives the pointers to both. */
function spoil(order, pointer = '') {
  order.placed = '2024-02-30T09:00:00Z';
  order.lines[1].sku = 'ab-1';
  return [`${pointer}/lines/1/sku`, `${pointer}/placed`];
}

function writeInputs(dir) {
  const orders = Array.from({ length: RECORDS }, (_, index) => orderAt(index));
  const inFile = spoil(orders.at(-1), `/${RECORDS - 1}`);
  const faulty = orderAt(1);
  const inBody = spoil(faulty);
  const content = { 'application/json': { schema: alternative('jsonSchema', 'order.schema.json') } };
  const post = { operationId: 'placeOrder', requestBody: { content }, responses: { 204: { description: 'Placed' } } };
  write(dir, 'api.json', { openapi: '3.0.3', info: { title: 'Orders', version: '1' }, paths: { '/orders': { post } } });
  write(dir, 'order.schema.json', ORDER);
  write(dir, 'orders.schema.json', { $schema: DRAFT, type: 'array', items: { $ref: 'order.schema.json' } });
  write(dir, 'orders.json', `[\n${orders.map((order) => JSON.stringify(order)).join(',\n')}\n]\n`);
  write(dir, 'order.json', JSON.stringify(orderAt(1)));
  write(dir, 'faulty.json', JSON.stringify(faulty));
  return { inFile, inBody };
}

function compareOnFile(dir, builds, planted, rounds) {
  const finding = (pointersIn) => (output) => assert.deepEqual(pointersIn(JSON.parse(output)).sort(), planted);
  const commands = { ajv: { args: [SIDE, 'file'], check: finding((pointers) => pointers) } };
  for (const [name, build] of builds) {
    const command = path.join(build, path.relative(ROOT, ALTSCHEMA));
    commands[name] = {
      args: [command, 'validate', '--against', 'orders.schema.json', 'orders.json', '-f', 'json'],
      check: finding((findings) => findings.map((each) => `/${each.path.join('/')}`)),
    };
  }
  const { usual, ratio } = inTurns(dir, commands, rounds);
  const megabytes = (fs.statSync(path.join(dir, 'orders.json')).size / 1e6).toFixed(0);
  const cells = builds.flatMap(([name]) => [usual(name), ratio(name, 'ajv')]);
  printRow(`${megabytes} MB of records, by the command`, usual('ajv'), ...cells);
}

function compareOnBody(dir, builds, planted, rounds) {
  const times = {};
  const commands = {};
  for (const [name, ...build] of [['ajv'], ...builds]) {
    times[name] = [];
    const check = (output) => {
      const { pointers, microseconds } = JSON.parse(output);
      assert.deepEqual(pointers.sort(), planted);
      times[name].push(microseconds);
    };
    commands[name] = { args: [SIDE, 'body', ...build], check };
  }
  inTurns(dir, commands, rounds, { warm: false });
  const usual = (name) => `${median(times[name]).toFixed(1)} µs`;
  const ratio = (name) => median(times[name].map((time, round) => time / times.ajv[round])).toFixed(2);
  const bytes = fs.statSync(path.join(dir, 'order.json')).size;
  const cells = builds.flatMap(([name]) => [usual(name), ratio(name)]);
  printRow(`\`validate()\` on ${bytes} bytes of text, warm`, usual('ajv'), ...cells);
}

export function compareJson(workDir, { rounds, base }) {
  const dir = path.join(workDir, 'json');
  const { inFile, inBody } = writeInputs(dir);
  const builds = Object.entries({ Ours: ROOT, ...(base && { Base: base }) });
  printHeader(
    'JSON against JSON Schema. Ratios are to ajv, in time / memory.',
    'Work',
    'ajv, with `JSON.parse`',
    ...builds.flatMap(([name]) => [name, 'Ratio']),
  );
  compareOnFile(dir, builds, inFile, rounds);
  compareOnBody(dir, builds, inBody, rounds);
}
