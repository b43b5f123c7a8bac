// Section 3 of the RELAX NG specification: which element may hold what.
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import { isNcName, isQName } from '../../engines/xml/tree/names.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { is, partsOf, PATTERNS, RNG_NAMESPACE } from './vocabulary.js';

const ROLES = {
  pattern: PATTERNS,
  'name class': ['name', 'anyName', 'nsName', 'choice'],
  definition: ['start', 'define', 'div', 'include'],
  parameter: ['param'],
  exception: ['except'],
};
type Role = keyof typeof ROLES;

/** Besides `ns` and `datatypeLibrary`. */
const REQUIRED_ATTRIBUTES = new Map([
  ['define', 'name'],
  ['ref', 'name'],
  ['parentRef', 'name'],
  ['param', 'name'],
  ['data', 'type'],
  ['externalRef', 'href'],
  ['include', 'href'],
]);
const OPTIONAL_ATTRIBUTES = new Map([
  ['element', 'name'],
  ['attribute', 'name'],
  ['value', 'type'],
  ['start', 'combine'],
  ['define', 'combine'],
]);
const PATTERN_HOLDERS = ['define', 'group', 'interleave', 'optional', 'zeroOrMore', 'oneOrMore', 'list', 'mixed'];
const NON_ASCII = /[^ -~]/;
const EMPTY_OR_ABSOLUTE_URI = /^([a-z][a-z\d+.-]*:([^#%]|%[\da-f]{2})+)?$/i;

/** Children in one role, and how few and how many of them there may be. */
type Run = readonly [role: Role, least: number, most: number];

const NAME_RUN: Run = ['name class', 1, 1];
const PATTERNS_RUN: Run = ['pattern', 1, Infinity];
const VALUE_RUN: Run = ['pattern', 0, 1];

function nameFault(element: XmlNode, name: string, mayHavePrefix: boolean): string | undefined {
  const isName = mayHavePrefix ? isQName(name) : isNcName(name);
  // RELAX NG has the names of XML's earlier editions, which no combining mark can start.
  if (!isName || (NON_ASCII.test(name) && /(^|:)\p{M}/u.test(name))) return `${quote(name)} is not a valid name.`;
  // Section 4.10
  const prefix = name.slice(0, Math.max(name.indexOf(':'), 0));
  if (prefix === '' || element.namespaces.has(prefix)) return undefined;
  return `The prefix ${quote(prefix)} is not declared.`;
}

function attributeFault(element: XmlNode, attribute: XmlNode): string | undefined {
  const { qualified: name, namespace } = attribute.name;
  const { value } = attribute;
  const isForeign = namespace !== '' && namespace !== RNG_NAMESPACE;
  if (isForeign || name === 'ns') return undefined;
  if (name === 'datatypeLibrary') {
    if (EMPTY_OR_ABSOLUTE_URI.test(value)) return undefined;
    return `\`datatypeLibrary\` must be an absolute URI without a fragment, not ${quote(value)}.`;
  }
  const { localName } = element;
  if (name !== REQUIRED_ATTRIBUTES.get(localName) && name !== OPTIONAL_ATTRIBUTES.get(localName)) {
    return `${quote(localName)} has no attribute ${quote(name)}.`;
  }
  // Section 4.5
  if (name === 'href') return value.includes('#') ? '`href` cannot have a fragment.' : undefined;
  if (name !== 'combine') return nameFault(element, value.trim(), is(element, 'element', 'attribute'));
  return ['choice', 'interleave'].includes(value.trim()) ? undefined : '`combine` must be `choice` or `interleave`.';
}

function ownFault(element: XmlNode): string | undefined {
  const name = element.localName;
  for (const attribute of element.attributes) {
    const fault = attributeFault(element, attribute);
    if (fault !== undefined) return fault;
  }
  const required = REQUIRED_ATTRIBUTES.get(name);
  if (required && !element.hasAttribute(required)) return `${quote(name)} needs the attribute ${quote(required)}.`;
  const holdsText = name === 'value' || name === 'param' || name === 'name';
  if (!holdsText) return /\S/.test(element.ownText) ? `${quote(name)} cannot hold text.` : undefined;
  if (element.firstElement) return `${quote(name)} can hold only text.`;
  return name === 'name' ? nameFault(element, element.ownText.trim(), true) : undefined;
}

function contentOf(element: XmlNode, role: Role): readonly Run[] {
  switch (element.localName) {
    case 'element':
      return element.hasAttribute('name') ? [PATTERNS_RUN] : [NAME_RUN, PATTERNS_RUN];
    case 'attribute':
      return element.hasAttribute('name') ? [VALUE_RUN] : [NAME_RUN, VALUE_RUN];
    case 'start':
      return [['pattern', 1, 1]];
    case 'choice':
      return [[role, 1, Infinity]];
    case 'except':
      return [[is(element.parent, 'data') ? 'pattern' : 'name class', 1, Infinity]];
    case 'anyName':
    case 'nsName':
      return [['exception', 0, 1]];
    case 'data': {
      const parts = partsOf(element);
      const parameters = is(parts.at(-1), 'except') ? parts.length - 1 : parts.length;
      return [
        ['parameter', 0, parameters],
        ['exception', 0, 1],
      ];
    }
    case 'grammar':
    case 'div':
    case 'include':
      return [['definition', 0, Infinity]];
    default:
      return PATTERN_HOLDERS.includes(element.localName) ? [PATTERNS_RUN] : [];
  }
}

/** Throws InvalidTarget at the first fault. */
export function checkSyntax(element: XmlNode, url: string, role: Role = 'pattern'): void {
  const name = element.localName;
  if (!ROLES[role].includes(name)) {
    const options = { subject: name, suggestion: nearest(name, ROLES[role]) };
    throw new InvalidTarget(`Expected a ${role}, but found ${quote(name)}.`, url, element.line, options);
  }
  const fault = ownFault(element);
  if (fault !== undefined) throw new InvalidTarget(fault, url, element.line);
  const rest = partsOf(element);
  for (const [inner, least, most] of contentOf(element, role)) {
    if (rest.length < least) throw new InvalidTarget(`${quote(name)} needs a ${inner}.`, url, element.line);
    for (const part of rest.splice(0, most)) checkSyntax(part, url, inner);
  }
  const [extra] = rest;
  if (!extra) return;
  throw new InvalidTarget(`${quote(extra.localName)} is not expected in this ${quote(name)}.`, url, extra.line);
}
