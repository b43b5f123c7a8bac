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
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { below, Checked, closest, fault, NONE, type Issues } from '../../engines/issues/nested.js';
import { expected } from '../../engines/issues/limits.js';
import { wrongValue } from '../../engines/json-schema/messages.js';

const SCALARS = new Map<string, [what: string, test: (value: unknown) => boolean]>([
  ['Int', ['an integer of 32 bits', (value) => typeof value === 'number' && (value | 0) === value]],
  ['Float', ['a number', Number.isFinite]],
  ['String', ['a string', (value) => typeof value === 'string']],
  ['Boolean', ['a boolean', (value) => typeof value === 'boolean']],
  ['ID', ['a string or an integer', (value) => typeof value === 'string' || Number.isInteger(value)]],
]);

/** Checks JSON against a type. The library does so only for inputs, and quotes the values. */
export class Values {
  readonly #tried = new Checked<GraphQLType>();

  /** In an input, a single value may stand for a list of one. */
  constructor(
    private readonly schema: GraphQLSchema,
    private readonly isInput: boolean,
  ) {}

  check(type: GraphQLType, value: unknown): Issues {
    if (value === null) return isNonNullType(type) ? fault(expected(quote(String(type)), value)) : NONE;
    if (isNonNullType(type)) return this.check(type.ofType, value);
    if (isListType(type)) {
      if (isList(value)) return below(value.entries(), (item) => this.check(type.ofType, item));
      return this.isInput
        ? this.check(type.ofType, value)
        : fault(expected(`a list for ${quote(String(type))}`, value));
    }
    if (isScalarType(type)) {
      // A schema says nothing about the values of its own scalars.
      const [what, test] = SCALARS.get(type.name) ?? [];
      return !test || test(value) ? NONE : fault(expected(`${what} for ${quote(type.name)}`, value));
    }
    if (isEnumType(type)) {
      if (typeof value === 'string' && type.getValue(value)) return NONE;
      return fault(
        wrongValue(
          type.getValues().map(({ name }) => name),
          value,
        ).message(),
      );
    }
    if (!isObject(value)) return fault(expected(`an object for ${quote(type.name)}`, value));
    if (isInputObjectType(type)) return [...this.#fields(type, value), ...this.#presence(type, value)];
    return isAbstractType(type) ? this.#abstract(type, value) : this.#fields(type, value);
  }

  #fields(type: GraphQLObjectType | GraphQLInterfaceType | GraphQLInputObjectType, object: JsonObject): Issues {
    const fields = type.getFields();
    return below(Object.entries(object), (value, name) => {
      const field = fields[name];
      if (field) return this.check(field.type, value);
      if (name !== '__typename' || isInputObjectType(type)) {
        return fault(`No field ${quote(name)} in ${quote(type.name)}.${didYouMean(name, Object.keys(fields))}`);
      }
      return value === type.name || isInterfaceType(type) ? NONE : fault(`Expected ${quote(type.name)}.`);
    });
  }

  #presence(type: GraphQLInputObjectType, object: JsonObject): Issues {
    const values = Object.values(object);
    if (type.isOneOf && (values.length !== 1 || values[0] === null)) {
      return fault(`${quote(type.name)} takes exactly one field, which is not null.`);
    }
    return Object.values(type.getFields())
      .filter((field) => isRequiredInputField(field) && childOf(object, field.name) === undefined)
      .flatMap(({ name }) => fault(`The required field ${quote(name)} of ${quote(type.name)} is missing.`));
  }

  #abstract(type: GraphQLAbstractType, object: JsonObject): Issues {
    const possible = this.schema.getPossibleTypes(type);
    if (possible.length === 0)
      return isInterfaceType(type) ? this.#fields(type, object) : fault('The union has no member.');
    const name = childOf(object, '__typename');
    const choices = possible.filter((each) => name === undefined || each.name === name);
    if (choices.length === 0)
      return fault(
        wrongValue(
          possible.map((each) => each.name),
          name,
        ).message(),
        '__typename',
      );
    const likely = choices.filter((choice) => Object.keys(object).every((key) => key in choice.getFields()));
    return closest(likely.length > 0 ? likely : choices, (choice) =>
      this.#tried.get(choice, object, () => this.#fields(choice, object)),
    )!;
  }
}
