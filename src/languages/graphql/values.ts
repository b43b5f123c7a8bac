import {
  isAbstractType,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isListType,
  isNonNullType,
  isRequiredInputField,
  isScalarType,
} from 'graphql/index.js';
import type {
  GraphQLAbstractType,
  GraphQLInputObjectType,
  GraphQLInterfaceType,
  GraphQLObjectType,
  GraphQLSchema,
  GraphQLType,
} from 'graphql/index.js';
import { childOf, isList, isObject, type JsonObject } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { below, Checked, closest, fault, NONE, type Issues } from '../../engines/issues/nested.js';
import { wrongKind } from '../../engines/issues/limits.js';
import { noneOf } from '../../engines/json-schema/messages.js';
import { INT32, isInRange } from '../../engines/values/integers.js';

interface Scalar {
  readonly expected: string;
  readonly kinds: readonly string[];
  /** What it demands of a number. */
  readonly takes?: (value: number) => boolean;
}

/** GraphQL (October 2021), sections 3.5.1 to 3.5.5. */
const SCALARS = new Map<string, Scalar>([
  ['Int', { expected: 'an integer of 32 bits', kinds: ['number'], takes: isInt }],
  ['Float', { expected: 'a number', kinds: ['number'], takes: Number.isFinite }],
  ['String', { expected: 'a string', kinds: ['string'] }],
  ['Boolean', { expected: 'a boolean', kinds: ['boolean'] }],
  ['ID', { expected: 'a string or an integer', kinds: ['string', 'number'], takes: Number.isInteger }],
]);

function isInt(value: number): boolean {
  return Number.isInteger(value) && isInRange(value, INT32);
}

function checkScalar(name: string, value: unknown): Issues {
  const scalar = SCALARS.get(name);
  // A schema says nothing about the values of its own scalars.
  if (!scalar) return NONE;
  const isOfKind = scalar.kinds.includes(typeof value);
  if (isOfKind && (typeof value !== 'number' || scalar.takes?.(value))) return NONE;
  const expected = `${scalar.expected} for ${quote(name)}`;
  return fault(isOfKind ? { code: 'wrong-value', expected } : wrongKind(expected, value));
}

function namesOf(members: readonly { name: string }[]): string[] {
  return members.map(({ name }) => name);
}

/** Checks JSON against a type. The library does so only for inputs, and quotes the values. */
export class Values {
  readonly #tried = new Checked<GraphQLType>();

  /** In an input, a single value may stand for a list of one. */
  constructor(
    private readonly schema: GraphQLSchema,
    private readonly isInput: boolean,
  ) {}

  check(type: GraphQLType, value: unknown): Issues {
    if (value === null) return isNonNullType(type) ? fault(wrongKind(quote(String(type)), value)) : NONE;
    if (isNonNullType(type)) return this.check(type.ofType, value);
    if (isListType(type)) {
      if (isList(value)) return below(value.entries(), (item) => this.check(type.ofType, item));
      // Section 3.11, "Input Coercion".
      if (this.isInput) return this.check(type.ofType, value);
      return fault(wrongKind(`a list for ${quote(String(type))}`, value));
    }
    if (isScalarType(type)) return checkScalar(type.name, value);
    if (isEnumType(type)) {
      const isListed = typeof value === 'string' && type.getValue(value);
      return isListed ? NONE : fault(noneOf(namesOf(type.getValues()), value));
    }
    if (!isObject(value)) return fault(wrongKind(`an object for ${quote(type.name)}`, value));
    if (isInputObjectType(type)) return [...this.#fields(type, value), ...this.#presence(type, value)];
    return isAbstractType(type) ? this.#abstract(type, value) : this.#fields(type, value);
  }

  #fields(type: GraphQLObjectType | GraphQLInterfaceType | GraphQLInputObjectType, object: JsonObject): Issues {
    const fields = type.getFields();
    return below(Object.entries(object), (value, name) => {
      const field = fields[name];
      if (field) return this.check(field.type, value);
      if (name !== '__typename' || isInputObjectType(type)) {
        const message = `No field ${quote(name)} in ${quote(type.name)}.`;
        return fault({ code: 'unexpected', subject: name, suggestion: nearest(name, Object.keys(fields)), message });
      }
      return value === type.name || isInterfaceType(type) ? NONE : fault(`Expected ${quote(type.name)}.`);
    });
  }

  /** Section 3.10, "Input Coercion". */
  #presence(type: GraphQLInputObjectType, object: JsonObject): Issues {
    const values = Object.values(object);
    if (type.isOneOf && (values.length !== 1 || values[0] === null)) {
      return fault(`${quote(type.name)} takes exactly one field, which is not null.`);
    }
    return Object.values(type.getFields())
      .filter((field) => isRequiredInputField(field) && childOf(object, field.name) === undefined)
      .flatMap(({ name }) => {
        const message = `The required field ${quote(name)} of ${quote(type.name)} is missing.`;
        return fault({ code: 'missing', subject: name, message });
      });
  }

  #abstract(type: GraphQLAbstractType, object: JsonObject): Issues {
    const possible = this.schema.getPossibleTypes(type);
    if (possible.length === 0)
      return isInterfaceType(type) ? this.#fields(type, object) : fault('The union has no member.');
    const name = childOf(object, '__typename');
    const choices = possible.filter((each) => name === undefined || each.name === name);
    if (choices.length === 0) return fault(noneOf(namesOf(possible), name), '__typename');
    const likely = choices.filter((choice) => Object.keys(object).every((key) => key in choice.getFields()));
    return closest(likely.length > 0 ? likely : choices, (choice) =>
      this.#tried.get(choice, object, () => this.#fields(choice, object)),
    )!;
  }
}
