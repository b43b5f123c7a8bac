// `validate -f svrl` against Saxon running the ISO skeleton, on EN 16931's example invoices with a few mutations each.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseXmlDocument, serializeToWellFormedString } from 'slimdom';
import { Comparison } from '../comparison.mjs';
import { compileRules, SHORT_TRANSFORM } from '../saxon.mjs';

export const needs = { debian: ['default-jre-headless', 'libsaxonhe-java', 'python3-lxml', 'jing'] };

const SHORT_RUN = 20;
const COMMAND = path.join(import.meta.dirname, '../../dist/altschema.js');
const SVRL = 'http://purl.oclc.org/dsdl/svrl';
const STOPS = 'an error on the data';
const TEXTS = [
  '',
  ' ',
  '0',
  '-1',
  '0.005',
  '12,5',
  '1e2',
  'S',
  'Z',
  'E',
  'AE',
  'O',
  'VAT',
  'true',
  'false',
  '2013-02-30',
];

const read = (file) => fs.readFileSync(file, 'utf8');
const leavesOf = (elements) => elements.filter(({ childElementCount }) => childElementCount === 0);

/** Each gets the elements below the root, changes one, and returns it. */
const MUTATIONS = {
  remove(elements, random) {
    const element = random.pick(elements);
    element.remove();
    return element;
  },
  repeat(elements, random) {
    const element = random.pick(elements);
    element.after(element.cloneNode(true));
    return element;
  },
  move(elements, random) {
    const element = random.pick(leavesOf(elements));
    random.pick(elements).parentNode.append(element);
    return element;
  },
  rewrite(elements, random) {
    const element = random.pick(leavesOf(elements));
    element.textContent = random.pick(TEXTS);
    return element;
  },
  nudge(elements, random) {
    const element = random.pick(elements.filter(({ localName }) => /Amount|Percent|Quantity/.test(localName)));
    element.textContent = (Number(element.textContent) + random.pick([0.005, 0.01, -0.01, 1])).toFixed(
      2 + random.below(2),
    );
    return element;
  },
  attribute(elements, random) {
    const element = random.pick(elements.filter(({ attributes }) => attributes.length > 0));
    const attribute = random.pick(element.attributes);
    if (attribute.name.startsWith('xmlns')) return element;
    if (random.below(2) === 0) element.removeAttributeNode(attribute);
    else attribute.value = random.pick(TEXTS);
    return element;
  },
};

function mutated(file, random) {
  const document = parseXmlDocument(read(file));
  const changes = [];
  for (let left = 1 + random.below(3); left > 0; left--) {
    const kind = random.pick(Object.keys(MUTATIONS));
    const element = MUTATIONS[kind](document.documentElement.getElementsByTagName('*'), random);
    changes.push(`${kind} ${element.localName}`);
  }
  return { text: serializeToWellFormedString(document), label: `${path.basename(file)} (${changes.join(', ')})` };
}

/** Either notation of a node's path, as `/{namespace}name[1]`. */
function plainPath(location) {
  return location
    .replace(
      /\*\[local-name\(\)='([^']*)' and namespace-uri\(\)='([^']*)'\](?:\[(\d+)\])?/g,
      (_, name, uri, at = 1) => `{${uri}}${name}[${at}]`,
    )
    .replaceAll('Q{', '{');
}

const failureOf = (element) => `${element.getAttribute('id')} at ${plainPath(element.getAttribute('location'))}`;
const isFailure = ({ localName }) => localName === 'failed-assert' || localName === 'successful-report';

/** The failed assertions of one file. Saxon leaves its report unfinished where an expression raises an error. */
function saxonFailures(file) {
  const text = fs.existsSync(file) ? read(file) : '';
  if (!text.includes('</svrl:schematron-output>')) return undefined;
  return parseXmlDocument(text).documentElement.children.filter(isFailure);
}

/** By the name of the payload. */
function ourFailures(report) {
  const byFile = new Map();
  let failures;
  for (const child of parseXmlDocument(report).documentElement.children) {
    if (isFailure(child)) failures.push(child);
    if (child.localName !== 'active-pattern') continue;
    const name = path.basename(child.getAttribute('documents'));
    failures = byFile.get(name) ?? [];
    byFile.set(name, failures);
  }
  return byFile;
}

function compare(ours, theirs) {
  if (ours.some((each) => each.getAttribute('id') === 'altschema-payload-valid'))
    return { ours: 'not-checked', theirs: '' };
  if (!theirs) {
    const textOf = (each) => each.getElementsByTagNameNS(SVRL, 'text').at(-1).textContent;
    const raises = ours.some((each) => textOf(each).includes('cannot be evaluated on this data'));
    return { ours: raises ? STOPS : 'no error', theirs: STOPS };
  }
  const [our, their] = [ours, theirs].map((failures) => failures.map(failureOf));
  const beyond = (some, others) => `${some.length} failures, with [${some.filter((each) => !others.includes(each))}]`;
  return { ours: beyond(our, their), theirs: beyond(their, our) };
}

export default function run({ corpus, count = SHORT_RUN, random, folder }) {
  const rules = path.join(corpus, 'en16931/ubl/schematron/preprocessed/EN16931-UBL-validation-preprocessed.sch');
  const examples = path.join(corpus, 'en16931/ubl/examples');
  const originals = fs.readdirSync(examples).sort();
  const [payloads, reports] = ['payloads', 'reports'].map((name) => path.join(folder, name));
  for (const each of [payloads, reports]) fs.mkdirSync(each);
  const labels = new Map();
  for (let index = 0; index < count; index++) {
    const { text, label } = mutated(path.join(examples, random.pick(originals)), random);
    fs.writeFileSync(path.join(payloads, `${index}.xml`), text);
    labels.set(`${index}.xml`, `invoice ${index}, ${label}`);
  }

  spawnSync('java', [...SHORT_TRANSFORM, `-s:${payloads}`, `-o:${reports}`, `-xsl:${compileRules(rules, folder)}`], {
    stdio: 'ignore',
  });
  const report = path.join(folder, 'ours.svrl');
  spawnSync(process.execPath, [COMMAND, 'validate', '--against', rules, payloads, '-f', 'svrl', '-o', report]);
  const ours = ourFailures(read(report));

  const failures = new Comparison('Saxon: failed assertions and their nodes, on reports that it completes');
  const errors = new Comparison('Saxon: invoices on which it stops with an error');
  let total = 0;
  for (const [name, label] of labels) {
    const theirs = saxonFailures(path.join(reports, name));
    total += theirs?.length ?? 0;
    (theirs ? failures : errors).record({ ...compare(ours.get(name), theirs), label });
  }
  failures.name += ` (${total} in all)`;
  const grammar = new Comparison('jing: our SVRL against its grammar');
  const jing = spawnSync('jing', ['-c', path.join(corpus, 'svrl/svrl.rnc'), report], { encoding: 'utf8' });
  grammar.record({
    ours: 'valid',
    theirs: jing.status === 0 ? 'valid' : jing.stdout.slice(0, 500),
    label: 'the report',
  });
  const hasErrors = errors.same + errors.unexplained.length + errors.notChecked.length > 0;
  return hasErrors ? [failures, errors, grammar] : [failures, grammar];
}
