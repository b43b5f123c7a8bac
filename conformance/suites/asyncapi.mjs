// Real AsyncAPI documents, offline. The labels are model-labelled, with avsc, protoc, xmllint and ajv as oracles.
import fs from 'node:fs';
import path from 'node:path';
import { lint } from '../../dist/internal.js';
import { Score } from '../harness.mjs';

/** Our rules for each fault that a label can state. The specification allows custom formats, so they only warn. */
const RULES = [
  [/target-valid/, ['target-valid', 'fragment-resolvable']],
  [/location-resolvable/, ['location-resolvable']],
  [/fragment-resolvable/, ['fragment-resolvable']],
  [/example-valid/, ['example-valid']],
  [/type-registered/, ['type-registered', 'not-processed']],
  [/invalid-ref/, ['invalid-ref']],
  [/schemaFormat without schema/, ['location-required']],
];

export default async function run(corpus) {
  const folder = path.join(corpus, 'asyncapi');
  const index = JSON.parse(fs.readFileSync(path.join(folder, 'index.json'), 'utf8'));
  const clean = new Score('AsyncAPI: clean documents with no error', 82, 0);
  const names = new Score('AsyncAPI: documents whose cross-file Avro names resolve', 6, 0);
  const faulty = new Score('AsyncAPI: faulty documents with a finding for their stated fault', 42, 0);
  for (const { file, expect, why, tags } of index.documents ?? index) {
    if (expect === 'remote') continue;
    const findings = await lint(path.join(folder, file), { offline: true, ruleset: 'spectral-altschema' });
    const rules = findings.filter(({ severity }) => severity <= 1).map(({ code }) => code.replace('altschema-', ''));
    const label = `${file}: ${why} Found: ${findings
      .filter(({ severity }) => severity <= 1)
      .map(({ code, message }) => `${code} ${message}`)
      .join(' ')}`;
    if (expect === 'clean')
      clean.record(
        findings.every(({ severity }) => severity > 0),
        label,
      );
    else if (tags.includes('cross-file')) names.record(!rules.includes('target-valid'), label);
    else
      faulty.record(
        RULES.some(([stated, ours]) => stated.test(why) && ours.some((rule) => rules.includes(rule))),
        label,
        rules.includes('not-processed'),
      );
  }
  return [clean, names, faulty];
}
