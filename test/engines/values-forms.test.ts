import { describe, expect, test } from 'vitest';
import { isEmail, isIdnEmail, isIpv6, isUri } from '../../src/engines/values/addresses.js';
import * as formats from '../../src/engines/values/formats.js';
import { isHostname, isIdnHostname } from '../../src/engines/values/host-names.js';
import { xpathRegExp, xsdPattern } from '../../src/engines/values/patterns/translate.js';
import { builtInTypes } from '../../src/engines/values/xsd/built-in.js';
import { restrict } from '../../src/engines/values/xsd/facets.js';
import { standardize } from '../../src/engines/values/xsd/pattern-liberties.js';
import { listType, readValue, unionType } from '../../src/engines/values/xsd/simple-type.js';
import { isAnyUri } from '../../src/engines/values/xsd/uri.js';

const words = (text) => text.split(/\s+/).filter(Boolean);
const LONGEST_HOST = `${'a'.repeat(63)}.`.repeat(3) + 'a'.repeat(61);
const FORMS = {
  ...formats,
  isEmail,
  isIdnEmail,
  isIpv6,
  isHostname,
  isIdnHostname,
  isAnyUri,
  isReference: (text) => isUri(text, false),
};

test.each([
  ['isDate', '2024-02-29', 'x2024-02-29 2024-02-29x 2023-02-29 224-02-01'],
  [
    'isTime',
    '23:59:60Z 00:29:60+00:30 22:58:60-01:01 10:00:00.25z',
    '23:58:60Z 23:59:60+01:00 x10:00:00Z 10:00:00Zx 24:00:00Z 10:00:00',
  ],
  ['isDateTime', '2024-01-31t09:30:00Z', '2024-01-31_09:30:00Z 2024-01-32T09:30:00Z 2024-01-31T09:60:00Z'],
  ['isDuration', 'P10Y10M10DT10H10M10S P10M10D PT10M10S PT10S P10W', 'P PT P1Y1D PT1H1S P1W1D xP1D P1Dx'],
  ['isUriTemplate', 'a%2F{+b.c,%41*}{d:9999}', '{} {a:0} {a:10000} {a..b} %2 a} <'],
  [
    'isUuid',
    '123E4567-e89b-12d3-a456-426614174000',
    '0123e4567-e89b-12d3-a456-426614174000 123e4567-e89b-12d3-a456-4266141740000',
  ],
  ['isJsonPointer', '/ /ab~0/~1', 'a/ /~ /~2'],
  ['isRelativeJsonPointer', '0 120# 1/ab~0/~1', '01 -1 1#a 1/~2 /a'],
  ['isIpv6', '::1', 'fe80::1%a'],
  [
    'isEmail',
    'ab.c@d "a@\\"b"@d a@[10.0.0.1] a@[ipv6:::1]',
    '@d a..b@d a(@d (a@d "a"b@d a"b"@d a@[::1] a@[IPv6:1] a@x[10.0.0.1] a@[10.0.0.1]x é@d',
  ],
  ['isIdnEmail', 'é@é.de', '@é.de é é@-'],
  [
    'isReference',
    '//u:p@[::1]:80/a?b#c? //[v1F.ab] a/b:c ?a:b ab+c:d',
    '//[1] //[v.a] //[xv1.a] //[v1.a%20] //a:b //a@b@c 1:a a#b# %a a|b',
  ],
  ['isAnyUri', 'a:[ //u@[::1]:80/ a/b:c ?[', '%a #a# 1:a a: a:#b a:/[ [ //[1] //a[::1] //[::1]a'],
  [
    'isHostname',
    `a-b.c xn--bcher-kva.de ${LONGEST_HOST}`,
    `-a a- a..b ${'a'.repeat(64)} ${LONGEST_HOST}a a.xn--a xn--ab-`,
  ],
  [
    'isIdnHostname',
    'bücher.de l·l α͵β א׳ ・ぁ ・ァ ・丈 ب٠ ب۰',
    `a·l l·a α͵a ب׳ é・ ب٠۰ éa--b é- -é é☃ ☃é بـب 丈〱 ${'é'.repeat(64)}`,
  ],
])('%s', (name, right, wrong) => {
  expect([...words(right), ...words(wrong)].filter((text) => FORMS[name](text))).toEqual(words(right));
});

describe('the simple types of XML Schema', () => {
  const TYPES = builtInTypes('1.1');
  const NAMESPACES = new Map([
    ['p', 'urn:p'],
    ['q', 'urn:p'],
    ['r', 'urn:r'],
  ]);

  /** Restricts a type by steps such as "minLength=1 maxLength=2!; length=1", in which `!` marks a fixed facet. */
  function derive(name, steps, tolerate?) {
    const facetOf = (text) => {
      const [, name, value, fixed] = /^(\w+)=(.*?)(!?)$/.exec(text);
      return { name, value, isFixed: fixed !== '', namespaces: NAMESPACES };
    };
    return steps.split(';').reduce((base, step) => restrict(base, words(step).map(facetOf), tolerate), TYPES.get(name));
  }

  function problemOf(name, steps) {
    let problem;
    try {
      derive(name, steps, (_, liberty) => {
        problem = liberty.problem;
      });
    } catch (error) {
      return error.message;
    }
    return problem;
  }

  test.each([
    ['string', 'length=2', '😀😀', 'a', 'must have exactly 2 characters, but has 1'],
    ['hexBinary', 'minLength=2', '0000', '00', 'must have at least 2 bytes, but has 1'],
    ['NMTOKENS', 'maxLength=2', 'a b', 'a b c', 'must have at most 2 items, but has 3'],
    ['IDREFS', '', 'a', 'a 1', 'has an item, number 2, that is not a valid `xs:IDREF`'],
    ['ENTITIES', '', 'a', '', 'must have at least 1 item, but has 0'],
    ['QName', 'length=1', 'p:abc', 'z:a', 'has a prefix that is not declared'],
    ['QName', 'enumeration=p:a', 'q:a', 'r:a', 'must be `p:a`'],
    ['string', 'enumeration= enumeration=a', '', ' ', 'must be empty or `a`'],
    ['string', 'whiteSpace=replace pattern=a.b pattern=c', 'a\nb', 'a\n\nb', 'must match the pattern `a.b` or `c`'],
    ['double', 'enumeration=0', '-0', '1', 'must be `0`'],
    ['duration', 'enumeration=P1D', 'PT24H', 'P1M1D', 'must be `P1D`'],
    ['time', 'enumeration=01:00:00Z', '02:00:00+01:00', '01:00:00', 'must be `01:00:00Z`'],
    ['float', 'minExclusive=1', '1.5', '1', 'must be above 1'],
    ['duration', 'maxExclusive=P1M', 'P27D', 'P28D', 'must be below P1M'],
    [
      'dateTime',
      'maxExclusive=2024-01-01T14:00:01Z',
      '2024-01-01T00:00:00',
      '2024-01-01T00:00:01',
      'must be below 2024-01-01T14:00:01Z',
    ],
    ['decimal', 'totalDigits=2', '-1.50', '0.001', 'must have at most 2 digits'],
    ['decimal', 'fractionDigits=1', '100.10', '0.01', 'must have at most 1 fraction digit'],
    ['date', 'explicitTimezone=required', '2024-01-01Z', '2024-01-01', 'must have a time zone'],
    [
      'date',
      'explicitTimezone=optional; explicitTimezone=prohibited',
      '2024-01-01',
      '2024-01-01Z',
      'must have no time zone',
    ],
    ['language', '', 'de-CH-1996', 'de-abcdefghi', 'is not a valid `xs:language`'],
    ['yearMonthDuration', '', 'P1Y', 'PT1H', 'is not a valid `xs:yearMonthDuration`'],
  ])('%s with "%s" takes %j, and %j %s', (name, steps, right, wrong, fault) => {
    const type = derive(name, steps);
    expect([readValue(type, right, NAMESPACES), readValue(type, wrong, NAMESPACES)]).toEqual([
      expect.any(Object),
      fault,
    ]);
  });

  test.each([
    ['string', 'minLength=2 maxLength=1', '`maxLength` of 1 contradicts `minLength` of 2.'],
    ['string', 'minLength=2; length=1', '`length` of 1 contradicts `minLength` of 2.'],
    ['string', 'maxLength=1; length=2', '`length` of 2 contradicts `maxLength` of 1.'],
    ['string', 'length=2; length=1', '`length` of 1 contradicts `length` of 2.'],
    ['decimal', 'totalDigits=1 fractionDigits=2', '`fractionDigits` of 2 contradicts `totalDigits` of 1.'],
    ['int', 'minInclusive=2 maxInclusive=1', '`maxInclusive` of 1 contradicts `minInclusive` of 2.'],
    ['int', 'minExclusive=2 maxExclusive=1', '`maxExclusive` of 1 contradicts `minExclusive` of 2.'],
    ['int', 'minInclusive=1 maxExclusive=1', '`maxExclusive` of 1 contradicts `minInclusive` of 1.'],
    ['int', 'minExclusive=1 maxInclusive=1', '`maxInclusive` of 1 contradicts `minExclusive` of 1.'],
    ['int', 'minExclusive=1 minInclusive=1', '`minInclusive` of 1 cannot stand beside `minExclusive` of 1.'],
    [
      'int',
      'minExclusive=1; minInclusive=1',
      '`minInclusive` of 1 goes beyond the `minExclusive` of 1 in the base type.',
    ],
    [
      'int',
      'minInclusive=1; minInclusive=0',
      '`minInclusive` of 0 goes beyond the `minInclusive` of 1 in the base type.',
    ],
    ['string', 'maxLength=2!; maxLength=1', '`maxLength` of 1 changes the fixed `maxLength` of 2 in the base type.'],
    [
      'date',
      'explicitTimezone=required; explicitTimezone=optional',
      '`explicitTimezone` of optional goes beyond the `explicitTimezone` of required in the base type.',
    ],
    ['token', 'whiteSpace=replace', "`whiteSpace` cannot be less strict than the base type's `collapse`."],
    ['string', 'whiteSpace=x', '`whiteSpace` must be `preserve`, `replace` or `collapse`.'],
    ['string', 'length=1 length=1', '`length` is given twice.'],
    ['string', 'length=1 minLength=1', '`minLength` of 1 cannot be combined with `length` of 1.'],
    ['string', 'length=1; maxLength=1', '`maxLength` of 1 cannot be combined with `length` of 1.'],
    ...words('1x x1 -1 1.0').map((text) => ['string', `length=${text}`, '`length` must be an integer of at least 0.']),
    ['decimal', 'totalDigits=0', '`totalDigits` must be an integer of at least 1.'],
    ['int', 'fractionDigits=1', 'An integer has no fraction digits.'],
    ['byte', 'maxExclusive=-128', '`maxExclusive` of -128 leaves no value of `xs:byte`.'],
    ['int', 'enumeration=x', 'The value `x` of `enumeration` is not a valid `xs:int`.'],
    ['boolean', 'enumeration=true', '`enumeration` does not apply to `xs:boolean`.'],
    ['string', 'pattern=(', 'The pattern `(` is not a regular expression of XML Schema.'],
    [
      'string',
      'pattern=[\\/]',
      'The pattern `[\\/]` is not a regular expression of XML Schema. Write `\\/` without the backslash.',
    ],
    ['int', 'minInclusive=1 maxInclusive=1 fractionDigits=-00; minInclusive=1', undefined],
    ['int', 'minInclusive=1!; minExclusive=1 maxExclusive=2; minExclusive=1', undefined],
    ['string', 'minLength=+10!; length=10 minLength=10', undefined],
    ['string', 'whiteSpace=preserve; whiteSpace=collapse', undefined],
    ['boolean', 'whiteSpace=collapse pattern=1 assertion=x', undefined],
    ['byte', 'maxExclusive=-127', undefined],
  ])('%s with "%s": %s', (name, steps, problem) => expect(problemOf(name, steps)).toBe(problem));

  test('a union gives the reasons of up to three members', () => {
    const faultWith = (names) => readValue(unionType(words(names).map((name) => TYPES.get(name))), 'x', NAMESPACES);
    expect(faultWith('int date time')).toBe(
      'matches no member of the union: it is not a valid `xs:int`, and is not a valid `xs:date`, and is not a valid `xs:time`',
    );
    expect(faultWith('int date time byte')).toBe('matches no member of the union');
    expect(readValue(TYPES.get('error'), 'x', NAMESPACES)).toBe('matches no member of the union `xs:error`');
    expect(() => restrict(listType(TYPES.get('int')), [{ name: 'totalDigits' }])).toThrow('does not apply to a list.');
  });

  test.each([
    ['float', '+INF'],
    ['double', '+INF'],
    ['gYear', '-0000'],
    ['anyURI', '%'],
  ])('only XSD 1.1 has the %s %s', (name, text) => {
    const values = [TYPES, builtInTypes('1.0')].map((types) => readValue(types.get(name), text, NAMESPACES));
    expect(values).toEqual([expect.any(Object), `is not a valid \`xs:${name}\``]);
  });
});

describe('patterns', () => {
  const HYPHEN = 'Write a `-` inside a character class as `\\-`.';
  const BRACE = 'Write a brace that is not part of a count as `\\{` or `\\}`.';

  test.each([
    ['\\u002e\\u0041', '\\.A', 'Write `\\u002e` as `&#x002e;`.'],
    ['[a]\\/', '[a]/', undefined],
    ['[\\d-a]', '[\\d-a]', HYPHEN],
    ['[a-b-c]', '[a-b-c]', HYPHEN],
    ['[^-a-bc-d-][\\d--[a]][\\d-[a]]\\p{L}{10,20}', '[^-a-bc-d-][\\d--[a]][\\d-[a]]\\p{L}{10,20}', undefined],
    ['{1}|{1}({1})a{b}', '\\{1\\}|\\{1\\}(\\{1\\})a\\{b\\}', BRACE],
  ])('%s is read as %s', (written, expected, problem) => {
    const { pattern, liberty } = standardize(written);
    expect([pattern, liberty?.problem]).toEqual([expected, problem]);
  });

  test.each(
    words(
      'a) (a a{2,1} a{1x} a{x1} * a*? ] [] [b-a] [a-\\d] [a[] [a-[b]c] \\q \\$ \\pL \\p{Lx} \\p{xL} \\p{Cs} (?:a) (a)\\1 \\',
    ),
  )('%s is not a pattern of XML Schema', (pattern) =>
    expect(() => xsdPattern(pattern)).toThrow('a regular expression is malformed'),
  );

  test.each([
    ['^[^\\D\\s]$', '', '1', 'a'],
    ['^[\\S-[a]]$', '', 'b', 'a'],
    ['^\\n\\r\\t\\$$', '', '\n\r\t$', 'nrt$'],
    ['^a [ ] \\[ b$', 'x', 'a [b', 'a[b'],
    ['^b$', 'm', 'a\nb\nc', 'ab'],
    ['a.b', 's', 'a\nb', 'ab'],
    ['^(?:x)(a)\\10$', '', 'xaa0', 'xa0'],
    [`^${'(a)'.repeat(9)}(b)\\10$`, '', 'aaaaaaaaabb', 'aaaaaaaaaba0'],
  ])('in XPath, %s with the flags "%s" finds %j and not %j', (source, flags, right, wrong) => {
    const { pattern } = xpathRegExp(source, flags);
    expect([pattern.test(right), pattern.test(wrong)]).toEqual([true, false]);
  });

  test.each([
    ['(?=a)', '', 'malformed'],
    ['(a\\1)', '', 'malformed'],
    ['a', 'g', 'a regular expression has unknown flags'],
    ['\\p{Lu}', 'i', '\\p{Lu} with the flag `i` is not supported'],
    ['('.repeat(501), '', 'nested deeper than the limit of 500 levels'],
  ])('in XPath, %s with the flags "%s" is refused', (source, flags, message) => {
    expect(() => xpathRegExp(source, flags)).toThrow(message);
  });
});
