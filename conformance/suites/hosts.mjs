// Our command against stock Spectral, under Spectral's own rulesets; and the basic ruleset against the full one.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { runLint } from '../../dist/src/run/lint.js';
import { Score } from '../harness.mjs';

const ROOT = path.resolve(import.meta.dirname, '../..');
const require = createRequire(import.meta.url);
const { Document, Ruleset, Spectral } = require('@stoplight/spectral-core');
const { Yaml } = require('@stoplight/spectral-parsers');
const { Resolver } = require('@stoplight/spectral-ref-resolver');
const { oas, asyncapi } = require('@stoplight/spectral-rulesets');
const STOCK_RULESET = new Ruleset({ extends: [oas, asyncapi] });
/** Both hosts report these, each in its own way. docs/spectral.md has the differences. */
const HOSTS_OWN = /^(altschema-|parser$|invalid-ref$)/;

/** Stock Spectral's engine, parser and resolver. It reads files only, as our offline run does. */
async function stockFindings(file) {
  const resolver = new Resolver({
    resolvers: { file: { resolve: (uri) => fs.promises.readFile(uri.path(), 'utf8') } },
  });
  const spectral = new Spectral({ resolver });
  spectral.setRuleset(STOCK_RULESET);
  return spectral.run(new Document(fs.readFileSync(file, 'utf8'), Yaml, file));
}

async function findingsByFile(files, ruleset) {
  const { inputs } = await runLint(files, { offline: true, ruleset });
  return new Map(inputs.map(({ source, findings }) => [source, findings]));
}

function keysOf(findings) {
  const others = findings.filter(({ code }) => !HOSTS_OWN.test(code));
  const keys = others.map(
    ({ source, range, code, severity }) => `${source}:${range.start.line + 1} ${code} ${severity}`,
  );
  return [...new Set(keys)].sort();
}

async function compareHosts(name, floor, files, ruleset) {
  const score = new Score(name, floor, 0);
  for (const [file, findings] of await findingsByFile(files, ruleset)) {
    const ours = keysOf(findings);
    const theirs = await stockFindings(file).then(keysOf, () => undefined);
    // Where one of its rules crashes, Spectral has no findings to compare.
    if (!theirs) {
      score.record(false, `${file}: Spectral crashes`, true);
      continue;
    }
    const differences = [
      ...ours.filter((key) => !theirs.includes(key)).map((key) => `only ours: ${key}`),
      ...theirs.filter((key) => !ours.includes(key)).map((key) => `only Spectral's: ${key}`),
    ];
    score.record(differences.length === 0, differences.join('; '));
  }
  return score;
}

/** Writes the files of each case that lints `api.yaml`, and gives those descriptions. */
function unpackCases(casesFile, folder) {
  const filesOf = (section) => [...section.matchAll(/^-- (\S+)(?: \| (\w+))? --\n([^]*?)(?=^-- .+ --$|(?![^]))/gm)];
  const [common, ...cases] = fs.readFileSync(casesFile, 'utf8').split(/^== /m).slice(1).map(filesOf);
  return cases.flatMap((files, index) => {
    const dir = path.join(folder, `${path.parse(casesFile).name}-${index}`);
    for (const [, name, , text] of [...common, ...files]) {
      fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
      const written = text
        .replaceAll('@ALT@', 'x-oas-draft-alternativeSchema')
        .replaceAll('@HOST@', 'http://host.invalid');
      fs.writeFileSync(path.join(dir, name), written);
    }
    return fs.existsSync(path.join(dir, 'api.yaml')) ? path.join(dir, 'api.yaml') : [];
  });
}

async function compareBasic(files) {
  const score = new Score('Hosts: findings of `basic` on the core cases that the full rules also give', 29, 0);
  const keyOf = ({ source, range, code }) => `${source}:${range.start.line + 1} ${code}`;
  const fullByFile = await findingsByFile(files, 'spectral-altschema');
  for (const [file, basic] of await findingsByFile(files, 'spectral-altschema/basic')) {
    const full = fullByFile.get(file).map(keyOf);
    const keys = basic.filter(({ code }) => code.startsWith('altschema-')).map(keyOf);
    for (const key of new Set(keys)) score.record(full.includes(key), key);
  }
  return score;
}

export default async function run(corpus) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'altschema-hosts-')));
  try {
    const ruleset = path.join(folder, 'rules.yaml');
    fs.writeFileSync(ruleset, "extends: ['spectral:oas', 'spectral:asyncapi', spectral-altschema]");
    const index = JSON.parse(fs.readFileSync(path.join(corpus, 'asyncapi/index.json'), 'utf8'));
    const local = (index.documents ?? index).filter(({ expect }) => expect !== 'remote');
    const asyncApis = local.map(({ file }) => path.join(corpus, 'asyncapi', file));
    const [core, languages] = ['core', 'languages'].map((name) =>
      unpackCases(path.join(corpus, `../cases/${name}.txt`), folder),
    );
    const examples = ['clean.yaml', 'faulty.yaml'].map((name) => path.join(ROOT, 'examples', name));
    return [
      await compareHosts("Hosts: AsyncAPI documents with stock Spectral's findings", 131, asyncApis, ruleset),
      await compareHosts(
        "Hosts: OpenAPI descriptions with stock Spectral's findings",
        20,
        [...core, ...languages, ...examples],
        ruleset,
      ),
      await compareBasic(core),
    ];
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
