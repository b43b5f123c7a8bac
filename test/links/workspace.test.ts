import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { analyze } from '../../src/analysis/analysis.js';
import { documentKindOf } from '../../src/description/kinds.js';
import { Workspace } from '../../src/links/workspace.js';
import { DEFAULT_SETTINGS } from '../../src/settings/settings.js';
import { project, withSchemas } from '../support/lint.js';

function open(overrides = {}) {
  const dir = project({
    'api.yaml': withSchemas('A: { ALT(jsonSchema, outer.json), example: 1 }\nB: { ALT(xmlSchema, pet.xsd) }'),
    'outer.json': '{"$ref": "inner.json"}',
    'inner.json': '{"type": "integer"}',
    'sub/deep/a.txt': '',
  });
  const url = (name) => pathToFileURL(`${dir}/${name}`).href;
  const workspace = new Workspace(DEFAULT_SETTINGS, overrides.root ? { root: `${dir}/${overrides.root}` } : {});
  onTestFinished(() => workspace.close());
  const analysis = async () => {
    await workspace.refresh(Infinity);
    const root = await workspace.readDocument(url('api.yaml'));
    return analyze(workspace, root, documentKindOf(root.data));
  };
  return { dir, url, loader: workspace.loader, analysis };
}

test('a change to an import, saved or not, compiles again just what read it', async () => {
  const { dir, url, loader, analysis } = open();
  const first = await analysis();
  loader.setUnsaved(url('inner.json'), '{"type": "string"}');
  const second = await analysis();
  loader.setUnsaved(url('inner.json'), undefined);
  const third = await analysis();
  fs.writeFileSync(`${dir}/inner.json`, 'false');
  const all = [first, second, third, await analysis()];
  expect(all.map(({ examples }) => examples[0].issues.length)).toEqual([0, 1, 0, 1]);
  expect(new Set(all.map(({ links }) => links[1].schema)).size).toBe(1);
});

test('a target that changed is freed', async () => {
  const { url, loader, analysis } = open();
  const dispose = vi.spyOn((await analysis()).links[1].schema, 'dispose');
  loader.setUnsaved(url('pet.xsd'), '<broken');
  expect((await analysis()).links[1].remarks).toHaveLength(1);
  expect(dispose).toHaveBeenCalledOnce();
});

test('a new file in a folder that was listed is a change to the file that asked', () => {
  const { dir, url, loader } = open();
  expect(loader.list(url('sub/'), url('outer.json'))).toEqual([]);
  expect(loader.list(url('sub/'), url('outer.json'), true)).toEqual([url('sub/deep/a.txt')]);
  fs.writeFileSync(`${dir}/sub/new.txt`, '');
  expect(loader.refresh(Infinity)).toContain(`${dir}/outer.json`);
});

test('no folder is listed outside the root, or for a remote file', () => {
  const { url, loader } = open({ root: 'sub' });
  expect(loader.list(url(''), url('sub/a'))).toEqual([]);
  expect(loader.list(url('sub/deep/'), 'https://example.invalid/a')).toEqual([]);
  expect(loader.list(url('sub/deep/'), url('sub/a'))).toHaveLength(1);
});
