// XSD 1.1 shares its namespace with 1.0, so only its constructs give it away.
import { quote } from '../../util/words.js';
import { elementsOf, expand, token, type XmlElement } from '../xml/tree.js';
import { is, XSD_NAMESPACE } from './vocabulary.js';

const VERSIONING_NAMESPACE = 'http://www.w3.org/2007/XMLSchema-versioning';
const NEW_ELEMENTS = [
  'assert',
  'assertion',
  'alternative',
  'openContent',
  'defaultOpenContent',
  'override',
  'explicitTimezone',
];
const NEW_TYPES = ['anyAtomicType', 'dateTimeStamp', 'dayTimeDuration', 'yearMonthDuration', 'error'];
const TYPE_REFERENCES = ['type', 'base', 'itemType', 'memberTypes'];
const NEW_ATTRIBUTES = new Map([
  ['schema', ['defaultAttributes', 'xpathDefaultNamespace']],
  ['complexType', ['defaultAttributesApply']],
  ['element', ['targetNamespace']],
  ['attribute', ['targetNamespace', 'inheritable']],
  ['any', ['notNamespace', 'notQName']],
  ['anyAttribute', ['notNamespace', 'notQName']],
  ['selector', ['xpathDefaultNamespace']],
  ['field', ['xpathDefaultNamespace']],
  ['key', ['ref']],
  ['keyref', ['ref']],
  ['unique', ['ref']],
]);

/** Editors stamp 1.0 schemas with `vc:minVersion="1.0"` and `vc:maxVersion="1.1"`, which change nothing. */
function isConditional(element: XmlElement, attribute: string, value: string): boolean {
  if (!attribute.includes(':')) return false;
  const { namespace, name } = expand(element, attribute);
  if (namespace !== VERSIONING_NAMESPACE) return false;
  if (name === 'minVersion') return !(Number(value) <= 1);
  return !(name === 'maxVersion' && !element.parent && Number(value) > 1);
}

function newTypeIn(element: XmlElement, list: string): string | undefined {
  return list.split(/\s+/).find((reference) => {
    const { namespace, name } = expand(element, reference);
    return namespace === XSD_NAMESPACE && NEW_TYPES.includes(name);
  });
}

function newConstructAt(element: XmlElement): string | undefined {
  if (element.namespace !== XSD_NAMESPACE) return undefined;
  if (NEW_ELEMENTS.includes(element.name)) return quote(`xs:${element.name}`);
  for (const [attribute, value] of element.attributes) {
    if (isConditional(element, attribute, value)) return quote(attribute);
    if (NEW_ATTRIBUTES.get(element.name)?.includes(attribute))
      return `${quote(attribute)} on ${quote(`xs:${element.name}`)}`;
    const type = TYPE_REFERENCES.includes(attribute) ? newTypeIn(element, value) : undefined;
    if (type !== undefined) return quote(type);
  }
  if (/\s/.test(token(element, 'substitutionGroup') ?? '')) return 'several substitution groups';
  if (!is(element.parent, 'all')) return undefined;
  if (is(element, 'any') || (is(element, 'group') && element.attributes.has('ref')))
    return `${quote(`xs:${element.name}`)} in \`xs:all\``;
  const most = token(element, 'maxOccurs');
  return most === 'unbounded' || Number(most) > 1 ? 'a repeated element in `xs:all`' : undefined;
}

/** The first construct that only XSD 1.1 has, as a noun phrase. */
export function findVersion11(schema: XmlElement): { construct: string; line: number } | undefined {
  for (const element of elementsOf(schema)) {
    const construct = newConstructAt(element);
    if (construct !== undefined) return { construct, line: element.line };
  }
  return undefined;
}
