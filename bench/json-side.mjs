// One side of json.mjs, in the folder of its inputs: `file` or `body` for ajv, or `body BUILD` for our library.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const BATCH = 2000;
const BATCHES = 60;

const read = (name) => fs.readFileSync(name, 'utf8');

/** Each gives a function from JSON text to the pointers to its faults. */
async function peer(schemaName) {
  const { default: Ajv } = await import('ajv');
  const { default: addFormats } = await import('ajv-formats');
  const ajv = addFormats(new Ajv({ allErrors: true }));
  for (const name of ['order.schema.json', 'orders.schema.json']) ajv.addSchema(JSON.parse(read(name)), name);
  const validate = ajv.getSchema(schemaName);
  return (text) => (validate(JSON.parse(text)) ? [] : validate.errors.map(({ instancePath }) => instancePath));
}

async function ours(build) {
  const { compileValidator } = await import(pathToFileURL(path.join(build, 'dist/src/index.js')).href);
  const validator = await compileValidator('api.json', { operation: 'placeOrder' });
  return (text) => validator.validate(text).issues.map((issue) => `/${issue.path.join('/')}`);
}

/** The median of many batches, which leaves out the warming up. */
function microsecondsPerCall(faultsIn, text) {
  const times = Array.from({ length: BATCHES }, () => {
    let faults = 0;
    const started = performance.now();
    for (let call = 0; call < BATCH; call++) faults += faultsIn(text).length;
    const elapsed = performance.now() - started;
    assert.equal(faults, 0);
    return (elapsed * 1000) / BATCH;
  });
  return times.sort((a, b) => a - b)[BATCHES / 2];
}

const [work, build] = process.argv.slice(2);
if (work === 'file') {
  const faultsIn = await peer('orders.schema.json');
  console.log(JSON.stringify(faultsIn(read('orders.json'))));
} else {
  const faultsIn = build ? await ours(build) : await peer('order.schema.json');
  const pointers = faultsIn(read('faulty.json'));
  console.log(JSON.stringify({ pointers, microseconds: microsecondsPerCall(faultsIn, read('order.json')) }));
}
