// The built command on real schemas, from a description to a report.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { Score } from '../harness.mjs';

const ROOT = path.resolve(import.meta.dirname, '../..');
const UBL = 'ubl-2.1/xsd/maindoc/UBL-Invoice-2.1.xsd#Invoice';
const TARGETS = [
  'gml-3.2.1/pycsw/core/schemas/ogc/gml/3.2.1/gml.xsd#Polygon',
  UBL,
  'iso20022-pain001/pain001/templates/pain.001.001.09/pain.001.001.09.xsd#Document',
];

const alternative = (type, location) => ({ 'x-oas-draft-alternativeSchema': { type, location } });

function altschema(cwd, ...args) {
  const options = {
    cwd,
    maxBuffer: Infinity,
    env: { ...process.env, NO_PROXY: '127.0.0.1', ALTSCHEMA_CACHE_DIR: cwd },
  };
  const main = path.join(ROOT, 'dist/altschema.js');
  return new Promise((resolve, reject) =>
    execFile(process.execPath, [main, ...args], options, (error, stdout) =>
      stdout ? resolve(JSON.parse(stdout)) : reject(error),
    ),
  );
}

function describe(dir, schema) {
  fs.writeFileSync(
    path.join(dir, 'api.json'),
    JSON.stringify({ openapi: '3.0.3', components: { schemas: { A: schema } } }),
  );
}

async function links(dir, bases) {
  const score = new Score('Command: GML, UBL and ISO 20022 links from disk and HTTP, right and misspelt', 12);
  for (const location of bases.flatMap((base) => TARGETS.map((target) => `${base}/${target}`))) {
    const problems = (link) => {
      describe(dir, alternative('xmlSchema', link));
      return altschema(dir, 'lint', 'api.json', '-f', 'json', '-F', 'warn', '-D');
    };
    score.record((await problems(location)).length === 0, location);
    const [first, ...others] = await problems(location.slice(0, -2) + location.slice(-1));
    score.record(
      first?.message.includes(`Did you mean \`${location.split('#')[1]}\`?`) && others.length === 0,
      `misspelt ${location}`,
    );
  }
  return score;
}

async function invoice(dir, corpus) {
  const score = new Score('Command: a UBL invoice against its XSD and EN 16931, right and with a wrong total', 2);
  const base = path.relative(dir, corpus);
  const rules = `${base}/en16931/ubl/schematron/EN16931-UBL-validation.sch`;
  const text = fs.readFileSync(path.join(corpus, 'en16931/ubl/examples/ubl-tc434-example1.xml'), 'utf8');
  fs.writeFileSync(path.join(dir, 'right.xml'), text);
  fs.writeFileSync(path.join(dir, 'wrong.xml'), text.replace(/(<cbc:PayableAmount[^>]*>)/, '$19'));
  const findings = await altschema(
    dir,
    'validate',
    '--against',
    `${base}/${UBL}`,
    '--against',
    rules,
    'right.xml',
    'wrong.xml',
    '-f',
    'json',
  );
  const totalLine = text.split('\n').findIndex((line) => line.includes('<cac:LegalMonetaryTotal>'));
  const about = (name) => findings.filter(({ source }) => source.endsWith(name));
  score.record(about('right.xml').length === 0, 'right.xml');
  score.record(
    about('wrong.xml').some(({ message, range }) => message.includes('[BR-CO-16]') && range.start.line === totalLine),
    'wrong.xml',
  );
  return score;
}

async function sarif(dir, corpus) {
  fs.cpSync(path.join(ROOT, 'examples'), dir, { recursive: true });
  const score = new Score('Command: SARIF reports that obey the SARIF 2.1.0 schema', 3);
  const schema = JSON.parse(fs.readFileSync(path.join(corpus, 'sarif/sarif-schema-2.1.0.json'), 'utf8'));
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  const payloads = 'validate clean.yaml payloads --operation submitInvoice';
  for (const command of ['lint clean.yaml', 'lint faulty.yaml', payloads]) {
    const report = await altschema(dir, ...command.split(' '), '-f', 'sarif');
    score.record(validate(report), `${command}: ${JSON.stringify(validate.errors)}`);
  }
  return score;
}

export default async function run(corpus) {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'altschema-conformance-')));
  const server = http.createServer(({ url }, response) =>
    fs.readFile(path.join(corpus, url), (error, bytes) => response.writeHead(error ? 404 : 200).end(bytes)),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  try {
    const bases = [path.relative(dir, corpus), `http://127.0.0.1:${server.address().port}`];
    return [await links(dir, bases), await invoice(dir, corpus), await sarif(dir, corpus)];
  } finally {
    server.close();
    fs.rmSync(dir, { recursive: true });
  }
}
