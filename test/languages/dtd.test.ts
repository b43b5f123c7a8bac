import { expect, test } from 'vitest';
import { language } from '../../src/languages/dtd/index.js';
import { forLanguage, oneLike } from '../support/xml.js';

const { checker, failureOf } = forLanguage('dtd', 'shop.dtd');
const SHOP = `<?xml version="1.0"?>
<!ENTITY euro "&#8364;"><!ENTITY terms SYSTEM "terms.txt"><!ENTITY % kinds "a|b">
<!ELEMENT order (line+)><!ELEMENT line (#PCDATA)>
<!ATTLIST line n NMTOKEN #REQUIRED kind (%kinds;) "a" to IDREF #IMPLIED>`;
const using = (module) => `<!ELEMENT a EMPTY>\n<!ENTITY % m SYSTEM "${module}">%m;`;

test('has no fragments', () => {
  expect(language.checkFragment('order')).toContain('no fragment');
});

test('checks a payload that has no DOCTYPE, with its own lines', async () => {
  const check = await checker(SHOP);
  expect(check('<?xml version="1.0" standalone="yes"?>\n<order>\n<line n=" 1 ">&euro;</line></order>')).toEqual([]);
  expect(check(`<!--\n-->\n<order>\n<line/>${'\n'.repeat(70_000)}<line n="1" to="x"/></order>`)).toEqual([
    'error 4: Element `line` lacks the required attribute `n`.',
    'error 70004: Attribute `to` refers to the unknown ID `x`.',
  ]);
  expect(check('<order/>')).toEqual(['error 1: Element `order` must hold `(line)+`, but holds nothing.']);
  expect(check('<line n="1">\n&nope;</line>')).toEqual(['error 2: The entity `nope` is not declared.']);
  expect(check('<line n="1">&terms;</line>')).toEqual(oneLike(/^not-checked .*`terms`/));
});

test('a payload’s DOCTYPE gives entities, and cannot change the rules', async () => {
  const check = await checker(SHOP);
  const doctype = `<!DOCTYPE order SYSTEM "other.dtd" [\n<!ENTITY one '<line n="1">5&#37; &amp;</line>'>
    <!ENTITY % kinds "z"><!ATTLIST line x CDATA #IMPLIED>\n]>\n`;
  expect(check(`${doctype}<order>&one;</order>`)).toEqual([]);
  expect(check(`${doctype}<order>&one;\n<line n="1" kind="z" x=""/></order>`)).toEqual([
    expect.stringMatching(/^error 6: Attribute `kind` .* not among the allowed/),
    expect.stringMatching(/^error 6: Attribute `x` is not declared/),
  ]);
});

test('loads modules relative to the file that declares them, and only those in use', async () => {
  const check = await checker({
    'main.dtd': '<!ENTITY % m SYSTEM "様式 b/one.mod">%m;<![%old;[<!ENTITY % x SYSTEM "gone.mod">%x;]]>%two;',
    '様式 b/one.mod': Buffer.from('\uFEFF<!ENTITY % old "IGNORE"><!ENTITY % two PUBLIC "-//x" "two.mod">', 'utf16le'),
    '様式 b/two.mod': Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><!ELEMENT été EMPTY>', 'latin1'),
  });
  expect(check('<été/>')).toEqual([]);
  expect(check('<ete/>')).toEqual(oneLike(/not declared/));
});

test('content under an ambiguous model is not checked', async () => {
  const check = await checker('<!ELEMENT a ((b, b) | (b, a))><!ELEMENT b EMPTY>');
  expect(check('<a><b/></a>')).toEqual(oneLike(/^not-checked .*not deterministic/));
});

test('`xml:id` is what the DTD declares, and a long report says that it is cut', async () => {
  const check = await checker('<!ELEMENT a (a*)><!ATTLIST a xml:id ID #IMPLIED>');
  expect(check('<a xml:id="i"/>')).toEqual([]);
  expect(check('<a xml:id="1"/>')).toEqual(oneLike(/wrong form/));
  expect(check(`<a>${'<a x=""/>'.repeat(150)}</a>`).slice(99)).toEqual([
    expect.stringMatching(/^error/),
    expect.stringMatching(/^warning .*stops after 100/),
  ]);
});

test('prefixes without a declaration hide no fault', async () => {
  const check = await checker('<!ELEMENT a (p:b*)><!ELEMENT p:b EMPTY>');
  const many = '<p:b/>'.repeat(150);
  expect(check(`<a>${many}</a>`)).toEqual([]);
  expect(check(`<a>${many}<p:b x=""/></a>`)).toEqual(oneLike(/^error .*`x`/));
  const demanding = await checker('<!ELEMENT p:a EMPTY><!ATTLIST p:a xmlns:p CDATA #REQUIRED>');
  expect(demanding('<p:a/>').join()).toMatch(/^error/);
});

const bomb = Array.from({ length: 12 }, (_, n) => `<!ENTITY % e${n + 1} "${`%e${n};`.repeat(10)}">`).join('');

test.each([
  ['', /^InvalidTarget .*declares no element/],
  ['<!-- nothing -->', /^InvalidTarget .*declares no element/],
  ['hunter2 is the password', /^WrongLanguage plain text$/],
  ['<!ELEMENT a EMPTY>\n<!ELEMENT a ANY>', /^InvalidTarget shop.dtd:2 Element `a` is declared twice/],
  ['<!ELEMENT a EMPTY>\n%nope;', /^InvalidTarget shop.dtd:2 .*`nope`/],
  [`<!ENTITY % e0 "ha">${bomb}`, /^InvalidTarget .*limit on entity expansion/],
  [using('gone.mod'), /^InvalidTarget shop.dtd:2 Cannot read the import .*gone.mod/],
  [using('shop.dtd'), /^InvalidTarget shop.dtd/],
  [{ 'shop.dtd': using('m.mod'), 'm.mod': '<!ELEMENT b EMPTY>\n\n<!ELEMENT c (b,>' }, /^InvalidTarget m.mod:3 /],
  [
    {
      'shop.dtd': '<!ENTITY % s SYSTEM "s.txt"><!ENTITY % d "<!ENTITY &#37; x SYSTEM \'%s;\'>">%d;%x;',
      's.txt': 'hunter2',
    },
    /^InvalidTarget s.txt:undefined Expected DTD declarations, but this is plain text.$/,
  ],
])('a faulty target: %#', async (files, failure) => {
  expect(await failureOf(files)).toMatch(failure);
});
