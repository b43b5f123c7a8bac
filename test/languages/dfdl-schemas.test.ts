import { expect, test } from 'vitest';
import { openTarget } from '../support/targets.js';
import { failureOf } from './data-support.js';
import { A, asserting, B, field, filesFor, MANY, note, record, row, schema, sequence } from './dfdl-support.js';
import { issuesFor, remarksOf } from './table-support.js';

const filesWith = (term, globals = '') => ({ 's.xsd': schema(record('r', row(term)) + globals) });
const simple = (content, more = '') => `<simpleType name="s" ${more}>${content}</simpleType>`;
const S = field('a', 't:s');
const int = (more, content = '') => field('a', 'int', more, content);
const string = (more, content = '') => field('a', 'string', more, content);
const explicit = (length) => `d:lengthKind="explicit" d:length="${length}"`;
const escapeScheme = (settings) =>
  note(`<d:defineEscapeScheme name="e"><d:escapeScheme ${settings}/></d:defineEscapeScheme>`);
const ESCAPED = string('d:escapeSchemeRef="t:e"');
const GROUP = `<group name="g">${sequence('', A)}</group>`;

test.each([
  ['<element name="a"/>', '', 'In DFDL, an element needs a type.'],
  [record('a', ''), '', 'Expected a sequence, a choice or a group in this.'],
  ['<t:element/>', '', 'DFDL does not allow `t:element`.'],
  ['<group ref="t:gg"/>', GROUP, 'No `group` is named `t:gg`. Did you mean `g`?'],
  ['<group ref="d:g"/>', GROUP, 'No `group` is named `d:g`. That name is in another namespace.'],
  [S, simple('<restriction base="t:s"/>'), 'This type is derived from itself.'],
  [S, simple('<list itemType="int"/>'), 'In DFDL, a simple type is a restriction or a union of simple types.'],
  [S, simple('<restriction/>'), 'This type has no base.'],
  [S, simple('<restriction base="int"><minInclusive value="x"/></restriction>'), 'minInclusive'],
  [
    int('d:ref="t:f"'),
    note('<d:defineFormat name="f"><d:format ref="t:f"/></d:defineFormat>'),
    'This format refers to itself.',
  ],
  [int('minOccurs="-1"'), '', '`minOccurs` must be a non-negative integer'],
  [int('minOccurs="0.5"'), '', '`minOccurs` must be a non-negative integer'],
  [int(explicit('1x')), '', '`length` must be a non-negative integer or an expression.'],
  [int('d:initiator="%#x110000;"'), '', '`%#x110000;` is not an entity that is allowed here. Write `%` as `%%`.'],
  [int('d:textStandardExponentRep="%NL;"'), '', '`%NL;` is not an entity'],
  [field('a', 'boolean'), '', 'The property `textBooleanTrueRep` is needed here, but not set.'],
  [ESCAPED, escapeScheme('escapeKind="escapeCharacter"'), 'The escape scheme needs `escapeCharacter`.'],
  [ESCAPED, escapeScheme('escapeKind="escapeBlock" escapeBlockStart="["'), 'The escape scheme needs `escapeBlockEnd`.'],
])('rejects %s %s', async (term, globals, message) => {
  const failure = await failureOf('dfdl', filesWith(term, globals));
  expect(failure).toMatch(/^InvalidTarget s.xsd:2 /);
  expect(failure).toContain(message);
});

test.each([
  ...[
    'lengthKind="prefixed"',
    'alignment="2"',
    'alignment="11"',
    'trailingSkip="10"',
    'floating="yes"',
    'textBidi="yes"',
    'encoding="x-utf-8"',
    'textStandardDecimalSeparator=". ,"',
  ].map((setting) => [int(`d:${setting}`), `\`${setting}\``]),
  [int('d:alignmentUnits="bits" d:alignment="18"'), '`alignment="18"`'],
  [int(`${explicit(1)} d:lengthUnits="bits"`), '`lengthUnits="bits"`'],
  [int(`${explicit(1)} d:encoding="UTF-16"`), 'A length in bytes of UTF-16'],
  [int(`${MANY} d:occursCountKind="stopValue"`), '`occursCountKind="stopValue"`'],
  [int('d:initiator="%#r80;"'), 'The raw byte `%#r80;`'],
  [int('d:textNumberPattern="PP0"'), 'The number pattern `PP0`'],
  [int('d:initiator="A" d:ignoreCase="{ 1 }"'), 'An expression as the value of `ignoreCase`'],
  [int('d:lengthKind="pattern" d:lengthPattern="[a&amp;&amp;b]"'), 'The pattern `[a&&b]`'],
  [int('', note('<d:setVariable ref="d:encoding" value="x"/>')), 'Setting the variable `encoding`'],
  [int('', asserting('{ nilled(.) }')), 'The function `nilled`'],
  [field('a', 'anyURI'), 'The type `xs:anyURI`'],
  [
    field('a', 'date', 'd:calendarPatternKind="explicit" d:calendarPattern="MMM" d:calendarLanguage="de_en"'),
    '`calendarLanguage="de_en"`',
  ],
  [sequence('', note('<d:newVariableInstance ref="t:mark"/>')), '`newVariableInstance`'],
  [`<choice d:choiceLengthKind="explicit">${A}</choice>`, '`choiceLengthKind="explicit"`'],
  [`<choice d:choiceDispatchKey="{ 1 }">${A}</choice>`, 'A branch without `choiceBranchKey`'],
  ['<element ref="t:r"/>', 'Recursion, which DFDL 1.0 does not allow,'],
])('names what it lacks in %s', async (term, feature) => {
  expect(await remarksOf('dfdl', filesWith(term))).toEqual([`not-processed 2 ${feature} is not supported.`]);
});

const variable = (more, content = '') => note(`<d:defineVariable name="v" ${more}>${content}</d:defineVariable>`);
const only = (value) => `<restriction base="int"><enumeration value="${value}"/></restriction>`;
const IS_V = int('', asserting('{ . eq $t:v }'));
const nil = (policy) =>
  int(`nillable="true" d:nilValue="-" d:initiator="(" d:terminator=")" d:nilValueDelimiterPolicy="${policy}"`);

test.each([
  ['<group ref="t:g" d:terminator=";"/>', GROUP, ['A1;'], ['A1', '1;']],
  ['<sequence d:hiddenGroupRef=" t:g "/>', GROUP, ['A1'], ['']],
  [
    S,
    simple('<restriction base="string"><maxLength value="2"/></restriction>', 'd:lengthKind="implicit"'),
    ['ab'],
    ['a', 'abc'],
  ],
  [
    S,
    simple('<restriction base="string"><annotation/><length value="1"/></restriction>', 'd:lengthKind="implicit"'),
    [','],
    ['ab'],
  ],
  [
    S,
    simple(`<union memberTypes="t:one"><simpleType>${only(3)}</simpleType></union>`) +
      `<simpleType name="one">${only(1)}</simpleType>`,
    ['1', '3'],
    ['2'],
  ],
  [
    S,
    simple('<restriction><simpleType><restriction base="int"/></simpleType><maxInclusive value="1"/></restriction>'),
    ['1'],
    ['2'],
  ],
  [IS_V, variable('type="int" defaultValue="2"'), ['2'], ['3']],
  [IS_V, variable('type="int"', ' { 1 + 1 } '), ['2'], ['3']],
  [sequence('', note('<d:setVariable ref="t:v">{ 2 }</d:setVariable>'), IS_V), variable(''), ['2'], ['3']],
  [int('', note('<d:element><d:property name="initiator">A</d:property></d:element>')), '', ['A1'], ['1']],
  [
    int('d:ref="t:f" d:terminator=")"'),
    note('<d:defineFormat name="f"><d:format initiator="(" terminator="]"/></d:defineFormat>'),
    ['(1)'],
    ['(1]', '1)'],
  ],
  [int('d:initiator="{{"'), '', ['{1'], ['{{1']],
  [int('d:initiator="%DEL;%NEL;%NBSP;%LS;%#r7F;%SP;%ES;"'), '', ['\x7f\x85\xa0\u2028\x7f 1'], ['1']],
  [int('d:initiator="a%WSP+;b"'), '', ['a \tb1'], ['ab1', 'A b1']],
  [int('d:alignmentUnits="bits" d:alignment="8" d:encoding="cp1252"'), '', ['1'], ['x']],
  [int('d:textStandardBase="8" fixed="8"'), '', ['10'], ['8', 'x10', '10x']],
  [int('d:textStandardBase="16"'), '', ['a'], ['xa', 'ax']],
  [int('d:textStandardBase="2"'), '', ['1'], ['21']],
  [int('d:textNumberCheckPolicy="strict"'), '', ['1'], [' 1']],
  [int('d:textNumberPattern="*0#0" fixed="10"'), '', ['0010'], ['100']],
  [
    field('a', 'double', 'd:textStandardExponentRep="^" d:textNumberPattern="0E0"'),
    '',
    ['1^2', 'Inf', '-Inf', 'NaN'],
    ['x'],
  ],
  [field('a', 'float', 'd:textStandardNaNRep="?"'), '', ['?'], ['??']],
  [string('d:lengthKind="endOfParent" fixed="a,b"'), '', ['a,b'], ['a']],
  [string(explicit(4)), '', ['😀', 'éé'], ['éa']],
  [string(`${explicit(2)} d:lengthUnits="characters"`), '', ['😀é'], ['😀']],
  [string('fixed="x" d:textTrimKind="padChar"'), '', ['x  '], [' x']],
  [string('fixed="x" d:textTrimKind="padChar" d:textStringJustification="right"'), '', ['  x'], ['x ']],
  [
    string('d:escapeSchemeRef="t:e" fixed="a/"') + B,
    escapeScheme('escapeCharacter="/" escapeEscapeCharacter="!"'),
    ['a!/,x', '/a//,x'],
    ['a/,x'],
  ],
  [
    string('d:escapeSchemeRef="t:e" fixed="a,b"'),
    escapeScheme('escapeKind="escapeBlock" escapeBlockStart="[[" escapeBlockEnd="]]"'),
    ['[[a,b]]', '[[a,]]b'],
    ['[[a]]'],
  ],
  [nil('initiator'), '', ['(-', '(1)'], ['-', '-)']],
  [nil('terminator'), '', ['-)'], ['-', '(-']],
  [A + sequence('', field('b', 'int', 'minOccurs="0"')), '', ['A1', 'A1,2'], ['A1,x']],
  [A + sequence('', field('b', 'int')), '', ['A1,2'], ['A1']],
  [A + sequence('d:initiator="B"'), '', ['A1,B'], ['A1']],
  [A + `<choice>${field('b', 'int')}</choice>`, '', ['A1,2'], ['A1']],
])('parses with %s %s', async (term, globals, right, wrong) => {
  const check = await issuesFor('dfdl', filesWith(term, globals));
  expect(right.flatMap((text) => check(text))).toEqual([]);
  expect(wrong.filter((text) => !/^\d/.test(check(text)[0]))).toEqual([]);
});

const PARSED = int('minOccurs="2" maxOccurs="3" d:occursCountKind="parsed"');

test.each([
  [field('a', 'integer'), 'x', 'malformed', 'In `a`: Expected an integer in the form `#,##0.###`.'],
  [field('a', 'decimal', 'd:textNumberPattern="0"'), 'x', 'malformed', 'In `a`: Expected a number in the form `0`.'],
  [field('a', 'integer', 'd:textStandardBase="2"'), '2', 'malformed', 'In `a`: Expected an integer in base 2.'],
  [
    field('a', 'boolean', 'd:textBooleanTrueRep="Y" d:textBooleanFalseRep="N"'),
    'y',
    'malformed',
    'In `a`: Expected `Y` or `N`.',
  ],
  [string('d:terminator=";"'), 'x', 'malformed', 'In `a`: Expected the terminator `;`.'],
  [string(explicit(2)), 'x', 'malformed', 'In `a`: Expected 2 bytes.'],
  [string(`${explicit(2)} d:lengthUnits="characters"`), 'x', 'malformed', 'In `a`: Expected 2 characters.'],
  [string(explicit('{ -1 }')), 'x', 'wrong-value', 'In `a`: The length is not a non-negative integer.'],
  [string('d:escapeSchemeRef="t:quotes"'), '"x', 'malformed', 'In `a`: The escape block is not closed.'],
  [string('d:emptyElementParsePolicy="treatAsMissing"'), '', 'malformed', 'In `a`: Expected text.'],
  [int('', asserting('{ . gt 1 }')), '1', 'assertion', 'In `a`: The assert `{ . gt 1 }` fails.'],
  [int('', note('<d:assert test="{ . gt 1 }" message="Too small"/>')), '1', 'assertion', 'In `a`: Too small.'],
  [int('', asserting('{ . idiv 0 }')), '1', 'wrong-value', expect.stringContaining('In `a`: An expression fails: ')],
  [PARSED, '1', 'wrong-count', 'In `r`: `a` must occur at least 2 times, but occurs 1 time.'],
  [PARSED, '1,2,3,4', 'wrong-count', 'In `r`: `a` must occur at most 3 times, but occurs 4 times.'],
  [
    int(`${MANY} d:occursCountKind="expression" d:occursCount="{ -1 }"`),
    '',
    'wrong-count',
    'In `r`: The count of `a` is not a non-negative integer.',
  ],
  [
    `<choice>${A}${A}${field('b', 'int', 'd:initiator="B"')}</choice>`,
    'x',
    'malformed',
    'In `a`: Expected `A` or `B`.',
  ],
  [
    `<choice d:choiceDispatchKey="{ 1 }">${int('d:choiceBranchKey="2"')}</choice>`,
    '1',
    'wrong-value',
    'In `r`: No branch of the choice has this key.',
  ],
  ['<choice/>', '', 'malformed', 'The text does not parse.'],
  [A, 1, 'wrong-kind', expect.stringContaining('Expected text')],
])('%s says what is wrong with %j', async (term, payload, code, message) => {
  const { selection } = await openTarget('dfdl', filesFor(row(term)));
  expect(selection.validate(payload)).toMatchObject([{ kind: 'error', code, message }]);
});

test('selects a marked root, a type, and nothing else', async () => {
  const files = { 's.xsd': schema(B + int('t:docRoot="true"') + simple('<restriction base="date"/>') + GROUP) };
  const isValid = async (fragment, text) => (await issuesFor('dfdl', files, `s.xsd#${fragment}`))(text).length === 0;
  expect([await isValid('', '1'), await isValid('', 'x'), await isValid('element(/1)', 'x')]).toEqual([
    true,
    false,
    false,
  ]);
  expect([await isValid('s', '2024-01-31'), await isValid('element(/1/5)', '1')]).toEqual([true, false]);
  expect(await failureOf('dfdl', files, 's.xsd#element(/1/6)')).toContain(
    '`#element(/1/6)` selects `group` on line 2 of s.xsd, which is not an element declaration or type.',
  );
  expect(await failureOf('dfdl', { 's.xsd': schema('') })).toContain(
    's.xsd has no global element to parse a payload with.',
  );
});
