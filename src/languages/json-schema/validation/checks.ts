import { canonical, isMultiple } from '../../../util/json-values.js';
// The keywords that ajv gets wrong in some case, or reports too noisily.
import { isList } from '../../../util/json.js';
import { count } from '../../../util/words.js';
import { keywordOf, subschema, subschemas, type Schema } from '../model.js';
import { branchCheck } from './branches.js';
import { below, failure, NONE, passes, type Check } from './failure.js';
import { formatCheck } from './formats.js';
import { wrongValue } from './messages.js';
import { unevaluatedItemsCheck, unevaluatedPropertiesCheck } from './unevaluated.js';

const isCollection = (value: unknown): boolean => typeof value === 'object' && value !== null;

/** ajv's comparison throws on an object with a property named `valueOf` or `toString`. */
function valueCheck(values: readonly unknown[]): Check {
  const scalars = new Set(values);
  const collections = new Set(values.filter(isCollection).map(canonical));
  return (data) =>
    (isCollection(data) ? collections.size > 0 && collections.has(canonical(data)) : scalars.has(data))
      ? NONE
      : [wrongValue(values, data)];
}

const uniqueCheck: Check = (data) => {
  const seen = new Map<string, number>();
  for (const [index, item] of isList(data) ? data.entries() : []) {
    const key = canonical(item);
    if (seen.has(key))
      return below([index], [failure(`Items must be unique, but this repeats item ${seen.get(key)}.`)]);
    seen.set(key, index);
  }
  return NONE;
};

function multipleCheck(step: number): Check {
  const failures = [failure(`Expected a multiple of ${step}.`)];
  return (data) => (typeof data !== 'number' || isMultiple(data, step) ? NONE : failures);
}

function containsCheck(owner: Schema, wanted: Schema): Check {
  const least = (keywordOf(owner, 'minContains') ?? 1) as number;
  const most = (keywordOf(owner, 'maxContains') ?? Infinity) as number;
  return (data, evaluator) => {
    if (!isList(data)) return NONE;
    const found = data.filter((item) => passes(evaluator.apply(wanted, item))).length;
    if (found >= least && found <= most) return NONE;
    const limit = found < least ? `at least ${count(least, 'item')}` : `at most ${count(most, 'item')}`;
    return [failure(`Expected ${limit} to match \`contains\`, but found ${found}.`)];
  };
}

export function referenceCheck(owner: Schema): Check {
  return (data, evaluator) => {
    const targets = evaluator.follow(owner);
    return targets.length === 1
      ? evaluator.apply(targets[0]!, data)
      : targets.flatMap((target) => evaluator.apply(target, data));
  };
}

export function checksOf(schema: Schema): Check[] {
  const [values, constant, step] = ['enum', 'const', 'multipleOf'].map((keyword) => keywordOf(schema, keyword));
  const [wanted, otherItems, otherProperties] = ['contains', 'unevaluatedItems', 'unevaluatedProperties'].map(
    (keyword) => subschema(schema, keyword),
  );
  return [
    schema.references.length > 0 && referenceCheck(schema),
    isList(values) && valueCheck(values),
    constant !== undefined && valueCheck([constant]),
    typeof step === 'number' && multipleCheck(step),
    keywordOf(schema, 'uniqueItems') === true && uniqueCheck,
    formatCheck(keywordOf(schema, 'format'), schema),
    wanted && containsCheck(schema, wanted),
    schema.children.has('anyOf') && branchCheck('anyOf', subschemas(schema, 'anyOf')),
    schema.children.has('oneOf') && branchCheck('oneOf', subschemas(schema, 'oneOf')),
    otherItems && unevaluatedItemsCheck(schema, otherItems),
    otherProperties && unevaluatedPropertiesCheck(schema, otherProperties),
  ].filter((check) => typeof check === 'function');
}
