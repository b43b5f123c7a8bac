// CSV and Avro container files give the same result wherever their pieces end.
import { deflateRawSync } from 'node:zlib';
import avsc from 'avsc';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ByteWindow } from '../../src/engines/binary/window.js';
import { CsvFile } from '../../src/engines/table/csv.js';
import { runValidate } from '../../src/run/validate/validate.js';
import { altschema } from '../support/command.js';
import { project } from '../support/lint.js';

const MIB = 1024 * 1024;

function* piecesOf(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

describe('a window', () => {
  const bytes = Buffer.from(Array.from({ length: 200 }, (_, index) => index));

  test('gives the bytes at any offset, in any order', () => {
    const asks = fc.array(fc.tuple(fc.nat(200), fc.nat(30)));
    const property = fc.property(fc.integer({ min: 1, max: 50 }), asks, (size, steps) => {
      const window = new ByteWindow(() => piecesOf(bytes, size));
      for (const [offset, length] of steps) {
        expect(window.from(offset, length).subarray(0, length)).toEqual(bytes.subarray(offset, offset + length));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test('holds little, and reads once for steps forward and a little way back', () => {
    let opened = 0;
    const window = new ByteWindow(() => {
      opened++;
      return piecesOf(bytes, 2);
    });
    for (let offset = 10; offset < 200; offset += 7) {
      expect(window.from(offset, 10).length).toBeLessThan(23);
      expect(window.from(offset - 10, 10)[0]).toBe(offset - 10);
    }
    expect(opened).toBe(1);
  });
});

test('CSV has the same records, places and faults in spans of any size', () => {
  const token = fc.constantFrom('a', 'é😀', 'a long cell of text', ',', ',', '"', '""', '\n', '\r\n', '\r', '#', ' ');
  const dialect = fc.constantFrom({}, { commentPrefix: '#' }, { trimStart: true, trimEnd: true }, { quote: null });
  const read = (file) => {
    const records = [];
    const broken = file.each(0, (cells, offset, end) => {
      const spots = cells.map((_, cell) => ({ offset, cell }));
      records.push({
        cells,
        offset,
        end,
        places: spots.map((spot) => [file.positionOf(spot), file.isQuoted(spot, cells)]),
      });
      return true;
    });
    return { records, broken };
  };
  const property = fc.property(
    fc.array(token, { minLength: 20, maxLength: 80 }),
    dialect,
    fc.nat(30),
    (tokens, settings, extra) => {
      const bytes = Buffer.from(tokens.join(''));
      const inSpans = new CsvFile(() => piecesOf(bytes, 3), settings, 17 + extra);
      expect(read(inSpans)).toEqual(read(new CsvFile(() => [bytes], settings)));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('a column counts UTF-16 units, after any kind of line break', () => {
  const file = new CsvFile(() => [Buffer.from('a\r\nb\rc\n"x\né😀€",y')], {});
  expect([0, 1].map((cell) => file.positionOf({ offset: 7, cell }))).toEqual([
    { line: 4, column: 1 },
    { line: 5, column: 7 },
  ]);
  expect(file.positionOf({ offset: 3, cell: 0 })).toEqual({ line: 2, column: 1 });
});

async function findingsOf(files, settings = {}) {
  const dir = project({ ...files, ...settings });
  const [target, payload] = Object.keys(files).map((name) => `${dir}/${name}`);
  const { findings } = await runValidate({ against: target }, [payload]);
  return findings.map(({ range, message }) => `${range.start.line + 1}:${range.start.character + 1} ${message}`);
}

const ROW = `"${'é'.repeat(500)}",1\r\n`;
const ROWS = Math.ceil((2 * MIB) / Buffer.byteLength(ROW));
const CSVW = { url: 'a.csv', tableSchema: { columns: [{ name: 'name' }, { name: 'age', datatype: 'integer' }] } };

test.for([
  ['a.table.json', '{"fields": [{"name": "name"}, {"name": "age", "type": "integer"}]}'],
  ['a.csvw.json', JSON.stringify({ '@context': 'http://www.w3.org/ns/csvw', ...CSVW })],
  ['a.sql', 'CREATE TABLE a (name text, age integer);'],
])('a fault in the last row of a large CSV file is at its place, by %s', async ([name, schema]) => {
  expect(await findingsOf({ [name]: schema, 'a.csv': `name,age\r\n${ROW.repeat(ROWS)}é,x` })).toEqual([
    expect.stringMatching(`^${ROWS + 2}:3 .*Row ${ROWS + 2}, column .age.`),
  ]);
});

test('keys that would not fit in the heap are refused', async () => {
  const rows = Array.from({ length: 500_000 }, (_, index) => `a-key-of-some-length-${index}`);
  const dir = project({ 'a.sql': 'CREATE TABLE a (id text PRIMARY KEY);', 'a.csv': `id\n${rows.join('\n')}` });
  const env = { NODE_OPTIONS: '--max-old-space-size=40' };
  expect(await altschema(dir, 'validate --against a.sql a.csv', { env })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("of Node's heap"),
  });
});

describe('a large Avro container file', () => {
  const encode = (schema, value) => avsc.Type.forSchema(schema).toBuffer(value);
  const SYNC = Buffer.alloc(16, 7);
  const header = (more = {}) =>
    Buffer.concat([
      Buffer.from('Obj\x01'),
      encode({ type: 'map', values: 'string' }, { 'avro.schema': '"string"', ...more }),
      SYNC,
    ]);
  const block = (values) => Buffer.concat([encode('long', 1), encode('bytes', values), SYNC]);
  const text = (length) => encode('string', 'a'.repeat(length));
  const check = (parts, settings?) => findingsOf({ 'a.avsc': '"string"', 'a.avro': Buffer.concat(parts) }, settings);
  const good = [header({ note: 'a'.repeat(MIB) }), block(text(MIB)), ...Array(100).fill(block(text(9000)))];
  const size = Buffer.concat(good).length;

  test('may have a long header and long blocks', async () => {
    expect(await check(good)).toEqual([]);
  });

  test.for([
    [block(Buffer.of(2, 0xff)), `offset 0 of the block at offset ${size}, in \`[101]\`: a string is not UTF-8`],
    [Buffer.of(1), `offset ${size}: a block has a negative count`],
    [block(text(1)).subarray(0, -1), `offset ${size + 4}: the data ends 1 byte early`],
    [block(text(1)).fill(0, 10), `offset ${size + 4}: a block does not end in the header's sync marker`],
  ])('names the place of a fault at its end, %#', async ([last, message]) => {
    expect(await check([...good, last])).toEqual([expect.stringContaining(message)]);
  });

  test('limits each block, and not their sum', async () => {
    const settings = { '.altschema.yaml': 'limits: { maxBytes: 5000 }' };
    const deflated = (length) => block(deflateRawSync(text(length)));
    const start = header({ 'avro.codec': 'deflate' });
    expect(await check([start, deflated(4998), deflated(4998)], settings)).toEqual([]);
    expect(await check([start, deflated(4999)], settings)).toEqual([expect.stringContaining('a block exceeds')]);
  });
});
