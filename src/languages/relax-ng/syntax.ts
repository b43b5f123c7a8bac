// Section 3 of the RELAX NG specification: which element may hold what.
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import { isNcName, isQName } from '../../engines/xml/tree/names.js';
import { attributesOf, token } from '../../engines/xml/elements.js';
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

/** Besides `ns` and `datatypeLibrary`. Those with `!` are required. */
const ATTRIBUTES = new Map(
  Object.entries({
    ...{ element: ['name'], attribute: ['name'], ref: ['name!'], parentRef: ['name!'], param: ['name!'] },
    ...{ value: ['type'], data: ['type!'], externalRef: ['href!'], include: ['href!'] },
    ...{ start: ['combine'], define: ['name!', 'combine'] },
  }),
);

function nameFault(element: XmlNode, name: string, mayHavePrefix: boolean): string | undefined {
  // RELAX NG has the names of XML's earlier editions, which no combining mark can start.
  if (!(mayHavePrefix ? isQName(name) : isNcName(name)) || /(^|:)\p{M}/u.test(name))
    return `${quote(name)} is not a valid name.`;
  const prefix = name.includes(':') ? name.split(':')[0]! : undefined;
  return prefix === undefined || element.namespaces.has(prefix)
    ? undefined
    : `The prefix ${quote(prefix)} is not declared.`;
}

function attributeFault(element: XmlNode, attribute: string, value: string): string | undefined {
  const isForeign = attribute.includes(':') && element.namespaces.get(attribute.split(':')[0]!) !== RNG_NAMESPACE;
  if (isForeign || attribute === 'ns') return undefined;
  if (attribute === 'datatypeLibrary') {
    if (/^([a-z][a-z\d+.-]*:([^#%]|%[\da-f]{2})+)?$/i.test(value)) return undefined;
    return `\`datatypeLibrary\` must be an absolute URI without a fragment, not ${quote(value)}.`;
  }
  if (!ATTRIBUTES.get(element.localName)?.some((known) => known.replace('!', '') === attribute))
    return `${quote(element.localName)} has no attribute ${quote(attribute)}.`;
  if (attribute === 'href') return value.includes('#') ? '`href` cannot have a fragment.' : undefined;
  if (attribute !== 'combine') return nameFault(element, value.trim(), is(element, 'element', 'attribute'));
  return ['choice', 'interleave'].includes(value.trim()) ? undefined : '`combine` must be `choice` or `interleave`.';
}

function ownFault(element: XmlNode, role: Role): string | undefined {
  const { localName: name } = element;
  if (!ROLES[role].includes(name))
    return `Expected a ${role}, but found ${quote(name)}.${didYouMean(name, ROLES[role])}`;
  for (const [attribute, value] of attributesOf(element)) {
    const fault = attributeFault(element, attribute, value);
    if (fault !== undefined) return fault;
  }
  const lacking = ATTRIBUTES.get(name)?.find((each) => each.endsWith('!') && !element.hasAttribute(each.slice(0, -1)));
  if (lacking !== undefined) return `${quote(name)} needs the attribute ${quote(lacking.slice(0, -1))}.`;
  if (!is(element, 'value', 'param', 'name'))
    return /\S/.test(element.ownText) ? `${quote(name)} cannot hold text.` : undefined;
  if (element.childElements().length > 0) return `${quote(name)} can hold only text.`;
  return name === 'name' ? nameFault(element, element.ownText.trim(), true) : undefined;
}

/** The runs of children that an element takes: their role, and how few and how many. */
function contentOf(element: XmlNode, role: Role): (readonly [Role, number, number])[] {
  const names = token(element, 'name') === undefined ? [['name class', 1, 1] as const] : [];
  switch (element.localName) {
    case 'element':
      return [...names, ['pattern', 1, Infinity]];
    case 'attribute':
      return [...names, ['pattern', 0, 1]];
    case 'start':
      return [['pattern', 1, 1]];
    case 'choice':
      return [[role, 1, Infinity]];
    case 'except':
      return [[is(element.parentElement, 'data') ? 'pattern' : 'name class', 1, Infinity]];
    case 'anyName':
    case 'nsName':
      return [['exception', 0, 1]];
    case 'data': {
      const parameters = partsOf(element).length - Number(is(partsOf(element).at(-1), 'except'));
      return [
        ['parameter', 0, parameters],
        ['exception', 0, 1],
      ];
    }
  }
  if (is(element, 'grammar', 'div', 'include')) return [['definition', 0, Infinity]];
  const holdsPatterns = is(
    element,
    'define',
    'group',
    'interleave',
    'optional',
    'zeroOrMore',
    'oneOrMore',
    'list',
    'mixed',
  );
  return holdsPatterns ? [['pattern', 1, Infinity]] : [];
}

/** Throws InvalidTarget at the first fault. */
export function checkSyntax(element: XmlNode, url: string, role: Role = 'pattern'): void {
  const fault = ownFault(element, role);
  if (fault !== undefined) throw new InvalidTarget(fault, url, element.line);
  const rest = partsOf(element);
  for (const [inner, least, most] of contentOf(element, role)) {
    if (rest.length < least)
      throw new InvalidTarget(`${quote(element.localName)} needs a ${inner}.`, url, element.line);
    for (const part of rest.splice(0, most)) checkSyntax(part, url, inner);
  }
  if (rest[0])
    throw new InvalidTarget(
      `${quote(rest[0].localName)} is not expected in this ${quote(element.localName)}.`,
      url,
      rest[0].line,
    );
}
