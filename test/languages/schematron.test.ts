import { describe, expect, it } from 'vitest';
import { TimeBoundError, withTimeBound } from '../../src/util/time-bound.js';
import { forLanguage, oneLike } from '../support/xml.js';

const { open, checker, failureOf } = forLanguage('schematron', 'rules.sch');

const ISO = 'xmlns="http://purl.oclc.org/dsdl/schematron"';
const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';
const schema = (content, attributes = '') => `<schema ${ISO} ${XSL} ${attributes}>\n${content}</schema>`;
const rule = (context, content) => `<rule context="${context}">${content}</rule>`;
const pattern = (context, content, attributes = '') => `<pattern ${attributes}>${rule(context, content)}</pattern>`;
const say = (text) => `<report test="true()">${text}</report>`;
const XSLT2 = 'queryBinding="xslt2"';

describe('rules', () => {
  it('fires only the first matching rule of each pattern, and every rule of a group', async () => {
    const rules = rule('a[@k]', say('keyed')) + rule('a | r/a', say('plain'));
    const check = await checker(schema(`<pattern>${rules}</pattern>${pattern('a[@k]', say('again'))}`));
    expect(check('<r>\n<a k="1"/>\n<a/></r>')).toEqual(['error 2: keyed', 'error 2: again', 'error 3: plain']);
    expect((await checker(schema(`<group>${rules}</group>`)))('<a k="1"/>')).toEqual([
      'error 1: keyed',
      'error 1: plain',
    ]);
  });

  it.each([
    ['/', [1]],
    ['document-node()', [1]],
    ['/a', []],
    ['/r/a', [2, 4]],
    ['a', [2, 3, 4]],
    ['a[1]', [2, 3]],
    ['//a[2]', [4]],
    ['a//a', [3]],
    ['a[1 - 1] | a[3 - 1]', [4]],
    ['r/a[@k][2]', [4]],
    ['(//a)[2]', [3]],
    ['r | a[@k]', [1, 2, 4]],
    ['a[not(@k = "[")]', [2, 3, 4]],
    ['@k', [2, 4]],
    ["a/@*[. = 'y']", [4]],
    ['text()[normalize-space()]', [3]],
    ['comment() | processing-instruction()', [1, 4]],
    ['(r | a)/a[not(@k)]', [3]],
    ['a except r/a', [3]],
    ["key('k', 'y')", [4]],
    ['a[@k = current()/@k]', [2, 4]],
    ['a[/r/a/@k = "y"][not(/r/z)]', [2, 3, 4]],
  ])('matches the context %s', async (context, lines) => {
    const rules = schema(
      `<xsl:key name="k" match="a" use="@k"/>${pattern(context.replaceAll('"', "'"), say('x'))}`,
      XSLT2,
    );
    const issues = (await checker(rules))('<r><?p?>\n<a k="x">\n<a>t</a></a>\n<a k="y"><!--c--></a></r>');
    expect(issues).toEqual(lines.map((line) => `error ${line}: x`));
  });

  it('keeps later rules off the nodes of a context that could not be evaluated', async () => {
    const check = await checker(
      schema(`<pattern>${rule('a[unparsed-text(.)]', '')}${rule('a | b', say('x'))}</pattern>`, XSLT2),
    );
    expect(check('<r>\n<a>text</a>\n<b/></r>')).toEqual([
      expect.stringMatching(/^not-checked 2: The rule on line 2/),
      'error 3: x',
    ]);
  });

  it('still checks the nodes at which such a context has a value', async () => {
    const check = await checker(
      schema(
        `<pattern>${rule('a[if (. = 0) then exists(unparsed-text(.)) else . > 1]', say('large'))}${rule('a', say('small'))}</pattern>`,
        XSLT2,
      ),
    );
    expect(check('<r><a>2</a>\n<a>0</a>\n<a>text</a></r>')).toEqual([
      'error 1: large',
      expect.stringMatching(/^not-checked 2/),
      'error 3: small',
    ]);
  });

  it('passes over a context whose condition on a variable is false or fails', async () => {
    const rules =
      rule("a[$kind = 'x'] | b[$kind = 'y']", say('one')) + rule('z[$kind > 1]', '') + rule('a[$kind > 1]', '');
    const check = await checker(schema(`<let name="kind" value="/r/@kind"/><pattern>${rules}</pattern>`, XSLT2));
    expect(check('<r kind="x">\n<a/>\n<b/></r>')).toEqual(['error 2: one']);
    expect(check('<r kind="y">\n<a/>\n<b/></r>')).toEqual(['error 3: one']);
  });

  it('reads a repeated test with the prefixes of each place', async () => {
    const counting = (namespace) => pattern('r', `<report xmlns:p="${namespace}" test="p:a">${namespace}</report>`);
    expect((await checker(schema(counting('u') + counting('v'))))('<r><a xmlns="v"/></r>')).toEqual(['error 1: v']);
  });

  it('has variables at each level, in any order, and works them out only when used', async () => {
    const check = await checker(
      schema(
        `<pattern id="p">${rule('a', `${say('<value-of select="$c"/>')}<let name="a" value="$a + ."/><let name="c" value="$a, $b"/><let name="bad" value="error()"/>`)}
          <let name="b" value="$ph * 2"/></pattern>
        <phase id="ph"><active pattern="p"/><let name="ph" value="$a + 1"/></phase><let name="a" value="count(r/a)"/>`,
        `${XSLT2} defaultPhase="ph"`,
      ),
    );
    expect(check('<r><a>10</a><a>20</a></r>')).toEqual(['error 1: 12 6', 'error 1: 22 6']);
    expect(check('<r><a>10</a></r>')).toEqual(['error 1: 11 4']);
  });

  it('leaves a circular variable not checked', async () => {
    const check = await checker(
      schema(`<let name="a" value="$b"/><let name="b" value="$a"/>${pattern('r', '<assert test="$a"/>')}`),
    );
    expect(check('<r/>')).toEqual(oneLike(/^not-checked.*`a` depends on itself/));
  });

  it('instantiates abstract patterns and rules across files', async () => {
    const check = await checker({
      'rules.sch': schema(`<pattern is-a="has"><param name="in" value="a"/><param name="inner" value="b"/></pattern>
        <pattern is-a="has"><param name="in" value="b"/><param name="inner" value="@k"/></pattern>
        <include href="lib/all.sch#has"/>`),
      'lib/all.sch': schema(`<pattern abstract="true" id="has">${rule('$in', '<extends rule="base"/>')}
        <rule abstract="true" id="base"><extends href="more.sch"/></rule></pattern>${pattern('*', say('unused'))}`),
      'lib/more.sch': `<rule ${ISO}><assert test="$inner"><name/> lacks $inner</assert></rule>`,
    });
    expect(check('<r><a/>\n<a><b/></a></r>')).toEqual(['error 1: a lacks b', 'error 2: b lacks @k']);
  });

  it('reads Schematron 1.5, with its keys', async () => {
    const text = `<schema xmlns="http://www.ascc.net/xml/schematron"><pattern name="refs">${rule('a', '<key name="k" path="@id"/>')}
      ${rule('b', `<assert test="key('k', @to)">dangling</assert>`)}</pattern></schema>`;
    expect((await open(text)).schema.version).toBe('1.5');
    expect((await checker(text, 'refs'))('<r><a id="1"/><b to="1"/>\n<b to="2"/></r>')).toEqual(['error 2: dangling']);
  });

  it('groups with keys, and takes functions from a stylesheet', async () => {
    const check = await checker({
      'rules.sch': schema(`<ns prefix="u" uri="urn:u"/><xsl:include href="lib.xsl"/>
        ${pattern('a', `<assert test="generate-id() = generate-id(key('k', u:fold(@k)))">twin</assert>`)}`),
      'lib.xsl': `<xsl:stylesheet ${XSL} xmlns:f="urn:u"><xsl:key name="k" match="a" use="f:fold(@k)"/>
        <xsl:function name="f:fold"><xsl:param name="s"/><xsl:value-of select="lower-case($s)"/></xsl:function></xsl:stylesheet>`,
    });
    expect(check('<r><a k="x"/><a k="y"/>\n<a k="X"/></r>')).toEqual(['error 2: twin']);
  });
});

describe('document()', () => {
  const codes = '<codes><c>SECRET</c></codes>';

  it('looks codes up in a file beside the rules', async () => {
    const rules = pattern(
      'a',
      `<assert test="document('codes.xml')//c[. = current()] and not(doc-available('no.xml'))">unknown</assert>`,
      ISO,
    );
    const check = await checker({
      'rules.sch': schema('<include href="lib/p.sch"/>'),
      'lib/p.sch': rules,
      'lib/codes.xml': codes,
    });
    expect(check('<r><a>SECRET</a>\n<a>x</a></r>')).toEqual(['error 2: unknown']);
  });

  it('reads a document whose address is made of constants', async () => {
    const lets = `<let name="stem" value="'codes'"/><let name="file" value="concat($stem, '.xml')"/>`;
    const check = await checker({
      'rules.sch': schema(lets + pattern('a', '<assert test=". = document($file)//c">no</assert>')),
      'codes.xml': codes,
    });
    expect(check('<r><a>SECRET</a>\n<a>x</a></r>')).toEqual(['error 2: no']);
  });

  it('fires no rule on its nodes', async () => {
    const check = await checker({
      'rules.sch': schema(pattern("doc('codes.xml')//c", say('<value-of select="."/>'))),
      'codes.xml': codes,
    });
    expect(check('<r><c/><c/></r>')).toEqual([]);
  });

  it('keeps each document to itself', async () => {
    const check = await checker({
      'rules.sch': schema(pattern('r', `<assert test="count(//c) = 2 and doc('codes.xml')/*[count(//c) = 1]"/>`)),
      'codes.xml': codes,
    });
    expect(check('<r><c/><c/></r>')).toEqual([]);
  });

  it('shows none of its content, and says when it is missing', async () => {
    const content = `<report test="$c">is <value-of select="$c"/></report><assert test="xs:integer($c)"/><assert test="doc('no.xml')"/>`;
    const check = await checker({
      'rules.sch': schema(`<let name="c" value="string(doc('codes.xml'))"/>${pattern('r', content)}`, XSLT2),
      'codes.xml': codes,
    });
    expect(check('<r/>')).toEqual([
      'error 1: is …',
      expect.stringMatching(/^error.*fails with FORG0001(?!.*SECRET)/),
      expect.stringMatching(/^not-checked.*no\.xml cannot be read \(no such file/),
    ]);
  });
});

describe('issues', () => {
  it.each([
    ['id="R-1"', 'Bad.', 'error 1: [R-1] Bad.'],
    ['id="R-1"', '[R-1]-Bad.', 'error 1: [R-1] Bad.'],
    ['id="R-1"', ' R-1: Bad.', 'error 1: [R-1] Bad.'],
    ['id="R-1"', 'R-10 is better.', 'error 1: [R-1] R-10 is better.'],
    ['id="total"', 'total is wrong', 'error 1: [total] total is wrong'],
    ['', 'Bad.\u00a0 ', 'error 1: Bad.'],
    ['', '', 'error 1: The assertion `a` fails.'],
    ['flag="warning"', 'x', 'warning 1: x'],
    ['role="INFO"', 'x', 'warning 1: x'],
    ['role="[WARNING]"', 'x', 'warning 1: x'],
    ['role="[FATAL]"', 'x', 'error 1: x'],
    ['role="forewarning"', 'x', 'error 1: x'],
    ['flag="fatal"', 'x', 'error 1: x'],
    ['', '<name/> <emph>has <name path="@k"/></emph>\n <value-of select="@k"/>!', 'error 1: r has k v!'],
    ['diagnostics="d"', 'Bad', 'error 1: Bad. Found v.'],
  ])('words <assert %s>%s', async (attributes, text, expected) => {
    const diagnostics = '<diagnostics><diagnostic id="d">Found <value-of select="@k"/>.</diagnostic></diagnostics>';
    const check = await checker(schema(pattern('r', `<assert test="a" ${attributes}>${text}</assert>`) + diagnostics));
    expect(check('<r k="v"/>')).toEqual([expected]);
  });

  it("takes the rule's role unless the assertion has its own", async () => {
    const rules = `<pattern><rule context="r" role="warn">${say('a')}<assert test="z" role="error">b</assert></rule></pattern>`;
    expect((await checker(schema(rules)))('<r/>')).toEqual(['warning 1: a', 'error 1: b']);
  });

  it('gives the line and column', async () => {
    const { selection } = await open(schema(pattern('@k', say('x'))));
    expect(selection.validate('\uFEFF<r>\r\n  <a\r\n k="1"/></r>')).toMatchObject([
      { kind: 'error', message: 'x', line: 2, column: 3 },
    ]);
  });

  it.each([
    ['', /^error 1: .*empty/],
    ['<r>\n<a></r>', /^error 2: Not well-formed/],
    ['{"a": 1}', /^error 1: Not well-formed/],
    [{ a: 1 }, /^not-checked/],
    ['<!DOCTYPE r [<!ENTITY e SYSTEM "rules.sch">]><r>&e;</r>', /^not-checked.*not read/],
    ['<!DOCTYPE r [<!ENTITY e "text">]><r>&e;</r>', /^error 1: text$/],
  ])('reports the payload %j', async (payload, expected) => {
    expect((await checker(schema(pattern('r', say('<value-of select="."/>')))))(payload)).toEqual(oneLike(expected));
  });

  it.each([
    'some $a in 1 to 1000000, $b in 1 to 1000000 satisfies $a + $b = 0',
    `matches('${'a'.repeat(60)}', '^(a+)+\\1b')`,
  ])('works again after the time bound stopped %s', async (test) => {
    const rules = `<let name="slow" value="/r/@slow and (${test})"/>${pattern('r', '<assert test="$slow">quick</assert>')}`;
    const check = await checker(schema(rules, XSLT2));
    expect(() => withTimeBound(200, () => check('<r slow=""/>'))).toThrow(TimeBoundError);
    expect(check('<r/>')).toEqual(['error 1: quick']);
  });
});

describe('a faulty schema', () => {
  const asserting = (test) => pattern('r', `\n<assert test="${test}"/>`);

  it.each([
    [asserting('count('), 3, 'The XPath `count(` has a syntax error.'],
    [asserting('a b'), 3, 'syntax error'],
    [asserting("a = 'b"), 3, 'syntax error'],
    [asserting('a[]'), 3, 'syntax error'],
    [asserting(' '), 3, 'The XPath is empty.'],
    [asserting('cuont(a)'), 3, 'There is no function `cuont`. Did you mean `count`?'],
    [asserting('count(b, c)'), 3, 'The function `count` does not take 2 arguments.'],
    [asserting('xs:decimel(b)'), 3, 'Did you mean `xs:decimal`?'],
    [`<ns prefix="u" uri="u"/><xsl:function name="u:f"/>${asserting('u:f(1)')}`, 3, '`f` does not take 1 argument.'],
    [pattern('r', '<assert test="a">\n<value-of select="$v"/></assert>'), 3, 'There is no variable `v`.'],
    [pattern('r', '\n<let name="a" value="$b"/><let name="b" value="1"/>'), 3, 'There is no variable `b`.'],
    [asserting('p:a'), 3, 'The prefix `p` is not declared.'],
    [asserting('p:*'), 3, 'The prefix `p` is not declared.'],
    [`<let name="total" value="1"/>${asserting('$totl')}`, 3, 'There is no variable `totl`. Did you mean `total`?'],
    [asserting('(for $a in 1 return $a) = $a'), 3, 'There is no variable `a`.'],
    [asserting("key('k', 1)"), 3, 'There is no key `k`.'],
    [`\n<let name="a" value="1"/>\n<let name="a" value="1"/><pattern/>`, 4, 'already defined on line 3'],
    [`<pattern>\n${say('x')}</pattern>`, 3, '`report` is not allowed in `pattern`.'],
    [pattern('r', '\n<asert test="a"/>'), 3, 'Did you mean `assert`?'],
    [pattern('r', '\n<assert xmlns="" test="a"/>'), 3, 'not in the Schematron namespace'],
    [pattern('r', '\n<assert/>'), 3, 'This `assert` has no `test`.'],
    [pattern('r', '\n<extends rule="x"/>'), 3, 'There is no abstract rule `x`.'],
    [
      `<pattern><rule abstract="true" id="x">\n<extends rule="x"/></rule>${rule('r', '<extends rule="x"/>')}</pattern>`,
      3,
      'extends itself',
    ],
    ['<pattern abstract="true" id="base"/>\n<pattern is-a="bsae"/>', 3, 'Did you mean `base`?'],
    [
      `${pattern('$p', '', 'abstract="true" id="b"')}<pattern is-a="b">\n<param name="p" value="a["/></pattern>`,
      3,
      'syntax error',
    ],
    ['\n<include href="none.sch"/>', 3, 'Cannot read the import'],
    ['\n<include href="rules.sch"/>', 3, 'leads back to itself'],
    ['<pattern/><xsl:function name="xs:f">\n<xsl:sequence select="1 +"/></xsl:function>', 3, 'syntax error'],
    ['<title/>', 1, 'no `pattern`'],
  ])('is invalid with %s', async (content, line, message) => {
    const failure = await failureOf(schema(content));
    expect(failure).toContain(`InvalidTarget rules.sch:${line} `);
    expect(failure).toContain(message);
  });

  it('names the included file that holds the fault', async () => {
    const files = {
      'rules.sch': schema('<include href="p.sch"/>'),
      'p.sch': pattern('r', '\n\n<assert test="("/>', ISO),
    };
    expect(await failureOf(files)).toMatch(/^InvalidTarget p.sch:3 /);
    expect(await failureOf({ ...files, 'p.sch': 'password=SECRET' })).toMatch(/^InvalidTarget p.sch(?!.*SECRET)/);
  });

  it.each([
    [schema('<pattern/>', 'queryBinding="stx"'), /^NotProcessed .*`stx`/],
    [schema(pattern('r', `<xsl:if test="a">${say('x')}</xsl:if>`)), /^NotProcessed .*`xsl:if`/],
    [schema('<include xmlns="http://www.w3.org/2001/XInclude" href="a"/>'), /^NotProcessed XInclude/],
    [schema('<pattern/>', 'defaultPhase="x"'), /^InvalidTarget .*no phase `x`/],
    [`<pattern ${ISO}/>`, /^InvalidTarget .*root element is `pattern`/],
    ['<schema><pattern/></schema>', /^InvalidTarget .*must be in the namespace/],
    ['<invoice/>', /^WrongLanguage/],
  ])('refuses %s', async (text, expected) => {
    expect(await failureOf(text)).toMatch(expected);
  });
});

describe('fragments', () => {
  const files = {
    'rules.sch': schema(
      `<phase id="draft"><active pattern="one"/></phase><phase id="final"><active pattern="two"/><active pattern="codes"/></phase>
      ${pattern('r', say('1'), 'id="one"')}${pattern('r', '<assert id="A" test="z">2</assert>', 'id="two"')}<include href="p.sch"/>`,
      'defaultPhase="draft"',
    ),
    'p.sch': pattern('r', say('3'), `${ISO} id="codes"`),
  };

  it.each([
    ['', '1', false],
    ['element(/1)', '1', false],
    ['final', '23', false],
    ['two', '2', false],
    ["xpointer(//*[@id='two'])", '2', false],
    ['codes', '3', true],
    ['ALL', '123', true],
  ])('#%s runs %s', async (fragment, expected, byConvention) => {
    const { selection } = await open(files, fragment);
    expect(
      selection
        .validate('<r/>')
        .map(({ message }) => message.at(-1))
        .join(''),
    ).toBe(expected);
    expect(selection.convention !== undefined).toBe(byConvention);
  });

  it('lists its fragments, and tells where each is declared', async () => {
    expect((await open(files)).schema.fragments()).toEqual(['draft', 'final', 'one', 'two', 'codes']);
    const { selection } = await open(
      schema('<pattern id="p"><title>Sums</title><p>Add <emph>up</emph>.</p></pattern>'),
      'p',
    );
    expect(selection.declaration()).toMatchObject({ line: 2, documentation: 'Sums\n\nAdd up.' });
  });

  it.each([
    ['finl', 'No phase or pattern `finl` in rules.sch. Did you mean `final`?'],
    ['A', '`#A` selects `assert` on line 3 of rules.sch, which is not a phase or pattern that can be applied.'],
  ])('#%s is unresolved', async (fragment, message) => {
    expect(await failureOf(files, fragment)).toBe(`UnresolvedFragment ${message}`);
  });
});
