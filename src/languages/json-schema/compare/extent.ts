// Which values a shape takes: their kinds, and where they are few, the values themselves.
import { listedIn, type Schema } from '../../../engines/json-schema/schema.js';
import { canonical } from '../../../util/json-values.js';
import { isList } from '../../../util/json.js';
import { boundOf, integerBoundOf, leavesRoom, sizesOf, stepsOf } from './bounds.js';
import { accepts, outlineOf, without, type Choice } from './parts.js';
import { ALL_KINDS, kindOfValue, KINDS, NUMBERS } from './kinds.js';
import { perShape, type Shape, type Shapes } from './shape.js';

/** By their canonical text. */
export type Values = ReadonlyMap<string, unknown>;

const KINDS_OF_TYPE = new Map<string, number>([...Object.entries(KINDS), ['number', NUMBERS]]);
const SIZED = [
  ['Length', KINDS.string],
  ['Items', KINDS.array],
  ['Properties', KINDS.object],
] as const;

function union(kinds: Iterable<number>): number {
  return [...kinds].reduce((all, each) => all | each, 0);
}

function declaredKinds(part: Schema): number {
  if (part.value === false) return 0;
  const type = part.keyword('type');
  if (type === undefined) return ALL_KINDS;
  const names = (isList(type) ? type : [type]).map(String);
  if (part.dialect.nullable && part.keyword('nullable') === true) names.push('null');
  return union(names.map((name) => KINDS_OF_TYPE.get(name) ?? ALL_KINDS));
}

/** The kinds of which a shape certainly takes every value. */
function wholeKinds({ parts, makeup }: Shape): number {
  if (makeup.unknown.length > 0) return 0;
  return parts.reduce((kinds, part) => kinds & declaredKinds(part) & ~outlineOf(part).concerns, ALL_KINDS);
}

/** The kinds of which a part's `not`, `if`, `oneOf` or `contains` leaves no value. */
function excludedKinds(part: Schema, shapes: Shapes): number {
  const inner = (keyword: string): Shape => shapes.of(part.child(keyword));
  let excluded = part.child('not') ? wholeKinds(inner('not')) : 0;
  if (part.child('if')) {
    const whenMet = kindsOf(inner('if')) & kindsOf(inner('then'));
    const otherwise = ~wholeKinds(inner('if')) & kindsOf(inner('else'));
    excluded |= ~(whenMet | otherwise);
  }
  let takenOnce = 0;
  for (const branch of listedIn(part, 'oneOf')) {
    const kinds = wholeKinds(shapes.of(branch));
    excluded |= takenOnce & kinds;
    takenOnce |= kinds;
  }
  const needsItem = part.child('contains') !== undefined && part.keyword('minContains') !== 0;
  return needsItem && kindsOf(inner('contains')) === 0 ? excluded | KINDS.array : excluded;
}

/** The kinds of which its limits leave no value. */
function impossibleKinds(shape: Shape): number {
  const kinds: number[] = [];
  for (const [counted, kind] of SIZED) {
    const { min, max } = sizesOf(shape, counted);
    if (min > max) kinds.push(kind);
  }
  if (!leavesRoom(integerBoundOf(shape, 'minimum'), integerBoundOf(shape, 'maximum'))) kinds.push(KINDS.integer);
  const isWhole = stepsOf(shape).some((step) => Number.isInteger(Number(step)));
  if (isWhole || !leavesRoom(boundOf(shape, 'minimum'), boundOf(shape, 'maximum'))) kinds.push(KINDS.fraction);
  return union(kinds);
}

function untakenChoices({ choices, makeup }: Shape): Choice[] {
  return choices.filter((choice) => !makeup.taken.has(choice));
}

const allowedKinds = perShape((shape): number => {
  let kinds = shape.makeup.only & ~impossibleKinds(shape);
  for (const part of shape.parts) kinds &= declaredKinds(part) & ~excludedKinds(part, shape.shapes);
  for (const { branches } of untakenChoices(shape)) {
    kinds &= union(branches.map((branch) => kindsOf(shape.shapes.of(branch))));
  }
  return kinds;
}, ALL_KINDS);

/** The values that every branch of a choice lists, as in a code list whose codes have titles. */
function valuesOfChoice(shape: Shape, choice: Choice): unknown[] | undefined {
  const found = new Map<string, unknown>();
  const repeated = new Set<string>();
  for (const branch of choice.branches) {
    const values = valuesOf(shape.shapes.of(branch).narrow(shape.makeup.only));
    if (!values) return undefined;
    for (const [key, value] of values) {
      if (found.has(key) && choice.keyword === 'oneOf') repeated.add(key);
      found.set(key, value);
    }
  }
  // Evaluating the choice again for each value would take quadratic time.
  const rest = shape.parts.map((part) => without(part, choice));
  const passes = (value: unknown): boolean =>
    (typeof value === 'object' && value !== null ? shape.parts : rest).every((part) => accepts(part, value));
  return [...found].filter(([key, value]) => !repeated.has(key) && passes(value)).map(([, value]) => value);
}

function listedValues(shape: Shape, kinds: number): unknown[] | undefined {
  const constants = shape.said('const');
  const isTiny = (kinds & ~(KINDS.null | KINDS.boolean)) === 0;
  const listed = constants.length > 0 ? constants : shape.said('enum').find(isList);
  const candidates = listed ?? (isTiny ? [null, false, true] : undefined);
  if (candidates) return candidates.filter((value) => shape.parts.every((part) => accepts(part, value)));
  for (const choice of untakenChoices(shape)) {
    const values = valuesOfChoice(shape, choice);
    if (values) return values;
  }
  return undefined;
}

/** Undefined when they are not listed. */
export const valuesOf = perShape((shape): Values | undefined => {
  const kinds = allowedKinds(shape);
  const values = listedValues(shape, kinds)?.filter((value) => kinds & kindOfValue(value));
  return values && new Map(values.map((value) => [canonical(value), value]));
});

/** It may name a kind of which the shape takes no value after all, but leaves none out. */
export const kindsOf = perShape((shape): number => {
  const values = valuesOf(shape);
  return values ? union([...values.values()].map(kindOfValue)) : allowedKinds(shape);
}, ALL_KINDS);

export function takes(shape: Shape, value: unknown): boolean {
  if (!(kindsOf(shape) & kindOfValue(value))) return false;
  return valuesOf(shape)?.has(canonical(value)) ?? shape.parts.every((part) => accepts(part, value));
}
