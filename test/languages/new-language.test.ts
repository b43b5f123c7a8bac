import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { lint } from '../../src/index.js';
import { Targets } from '../../src/languages/targets.js';
import { Loader } from '../../src/load/loader.js';
import { embeddedText } from '../../src/load/resource.js';
import { runValidate } from '../../src/run/validate/validate.js';
import { brief, project, withSchemas } from '../support/lint.js';
import { wordList } from '../support/toy-language.js';

// The one registry row.
vi.mock('../../src/languages/registry.js', async (original) => ({
  BUNDLED_TYPES: [...(await original()).BUNDLED_TYPES, (await import('../support/toy-language.js')).wordList],
}));

const FILES = { 'colours.words': '%words\nred\nblue\n', 'bad.words': '%words\nsky blue\n' };

test('a language of one file and one registry row lints', async () => {
  const api = withSchemas(`Good: { ALT(wordList, colours.words), example: red }
Example: { ALT(wordList, colours.words), example: pink }
Broken: { ALT(wordList, bad.words) }
Fragment: { ALT(wordList, colours.words#red) }
NotOurs: { ALT(wordList, pet.xsd) }
NotTheirs: { ALT(protobuf, colours.words) }
Ref: { $ref: colours.words }`);
  const dir = project({ ...FILES, 'api.yaml': api });
  const findings = (await lint(path.join(dir, 'api.yaml'))).filter(({ severity }) => severity <= 1);
  expect(brief(findings, dir)).toEqual([
    'api.yaml:5 example-valid',
    'api.yaml:6 target-valid',
    'api.yaml:7 fragment-resolvable',
    'api.yaml:8 target-type',
    'api.yaml:9 target-type',
    'api.yaml:10 foreign-ref',
  ]);
  expect(findings[1].message).toContain('bad.words:2');
  expect(findings[4].message).toContain('is a word list');
});

test('and validates the payloads in a folder', async () => {
  const dir = project({
    ...FILES,
    'api.yaml': withSchemas('A: { ALT(wordList, colours.words) }'),
    'in/good.said': 'red\nblue\n',
    'in/bad.said': 'red\npink\n',
  });
  const { findings, sources } = await runValidate({ description: path.join(dir, 'api.yaml'), schema: 'A' }, [
    path.join(dir, 'in'),
  ]);
  expect([sources.length, ...brief(findings, dir)]).toEqual([2, 'in/bad.said:2 payload-valid']);
});

test('a fault in text that is written inside a file has that file and its line', async () => {
  const text = embeddedText(FILES['bad.words'], 'file:///api.yaml', 'first', 40);
  expect((await new Targets(new Loader()).open(wordList, text, '')).failure).toMatchObject({
    url: 'file:///api.yaml',
    line: 42,
  });
});
