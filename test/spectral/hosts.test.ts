import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { lint } from '../../src/index.js';
import { Targets } from '../../src/languages/targets.js';
import { altschema, execute, ROOT } from '../support/command.js';
import { writeFiles } from '../support/files.js';
import {
  brief,
  problemsIn,
  project,
  projectWithPackage,
  SCHEMAS,
  underSpectral,
  withSchemas,
} from '../support/lint.js';

test('the package loads by `require` and by `import`, as the same ruleset', async () => {
  const script = `const ours = require('spectral-altschema');
    import('spectral-altschema').then((imported) => console.log(imported.default === ours.default, Object.keys(imported).every((name) => imported[name] === ours[name])))`;
  expect(await execute(process.execPath, ['-e', script], { cwd: projectWithPackage({}) })).toEqual({
    status: 0,
    stdout: 'true true\n',
    stderr: '',
  });
});

test("a rule that reads the resolver's graph works alone, as in stock Spectral", async () => {
  const dir = projectWithPackage({
    '.spectral.yaml':
      'extends: [["spectral:oas", "off"], [spectral-altschema, "off"]]\nrules: { oas3-unused-component: error }',
    'api.yaml': withSchemas('A: { items: { $ref: "#/components/schemas/B" } }\nB: {}'),
  });
  const ours = await altschema(dir, 'lint api.yaml -r .spectral.yaml -f json');
  const theirs = await execute(path.join(ROOT, 'node_modules/.bin/spectral'), ['lint', 'api.yaml', '-f', 'json'], {
    cwd: dir,
  });
  for (const { stdout } of [ours, theirs])
    expect(brief(JSON.parse(stdout), dir)).toEqual(['api.yaml:4 oas3-unused-component']);
});

test('a long-lived Spectral sees a changed target, and frees what it replaces', async () => {
  const dir = project({ 'api.yaml': withSchemas('A: { ALT(xmlSchema, pet.xsd#pet-id) }') });
  const dispose = vi.spyOn(Targets.prototype, 'dispose');
  const findings = async () => brief(await underSpectral(path.join(dir, 'api.yaml')), dir);
  expect(await findings()).toEqual([]);
  writeFiles(dir, { 'pet.xsd': SCHEMAS['pet.xsd'].replace('pet-id', 'new-id') });
  expect(await findings()).toEqual(['api.yaml:4 fragment-resolvable']);
  expect(dispose.mock.lastCall[0]).toContain(path.join(dir, 'pet.xsd'));
  writeFiles(dir, { '.altschema.yaml': 'offline: true' });
  dispose.mockClear();
  await findings();
  expect(dispose).toHaveBeenCalledWith();
});

test("with no config, what YAML allows is no finding; with one, it is Spectral's", async () => {
  const files = {
    'api.yaml': 'openapi: 3.0.3\npaths:\n\t\t# note\n  /a: { get: { responses: { 200: { $ref: part.yaml } } } }',
    'part.yaml': 'x-codes: { 404: gone }',
  };
  expect(await problemsIn(files)).toEqual([]);
  expect(await problemsIn({ 'api.yaml': 'openapi: 3.0.3\npaths:\n\t/a: {}' })).toContain('api.yaml:3 parser');
  const dir = project({ ...files, 'config.yaml': 'extends: [spectral-altschema]' });
  expect(brief(await lint(path.join(dir, 'api.yaml'), { ruleset: path.join(dir, 'config.yaml') }), dir)).toContain(
    'api.yaml:4 parser',
  );
});

test("an example's Schematron warning is a warning, not an error", async () => {
  const dir = project({ 'api.yaml': withSchemas(`A: { ALT(schematron, pet.sch), example: '<Pet age="99"/>' }`) });
  expect((await lint(path.join(dir, 'api.yaml'))).find(({ code }) => code === 'altschema-example-valid').severity).toBe(
    1,
  );
});
