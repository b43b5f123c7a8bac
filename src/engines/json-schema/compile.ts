import { isList, type JsonObject } from '../../util/json.js';
import { quote } from '../../util/words.js';
import { choiceSteps } from './choices.js';
import { propertyNamesOf } from './conjuncts.js';
import { listSteps } from './lists.js';
import { unknownProperty, wrongValue } from './messages.js';
import { numberSteps } from './numbers.js';
import { namesIn, objectSteps } from './objects.js';
import { notChecked, error, type Outcome } from './outcome.js';
import { isOnlyReference, listedIn, steps, type Compiled, type Schema, type Step } from './schema.js';
import { stringSteps, valueSteps } from './values.js';

const NOTHING: Compiled = { first: [], any: [], string: [], number: [], list: [], object: [], last: [], tracks: false };

const COMBINING = new Set(['allOf', 'anyOf', 'oneOf', 'not', 'if', 'unevaluatedItems', 'unevaluatedProperties']);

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

function always(act: (outcome: Outcome) => void): Compiled {
  return { ...NOTHING, first: [(_, outcome) => act(outcome)] };
}

/** Most schemas meet values of one type, so the steps for each are made on first use. */
class Keywords implements Compiled {
  readonly any: Step[];
  readonly last = NOTHING.last;
  readonly tracks: boolean = false;
  #string?: Compiled['string'];
  #number?: Compiled['number'];
  #list?: Compiled['list'];
  #object?: Compiled['object'];

  constructor(
    private readonly schema: Schema,
    readonly first: readonly Step[],
  ) {
    this.any = valueSteps(schema);
    if (!Object.keys(schema.value).some((keyword) => COMBINING.has(keyword))) return;
    const items = schema.child('unevaluatedItems');
    const properties = schema.child('unevaluatedProperties');
    this.tracks = items !== undefined || properties !== undefined;
    this.last = steps(
      ...listedIn(schema, 'allOf').map(conjunct),
      ...choiceSteps(schema),
      this.tracks && unevaluated(schema, items, properties),
    );
  }

  get string(): Compiled['string'] {
    this.#string ??= stringSteps(this.schema);
    return this.#string;
  }

  get number(): Compiled['number'] {
    this.#number ??= numberSteps(this.schema);
    return this.#number;
  }

  get list(): Compiled['list'] {
    this.#list ??= listSteps(this.schema);
    return this.#list;
  }

  get object(): Compiled['object'] {
    this.#object ??= objectSteps(this.schema);
    return this.#object;
  }
}

export function compile(schema: Schema): Compiled {
  const { value, dialect, references, extra } = schema;
  if (typeof value === 'boolean') return value ? NOTHING : always((outcome) => outcome.add(wrongValue([], undefined)));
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
  return isOnlyReference(schema) ? { ...NOTHING, first } : new Keywords(schema, extra ? [...first, extra] : first);
}
