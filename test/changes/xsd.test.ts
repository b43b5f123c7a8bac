import { describe, expect, test } from 'vitest';
import { comparerOf } from '../support/changes.js';
import { complexType, element, particles, schema, simpleType, withModel } from '../support/xsd-changes.js';

const { changes, verdict } = comparerOf('xmlSchema', 'a.xsd');
const R = { fragment: 'r' };
const root = (inside, more = '', attributes = '') => schema(element('r', complexType(inside, attributes)) + more);
const typed = (name, type, more = '') => element(name, '', `type="${type}" ${more}`);
const named = (name, inside, more = '') => complexType(inside, `name="${name}" ${more}`);
const sequence = (...parts) => `<xs:sequence>${parts.join('')}</xs:sequence>`;
const derived = (name, base, inside, method = 'extension', content = 'complexContent') =>
  named(name, `<xs:${content}><xs:${method} base="${base}">${inside}</xs:${method}></xs:${content}>`);
const attribute = (name, more = '') => `<xs:attribute name="${name}" ${more}/>`;
const lines = (...parts) => schema(`\n${parts.join('\n')}\n`);
const backward = async (before, after, options = R) => (await changes(before, after, options)).backward;

describe('content models', () => {
  test.for([
    ['(a b)', '(a (b))', '-/-'],
    ['[a b]', '[b a]', '-/-'],
    ['<a b?>', '<b? a>', '-/-'],
    ['(a a?)', '(a{1,2})', '-/-'],
    ['(a [b c])', '[(a [c b])]', '-/-'],
    ['[(a b?) b]', '[b (a b?)]', '-/-'],
    ['[a b]*', '(a* b*)*', '-/-'],
    ['(a)', '(a b)', 'b/r'],
    ['(a)', '(a b?)', '-/r'],
    ['(a b)', '(a)', 'b/b'],
    ['(a b?)', '(a)', 'b/-'],
    ['(a b)', '(a c)', 'b/b'],
    ['(a b?)', '(a c?)', 'b/r'],
    ['(a b? c?)', '(a d?)', 'bb/r'],
    ['(a?)', '(a)', 'b/-'],
    ['(a+)', '(a{1,5})', 'b/-'],
    ['[a b]', '[a]', 'b/-'],
    ['[a]', '[a b]', '-/r'],
    ['[a b]', '[a b c]', '-/r'],
    ['[a b]', '[a b (c d)]', '-/rr'],
    ['(a b)', '(b a)', 'b/b'],
    ['(a? b?)', '(b? a?)', 'b/b'],
    ['(a b)', '(b a c?)', 'b/rb'],
    ['(a b)', '<a b>', '-/b'],
    ['(a? b?)', '[a b]?', 'b/-'],
    ['[a b]?', '[a b]', 'b/-'],
    ['[a b]', '[a b]{2,2}', 'b/bb'],
    ['(a b)?', '(a? b?)', '-/b'],
    ['(a{2,2})*', '(a*)', '-/b'],
    ['(a{0,1000000})', '(a{0,999999})', 'b/-'],
    ['(a{99999,999999} b)', '(a{99998,999999} b)', '-/b'],
    ['(a b{1,9000}){0,9000}', '(a c? b{1,9000}){0,9001}', '-/rbb'],
    ['(a{0,9000} b?)', '(b? a{0,9000})', 'b/b'],
    ['(a{0,9000})', '[a{0,9000} b]', '-/r'],
    ['(a{0,9000})', '(a a{0,8999})?', 'r/r'],
    ['<a? b? c? d? e? f? g? h? i? j? k? l? m? n?>', '<n? m? l? k? j? i? h? g? f? e? d? c? b? a>', 'b/-'],
    ['(a)', '(_)', '-/b'],
    ['(a)', '(a _?)', '-/r'],
    ['(a _*)', '(a)', 'b/-'],
    ['(_{0,9000})', '(_{0,9001})', '-/r'],
    ['(a _)', '(a _?)', '-/b'],
    ['(a{1,2})', '(a _?)', '-/rr'],
    ['(a [])', '(b)', '-/r'],
    ['(a []?)', '(a)', '-/-'],
    ['[a (b [])]', '(a)', '-/-'],
  ])('%s to %s', async ([before, after, expected]) => {
    expect(await verdict(withModel(before), withModel(after))).toBe(expected);
  });

  test.for([
    ['(a)', '(a b)', '`r` has a new required element, `b`.'],
    ['(a b?)', '(a)', '`r` no longer has the element `b`.'],
    ['(a b)', '(a c)', '`r` no longer has the element `b`, and has a new one, `c`.'],
    ['(a?)', '(a)', 'The element `a` of `r` is now required.'],
    ['(a+)', '(a{1,5})', 'The number of `a` elements in `r` changed from 1..unbounded to 1..5.'],
    ['(a{1,2})', '(a)', 'The number of `a` elements in `r` changed from 1..2 to 1.'],
    ['(a b)', '(b a)', '`r` no longer allows `a` at the start.'],
    ['(a b c d e f)', '(a b c d f e)', '`r` no longer allows `e` after …, `b`, `c`, `d`.'],
    ['(a b c [d e]?)', '(a b c [d e])', '`r` no longer allows the content to end after `a`, `b`, `c`.'],
    ['[a b]?', '[a b]', '`r` no longer allows content without children.'],
    ['(a _?)', '(a)', '`r` no longer allows some elements that match a wildcard after `a`.'],
    ['(a{0,9000})', '(a a{0,8999})?', 'The content model of `r` changed, and is too large to compare in full.'],
  ])('the message for %s to %s', async ([before, after, message]) => {
    const found = await backward(withModel(before), withModel(after));
    expect(found.map((each) => each.replace(/^\S+ \S+ /, ''))).toEqual([message]);
  });

  test('a response names what is new', async () => {
    const forward = async (before, after) => (await changes(withModel(before), withModel(after))).forward;
    expect(await forward('(a)', '(a b?)')).toEqual(['risky a.xsd:1 `r` has a new optional element, `b`.']);
    expect(await forward('(a)', '(a?)')).toEqual(['breaking a.xsd:1 The element `a` of `r` is now optional.']);
  });

  test.for([
    ['(a)', '(a b)', 'bb/r'],
    ['(a b)', '(b a)', 'bb/b'],
    ['(a a?)', '(a{1,2})', 'b/-'],
    ['(a a?)', '(a a? b)', 'br/r'],
  ])('children are compared although %s became %s', async ([before, after, expected]) => {
    const narrowed = withModel(after).replaceAll('"a" type="xs:string"', '"a" type="xs:int"');
    expect(await verdict(withModel(before), narrowed)).toBe(expected);
  });

  const open = (mode, namespace = '##any') =>
    `<xs:openContent mode="${mode}"><xs:any namespace="${namespace}" processContents="skip"/></xs:openContent>`;
  test.for([
    ['', open('suffix', 'n'), '-/r'],
    [open('suffix', 'n'), open('interleave', 'n'), '-/r'],
    [open('suffix', 'n'), open('suffix', 'n m'), '-/r'],
    [open('interleave'), open('interleave'), '-/-'],
  ])('open content %#', async ([before, after, expected]) => {
    expect(await verdict(root(before + particles('(a)')), root(after + particles('(a)')))).toBe(expected);
  });
});

describe('kinds of content', () => {
  const KINDS = {
    int: schema(typed('r', 'xs:int')),
    string: schema(typed('r', 'xs:string')),
    nothing: schema(element('r', simpleType('string length=0'))),
    extended: schema(typed('r', 'T') + derived('T', 'xs:int', '', 'extension', 'simpleContent')),
    empty: root(''),
    blank: root(particles('(())')),
    optional: root(particles('(a?)')),
    required: root(particles('(a)')),
    mixedText: root('', '', 'mixed="true"'),
    mixedOptional: root(particles('(a?)'), '', 'mixed="true"'),
    mixedRequired: root(particles('(a)'), '', 'mixed="true"'),
    any: schema(element('r')),
  };
  test.for([
    ['int', 'extended', '-/-'],
    ['empty', 'string', '-/b'],
    ['empty', 'int', 'b/b'],
    ['empty', 'nothing', '-/r'],
    ['empty', 'blank', '-/r'],
    ['empty', 'optional', '-/r'],
    ['empty', 'mixedText', '-/b'],
    ['string', 'mixedText', '-/-'],
    ['int', 'mixedText', '-/b'],
    ['string', 'optional', 'b/b'],
    ['nothing', 'required', 'b/b'],
    ['string', 'mixedOptional', '-/b'],
    ['string', 'mixedRequired', 'b/b'],
    ['optional', 'mixedOptional', '-/b'],
    ['required', 'mixedRequired', '-/b'],
    ['mixedRequired', 'mixedOptional', '-/b'],
    ['required', 'any', '-/brb'],
    ['any', 'any', '-/-'],
  ])('%s to %s', async ([before, after, expected]) => {
    expect(await verdict(KINDS[before], KINDS[after])).toBe(expected);
  });

  test.for([
    ['int', 'empty', 'from text to empty'],
    ['mixedRequired', 'required', 'from mixed to element-only'],
  ])('the message for %s to %s', async ([before, after, change]) => {
    expect(await backward(KINDS[before], KINDS[after])).toEqual([
      `breaking a.xsd:1 The content of \`r\` changed ${change}.`,
    ]);
  });
});

describe('attributes', () => {
  const any = (process, namespace = '##any') =>
    `<xs:anyAttribute namespace="${namespace}" processContents="${process}"/>`;
  const A = attribute('a');
  const INT = attribute('a', 'type="xs:int"');
  const REQUIRED = attribute('a', 'use="required"');
  test.for([
    ['', A, '-/r'],
    ['', REQUIRED, 'b/r'],
    [A, '', 'b/-'],
    [REQUIRED, '', 'b/b'],
    [A, REQUIRED, 'b/-'],
    [REQUIRED, REQUIRED, '-/-'],
    [A, INT, 'b/-'],
    [A, any('skip'), '-/r'],
    [A, any('lax'), '-/r'],
    [A, any('strict'), 'b/r'],
    [A, any('skip', 'n'), 'b/r'],
    [any('skip'), INT + any('skip'), 'r/-'],
    [any('skip'), A + any('skip'), '-/-'],
    [any('skip'), attribute('a', 'fixed="1"') + any('skip'), 'r/-'],
    [any('skip'), any('skip', 'n'), 'b/-'],
    [any('strict'), '', 'r/-'],
    [any('skip'), any('lax'), 'r/-'],
    [any('lax'), any('strict'), 'b/-'],
  ])('%s to %s', async ([before, after, expected]) => {
    expect(await verdict(root(before), root(after))).toBe(expected);
  });

  test.for([
    ['skip', A, INT, '-/-'],
    ['lax', A, INT, 'r/-'],
    ['strict', A, INT, 'b/-'],
    ['lax', '', INT, 'r/-'],
    ['strict', INT, '', 'b/-'],
    ['strict', '', INT, '-/r'],
  ])('global ones behind a %s wildcard: %s to %s', async ([process, before, after, expected]) => {
    expect(await verdict(root(any(process), before), root(any(process), after))).toBe(expected);
  });

  test.for([
    ['', REQUIRED, '`r` has a new required attribute, `a`.'],
    [A, REQUIRED, 'The attribute `a` of `r` is now required.'],
    [A, '', '`r` no longer has the attribute `a`.'],
    [any('lax'), '', '`r` no longer allows some attributes through `anyAttribute`.'],
    [any('lax'), any('strict'), 'In `r`, `processContents` of `anyAttribute` changed from `lax` to `strict`.'],
  ])('the message for %s to %s', async ([before, after, message]) => {
    expect(await backward(root(before), root(after))).toEqual([`breaking a.xsd:1 ${message}`]);
  });
});

describe('wildcards', () => {
  const any = (process, namespace = '##any') =>
    sequence(`<xs:any namespace="${namespace}" processContents="${process}"/>`);
  const [INT, LONG] = [typed('g', 'xs:int'), typed('g', 'xs:long')];
  const LOCAL = sequence(LONG);
  test.for([
    [any('skip'), '', any('lax'), '', 'r/-'],
    [any('lax'), '', any('strict'), '', 'b/-'],
    [any('lax'), '', any('lax', 'n'), '', 'b/-'],
    [any('lax', 'n'), '', any('lax', 'n m'), '', '-/r'],
    [any('skip'), LONG, any('skip'), INT, '-/-'],
    [any('lax'), LONG, any('lax'), INT, 'r/-'],
    [any('lax', 'n'), LONG, any('lax', 'n'), INT, '-/-'],
    [any('strict'), LONG, any('strict'), INT, 'b/-'],
    [any('lax'), '', any('lax'), INT, 'r/-'],
    [any('lax'), '', any('lax'), element('g'), '-/-'],
    [any('strict'), '', any('strict'), INT, '-/r'],
    [any('strict'), INT, any('strict'), '', 'b/-'],
    [any('strict'), INT, any('strict'), typed('g', 'xs:int', 'abstract="true"'), 'b/-'],
    [LOCAL, '', any('lax'), INT, 'b/b'],
    [LOCAL, '', any('strict'), '', 'b/b'],
    [LOCAL, '', any('lax'), '', '-/b'],
  ])('%s %s to %s %s', async ([before, earlier, after, present, expected]) => {
    expect(await verdict(root(before, earlier), root(after, present), R)).toBe(expected);
  });

  test.for([
    [
      'strict',
      INT + typed('h', 'xs:int'),
      '',
      'breaking a.xsd:1 The schema no longer has a declaration of `g` and `h`, which a strict wildcard needs.',
    ],
    [
      'lax',
      '',
      `\n${INT}${typed('h', 'xs:int')}`,
      'risky a.xsd:2 The schema now has a declaration of `g` and `h`, which applies under a wildcard.',
    ],
    [
      'lax',
      '',
      element('g', '', 'fixed="1"'),
      'risky a.xsd:1 The schema now has a declaration of `g`, which applies under a wildcard.',
    ],
    [
      'strict',
      INT,
      `\n${typed('g', 'xs:int', 'abstract="true"')}`,
      'breaking a.xsd:2 The element `g` is now abstract.',
    ],
  ])('global elements are one finding %#', async ([process, before, after, message]) => {
    expect(await backward(root(any(process), before), root(any(process), after))).toEqual([message]);
  });

  test('and none where a content model has said it', async () => {
    const version = (model, more) => root(sequence(particles(model), any('strict')), more);
    expect(await verdict(version('a', ''), version('G a', typed('G', 'xs:int')), R)).toBe('b/r');
    expect(await verdict(root(any('strict'), INT), root(any('strict')))).toBe('b/-');
  });

  test('a declaration that takes over from a wildcard is checked', async () => {
    const model = (most) => root(sequence(typed('a', 'xs:int', `maxOccurs="${most}"`), particles('_*')));
    expect(await verdict(model(1), model(2))).toBe('r/-');
    expect(await verdict(model(9000), model(9000))).toBe('-/-');
  });

  test('a faulty definition behind a wildcard is not passed over', async () => {
    const faulty = root(any('lax'), typed('g', 'Missing'));
    expect(await backward(root(any('lax'), INT), faulty)).toEqual([
      'risky a.xsd:1 A faulty definition was not compared. No type `Missing`.',
    ]);
  });
});

describe('declarations', () => {
  const key = (kind, field, name = 'k', more = '') =>
    `<xs:${kind} name="${name}" ${more}><xs:selector xpath="a"/><xs:field xpath="${field}"/></xs:${kind}>`;
  const keyed = (...keys) => schema(element('r', complexType(particles('(a*)')) + keys.join('')));
  const asserting = (...tests) => root(tests.map((each) => `<xs:assert test="${each}"/>`).join(''));
  const alternative = (test, type) => `<xs:alternative ${test && `test="${test}"`} type="xs:${type}"/>`;
  const choosing = (type, ...all) => schema(element('r', all.join(''), `type="xs:${type}"`));
  const referring = (field) =>
    keyed(key('key', '.', 'one'), key('key', '@b', 'two'), key('keyref', '@c', 'k', `refer="${field}"`));
  test.for([
    ['nillable', schema(typed('r', 'xs:int', 'nillable="true"')), schema(typed('r', 'xs:int')), 'b/-'],
    ['nillable twice', ...Array(2).fill(schema(typed('r', 'xs:int', 'nillable="true"'))), '-/-'],
    ['a new key', keyed(), keyed(key('key', '.')), 'r/-'],
    ['a renamed key', keyed(key('key', '.')), keyed(key('key', ' . ', 'other')), '-/-'],
    ['key to unique', keyed(key('key', '.')), keyed(key('unique', '.')), '-/r'],
    ['another field', keyed(key('key', '.')), keyed(key('key', '@b')), 'r/r'],
    ['another referred key', referring('one'), referring('two'), 'r/r'],
    ['a new assertion', asserting('1'), asserting('1', '2'), 'r/-'],
    ['reordered assertions', asserting('1 = 1', '2'), asserting('2', '1  = 1'), '-/-'],
    ['another test', choosing('long', alternative('@a', 'int')), choosing('long', alternative('@b', 'int')), 'r/r'],
    ['an alternative', choosing('long', alternative('@a', 'int')), choosing('long', alternative('@a', 'byte')), 'b/-'],
    ['no alternative', choosing('long', alternative('@a', 'byte')), choosing('int', alternative('@a', 'byte')), 'b/-'],
    ['an unused type', choosing('long', alternative('', 'byte')), choosing('int', alternative('', 'byte')), '-/-'],
  ])('%s', async ([, before, after, expected]) => {
    expect(await verdict(before, after)).toBe(expected);
  });

  test.for([
    [keyed(), keyed(key('key', '.')), '`r` now has the `key` constraint `k`.'],
    [keyed(key('key', '@b')), keyed(key('key', '.')), 'The constraint `k` of `r` changed.'],
    [asserting('1'), asserting('1', '2'), '`r` now has the assertion `2`.'],
  ])('message %#', async ([before, after, message]) => {
    expect(await backward(before, after)).toEqual([`risky a.xsd:1 ${message}`]);
  });

  const member = (type = 'xs:long') => typed('m', type, 'substitutionGroup="H"');
  const users = (head, members) =>
    lines(
      element('r', complexType(sequence(particles('H'), element('inner', complexType(particles('(H)')))))),
      typed('H', 'xs:long', head),
      members,
    );
  test.for([
    ['', member(), '', '', ['breaking a.xsd:3 The schema no longer allows `m` in place of `H`.']],
    [
      '',
      member(),
      'block="substitution"',
      member(),
      ['breaking a.xsd:4 The schema no longer allows `m` in place of `H`.'],
    ],
    ['', member(), 'abstract="true"', member(), ['breaking a.xsd:3 The element `H` is now abstract.']],
    ['', '', 'abstract="true"', '', ['breaking a.xsd:3 The element `H` is now abstract.']],
    ['', member(), '', member('xs:int'), ['breaking a.xsd:4 The type of `m` changed from `xs:long` to `xs:int`.']],
    ['', '', '', member(), []],
  ])('substitution groups %#', async ([earlierHead, earlier, head, present, expected]) => {
    expect(await backward(users(earlierHead, earlier), users(head, present))).toEqual(expected);
  });

  test('a new member of a substitution group is risky in a response', async () => {
    expect(await verdict(users('', ''), users('', member()), R)).toBe('-/r');
  });
});

describe('xsi:type', () => {
  const family = ({ base = '', name = 'Dog', model = '(b?)', root = '', isUsed = false } = {}) =>
    lines(
      typed('r', 'Pet', root),
      named('Pet', particles('(a)'), base),
      name && derived(name, 'Pet', particles(model)),
      isUsed && name ? typed('other', name) : '',
    );
  const abstract = 'abstract="true"';
  test.for([
    [{}, { model: '(b)' }, 'b/-'],
    [{}, { name: '' }, 'b/-'],
    [{}, { name: 'Hound' }, 'b/r'],
    [{ isUsed: true }, { isUsed: true, name: 'Hound' }, '-/-'],
    [{ isUsed: true }, { name: '' }, 'r/-'],
    [{ isUsed: true, base: abstract }, { isUsed: true, base: abstract, name: 'Hound' }, 'b/r'],
    [{}, { base: abstract }, 'b/-'],
    [{}, { base: 'block="extension"' }, 'b/-'],
    [{}, { root: 'block="extension"' }, 'b/-'],
    [{}, { root: 'block="restriction"' }, '-/-'],
    [{ root: 'block="#all"' }, { root: 'block="#all"', model: '(b)' }, '-/-'],
  ])('%j to %j', async ([before, after, expected]) => {
    expect(await verdict(family(before), family(after), R)).toBe(expected);
  });

  test('an anonymous derived type is no substitute', async () => {
    const anonymous = element('other', derived('Dog', 'Pet', '').replace('name="Dog"', ''));
    const before = family({ name: '' });
    expect(await verdict(before.replace('</xs:schema>', `${anonymous}$&`), before, R)).toBe('-/-');
  });

  test('messages', async () => {
    expect(await backward(family(), family({ name: '' }))).toEqual([
      'breaking a.xsd:3 The schema no longer allows `Dog` as an `xsi:type`.',
    ]);
    expect(await backward(family(), family({ base: abstract }))).toEqual([
      'breaking a.xsd:3 The type `Pet` is now abstract.',
    ]);
  });

  test.for([
    ['xs:anyType', 'r/-'],
    ['xs:string', '-/-'],
    ['Text', 'b/-'],
  ])('a derived simple type, for an element of %s', async ([type, expected]) => {
    const version = (most) =>
      schema(typed('r', type) + simpleType('string', 'Text') + simpleType(`:Text maxLength=${most}`, 'Code'));
    expect(await verdict(version(4), version(3), R)).toBe(expected);
  });
});

describe('roots and namespaces', () => {
  const [A, B] = [typed('a', 'xs:int'), typed('b', 'xs:int')];
  test.for([
    [A, A + B, '', '', '-/r'],
    [A + B, A, '', '', 'b/-'],
    [A, B, '', '', 'b/b'],
    [A + B, A, 'a', 'a', '-/-'],
    [A + B, A + typed('b', 'xs:int', 'abstract="true"'), '', '', 'b/-'],
    [simpleType('long', 'T'), simpleType('int', 'U'), 'T', 'U', 'b/-'],
    [A, simpleType('long', 'T'), 'a', 'T', '-/b'],
    [A, simpleType('byte', 'T'), 'a', 'T', 'b/b'],
  ])('%s to %s', async ([before, after, fragment, newFragment, expected]) => {
    expect(await verdict(schema(before), schema(after), { fragment, newFragment })).toBe(expected);
  });

  const spaced = (namespace, more = '') =>
    schema(
      `\n${element('r', complexType(sequence(A, B) + attribute('c')))}${typed('s', 'xs:int')}`,
      `targetNamespace="${namespace}" ${more}`,
    );
  test('a new namespace is one finding', async () => {
    const message = 'breaking a.xsd:1 The schema moved from the namespace `v1` to the namespace `v2`.';
    expect(await changes(spaced('v1'), spaced('v2'))).toEqual({ backward: [message], forward: [message] });
  });

  test.for([
    ['<xs:element ref="n:r"/><xs:any/>', 'breaking'],
    ['<xs:any/>', 'breaking'],
    ['<xs:any processContents="lax"/>', 'risky'],
  ])('so is that of an import, used by %s', async ([model, impact]) => {
    const version = (namespace) => ({
      'a.xsd': schema(
        `<xs:import namespace="${namespace}" schemaLocation="b.xsd"/>` + element('r', complexType(sequence(model))),
        `xmlns:n="${namespace}"`,
      ),
      'b.xsd': spaced(namespace),
    });
    expect(await backward(version('v1'), version('v2'))).toEqual([
      `${impact} b.xsd:1 The schema moved from the namespace \`v1\` to the namespace \`v2\`.`,
    ]);
  });

  test.for(['element', 'attribute'])('so is %sFormDefault', async (kind) => {
    expect(await backward(spaced('n'), spaced('n', `${kind}FormDefault="qualified"`))).toEqual([
      `breaking a.xsd:1 \`${kind}FormDefault\` is now \`qualified\`, which moves local names from no namespace to the namespace \`n\`.`,
    ]);
  });

  test('one name moves', async () => {
    expect(await backward(spaced('n'), spaced('n').replace('name="b"', 'name="b" form="qualified"'))).toEqual([
      'breaking a.xsd:2 `b` moved from no namespace to the namespace `n`.',
    ]);
  });
});

describe('one change is one finding, where it was made', () => {
  const PARTS = {
    root: element('r', complexType(sequence(typed('x', 'X'), typed('y', 'Y'), typed('p', 'Price'), typed('f', 'Fee')))),
    x: derived('X', 'Base', sequence(typed('code', 'Code'), typed('self', 'X', 'minOccurs="0"'))),
    y: derived('Y', 'Base', sequence(typed('short', 'Short'), typed('again', 'Code'))),
    base: named('Base', `${sequence('<xs:group ref="G"/>', typed('own', 'xs:int'))}<xs:attributeGroup ref="AG"/>`),
    group: `<xs:group name="G">\n${sequence(typed('g', 'xs:int'), typed('h', 'xs:int', 'minOccurs="0"'))}</xs:group>`,
    attributes: `<xs:attributeGroup name="AG">\n${attribute('id')}</xs:attributeGroup>`,
    code: simpleType('string maxLength=8', 'Code').replace('<xs:maxLength', '\n$&'),
    short: simpleType(':Code minLength=1', 'Short'),
    amount: derived('Amount', 'xs:decimal', '', 'extension', 'simpleContent'),
    price: derived('Price', 'Amount', '\n<xs:totalDigits value="5"/>', 'restriction', 'simpleContent'),
    fee: derived('Fee', 'Amount', '', 'extension', 'simpleContent'),
  };
  const ORIGINAL = lines(...Object.values(PARTS));

  test.for([
    ['value="8"', 'value="4"', '11 The `maxLength` of `Code` changed from 8 to 4.'],
    ['value="5"', 'value="4"', '15 The `totalDigits` of `Price` changed from 5 to 4.'],
    ['"xs:decimal"', '"xs:int"', '13 The type of `Amount` changed from `xs:decimal` to `xs:int`.'],
    ['"code" type="Code"', '"code" type="Short"', '3 `X/code` now has `minLength` 1.'],
    ['"g" type="xs:int"', '"g" type="xs:byte"', '7 The type of `G/g` changed from `xs:int` to `xs:byte`.'],
    ['"h" type="xs:int" minOccurs="0"', '"h" type="xs:int"', '7 The element `h` of `G` is now required.'],
    [typed('h', 'xs:int', 'minOccurs="0"'), '', '6 `G` no longer has the element `h`.'],
    [typed('own', 'xs:int'), '', '5 `Base` no longer has the element `own`.'],
    [typed('again', 'Code'), '', '4 `Y` no longer has the element `again`.'],
    [attribute('id'), '', '8 `AG` no longer has the attribute `id`.'],
    ['<xs:attributeGroup ref="AG"/>', '', '5 `Base` no longer has the attribute `id`.'],
    ['name="id"', 'name="id" use="required"', '9 The attribute `id` of `AG` is now required.'],
    ['"f" type="Fee"', '"f" type="Price"', '2 `r/f` now has `totalDigits` 5.'],
  ])('%s to %s', async ([before, after, expected]) => {
    expect(await backward(ORIGINAL, ORIGINAL.replace(before, after))).toEqual([`breaking a.xsd:${expected}`]);
  });

  test('an element whose text became children', async () => {
    const before = ORIGINAL.replace('"x" type="X"', '"x" type="Code"');
    expect(await backward(before, ORIGINAL)).toEqual([
      'breaking a.xsd:2 The content of `r/x` changed from text to element-only.',
    ]);
  });

  test('a shared type whose text became children', async () => {
    const after = ORIGINAL.replace(PARTS.fee, named('Fee', particles('(a)')));
    expect(await backward(ORIGINAL, after)).toEqual([
      'breaking a.xsd:16 The content of `Fee` changed from text to element-only.',
    ]);
  });

  test('a facet that is gone', async () => {
    const { forward } = await changes(ORIGINAL, ORIGINAL.replace('<xs:maxLength value="8"/>', ''), R);
    expect(forward).toEqual(['breaking a.xsd:10 `Code` no longer has `maxLength` 8.']);
  });

  test('renaming types and moving them to another file is no change', async () => {
    const { root: first, ...rest } = PARTS;
    const renamed = (text) => text.replace(/"([A-Z]\w*)"/g, '"$1Type"');
    const files = {
      'a.xsd': schema(`<xs:include schemaLocation="b.xsd"/>${renamed(first)}`),
      'b.xsd': schema(renamed(Object.values(rest).reverse().join(''))),
    };
    expect(await verdict(ORIGINAL, files)).toBe('-/-');
  });
});
