// ajv works out what was evaluated while it compiles, which goes wrong around `if`, `contains` and references.
import { isList, isObject, type JsonObject } from '../../../util/json.js';
import { memo } from '../../../util/memo.js';
import {
  dependentSchemas,
  isOnlyReference,
  itemSchemas,
  namedSubschemas,
  subschema,
  subschemas,
  type Schema,
} from '../model.js';
import { compilePattern } from '../patterns.js';
import { below, failure, NONE, passes, type Check, type Evaluator } from './failure.js';
import { unknownProperty } from './messages.js';

const patternsBySchema = new WeakMap<Schema, RegExp[]>();

/**
 * The subschemas that apply to the same value. One that has to pass is counted even if it fails: the value is
 * invalid anyway, and its properties should not be reported a second time.
 */
function partsOf(schema: Schema, data: unknown, evaluator: Evaluator): Schema[] {
  const parts = evaluator.follow(schema);
  if (isOnlyReference(schema)) return parts;
  const accepts = (part: Schema): boolean => passes(evaluator.apply(part, data));
  const chosen = ['anyOf', 'oneOf'].flatMap((keyword) => {
    const matching = subschemas(schema, keyword).filter(accepts);
    return matching.length > 0 ? matching : subschemas(schema, keyword);
  });
  const condition = subschema(schema, 'if');
  const holds = condition !== undefined && accepts(condition);
  const conditional = holds ? [condition, subschema(schema, 'then')] : [condition && subschema(schema, 'else')];
  const dependent = dependentSchemas(schema).map(([name, part]) => isObject(data) && Object.hasOwn(data, name) && part);
  return [...parts, ...subschemas(schema, 'allOf'), ...chosen, ...conditional, ...dependent].filter((part) => !!part);
}

/** Each schema whose keywords apply to the value, with the evaluator for them. */
function appliedTo(data: unknown, start: Schema, evaluator: Evaluator): [Schema, Evaluator][] {
  const applied: [Schema, Evaluator][] = [[start, evaluator]];
  const seen = new Map<Evaluator, Set<Schema>>();
  for (const [schema, outer] of applied) {
    for (const part of partsOf(schema, data, outer)) {
      const inner = outer.enter(part);
      const schemas = memo(seen, inner, () => new Set<Schema>());
      if (!schemas.has(part)) applied.push([part, inner]);
      schemas.add(part);
    }
  }
  return applied.filter(([schema]) => !isOnlyReference(schema));
}

function patternsOf(schema: Schema): RegExp[] {
  return memo(patternsBySchema, schema, () =>
    namedSubschemas(schema, 'patternProperties').map(([pattern]) => compilePattern(pattern)),
  );
}

function leftProperties(data: JsonObject, owner: Schema, evaluator: Evaluator): { left: string[]; known: string[] } {
  const schemas = appliedTo(data, owner, evaluator).map(([schema]) => schema);
  const takesRest = (schema: Schema): boolean =>
    schema.children.has('additionalProperties') || (schema !== owner && schema.children.has('unevaluatedProperties'));
  if (schemas.some(takesRest)) return { left: [], known: [] };
  const known = new Set(schemas.flatMap((schema) => namedSubschemas(schema, 'properties').map(([name]) => name)));
  const patterns = schemas.flatMap(patternsOf);
  const left = Object.keys(data).filter((name) => !known.has(name) && !patterns.some((each) => each.test(name)));
  return { left, known: [...known] };
}

function leftItems(data: unknown[], owner: Schema, evaluator: Evaluator): number[] {
  let left = [...data.keys()];
  for (const [schema, inner] of appliedTo(data, owner, evaluator)) {
    const { first, rest } = itemSchemas(schema);
    if (rest || (schema !== owner && schema.children.has('unevaluatedItems'))) return [];
    const wanted = schema.draft.edition >= 2020 ? subschema(schema, 'contains') : undefined;
    left = left.filter((index) => index >= first.length && !(wanted && passes(inner.apply(wanted, data[index]))));
  }
  return left;
}

export function unevaluatedPropertiesCheck(owner: Schema, rest: Schema): Check {
  return (data, evaluator) => {
    if (!isObject(data)) return NONE;
    const { left, known } = leftProperties(data, owner, evaluator);
    return left.flatMap((name) =>
      rest.value === false ? unknownProperty(name, known, data) : below([name], evaluator.apply(rest, data[name])),
    );
  };
}

export function unevaluatedItemsCheck(owner: Schema, rest: Schema): Check {
  return (data, evaluator) => {
    if (!isList(data)) return NONE;
    return leftItems(data, owner, evaluator).flatMap((index) =>
      below([index], rest.value === false ? [failure('No item is allowed here.')] : evaluator.apply(rest, data[index])),
    );
  };
}
