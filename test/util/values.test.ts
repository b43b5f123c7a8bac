import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { writeAtomically } from '../../src/util/atomic-write.js';
import { canonical, mayBeRounded, withExactIntegers, withoutBigints } from '../../src/util/json-values.js';
import { childOf, kindOf, parsePointer } from '../../src/util/json.js';
import { bodyKindOf, covers } from '../../src/util/media-types.js';
import { plainText, withoutLastBreak, withoutLoneCr } from '../../src/util/plain-text.js';
import { maskSecrets } from '../../src/util/secrets.js';
import { quote, sentence } from '../../src/util/words.js';
import { folderWith } from '../support/files.js';
import { outcomes } from '../support/outcomes.js';

test.for([
  ['xml', 'a/xml image/svg+xml'],
  ['json', 'a/json a/x-json a/b+json a/jsonl a/jsonlines a/x-ndjson a/b+json-seq a/yaml a/x-yaml'],
  ['protobuf', 'a/x-protobuf a/b.protobuf a/b+proto a/grpc a/grpc-web'],
  ['avro', 'avro/binary'],
  ['csv', 'text/csv text/tab-separated-values'],
  ['form', 'application/x-www-form-urlencoded multipart/form-data'],
  ['media', 'image/png audio/a video/a font/a application/pdf'],
  [
    undefined,
    'a/xmlx a/bxml a/jsonx a/jsonlx a/yamlx a/protox a/grpcx a/avrox xtext/csv text/csvx xmultipart/form-data multipart/form-datax image/* ximage/a xapplication/pdf application/pdfx',
  ],
])('the kind %s has %s', ([kind, types]) => {
  for (const type of types.split(' ')) expect(bodyKindOf(` ${type.toUpperCase()} ; a=b`), type).toBe(kind);
});

test('a range covers a media type', () => {
  const ranges = ['*/*', 'a/*', 'a/*+json', 'a/b+json'];
  expect([...ranges, 'b/*', 'a/*+xml', 'a/b'].filter((range) => covers(range, 'a/b+json'))).toEqual(ranges);
});

test('an integer past 2^53 is kept as it is written', () => {
  const exact = (text) =>
    withExactIntegers({ a: [1, Number(text)] }, (steps) => (steps.join() === 'a,1' ? text : '')).a[1];
  expect(
    [
      '9007199254740991',
      '-9007199254740993',
      '9007199254740993.00',
      '1.25E+20',
      '1e100',
      '9007199254740993.5',
      '0x20000000000002',
    ].map(exact),
  ).toEqual([
    9007199254740991,
    -9007199254740993n,
    9007199254740993n,
    125n * 10n ** 18n,
    10n ** 100n,
    9007199254740994,
    9007199254740994,
  ]);
  expect([[{ a: -(2 ** 53) }], 2 ** 53 - 1, 1e21, null].map(mayBeRounded)).toEqual([true, false, false, false]);
  expect(withoutBigints({ a: [1n, '1'] })).toEqual({ a: [1, '1'] });
});

test('JSON values and pointers', () => {
  expect(canonical({ b: [1, '1'], a: null })).toBe('{"a":null,"b":[1,"1"]}');
  expect(['0', '10', '01', '1e1', '+1', 'length'].map((key) => childOf([...'abcdefghijk'], key) ?? '-').join('')).toBe(
    'ak----',
  );
  expect(['/a~01~1', 'a', '/~2'].map(parsePointer)).toEqual([['a~1/'], undefined, undefined]);
  expect([undefined, null, [], {}, 1n, ''].map(kindOf)).toEqual([
    'null',
    'null',
    'a list',
    'an object',
    'a number',
    'a string',
  ]);
});

test('text for a message', () => {
  expect([200, 201].map((length) => quote('a'.repeat(length)).slice(200))).toEqual(['a`', 'a…`']);
  expect([' a.b ', 'a?'].map(sentence)).toEqual(['a.b.', 'a?']);
  expect(plainText('a\r\n  b\x07 ##[ ##vso[')).toBe('a b\\u0007 ## [ ##vso [');
  expect([withoutLoneCr('a\rb\r\n'), withoutLastBreak('a\nb\r\n')]).toEqual(['a\nb\r\n', 'a\nb']);
});

test('only what may be a secret is masked', async () => {
  const texts = [
    '//h/a?wsdl&singleWsdl&xsd&wadl&raw&download&pretty&inline&json&xml&yaml',
    '//h/a?rawx&xraw',
    '//h/a;id=abc;b#to=abc',
    'a.xsd?token',
    'why?not',
    'a?key=abc def',
    '//10.0.0.10:8080/a@b.org/',
    '//[::1]/a@b.org/',
    '//localhost/a@b.org/',
    '//me:12/3@10.20.30.40/a',
    '//me/x@[::1]:80',
    '//me/x@localhost/',
    '//me/x@b',
    '//h.org/x@b.org/',
    '//me:a b@h/',
    '//h:80 me@b',
  ];
  expect(await outcomes(texts, maskSecrets)).toMatchInlineSnapshot(`
    "
    "//h/a?wsdl&singleWsdl&xsd&wadl&raw&download&pretty&inline&json&xml&yaml" → //h/a?wsdl&singleWsdl&xsd&wadl&raw&download&pretty&inline&json&xml&yaml
    "//h/a?rawx&xraw" → //h/a?****&****
    "//h/a;id=abc;b#to=abc" → //h/a;id=***;b#to=***
    "a.xsd?token" → a.xsd?*****
    "why?not" → why?not
    "a?key=abc def" → a?key=*** def
    "//10.0.0.10:8080/a@b.org/" → //10.0.0.10:8080/a@b.org/
    "//[::1]/a@b.org/" → //[::1]/a@b.org/
    "//localhost/a@b.org/" → //localhost/a@b.org/
    "//me:12/3@10.20.30.40/a" → //*******@10.20.30.40/a
    "//me/x@[::1]:80" → //****@[::1]:80
    "//me/x@localhost/" → //****@localhost/
    "//me/x@b" → //me/x@b
    "//h.org/x@b.org/" → //h.org/x@b.org/
    "//me:a b@h/" → //******@h/
    "//h:80 me@b" → //h:80 me@b
    "
  `);
});

test('an atomic write keeps a link and a mode, and leaves nothing behind when it fails', () => {
  const dir = folderWith({ real: 'old', 'folder/a': '' });
  const [real, link, folder] = ['real', 'link', 'folder'].map((name) => path.join(dir, name));
  fs.chmodSync(real, 0o640);
  fs.symlinkSync(real, link);
  writeAtomically(link, 'new');
  expect([fs.readFileSync(real, 'utf8'), fs.statSync(real).mode & 0o777]).toEqual(['new', 0o640]);
  expect(() => writeAtomically(folder, '')).toThrow();
  expect(fs.readdirSync(dir)).toEqual(['folder', 'link', 'real']);
});
