import { describe, expect, test } from 'vitest';
import { language as jcr } from '../../src/languages/jcr/index.js';
import { openTarget } from '../support/targets.js';
import { checkerFor, failureOf } from './data-support.js';
import { remarksOf } from './table-support.js';

describe('JSON Content Rules', () => {
  const issuesOf = async (rules, value) =>
    (await openTarget('jsonContentRules', { 'r.jcr': rules })).selection.validate(value);

  test.each(
    Object.entries({
      null: 'null',
      true: 'true',
      false: 'false',
      boolean: 'a boolean',
      integer: 'an integer',
      double: 'a number',
      float: 'a single-precision number',
      string: 'a string',
      uri: 'a URI',
      'uri..tel': 'a URI with the scheme `tel`',
      ipv4: 'an IPv4 address',
      ipv6: 'an IPv6 address',
      ipaddr: 'an IP address',
      fqdn: 'a domain name',
      idn: 'a domain name',
      email: 'an email address',
      phone: 'a phone number',
      date: 'a date such as "2024-01-31"',
      time: 'a time such as "09:30:00Z"',
      datetime: 'a date and time such as "2024-01-31T09:30:00Z"',
      hex: 'hexadecimal text',
      base32: 'base32 text',
      base32hex: 'base32hex text',
      base64: 'base64 text',
      base64url: 'base64url text',
      '/a/': 'a string that matches `/a/`',
      '-12': '-12',
      '1.25e+10..': 'a number from 12500000000',
      '@{exclude-min} 1..': 'an integer above 1',
      '[ ]': 'a list',
    }),
  )('%s expects %s', async (rules, expected) => {
    expect(await issuesOf(rules, {})).toMatchObject([{ kind: 'error', code: 'wrong-kind', expected, path: [] }]);
  });

  test.each([
    ['@{not} 1', 1, 'wrong-value', 'The `@{not}` on line 1 of the rules excludes this.', []],
    [
      '{ @{not} ( "a" : 1, "b" : 1 ) }',
      { a: 1, b: 1 },
      'wrong-value',
      'The `@{not}` on line 1 of the rules excludes this.',
      ['a'],
    ],
    ['{ @{not} "a" : 1 ? }', { a: 1 }, 'unexpected', 'The member `a` is not allowed.', ['a']],
    ['{ "a" : 1, "a" : 1 }', { a: 1 }, 'missing', 'The member `a` is taken by an earlier rule.', []],
    ['{ /a/ : 1 }', { a: 2 }, 'wrong-value', 'Expected 1.', ['a']],
    [
      '{ ( /a/ : 1 ) *%2 }',
      { a: 1 },
      'wrong-count',
      'Expected 0 or more (in steps of 2) matches of the group on line 1, but found 1.',
      [],
    ],
    ['{ /a/ : 1 *2 }', {}, 'wrong-count', 'Expected 2 members that match `/a/`, but found 0.', []],
    ['[ 1 *10..12 ]', [1], 'wrong-count', 'The list has too few items, or a number that its rule does not allow.', []],
    ['[ 1 ?, 2, 3 ]', [2, 4], 'wrong-value', 'Expected 3.', [1]],
    ['[ ]', [1], 'unexpected', 'The list has too many items.', [0]],
    ['@{unordered} [ ]', [1], 'unexpected', 'No rule of the list is left for this item.', [0]],
    ['@{unordered} [ 1 * ]', [2], 'wrong-value', 'Expected 1.', [0]],
    ['( 1, 2 )', 1, 'wrong-value', 'One value does not match the sequence on line 1 of the rules.', []],
    ['( )', 1, 'wrong-value', 'One value does not match the sequence on line 1 of the rules.', []],
    ['( 1 | "a" )', 2, 'wrong-value', 'Expected 1 or `"a"`.', []],
    ['{ /(?i)a/ : 1 }', {}, 'unsupported', 'The regular expression on line 1 has syntax that is not supported.', []],
    ['# infer-types\n1', 1, 'unsupported', 'The directive `infer-types` is not supported.', []],
    ['# jcr-version 0.7 +a +b\n1', 1, 'unsupported', 'The extension `+a +b` is not supported.', []],
  ])('%j says what is wrong with %j', async (rules, value, code, message, path) => {
    expect(await issuesOf(rules, value)).toMatchObject([{ code, message, path }]);
  });

  test.each([
    ['@{default 1} @{ doc "}" ; }\n} 1', 1, 2],
    ['# a note\n#{ jcr-version ; why\n 10.12 }\n$a ; why\n = type 1 $a', 1, 2],
    ['# jcr-version 0.7 ; why\n1', 1, 2],
    ['( "a" : 1, "b" : 1 )', { a: 1, b: 1 }, { a: 1 }],
    ['[ 1 +%10 ]', Array(10).fill(1), [1]],
    ['[ 1 * 2..%10 ]', Array(12).fill(1), [1, 1, 1]],
    ['/^[ #]\\ a$/x', '# a', 'a'],
    ['uri..HTTP', 'Http://a', 'https://a'],
    ['uri..http', 'http://a', 'http://a b'],
    ['phone', '1'.repeat(15), 'x1234567'],
    ['base32', 'MZXW6YQ=', 'MZXW6Y=='],
    ['base32hex', 'CPNG====', 'CO=====A'],
  ])('%j takes %j and not %j', async (rules, right, wrong) => {
    expect([await issuesOf(rules, right), await issuesOf(rules, wrong)]).toMatchObject([[], [{ kind: 'error' }]]);
  });

  test('imports a file by its name, with or without an alias', async () => {
    const files = { 'r.jcr': '# import lib/a.jcr\n# import lib/a.jcr as u\n[ $one, $u.one ]', 'lib/a.jcr': '$one = 1' };
    expect(
      [
        [1, 1],
        [1, 2],
      ].map(await checkerFor('jsonContentRules', files)),
    ).toEqual([[], ['/1: Expected 1.']]);
  });

  test('takes only a name for a fragment', () => {
    const fragments = ['$a-1', 'Ab', '1a', 'a b', '$'];
    expect(fragments.filter((fragment) => jcr.checkFragment(fragment) === undefined)).toEqual(['$a-1', 'Ab']);
  });
});

describe('Kwalify', () => {
  const files = (rule) => ({ 'a.yaml': `type: map\nmapping:\n  a: ${rule}\n` });
  const issuesOf = async (rule, a) => (await openTarget('kwalify', files(rule))).selection.validate({ a });

  test.each(
    Object.entries({
      'str symbol enum': 'a string',
      'float number': 'a number',
      text: 'a string or a number',
      bool: 'a boolean',
      date: 'a date such as 2024-01-31',
      'time timestamp': 'a timestamp such as 2024-01-31T09:30:00Z',
      email: 'an email address',
      url: 'an http or https URL',
      ip: 'an IP address',
      ipv4: 'an IPv4 address',
      ipv6: 'an IPv6 address',
      'ip_cidr ipv4_cidr': 'a network such as 192.0.2.0/24',
      ipv6_cidr: 'a network such as 2001:db8::/32',
      scalar: 'a string, a number or a boolean',
      none: 'null',
      map: 'an object',
    }),
  )('%s expects %s', async (types, expected) => {
    for (const type of types.split(' ')) {
      expect(await issuesOf(`{type: ${type}}`, [])).toMatchObject([{ code: 'wrong-kind', expected, found: 'a list' }]);
    }
  });

  test.each([
    ['{type: int, range: {min: 2}}', 1, 'wrong-value', 'Expected a value of at least 2.'],
    ['{type: int, range: {max-ex: 1}}', 1, 'wrong-value', 'Expected a value of less than 1.'],
    ['{length: {max: 1}}', 'ab', 'wrong-value', 'Expected a length of at most 1.'],
    ['{type: float, range: {min: 2}}', '1.5', 'wrong-value', 'Expected a value of at least 2.'],
    ['{type: any, enum: [1, x], pattern: y}', 2, 'wrong-value', 'Expected `1` or `"x"`.'],
    ['{type: int, pattern: "1"}', 2, 'wrong-value', 'Expected a match for the pattern `1`.'],
    ['{type: date, format: "%Y"}', 2024, 'wrong-value', 'Expected a date in the form `%Y`.'],
    ['{nul: off}', null, 'wrong-kind', 'Expected a value, but found null.'],
    ['{seq: [{}]}', 1, 'wrong-kind', 'Expected a list, but found a number.'],
    ['{seq: [{unique: on}]}', ['x', 'x'], 'duplicate', 'The value must be unique, but item 0 has it too.'],
    ['{map: {b: {req: true}}}', {}, 'missing', 'The required key `b` is missing.'],
    ['{map: {"re;x": {req: true}}}', {}, 'missing', 'A key that matches `x` is required.'],
    ['{map: {"re;x": {}, "re;y": {}}, matching-rule: all}', { x: 'a' }, 'unexpected', 'The key must also match `y`.'],
    ['{map: {"are;x": {}}}', { x: 'a' }, 'unexpected', 'The key `x` is not allowed.'],
    [
      '{map: {"re;(?x)a": {req: true}}}',
      { x: 'a' },
      'unsupported',
      'The pattern `(?x)a` uses syntax that JavaScript lacks.',
    ],
    ['{func: f}', 'x', 'unsupported', '`func` is code, which is never run.'],
    [
      '{type: date}',
      '31/01/2024',
      'unsupported',
      'A date that is not in the form of ISO 8601 needs a `format` to be checked.',
    ],
  ])('%s says what is wrong with %j', async (rule, a, code, message) => {
    expect(await issuesOf(rule, a)).toMatchObject([{ code, message }]);
  });

  test.each([
    ['{name: n, desc: d, class: c, classname: c, default: x, example: x, version: 1, extensions: []}', ['x'], [1]],
    ['{type: number}', ['-10.25e+10', '.25', '1.'], ['x1', '1x', '.']],
    ['{type: ip}', ['::1', '10.0.0.1'], ['x']],
    ['{type: ip_cidr}', ['1::/16'], ['10.0.0.0/8x', '1::/15']],
    ['{type: url}', ['HTTP://a'], ['xhttp://a', 'http://a b']],
    ['{pattern: "[\\\\w-]+$"}', ['é-1'], ['é ']],
    ['{pattern: "a\\\\Z|b"}', ['a', 'bc'], ['ac']],
    ['{map: {"re;x": {}, "re;y": {}}, matching-rule: any}', [{ x: 'a' }], [{ z: 'a' }]],
  ])('%s takes only its own values', async (rule, right, wrong) => {
    const check = await checkerFor('kwalify', files(rule));
    expect(right.flatMap((a) => check({ a }))).toEqual([]);
    expect(wrong.filter((a) => !check({ a })[0]?.startsWith('/a'))).toEqual([]);
  });

  test.each([
    ['{type: seq}', 'target-valid 3 A `seq` needs `sequence`. Any content is accepted.'],
    ['{pattern: "a++"}', 'not-processed 3 The pattern uses syntax that JavaScript lacks, and is not applied.'],
  ])('remarks on %s', async (rule, remark) => expect(await remarksOf('kwalify', files(rule))).toEqual([remark]));

  test.each([
    ...['float', 'number', 'map', 'seq'].map((type) => [`{type: ${type}, range: {min: a}}`, '`min` must be a number.']),
    ['{length: {min: a}}', '`min` must be a number.'],
    ['{length: {least: 1}}', 'No keyword `least` in `length`.'],
    ['{type: map, enum: [1]}', 'A `map` cannot have an `enum`.'],
    ['{enum: [1, {}]}', '`enum` must be a list of scalars.'],
    ['{format: [x, 1]}', '`format` must be a string or a list of strings.'],
    ['{req: nope}', '`req` must be true or false.'],
    ['{seq: []}', '`seq` must be a list of one or more rules.'],
    ['{seq: [{}], matching: some}', 'Kwalify has no such `matching`. Use one of: any, all, *.'],
    ['{"schema;x": {}}', 'Kwalify has no keyword `schema;x`.'],
  ])('refuses %s', async (rule, message) =>
    expect(await failureOf('kwalify', files(rule))).toBe(`InvalidTarget a.yaml:3 ${message}`),
  );
});
