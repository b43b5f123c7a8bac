// The shapes of an object's properties and of an array's items.
import { listedIn, membersOf, type Schema } from '../../../engines/json-schema/schema.js';
import { isList, isObject } from '../../../util/json.js';
import { memo } from '../../../util/memo.js';
import { takes } from './extent.js';
import { madeUp, outlineOf, type Pattern } from './parts.js';
import { perShape, type Shape } from './shape.js';

const NOTHING = madeUp(false);

function keysOf(value: unknown): string[] {
  return isObject(value) ? Object.keys(value) : [];
}

export const requiredIn = perShape((shape) => new Set(shape.said('required').filter(isList).flat().map(String)));

/** The names under `properties` and `required`. */
export const declaredIn = perShape(
  (shape) => new Set([...shape.said('properties').flatMap(keysOf), ...requiredIn(shape)]),
);

export function dependentSchemasOf(part: Schema): [string, Schema][] {
  return [...membersOf(part, 'dependentSchemas'), ...membersOf(part, 'dependencies')];
}

/** The parts that apply to the same value in some cases only, at any depth. A choice with a taken branch has no others. */
export const occasionalParts = perShape((shape): Schema[] => {
  const reached = new Set(shape.parts);
  for (const part of reached) {
    const untaken = outlineOf(part).choices.filter((choice) => !shape.makeup.taken.has(choice));
    const inner = [
      ...untaken.flatMap(({ branches }) => branches),
      ...['if', 'then', 'else'].map((keyword) => part.child(keyword)),
      ...dependentSchemasOf(part).map(([, schema]) => schema),
    ];
    for (const each of inner.flatMap((schema) => shape.shapes.of(schema).parts)) reached.add(each);
  }
  return [...reached].slice(shape.parts.length);
});

/** The names that it declares, if only in some cases. */
export const mentionedIn = perShape((shape) => {
  const occasional = occasionalParts(shape).flatMap((part) => [...declaredIn(shape.shapes.of(part))]);
  return new Set([...declaredIn(shape), ...occasional]);
});

/** Picks the schemas that a part's `properties` and `patternProperties` give some names. */
type Lookup = (part: Schema) => Schema[];

/** Core 2020-12, sections 10.3.2.3 and 11.3. */
function shapeOfProperties(shape: Shape, lookUp: Lookup): Shape {
  const applying = (part: Schema): Schema[] => {
    const own = lookUp(part);
    const additional = part.child('additionalProperties');
    return own.length === 0 && additional ? [additional] : own;
  };
  const schemas = shape.parts.flatMap(applying);
  for (const part of shape.parts) {
    const unevaluated = part.child('unevaluatedProperties');
    if (!unevaluated) continue;
    const within = shape.shapes.of(part);
    const evaluates = (each: Schema): boolean =>
      applying(each).length > 0 || (each !== part && each.child('unevaluatedProperties') !== undefined);
    const inForce = new Set([...shape.parts, ...occasionalParts(shape)]);
    const below = [...within.parts, ...occasionalParts(within).filter((each) => inForce.has(each))];
    if (!below.some(evaluates)) schemas.push(unevaluated);
  }
  return shape.shapes.of(...schemas);
}

export const namesOf = perShape((shape) => shape.shapes.of(...shape.children('propertyNames')));

function findProperty(shape: Shape, name: string): Shape {
  const names = namesOf(shape);
  if (names.parts.length > 0 && !takes(names, name)) return shape.shapes.of(NOTHING);
  const matches = ({ pattern }: Pattern): boolean => typeof pattern !== 'string' && pattern.test(name);
  return shapeOfProperties(shape, (part) => {
    const own = part.child('properties', name);
    const patterned = outlineOf(part)
      .patterns.filter(matches)
      .map(({ schema }) => schema);
    return own ? [own, ...patterned] : patterned;
  });
}

const knownProperties = perShape(() => new Map<string, Shape>());

export function propertyOf(shape: Shape, name: string): Shape {
  return memo(knownProperties(shape), name, () => findProperty(shape, name));
}

export function patternsIn({ parts }: Shape): Set<string> {
  return new Set(parts.flatMap((part) => outlineOf(part).patterns.map(({ source }) => source)));
}

/** For the undeclared names that match one pattern and no other, or without a pattern, none at all. */
export function otherPropertiesOf(shape: Shape, pattern?: string): Shape {
  return shapeOfProperties(shape, (part) => {
    const own = pattern === undefined ? undefined : part.child('patternProperties', pattern);
    return own ? [own] : [];
  });
}

function tupleOf(part: Schema): Schema[] {
  return listedIn(part, isList(part.keyword('items')) ? 'items' : 'prefixItems');
}

export function tupleLengthOf({ parts }: Shape): number {
  return Math.max(0, ...parts.map((part) => tupleOf(part).length));
}

/** Core 2020-12, sections 10.3.1.1, 10.3.1.2 and 11.2. */
export function itemOf(shape: Shape, index: number): Shape {
  const applying = (part: Schema): Schema | undefined =>
    tupleOf(part)[index] ?? part.child(isList(part.keyword('items')) ? 'additionalItems' : 'items');
  const schemas = shape.parts.map(applying);
  for (const part of shape.parts) {
    const unevaluated = part.child('unevaluatedItems');
    const evaluates = (each: Schema): boolean =>
      applying(each) !== undefined || (each !== part && each.child('unevaluatedItems') !== undefined);
    if (unevaluated && !shape.shapes.of(part).parts.some(evaluates)) schemas.push(unevaluated);
  }
  return shape.shapes.of(...schemas);
}
