import { isObject } from '../util/json.js';
import { quote } from '../util/words.js';
import { asyncApiFamily } from './asyncapi/kind.js';
import type { DocumentFamily, DocumentKind } from './description.js';
import { openApiFamily } from './openapi/kind.js';

const FAMILIES: readonly DocumentFamily[] = [openApiFamily, asyncApiFamily];

/** The keys at the top of a description, one of which holds its version. */
export const MARKERS = FAMILIES.flatMap(({ markers }) => Object.keys(markers));

/** What we read, as messages name it. */
export const KINDS = {
  names: FAMILIES.map(({ name }) => name).join(' or '),
  versions: FAMILIES.map(({ name, versions }) => `${name} ${versions}`).join(' or '),
  markers: FAMILIES.flatMap(({ markers }) =>
    Object.entries(markers).map(([key, value]) => quote(`${key}: ${value}`)),
  ).join(' or '),
};

/** Undefined when the data is no description. A version typed as a number counts. */
export function documentKindOf(data: unknown): DocumentKind | undefined {
  if (!isObject(data)) return undefined;
  const versionAt = (marker: string): string =>
    /^(string|number)$/.test(typeof data[marker]) ? String(data[marker]) : '';
  return FAMILIES.map((family) => family.kindOf(data, versionAt)).find(Boolean);
}
