// The XPath cases of the W3C's QT3 tests. Set XPATH_PEER=1 to run fontoxpath on them too, which takes minutes.
import fs from 'node:fs';
import path from 'node:path';
import { parseTree } from '../../dist/src/engines/xml/tree/parse.js';
import { attempt } from '../../dist/src/util/errors.js';
import { eachWithTimeBound, TimeBoundError } from '../../dist/src/util/time-bound.js';
import { Score } from '../harness.mjs';
import { casesIn, fileOf } from '../qt3-catalog.mjs';
import { fontoxpathEngine, ourEngine } from '../qt3-engines.mjs';
import { read } from '../xml-support.mjs';

const MS_PER_CASE = 3000;

const quoted = (text) => `'${text.replaceAll("'", "''")}'`;

/** The XPath that holds of `$result` when an assertion does. */
const QUESTIONS = {
  assert: (text) => text,
  'assert-true': () => '$result instance of xs:boolean and $result',
  'assert-false': () => '$result instance of xs:boolean and not($result)',
  'assert-empty': () => 'empty($result)',
  'assert-count': (text) => `count($result) eq ${text}`,
  'assert-type': (text) => `$result instance of ${text}`,
  'assert-eq': (text) => `count($result) eq 1 and (deep-equal($result, (${text})) or $result = (${text}))`,
  'assert-deep-eq': (text) => `deep-equal($result, (${text}))`,
  'assert-permutation': (text) =>
    `let $all := (${text}) return count($result) eq count($all) and
      (every $one in $all satisfies count($result[deep-equal(., $one)]) eq count($all[deep-equal(., $one)]))`,
  'assert-string-value': (text, element) => {
    const tidy = /true|1/.test(element.attribute('normalize-space')) ? 'normalize-space' : 'string';
    return `${tidy}(string-join($result ! string(.), ' ')) eq ${tidy}(${quoted(text)})`;
  },
};

function outline({ kind, name, value, attributes, firstChild }) {
  const children = [];
  for (let child = firstChild; child; child = child.nextSibling) children.push(outline(child));
  return JSON.stringify([kind, name.key, value, attributes.map(outline).sort()]) + `(${children})`;
}

/** Any error meets an expected one, whatever its code. */
function meets(expected, outcome) {
  const { name, stringValue: text } = expected;
  const parts = expected.childElements();
  if (name.local === 'any-of') return parts.some((part) => meets(part, outcome));
  if (name.local === 'all-of') return parts.every((part) => meets(part, outcome));
  if (name.local === 'error') return outcome.code !== undefined;
  if (!outcome.result) return false;
  if (name.local === 'not') return !meets(parts[0], outcome);
  if (name.local !== 'assert-xml')
    return attempt(() => outcome.result.holds(QUESTIONS[name.local](text, expected))) === true;
  const xml = (expected.attribute('file') ? read(fileOf(expected)).trim() : text).replace(/^<\?xml .*?\?>\s*/, '');
  return attempt(() => outline(outcome.result.asElement())) === outline(parseTree(`<result>${xml}</result>`).root);
}

function judge(engine, testCase, version) {
  const outcome = {};
  try {
    outcome.result = engine.evaluate(testCase, version);
  } catch (error) {
    const code = engine.classify(error);
    const expectsUnknownFunction =
      /XPST0017/.test(error.message) && expectedCodes(testCase.expected).includes('XPST0017');
    if (code === 'refused' && !expectsUnknownFunction) return { refused: true, found: error.message };
    Object.assign(outcome, { code, message: `${code}: ${error.message}` });
  }
  const right = meets(testCase.expected, outcome);
  return { right, found: right ? '' : (outcome.message ?? attempt(outcome.result.show)) };
}

function expectedCodes(expected) {
  return expected.name.local === 'error'
    ? [expected.attribute('code')]
    : expected.childElements().flatMap(expectedCodes);
}

const lacksFile = (expected) =>
  (expected.attribute('file') && !fs.existsSync(fileOf(expected))) || expected.childElements().some(lacksFile);

function scoreOf(score, engine, cases, version) {
  const verdicts = eachWithTimeBound(
    MS_PER_CASE,
    cases.map((testCase) => () => judge(engine, testCase, version)),
  );
  verdicts.forEach((verdict, index) => {
    const { right, refused, found } =
      verdict instanceof TimeBoundError ? { refused: true, found: 'time limit' } : verdict;
    score.record(right, `${cases[index].name}: ${found?.replace(/\s+/g, ' ').slice(0, 120)}`, refused);
  });
  return score;
}

export default async function run(corpus) {
  const cases = [...casesIn(path.join(corpus, 'qt3tests'))].filter(({ expected }) => !lacksFile(expected));
  const [for2, for3] = [20, 31].map((version) => cases.filter(({ versions }) => versions.includes(version)));
  const scores = [
    scoreOf(new Score('XPath 2.0, QT3 cases without schema awareness', 14_803, 9), ourEngine(), for2, '2.0'),
    scoreOf(new Score('XPath 3.1, QT3 cases without schema awareness', 19_886, 8), ourEngine(), for3, '3.1'),
  ];
  if (!process.env.XPATH_PEER) return scores;
  return [...scores, scoreOf(new Score('XPath 3.1, the same cases by fontoxpath', 0), await fontoxpathEngine(), for3)];
}
