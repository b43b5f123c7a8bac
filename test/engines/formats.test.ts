import { expect, test } from 'vitest';
import { openTarget } from '../support/targets.js';

const DRAFTS = {
  4: 'http://json-schema.org/draft-04/schema#',
  6: 'http://json-schema.org/draft-06/schema#',
  7: 'http://json-schema.org/draft-07/schema#',
  2019: 'https://json-schema.org/draft/2019-09/schema',
};

async function severities(format, draft) {
  const { selection } = await openTarget('jsonSchema', {
    'a.json': JSON.stringify({ $schema: DRAFTS[draft], format }),
  });
  return (value) => selection.validate(value)[0]?.kind;
}

const label = (length) => 'a'.repeat(length);
const words = (text) => text.split(' ');

// Each row: the format, the first draft that has it, values that are right, and values that are wrong.
test.for([
  ['date', 7, ['2024-02-29'], words('2023-02-29 2024-13-01 2024-01-00 24-01-01 x2024-01-01 2024-01-011')],
  [
    'time',
    7,
    words('00:00:00z 23:59:59.123+23:59 23:59:60Z 15:59:60-08:00 00:29:60+00:30'),
    words('24:00:00Z 00:60:00Z 00:00:61Z 00:00:00 00:00:00.Z 23:58:60Z 23:59:60+01:00 15:59:60+08:00 00:00:00+24:00'),
  ],
  ['date-time', 4, ['2024-01-31t09:30:00Z'], ['2024-01-31 09:30:00Z', '2024-01-32T09:30:00Z', '2024-01-31T09:30Z']],
  ['duration', 2019, words('P1Y2M3DT4H5M6S P10M20D PT10M20S P12W PT36H P10D'), words('P PT P1Y2W P1D2H PT1D P2D1Y 1D')],
  [
    'email',
    4,
    ['a.b+c@d.e', '"a @\\""@b', 'a@[127.0.0.1]', 'a@[IPv6:::1]'],
    words('a @b a@ .a@b a..b@c é@a a@é.fr a@[1.2.3] a@[IPv6:x] "a"b"@c'),
  ],
  ['idn-email', 7, ['é@é.fr', '"é"@a'], ['é', '@a', 'é@-é', 'é..a@b', 'a@a·b']],
  [
    'hostname',
    4,
    ['1a.B-c', 'ab--c', label(63), `${'a.'.repeat(126)}a`, 'XN--BCHER-KVA.example'],
    ['', 'a.', '-a', 'a-', 'a_b', 'é', label(64), `${'a.'.repeat(126)}aa`, 'xn--x', 'a.xn--al-0ea', 'xn---9uc'],
  ],
  [
    'idn-hostname',
    7,
    words('a Bücher.example a。b é.ab--c l·l α͵β א׳ב ・ぁ ・ァ ・丈 ب٠ب ۰0 ßς་〇 ۽۾ क्\u200dष'),
    [
      ...words('-é é- éé--a a·l l·a α͵ ׳ב ״ב a・b ب٠۰ é☃ ـ 〱 실〮 \u0300a aא क\u200dष é..a é_a xn--x'),
      'ü'.repeat(60),
      'é.'.repeat(600),
    ],
  ],
  ['ipv4', 4, ['10.0.0.255'], ['10.0.0.256', '::1']],
  ['ipv6', 4, ['::ffff:1.2.3.4'], ['fe80::1%eth0', '1.2.3.4']],
  [
    'uri',
    4,
    words('urn:a:b http://u:p@[::1]:80/a%20b?c#d x://[v1.a] file:///a'),
    words('//a a/b http://a:b http://[x] http://a/%2 http://a/é http://a#b#c 1a:b http://a^b'),
  ],
  ['uri-reference', 6, ['', '//a:1/b:c', 'a/b:c', '?a:b', '#a', 'a:b'], ['1:a', 'a b', '\\a', '//[']],
  ['iri', 7, ['http://é/😀'], ['é', 'http://a/\ufffe']],
  ['iri-reference', 7, ['é#é'], ['é é']],
  ['uri-template', 6, ['', '/a%2F{b}{?c.d,e*,f:9999}'], words('{ } {} {a,} {a:0} {a:10000} {a..b} %2 a|b')],
  ['uuid', 2019, ['123E4567-e89b-12d3-a456-426614174000'], ['123e4567e89b12d3a456426614174000', 'x']],
  ['json-pointer', 6, ['', '/', '/a~0~1/b'], ['a', '/~', '/~2']],
  ['relative-json-pointer', 7, ['0', '10#', '1/a~0/b'], ['', '01', '/a', '1#/a', '1/~']],
  ['regex', 7, ['\\p{L}', '\\-'], ['(', '\\Z']],
])('the format %s', async ([format, since, right, wrong]) => {
  const severityOf = await severities(format, since);
  const severity = since <= 7 ? 'error' : 'warning';
  expect([...right, 1].filter(severityOf)).toEqual([]);
  expect(wrong.filter((value) => severityOf(value) !== severity)).toEqual([]);
  const before = { 6: 4, 7: 6, 2019: 7 }[since] ?? 2019;
  expect((await severities(format, before))(wrong[0])).toBe('warning');
});

test.for([
  ['int32', [-(2 ** 31), 2 ** 31 - 1, 'x'], [-(2 ** 31) - 1, 2 ** 31], []],
  ['int64', [-(2n ** 63n), 2n ** 63n - 1n], [2n ** 63n, -(2n ** 63n) - 1n], [2 ** 63]],
  ['unknown', [2 ** 99, ''], [], []],
])('the format %s', async ([format, right, wrong, rounded]) => {
  const severityOf = await severities(format, 7);
  expect([...right, ...wrong, ...rounded].map(severityOf)).toEqual([
    ...right.map(() => undefined),
    ...wrong.map(() => 'warning'),
    ...rounded.map(() => 'not-checked'),
  ]);
});
