import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runAction } from '../support/action.js';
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
  const inputs = { files: `${name}\nclean.yaml\n`, sarif: 'out/a b.sarif' };
  const failed = await runAction(clone, workspace, inputs, { env: { ...env, NODE_ENV: 'production' } });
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

  const passed = await runAction(clone, workspace, { files: 'clean.yaml' }, { env });
  expect(passed).toMatchObject({ status: 0, commands: [], outputs: { total: '0' } });
  expect(passed.summary).toContain('No findings in 1 description.');
});
