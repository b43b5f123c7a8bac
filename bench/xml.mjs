// Production XML through `altschema validate`, beside a build of an earlier release.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { alternative, description, write } from './inputs.mjs';
import { ALTSCHEMA, inTurns, printHeader, printRow } from './measure.mjs';

const INVOICES = 1000;
const LINES = 5000;
const FAULT_EVERY = 100;

/** Copies the schemas in, since a description may not reach outside its project. */
function writeProject(dir, corpus) {
  const copy = (from, to) => {
    for (const entry of fs.readdirSync(path.join(corpus, from), { recursive: true, withFileTypes: true })) {
      const file = path.join(entry.parentPath, entry.name);
      if (entry.isFile())
        write(dir, path.join(to, path.relative(path.join(corpus, from), file)), fs.readFileSync(file, 'utf8'));
    }
  };
  copy('en16931/ubl/schematron', 'en16931');
  copy('eforms/schematrons/static', 'eforms');
  copy('ubl-2.1/xsd', 'ubl');
  const schemas = {
    Rules: alternative('schematron', 'en16931/EN16931-UBL-validation.sch'),
    Notice: alternative('schematron', 'eforms/complete-validation.sch'),
    Grammar: alternative('xmlSchema', 'ubl/maindoc/UBL-Invoice-2.1.xsd'),
  };
  write(dir, 'api.json', JSON.stringify(description(schemas)));
  // The earlier release would give up on the long invoice, and on a busy machine on the notice too.
  write(dir, 'patient.yaml', 'limits:\n  timeoutMs: 600000\n');
}

/** Each row's payloads have a planted fault, so that a run which checks nothing can't pass. */
function writePayloads(dir, corpus) {
  const read = (...names) => fs.readFileSync(path.join(corpus, ...names), 'utf8');
  const examples = fs
    .readdirSync(path.join(corpus, 'en16931/ubl/examples'))
    .sort()
    .map((name) => read('en16931/ubl/examples', name));
  const undated = (text) => text.replace(/<cbc:IssueDate>.*?<\/cbc:IssueDate>/, '');
  for (let index = 0; index < INVOICES; index++) {
    const text = examples[index % examples.length];
    write(dir, `invoices/${index}.xml`, index % FAULT_EVERY === 0 ? undated(text) : text);
  }
  const invoice = read('en16931/ubl/examples/ubl-tc434-example1.xml');
  const [line] = /<cac:InvoiceLine>.*?<\/cac:InvoiceLine>/s.exec(invoice);
  write(dir, 'invoice.xml', undated(invoice));
  // Its totals no longer fit its lines.
  write(
    dir,
    'long.xml',
    invoice.replace(/<cac:InvoiceLine>.*<\/cac:InvoiceLine>/s, () => `${line}\n`.repeat(LINES)),
  );
  write(
    dir,
    'notice.xml',
    read('eforms/notices/cn_24_minimal.xml').replace(/<cbc:RegulatoryDomain>.*?<\/cbc:RegulatoryDomain>/, ''),
  );
}

const ROWS = [
  {
    what: '1,000 invoices, EN 16931',
    schema: 'Rules',
    payload: 'invoices',
    goal: 0.14,
    isSlow: true,
    faults: Array(INVOICES / FAULT_EVERY).fill(/^\[BR-03\]/),
  },
  {
    what: 'One invoice of 5,000 lines, EN 16931',
    schema: 'Rules',
    payload: 'long.xml',
    goal: 0.2,
    isSlow: true,
    faults: [/^\[BR-S-08\]/, /^\[BR-S-08\]/, /^\[BR-CO-10\]/],
  },
  { what: 'One invoice, EN 16931', schema: 'Rules', payload: 'invoice.xml', goal: 0.5, faults: [/^\[BR-03\]/] },
  {
    what: 'One small notice, eForms',
    schema: 'Notice',
    payload: 'notice.xml',
    goal: 0.33,
    faults: [/^\[BR-BT-00001-0022\]/],
  },
  { what: 'One invoice, UBL 2.1 XSD', schema: 'Grammar', payload: 'invoice.xml', goal: 0.6, faults: [/DueDate/] },
];

function checkFor(faults) {
  return (output) => {
    const findings = JSON.parse(output);
    assert.deepEqual(
      findings.filter(({ message }) => message.startsWith('Not checked')),
      [],
    );
    const errors = findings.filter(({ severity }) => severity === 0).map(({ message }) => message);
    assert.equal(errors.length, faults.length, errors.join('\n'));
    errors.forEach((message, index) => assert.match(message, faults[index]));
  };
}

/** `base` is the folder of a build of the earlier release. */
export function compareXml(workDir, { rounds, corpus, base }) {
  const dir = path.join(workDir, 'xml');
  writeProject(dir, corpus);
  writePayloads(dir, corpus);
  printHeader(
    'Production XML, whole process',
    'Payload and schema',
    'Now',
    'Before',
    'Time / memory',
    'On one thread',
    'Goal for time',
  );
  for (const { what, schema, payload, goal, faults, isSlow } of ROWS) {
    const settings = isSlow || schema === 'Notice' ? ['--config', 'patient.yaml'] : [];
    const command = (program) => ({
      args: [program, 'validate', 'api.json', payload, '--schema', schema, '-f', 'json', '-q', ...settings],
      check: checkFor(faults),
    });
    const commands = { now: command(ALTSCHEMA), before: command(path.resolve(base, 'dist/altschema.js')) };
    if (payload === 'invoices') commands.alone = { ...commands.now, env: { ALTSCHEMA_THREADS: '1' } };
    const { usual, ratio } = inTurns(dir, commands, isSlow ? 1 : rounds, { warm: !isSlow });
    printRow(
      what,
      usual('now'),
      usual('before'),
      ratio('now', 'before'),
      ratio(commands.alone ? 'alone' : 'now', 'before'),
      goal,
    );
  }
}
