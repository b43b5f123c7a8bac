// Reads the W3C's QT3 tests into plain cases, for the XPath suite.
import fs from 'node:fs';
import path from 'node:path';
import { parseTree } from '../dist/src/engines/xml/tree/parse.js';
import { read } from './xml-support.mjs';

/** What the tests may depend on. Anything else, such as schema awareness or static typing, leaves a case out. */
const PROVIDED = {
  feature: ['higherOrderFunctions', 'namespace-axis', 'infoset-dtd', 'xpath-1.0-compatibility'],
  'xml-version': ['1.0', '1.0:5+'],
  'xsd-version': ['1.1'],
  language: ['en'],
  'default-language': ['en'],
  'unicode-normalization-form': ['NFC', 'NFD', 'NFKC', 'NFKD'],
};

export const named = (parent, local) => parent?.childElements().filter(({ name }) => name.local === local) ?? [];
const rootOf = (file) => parseTree(read(file), { url: file }).root;
export const fileOf = (element, name = 'file') => path.resolve(path.dirname(element.tree.url), element.attribute(name));

function isMet(dependency, version) {
  const [type, values] = [dependency.attribute('type'), dependency.attribute('value').split(' ')];
  const covers = (spec) => spec === `XP${version}` || (/^XP\d\d\+$/.test(spec) && Number(spec.slice(2, 4)) <= version);
  if (type === 'spec') return values.some(covers);
  return values.some((value) => PROVIDED[type]?.includes(value)) === (dependency.attribute('satisfied') !== 'false');
}

/** Undefined when it needs a schema, or a file that the corpus leaves out. */
function environmentOf(element) {
  const sources = named(element, 'source');
  const lacks = (source) => /strict|lax/.test(source.attribute('validation')) || !fs.existsSync(fileOf(source));
  if (named(element, 'schema').length > 0 || sources.some(lacks)) return undefined;
  const pairs = (local, key, value) =>
    named(element, local).map((each) => [each.attribute(key), each.attribute(value)]);
  return {
    sources: sources.map((each) => ({ role: each.attribute('role'), uri: each.attribute('uri'), file: fileOf(each) })),
    namespaces: new Map(pairs('namespace', 'prefix', 'uri')),
    parameters: pairs('param', 'name', 'select'),
    contextItem: named(element, 'context-item')[0]?.attribute('select'),
    baseUri: named(element, 'static-base-uri')[0]?.attribute('uri'),
    decimalFormats: named(element, 'decimal-format'),
    collations: named(element, 'collation').map((each) => each.attribute('uri')),
  };
}

/** Each case has `versions`, those of 20 and 31 that it holds for. */
export function* casesIn(folder) {
  const catalog = rootOf(path.join(folder, 'catalog.xml'));
  for (const file of named(catalog, 'test-set').map((each) => fileOf(each))) {
    if (!fs.existsSync(file)) continue;
    const set = rootOf(file);
    const shared = new Map(
      [catalog, set].flatMap((each) => named(each, 'environment')).map((each) => [each.attribute('name'), each]),
    );
    const ofSet = named(set, 'dependency');
    for (const testCase of named(set, 'test-case')) {
      const dependencies = [...ofSet, ...named(testCase, 'dependency')];
      const versions = [20, 31].filter((version) => dependencies.every((each) => isMet(each, version)));
      const [own] = named(testCase, 'environment');
      const environment = versions.length > 0 && environmentOf(shared.get(own?.attribute('ref') ?? '') ?? own);
      const [test] = named(testCase, 'test');
      if (!environment || (test.attribute('file') && !fs.existsSync(fileOf(test)))) continue;
      const source = test.attribute('file') ? read(fileOf(test)) : test.stringValue;
      const expected = named(testCase, 'result')[0].firstElement;
      const isCompatible = dependencies.some(
        (each) =>
          each.attribute('value') === 'xpath-1.0-compatibility' && !each.attribute('satisfied')?.startsWith('f'),
      );
      yield { name: testCase.attribute('name'), file, versions, isCompatible, environment, source, expected };
    }
  }
}
