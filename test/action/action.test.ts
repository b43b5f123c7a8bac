import path from 'node:path';
import { expect, test } from 'vitest';
import { runAction } from '../support/action.js';
import { altschema, ROOT } from '../support/command.js';
import { project, withSchemas } from '../support/lint.js';

const lintStep = (workspace, inputs = {}) => runAction(ROOT, workspace, inputs, { only: 'lint' });

test('fail-severity and ruleset decide whether a warning fails the step', async () => {
  const dir = project({ 'api.yaml': withSchemas('A: { ALT(schemaType, pet.json) }') });
  expect(await lintStep(dir)).toMatchObject({ status: 0, outputs: { warnings: '1' } });
  expect(await lintStep(dir, { 'fail-severity': 'warn' })).toMatchObject({ status: 1 });
  expect(await lintStep(dir, { ruleset: 'spectral-altschema/strict' })).toMatchObject({
    status: 1,
    outputs: { errors: '2' },
  });
});

test('offline skips a remote target, and a baseline hides a known finding', async () => {
  const dir = project({
    'api.yaml': withSchemas('A: { ALT(xmlSchema, "https://schemas.invalid/a.xsd") }\nB: { ALT: 1 }'),
  });
  await altschema(dir, 'lint --offline --skip-rule location-skipped --baseline known.json --update-baseline');
  const { status, commands } = await lintStep(dir, { offline: 'true', baseline: 'known.json' });
  expect(commands).toEqual([expect.stringContaining('::notice title=altschema-location-skipped')]);
  expect(status).toBe(0);
});

test('reads stay inside the workspace, whatever the settings say', async () => {
  const dir = project({
    'repo/api.yaml': withSchemas('A: { ALT(xmlSchema, ../pet.xsd) }'),
    'repo/.altschema.yaml': 'root: ..',
  });
  expect((await lintStep(path.join(dir, 'repo'))).commands).toEqual([
    expect.stringContaining('outside the `root` folder'),
  ]);
});

test.for([
  [{ files: '--update-baseline' }, 'no such file'],
  [{ offline: 'yes' }, 'The input `offline` takes'],
  [{ 'fail-severity': 'x\n::add-mask::a' }, 'The input `fail-severity` takes'],
])('%j ends the step with one annotation', async ([inputs, message]) => {
  const { status, commands, summary, outputs } = await lintStep(project({}), inputs);
  expect(commands).toEqual([expect.stringContaining(message)]);
  expect(summary).toContain('Nothing was checked.');
  expect([status, outputs.total]).toEqual([2, '']);
});

test('a long summary is cut below the size that GitHub accepts', async () => {
  const schemas = Array.from(
    { length: 4000 },
    (_, index) => `S${index}: { ALT(xmlSchema, ${'far-'.repeat(50)}${index}.xsd) }`,
  );
  const { summary, outputs } = await lintStep(project({ 'api.yaml': withSchemas(schemas.join('\n')) }));
  expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(2 ** 20);
  const left = Number(/the other (\d+) findings\.\n$/.exec(summary)[1]);
  expect(summary.match(/^\| error/gm).length + left).toBe(4000);
  expect(outputs.errors).toBe('4000');
});
