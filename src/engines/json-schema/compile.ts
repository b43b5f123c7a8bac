import { isNumeric } from '../../util/json-values.js';
import { isList, isObject, type JsonObject } from '../../util/json.js';
import { quote } from '../../util/words.js';
import { choiceSteps } from './choices.js';
import { propertyNamesOf } from './conjuncts.js';
import { listSteps } from './lists.js';
import { unknownProperty, wrongValue } from './messages.js';
import { numberSteps } from './numbers.js';
import { namesIn, objectSteps } from './objects.js';
import { notChecked, error, type Outcome } from './outcome.js';
import { isOnlyReference, listedIn, steps, type Compiled, type Schema, type Step } from './schema.js';
import { stringSteps, typeStep, valueSteps } from './values.js';

const COMBINING = ['allOf', 'anyOf', 'oneOf', 'not', 'if', 'unevaluatedItems', 'unevaluatedProperties'];
/** These can apply a subschema to a value that another one is applied to. */
const OVERLAPPING = new Set([...COMBINING, 'patternProperties', 'contains', 'dependentSchemas', 'dependencies']);
/** These apply at most one to each member. */
const DESCENDING = new Set(['properties', 'additionalProperties', 'items', 'prefixItems', 'additionalItems']);

/** Core 2020-12, section 11. It comes after every other keyword of the schema. */
function unevaluated(schema: Schema, items: Schema | undefined, properties: Schema | undefined): Step {
  return (value, outcome, scope) => {
    const rest = isList(value) ? items : properties;
    if (!rest || typeof value !== 'object' || value === null) return;
    const { evaluated } = outcome;
    let known: string[] | undefined;
    for (const key of isList(value) ? value.keys() : namesIn(value as JsonObject)) {
      if (evaluated?.has(key)) continue;
      const result = scope.apply(rest, (value as JsonObject)[key]);
      if (result.verdict === 'invalid' && outcome.unsure) {
        outcome.leaveOpen(outcome.unsure);
      } else if (rest.value !== false) {
        outcome.includeMember(key, result);
      } else if (typeof key === 'number') {
        outcome.add(error('unexpected', 'No item is allowed here.', { path: [key] }));
      } else {
        known ??= propertyNamesOf(schema);
        outcome.add(unknownProperty(key, known, value));
      }
      evaluated?.add(key);
    }
  };
}

/** Core 2020-12, section 10.2.1.1. */
function conjunct(part: Schema): Step {
  return (value, outcome, scope) => outcome.include(scope.apply(part, value, outcome.evaluated !== undefined));
}

/** Values of one kind have the same types, and so meet the same keywords. */
const Kind = { string: 0, integer: 1, fraction: 2, boolean: 3, null: 4, list: 5, object: 6, other: 7, opaque: 8 };
const NO_STEPS_YET = Object.values(Kind).map(() => undefined);

function kindOf(value: unknown): number {
  if (typeof value === 'string') return Kind.string;
  if (typeof value === 'number') return Number.isInteger(value) ? Kind.integer : Kind.fraction;
  if (typeof value === 'boolean') return Kind.boolean;
  if (typeof value !== 'object') return typeof value === 'bigint' ? Kind.integer : Kind.other;
  if (value === null) return Kind.null;
  return isList(value) ? Kind.list : Kind.object;
}

function stepsOfType(schema: Schema, sample: unknown): Step<never>[] {
  if (typeof sample === 'string') return stringSteps(schema);
  if (isNumeric(sample)) return numberSteps(schema);
  if (isList(sample)) return listSteps(schema);
  return isObject(sample) ? objectSteps(schema) : [];
}

/** Most schemas meet values of one kind, so the steps for each are made on first use. */
class Keywords implements Compiled {
  readonly tracks: boolean = false;
  readonly forks: boolean;
  readonly #byKind: (readonly Step[] | undefined)[] = [...NO_STEPS_YET];
  readonly #last: readonly Step[] = [];

  /** `first` comes before the keywords of `schema`, or stands alone. */
  constructor(
    private readonly first: readonly Step[],
    private readonly schema?: Schema,
  ) {
    const keywords = Object.keys(schema?.value ?? {});
    const ways = (schema?.references.length ?? first.length) + Number(keywords.some((each) => DESCENDING.has(each)));
    this.forks = ways > 1 || keywords.some((each) => OVERLAPPING.has(each));
    if (!schema || !this.forks) return;
    const items = schema.child('unevaluatedItems');
    const properties = schema.child('unevaluatedProperties');
    this.tracks = items !== undefined || properties !== undefined;
    this.#last = steps(
      ...listedIn(schema, 'allOf').map(conjunct),
      ...choiceSteps(schema),
      this.tracks && unevaluated(schema, items, properties),
    );
  }

  stepsFor(value: unknown, isOpaque: boolean): readonly Step[] {
    const kind = isOpaque ? Kind.opaque : kindOf(value);
    this.#byKind[kind] ??= [...this.first, ...(isOpaque ? [] : this.#dataSteps(value)), ...this.#last];
    return this.#byKind[kind];
  }

  #dataSteps(sample: unknown): Step[] {
    const { schema } = this;
    if (!schema) return [];
    return steps(typeStep(schema, sample), ...valueSteps(schema), ...(stepsOfType(schema, sample) as Step[]));
  }
}

function always(act: (outcome: Outcome) => void): Compiled {
  return new Keywords([(_, outcome) => act(outcome)]);
}

export function compile(schema: Schema): Compiled {
  const { value, dialect, references, extra } = schema;
  if (value === true) return new Keywords([]);
  if (value === false) return always((outcome) => outcome.add(wrongValue([], undefined)));
  const { unknown } = dialect;
  if (unknown !== undefined)
    return always((outcome) =>
      outcome.leaveOpen([notChecked('unsupported', `The dialect ${quote(unknown)} is not known.`)]),
    );
  const first = references.map(
    (reference): Step =>
      (data, outcome, scope) =>
        scope.follow(reference, data, outcome),
  );
  return isOnlyReference(schema) ? new Keywords(first) : new Keywords(extra ? [...first, extra] : first, schema);
}
