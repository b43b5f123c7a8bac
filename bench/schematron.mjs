// Times the EN 16931 rules: compiling, validating the example invoices, and validating ever longer invoices.
import fs from 'node:fs';
import path from 'node:path';
import { withFile } from '../conformance/harness.mjs';
import { median } from './measure.mjs';

const ROUNDS = 5;
const [corpus, ...sizes] = process.argv.slice(2);
if (!corpus || !fs.existsSync(path.join(corpus, 'en16931'))) {
  console.error('Usage: node bench/schematron.mjs CORPUS [INVOICE_LINES]...');
  process.exit(2);
}
const at = (...names) => path.join(corpus, 'en16931/ubl', ...names);
const example = (name) => fs.readFileSync(at('examples', name), 'utf8');
const report = (what, milliseconds) => console.log(`| ${what} | ${milliseconds.toFixed(1)} ms |`);

function time(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** An example with its lines replaced by copies of the first. Its totals are then wrong, which takes no longer. */
function invoiceWith(lines) {
  const text = example('ubl-tc434-example1.xml');
  const [line] = /<cac:InvoiceLine>.*?<\/cac:InvoiceLine>/s.exec(text);
  return text.replace(/<cac:InvoiceLine>.*<\/cac:InvoiceLine>/s, () => `${line}\n`.repeat(lines));
}

console.log('| Measure | Time |\n|---|---|');
const start = performance.now();
await import('../dist/src/languages/schematron/index.js');
const loaded = performance.now();
report('Load the adapter', loaded - start);
await withFile('schematron', at('schematron/EN16931-UBL-validation.sch'), {}, ({ selection, failure }) => {
  if (failure) throw failure;
  report('Compile', performance.now() - loaded);
  const validating = (text) => time(() => selection.validate(text));
  const invoices = fs.readdirSync(at('examples')).map(example);
  report('First validation', invoices.map(validating)[0]);
  const rounds = Array.from({ length: ROUNDS }, () => invoices.map(validating));
  const typical = invoices.map((_, index) => median(rounds.map((round) => round[index])));
  report(`Warm validation, median of ${invoices.length} examples`, median(typical));
  for (const lines of sizes.length > 0 ? sizes.map(Number) : [100, 400, 1600]) {
    const text = invoiceWith(lines);
    report(`Invoice with ${lines} lines`, median([text, text, text].map(validating)));
  }
});
