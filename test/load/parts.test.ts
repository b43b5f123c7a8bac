import fs from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';
import zlib from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { zoneOf } from '../../src/load/addresses.js';
import { charsetNamed, decodeAs, decodeEach, isWritable } from '../../src/load/charsets.js';
import { EarlierFolder } from '../../src/load/earlier/folder.js';
import { EarlierRevision } from '../../src/load/earlier/revision.js';
import { decodePieces, decodeText } from '../../src/load/encoding.js';
import { allFiles, globFiles, globMatcher, unignoredFiles } from '../../src/load/folders.js';
import { HostedFiles } from '../../src/load/hosted-files.js';
import { isSuccess } from '../../src/load/http/answer.js';
import { readBody } from '../../src/load/http/body.js';
import { networkFault } from '../../src/load/http/faults.js';
import { LargeContent } from '../../src/load/large-content.js';
import { timeLimit } from '../../src/load/limits.js';
import { resolveLinks } from '../../src/load/paths.js';
import { apicurioAddress, confluentAddress } from '../../src/load/registry-addresses.js';
import { asLoadError } from '../../src/load/regular-file.js';
import { isRegistryReply } from '../../src/load/schema-registry.js';
import { sizeLimit } from '../../src/load/size.js';
import { rawUrlOf } from '../../src/load/urls.js';
import { formatLock, parseLock } from '../../src/load/vendor/lock.js';
import { headersFor } from '../../src/load/http/headers.js';
import { Slots } from '../../src/load/http/slots.js';
import { commitAll, git } from '../support/command.js';
import { folderWith, writeFiles } from '../support/files.js';
import { outcomes } from '../support/outcomes.js';

const MIB = 1024 * 1024;
const raw = (text) => Buffer.from(text, 'latin1');
const coded = (code) => Object.assign(new Error('secret'), { code });
const failure = ({ kind, message }) => `${kind}: ${message}`;

test('limits', () => {
  expect([0, MIB / 2, 10 * MIB].map((bytes) => timeLimit(undefined, bytes))).toEqual([10_000, 40_000, 310_000]);
  expect(timeLimit(5, MIB)).toBe(5);
  expect([0, MIB + 1, 2 * MIB, 256 * MIB].map(sizeLimit)).toMatchInlineSnapshot(`
    [
      "the size limit of 0 bytes (\`limits.maxBytes\`)",
      "the size limit of 1048577 bytes (\`limits.maxBytes\`)",
      "the size limit of 2 MiB (\`limits.maxBytes\`)",
      "the size limit of 256 MiB (\`limits.maxBytes\`, except for a description)",
    ]
  `);
  expect([199, 200, 206, 299, 300].filter(isSuccess)).toEqual([200, 299]);
});

test('the last address of each reserved range is private', () => {
  const addresses = '192.0.0.255 198.19.255.255 239.0.0.1 feff::1 ff02::1 64:ff9b:1:ffff::1 2001:0:ffff::1'.split(' ');
  expect(addresses.filter((address) => zoneOf(address) !== 'private')).toEqual([]);
});

test('errors of the network and the file system get words of our own', async () => {
  const network =
    `ECONNRESET ECONNABORTED EPIPE UND_ERR_SOCKET UND_ERR_RES_CONTENT_LENGTH_MISMATCH UND_ERR_PRX_CONN ENOTFOUND EAI_AGAIN
    ECONNREFUSED EHOSTUNREACH ENETUNREACH ETIMEDOUT UND_ERR_HEADERS_OVERFLOW CERT_HAS_EXPIRED ERR_TLS_CERT_ALTNAME_INVALID UND_ERR_PRX_TLS
    ERR_SSL_WRONG_VERSION_NUMBER DEPTH_ZERO_SELF_SIGNED_CERT UNABLE_TO_GET_ISSUER_CERT EOTHER`.split(/\s+/);
  expect(await outcomes([...network, null], (code) => failure(networkFault(coded(code), undefined))))
    .toMatchInlineSnapshot(`
    "
    "ECONNRESET" → failed: the connection was reset before the response was complete
    "ECONNABORTED" → failed: the connection was reset before the response was complete
    "EPIPE" → failed: the connection was reset before the response was complete
    "UND_ERR_SOCKET" → failed: the connection was reset before the response was complete
    "UND_ERR_RES_CONTENT_LENGTH_MISMATCH" → failed: the connection was reset before the response was complete
    "UND_ERR_PRX_CONN" → failed: the connection was reset before the response was complete
    "ENOTFOUND" → failed: no such host
    "EAI_AGAIN" → failed: the host name could not be looked up
    "ECONNREFUSED" → failed: the connection was refused
    "EHOSTUNREACH" → failed: the host is unreachable
    "ENETUNREACH" → failed: the network is unreachable
    "ETIMEDOUT" → failed: the connection timed out
    "UND_ERR_HEADERS_OVERFLOW" → failed: the response headers are too large
    "CERT_HAS_EXPIRED" → failed: the TLS certificate has expired
    "ERR_TLS_CERT_ALTNAME_INVALID" → failed: the TLS certificate is for another host
    "UND_ERR_PRX_TLS" → failed: the TLS certificate is for another host
    "ERR_SSL_WRONG_VERSION_NUMBER" → failed: the server does not speak TLS on that port
    "DEPTH_ZERO_SELF_SIGNED_CERT" → failed: the TLS certificate is not trusted; name its authority in NODE_EXTRA_CA_CERTS
    "UNABLE_TO_GET_ISSUER_CERT" → failed: the TLS certificate is not trusted; name its authority in NODE_EXTRA_CA_CERTS
    "EOTHER" → failed: the request failed with EOTHER
    null → failed: the request failed with an unexpected error
    "
  `);
  const files = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'EACCES', 'EPERM', 'ELOOP', 'EIO', 5];
  expect(await outcomes(files, (code) => failure(asLoadError(coded(code))))).toMatchInlineSnapshot(`
    "
    "ENOENT" → missing: no such file
    "ENOTDIR" → missing: no such file
    "ENAMETOOLONG" → missing: no such file: the name is too long
    "EACCES" → failed: permission denied
    "EPERM" → failed: permission denied
    "ELOOP" → failed: its symbolic links form a loop
    "EIO" → failed: the file system gave the error EIO
    5 → failed: the file system gave the error unknown
    "
  `);
});

test('a response body is decompressed, outermost coding first', async () => {
  const text = Buffer.alloc(50);
  const bodies = {
    '': text,
    'UTF-8': text,
    'X-Gzip': zlib.gzipSync(text),
    deflate: zlib.deflateRawSync(text),
    'deflate , br,gzip': zlib.gzipSync(zlib.brotliCompressSync(zlib.deflateSync(text))),
    'br,br,br,br': text,
    zstd: text,
    compress: text,
    gzip: text,
    br: Buffer.alloc(0),
    'x-gzip': zlib.gzipSync(Buffer.alloc(51)),
    identity: Buffer.alloc(51),
  };
  const read = (coding) =>
    readBody(Readable.from([bodies[coding]]), (name) => (name === 'content-encoding' ? coding : undefined), 50).then(
      (bytes) => `${bytes.length} bytes`,
      failure,
    );
  expect(await outcomes(Object.keys(bodies), read)).toMatchInlineSnapshot(`
    "
    "" → 50 bytes
    "UTF-8" → 50 bytes
    "X-Gzip" → 50 bytes
    "deflate" → 50 bytes
    "deflate , br,gzip" → 50 bytes
    "br,br,br,br" → limit: it is compressed more than 3 times
    "zstd" → failed: it is compressed with zstd, which was not asked for
    "compress" → failed: it is compressed with compress, which was not asked for
    "gzip" → failed: its gzip data is damaged
    "br" → 0 bytes
    "x-gzip" → limit: it exceeds the size limit of 50 bytes ('limits.maxBytes') after decompression
    "identity" → limit: it exceeds the size limit of 50 bytes ('limits.maxBytes')
    "
  `);
});

test.for([
  ['utf-8', 'UTF8 utf_8'],
  ['us-ascii', 'ascii us-ascii ansi_x3.4-1968 iso646-us'],
  ['iso-8859-1', 'iso88591 iso_8859-1:1987 latin1 latin-1 l1 cp819 ibm819 iso-ir-100 csisolatin1'],
  ['utf-16le', 'utf16 utf-16-le ucs2 iso-10646-ucs-2'],
  ['utf-32le', 'utf32 utf-32-le ucs4 iso-10646-ucs-4'],
  ['utf-32be', 'utf32be utf-32-be'],
])('%s is also called %s', ([name, labels]) => {
  for (const label of labels.split(' ')) {
    expect([` ${label} `, `z${label}`, `${label}z`].map(charsetNamed), label).toEqual([name, undefined, undefined]);
  }
});

test('UTF-32 has no surrogates, and multi-byte legacy charsets are not written', () => {
  const decodes = (code) =>
    decodeAs(Buffer.from(Uint32Array.of(code).buffer), 'utf-32le') === String.fromCodePoint(code);
  expect([0xd7ff, 0xd800, 0xdfff, 0xe000, 0xffff, 0x10000, 0x10ffff].filter((code) => !decodes(code))).toEqual([
    0xd800, 0xdfff,
  ]);
  expect(['euc-kr', 'iso-2022-jp', 'gbk', 'big5', 'koi8-r'].filter(isWritable)).toEqual(['koi8-r']);
});

test.for([
  ['utf-8', Buffer.from('aé€😀'), 'aé€😀'],
  ['utf-16le', Buffer.from('a😀', 'utf16le'), 'a😀'],
  ['utf-32be', raw('\0\0\0a\0\x01\xf6\0'), 'a😀'],
  ['shift_jis', raw('a\x93\xfa'), 'a日'],
])('%s may be cut anywhere, but not end in half a character', ([charset, bytes, text]) => {
  for (let cut = 0; cut <= bytes.length; cut++) {
    expect([...decodeEach([bytes.subarray(0, cut), bytes.subarray(cut)], charset)].join('')).toBe(text);
  }
  expect([...decodeEach([bytes.subarray(0, -1)], charset)].at(-1)).toHaveProperty('bad');
});

test('a large text is decoded as a small one is', () => {
  const decode = (text, encoding?) => [...decodePieces(LargeContent.ofBytes(raw(text)), encoding)].join('');
  expect([decode('\xef\xbb\xbfa'), decode('w6k=', 'base64')]).toEqual(['a', 'é']);
  expect(() => decode(`${'a\n'.repeat(40_000)}\xff${'\n'.repeat(70_000)}`)).toThrow('line 40001 is not valid UTF-8');
  expect(() => decodeText({ bytes: raw('PK\x03\x04\xff') })).toThrow('it is a ZIP archive');
  expect(decodeText({ bytes: raw('\x1b$BF|\x1b(B'), contentType: 'a/b; charset = iso-2022-jp' })).toBe('日');
  expect(() => decodeText({ bytes: raw('\xff'), contentType: 'a/b;charset=ascii' })).toThrow('its Content-Type header');
});

test('the addresses of schema registries', async () => {
  const paths = [
    '/r/subjects/a%20b/versions/12/',
    '/schemas/ids/12/schema',
    '/schemas/guids/ab',
    '/schemas/ids/x',
    '/subjects/a/versions/1/other',
    '/v2/groups/gr/artifacts/a%20b',
    '/r/v3/groups/gr/artifacts/a/versions/12/content/',
    '/v3/ids/globalIds/12',
    '/v2/ids/contentIds/12',
    '/v2/ids/contentHashes/ab',
    '/v1/ids/globalIds/1',
    '/v2/ids/globalIds/1/other',
  ];
  expect(await outcomes(paths, (each) => confluentAddress(each) ?? apicurioAddress(each))).toMatchInlineSnapshot(`
    "
    "/r/subjects/a%20b/versions/12/" → {"base":"/r","name":"a b","subject":"a b"}
    "/schemas/ids/12/schema" → {"base":"","details":"/schemas/ids/12","name":"schema 12"}
    "/schemas/guids/ab" → {"base":"","name":"schema ab"}
    "/schemas/ids/x" → undefined
    "/subjects/a/versions/1/other" → undefined
    "/v2/groups/gr/artifacts/a%20b" → {"base":"/v2","name":"a b","isVersion3":false,"references":"/v2/groups/gr/artifacts/a%20b/versions/latest/references"}
    "/r/v3/groups/gr/artifacts/a/versions/12/content/" → {"base":"/r/v3","name":"a","isVersion3":true,"references":"/r/v3/groups/gr/artifacts/a/versions/12/references"}
    "/v3/ids/globalIds/12" → {"base":"/v3","name":"schema 12","isVersion3":true,"references":"/v3/ids/globalIds/12/references"}
    "/v2/ids/contentIds/12" → {"base":"/v2","name":"schema 12","isVersion3":false,"references":"/v2/ids/contentIds/12/references"}
    "/v2/ids/contentHashes/ab" → {"base":"/v2","name":"schema ab","isVersion3":false,"references":"/v2/ids/contentHashes/ab/references"}
    "/v1/ids/globalIds/1" → undefined
    "/v2/ids/globalIds/1/other" → undefined
    "
  `);
  const fields = ['subject', 'version', 'id', 'guid', 'schemaType', 'references'];
  expect(
    [...fields, 'other'].filter((field) => isRegistryReply({ schema: '', [field]: 1 }, 'file:///schemas/ids/1')),
  ).toEqual(fields);
  const replies = [{ schema: '' }, { schema: {} }, { schema: '', type: 'a' }];
  expect(replies.map((reply) => isRegistryReply(reply, 'https://r.invalid/schemas/ids/1'))).toEqual([
    true,
    false,
    false,
  ]);
});

test('a lock file is taken only when every entry is sound', () => {
  const entry = { url: 'u', key: 'k', file: 'a-1.xsd', sha256: 's' };
  const parse = (data) => () => parseLock(Buffer.from(JSON.stringify(data)));
  const withEntry = (change) => parse({ version: 1, files: [entry, { ...entry, ...change }] });
  for (const change of [{ file: undefined }, { redirect: 'http://h/' }, { redirect: 'https://h/' }])
    expect(withEntry(change)).not.toThrow();
  const faults = [
    ...['url', 'key', 'sha256'].map((field) => ({ [field]: undefined })),
    ...['.a', 'a/b', 'lock.json', 1].map((file) => ({ file })),
    ...['file:///http:', 'http://['].map((redirect) => ({ redirect })),
  ];
  for (const read of [
    ...faults.map(withEntry),
    ...[null, { version: '2', files: [] }, { version: 1 }, { version: 1, files: [null] }].map(parse),
  ]) {
    expect(read).toThrow('altschema-vendor/lock.json is damaged');
  }
  expect(parse({ version: 2 })).toThrow('has version 2, which needs a later altschema');
  const { files } = JSON.parse(formatLock(['b1', 'a2', 'c0', 'a1'].map(([url, key]) => ({ url, key }))));
  expect(files.map(({ url, key }) => url + key)).toEqual(['a1', 'a2', 'b1', 'c0']);
});

test('which file of a checkout a hosted URL stands for', () => {
  const config =
    'url = git@github.com:Own/repo.git\n\turl=ssh://git@git.example:22/a/b/c/ \n# url = https://github.com/old/repo';
  const found = (files, url) => {
    const dir = folderWith({ '.git/config': config, '.gitmodules': 'path = sub', ...files });
    return new HostedFiles(dir).fileAt(url)?.file.slice(dir.length + 1);
  };
  const blob = 'https://github.com/own/repo/blob';
  const ours = [
    `${blob}/master`,
    `${blob}/HEAD`,
    'http://www.github.com/OWN/repo/raw/main',
    'https://raw.githubusercontent.com/own/repo/refs/heads/main',
    'https://git.example/a/b/c/-/raw/main',
  ];
  const others = [
    `${blob}/v1`,
    `${blob}/main/sub`,
    `${blob}/main/..`,
    `${blob}/main/%ff`,
    'https://github.com/old/repo/blob/main',
    `https://archive.example/${blob}/main`,
  ];
  expect([...ours, ...others].filter((url) => found({}, `${url}/a%20b`) === 'a b')).toEqual(ours);
  for (const url of others) expect(found({}, `${url}/a`), url).toBeUndefined();
  for (const [files, branches] of [
    [{ '.git/refs/remotes/origin/HEAD': 'ref: refs/remotes/origin/trunk\n' }, ['trunk']],
    [{ '.git/refs/heads/master': '' }, ['master']],
    [{ '.git/packed-refs': '0 refs/remotes/origin/main\n' }, ['main']],
    [{ '.git/config.worktree': '\nsparseCheckout = true' }, []],
  ]) {
    expect(['main', 'master', 'trunk'].filter((branch) => found(files, `${blob}/${branch}/a`))).toEqual(branches);
  }
  expect([`${blob}/main/a?b#c`, 'https://git.example/a/-/blob/b', 'https://h/a'].map(rawUrlOf)).toEqual([
    'https://raw.githubusercontent.com/own/repo/main/a',
    'https://git.example/a/-/raw/b',
    undefined,
  ]);
});

test('listing a folder', async () => {
  const names = [
    'a.x',
    'b.y',
    'in/a.x',
    'in/b.y',
    'in/.c.x',
    'out/a.x',
    'node_modules/a.x',
    'altschema-vendor/a.x',
    '.git/a.x',
  ];
  const dir = folderWith({
    ...Object.fromEntries(names.map((name) => [name, ''])),
    '.gitignore': '*.y\nout/\nA.x',
    'in/.gitignore': '!b.y',
  });
  fs.symlinkSync('..', path.join(dir, 'in/up'));
  const shown = (entries) =>
    entries
      .map(({ file }) => path.relative(dir, file))
      .filter((name) => !name.endsWith('ignore'))
      .join(' ');
  expect(shown(allFiles(dir))).toBe('a.x b.y in/.c.x in/a.x in/b.y out/a.x');
  expect(shown(await unignoredFiles(dir))).toBe('a.x in/.c.x in/a.x in/b.y');
  expect(shown(await unignoredFiles(path.join(dir, 'out')))).toBe('out/a.x');
  expect(shown(await globFiles(`${dir}/*/*.x`))).toBe('in/.c.x in/a.x out/a.x');
  expect(shown(await globFiles(`${dir}/gone/*`))).toBe('');
  expect(['/d/a', '/d/a/b', '/d/ab'].map(await globMatcher('/d/a'))).toEqual([true, true, false]);
});

test('links are followed even to nothing, but not for ever', () => {
  const dir = folderWith();
  for (const [name, target] of [
    ['loop', 'loop'],
    ['near', 'far/b'],
    ['far', path.join(dir, 'gone/a')],
  ])
    fs.symlinkSync(target, path.join(dir, name));
  expect(['loop', 'near/c'].map((name) => resolveLinks(path.join(dir, name)))).toEqual([
    undefined,
    path.join(dir, 'gone/a/b/c'),
  ]);
});

test('the files of an earlier revision', async () => {
  const outside = folderWith({ a: 'outside' });
  const dir = folderWith({ 'in/a': 'old', 'in/deep/b': 'moved text', big: 'x'.repeat(11), '.gitignore': 'built' });
  for (const [name, target] of [
    ['link', 'in'],
    ['loop', 'loop'],
    ['away', outside],
    ['bent', outside],
  ])
    fs.symlinkSync(target, path.join(dir, name));
  await commitAll(dir);
  await git(dir, 'mv', 'in/deep/b', 'moved');
  fs.rmSync(path.join(dir, 'bent'));
  writeFiles(dir, { 'in/a': 'new', added: 'new', 'built/a': 'new' });
  const earlier = new EarlierRevision(dir, 'HEAD');
  const at = (name) => path.join(dir, name);
  earlier.expect(['in/a', 'big', 'in', 'added'].map(at));
  expect(
    await outcomes(
      ['in/a', 'link/a', 'in/deep/b', 'in', 'big', 'added', 'built/a', 'loop', 'away/a', 'bent/a'],
      (name) => `${earlier.read(at(name), 10)}`,
    ),
  ).toMatchInlineSnapshot(`
    "
    "in/a" → old
    "link/a" → old
    "in/deep/b" → moved text
    "in" → throws it is a directory
    "big" → throws it exceeds the size limit of 10 bytes ('limits.maxBytes')
    "added" → throws no such file
    "built/a" → new
    "loop" → throws its symbolic links form a loop
    "away/a" → outside
    "bent/a" → throws its link led outside git
    "
  `);
  const listing = (name) => earlier.entries(at(name)).map((entry) => entry.name + (entry.isDirectory() ? '/' : ''));
  expect(['link', 'built', 'loop'].map(listing)).toEqual([['a', 'deep/'], ['a'], []]);
  expect(['in/a', 'big', 'added', 'built/a', 'loop'].filter((name) => earlier.holds(at(name), raw('old')))).toEqual([
    'in/a',
    'built/a',
  ]);
  expect(['big', 'moved', 'added'].map((name) => earlier.formerPath(at(name)))).toEqual([
    at('big'),
    at('in/deep/b'),
    undefined,
  ]);

  const copy = new EarlierFolder(outside, at('in'));
  expect([`${copy.read(at('in/a'), 10)}`, `${copy.read(at('added'), 10)}`, copy.entries(at('in')).length]).toEqual([
    'outside',
    'new',
    1,
  ]);
  expect([
    copy.holds(at('in/a'), raw('outside')),
    copy.holds(at('in/a'), raw('new')),
    copy.holds(at('big'), raw('')),
  ]).toEqual([true, false, true]);
});

test('a configured header stays below its prefix, and must be well-formed', () => {
  const sent = (address, name = 'X-Key') =>
    headersFor(new URL(address, 'https://h.invalid'), [
      { prefix: 'https://h.invalid/a/', name, env: 'ALTSCHEMA_TEST_KEY' },
    ]).values;
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv('ALTSCHEMA_TEST_KEY', ' key\n');
  for (const address of ['/a/b..', '/a/..b']) expect(sent(address)).toEqual({ 'x-key': 'key' });
  for (const address of ['/a/..%2Fb', '/a/b%5c..', '/a/b/..;c', '/b']) expect(sent(address)).toEqual({});
  for (const name of [' A', 'A:']) expect(() => sent('/a/', name)).toThrow('is not a valid header name');
});

test('jobs take turns for a slot, also after one fails', async () => {
  const slots = new Slots(1);
  const steps = [];
  const job = async (name) => {
    steps.push(name);
    await new Promise(setImmediate);
    steps.push(name);
    throw new Error(name);
  };
  for (const round of ['ab', 'cd']) await Promise.allSettled([...round].map((name) => slots.run(() => job(name))));
  expect(steps.join('')).toBe('aabbccdd');
});
