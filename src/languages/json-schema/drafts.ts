import { isList, isObject, type JsonObject } from '../../util/json.js';
import {
  KEYWORDS_2019,
  KEYWORDS_2020,
  KEYWORDS_4,
  KEYWORDS_6,
  KEYWORDS_7,
  KEYWORDS_OF_ANY_DRAFT,
  type Keyword,
} from './keywords.js';

export type Edition = 4 | 6 | 7 | 2019 | 2020;

export interface Draft {
  readonly edition: Edition;
  readonly name: string;
  readonly keywords: ReadonlyMap<string, Keyword>;
  /** The file declares no draft, so the keywords of every draft apply. */
  readonly assumed?: boolean;
  /** OpenAPI's dialect of 2020-12, to which `discriminator` belongs. */
  readonly isOpenApi?: boolean;
}

function draft(edition: Edition, name: string, keywords: Record<string, Keyword>): Draft {
  return { edition, name, keywords: new Map(Object.entries(keywords)) };
}

const DRAFTS: Record<Edition, Draft> = {
  4: draft(4, 'draft 4', KEYWORDS_4),
  6: draft(6, 'draft 6', KEYWORDS_6),
  7: draft(7, 'draft 7', KEYWORDS_7),
  2019: draft(2019, '2019-09', KEYWORDS_2019),
  2020: draft(2020, '2020-12', KEYWORDS_2020),
};
const ANY_KEYWORD = new Map(Object.entries(KEYWORDS_OF_ANY_DRAFT));
const OPENAPI_DIALECT: Draft = { ...DRAFTS[2020], isOpenApi: true };
const DRAFT_URI = /^https?:\/\/json-schema\.org\/draft(?:-0([467])|\/(2019)-09|\/(2020)-12)\/(?:hyper-)?schema#?$/;

/** The draft that a `$schema` names, if we know it. */
export function declaredDraft(uri: string): Draft | undefined {
  if (/^https?:\/\/spec\.openapis\.org\/oas\/3\.[12]\/dialect\/[\w-]+#?$/.test(uri)) return OPENAPI_DIALECT;
  const edition = DRAFT_URI.exec(uri)?.slice(1).find(Boolean);
  return edition === undefined ? undefined : DRAFTS[Number(edition) as Edition];
}

/** This `$schema` once meant "the latest draft", and so names none. */
export function isUnversioned(uri: string): boolean {
  return /^https?:\/\/json-schema\.org\/schema#?$/.test(uri);
}

export function assumedDraft(edition: Edition): Draft {
  return { ...DRAFTS[edition], keywords: ANY_KEYWORD, assumed: true };
}

/** Everything that may be a schema. A file may also keep its schemas under names of its own. */
function possibleSchemas(root: JsonObject): Set<JsonObject> {
  const found = new Set([root]);
  for (const schema of found) {
    for (const [name, value] of Object.entries(schema)) {
      const keyword = ANY_KEYWORD.get(name);
      if (keyword ? !keyword.holds : name === 'example' || name.startsWith('x-')) continue;
      const inner = keyword?.holds === 'members' && isObject(value) ? Object.values(value) : value;
      for (const each of isList(inner) ? inner : [inner]) if (isObject(each)) found.add(each);
    }
  }
  return found;
}

const SINCE_2019 = ['$anchor', 'dependentRequired', 'dependentSchemas', 'unevaluatedItems', 'unevaluatedProperties'];

/** The edition that the keywords give away, if any. */
export function editionShownBy(root: unknown): Edition | undefined {
  if (!isObject(root)) return undefined;
  const schemas = [...possibleSchemas(root)];
  const uses = (...names: string[]): boolean => names.some((name) => schemas.some((schema) => name in schema));
  if (uses('prefixItems', '$dynamicRef', '$dynamicAnchor')) return 2020;
  if (uses('$recursiveRef', '$recursiveAnchor')) return 2019;
  const hasTuples = uses('additionalItems') || schemas.some(({ items }) => isList(items));
  if (uses(...SINCE_2019)) return hasTuples ? 2019 : 2020;
  const showsDraft4 = (schema: JsonObject): boolean =>
    typeof schema.exclusiveMinimum === 'boolean' ||
    typeof schema.exclusiveMaximum === 'boolean' ||
    (typeof schema.id === 'string' && !('$id' in root) && (schema === root || schema.id.startsWith('#')));
  if (schemas.some(showsDraft4)) return 4;
  const namesById = schemas.some(({ $id }) => typeof $id === 'string' && /#./.test($id));
  return hasTuples || namesById || uses('dependencies') ? 7 : undefined;
}
