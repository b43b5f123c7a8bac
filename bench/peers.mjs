import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { KEYWORD, write, writeInputs } from './inputs.mjs';
import { ALTSCHEMA, inTurns, printHeader, printRow, ROOT } from './measure.mjs';

const OUR_MANIFEST = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
const PINNED = {
  '@asyncapi/avro-schema-parser': '3.1.0',
  '@asyncapi/parser': '3.6.6',
  '@octokit/openapi': '24.0.0',
  '@redocly/cli': '2.83.0',
  '@stoplight/spectral-cli': '6.16.3',
};
const TYPES = ['jsonSchema', 'xmlSchema'];
const RULE = 'altschema-type-registered';

const REDOCLY_PLUGIN = `export default () => ({
  id: 'bench',
  rules: { oas3: { '${RULE}': () => ({
    Schema(schema, { report, location }) {
      const type = schema['${KEYWORD}']?.type;
      if (type !== undefined && !${JSON.stringify(TYPES)}.includes(type)) report({ message: 'Unknown type', location: location.child(['${KEYWORD}', 'type']) });
    },
  }) } },
});`;

export function install(dir) {
  const manifest = JSON.stringify({ private: true, dependencies: { ...OUR_MANIFEST.dependencies, ...PINNED } });
  const stamp = path.join(dir, 'node_modules/.installed');
  if (!fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== manifest) {
    write(dir, 'package.json', manifest);
    execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund'], {
      cwd: dir,
      stdio: ['ignore', 2, 2],
    });
    fs.writeFileSync(stamp, manifest);
  }
  // A copy rather than a link, so that it shares its dependencies with Spectral as it does in a user's project.
  const copy = path.join(dir, 'node_modules', OUR_MANIFEST.name);
  fs.rmSync(copy, { recursive: true, force: true });
  for (const name of ['package.json', 'dist', 'settings.schema.json'])
    fs.cpSync(path.join(ROOT, name), path.join(copy, name), { recursive: true });
  const then = { field: 'type', function: 'enumeration', functionOptions: { values: TYPES } };
  write(dir, 'one-rule.yaml', { rules: { [RULE]: { severity: 'error', given: `$..['${KEYWORD}']`, then } } });
  write(dir, 'our-ruleset.yaml', { extends: ['spectral-altschema'] });
  write(dir, 'redocly-plugin.mjs', REDOCLY_PLUGIN);
  write(dir, 'redocly.yaml', { plugins: ['./redocly-plugin.mjs'], rules: { [`bench/${RULE}`]: 'error' } });
}

function commandsFor({ files, faults }, base) {
  // Redocly prints one JSON report for each file, so the findings are counted in the text.
  const check = (report) =>
    assert.equal(report.match(new RegExp(`"(code|ruleId)": "(bench/)?${RULE}"`, 'g'))?.length, faults);
  const spectral = (ruleset) => ['node_modules/.bin/spectral', 'lint', '-f', 'json', '-r', ruleset, ...files];
  return {
    ours: { args: [ALTSCHEMA, 'lint', '-f', 'json', ...files], check },
    ...(base && { base: { args: [path.join(base, 'dist/altschema.js'), 'lint', '-f', 'json', ...files], check } }),
    floor: { args: [path.join(import.meta.dirname, 'parse-only.mjs'), ...files] },
    spectral: { args: spectral('one-rule.yaml'), check },
    redocly: {
      args: ['node_modules/.bin/redocly', 'lint', '--format', 'json', '--max-problems', '1000', ...files],
      check,
    },
    underSpectral: { args: spectral('our-ruleset.yaml'), check },
  };
}

export function comparePeers(dir, { rounds, corpus, only, base }) {
  install(dir);
  const inputs = writeInputs(dir, corpus).filter(({ id }) => !only || only === id);
  const columns = [
    'altschema',
    'to parsing alone',
    'to Spectral',
    'to Redocly',
    'our ruleset under Spectral, to Spectral',
    ...(base ? ['to the base'] : []),
  ];
  printHeader('Ratios are time / peak memory.', 'Input', ...columns);
  for (const input of inputs) {
    const { usual, ratio } = inTurns(dir, commandsFor(input, base), rounds);
    const ratios = ['floor', 'spectral', 'redocly'].map((other) => ratio('ours', other));
    const toBase = base ? [ratio('ours', 'base')] : [];
    printRow(input.name, usual('ours'), ...ratios, ratio('underSpectral', 'spectral'), ...toBase);
  }
}
