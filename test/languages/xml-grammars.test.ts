import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Targets } from '../../src/languages/targets.js';
import { Loader } from '../../src/load/loader.js';
import { BUNDLED_TYPES } from '../../src/languages/registry.js';
import { TimeBoundError, withTimeBound } from '../../src/util/time-bound.js';
import { folderWith } from '../support/files.js';
import { serve } from '../support/server.js';
import { forLanguage, grammar, oneLike, xsd } from '../support/xml.js';

// Each schema takes an `a` that holds any number of `a`.
const LANGUAGES = [
  {
    type: 'xmlSchema',
    schema: xsd(`<xs:element name="a"><xs:complexType><xs:sequence>
      <xs:element ref="a" minOccurs="0" maxOccurs="unbounded"/></xs:sequence></xs:complexType></xs:element>`),
    importing: (file) => xsd(`<xs:include schemaLocation="${file}"/>`),
  },
  {
    type: 'relaxNg',
    schema: grammar(`<start><ref name="a"/></start>
      <define name="a"><element name="a"><zeroOrMore><ref name="a"/></zeroOrMore></element></define>`),
    importing: (file) => grammar(`<include href="${file}"/>`),
  },
  { type: 'dtd', schema: '<!ELEMENT a (a*)>', importing: (file) => `<!ENTITY % ${file} SYSTEM "${file}">%${file};` },
];
const nested = (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth);

describe.each(LANGUAGES)('$type', ({ type, schema, importing }) => {
  const { checker } = forLanguage(type, 'schema');

  test('bad payloads get a clear message, and nothing is printed', async () => {
    const write = vi.spyOn(process.stderr, 'write');
    onTestFinished(() => write.mockRestore());
    const check = await checker(schema);
    expect(check('')).toEqual(oneLike(/^error 1: .*empty/));
    expect(check('{"a": 1}')).toEqual(oneLike(/^error 1: Not well-formed/));
    expect(check('<a>\n<a>\n</b>')).toEqual(oneLike(/^error 3: Not well-formed/));
    for (const value of [{}, null, 1]) expect(check(value)).toEqual(oneLike(/^not-checked/));
    expect(check(nested(500))).toEqual([]);
    for (const depth of [501, 5000]) expect(check(nested(depth))).toEqual(oneLike(/^error 1: .*limit of 500/));
    const levels = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('');
    expect(check(`<!DOCTYPE a [<!ENTITY e0 "<a/>">${levels}]><a>&e12;</a>`)).toEqual(
      oneLike(/limit on entity expansion/),
    );
    expect(check('\uFEFF<?xml version="1.0" encoding="UTF-16"?><a><!-- é --></a>')).toEqual([]);
    expect(write).not.toHaveBeenCalled();
  });

  test('a payload loads nothing', async () => {
    const requests = [];
    const origin = await serve((request, response) => response.end(String(requests.push(request.url))));
    const check = await checker(schema);
    for (const url of [`${origin}/a`, `${pathToFileURL(folderWith({ a: '<a/>' })).href}/a`, 'module0', 'file0']) {
      expect(check(`<!DOCTYPE a SYSTEM "${url}"><a/>`)).toEqual([]);
      expect(check(`<!DOCTYPE a [<!ENTITY e SYSTEM "${url}">]><a>&e;</a>`)).toEqual(oneLike(/^not-checked .*`e`/));
      expect(check(`<a><i:include xmlns:i="http://www.w3.org/2001/XInclude" href="${url}"/></a>`)[0]).toMatch(/^error/);
      const hint = `xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="${url}"`;
      expect(check(`<b ${hint}/>`)[0]).toMatch(/^error/);
    }
    await fetch(`${origin}/last`);
    expect(requests).toEqual(['/last']);
  });

  test('imports resolve against the URL after a redirect', async () => {
    const redirects = { '/latest': '/v2/main', '/v2/part': '/v3/part' };
    const files = { '/v2/main': importing('part'), '/v3/part': importing('leaf'), '/v3/leaf': schema };
    const origin = await serve(({ url }, response) => {
      if (redirects[url]) response.writeHead(302, { location: redirects[url] }).end();
      else response.writeHead(files[url] ? 200 : 404).end(files[url]);
    });
    vi.stubEnv('XDG_CACHE_HOME', folderWith());
    const loader = new Loader();
    const targets = new Targets(loader);
    onTestFinished(() => Promise.all([targets.dispose(), loader.close(), vi.unstubAllEnvs()]).then(() => {}));
    const entry = BUNDLED_TYPES.find(({ name }) => name === type);
    const { selection, failure } = await targets.open(entry, await loader.load(`${origin}/latest`), '');
    expect(failure).toBeUndefined();
    expect(selection.validate(nested(2))).toEqual([]);
  });

  test('verdicts stay right after validations that were stopped halfway', async () => {
    const check = await checker(schema);
    const large = `<a>${'<a><a/></a>'.repeat(30_000)}</a>`;
    for (let milliseconds = 1; milliseconds < 30; milliseconds += 2) {
      const endless = () => {
        for (;;) check(milliseconds % 4 === 1 ? large : nested(400));
      };
      expect(() => withTimeBound(milliseconds, endless)).toThrow(TimeBoundError);
      expect(check(nested(500))).toEqual([]);
      expect(check('<a>\n<b/></a>').join()).toMatch(/error 2: .*`b`/);
    }
  });
});
