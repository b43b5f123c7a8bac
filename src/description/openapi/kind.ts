import { dialectNamed, type Dialect } from '../../engines/json-schema/dialect.js';
import { childOf, isObject, valueAt } from '../../util/json.js';
import type { DocumentFamily, DocumentKind } from '../description.js';
import type { Node } from '../node.js';
import type { Use } from '../use.js';
import { allBodySites } from './bodies.js';
import { examplesOf } from './examples.js';
import { NODE_TYPES } from './node-types.js';
import { candidatesFor } from './select.js';
import { isKeywordLike, isListOfPairs } from './spellings.js';
import { readUses } from './uses.js';

function mappedRefs({ type, value }: Node, root: unknown): string[] | undefined {
  if (type !== NODE_TYPES.Discriminator) return undefined;
  const components = valueAt(root, ['components', 'schemas']);
  return [...(isObject(value.mapping) ? Object.values(value.mapping) : []), value.defaultMapping].filter(
    (ref): ref is string => typeof ref === 'string' && /[./#]/.test(ref) && childOf(components, ref) === undefined,
  );
}

function usesIn(node: Node, key: string): Use[] | undefined {
  const isEarlyList = key === 'schemas' && node.type === NODE_TYPES['Media Type'] && isListOfPairs(node.value[key]);
  return isEarlyList || isKeywordLike(key) ? readUses(node, key) : undefined;
}

function openApi(version: string, dialect: Dialect): DocumentKind {
  return {
    title: `OpenAPI ${version}`,
    dialect,
    rootType: NODE_TYPES.OpenAPI,
    schemaType: NODE_TYPES.Schema,
    usesIn,
    looseRefsIn: mappedRefs,
    bodies: allBodySites,
    examples: examplesOf,
    usages: async (description) => (await import('./usages.js')).usagesIn(description),
    candidates: candidatesFor,
  };
}

export const openApiFamily: DocumentFamily = {
  name: 'OpenAPI',
  versions: '2.0 to 3.2',
  markers: { openapi: '3.x', swagger: '"2.0"' },
  kindOf(data, versionAt) {
    const early: Dialect = { edition: 4, isOpenApi: true, nullable: true };
    if (/^3(\.0(\D|$)|$)/.test(versionAt('openapi'))) return openApi('3.0', early);
    if (!/^3\.\d/.test(versionAt('openapi')))
      return /^2(\.0|$)/.test(versionAt('swagger')) ? { ...openApi('2.0', early), listsMediaTypes: true } : undefined;
    // A dialect of the user's own nearly always adds to OpenAPI's.
    const named = dialectNamed(data.jsonSchemaDialect);
    return {
      ...openApi('3.1', named && named.unknown === undefined ? named : { edition: 2020, isOpenApi: true }),
      honoursIds: true,
    };
  },
};
