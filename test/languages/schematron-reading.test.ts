import { expect, test } from 'vitest';
import { forLanguage } from '../support/xml.js';

const { open, checker, failureOf } = forLanguage('schematron', 'rules.sch');
const START = '<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';
const schema = (content, binding = 'xslt3') => `${START} queryBinding="${binding}">${content}</schema>`;
const rule = (context, content) => `<rule context="${context}">${content}</rule>`;
const pattern = (context, content, more = '') => `<pattern ${more}>${rule(context, content)}</pattern>`;
const say = (text, more = '') => `<report test="true()" ${more}>${text}</report>`;
const show = (expression) => say(`<value-of select="${expression}"/>`);
const issuesOf = async (content, payload = '<r><a k="2">x</a><a k="1">y</a></r>') =>
  (await checker(schema(content)))(payload);
const words = (text) => text.split(/\s+/);

test.each([
  ...words('xslt xslt1 XSLT1.1 exslt xpath xpath1').map((binding) => [binding, '1']),
  ...words('xslt2 XSLT3 xpath2 xpath3 xpath31').map((binding) => [binding, '1 2']),
])('the binding %s writes a sequence as %s', async (binding, text) => {
  const check = await checker(schema(pattern('r', show('a')), binding));
  expect(check('<r><a>1</a><a>2</a></r>')).toEqual([`error 1: ${text}`]);
});

test('each element may hold what the standard allows in it', async () => {
  const prose = '<title/><p/>';
  const { schema: compiled, selection } = await open(
    schema(`${prose}<properties/><phase id="ph">${prose}</phase><diagnostics>${prose}</diagnostics>
      <rules>${prose}<rule abstract="true" id="shared">${prose}${show('$v + $w')}</rule></rules>
      <group>${prose}<let name="v" value="1"/><param name="w" value="2"/>${rule('r', '<extends rule="shared"/>')}</group>`),
  );
  expect([compiled.version, compiled.remarks]).toEqual(['ISO', []]);
  expect(selection.validate('<r/>')).toMatchObject([{ code: 'assertion', message: '3' }]);
});

test.each([
  ...words('ns phase active diagnostics diagnostic properties property').map((name) => [
    `<pattern><${name}/></pattern>`,
    'target-valid',
    'unexpected',
    `\`${name}\` is not allowed in \`pattern\`, so it is not applied.`,
  ]),
  ['<pattern/><rule abstract="true" id="x"/>', 'target-valid', 'unexpected', '`rule` is not allowed in `schema`.'],
  [
    '<pattern abstact="true"/>',
    'target-valid',
    'unexpected',
    '`pattern` has no attribute `abstact`. Did you mean `abstract`?',
  ],
  [
    '<pattern document="a"/>',
    'target-valid',
    'unexpected',
    '`pattern` has no attribute `document`. Did you mean `documents`?',
  ],
  [
    pattern('r', '<let name="v" value="1"/><let name="v" value="2"/>'),
    'target-valid',
    'duplicate',
    'The variable `v` is already defined on line 1 of rules.sch.',
  ],
  [pattern('r', say('', 'diagnostics="d"')), 'target-valid', 'unknown-name', 'There is no diagnostic `d`.'],
  [
    `<pattern><rule abstract="true" id="x"/></pattern>${pattern('r', '<extends rule="x"/>')}`,
    'target-valid',
    'unknown-name',
    'The abstract rule `x` belongs to another pattern. Move it to this pattern, or to a `rules` element of the schema.',
  ],
  [
    '<pattern><x:y xmlns:x="urn:x"><assert/></x:y></pattern>',
    'not-processed',
    'unsupported',
    'The Schematron inside `x:y` is not applied.',
  ],
  ['<pattern/><xsl:strip-space/>', 'not-processed', 'unsupported', '`xsl:strip-space` is not supported.'],
])('remarks on %s', async (content, rule, code, message) => {
  expect((await open(schema(content))).schema.remarks).toMatchObject([{ rule, code, message, line: 1 }]);
});

test.each([
  [
    '<pattern><rule context="r" visit-each="a"/></pattern>',
    'NotProcessed The attribute `visit-each` on line 1 of rules.sch is not processed.',
  ],
  ['<pattern/><phase id="p" from="a"/>', 'The attribute `from`'],
  ['<pattern/><xsl:key name="k" match="a" use="." collation="c"/>', 'The attribute `collation`'],
  ['<pattern/><let name="v"><xsl:analyze-string select="."/></let>', 'This `analyze-string` has no `regex`.'],
  ['<pattern/><let name="v"><xsl:text expand-text="1">}</xsl:text></let>', 'The text has a stray `}`.'],
  ['<pattern/><let name="v"><xsl:element name="}"/></let>', 'The attribute `name` has a stray `}`.'],
  ['<pattern/><let name="v" value="q:a"/>', 'The prefix `q` is not declared. Add an `ns` for it.'],
  ['<pattern/><let name="v" value="cuont#1"/>', 'There is no function `cuont`.'],
  ['<pattern documents="$v"/>', 'There is no variable `v`.'],
  ['<pattern/><xsl:function name="xs:f"><xsl:sequence select="$v"/></xsl:function>', 'There is no variable `v`.'],
  ['<pattern/><include/>', 'This `include` has no `href`.'],
  [
    '<pattern/><x xmlns="urn:x" id="x"/><include href="rules.sch#x"/>',
    'What this includes from rules.sch is not Schematron.',
  ],
])('refuses %s', async (content, message) => expect(await failureOf(schema(content))).toContain(message));

test.each([
  ['<pattern id="p" abstract="true"/><pattern/>', 'p', '`#p` selects the abstract `pattern` on line 1 of rules.sch'],
  ['<pattern name="p"/><pattern name="p"/>', 'p', '`#p` selects several patterns in rules.sch, not one.'],
])('in %s, #%s selects nothing', async (content, fragment, message) => {
  expect(await failureOf(schema(content), fragment)).toContain(message);
});

test.each([
  ['<xsl:perform-sort select="a"><xsl:sort select="@k"/></xsl:perform-sort>', 'yx'],
  [
    '<xsl:perform-sort><xsl:sort><xsl:sequence select="-."/></xsl:sort><xsl:sequence select="9, 10"/></xsl:perform-sort>',
    '10 9',
  ],
  ['<xsl:document>d</xsl:document><xsl:sequence>s<xsl:fallback>f</xsl:fallback></xsl:sequence>', 'ds'],
  ['<xsl:choose><xsl:when test="z">z</xsl:when><xsl:otherwise>o</xsl:otherwise></xsl:choose>', 'o'],
  ['<xsl:message terminate="false"/><xsl:message terminate="0"/><value-of select="1"/>', '1'],
  ...words('yes true 1').map((value) => [`<xsl:text expand-text="${value}">{{{1 + 1}}}{'}'}</xsl:text>`, '{2}}']),
  ['<xsl:text expand-text="no">{1}</xsl:text>', '{1}'],
  [
    '<xsl:for-each-group select="a" group-by="@k, 0, 0"><xsl:sort select="number(current-grouping-key())"/><xsl:value-of select="current-group()"/>;</xsl:for-each-group>',
    'x y;y;x;',
  ],
  [
    '<xsl:analyze-string select="\'aB\'" regex="(b)(c)?" flags="i"><xsl:matching-substring><xsl:value-of select="(1 to 3) ! regex-group(.)" separator="/"/></xsl:matching-substring></xsl:analyze-string>',
    'B//',
  ],
])('the instructions %s give %s', async (content, text) => {
  expect(await issuesOf(pattern('r', `<let name="v">${content}</let>${show('$v')}`))).toEqual([`error 1: ${text}`]);
});

test.each([
  ['', pattern('r', say('<xsl:value-of select="a" separator="+"/>')), ['x+y']],
  ['', pattern('a', show('position(), last()')), ['1 2', '2 2']],
  ['', pattern('/', show('position(), last()')), ['1 1']],
  ['', pattern('r', show("xsd:int('1')")), ['1']],
  [
    '<ns prefix="e" uri="http://exslt.org/common"/><ns prefix="m" uri="urn:schemas-microsoft-com:xslt"/>',
    pattern('r', show('e:node-set(1), m:node-set(2)')),
    ['1 2'],
  ],
  [
    '<xsl:decimal-format NaN="none"/><xsl:decimal-format name="f" NaN="nil"/>',
    pattern('r', show("format-number((), '0'), format-number((), '0', 'f')")),
    ['none nil'],
  ],
  ['', pattern('(a)[xs:integer(.) = 1] | a[@k = 1]', show('.')), ['y']],
  ['', pattern('(a except a[1])[. = current()]', show('.')), ['y']],
  ['', pattern('r', '<report test="a"/>'), ['The report `a` applies.']],
  ['', pattern('r', say('x'.repeat(2000)) + say('x'.repeat(2001))), ['x'.repeat(2000), `${'x'.repeat(2000)}…`]],
  [
    '',
    pattern('r', say('[A] -1', 'id="A"') + say('A - b', 'id="A"') + say('A1', 'id="A1"')),
    ['[A] -1', '[A] b', '[A1] The report `true()` applies.'],
  ],
])('with %s, %s reports what it should', async (top, content, texts) => {
  expect(await issuesOf(top + content)).toEqual(texts.map((text) => `error 1: ${text}`));
});

test('knows the words for a warning, and that an error on the assertion comes first', async () => {
  const labels = words('warn information informational caution notice note hint debug trace');
  const reports = labels.map((label) => say('x', `severity="${label}"`)).join('');
  expect(await issuesOf(pattern('r', reports))).toEqual(labels.map(() => 'warning 1: x'));
  const roles = ['fatal', '[error]', 'errors', 'terror'].map((role) => say('x', `role="${role}"`)).join('');
  const issues = await issuesOf(`<pattern><rule context="r" role="warn">${roles}</rule></pattern>`);
  expect(issues).toEqual(['error 1: x', 'error 1: x', 'warning 1: x', 'warning 1: x']);
  expect(await issuesOf(pattern('r', say('x', 'role="notes"')))).toEqual(['error 1: x']);
});

test.each([
  ...words(`accumulator-after('a') accumulator-before('a') element-available('a') system-property('a') type-available('a')
    available-system-properties() current-group() current-grouping-key() current-merge-key() current-output-uri() copy-of()
    current-merge-group() document('a',.) function-available('a') regex-group(1) snapshot() stream-available('a')
    unparsed-entity-public-id('a') unparsed-entity-uri('a')`).map((call) => [
    call,
    `the function \`${call.split('(')[0]}\``,
  ]),
  ['Q{urn:u}f(1)', 'the extension function `f#1`'],
  ['key(name(), 1)', 'it uses a key that is not declared'],
  ['doc(name())', 'a document whose URL is computed'],
  ["matches('a', '(')", 'its XPath fails with FORX0002'],
  ["format-number(1, '')", 'its XPath fails with FODF1310'],
  ['let $f := function($f) { $f($f) } return $f($f)', 'it recurses too deeply or builds too large a value'],
])('says once why %s is not checked', async (expression, reason) => {
  const [issue, ...others] = await issuesOf(pattern('a', `<assert id="A" test="${expression}"/>`));
  expect(issue).toMatch(/^not-checked 1: \[A\] The assertion on line 1 of rules.sch was not checked: /);
  expect([issue, others]).toEqual([expect.stringContaining(reason), []]);
});

test('a context that gives no nodes stops its pattern, but not its group', async () => {
  const rules = rule('string(.)', '') + rule('r', say('x'));
  const stop =
    'not-checked 1: The rule on line 1 of rules.sch and those after it in its pattern were not checked: its context gives something other than nodes.';
  expect(await issuesOf(`<pattern>${rules}</pattern>`)).toEqual([stop]);
  expect(await issuesOf(`<group>${rules}</group>`)).toEqual([stop, 'error 1: x']);
});
