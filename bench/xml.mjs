// UBL invoices through `altschema validate`, beside xmllint for the XSD and Saxon-HE for the rules of EN 16931.
// On Debian the peers need libxml2-utils, default-jre-headless, libsaxonhe-java and python3-lxml.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { compileRules, TRANSFORM } from '../oracles/saxon.mjs';
import { write } from './inputs.mjs';
import { ALTSCHEMA, inTurns, printHeader, printRow } from './measure.mjs';

const INVOICES = 1000;
const LINES = 5000;
const FAULT_EVERY = 100;
const GRAMMAR = 'ubl-2.1/xsd/maindoc/UBL-Invoice-2.1.xsd';
const RULES = 'en16931/ubl/schematron/preprocessed/EN16931-UBL-validation-preprocessed.sch';

const read = (...names) => fs.readFileSync(path.join(...names), 'utf8');

/** The planted fault. The XSD then finds the next element too early, and the rules fail BR-03. */
const undated = (text) => text.replace(/<cbc:IssueDate>.*?<\/cbc:IssueDate>/, '');

/** An invoice with its first line repeated, so that its totals no longer fit. */
function longInvoice(corpus, lines) {
  const invoice = read(corpus, 'en16931/ubl/examples/ubl-tc434-example1.xml');
  const [line] = /<cac:InvoiceLine>.*?<\/cac:InvoiceLine>/s.exec(invoice);
  return invoice.replace(/<cac:InvoiceLine>.*<\/cac:InvoiceLine>/s, () => `${line}\n`.repeat(lines));
}

/** Each row's payloads are a folder. */
function writePayloads(dir, corpus) {
  const folder = path.join(corpus, 'en16931/ubl/examples');
  const names = fs.readdirSync(folder).filter((name) => !name.includes('creditnote'));
  const examples = names.sort().map((name) => read(folder, name));
  for (let index = 0; index < INVOICES; index++) {
    const text = examples[index % examples.length];
    write(dir, `many/${index}.xml`, index % FAULT_EVERY === 0 ? undated(text) : text);
  }
  write(dir, 'one/invoice.xml', undated(read(folder, 'ubl-tc434-example1.xml')));
  write(dir, 'long/invoice.xml', undated(longInvoice(corpus, LINES)));
}

const ROWS = [
  { what: 'One invoice', folder: 'one', failed: ['BR-03'] },
  { what: '1,000 invoices', folder: 'many', failed: Array(INVOICES / FAULT_EVERY).fill('BR-03') },
  { what: 'One invoice of 5,000 lines', folder: 'long', failed: ['BR-03', 'BR-CO-10', 'BR-S-08', 'BR-S-08'] },
];

const undatedIn = ({ failed }) => failed.filter((id) => id === 'BR-03').length;

/** `check` gets the messages of the errors. */
function altschema(program, schema, { folder }, check) {
  return {
    args: [program, 'validate', '--against', schema, folder, '-f', 'json', '-q'],
    check(output) {
      const findings = JSON.parse(output);
      assert(!findings.some(({ message }) => message.startsWith('Not checked')));
      check(findings.filter(({ severity }) => severity === 0).map(({ message }) => message));
    },
  };
}

function expectUndated(row, messages) {
  assert.equal(messages.length, undatedIn(row), messages.join('\n'));
  for (const message of messages) assert.match(message, /IssueDate/);
}

function xmllint(dir, corpus) {
  const schema = path.join(corpus, GRAMMAR);
  return {
    title: 'The UBL 2.1 XSD, whole process',
    name: 'xmllint',
    goals: { one: 3.5, many: 1.8, long: 2.5 },
    ours: (program, row) => altschema(program, schema, row, (messages) => expectUndated(row, messages)),
    theirs(row) {
      const files = fs.readdirSync(path.join(dir, row.folder)).map((name) => path.join(row.folder, name));
      return {
        program: 'xmllint',
        args: ['--noout', '--schema', schema, ...files],
        check: (_, errors) => expectUndated(row, errors.match(/validity error.*/g)),
      };
    },
  };
}

/** The ids of the fatal assertions that failed, from a folder of SVRL reports. */
function failedIn(folder) {
  const tags = fs
    .readdirSync(folder)
    .flatMap((name) => read(folder, name).match(/<svrl:failed-assert\s[^]*?">/g) ?? []);
  return tags.filter((tag) => tag.includes('flag="fatal"')).map((tag) => /\sid="([^"]*)"/.exec(tag)[1]);
}

/** Saxon gets the rules already compiled to XSLT, and altschema compiles them in each run. */
function saxon(dir, corpus) {
  const rules = path.join(corpus, RULES);
  const stylesheet = compileRules(rules, dir);
  const reports = path.join(dir, 'reports');
  const idOf = (message) => /^\[(.*?)\]/.exec(message)?.[1];
  fs.mkdirSync(reports);
  return {
    title: 'The rules of EN 16931, whole process',
    name: 'Saxon-HE',
    goals: { one: 0.2, many: 0.22, long: 0.25 },
    ours: (program, row) =>
      altschema(program, rules, row, (messages) => assert.deepEqual(messages.map(idOf).sort(), row.failed)),
    theirs: (row) => ({
      program: 'java',
      args: [...TRANSFORM, `-s:${row.folder}`, `-o:${reports}`, `-xsl:${stylesheet}`],
      check() {
        assert.deepEqual(failedIn(reports).sort(), row.failed);
        for (const name of fs.readdirSync(reports)) fs.rmSync(path.join(reports, name));
      },
    }),
  };
}

/** `base`, if it is given, is the folder of another build of altschema. */
export function compareXml(workDir, { rounds, corpus, base }) {
  const dir = path.join(workDir, 'xml');
  fs.rmSync(dir, { recursive: true, force: true });
  writePayloads(dir, corpus);
  for (const { title, name, goals, ours, theirs } of [xmllint(dir, corpus), saxon(dir, corpus)]) {
    const baseHeadings = base ? ['The other build', 'Ratio to it, time / memory'] : [];
    printHeader(title, 'Payload', 'altschema', name, 'Ratio of times', 'Goal', ...baseHeadings);
    for (const row of ROWS) {
      const commands = { ours: ours(ALTSCHEMA, row), theirs: theirs(row) };
      if (base) commands.base = ours(path.join(base, 'dist/altschema.js'), row);
      const { seconds, usual, ratio, timeRatio } = inTurns(dir, commands, rounds);
      const peerCells = [`${seconds('theirs').toFixed(2)} s`, timeRatio('ours', 'theirs'), goals[row.folder]];
      const baseCells = base ? [usual('base'), ratio('ours', 'base')] : [];
      printRow(row.what, usual('ours'), ...peerCells, ...baseCells);
    }
  }
}
