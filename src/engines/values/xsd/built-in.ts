import { isMomentType } from '../moment.js';
import { BASE_TYPES, LIST_TYPES } from '../types.js';
import { restrict } from './facets.js';
import { ANY_SIMPLE_TYPE, listType, unionType, type Facet, type SimpleType } from './simple-type.js';

export type XsdVersion = '1.0' | '1.1';

export const TYPES_SINCE_1_1: readonly string[] = [
  'anyAtomicType',
  'dateTimeStamp',
  'dayTimeDuration',
  'yearMonthDuration',
  'error',
];

/** What no escaping can make a URI reference of: a stray `%`, a second `#`, or a colon after something that is no scheme. */
const NO_URI = /%(?![\da-f]{2})|#[^#]*#|^(?![a-z][a-z\d+.-]*:)[^/?#:]*:/i;

function refusing(name: string, pattern: RegExp): Facet[] {
  return [
    { name: 'lexical', faultIn: ({ text }) => (pattern.test(text) ? `is not a valid \`xs:${name}\`` : undefined) },
  ];
}

/** The texts that XSD 1.1 takes and 1.0 does not. */
function stricterIn10(name: string): Facet[] {
  if (name === 'anyURI') return refusing(name, NO_URI);
  if (name === 'float' || name === 'double') return refusing(name, /^\+INF$/);
  return isMomentType(name) ? refusing(name, /^-?0000/) : [];
}

/** By local name. */
export function builtInTypes(version: XsdVersion): ReadonlyMap<string, SimpleType> {
  const types = new Map([['anySimpleType', ANY_SIMPLE_TYPE]]);
  for (const [name, baseName] of [['anyAtomicType', 'anySimpleType'] as const, ...BASE_TYPES]) {
    if (name === 'untypedAtomic') continue;
    const isPreserved = name === 'string' || name === 'anyAtomicType';
    types.set(name, {
      variety: 'atomic',
      label: `xs:${name}`,
      builtIn: name,
      base: types.get(baseName),
      whiteSpace: isPreserved ? 'preserve' : name === 'normalizedString' ? 'replace' : 'collapse',
      facets: version === '1.0' ? stricterIn10(name) : [],
    });
  }
  for (const [name, item] of LIST_TYPES) {
    const list = restrict(listType(types.get(item)!), [{ name: 'minLength', value: '1', namespaces: new Map() }]);
    types.set(name, { ...list, label: `xs:${name}`, builtIn: name });
  }
  return types.set('error', { ...unionType([]), label: 'xs:error', builtIn: 'error' });
}
