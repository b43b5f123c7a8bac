import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { execute, mustRun, ROOT } from './support/command.js';
import { folderWith, writeFiles } from './support/files.js';
import { brief, project, withSchemas } from './support/lint.js';
import { localRegistry } from './support/registry.js';

const CONFIGS = {
  '.spectral.yaml': ['extends: [spectral-altschema]', ['api.yaml:4 fragment-resolvable', 'api.yaml:5 example-valid']],
  '.spectral.js': [
    "import altschema from 'spectral-altschema';\nexport default { extends: [altschema], rules: { 'altschema-example-valid': 'off' } };",
    ['api.yaml:4 fragment-resolvable'],
  ],
  'strict.yaml': [
    'extends: [spectral-altschema/strict]\nrules: { altschema-fragment-resolvable: hint }',
    ['api.yaml:5 fragment-portable', 'api.yaml:5 example-valid'],
  ],
  'beside.yaml': [
    'extends: ["spectral:oas", spectral-altschema]\nrules: { oas3-valid-schema-example: off }',
    ['api.yaml:1 oas3-schema', 'api.yaml:4 fragment-resolvable', 'api.yaml:5 example-valid'],
  ],
};

/** `npm pack` runs `prepare`, which would rewrite dist/ under the other tests. */
async function pack(env) {
  const copy = folderWith();
  await mustRun('cp', ['-R', 'dist', 'docs', 'basic.yaml', 'settings.schema.json', 'package.json', copy]);
  await mustRun('npm', ['pkg', 'delete', 'scripts'], { cwd: copy, env });
  return path.join(copy, (await mustRun('npm', ['pack'], { cwd: copy, env })).trim());
}

test(
  "the packed package works under stock Spectral's command, as a command and as a typed library",
  { timeout: 600_000 },
  async () => {
    const env = await localRegistry();
    const cwd = project({
      'package.json': '{}',
      'api.yaml': withSchemas(
        `A: { ALT(xmlSchema, pet.xsd#Pett) }\nB: { ALT(xmlSchema, pet.xsd#Pet), example: '<Pet age="x"/>' }`,
      ),
    });
    await mustRun('npm', ['install', await pack(env), '@stoplight/spectral-cli'], { cwd, env });
    const shipped = fs.readdirSync(path.join(cwd, 'node_modules/spectral-altschema/dist'), { recursive: true });
    expect(shipped.filter((name) => /\.(d\.ts|cache)$/.test(name)).sort()).toEqual(
      [
        'rulesets/entries/basic',
        'rulesets/entries/main.import',
        'rulesets/entries/strict.import',
        'rulesets/recommended',
        'rulesets/strict',
        'src/index',
        'src/public/types',
      ].map((name) => `${name}.d.ts`),
    );
    for (const [name, [config, expected]] of Object.entries(CONFIGS)) {
      writeFiles(cwd, { [name]: config });
      for (const command of ['spectral', 'altschema']) {
        const args = ['lint', 'api.yaml', '-r', name, '-f', 'json', '-D'];
        const { status, stdout, stderr } = await execute(path.join(cwd, 'node_modules/.bin', command), args, { cwd });
        expect([status, stderr], `${command} ${name}`).toEqual([1, '']);
        expect([...new Set(brief(JSON.parse(stdout), cwd))], `${command} ${name}`).toEqual(expected);
      }
    }

    fs.cpSync(path.join(ROOT, 'test/stored/programs'), cwd, { recursive: true });
    const flags = ['--strict', '--skipLibCheck', '--module', 'nodenext', '--target', 'es2022'];
    await mustRun(path.join(ROOT, 'node_modules/.bin/tsc'), [...flags, 'c1d36fb.mts', '2e2b1ce.mts'], { cwd });
    expect(await mustRun(process.execPath, ['c1d36fb.mjs'], { cwd })).toBe('2 invalid,invalid,invalid true\n');
    expect(await mustRun(process.execPath, ['2e2b1ce.mjs'], { cwd })).toBe('valid,valid,valid,valid\n');
    expect(await mustRun('node_modules/.bin/altschema', ['rules', 'no-oneof'], { cwd })).toContain(
      '# altschema-no-oneof',
    );
  },
);
