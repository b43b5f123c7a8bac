// What the schemas that all apply to one value say together about its properties.
import { childOf } from '../../util/json.js';
import type { Direction } from '../contract/language.js';
import { isOnlyReference, listedIn, membersOf, type Reference, type Schema } from './schema.js';

function targetOf(reference: Reference): Schema | undefined {
  return reference.target();
}

/** The schemas, and those that their references and `allOf` lead to. */
export function withConjuncts(schemas: readonly (Schema | undefined)[], follow = targetOf): Schema[] {
  const reached = new Set(schemas);
  const parts: Schema[] = [];
  for (const schema of reached) {
    for (const reference of schema?.references ?? []) reached.add(follow(reference));
    if (!schema || isOnlyReference(schema)) continue;
    parts.push(schema);
    for (const part of listedIn(schema, 'allOf')) reached.add(part);
  }
  return parts;
}

export function propertyNamesOf(schema: Schema): string[] {
  return withConjuncts([schema]).flatMap((part) => membersOf(part, 'properties').map(([name]) => name));
}

const MARKS = { request: ['readOnly'], response: ['writeOnly'], unknown: ['readOnly', 'writeOnly'], none: [] };

/**
 * A required `readOnly` property may be left out of a request, and a `writeOnly` one out of a response.
 * `required` and the mark often stand in different parts of an `allOf`.
 */
export function mayBeLeftOut(schema: Schema, name: string, direction: Direction | undefined): boolean {
  const declared = withConjuncts([schema]).map((part) => part.child('properties', name));
  return withConjuncts(declared).some(({ value }) =>
    MARKS[direction ?? 'unknown'].some((mark) => childOf(value, mark) === true),
  );
}
