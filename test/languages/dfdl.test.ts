import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { language } from '../../src/languages/dfdl/index.js';
import { detectType } from '../../src/languages/lookup.js';
import { sampleOf } from '../../src/engines/contract/sample.js';
import { compileValidator } from '../../src/index.js';
import { folderWith } from '../support/files.js';
import { openTarget } from '../support/targets.js';
import { failureOf } from './data-support.js';
import { A, asserting, B, field, filesFor, MANY, note, record, row, schema, sequence, START } from './dfdl-support.js';
import { damaged, expectNoCrash, issuesFor, remarksOf } from './table-support.js';

const LINES = 'd:separator="%NL;" d:terminator="%NL;"';
const DIGIT = field('digit', 'int', 'd:lengthKind="explicit" d:length="1"');

const GROUPS = [
  [
    'separators',
    row(field('a', 'int'), field('b', 'byte', 'minOccurs="0"'), field('c', 'string')),
    ['1,2,x', '1,,x', '1,x'],
    ['1', 'x,2,x', '1,200,x'],
  ],
  [
    'a postfix separator',
    sequence('d:separator="%NL;" d:separatorPosition="postfix"', field('a', 'int', MANY)),
    ['', '1\r\n2\n', '1\n\n'],
    ['1', '1\nx\n'],
  ],
  [
    'the longest delimiter',
    sequence('d:separator="||"', sequence('d:separator="|"', field('a', 'int', MANY)), field('b', 'date')),
    ['1|2||2024-01-31'],
    ['1|2|2024-01-31'],
  ],
  [
    'never suppressed',
    sequence('d:separator="," d:separatorSuppressionPolicy="never"', field('a', 'int', 'minOccurs="0" maxOccurs="3"')),
    [',,', '1,,3'],
    ['1,2'],
  ],
  [
    'nothing trailing',
    sequence('d:separator="," d:separatorSuppressionPolicy="trailingEmptyStrict"', B, field('a', 'int', MANY)),
    ['x,,1'],
    ['x,1,'],
  ],
  [
    'parsed counts',
    row(field('a', 'int', 'minOccurs="2" maxOccurs="3" d:occursCountKind="parsed"')),
    ['1,2'],
    ['1', '1,2,3,4'],
  ],
  [
    'lengths in bytes',
    sequence('', field('a', 'string', 'd:lengthKind="explicit" d:length="2"'), field('b', 'int')),
    ['é1', 'ab1'],
    ['éa1', 'a'],
  ],
  [
    'a length from the data',
    row(field('n', 'int'), field('a', 'string', 'd:lengthKind="explicit" d:length="{ ../n * 2 }"')),
    ['1,a,'],
    ['1,a', '1,abc', '-1,'],
  ],
  [
    'a count from the data',
    row(
      field('n', 'long'),
      field(
        'a',
        'int',
        `${MANY} d:occursCountKind="expression" d:occursCount="{ /t:r/n }"`,
        asserting('{ . eq d:occursIndex() }'),
      ),
    ),
    ['2,1,2', '0'],
    ['2,1', '2,1,3', '999999999999'],
  ],
  [
    'a box',
    sequence('', record('x', row(field('a', 'int'), B), 'd:lengthKind="explicit" d:length="3"'), field('c', 'int')),
    ['1,x2'],
    ['1,xx2'],
  ],
  [
    'a length pattern',
    sequence('', field('a', 'string', 'd:lengthKind="pattern" d:lengthPattern="[a-z]+"'), field('b', 'int')),
    ['ab1', '1'],
    ['A1'],
  ],
  ['padding', row(field('a', 'int', 'd:textTrimKind="padChar" d:textNumberPadCharacter="*"')), ['**1'], ['1**', '**']],
  [
    'numbers',
    sequence('', field('a', 'decimal', 'd:textNumberPattern="00V00;(00V00)"', asserting('{ . eq -12.34 }'))),
    ['(1234)'],
    ['1234'],
  ],
  [
    'calendars',
    row(field('a', 'date', 'd:calendarPatternKind="explicit" d:calendarPattern="yyyyMMdd"')),
    ['20240229'],
    ['20230229', '2024111'],
  ],
  [
    'booleans',
    row(field('a', 'boolean', 'd:textBooleanTrueRep="Y yes" d:textBooleanFalseRep="N" d:ignoreCase="yes"')),
    ['YES', 'n'],
    ['true'],
  ],
  [
    'nil',
    row(field('a', 'int', 'nillable="true" d:initiator="A" d:nilValue="-" d:nilValueDelimiterPolicy="none"')),
    ['-', 'A1'],
    ['1', ''],
  ],
  ['a default', row(field('a', 'int', 'default="1"'), field('b', 'string', 'fixed="x"')), [',x'], [',y']],
  [
    'escape blocks',
    row(field('a', 'string', 'd:escapeSchemeRef="t:quotes"'), field('b', 'int')),
    ['"a,""b",1', 'a"b,1'],
    ['"a,1'],
  ],
  [
    'escape characters',
    row(field('a', 'string', 'd:escapeSchemeRef="t:slash"'), field('b', 'int')),
    ['a/,b,1', 'a//,1'],
    ['a/,1'],
  ],
  [
    'a facet in a branch that is given up',
    `<choice>${row(field('x', 'string', 'fixed="x"'), A)}${B}</choice>`,
    ['y,z'],
    ['y,A1'],
  ],
  ['a choice', `<choice>${A}${B}</choice>`, ['A1', 'Ax'], []],
  ['initiated content', `<choice d:initiatedContent="yes">${A}${B}</choice>`, ['A1', 'x'], ['Ax']],
  [
    'a discriminator',
    `<choice>${row(field('k', 'string', '', note(`<d:discriminator>{ . eq 'n' }</d:discriminator>`)), field('a', 'int'))}${B}</choice>`,
    ['n,1', 'm,x'],
    ['n,x'],
  ],
  [
    'dispatch',
    row(
      field('k', 'string'),
      `<choice d:choiceDispatchKey="{ k }">${field('a', 'int', 'd:choiceBranchKey="i j"')}${field('b', 'string', 'd:choiceBranchKey="s"')}</choice>`,
    ),
    ['j,1', 's,x'],
    ['i,x', 'z,1'],
  ],
  [
    'any order',
    sequence('d:separator="," d:sequenceKind="unordered"', A, field('b', 'int', 'd:initiator="B"')),
    ['B1,A1'],
    ['B1', 'A1,B1,A1'],
  ],
  [
    'variables',
    sequence(
      '',
      field('m', 'string', 'd:lengthKind="explicit" d:length="1"', note('<d:setVariable ref="t:mark" value="{ . }"/>')),
      sequence('d:separator="{ $t:mark }"', A, B),
    ),
    [';A1;x'],
    [';A1,x'],
  ],
  [
    'calculated values',
    row(
      field('a', 'int'),
      field('b', 'byte', 'd:inputValueCalc="{ if (../a lt 0) then 0 else ../a idiv 2 }"'),
      field('c', 'int'),
    ),
    ['254,1', '-999,1'],
    ['256,1'],
  ],
  ...[
    [
      'infix',
      sequence(LINES, field('a', 'int', `d:initiator="A" ${MANY}`), field('b', 'int', `d:initiator="B" ${MANY}`)),
    ],
    [
      'before a group',
      sequence(LINES, A, A.replace('"a"', '"c"'), sequence('', field('b', 'int', `d:initiator="B" ${MANY}`))),
    ],
  ].map(([name, lines]) => [
    `a separator that is also the terminator, ${name}`,
    sequence('', record('box', lines, 'd:terminator="END"')),
    ['A1\nA2\nEND', 'A1\nA2\nB3\nEND', 'A1\nA2\n\nEND'],
    ['A1\nA2END', 'A1\nA2\nC\nEND'],
  ]),
  [
    'a postfix separator that is also the terminator',
    sequence(`${LINES} d:separatorPosition="postfix"`, field('a', 'int', MANY)),
    ['1\n2\n\n'],
    ['1\n2\n'],
  ],
  [
    'properties that the payload sets',
    sequence(
      '',
      field('m', 'string', 'd:lengthKind="explicit" d:length="1"', note('<d:setVariable ref="t:mark" value="{ . }"/>')),
      sequence(
        'd:separator="+"',
        field('a', 'string', 'd:escapeSchemeRef="t:marked"'),
        field('b', 'decimal', 'd:textStandardDecimalSeparator="{ $t:mark }"', asserting('{ . eq 1.5 }')),
        field('c', 'boolean', 'd:textBooleanTrueRep="{ $t:mark }" d:textBooleanFalseRep="N"'),
      ),
    ),
    ['?a?+b+1?5+?', '!a!!+1!5+N'],
    ['!a?+b+1!5+!', '!a+1.5+!', '!a+1!5+?'],
  ],
  ...[
    ['{ 1 eq 1 }', '', ['1x'], ['x']],
    ['{ 1 eq 2 }', '', ['x'], []],
    ['{ 1 div 0 eq 1 }', '', ['x'], []],
    ['{ 1 eq 1 }', 'd:initiator="#"', ['x', '#1x'], ['#x']],
  ].map(([test, more, right, wrong]) => [
    `the discriminator ${test} on a sequence ${more} whose content fails`,
    sequence('', record('n', sequence(more, note(`<d:discriminator test="${test}"/>`), DIGIT), 'minOccurs="0"'), B),
    right,
    wrong,
  ]),
  [
    'names of months and days in either length',
    row(field('a', 'date', 'd:calendarPatternKind="explicit" d:calendarPattern="EEE dd MMM yyyy"')),
    ['Saturday 09 October 2021', 'Sat 09 Oct 2021'],
    ['Sat 09 Octo 2021'],
  ],
  [
    'an empty string as no occurrence',
    row(field('a', 'string', 'd:emptyElementParsePolicy="treatAsAbsent"'), B),
    ['x,'],
    [',x'],
  ],
  [
    'the earlier name of a policy',
    sequence('d:separator="," d:separatorPolicy="required"', B, field('a', 'int', 'minOccurs="0"')),
    ['x,'],
    ['x'],
  ],
  [
    'other bases',
    row(
      field('a', 'int', 'd:textStandardBase="16"', asserting('{ . eq 255 }')),
      field('b', 'int', 'd:textStandardBase="2"'),
    ),
    ['fF,10'],
    ['fe,10', 'ff,2'],
  ],
  [
    'special numbers',
    row(field('a', 'double', 'd:textStandardInfinityRep="oo" d:textStandardZeroRep="nil"', asserting('{ . le 0 }'))),
    ['-oo', 'nil'],
    ['oo', 'NaN'],
  ],
  [
    'a padded pattern',
    row(field('a', 'int', 'd:textNumberPattern="*_#0"', asserting('{ . eq 10 }'))),
    ['__10', '10_', ' 10'],
    ['1_0'],
  ],
  [
    'a test by pattern',
    row(field('a', 'string', '', note('<d:assert testKind="pattern" testPattern="(?i)a*"/>'))),
    ['Ab'],
    ['b'],
  ],
  [
    'a final terminator',
    sequence('d:terminator=";" d:documentFinalTerminatorCanBeMissing="yes"', DIGIT),
    ['1', '1;'],
    ['1x'],
  ],
  [
    'an empty value without its initiator',
    row(field('a', 'string', 'd:initiator="A" d:emptyValueDelimiterPolicy="none"'), B),
    [',x', 'Ay,x'],
    ['y,x'],
  ],
  [
    'a prefix separator',
    sequence('d:separator="," d:separatorPosition="prefix"', field('a', 'int', MANY)),
    ['', ',1,2'],
    ['1'],
  ],
  [
    'an array in a choice',
    `<choice>${field('a', 'int', 'd:initiator="A" d:terminator=";" maxOccurs="2"')}</choice>`,
    ['A1;A2;'],
    ['A1;A2;A3;'],
  ],
  [
    'white space and entities',
    sequence('d:separator="%WSP*;%#x7C;%WSP;%WSP*; %%%#65;%HT;"', A, B),
    ['A1| x', 'A1  |  x', 'A1%A\tx'],
    ['A1|x'],
  ],
  [
    'a recoverable error',
    `<choice>${field('a', 'int', '', note('<d:assert failureType="recoverableError" test="{ . gt 0 }"/>'))}${B}</choice>`,
    ['1', 'x'],
    ['0'],
  ],
  [
    'constraints in an expression',
    `<choice>${field('a', 'int', 'fixed="1"', asserting('{ d:checkConstraints(.) }'))}${B}</choice>`,
    ['1', '2'],
    [],
  ],
  [
    'an indexed path',
    row(
      field('a', 'int', 'minOccurs="2" maxOccurs="2"'),
      field('b', 'int', '', asserting('{ . eq ../a[1] (: not a[2] :) and count(../a) eq 2 }')),
    ),
    ['1,2,1'],
    ['1,2,2'],
  ],
  [
    'centred padding',
    row(
      field('a', 'string', 'fixed="x" d:textTrimKind="padChar" d:textStringJustification="center"'),
      field('b', 'int', 'fixed="0" d:textTrimKind="padChar" d:textNumberPadCharacter="0"'),
    ),
    [' x ,000'],
    ['x,001'],
  ],
  [
    'a filled nil',
    row(field('a', 'int', 'nillable="1" d:nilKind="literalCharacter" d:nilValue="-"'), B),
    ['--,x'],
    [',x', '-x,x'],
  ],
  ['a complex nil', row(record('a', sequence('', A), 'nillable="true" d:nilValue="%ES;"'), B), [',x', 'A1,x'], ['y,x']],
];

test.each(GROUPS)('%s', async (_, group, right, wrong) => {
  const check = await issuesFor('dfdl', filesFor(group));
  expect(right.flatMap(check)).toEqual([]);
  expect(wrong.filter((text) => !/^\d/.test(check(text)[0]))).toEqual([]);
});

test('places what does not parse, and each value that breaks a facet', async () => {
  const code =
    '<simpleType name="code"><restriction base="string"><pattern value="[A-Z]+"/></restriction></simpleType>';
  const lines = sequence(
    'd:separator="%NL;" d:separatorPosition="postfix"',
    record('line', row(field('sku', 't:code'), field('count', 'int')), MANY),
  );
  const check = await issuesFor('dfdl', { 's.xsd': schema(record('r', lines) + code) });
  expect(check('A,1\nb,2\nC,many\n')).toEqual([
    expect.stringMatching(/^2:1 In `sku`: The value .*\[A-Z\]\+/),
    expect.stringMatching(/^3:3 In `count`: Expected an integer/),
  ]);
  expect(check('A,1\nB,2')).toEqual(['2:4 In `r`: Expected the separator `%NL;`.']);
  expect((await issuesFor('dfdl', filesFor(row(A))))('A1,')).toEqual([
    '1:3 Text is left over after all that the schema describes.',
  ]);
});

test('names a feature that it lacks, and checks payloads that do not reach it', async () => {
  const files = filesFor(`<choice>${A}\n${field('z', 'int', 'd:textNumberRep="zoned"')}</choice>`);
  expect(await remarksOf('dfdl', files)).toEqual(['not-processed 3 `textNumberRep="zoned"` is not supported.']);
  expect(['A1', '1}'].map(await issuesFor('dfdl', files))).toEqual([
    [],
    ['not-checked 1:1 `textNumberRep="zoned"` is not supported.'],
  ]);
});

const DAFFODIL = 'xmlns:x="http://www.ogf.org/dfdl/dfdl-1.0/extensions"';

test.each([
  ['hexBinary', '', '', 'Binary representation'],
  ['int', 'd:representation="binary" d:lengthKind="implicit"', '', 'Binary representation'],
  ['int', DAFFODIL, asserting('{ x:lookAhead(0, 8) eq 1 }'), 'The function `lookAhead`'],
  ['int', 'xmlns:java="urn:mine"', asserting('{ java:isGood(.) }'), 'The function `isGood`'],
  ['int', `${DAFFODIL} x:repType="t:code"`, '', '`x:repType`'],
  ['int', 'd:compression="zip"', '', '`compression`'],
  ['int', 'd:leadingSkip="1"', '', '`leadingSkip="1"`'],
])('an optional %s with %s %s is an obstacle only where it occurs', async (type, more, content, feature) => {
  const files = filesFor(row(A, field('z', type, `minOccurs="0" ${more}`, content)));
  expect(await remarksOf('dfdl', files)).toEqual([`not-processed 2 ${feature} is not supported.`]);
  const check = await issuesFor('dfdl', files);
  expect(['A1', 'A1,2'].map(check)).toEqual([[], [`not-checked 1:4 ${feature} is not supported.`]]);
  expect(check('Ax')[0]).toMatch(/^1:2 /);
});

test('passes a binary element whose initiator is absent', async () => {
  const check = await issuesFor('dfdl', filesFor(row(field('z', 'hexBinary', 'minOccurs="0" d:initiator="BIN"'), A)));
  expect(['A1', 'BIN1,A1'].map(check)).toEqual([[], ['not-checked 1:4 Binary representation is not supported.']]);
});

test.each([
  [field('z', 'hexBinary'), '', 'ff00fe', /^Binary representation/],
  [field('z', 'hexBinary'), '', '004100420043', /^Binary representation/],
  [field('z', 'string', 'fixed="é"'), 'd:encoding="ISO-8859-1"', 'e9', /^$/],
  [field('z', 'string', 'fixed="é"'), '', 'e9', /not valid UTF-8/],
])('reads bytes that are not UTF-8 for %s %s', async (term, more, hex, expected) => {
  const folder = folderWith({ 's.xsd': schema(record('r', row(A, term), more)) });
  const validator = await compileValidator({ against: [path.join(folder, 's.xsd')] });
  const { issues } = validator.validate(Buffer.concat([Buffer.from('A1,'), Buffer.from(hex, 'hex')]));
  expect(issues.map(({ message }) => message).join()).toMatch(expected);
  await validator.close();
});

test.each([
  [field('a', 'int', 'd:initator="A"'), 's.xsd:3 There is no property `initator`. Did you mean `initiator`?'],
  [
    field('a', 'int', '', note('<d:asert test="{ 1 }"/>')),
    's.xsd:3 DFDL has no annotation `asert`. Did you mean `assert`?',
  ],
  [field('a', 'int', 'd:length="1"', note('<d:element length="2"/>')), 's.xsd:3 The property `length` is set twice.'],
  [field('a', 'int', 'd:lengthKind="x"'), 's.xsd:3 `x` is not a valid `lengthKind`. Use `implicit`,'],
  [field('a', 'int', 'd:lengthKind="implicit"'), 'a value in text needs a `maxLength`.'],
  [field('a', 'int', 'd:lengthKind="explicit" d:length="-1"'), '`length` must be a non-negative integer'],
  [field('a', 'int', 'minOccurs="2"'), 'no greater than `maxOccurs`'],
  [field('a', 'int', 'maxOccurs="2" d:occursCountKind="fixed"'), 'must be equal'],
  [field('a', 'itn'), '`itn` is not a built-in type. Did you mean `int`?'],
  [field('a', 'int', '', asserting('1')), 'The test must be an expression in braces.'],
  [field('a', 'int', '', asserting('{ cuont(.) }')), 'There is no function `cuont`. Did you mean `count`?'],
  ['<elemnt name="a"/>', 's.xsd:3 DFDL does not allow `xs:elemnt`. Did you mean `element`?'],
  [field('a', 't:lost'), 'InvalidTarget s.xsd:3 No `type` is named `t:lost`.'],
  [
    field('a', 'int', 'd:lengthKind="delimted"'),
    's.xsd:3 `delimted` is not a valid `lengthKind`. Did you mean `delimited`?',
  ],
  [field('a', 'int', 'd:lengthKind="explicit"'), 's.xsd:3 The property `length` is needed here, but not set.'],
  [field('a', 'int', 'd:initiator="%LN;"'), 's.xsd:3 `%LN;` is not an entity'],
  [field('a', 'int', '', asserting('{ . eq }')), 's.xsd:3 The expression is not valid. `{ . eq }` has a syntax error.'],
  ['<any/>', 's.xsd:3 DFDL does not allow `xs:any`.'],
])('rejects %s', async (term, failure) =>
  expect(await failureOf('dfdl', filesFor(row(`\n${term}`)))).toContain(failure),
);

test.each([
  [
    field('a', 'string', 'd:encoding="ASCII" d:lengthKind="explicit" d:length="1"'),
    'é',
    'depends on how it was encoded',
  ],
  [field('a', 'date', 'd:calendarCheckPolicy="lax"'), '2024-02-30', 'out of range'],
  [field('a', 'int', '', asserting("{ . eq 'x' }")), '1', 'An expression cannot be evaluated'],
  [field('a', 'int', '', asserting('{ $t:none }')), '1', 'the variable `none` has no value'],
  [field('a', 'int', 'd:encoding="EBCDIC-CP-US"'), '1', '`encoding="EBCDIC-CP-US"` is not supported'],
])('leaves %s not checked', async (term, payload, reason) => {
  const [issue] = (await issuesFor('dfdl', filesFor(row(term))))(payload);
  expect(issue).toMatch(/^not-checked/);
  expect(issue).toContain(reason);
});

test('tells DFDL from XML Schema, which it also is', async () => {
  const plain = `${START}</schema>`;
  expect([schema(''), plain].map((text) => detectType('s.xsd', sampleOf(text)).name)).toEqual(['dfdl', 'xmlSchema']);
  expect(await failureOf('dfdl', { 's.xsd': plain })).toBe('WrongLanguage an XML Schema');
});

test('selects a root, and finds includes from the class path', async () => {
  const main = `${START}<include schemaLocation="com/shop/xsd/parts.xsd"/>\n${field('id', 'int', 'd:lengthKind="delimited" d:textNumberPattern="0"', '<annotation><documentation>A number.</documentation></annotation>')}${record('all', '<sequence><element ref="t:id"/><element ref="t:part"/></sequence>')}</schema>`;
  const files = {
    'com/shop/xsd/main.xsd': main,
    'com/shop/xsd/parts.xsd': schema(field('part', 'string', 'd:initiator="!"')),
  };
  const at = (fragment) => ['dfdl', files, `com/shop/xsd/main.xsd#${fragment}`] as const;
  const { schema: compiled, selection } = await openTarget(...at('id'));
  expect(compiled.fragments()).toEqual(['id', 'all', 'part']);
  expect(selection.declaration()).toMatchObject({ line: 2, documentation: 'A number.' });
  expect(selection.convention).toContain('#element(/1/2)');
  expect((await issuesFor(...at('element(/1/2)')))('1')).toEqual([]);
  expect((await issuesFor(...at('')))('1')).toEqual(['1:2 In `part`: Expected `!`.']);
  expect(await failureOf(...at('prat'))).toContain('Did you mean `part`?');
});

test('never crashes', () => {
  const schemas = fc.oneof(
    ...GROUPS.map(([, group]) =>
      damaged(group, /<[^>]*?(?= |>)| [\w:]+="[^"]*"|[^]/g).map((text) => schema(record('r', text))),
    ),
  );
  const intact = fc.constantFrom(...GROUPS.map(([, group]) => schema(record('r', group))));
  return expectNoCrash(language, fc.oneof(schemas, intact), damaged('A1,"a/,é"|2\n;-9,n'));
});
