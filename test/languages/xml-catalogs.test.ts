import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BUNDLED_TYPES } from '../../src/languages/registry.js';
import { Targets } from '../../src/languages/targets.js';
import { resolveThroughCatalogs } from '../../src/engines/xml/catalogs.js';
import { Loader } from '../../src/load/loader.js';
import { LoadError } from '../../src/load/resource.js';
import { folderWith } from '../support/files.js';
import { serve } from '../support/server.js';
import { grammar, inNamespace, xsd } from '../support/xml.js';

const catalog = (entries, attributes = '') =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" ${attributes}>\n${entries}</catalog>`;

const CATALOGS = {
  'file:///c/main.xml': catalog(`<rewriteURI uriStartString="http://x.test/" rewritePrefix="all/"/>
    <rewriteURI uriStartString="http://x.test/v2" rewritePrefix="two/"/>
    <uri name="http://x.test/v2/a b.xsd" uri="exact.xsd"/>
    <group xml:base="sub/"><systemSuffix systemIdSuffix="/end.xsd" uri="end.xsd"/></group>
    <public publicId="-//A//DTD  B//EN" uri="b.dtd"/>
    <delegateSystem systemIdStartString="http://d.test/" catalog="delegate.xml"/>
    <nextCatalog catalog="gone.xml"/><nextCatalog catalog="next.xml"/>`),
  'file:///c/delegate.xml': catalog('<system systemId="http://d.test/a" uri="delegated"/>'),
  'file:///c/next.xml': catalog(`<nextCatalog catalog="main.xml"/><uri name="urn:n" uri="next"/>
    <system systemId="http://d.test/b" uri="never"/>`),
};

test.each([
  ['http://x.test/a.xsd', 'all/a.xsd'],
  ['http://x.test/v2a.xsd', 'two/a.xsd'],
  ['http://x.test/v2/a%20b.xsd', 'exact.xsd'],
  ['http://y.test/end.xsd', 'sub/end.xsd'],
  ['urn:publicid:-:A:DTD+B:EN', 'b.dtd'],
  ['http://d.test/a', 'delegated'],
  ['http://d.test/b', undefined],
  ['urn:n', 'next'],
  ['http://x.test/v2../secret', undefined],
  ['http://y.test/', undefined],
])('%s leads to %s', async (url, file) => {
  const load = async (at) => {
    if (!CATALOGS[at]) throw new LoadError('missing', 'no such file');
    return { url: at, bytes: Buffer.from(CATALOGS[at]) };
  };
  expect((await resolveThroughCatalogs(url, ['file:///c/main.xml'], load))?.url).toBe(file && `file:///c/${file}`);
});

async function open(type, files, { target = 'main', offline = true } = {}) {
  const folder = `${pathToFileURL(folderWith(files)).href}/`;
  const loader = new Loader({ offline });
  const targets = new Targets(loader, { catalogs: [`${folder}catalog.xml`] });
  onTestFinished(() => Promise.all([targets.dispose(), loader.close()]).then(() => {}));
  const entry = BUNDLED_TYPES.find(({ name }) => name === type);
  return targets.open(entry, await loader.load(new URL(target, folder).href), '');
}

const PART = xsd('<xs:element name="a"/>', inNamespace('urn:a'));
const BY_ADDRESS = '<system systemId="http://x.test/p" uri="part"/>';
const IMPORT = xsd('<xs:import namespace="urn:a" schemaLocation="http://x.test/p"/>');
const SCH = 'xmlns="http://purl.oclc.org/dsdl/schematron"';
const MODULE = '<!ELEMENT a EMPTY><!ATTLIST a xmlns CDATA #IMPLIED>';
const USING = '<!ENTITY % m PUBLIC "-//P" "http://x.test/p">%m;';

test.each([
  ['xmlSchema', IMPORT, PART, BY_ADDRESS],
  ['xmlSchema', IMPORT, PART, '<uri name="urn:a" uri="part"/>'],
  ['xmlSchema', xsd('<xs:import namespace="urn:a"/>'), PART, '<public publicId="urn:a" uri="part"/>'],
  [
    'relaxNg',
    grammar('<include href="http://x.test/p"/>'),
    grammar('<start><element name="a" ns="urn:a"><empty/></element></start>'),
    BY_ADDRESS,
  ],
  ['dtd', USING, MODULE, BY_ADDRESS],
  ['dtd', USING, MODULE, '<public publicId="-//P" uri="part"/>'],
  [
    'schematron',
    `<schema ${SCH}><include href="http://x.test/p"/></schema>`,
    `<pattern ${SCH}><rule context="/*[not(namespace-uri())]"><assert test="false()">No.</assert></rule></pattern>`,
    BY_ADDRESS,
  ],
])('%s imports go through the catalogs: %#', async (type, main, part, entry) => {
  const { selection, failure } = await open(type, { main, part, 'catalog.xml': catalog(entry) });
  expect(failure).toBeUndefined();
  expect(selection.validate('<a xmlns="urn:a"/>')).toEqual([]);
  expect(selection.validate('<b/>')[0].kind).toBe('error');
});

test('a public entry yields where the catalog prefers system identifiers', async () => {
  const text = catalog('<public publicId="-//P" uri="part"/>', 'prefer="system"');
  expect((await open('dtd', { main: USING, part: MODULE, 'catalog.xml': text })).failure.cause.kind).toBe('offline');
});

test('a remote target may use the local files that a catalog names', async () => {
  vi.stubEnv('XDG_CACHE_HOME', folderWith());
  onTestFinished(() => void vi.unstubAllEnvs());
  const target = await serve((_, response) => response.end(xsd('<xs:import namespace="urn:a"/>')));
  const files = { part: PART, 'catalog.xml': catalog('<uri name="urn:a" uri="part"/>') };
  const { selection } = await open('xmlSchema', files, { target, offline: false });
  expect(selection.validate('<a xmlns="urn:a"/>')).toEqual([]);
});

test.each([
  [catalog(BY_ADDRESS), 2, /Cannot read the import .*part/],
  [catalog('<uri name="a"/>'), 2, /`uri` needs `uri`/],
  ['<catalog/>', 1, /must be `catalog`, in the namespace/],
])('a faulty catalog is named: %#', async (text, line, message) => {
  const { failure } = await open('xmlSchema', { main: IMPORT, 'catalog.xml': text });
  expect([failure.url.split('/').at(-1), failure.line]).toEqual(['catalog.xml', line]);
  expect(failure.message).toMatch(message);
});

test('a misspelled entry is a fault, and another unknown element is passed over', async () => {
  const failureWith = async (entry) =>
    (await open('xmlSchema', { main: IMPORT, part: PART, 'catalog.xml': catalog(entry + BY_ADDRESS) })).failure;
  expect((await failureWith('<rewriteUri/>')).statement).toMatchObject({ suggestion: 'rewriteURI' });
  expect(await failureWith('<sgmldecl/>')).toBeUndefined();
});
