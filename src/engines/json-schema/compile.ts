import { isList, type JsonObject } from '../../util/json.js';
import { quote } from '../../util/words.js';
import { choiceSteps } from './choices.js';
import { propertyNamesOf } from './conjuncts.js';
import { listSteps } from './lists.js';
import { unknownProperty, wrongValue } from './messages.js';
import { numberSteps } from './numbers.js';
import { namesIn, objectSteps } from './objects.js';
import { doubt, error, type Outcome } from './outcome.js';
import { isOnlyReference, listedIn, steps, type Compiled, type Schema, type Step } from './schema.js';
import { stringSteps, valueSteps } from './values.js';

const NOTHING: Compiled = { first: [], any: [], string: [], number: [], list: [], object: [], last: [], tracks: false };

const COMBINING = new Set(['allOf', 'anyOf', 'oneOf', 'not', 'if', 'unevaluatedItems', 'unevaluatedProperties']);

/** Comes after every other keyword of the schema. */
function unevaluated(schema: Schema, items: Schema | undefined, properties: Schema | undefined): Step {
  return (value, outcome, scope) => {
    const rest = isList(value) ? items : properties;
    if (!rest || typeof value !== 'object' || value === null) return;
    let known: string[] | undefined;
    for (const key of isList(value) ? value.keys() : namesIn(value as JsonObject)) {
      if (outcome.evaluated!.has(key)) continue;
      const result = scope.apply(rest, (value as JsonObject)[key]);
      if (result.verdict === 'invalid' && outcome.unsure) outcome.leaveOpen(outcome.unsure);
      else if (rest.value !== false) outcome.includeMember(key, result);
      else if (typeof key === 'number') outcome.add(error('No item is allowed here.', { path: [key] }));
      else outcome.add(unknownProperty(key, (known ??= propertyNamesOf(schema)), value));
      outcome.evaluated!.add(key);
    }
  };
}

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
    const [items, properties] = [schema.child('unevaluatedItems'), schema.child('unevaluatedProperties')];
    this.tracks = items !== undefined || properties !== undefined;
    this.last = steps(
      ...listedIn(schema, 'allOf').map(conjunct),
      ...choiceSteps(schema),
      this.tracks && unevaluated(schema, items, properties),
    );
  }

  get string(): Compiled['string'] {
    return (this.#string ??= stringSteps(this.schema));
  }

  get number(): Compiled['number'] {
    return (this.#number ??= numberSteps(this.schema));
  }

  get list(): Compiled['list'] {
    return (this.#list ??= listSteps(this.schema));
  }

  get object(): Compiled['object'] {
    return (this.#object ??= objectSteps(this.schema));
  }
}

export function compile(schema: Schema): Compiled {
  const { value, dialect, references, extra } = schema;
  if (typeof value === 'boolean') return value ? NOTHING : always((outcome) => outcome.add(wrongValue([], undefined)));
  const { unknown } = dialect;
  if (unknown !== undefined)
    return always((outcome) => outcome.leaveOpen([doubt(`The dialect ${quote(unknown)} is not known.`)]));
  const first = references.map(
    (reference): Step =>
      (data, outcome, scope) =>
        scope.follow(reference, data, outcome),
  );
  return isOnlyReference(schema) ? { ...NOTHING, first } : new Keywords(schema, extra ? [...first, extra] : first);
}
