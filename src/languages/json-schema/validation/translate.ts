// Every draft reaches ajv as draft 7 without references, so one target may mix drafts. Only the keywords that are
// named here reach it, which keeps `nullable` and `$async` from having any effect.
import { isList, isObject, type JsonObject } from '../../../util/json.js';
import { quote } from '../../../util/words.js';
import {
  dependentSchemas,
  isOnlyReference,
  itemSchemas,
  keywordOf,
  namedSubschemas,
  subschema,
  subschemas,
  type Schema,
} from '../model.js';
import { checksOf, referenceCheck } from './checks.js';
import { errorsIn, NONE, type Check } from './failure.js';

/** Our own keyword for ajv. Its value is a Check. */
export const CHECK = 'check';

type Translation = JsonObject | boolean;
type Translate = (schema: Schema) => Translation;

const SIZES = ['minLength', 'maxLength', 'minItems', 'maxItems', 'minProperties', 'maxProperties'];
const UNCHANGED = ['type', 'pattern', 'required', 'minimum', 'maximum', ...SIZES];
/** Deeper subschemas get their code when a payload reaches them. */
const LEVELS_AT_ONCE = 3;
/** ajv passes over this name in `properties`, `patternProperties` and `dependencies`. */
const PROTO = '__proto__';

function apart(schema: Schema): JsonObject {
  return { [CHECK]: ((data, evaluator) => evaluator.apply(schema, data)) satisfies Check };
}

/** For `if` and `not`, where ajv would take a warning for a failure. */
function asCondition(schema: Schema): JsonObject {
  return { [CHECK]: ((data, evaluator) => errorsIn(evaluator.apply(schema, data))) satisfies Check };
}

function namesCheck(schema: Schema): Check {
  return (data, evaluator) =>
    isObject(data)
      ? Object.keys(data).flatMap((name) =>
          evaluator.apply(schema, name).map(({ message, isWarning }) => ({
            path: [name],
            isWarning,
            message: () => `The property name ${quote(name)} is not valid. ${message()}`,
          })),
        )
      : NONE;
}

function addLimits(schema: Schema, result: JsonObject): void {
  for (const [exclusive, inclusive] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    const value = keywordOf(schema, exclusive);
    if (typeof value === 'number') result[exclusive] = value;
    if (value === true) [result[exclusive], result[inclusive]] = [result[inclusive], undefined];
  }
}

function addProperties(schema: Schema, result: JsonObject, inner: Translate): void {
  const properties: JsonObject = {};
  const patterns: JsonObject = {};
  for (const [name, part] of namedSubschemas(schema, 'properties')) {
    if (name === PROTO) patterns[`^(?:${PROTO})$`] = inner(part);
    else properties[name] = inner(part);
  }
  for (const [pattern, part] of namedSubschemas(schema, 'patternProperties')) {
    patterns[pattern === PROTO ? `(?:${PROTO})` : pattern] = inner(part);
  }
  const rest = subschema(schema, 'additionalProperties');
  if (Object.keys(properties).length > 0) result.properties = properties;
  if (Object.keys(patterns).length > 0) result.patternProperties = patterns;
  if (rest) result.additionalProperties = inner(rest);
}

function addItems(schema: Schema, result: JsonObject, inner: Translate): void {
  const { first, rest } = itemSchemas(schema);
  if (first.length > 0) result.items = first.map(inner);
  if (rest) result[first.length > 0 ? 'additionalItems' : 'items'] = inner(rest);
}

function addConditions(schema: Schema, result: JsonObject, inner: Translate): void {
  const [not, condition, then, otherwise] = ['not', 'if', 'then', 'else'].map((name) => subschema(schema, name));
  if (not) result.not = asCondition(not);
  if (!condition) return;
  result.if = asCondition(condition);
  result.then = then && inner(then);
  result.else = otherwise && inner(otherwise);
}

function dependenciesOf(schema: Schema, inner: Translate): JsonObject[] {
  const lists = ['dependencies', 'dependentRequired']
    .flatMap((keyword) => Object.entries((keywordOf(schema, keyword) ?? {}) as JsonObject))
    .filter(([, names]) => isList(names));
  const schemas = dependentSchemas(schema).map(([name, part]) => [name, inner(part)] as const);
  return [...lists, ...schemas].map(([name, demand]) =>
    name === PROTO
      ? { if: { type: 'object', required: [name] }, then: isList(demand) ? { required: demand } : demand }
      : { dependencies: { [name]: demand } },
  );
}

export function translate(schema: Schema, level = 0): Translation {
  if (typeof schema.value === 'boolean') return schema.value;
  if (level > 0 && schema.base.root === schema) return apart(schema);
  if (isOnlyReference(schema)) return { [CHECK]: referenceCheck(schema) };
  if (level >= LEVELS_AT_ONCE && schema.children.size > 0) return apart(schema);
  const inner: Translate = (part) => translate(part, level + 1);
  const result: JsonObject = {};
  for (const keyword of UNCHANGED) if (keyword in schema.value) result[keyword] = schema.value[keyword];
  addLimits(schema, result);
  addProperties(schema, result, inner);
  addItems(schema, result, inner);
  addConditions(schema, result, inner);
  const names = subschema(schema, 'propertyNames');
  const checks = [...checksOf(schema), ...(names ? [namesCheck(names)] : [])].map((check) => ({ [CHECK]: check }));
  const parts = [...subschemas(schema, 'allOf').map(inner), ...dependenciesOf(schema, inner), ...checks];
  if (parts.length > 0) result.allOf = parts;
  return result;
}
