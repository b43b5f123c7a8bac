import { isList, isObject, type JsonObject } from '../../util/json.js';
import type { Dialect, Edition } from '../../engines/json-schema/dialect.js';
import {
  KEYWORDS_2019,
  KEYWORDS_2020,
  KEYWORDS_4,
  KEYWORDS_6,
  KEYWORDS_7,
  KEYWORDS_OF_ANY_DRAFT,
  type Keyword,
} from './keywords.js';

export interface Draft extends Dialect {
  readonly name: string;
  readonly keywords: ReadonlyMap<string, Keyword>;
  /** The file declares no draft, so the keywords of every draft apply. */
  readonly assumed?: boolean;
  /** The last draft whose keywords apply too. By default, all do. */
  readonly borrowsUpTo?: Edition;
}

function draft(edition: Edition, name: string, keywords: Record<string, Keyword>): Draft {
  return { edition, name, keywords: new Map(Object.entries(keywords)) };
}

export const DRAFTS: Record<Edition, Draft> = {
  4: draft(4, 'draft 4', KEYWORDS_4),
  6: draft(6, 'draft 6', KEYWORDS_6),
  7: draft(7, 'draft 7', KEYWORDS_7),
  2019: draft(2019, '2019-09', KEYWORDS_2019),
  2020: draft(2020, '2020-12', KEYWORDS_2020),
};
const ANY_KEYWORD = new Map(Object.entries(KEYWORDS_OF_ANY_DRAFT));

export function assumedDraft(edition: Edition): Draft {
  return { ...DRAFTS[edition], keywords: ANY_KEYWORD, assumed: true };
}

/** Everything that may be a schema. A file may also keep its schemas under names of its own. */
function possibleSchemas(root: JsonObject): Set<JsonObject> {
  const found = new Set([root]);
  for (const schema of found) {
    for (const [name, value] of Object.entries(schema)) {
      const keyword = ANY_KEYWORD.get(name);
      const isData = keyword ? !keyword.holds : name === 'example' || name.startsWith('x-');
      if (isData) continue;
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

/** The draft that an AsyncAPI `schemaFormat` names, for a schema that declares none. */
export function draftOfFormat(format: string): Draft {
  const version = /version="?([^";\s]*)/i.exec(format)?.[1] ?? '';
  if (/openapi/i.test(format)) {
    return /^3\.[1-9]/.test(version)
      ? { ...assumedDraft(2020), isOpenApi: true }
      : { ...assumedDraft(4), isOpenApi: true, nullable: true };
  }
  const isNamed = (edition: Edition): boolean => new RegExp(`^(draft.?)?0?${edition}\\b`, 'i').test(version);
  const others: Edition[] = [2020, 2019, 6, 4];
  // Draft 7 is the one that AsyncAPI requires.
  return assumedDraft(others.find(isNamed) ?? 7);
}
