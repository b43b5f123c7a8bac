import { isList, isObject } from '../../util/json.js';

export const TYPES = 'boolean string timestamp float32 float64 int8 uint8 int16 uint16 int32 uint32'.split(' ');

const isText = (value: unknown): boolean => typeof value === 'string';
const isFlag = (value: unknown): boolean => typeof value === 'boolean';

/** RFC 8927, section 2: each keyword, and whether a value has the right shape for it. */
const SHAPES = new Map<string, (value: unknown) => boolean>([
  ['ref', isText],
  ['type', (value) => TYPES.includes(value as string)],
  ['enum', isList],
  ['elements', isObject],
  ['values', isObject],
  ['properties', isObject],
  ['optionalProperties', isObject],
  ['additionalProperties', isFlag],
  ['discriminator', isText],
  ['mapping', isObject],
  ['definitions', isObject],
  ['metadata', isObject],
  ['nullable', isFlag],
]);

export const KEYWORDS = [...SHAPES.keys()];

const HOLDS_ONE = new Set(['elements', 'values']);
const HOLDS_SEVERAL = new Set(['properties', 'optionalProperties', 'mapping', 'definitions']);
const UNKNOWN_TO_JSON_SCHEMA = new Set(['ref', 'elements', 'values', 'optionalProperties', 'mapping']);

/** Whether the data has the shape of JTD throughout, and somewhere says what JSON Schema has no word for. */
export function isPlainlyJtd(data: unknown): boolean {
  let hasOwnWord = false;
  const schemas = new Set([data]);
  for (const schema of schemas) {
    // Kwalify has `mapping` too, but no discriminator.
    if (!isObject(schema) || ('mapping' in schema && !('discriminator' in schema))) return false;
    for (const [keyword, value] of Object.entries(schema)) {
      if (!SHAPES.get(keyword)?.(value)) return false;
      const isOwnType = keyword === 'type' && schema !== data && value !== 'string' && value !== 'boolean';
      hasOwnWord ||= isOwnType || UNKNOWN_TO_JSON_SCHEMA.has(keyword);
      if (HOLDS_ONE.has(keyword)) schemas.add(value);
      if (!HOLDS_SEVERAL.has(keyword)) continue;
      for (const member of Object.values(value as object)) schemas.add(member);
    }
  }
  return hasOwnWord;
}
