import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileValidator } from '../../src/index.js';
import { decodePieces, decodeText, encodeText } from '../../src/load/encoding.js';
import { LargeContent } from '../../src/load/large-content.js';
import { runValidate } from '../../src/run/validate/validate.js';
import { altschema } from '../support/command.js';
import { project } from '../support/lint.js';

const MIB = 1024 * 1024;
const PIECE = 64 * 1024;
const inPieces = (bytes, encoding?) => [...decodePieces(LargeContent.ofBytes(bytes), encoding)].join('');

describe('decoding in pieces', () => {
  test('gives the text, wherever a piece ends', () => {
    const encodings = fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'utf-32le');
    const property = fc.property(encodings, fc.nat(8), fc.boolean(), (name, shift, bom) => {
      const text = `${'a'.repeat(shift + 4)}${'é😀€\n'.repeat(PIECE / 8)}é`;
      expect(inPieces(encodeText(text, { name, bom })) === text).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test.for([
    ['windows-1252', '80'],
    ['shift_jis', '82a0'],
    ['base64', '5155'],
  ])('reads %s', ([encoding, hex]) => {
    const bytes = Buffer.from((encoding === 'base64' ? '' : '61') + hex.repeat(PIECE), 'hex');
    expect(inPieces(bytes, encoding) === decodeText({ bytes }, encoding)).toBe(true);
  });

  test.for(['\xff\nb', '\xc3'])('names the line of the bad bytes %j', (end) => {
    expect(() => inPieces(Buffer.from('a\n'.repeat(PIECE) + end, 'latin1'))).toThrow(
      `line ${PIECE + 1} is not valid UTF-8`,
    );
  });
});

const LINE = `{"name": "${'é'.repeat(200)}"}\n`;
const LINES = Math.ceil((2 * MIB) / LINE.length);

async function validate(files, name, schema = 'pet.json') {
  const dir = project(files);
  const { findings, tally } = await runValidate({ against: `${dir}/${schema}` }, [`${dir}/${name}`]);
  return {
    findings: findings.map(({ range, message }) => `${range.start.line + 1} ${message}`),
    counts: Object.values(tally),
  };
}

test.for(['a.jsonl', 'a'])('the JSON lines of %s are streamed, and a fault is at its line', async (name) => {
  expect(await validate({ [name]: `${LINE.repeat(LINES)}{}` }, name)).toEqual({
    findings: [expect.stringMatching(new RegExp(`^${LINES + 1} .*name`))],
    counts: [LINES, 1, 0],
  });
});

test('bad bytes end a stream with a finding', async () => {
  const bytes = Buffer.concat([Buffer.from(LINE.repeat(LINES)), Buffer.of(0xff)]);
  expect((await validate({ 'a.jsonl': bytes }, 'a.jsonl')).findings).toEqual([
    expect.stringContaining(`line ${LINES + 1} is not valid`),
  ]);
});

test('a language that needs the whole payload gets it', async () => {
  const xml = `<!--${' '.repeat(3 * MIB)}-->\n<Pet age="-1"/>`;
  expect((await validate({ 'a.xml': xml }, 'a.xml', 'pet.sch')).findings).toEqual([
    expect.stringMatching(/^2 \[P-1\]/),
  ]);
  expect((await validate({ 'a.json': `${' '.repeat(3 * MIB)}\n{}` }, 'a.json')).findings).toEqual([
    expect.stringMatching(/^2 .*name/),
  ]);
  const validator = await compileValidator({ against: `${project({})}/pet.sch` });
  expect(validator.validate(Buffer.from(xml)).issues).toMatchObject([{ line: 2 }]);
});

test('64 MiB limits only what is read whole, and `limits.maxBytes` a stream too', async () => {
  const dir = project({ 'a.xml': '<Pet>'.padEnd(PIECE) });
  fs.truncateSync(`${dir}/a.xml`, 65 * MIB);
  const { findings, tally } = await runValidate({ against: `${dir}/pet.sch` }, [`${dir}/a.xml`]);
  expect([findings, tally['not-checked']]).toMatchObject([
    [{ severity: 0, message: expect.stringMatching(/64 MiB.*read whole/) }],
    1,
  ]);
  const limited = { 'a.jsonl': LINE.repeat(LINES), '.altschema.yaml': `limits: { maxBytes: ${MIB} }` };
  expect(await validate(limited, 'a.jsonl')).toEqual({
    findings: [expect.stringContaining('1 MiB')],
    counts: [0, 0, 1],
  });
});

test.for([
  ['a.json', `[${'{},'.repeat(3 * MIB)}{}]`],
  ['a.yaml', '- {}\n'.repeat(2 * MIB)],
])('%s, which would not fit in the heap, is refused', async ([name, text]) => {
  const env = { NODE_OPTIONS: '--max-old-space-size=96' };
  expect(await altschema(project({ [name]: text }), `validate --against pet.json ${name}`, { env })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("more memory than the 96 MiB of Node's heap"),
  });
});
