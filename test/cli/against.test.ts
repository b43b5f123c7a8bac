import path from 'node:path';
import { expect, test } from 'vitest';
import { compileValidator } from '../../src/index.js';
import { altschema } from '../support/command.js';
import { brief, project, SCHEMAS, withSchemas } from '../support/lint.js';

const FILES = {
  'good.xml': '<Pet age="1"/>',
  'bad.xml': '\n<Pet age="-1"/>',
  'toy.xml': '<Toy/>',
  '50% #1.txt': SCHEMAS['pet.xsd'],
  'notes.txt': 'hello',
};

test('several schemas apply together, each in the language that its content shows', async () => {
  const dir = project(FILES);
  const { status, stdout } = await altschema(
    dir,
    'validate --against pet.xsd#Pet --against pet.sch good.xml bad.xml toy.xml -f json',
  );
  expect([status, brief(JSON.parse(stdout), dir)]).toEqual([1, ['bad.xml:2 payload-valid', 'toy.xml:1 payload-valid']]);
  expect(stdout).toContain('[P-1]');
  expect((await altschema(dir, ['validate', '--against', '50% #1.txt', 'toy.xml'])).status).toBe(0);
});

test.for([
  ['--against gone.xsd good.xml', 'Cannot read gone.xsd: no such file'],
  ['--against pet.xsd#Pett good.xml', 'Did you mean `Pet`?'],
  ['--against notes.txt good.xml', 'Name it with --type'],
  ['--against pet.xsd --type avro good.xml', 'is an XML Schema'],
  ['--against pet.xsd --type xmlShema good.xml', 'Did you mean `xmlSchema`?'],
  ['--against pet.xsd --schema A good.xml', '--against takes none'],
  ['--against pet.xsd', 'at least one payload'],
])('%s cannot run', async ([args, message]) => {
  expect(await altschema(project(FILES), `validate ${args}`)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('a folder gives its YAML payloads too, but not the schema among them', async () => {
  const dir = project({ 'in/s.yaml': 'required: [a]', 'in/one.yaml': 'b: 1', 'in/.hidden.yaml': 'c: 1' });
  expect(brief(JSON.parse((await altschema(dir, 'validate --against in/s.yaml in -f json')).stdout), dir)).toEqual([
    'in/one.yaml:1 payload-valid',
  ]);
});

test('a time-out fails the run', async () => {
  const files = {
    '.altschema.yaml': 'limits: { timeoutMs: 50 }',
    'api.yaml': withSchemas('A: { pattern: ^(a+)+\\1?$ }'),
    'a.json': `"${'a'.repeat(60)}!"`,
  };
  expect(await altschema(project(files), 'validate api.yaml a.json --schema A')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('time limit'),
  });
});

test('the library takes schemas alone, where no direction excuses a property', async () => {
  const dir = project({ 's.json': '{"required": ["id"], "properties": {"id": {"readOnly": true}}}' });
  const validator = await compileValidator({ against: path.join(dir, 's.json') });
  expect([{ id: 1 }, '{}'].map((payload) => validator.validate(payload).verdict)).toEqual(['valid', 'invalid']);
  await validator.close();
});

test.for([
  ['rows.tsv', []],
  ['rows.txt --media-type text/tab-separated-values', []],
  ['rows.txt', ['read as TSV']],
  ['rows.tsv --media-type text/csv', ['read as TSV']],
])('tabs are no surprise where the name or the media type announces them: %s', async ([payload, warnings]) => {
  const rows = 'id\tname\nx\ta,b\n';
  const dir = project({ 'item.sql': 'CREATE TABLE item (id int, name text);', 'rows.tsv': rows, 'rows.txt': rows });
  const { stdout } = await altschema(dir, `validate --against item.sql ${payload} -f json`);
  expect(JSON.parse(stdout).map(({ message }) => message)).toEqual(
    [...warnings, '`id`'].map((part) => expect.stringContaining(part)),
  );
});

test("a data resource's encoding applies to a file that is not UTF-8, unless the user names another", async () => {
  const schema = { fields: [{ name: 'town', constraints: { enum: ['Orléans'] } }] };
  const dir = project({
    'resource.json': JSON.stringify({ encoding: 'iso-8859-1', schema }),
    'latin.csv': Buffer.from('town\nOrléans', 'latin1'),
    'unicode.csv': 'town\nOrléans',
  });
  const statusOf = async (args) => (await altschema(dir, `validate --against resource.json ${args}`)).status;
  expect(await statusOf('latin.csv unicode.csv')).toBe(0);
  expect(await statusOf('--encoding koi8-r latin.csv')).toBe(1);
});
