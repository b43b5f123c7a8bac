import { expect, test } from 'vitest';
import { openTarget } from '../support/targets.js';

const many = (itemAt, separator = ' | ') => Array.from({ length: 40 }, (_, index) => itemAt(index)).join(separator);
const GRAMMARS = {
  relaxNg: {
    's.rnc': `namespace n = "urn:n"
      element r { (${many((index) => `element e${index} { empty }`)} | element n:* { empty } | text | attribute k { text }
        | (element a { empty }, element b { empty }) | (element a { empty }, element (c | n1) { empty })
        | element v { ${many((index) => `"v${index}"`)} | xsd:int "7" | string " s" | xsd:date })* }`,
  },
  xmlSchema: {
    's.xsd': `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="r"><complexType>
      <choice maxOccurs="unbounded">${many((index) => `<element name="e${index}"/>`, '')}
        <any namespace="urn:n" processContents="skip"/><sequence><element name="a"/><element name="b"/></sequence>
      </choice></complexType></element></schema>`,
  },
};

async function codesFor(type, content) {
  const { selection } = await openTarget(type, GRAMMARS[type]);
  return selection.validate(`<r>${content}</r>`).map(({ code }) => code);
}

test.for([
  ['<e39/><e0/><e17/><e0/>', []],
  ['<x xmlns="urn:n"/><a/><b/><e1/>', []],
  ['<e40/>', ['unexpected']],
  ['<e1 xmlns="urn:other"/>', ['unexpected']],
  ['<b/>', ['unexpected']],
  ['<a/>', ['missing']],
])('a long choice of elements, with %s', async ([content, codes]) => {
  expect(await codesFor('relaxNg', content)).toEqual(codes);
  expect(await codesFor('xmlSchema', content)).toEqual(codes);
});

test('options that start alike are all followed', async () => {
  expect(await codesFor('relaxNg', '<a/><c/>text<a/><b/><a/><n1/>')).toEqual([]);
});

test.for([
  [' v39 ', true],
  ['v40', false],
  ['007', true],
  ['8', false],
  [' s', true],
  ['s', false],
  ['2020-01-01', true],
])('a long choice of values, with %j', async ([value, isValid]) => {
  expect(await codesFor('relaxNg', `<v>${value}</v>`)).toEqual(isValid ? [] : ['wrong-value']);
});
