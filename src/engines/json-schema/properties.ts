// The keywords that go through an object's members by name.
import { isList, isObject, type JsonObject } from '../../util/json.js';
import { quote } from '../../util/words.js';
import { unknownProperty } from './messages.js';
import { error } from './outcome.js';
import { patternOf, unreadablePattern } from './patterns.js';
import { membersOf, steps, type Schema, type Step } from './schema.js';

/** Objects with more members than this are maps, whose names seldom come again. */
const MOST_POSITIONS = 200;

/** What a schema says about a name. */
interface Property {
  readonly name: string;
  readonly isRequired: boolean;
  readonly isDeclared: boolean;
  /** Undefined also for a declaration that is no schema. */
  readonly schema: Schema | undefined;
}

/** Records mostly have the same names in the same order, so the one last seen at a position is tried first. */
class PropertyTable {
  readonly declared: JsonObject;
  readonly required: ReadonlySet<string>;
  readonly #known = new Map<string, Property>();
  readonly #lastSeen: Property[] = [];

  constructor(private readonly schema: Schema) {
    const declared = schema.keyword('properties');
    const required = schema.keyword('required');
    this.declared = isObject(declared) ? declared : {};
    this.required = new Set(isList(required) ? required.map(String) : []);
  }

  /** Positions must be asked for in turn, from 0. */
  at(position: number, name: string): Property {
    const last = this.#lastSeen[position];
    if (last !== undefined && last.name === name) return last;
    const property = this.#known.get(name) ?? this.#lookUp(name);
    if (position < MOST_POSITIONS) this.#lastSeen[position] = property;
    return property;
  }

  #lookUp(name: string): Property {
    const isRequired = this.required.has(name);
    const isDeclared = Object.hasOwn(this.declared, name);
    const schema = isDeclared ? this.schema.child('properties', name) : undefined;
    const property = { name, isRequired, isDeclared, schema };
    // Other names come from payloads, and there is no end to them.
    if (isRequired || isDeclared) this.#known.set(name, property);
    return property;
  }
}

/** A member that is `undefined` would not be sent. */
export function lacks(object: JsonObject, name: string): boolean {
  return object[name] === undefined || !Object.hasOwn(object, name);
}

/** Inside `for...in`, V8 makes this free, which it does not do for `Object.hasOwn`. */
function isOwn(object: JsonObject, name: string): boolean {
  return Object.prototype.hasOwnProperty.call(object, name);
}

/** Validation 2020-12, section 6.5.3. */
function required(table: PropertyTable): Step<JsonObject> {
  const wanted = table.required.size;
  return (object, outcome) => {
    let position = 0;
    let found = 0;
    for (const name in object) {
      if (!isOwn(object, name) || object[name] === undefined) continue;
      if (table.at(position++, name).isRequired) found++;
      if (found === wanted) return;
    }
    for (const name of table.required) {
      if (!lacks(object, name)) continue;
      const message = (): string => `The required property ${quote(name)} is missing.`;
      outcome.add(error('missing', message, { subject: name, isRequired: true }));
    }
  };
}

/** Core 2020-12, sections 10.3.2.1 to 10.3.2.3: `properties`, `patternProperties` and `additionalProperties`. */
function members(schema: Schema, table: PropertyTable): Step<JsonObject> | undefined {
  const patterns = membersOf(schema, 'patternProperties').map(([source, inner]) => ({
    source,
    inner,
    pattern: patternOf(source),
  }));
  const unreadable = patterns.filter(({ pattern }) => !pattern).map(({ source }) => unreadablePattern(source));
  const rest = unreadable.length === 0 ? schema.child('additionalProperties') : undefined;
  if (!schema.keyword('properties') && patterns.length === 0 && !rest) return undefined;
  return (object, outcome, scope) => {
    if (unreadable.length > 0) outcome.leaveOpen(unreadable);
    let position = 0;
    for (const name in object) {
      const member = object[name];
      if (!isOwn(object, name) || member === undefined) continue;
      const property = table.at(position++, name);
      if (property.schema) outcome.includeMember(name, scope.apply(property.schema, member));
      let isCovered = property.isDeclared;
      for (let index = 0; index < patterns.length; index++) {
        const { pattern, inner } = patterns[index]!;
        if (!pattern?.test(name)) continue;
        isCovered = true;
        outcome.includeMember(name, scope.apply(inner, member));
      }
      if (isCovered || !rest) continue;
      if (rest.value !== false) outcome.includeMember(name, scope.apply(rest, member));
      else outcome.add(unknownProperty(name, Object.keys(table.declared), object));
      outcome.evaluated?.add(name);
    }
  };
}

export function propertySteps(schema: Schema): Step<JsonObject>[] {
  const table = new PropertyTable(schema);
  return steps(table.required.size > 0 && required(table), members(schema, table));
}
