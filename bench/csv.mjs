// Times `altschema validate` on a large CSV file, against csv-parse alone and against a tenth of the rows.
import fs from 'node:fs';
import path from 'node:path';
import { ALTSCHEMA, inTurns, printHeader, printRow } from './measure.mjs';

/** They make 50 MB. */
const ROWS = 662_000;
const HEAP = '--max-old-space-size=512';
const HEADER = 'id,sku,name,price,since,state,stocked';

const fields = [
  { name: 'id', type: 'integer' },
  { name: 'sku', type: 'string', constraints: { required: true, pattern: '[A-Z]{2}-\\d+' } },
  { name: 'name', type: 'string', constraints: { maxLength: 60 } },
  { name: 'price', type: 'number', constraints: { minimum: 0 } },
  { name: 'since', type: 'date' },
  { name: 'state', type: 'string', constraints: { enum: ['new', 'used'] } },
  { name: 'stocked', type: 'boolean' },
];
const datatypes = [
  'integer',
  { format: '[A-Z]{2}-\\d+' },
  { maxLength: 60 },
  { base: 'decimal', minimum: 0 },
  'date',
  { format: 'new|used' },
  'boolean',
];
const columns = fields.map(({ name }, index) => ({ name, datatype: datatypes[index] }));

const TARGETS = {
  'Table Schema': ['tableSchema', 'items.table.json', JSON.stringify({ fields, primaryKey: 'id' })],
  CSVW: [
    'csvw',
    'items.csvw.json',
    JSON.stringify({
      '@context': 'http://www.w3.org/ns/csvw',
      url: 'items.csv',
      tableSchema: { columns, primaryKey: 'id' },
    }),
  ],
  'SQL DDL': [
    'sqlDdl',
    'items.sql',
    `CREATE TABLE item (id integer PRIMARY KEY, sku varchar(12) NOT NULL, name varchar(60), price numeric(8,2) CHECK (price >= 0),
      since date, state text CHECK (state IN ('new', 'used')), stocked boolean);`,
  ],
};

/** The last row repeats the first one's key, which only a run that read them all can find. */
function csvWith(rows) {
  const row = (id) =>
    `${id},AB-${id},"Größe ${id % 50}, in a box of ${id % 12}",${id % 9000}.${id % 100},20${10 + (id % 15)}-0${1 + (id % 9)}-${10 + (id % 18)},${id % 3 ? 'new' : 'used'},${id % 2 === 0}`;
  return `${[HEADER, ...Array.from({ length: rows }, (_, index) => row(1e6 + (index % (rows - 1))))].join('\n')}\n`;
}

const PARSE_ONLY = `import fs from 'node:fs';
import { parse } from ${JSON.stringify(import.meta.resolve('csv-parse/sync'))};
console.log(parse(fs.readFileSync(process.argv[2])).length);`;

function validating(api, file, rows) {
  return {
    args: [
      HEAP,
      ALTSCHEMA,
      'validate',
      api,
      file,
      '--schema',
      '#/components/schemas/Items',
      '--media-type',
      'text/csv',
      '-f',
      'json',
    ],
    check(output) {
      const findings = JSON.parse(output);
      if (findings.length !== 1 || findings[0].range.start.line !== rows) throw new Error('Wrong findings.');
    },
  };
}

export function measureCsv(workDir, { rounds }) {
  const dir = path.join(workDir, 'csv');
  const write = (name, text) => fs.writeFileSync(path.join(dir, name), text);
  fs.mkdirSync(dir, { recursive: true });
  write('large.csv', csvWith(ROWS));
  write('small.csv', csvWith(ROWS / 10));
  write('parse-only.mjs', PARSE_ONLY);
  const commands = {
    alone: {
      args: [HEAP, 'parse-only.mjs', 'large.csv'],
      check(output) {
        if (Number(output) !== ROWS + 1) throw new Error('Rows are missing.');
      },
    },
  };
  for (const [name, [type, location, text]] of Object.entries(TARGETS)) {
    const schemas = { Items: { 'x-oas-draft-alternativeSchema': { type, location } } };
    write(location, text);
    write(
      `${type}.json`,
      JSON.stringify({ openapi: '3.0.3', info: { title: 'Items', version: '1' }, paths: {}, components: { schemas } }),
    );
    commands[name] = validating(`${type}.json`, 'large.csv', ROWS);
    commands[`${name}, a tenth`] = validating(`${type}.json`, 'small.csv', ROWS / 10);
  }
  const { usual, ratio } = inTurns(dir, commands, rounds);
  const megabytes = (fs.statSync(path.join(dir, 'large.csv')).size / 1e6).toFixed(0);
  printHeader(
    `A CSV file of ${megabytes} MB in a 512 MB heap. Ratios are time / memory.`,
    'Schema',
    'Ours',
    'csv-parse alone',
    'Ratio',
    'Against a tenth of the rows',
  );
  for (const name of Object.keys(TARGETS))
    printRow(name, usual(name), usual('alone'), ratio(name, 'alone'), ratio(name, `${name}, a tenth`));
}
