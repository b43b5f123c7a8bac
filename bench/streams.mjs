// Payloads that are far larger than the heap, and an Avro container file against avsc.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import avsc from 'avsc';
import { ALTSCHEMA, inTurns, printHeader, printRow } from './measure.mjs';

const HEAP = '--max-old-space-size=128';
const RECORDS_PER_BLOCK = 1000;
const NAME = 'Größe 12, in a box of a dozen with a label and a leaflet';
const ITEMS = Array.from({ length: RECORDS_PER_BLOCK }, (_, index) => ({
  id: 1e6 + index,
  name: NAME,
  price: index + 0.25,
  state: index % 3 ? 'NEW' : 'USED',
}));
const FAULTY = { ...ITEMS[0], state: 'LOST' };
const STATES = ['NEW', 'USED'];

function avroSchema(symbols) {
  const types = { id: 'long', name: 'string', price: 'double', state: { type: 'enum', name: 'State', symbols } };
  return { type: 'record', name: 'Item', fields: Object.entries(types).map(([name, type]) => ({ name, type })) };
}

const avroBytes = (schema, value) => avsc.Type.forSchema(schema).toBuffer(value);
const SYNC = Buffer.alloc(16, 7);

function avroBlock(items) {
  const type = avsc.Type.forSchema(avroSchema([...STATES, FAULTY.state]));
  const values = Buffer.concat(items.map((item) => type.toBuffer(item)));
  return Buffer.concat([avroBytes('long', items.length), avroBytes('bytes', values), SYNC]);
}

const linesOf = (lineOf) => (items) => Buffer.from(items.map((item) => `${lineOf(item)}\n`).join(''));
const AVRO_TEXT = JSON.stringify(avroSchema(STATES));

const FORMS = {
  'XML, against XSD': {
    files: ['items.xml', 'items.xsd'],
    schema: `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="items"><xs:complexType><xs:sequence>
      <xs:element name="item" maxOccurs="unbounded"><xs:complexType><xs:sequence>
        <xs:element name="name" type="xs:string"/><xs:element name="price" type="xs:decimal"/>
        <xs:element name="state"><xs:simpleType><xs:restriction base="xs:token">
          <xs:enumeration value="NEW"/><xs:enumeration value="USED"/>
        </xs:restriction></xs:simpleType></xs:element>
      </xs:sequence><xs:attribute name="id" type="xs:long"/></xs:complexType></xs:element>
    </xs:sequence></xs:complexType></xs:element></xs:schema>`,
    head: '<items>\n',
    encode: linesOf(
      ({ id, name, price, state }) =>
        `<item id="${id}"><name>${name}</name><price>${price}</price><state>${state}</state></item>`,
    ),
    tail: '</items>\n',
    headLines: 1,
  },
  'CSV, against Table Schema': {
    files: ['items.csv', 'items.table.json'],
    schema: JSON.stringify({
      fields: [
        { name: 'id', type: 'integer' },
        { name: 'name', type: 'string' },
        { name: 'price', type: 'number' },
        { name: 'state', type: 'string', constraints: { enum: STATES } },
      ],
    }),
    head: 'id,name,price,state\n',
    encode: linesOf(({ id, name, price, state }) => `${id},"${name}",${price},${state}`),
    headLines: 1,
  },
  'JSON Lines, against JSON Schema': {
    files: ['items.jsonl', 'item.schema.json'],
    schema: JSON.stringify({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      type: 'object',
      properties: { id: { type: 'integer' }, name: { type: 'string' }, price: { minimum: 0 }, state: { enum: STATES } },
    }),
    encode: linesOf(JSON.stringify),
    headLines: 0,
  },
  'An Avro container file': {
    files: ['items.avro', 'item.avsc'],
    schema: AVRO_TEXT,
    head: Buffer.concat([
      Buffer.from('Obj\x01'),
      avroBytes({ type: 'map', values: 'string' }, { 'avro.schema': AVRO_TEXT }),
      SYNC,
    ]),
    encode: avroBlock,
  },
};

/** Writes a payload whose last record alone has a fault. Returns how many come before it. */
function writePayload(dir, { files: [payload, target], schema, head = '', encode, tail = '' }, bytes) {
  fs.mkdirSync(dir, { recursive: true });
  fs.writeFileSync(path.join(dir, target), schema);
  const block = encode(ITEMS);
  const blocks = Math.ceil(bytes / block.length);
  const descriptor = fs.openSync(path.join(dir, payload), 'w');
  for (const part of [head, ...Array(blocks).fill(block), encode([FAULTY]), tail]) fs.writeSync(descriptor, part);
  fs.closeSync(descriptor);
  return blocks * RECORDS_PER_BLOCK;
}

function validating({ files: [payload, target], headLines }, records, command = ALTSCHEMA) {
  return {
    args: [command, 'validate', '--against', target, payload, '-f', 'json'],
    check(output) {
      const [finding, ...others] = JSON.parse(output);
      assert.deepEqual(others, []);
      if (headLines === undefined) assert.ok(finding.message.includes(`[${records}].state`));
      else assert.equal(finding.range.start.line, headLines + records);
    },
  };
}

export function measureStreams(workDir) {
  const dir = path.join(workDir, 'streams');
  printHeader(
    '500 MB with a fault in the last record, in a heap of 128 MB. One run each.',
    'Payload',
    'Records',
    'Ours',
  );
  for (const [name, form] of Object.entries(FORMS)) {
    const records = writePayload(dir, form, 500e6);
    const ours = { ...validating(form, records), env: { NODE_OPTIONS: HEAP } };
    const { usual } = inTurns(dir, { ours }, 1, { warm: false });
    printRow(name, (records + 1).toLocaleString('en'), usual('ours'));
    fs.rmSync(dir, { recursive: true });
  }
}

const DECODE = `import avsc from ${JSON.stringify(import.meta.resolve('avsc'))};
let records = 0;
avsc.createFileDecoder('items.avro').on('data', () => records++).on('error', () => console.log(records));`;

export function compareAvro(workDir, { rounds, base }) {
  const dir = path.join(workDir, 'avro');
  const form = FORMS['An Avro container file'];
  const records = writePayload(dir, form, 36e6);
  fs.writeFileSync(path.join(dir, 'decode.mjs'), DECODE);
  const commands = {
    ours: validating(form, records),
    // Records that avsc has decoded but not passed on are lost when it fails.
    avsc: { args: ['decode.mjs'], check: (output) => assert.ok(Number(output) > records - RECORDS_PER_BLOCK) },
    ...(base && { base: validating(form, records, path.join(base, 'dist/altschema.js')) }),
  };
  const { usual, ratio } = inTurns(dir, commands, rounds);
  const extra = (cell) => (base ? [cell()] : []);
  printHeader('Avro. Ratios are time / memory.', 'Work', 'Ours', 'avsc', 'Ratio', ...extra(() => 'Against the base'));
  printRow(
    'A container file of 36 MB',
    usual('ours'),
    usual('avsc'),
    ratio('ours', 'avsc'),
    ...extra(() => ratio('ours', 'base')),
  );
}
