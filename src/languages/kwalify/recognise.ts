import { isList, isObject } from '../../util/json.js';

export function isKwalify(data: unknown): boolean {
  if (!isObject(data)) return false;
  if (Object.keys(data).some((key) => key.startsWith('schema;'))) return true;
  return (data.type === 'map' && isObject(data.mapping)) || (data.type === 'seq' && isList(data.sequence));
}

/** The type may be left out, and the keywords have short forms. */
export function resemblesKwalify(data: unknown): boolean {
  if (!isObject(data) || 'discriminator' in data) return false;
  return isKwalify(data) || isObject(data.mapping ?? data.map) || isList(data.sequence ?? data.seq);
}
