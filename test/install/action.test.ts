import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runAction } from '../support/action.js';
import { folderWith } from '../support/files.js';
import { project, withSchemas } from '../support/lint.js';
import { localRegistry, readJson } from '../support/registry.js';
import { freshClone } from './clone.js';

test('the Action installs itself from a fresh clone and reports on a file with an awkward name', async () => {
  const [clone, env] = await Promise.all([freshClone(), localRegistry()]);
  const name = 'my api, $(touch ran).yaml';
  const workspace = project({
    [name]: withSchemas('A: { ALT(xmlSchema, pet.xsd#Pett) }\nB: { ALT(schemaType, pet.json) }'),
    'clean.yaml': withSchemas('A: { ALT(xmlSchema, pet.xsd#pet-id) }'),
  });
  const cache = folderWith();
  const inputs = { files: `${name}\nclean.yaml\n`, sarif: 'out/a b.sarif' };
  const failed = await runAction(clone, workspace, inputs, { env: { ...env, NODE_ENV: 'production' }, cache });
  expect(failed.ran).toContain('Save the build');
  expect(fs.existsSync(path.join(clone, 'node_modules/typescript'))).toBe(false);
  expect(failed).toMatchObject({
    status: 1,
    outputs: { errors: '1', warnings: '1', infos: '1', hints: '0', total: '3' },
  });
  expect(failed.commands).toEqual([
    expect.stringMatching(
      /^::error title=altschema-fragment-resolvable,file=my api%2C \$\(touch ran\)\.yaml,line=4,.*::.*Did you mean `Pet`\?$/,
    ),
    expect.stringMatching(/^::warning title=altschema-not-processed,.*,line=5,/),
    expect.stringMatching(/^::notice title=altschema-type-official,/),
  ]);
  expect(failed.summary).toContain('| error | my api, \\$(touch ran).yaml:4:');
  expect(readJson(workspace, inputs.sarif).runs[0].results).toHaveLength(3);
  expect(fs.existsSync(path.join(workspace, 'ran'))).toBe(false);

  const again = await runAction(clone, workspace, { files: 'clean.yaml' }, { env, cache });
  expect(again.ran).toEqual(['Find the build', 'Install altschema', 'Lint']);

  // The next job starts with nothing built.
  for (const folder of ['node_modules', 'dist']) fs.rmSync(path.join(clone, folder), { recursive: true });
  const passed = await runAction(clone, workspace, { files: 'clean.yaml' }, { env, cache });
  expect(passed.ran).toEqual(['Find the build', 'Restore the build', 'Install altschema', 'Lint']);
  expect(passed).toMatchObject({ status: 0, commands: [], outputs: { total: '0' } });
  expect(passed.summary).toContain('No findings in 1 description.');
});
