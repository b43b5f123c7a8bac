import { isList, isObject } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
import type { FieldRole } from '../use.js';

export const KEYWORD = 'x-oas-draft-alternativeSchema';

export const EARLIER_KEYWORD = /^((x-(oas-draft-)?)?alternat(e|ive)-?schemas?|x-oas-draft-firstof)$/i;

/** The keyword, an earlier spelling of it, or a slip that would otherwise pass as some other extension. */
export function isKeywordLike(key: string): boolean {
  if (key.length < 'alternateSchema'.length) return false;
  return (
    key === KEYWORD || EARLIER_KEYWORD.test(key) || (/^x.?oas/i.test(key) && nearest(key, [KEYWORD]) !== undefined)
  );
}

const ROLES = new Map<string, FieldRole>([
  ['type', { role: 'current', means: 'type' }],
  ['location', { role: 'current', means: 'location' }],
  ['schemaType', { role: 'legacy', means: 'type' }],
  ['schematype', { role: 'legacy', means: 'type' }],
  ['externalValue', { role: 'legacy', means: 'location' }],
  ['externalSchema', { role: 'legacy', means: 'location' }],
  ['schemaRef', { role: 'legacy', means: 'location' }],
  ['usage', { role: 'legacy' }],
  ['typeVersion', { role: 'legacy' }],
  ['value', { role: 'inline', means: 'location' }],
  ['schema', { role: 'inline', means: 'location' }],
]);
const SYNONYMS_OF_LOCATION = new Set(['$ref', 'ref', 'href', 'url', 'uri', 'path', 'file', 'schemaLocation']);

export function fieldsWithRole(wanted: FieldRole['role']): string[] {
  return [...ROLES].filter(([, { role }]) => role === wanted).map(([field]) => field);
}

export function roleOf(field: string): FieldRole {
  const known = ROLES.get(field);
  if (known) return known;
  if (field.startsWith('x-')) return { role: 'extension' };
  if (SYNONYMS_OF_LOCATION.has(field)) return { role: 'unknown', means: 'location' };
  return { role: 'unknown', means: ROLES.get(nearest(field, ROLES.keys()) ?? '')?.means };
}

/** The early proposal's `schemas` on a Media Type Object. */
export function isListOfPairs(value: unknown): boolean {
  return isList(value) && value.some((item) => isObject(item) && Object.keys(item).some(namesLocation));
}

function namesLocation(field: string): boolean {
  const { role, means } = roleOf(field);
  return means === 'location' && (role === 'current' || role === 'legacy');
}
