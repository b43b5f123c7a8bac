import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { LoadError } from '../../src/load/resource.js';
import { sourceOf } from '../../src/load/urls.js';
import { folderWith } from '../support/files.js';
import { failureOf, isolate, loaderWith, textOf, urlIn } from './support.js';

isolate();

describe('files', () => {
  test('equivalent spellings give one resource, read once', async () => {
    const dir = folderWith({ 'схемы/a b.xsd': 'one' });
    const loader = loaderWith();
    const first = await loader.load(urlIn(dir, 'схемы/a b.xsd'));
    fs.rmSync(first.file);
    for (const name of ['схемы/a%20b.xsd#x', 'схемы/%61 b.xsd?v=2', 'x/../схемы//a b.xsd']) {
      expect(await loader.load(urlIn(dir, name))).toBe(first);
    }
    expect(await loader.load(first.url.replace('file://', 'FILE://localhost'))).toBe(first);
    expect([...loader.files]).toEqual([`${dir}/схемы/a b.xsd`]);
  });

  test('percent escapes are decoded once', async () => {
    const dir = folderWith({ 'a%20b': 'escaped', 'a b': 'spaced', 'a#?': 'marks' });
    expect(await textOf(loaderWith().load(urlIn(dir, 'a%2520b')))).toBe('escaped');
    expect(await textOf(loaderWith().load(urlIn(dir, 'a%23%3F')))).toBe('marks');
  });

  test.each([
    ['none.xsd', /^missing: no such file$/],
    ['Dir/a.xsd/b', /^missing: no such file$/],
    ['dir/none.xsd', /^missing: no such file$/],
    ['a%00', /^missing: no such file$/],
    ['Dir/A.XSD', /^missing: no such file, but .*\/Dir\/a\.xsd differs only in letter case$/],
    ['dir/a.xsd', /^missing: no such file, but .*\/Dir\/a\.xsd differs only in letter case$/],
    ['cafe\u0301', /differs only in Unicode normal form$/],
    ['Dir', /^failed: it is a directory$/],
    ['pipe', /^refused: it is not a regular file$/],
    ['loop', /symbolic links form a loop/],
    ['100%.xsd', /bad `%` escape/],
    ['Dir%2Fa.xsd', /cannot hold a slash/],
    ['a/'.repeat(9000), /name is too long/],
  ])('names the cause for case %#', async (name, cause) => {
    const dir = folderWith({ 'Dir/a.xsd': '', 'caf\u00e9': '' });
    execFileSync('mkfifo', [`${dir}/pipe`]);
    fs.symlinkSync('loop', `${dir}/loop`);
    expect(await failureOf(loaderWith().load(urlIn(dir, name)))).toMatch(cause);
  });

  test('refuses a device, a host and other schemes', async () => {
    const loader = loaderWith({ offline: true });
    expect(await failureOf(loader.load('file:///dev/null'))).toBe('refused: it is not a regular file');
    expect(await failureOf(loader.load('file://host.test/a'))).toMatch(/^refused: .*may not name a host/);
    expect(await failureOf(loader.load('ftp://host.test/a'))).toBe('refused: the scheme `ftp:` is not read');
  });

  test('names a lack of permission', async () => {
    const dir = folderWith({ a: '' });
    fs.chmodSync(`${dir}/a`, 0);
    const user = process.geteuid();
    if (user === 0) process.seteuid(65534);
    const loading = loaderWith().load(urlIn(dir, 'a'));
    process.seteuid(user);
    expect(await failureOf(loading)).toBe('failed: permission denied');
  });

  test('other letter case fails on a file system that ignores case', async () => {
    const dir = folderWith({ 'api/sub/a.xsd': 'a' });
    for (const call of ['statSync', 'openSync', 'readdirSync']) {
      const real = fs[call];
      const lower = (file) => (file.startsWith(dir) ? dir + file.slice(dir.length).toLowerCase() : file);
      vi.spyOn(fs, call).mockImplementation((file, ...rest) => real(lower(file), ...rest));
    }
    const loader = loaderWith();
    const from = urlIn(dir, 'API/api.yaml');
    expect(await failureOf(loader.load(urlIn(dir, 'API/Sub/a.xsd'), { from }))).toMatch(/sub\/a\.xsd differs only/);
    expect(await textOf(loader.load(urlIn(dir, 'API/sub/a.xsd'), { from }))).toBe('a');
    expect(await textOf(loader.load(urlIn(dir, 'API/SUB/A.xsd')))).toBe('a');
  });

  test('the size limit is checked before reading, and for each request', async () => {
    const dir = folderWith({ huge: '', five: '12345' });
    fs.truncateSync(`${dir}/huge`, 65 * 1024 * 1024);
    const read = vi.spyOn(fs, 'readSync');
    expect(await failureOf(loaderWith().load(urlIn(dir, 'huge')))).toBe(
      'limit: it exceeds the size limit of 64 MiB (`limits.maxBytes`)',
    );
    expect(read).not.toHaveBeenCalled();
    const loader = loaderWith({ maxBytes: 4 });
    expect(await failureOf(loader.load(urlIn(dir, 'five')))).toMatch(/4 bytes/);
    expect(await textOf(loader.load(urlIn(dir, 'five'), { maxBytes: 5 }))).toBe('12345');
    expect(await failureOf(loader.load(urlIn(dir, 'five')))).toMatch(/4 bytes/);
  });

  test('any text gives a resource or a LoadError', async () => {
    const dir = folderWith({ a: '' });
    const loader = loaderWith({ offline: true, root: dir, mappings: { 'https://m.test/': dir } });
    const start = fc.constantFrom('', urlIn(dir, ''), 'https://m.test/', 'http://', 'urn:');
    const piece = fc.constantFrom(...'a / .. % %2e %2F %00 %ff \\ ? # @ : [ é \ud800'.split(' '));
    await fc.assert(
      fc.asyncProperty(start, fc.array(piece), async (prefix, pieces) => {
        const outcome = await loader.load(prefix + pieces.join('')).catch((error) => error);
        if (outcome instanceof LoadError) expect(outcome.cause).toBeUndefined();
        else expect(outcome.file).toBe(`${dir}/a`);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe('root', () => {
  test('gives one answer for everything outside, whether or not it exists', async () => {
    const dir = folderWith({ 'root/a': 'in', 'root-2/a': '', 'out/a': '' });
    const links = { file: '../out/a', dangling: '../out/none', Folder: '../out', inner: 'a' };
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, `${dir}/root/${name}`);
    fs.symlinkSync('root', `${dir}/alias`);
    const loader = loaderWith({ root: `${dir}/alias` });
    const load = (name) => loader.load(urlIn(dir, name));
    const outside = 'out/a out/A out/none out root-2/a root/file root/dangling root/Folder/a root/Folder/none';
    for (const name of outside.split(' ')) {
      expect(await failureOf(load(name)), name).toBe('refused: it is outside the `root` folder');
    }
    for (const name of ['root/folder/a', 'root/none'])
      expect(await failureOf(load(name))).toBe('missing: no such file');
    for (const name of ['root/a', 'root/inner', 'alias/a']) expect(await textOf(load(name))).toBe('in');
  });

  test('covers mapped folders', async () => {
    const dir = folderWith({ 'root/a': '', 'out/a': '' });
    const loader = loaderWith({ offline: true, root: `${dir}/root`, mappings: { 'https://m.test/': `${dir}/out` } });
    expect(await failureOf(loader.load('https://m.test/a'))).toMatch(/^refused: it is outside the `root`/);
  });
});

describe('mappings', () => {
  const mapped = () => {
    const dir = folderWith({ 'all/a b': 'all', 'all/v10/a': 'ten', 'one/a': 'one', secret: '' });
    fs.symlinkSync('../secret', `${dir}/all/link`);
    const mappings = { 'https://M.test:443': `${dir}/all/`, 'https://m.test/v1': `${dir}/one`, 'urn:x:': `${dir}/one` };
    return { dir, loader: loaderWith({ offline: true, allowHosts: [], mappings }) };
  };

  test('the longest prefix wins, at a boundary, and the URL stays', async () => {
    const { dir, loader } = mapped();
    expect(await loader.load('https://u:p@m.test/v1/a#f')).toMatchObject({
      url: 'https://m.test/v1/a',
      file: `${dir}/one/a`,
    });
    expect(await textOf(loader.load('https://m.test/v10/a'))).toBe('ten');
    expect(await textOf(loader.load('https://m.test/a%20b?v=1', { from: 'https://other.test/' }))).toBe('all');
    expect(await textOf(loader.load('urn:x:a'))).toBe('one');
    expect(await failureOf(loader.load('https://m.test.other.test/a'))).toMatch(/allowHosts/);
    expect(await failureOf(loader.load('https://m.test/none'))).toMatch(/^missing: .*\(mapped to .*all\/none\)$/);
    expect(loader.files).toContain(`${dir}/all/none`);
  });

  test.each(['https://m.test/..%2Fsecret', 'https://m.test/%2e%2e%2fnone', 'https://m.test/link', 'urn:x:../secret'])(
    '%s cannot leave the folder',
    async (url) => expect(await failureOf(mapped().loader.load(url))).toMatch(/^refused: it is outside the mapped/),
  );
});

describe('refresh', () => {
  test.each([
    ['an edit of the same size', (dir) => fs.writeFileSync(`${dir}/a`, 'two')],
    ['a removal', (dir) => fs.rmSync(`${dir}/a`)],
    ['a missing file that appears', (dir) => fs.writeFileSync(`${dir}/none`, '')],
  ])('notices %s', async (_name, change) => {
    const dir = folderWith({ a: 'one' });
    const loader = loaderWith();
    await Promise.allSettled(['a', 'none'].map((name) => loader.load(urlIn(dir, name))));
    fs.writeFileSync(`${dir}/unrelated`, '');
    expect(loader.refresh(0).size).toBe(0);
    change(dir);
    expect(loader.refresh(0).size).toBe(1);
  });

  test('notices an edit that the file clock is too coarse to show', async () => {
    const dir = folderWith({ a: 'one' });
    const stats = fs.statSync(`${dir}/a`);
    vi.spyOn(fs, 'statSync').mockReturnValue(stats);
    const loader = loaderWith();
    await loader.load(urlIn(dir, 'a'));
    fs.writeFileSync(`${dir}/a`, 'two');
    expect(loader.refresh(0).size).toBe(1);
  });
});

test.each([
  ['https://u:secret@h.test/a?key=secret&wsdl', 'https://h.test/a?key=***&wsdl'],
  ['https://h.test/a?secretsecretsecret', 'https://h.test/a?***'],
  ['https://u:sec/ret@h.test/a?key=secret', 'https://h.test/a?key=***'],
])('%s is shown without its secrets', (url, shown) => expect(sourceOf(url)).toBe(shown));
