// A 2.6 document with 500 inline Avro messages and their examples, against AsyncAPI's own parser.
import assert from 'node:assert/strict';
import { write } from './inputs.mjs';
import { ALTSCHEMA, inTurns, printHeader, printRow } from './measure.mjs';
import { install } from './peers.mjs';

const MESSAGES = 500;
const FAULT_EVERY = 50;

const PEER = `import { AvroSchemaParser } from '@asyncapi/avro-schema-parser';
import { fromFile, Parser } from '@asyncapi/parser';
const parser = new Parser({ schemaParsers: [AvroSchemaParser()] });
console.log(JSON.stringify(await fromFile(parser, process.argv[2]).validate()));`;

/** One message in fifty has a wrong example, and one in fifty a type that doesn't exist. */
function message(index) {
  const fields = [
    { name: 'id', type: 'string' },
    { name: 'amount', type: index % FAULT_EVERY === 1 ? 'integer' : 'int' },
    { name: 'state', type: { type: 'enum', name: `State${index}`, symbols: ['OPEN', 'PAID'] } },
    { name: 'tags', type: { type: 'array', items: 'string' } },
    { name: 'note', type: ['null', 'string'], default: null },
  ];
  return {
    schemaFormat: 'application/vnd.apache.avro;version=1.9.0',
    payload: { type: 'record', name: `Event${index}`, namespace: 'bench', fields },
    examples: [
      { payload: { id: 'a', amount: index % FAULT_EVERY === 0 ? 'many' : 1, state: 'PAID', tags: ['b'], note: null } },
    ],
  };
}

export function compareAsyncApi(dir, { rounds }) {
  install(dir);
  const indexes = [...Array(MESSAGES).keys()];
  const channels = Object.fromEntries(
    indexes.map((index) => [`topic${index}`, { subscribe: { operationId: `on${index}`, message: message(index) } }]),
  );
  write(dir, 'events.yaml', { asyncapi: '2.6.0', info: { title: 'Benchmark', version: '1' }, channels });
  write(dir, 'asyncapi-parser.mjs', PEER);
  const planted = indexes.filter((index) => index % FAULT_EVERY <= 1).map((index) => `topic${index}`);
  const check = (report) =>
    assert.deepEqual(
      new Set(
        JSON.parse(report)
          .filter(({ severity }) => severity === 0)
          .map(({ path }) => path[1]),
      ),
      new Set(planted),
    );
  const commands = {
    ours: { args: [ALTSCHEMA, 'lint', '-f', 'json', 'events.yaml'], check },
    parser: { args: ['asyncapi-parser.mjs', 'events.yaml'], check },
  };
  const { usual, ratio } = inTurns(dir, commands, rounds);
  printHeader('Ratios are time / peak memory.', 'Input', 'altschema', '@asyncapi/parser', 'Ratio');
  printRow(`${MESSAGES} Avro messages with examples`, usual('ours'), usual('parser'), ratio('ours', 'parser'));
}
