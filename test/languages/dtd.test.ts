import { describe, expect, test } from 'vitest';
import { language } from '../../src/languages/dtd/index.js';
import { forLanguage, oneLike } from '../support/xml.js';

const { checker, failureOf, open } = forLanguage('dtd', 'shop.dtd');
const SHOP = `<?xml version="1.0"?>
<!ENTITY euro "&#8364;"><!ENTITY terms SYSTEM "terms.txt"><!ENTITY % kinds "a|b">
<!ELEMENT order (line+)><!ELEMENT line (#PCDATA)>
<!ATTLIST line n NMTOKEN #REQUIRED kind (%kinds;) "a" to IDREF #IMPLIED>`;
const using = (module) => `<!ELEMENT a EMPTY>\n<!ENTITY % m SYSTEM "${module}">%m;`;
const remarksOf = async (files) => (await open(files)).schema.remarks.map(({ line, message }) => `${line}: ${message}`);

test('has no fragments', () => {
  expect(language.checkFragment('order')).toContain('no fragment');
});

test('checks a payload that has no DOCTYPE, with its own lines', async () => {
  const check = await checker(SHOP);
  expect(check('<?xml version="1.0" standalone="yes"?>\n<order>\n<line n=" 1 ">&euro;</line></order>')).toEqual([]);
  expect(check(`<!--\n-->\n<order>\n<line/>${'\n'.repeat(70_000)}<line n="1" to="x"/></order>`)).toEqual([
    'error 4: Element `line` lacks the required attribute `n`.',
    'error 70004: Element `line`, attribute `to`: No element has the ID `x`.',
  ]);
  expect(check('<order/>')).toEqual(['error 1: Element `order` is incomplete. Expected `line`.']);
  expect(check('<line n="1">\n&nope;</line>')).toEqual(oneLike(/^error 2: .*The entity `nope` is not declared/));
  expect(check('<line n="1">&terms;</line>')).toEqual(oneLike(/^not-checked .*`terms`/));
});

test('a slip in a name gets one issue, with the name that was meant', async () => {
  const { selection } = await open(SHOP);
  expect(selection.validate('<order><lien n="1"/></order>')).toMatchObject([
    { code: 'unknown-name', subject: 'lien', suggestion: 'line' },
  ]);
  expect(selection.validate('<line N="1"/>')).toMatchObject([{ code: 'unexpected', subject: 'N', suggestion: 'n' }]);
});

describe('a payload’s DOCTYPE', () => {
  test('gives entities, and cannot change the rules', async () => {
    const check = await checker(SHOP);
    const doctype = `<!DOCTYPE order SYSTEM "other.dtd" [\n<!ENTITY one '<line n="1">5&#37; &amp;</line>'>
      <!ENTITY % kinds "z"><!ATTLIST line x CDATA #IMPLIED>\n]>\n`;
    expect(check(`${doctype}<order>&one;</order>`)).toEqual([]);
    expect(check(`${doctype}<order>&one;\n<line n="1" kind="z" x=""/></order>`)).toEqual([
      'error 6: Element `line`, attribute `kind`: The value must be `a` or `b`.',
      'error 6: Element `line`, attribute `x`: The attribute is not declared.',
    ]);
  });

  const STANDALONE = '<?xml version="1.0" standalone="yes"?>';
  const UNREAD = '<!ENTITY % p SYSTEM "p.ent">%p;';
  test.each([
    ['<!DOCTYPE line [<!ATTLIST line n CDATA "1">]><line/>', undefined],
    ['<!DOCTYPE line [<!ATTLIST line kind CDATA "z">]><line n="1"/>', /^error .*must be `a` or `b`/],
    ['<!DOCTYPE line [<!ENTITY euro "<order/>">]><line n="1">&euro;</line>', /^error .*`order` is not allowed/],
    ['<!DOCTYPE order><line n="1"/>', /^error .*says that the root element is `order`/],
    ['<!DOCTYPE line SYSTEM "x"><line n="1">&nope;</line>', /^error .*`nope` is not declared/],
    [`<!DOCTYPE line [${UNREAD}]><line n="1">&nope;</line>`, /^not-checked .*`nope`/],
    [`${STANDALONE}<!DOCTYPE line><line n="1" kind="a"/>`, undefined],
    [`${STANDALONE}<!DOCTYPE line><line n="1"/>`, /standalone, but the DTD supplies the attribute `kind`/],
    [`${STANDALONE}<!DOCTYPE line><line n="1" kind=" a"/>`, /standalone, but the DTD removes spaces/],
    [`${STANDALONE}<!DOCTYPE line><line n="1" kind="a">&euro;</line>`, /standalone, and so must declare/],
    [`${STANDALONE}<!DOCTYPE order><order> <line n="1" kind="a"/></order>`, /standalone, but .*white space/],
    [`${STANDALONE}<!DOCTYPE order><order><line n="1" kind="a"/></order>`, undefined],
    [`${STANDALONE}<!DOCTYPE order [<!ELEMENT order (line+)>]><order> <line n="1" kind="a"/></order>`, undefined],
  ])('%s', async (payload, issue) => {
    expect((await checker(SHOP))(payload).slice(0, 1)).toEqual(issue ? oneLike(issue) : []);
  });
});

test.each([
  ['EMPTY', [''], [' ', '<b/>', '<!---->', '<?p?>', '&nothing;', '<![CDATA[]]>']],
  ['ANY', ['', 'x<b/><a/>'], ['<z/>']],
  ['(#PCDATA)', ['', 'x&#32;'], ['<b/>']],
  ['( #PCDATA | b | c )*', ['', 'x<c/>y<b/><b/>'], ['<a/>']],
  ['(b)', ['<b/>', ' <!----><b/>&space;'], ['', '<b/><b/>', 'x<b/>', '<b/>&#32;', '<b/><![CDATA[ ]]>']],
  ['(b?,c)', ['<c/>', '<b/><c/>'], ['<b/>', '<c/><b/>', '<b/><b/><c/>']],
  ['(b*)', ['', '<b/><b/>'], ['<c/>']],
  ['(b|c)+', ['<c/>', '<c/><b/><c/>'], ['']],
  ['((b,b)|(b,c))', ['<b/><b/>', '<b/><c/>'], ['<b/>', '<c/>']],
  ['(b,c,b)', ['<b/><c/><b/>'], ['<c/><b/>', '<b/><b/>']],
])('the content %s', async (model, good, bad) => {
  const check = await checker(`<!ELEMENT a ${model}><!ELEMENT b EMPTY><!ELEMENT c EMPTY>
    <!ENTITY nothing ""><!ENTITY space "&#32;">`);
  for (const content of good) expect(check(`<a>${content}</a>`), content).toEqual([]);
  for (const content of bad) expect(check(`<a>${content}</a>`), content).toEqual(oneLike(/^error/));
});

test('says what was expected in place of a child', async () => {
  const check = await checker('<!ELEMENT a (head,item*)><!ELEMENT head EMPTY><!ELEMENT item EMPTY>');
  expect(check('<a><item/></a>')).toEqual(['error 1: Element `item` is not allowed yet. Expected `head`.']);
  expect(check('<a><head/><head/></a>')).toEqual([
    'error 1: Element `head` is not allowed here. Expected `item` or the end of `a`.',
  ]);
});

test.each([
  ['CDATA #IMPLIED', ['', ' &lt; '], []],
  ['CDATA #FIXED "a b"', ['a b', 'a\nb'], ['a  b', 'a']],
  ['NMTOKENS #FIXED " a  b"', ['a b', ' a  b '], ['a']],
  ['NMTOKEN #IMPLIED', ['1:.', ' a '], ['', 'a b', '&#9;a']],
  ['NMTOKENS #IMPLIED', ['1 2'], ['', 'a ,']],
  ['ID #IMPLIED', ['x', ':x'], ['1', 'i']],
  ['IDREF #IMPLIED', ['i'], ['j', 'i i']],
  ['IDREFS #IMPLIED', ['i  i'], ['i j', '', 'i 1']],
  ['ENTITY #IMPLIED', ['logo'], ['text', 'nope', 'logo logo']],
  ['ENTITIES #IMPLIED', ['logo logo'], ['logo text', '']],
  ['NOTATION ( png ) #IMPLIED', ['png'], ['gif']],
  ['(1 | b) "1"', ['1', ' b'], ['B', '']],
])('an attribute of %s', async (definition, good, bad) => {
  const check = await checker(`<!ELEMENT r (a)><!ATTLIST r id ID #IMPLIED><!ELEMENT a ANY><!ATTLIST a v ${definition}>
    <!NOTATION png PUBLIC "png"><!ENTITY logo SYSTEM "logo.png" NDATA png><!ENTITY text "x">`);
  const withValue = (value) => check(`<r id="i"><a v="${value}"/></r>`);
  for (const value of good) expect(withValue(value), value).toEqual([]);
  for (const value of bad) expect(withValue(value), value).toEqual(oneLike(/^error 1: .*attribute `v`/));
});

test('the first definition of an attribute counts, and a default must lead somewhere', async () => {
  const check = await checker('<!ELEMENT a EMPTY><!ATTLIST a id ID #IMPLIED to IDREF "x" to CDATA #REQUIRED>');
  expect(check('<a id="x"/>')).toEqual([]);
  expect(check('<a/>')).toEqual(oneLike(/No element has the ID `x`/));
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

test.each([
  '<!ENTITY % n "a"><!ELEMENT%n;EMPTY>',
  `<!ENTITY % q '"'><!ENTITY % v "%q;x%q;"><!ELEMENT a EMPTY><!ATTLIST a v CDATA %v;>`,
  '<!ENTITY % k "EMPTY"><!ENTITY % k "(b)"><!ELEMENT a %k;>',
  '<![ INCLUDE [<![IGNORE[<![ x [ ]]><!ELEMENT a (b)>]]><!ELEMENT a EMPTY>]]>',
  { 'shop.dtd': '<!ENTITY % m SYSTEM "m.ent"><!ELEMENT a %m;>', 'm.ent': '(b?)' },
])('reads parameter entities and sections: %j', async (files) => {
  expect(await remarksOf(files)).toEqual([]);
  expect((await checker(files))('<a/>')).toEqual([]);
});

test('a long report says that it is cut', async () => {
  const check = await checker('<!ELEMENT a (a*)>');
  expect(check(`<a>${'<a x=""/>'.repeat(150)}</a>`).slice(99)).toEqual([
    expect.stringMatching(/^error/),
    expect.stringMatching(/^warning .*stops after 100.* 50 more/),
  ]);
});

test('knows no namespaces', async () => {
  const check = await checker('<!ELEMENT a (p:b*)><!ELEMENT p:b EMPTY><!ENTITY x:y "">');
  expect(check('<a><p:b/><?p:q?></a>')).toEqual([]);
  expect(check('<a xmlns="u"/>')).toEqual(oneLike(/`xmlns`: The attribute is not declared/));
  expect(check('<a×/>')).toEqual(oneLike(/not a valid name/));
  const demanding = await checker('<!ELEMENT p:a EMPTY><!ATTLIST p:a xmlns:p CDATA #REQUIRED>');
  expect(demanding('<p:a/>')).toEqual(oneLike(/lacks the required attribute `xmlns:p`/));
});

test.each([
  ['<!ELEMENT b (#PCDATA|a|a)*>', /lists `a` twice/],
  ['<!ATTLIST a v (x|x) #IMPLIED>', /lists `x` twice/],
  ['<!ATTLIST a v ID "x">', /cannot have a default/],
  ['<!ATTLIST a v (x) "y">', /default value that is not `x`/],
  ['<!ATTLIST a v ID #IMPLIED w ID #IMPLIED>', /more than one ID/],
  ['<!ATTLIST b v NOTATION (n) #IMPLIED w NOTATION (n) #IMPLIED>', /more than one NOTATION/],
  ['<!ATTLIST b v NOTATION (m) #IMPLIED>', /notation `m`, which is not declared/],
  ['<!ATTLIST a v NOTATION (n) #IMPLIED>', /an empty element cannot/],
  ['<!ENTITY e SYSTEM "e" NDATA m>', /notation `m` is not declared/],
  ['<!NOTATION n SYSTEM "m">', /declared twice/],
  ['<!ENTITY % p "(a"><!ELEMENT b %p;)>', /A group must begin and end/],
  ['<!ENTITY % p "ANY>"><!ELEMENT b %p;', /A declaration must begin and end/],
  ['<!ENTITY % p "IGNORE["><![%p; x ]]>', /A conditional section must begin and end/],
])('a fault that leaves payloads checked: %s', async (declaration, message) => {
  const dtd = `<!ELEMENT a EMPTY><!NOTATION n SYSTEM "n">\n${declaration}`;
  expect(await remarksOf(dtd)).toEqual(oneLike(new RegExp(`^2: .*${message.source}`)));
  expect((await checker(dtd))('<a/>')).toEqual([]);
});

test.each([
  ['<!ELEMENT b (a,a|a)>', /cannot be mixed/],
  ['<!ELEMENT b (a|a,a)>', /cannot be mixed/],
  ['<!ELEMENT b (#PCDATA|a)>', /Expected `\*`/],
  ['<!ELEMENT b - - (a)>', /Expected `EMPTY`, `ANY` or `\(`/],
  ['<!ELEMENT b(a)>', /Expected white space/],
  ['<!ELEMENT b (a) +>', /Expected `>`/],
  [`<!ELEMENT b ${'('.repeat(600)}`, /nested deeper than the limit/],
  ['<!ATTLIST a v NUMBER #IMPLIED>', /Expected an attribute type/],
  ['<!ATTLIST a v () #IMPLIED>', /Expected a name token/],
  ['<!ATTLIST a v CDATA #CURRENT>', /must be in quotes/],
  ['<!ATTLIST a v CDATA "&e;">', /`e` is not declared/],
  ['<!ENTITY e "x', /never closed/],
  ['<!ENTITY e "100%">', /Expected a name and `;`/],
  ['<!ENTITY e SYSTEM "a#b">', /must not have a fragment/],
  ['<!ENTITY e PUBLIC "p">', /Expected white space and a system identifier/],
  ['<!ENTITY e PUBLIC "{" "s">', /public identifier contains/],
  ['<!ENTITY % e SYSTEM "s" NDATA n>', /Expected `>`/],
  ['<!NOTATION n >', /Expected `SYSTEM` or `PUBLIC`/],
  ['<![CDATA[ ]]>', /Expected `INCLUDE` or `IGNORE`/],
  ['<![IGNORE[ <![ ]]>', /never closed/],
  ['<![INCLUDE[', /Expected `\]\]>`/],
  ['<!ENTITY % p "<!ELEMENT b ">%p; ANY>', /Expected/],
  [']', /Expected a declaration/],
  ['<!USEMAP m a>', /Expected a declaration/],
  ['<!-- \x01 -->', /code `1`/],
])('a syntax error: %s', async (declaration, message) => {
  const failure = await failureOf(`<!ELEMENT a EMPTY>\n${declaration}`);
  expect(failure).toMatch(new RegExp(`^InvalidTarget shop.dtd:2 .*${message.source}`));
});

const bomb = Array.from({ length: 12 }, (_, n) => `<!ENTITY % e${n + 1} "${`%e${n};`.repeat(10)}">`).join('');
const COPYING = '<!ENTITY % s SYSTEM "s.txt"><!ENTITY % d "<!ENTITY &#37; x SYSTEM \'%s;\'>">%d;%x;';

test.each([
  ['', /^InvalidTarget .*declares no element/],
  ['<!-- nothing -->', /^InvalidTarget .*declares no element/],
  ['hunter2 is the password', /^WrongLanguage plain text$/],
  ['(a)', /^WrongLanguage plain text$/],
  ['<!ELEMENT a EMPTY>\n<!ELEMENT a ANY>', /^InvalidTarget shop.dtd:2 Element `a` is declared twice/],
  ['<!ELEMENT a EMPTY>\n%nope;', /^InvalidTarget shop.dtd:2 .*`nope`/],
  [`<!ENTITY % e0 "ha">${bomb}`, /^InvalidTarget .*limit on entity expansion/],
  [using('gone.mod'), /^InvalidTarget shop.dtd:2 Cannot read the import .*gone.mod/],
  [using('shop.dtd'), /^InvalidTarget shop.dtd:2 .*refers to itself/],
  [{ 'shop.dtd': using('m.mod'), 'm.mod': '<!ELEMENT b EMPTY>\n\n<!ELEMENT c (b,>' }, /^InvalidTarget m.mod:3 /],
  [{ 'shop.dtd': using('m.mod'), 'm.mod': '<!-- \n\x01 -->' }, /^InvalidTarget m.mod:2 .*code `1`/],
  [{ 'shop.dtd': COPYING, 's.txt': 'hunter2' }, /^InvalidTarget s.txt:undefined Expected DTD .* is plain text.$/],
  [{ 'shop.dtd': COPYING, 's.txt': '(hunter2)' }, /^NotProcessed s.txt is copied into the value of an entity/],
])('a faulty target: %#', async (files, failure) => {
  expect(await failureOf(files)).toMatch(failure);
});
