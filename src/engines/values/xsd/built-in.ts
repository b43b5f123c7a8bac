import { isMomentType } from '../moment.js';
import { BASE_TYPES, LIST_TYPES } from '../types.js';
import { restrict } from './facets.js';
import { ANY_SIMPLE_TYPE, listType, unionType, type Facet, type SimpleType, type WhiteSpace } from './simple-type.js';
import { isAnyUri } from './uri.js';

export type XsdVersion = '1.0' | '1.1';

export const TYPES_SINCE_1_1: readonly string[] = [
  'anyAtomicType',
  'dateTimeStamp',
  'dayTimeDuration',
  'yearMonthDuration',
  'error',
];

const YEAR_ZERO = /^-?0000/;

function lexicalFacet(name: string, accepts: (text: string) => boolean): Facet {
  const fault = `is not a valid \`xs:${name}\``;
  return { name: 'lexical', faultIn: ({ text }) => (accepts(text) ? undefined : fault) };
}

/** Refuses the texts that XSD 1.1 takes and 1.0 does not. */
function stricterIn10(name: string): Facet[] {
  if (name === 'anyURI') return [lexicalFacet(name, isAnyUri)];
  if (name === 'float' || name === 'double') return [lexicalFacet(name, (text) => text !== '+INF')];
  if (isMomentType(name)) return [lexicalFacet(name, (text) => !YEAR_ZERO.test(text))];
  return [];
}

function whiteSpaceOf(name: string): WhiteSpace {
  if (name === 'string' || name === 'anyAtomicType') return 'preserve';
  return name === 'normalizedString' ? 'replace' : 'collapse';
}

/** By local name. */
export function builtInTypes(version: XsdVersion): ReadonlyMap<string, SimpleType> {
  const types = new Map([['anySimpleType', ANY_SIMPLE_TYPE]]);
  for (const [name, baseName] of [['anyAtomicType', 'anySimpleType'] as const, ...BASE_TYPES]) {
    if (name === 'untypedAtomic') continue;
    types.set(name, {
      variety: 'atomic',
      label: `xs:${name}`,
      builtIn: name,
      base: types.get(baseName),
      whiteSpace: whiteSpaceOf(name),
      facets: version === '1.0' ? stricterIn10(name) : [],
    });
  }
  for (const [name, item] of LIST_TYPES) {
    const list = restrict(listType(types.get(item)!), [{ name: 'minLength', value: '1', namespaces: new Map() }]);
    types.set(name, { ...list, label: `xs:${name}`, builtIn: name });
  }
  return types.set('error', { ...unionType([]), label: 'xs:error', builtIn: 'error' });
}
