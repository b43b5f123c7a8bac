import fs from 'node:fs';
import { expect, test } from 'vitest';
import { altschema } from '../support/command.js';
import { project } from '../support/lint.js';

const SLOW = { 's.json': '{"pattern": "^(a+)+\\\\1?$"}' };
const payloads = Object.fromEntries(
  Array.from({ length: 60 }, (_, index) => [`in/${index}.json`, `"${'a'.repeat(23)}${index % 3 ? '!' : ''}"`]),
);
// Makes each thread leave a mark when it has checked a payload.
const SPY = `const { parentPort } = require('node:worker_threads');
const post = parentPort?.postMessage.bind(parentPort);
if (post) parentPort.postMessage = (reply) => (require('node:fs').writeFileSync('helped', ''), post(reply));`;

test('further threads share the payloads, and the report is the same', async () => {
  const dir = project({ ...SLOW, ...payloads, 'spy.cjs': SPY });
  const on = (ALTSCHEMA_THREADS, more = '') =>
    altschema(dir, `validate --against s.json in${more}`, { env: { ALTSCHEMA_THREADS, NODE_OPTIONS: '-r ./spy.cjs' } });
  const alone = await on('1');
  expect([
    alone.stdout.endsWith('40 errors in 60 payloads: 20 valid, 40 invalid, 0 not checked.\n'),
    fs.existsSync(`${dir}/helped`),
  ]).toEqual([true, false]);
  expect([await on('2'), fs.existsSync(`${dir}/helped`)]).toEqual([alone, true]);
  expect(await on('3', ' gone.json')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Cannot read gone.json[^]*20 valid, 40 invalid, 1 not checked/),
  });
});
