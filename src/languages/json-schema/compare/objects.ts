import type { Schema } from '../../../engines/json-schema/schema.js';
import { isList, isObject } from '../../../util/json.js';
import { quote } from '../../../util/words.js';
import { sizesOf } from './bounds.js';
import type { Check } from './check.js';
import { kindsOf, valuesOf } from './extent.js';
import { ALL_KINDS, KINDS } from './kinds.js';
import { declaredIn, mentionedIn, namesOf, otherPropertiesOf, patternsIn, propertyOf, requiredIn } from './members.js';
import { madeUp } from './parts.js';
import { compareSizes } from './scalars.js';
import type { Shape } from './shape.js';
import { below, siteOf, type Site } from './sites.js';

const CLOSING = ['additionalProperties', 'unevaluatedProperties'];

function isUnsent({ examiner: { unsentMark } }: Check, shape: Shape, name: string): boolean {
  return unsentMark !== undefined && propertyOf(shape, name).isMarked(unsentMark);
}

function needs(check: Check, shape: Shape, name: string): boolean {
  return requiredIn(shape).has(name) && !isUnsent(check, shape, name);
}

function takesAnything(shape: Shape): boolean {
  return shape.parts.length === 0 && kindsOf(shape) === ALL_KINDS;
}

function siteOfProperty(check: Check, name: string): Site {
  const own = siteOf(check.after.children('properties', name).at(-1));
  const holder = check.siteWhere((part) => part.child('properties', name) !== undefined);
  return own ?? below(holder, name);
}

function reportProperty(check: Check, impact: 'breaking' | 'risky', name: string, change: string): void {
  check.reportAt(impact, siteOfProperty(check, name), (subject) => `The property ${subject} ${change}.`);
}

function reportRequired(check: Check, name: string): void {
  const lists = (part: Schema): boolean => [part.keyword('required')].flat().includes(name);
  const word = (subject: string): string => `The property ${subject} is ${check.nowOrNoLonger} required.`;
  check.reportAt('breaking', below(check.siteWhere(lists), name), word, 'required');
}

/** The new version declares it and the old one doesn't. */
function compareAdded(check: Check, name: string): void {
  const { writer, reader, after, isBackward } = check;
  const compareSchemas = (): void => check.doubting().descend((shape) => propertyOf(shape, name), name);
  if (!needs(check, after, name)) {
    // A new optional property is no finding, unless it takes a name away from a map or is there to forbid one.
    const hadSchema = propertyOf(writer, name).parts.length > 0;
    if (isBackward && (hadSchema || kindsOf(propertyOf(reader, name)) === 0)) compareSchemas();
  } else if (isBackward || kindsOf(propertyOf(reader, name)) === 0) {
    reportProperty(check, isBackward ? 'breaking' : 'risky', name, 'was added, and is required');
  } else {
    compareSchemas();
  }
}

/** The old version declares it and the new one doesn't. */
function compareRemoved(check: Check, name: string): void {
  const [written, wanted] = [propertyOf(check.writer, name), propertyOf(check.reader, name)];
  const isRefused = check.isBackward && kindsOf(wanted) === 0 && kindsOf(written) !== 0;
  if (isRefused || needs(check, check.reader, name)) {
    reportProperty(check, 'breaking', name, 'was removed');
  } else if (!check.isBackward && takesAnything(written) && !takesAnything(wanted)) {
    // Nothing keeps the name from being sent with another value, but most likely it is not sent at all.
    reportProperty(check, 'risky', name, 'was removed');
  } else {
    check.descend((shape) => propertyOf(shape, name), name, true);
  }
}

function compareProperty(check: Check, name: string): void {
  const { writer, reader, before, after, examiner } = check;
  if (!examiner.isStrict && !mentionedIn(before).has(name) && declaredIn(after).has(name))
    return compareAdded(check, name);
  const isRemoved = before.children('properties', name).length > 0 && !mentionedIn(after).has(name);
  if (!examiner.isStrict && isRemoved) return compareRemoved(check, name);

  const isNowUnsent = isUnsent(check, after, name) && !isUnsent(check, before, name);
  if (needs(check, reader, name) && !needs(check, writer, name)) {
    reportRequired(check, name);
  } else if (isNowUnsent) {
    reportProperty(check, 'risky', name, `is now ${quote(examiner.unsentMark ?? '')}`);
  }
  const isUnnamed = after.children('properties', name).length === 0;
  check.doubting(isUnsent(check, writer, name)).descend((shape) => propertyOf(shape, name), name, isUnnamed);
}

/** Two anchored patterns that start with different letters match no name in common. */
function mayShareNames(first: string, second: string): boolean {
  const prefixOf = (source: string): string =>
    source.includes('|') ? '' : (/^\^((?:[\w-](?![?*{]))*)/.exec(source)?.[1] ?? '');
  return prefixOf(first).startsWith(prefixOf(second)) || prefixOf(second).startsWith(prefixOf(first));
}

function comparePatterns(check: Check): void {
  const { writer, reader } = check;
  const [written, wanted] = [patternsIn(writer), patternsIn(reader)];
  const onlyWritten = [...written].filter((source) => !wanted.has(source));
  const onlyWanted = [...wanted].filter((source) => !written.has(source));
  for (const source of new Set([...written, ...wanted])) {
    // A name that one side's pattern matches may fall under any other pattern there.
    const others = wanted.has(source) ? onlyWritten : [...wanted];
    const isShared = written.has(source) && wanted.has(source);
    const isUnclear = !isShared && others.some((other) => mayShareNames(source, other));
    const isNew = !check.isBackward && !wanted.has(source);
    check.doubting(isUnclear || isNew).descend((shape) => otherPropertiesOf(shape, source), source);
  }
  for (const source of onlyWanted) {
    for (const other of [...written].filter((each) => mayShareNames(source, each))) {
      const memberOf = (shape: Shape): Shape => otherPropertiesOf(shape, shape === writer ? other : source);
      check.doubting().descend(memberOf, source);
    }
  }
}

function compareOtherProperties(check: Check): void {
  const { writer, reader, isBackward } = check;
  const isClosed = (shape: Shape): boolean => kindsOf(otherPropertiesOf(shape)) === 0;
  if (isClosed(writer)) return;
  // The reader's patterns may match every name.
  const hasNewPatterns = [...patternsIn(reader)].some((source) => !patternsIn(writer).has(source));
  const sure = check.doubting(hasNewPatterns || namesOf(writer).parts.length > 0);
  if (!isClosed(reader)) return sure.descend((shape) => otherPropertiesOf(shape), '*');
  const word = (subject: string): string => `Other properties of ${subject} are ${check.nowOrNoLonger} refused.`;
  sure.report(isBackward ? 'breaking' : 'risky', CLOSING, word);
}

function dependentNamesOf(shape: Shape): [string, string[]][] {
  const maps = [...shape.said('dependentRequired'), ...shape.said('dependencies')].filter(isObject);
  const entries = maps.flatMap((map) => Object.entries(map));
  return entries.flatMap(([name, needed]) => (isList(needed) ? [[name, needed.map(String)]] : []));
}

/** The objects of a shape that have a certain property. */
export function given(shape: Shape, name: string): Shape {
  const required = new Set([name, ...requiredIn(shape)]);
  const lists = dependentNamesOf(shape);
  for (const each of required) {
    for (const [, needed] of lists.filter(([key]) => key === each)) needed.forEach((other) => required.add(other));
  }
  const schemasOf = (each: string): Schema[] => [
    ...shape.children('dependentSchemas', each),
    ...shape.children('dependencies', each),
  ];
  return shape.narrow(KINDS.object).and(madeUp({ required: [...required] }), ...[...required].flatMap(schemasOf));
}

/** Whether the writer's data may have the property at all. It has no new optional one. */
export function maySend({ writer, reader, examiner }: Check, name: string): boolean {
  const isNew =
    examiner.isBackward && !examiner.isStrict && !mentionedIn(writer).has(name) && declaredIn(reader).has(name);
  return !isNew && kindsOf(propertyOf(writer, name)) !== 0;
}

function compareDependentNames(check: Check): void {
  for (const [name, needed] of dependentNamesOf(check.reader)) {
    if (!maySend(check, name)) continue;
    const present = requiredIn(given(check.writer, name));
    for (const missing of needed.filter((each) => !present.has(each))) {
      const demand = `${check.nowOrNoLonger} requires ${quote(missing)}`;
      const word = (subject: string): string => `In ${subject}, the property ${quote(name)} ${demand}.`;
      check.report('breaking', ['dependentRequired', 'dependencies'], word);
    }
  }
}

/** All the names that the writer's objects can have, if they are few. */
function possibleNames(writer: Shape): string[] | undefined {
  const listed = valuesOf(namesOf(writer));
  const isClosed = patternsIn(writer).size === 0 && kindsOf(otherPropertiesOf(writer)) === 0;
  if (!listed && !isClosed) return undefined;
  const names = listed ? [...listed.values()].filter((name) => typeof name === 'string') : [...mentionedIn(writer)];
  return names.filter((name) => kindsOf(propertyOf(writer, name)) !== 0);
}

export function compareObjects(check: Check): void {
  const { writer, reader } = check;
  const possible = possibleNames(writer);
  const { min, max } = sizesOf(writer, 'Properties');
  const reached = { min: Math.max(min, requiredIn(writer).size), max: Math.min(max, possible?.length ?? Infinity) };
  compareSizes(check, 'Properties', reached);
  const names = new Set([...declaredIn(reader), ...declaredIn(writer), ...(possible ?? [])]);
  // Under `unevaluatedProperties`, a name that only a condition declares escapes the schema for the others.
  if (writer.children('unevaluatedProperties').length > 0) mentionedIn(writer).forEach((name) => names.add(name));
  for (const name of names) compareProperty(check, name);
  compareDependentNames(check);
  if (possible) return;
  comparePatterns(check);
  compareOtherProperties(check);
  if (namesOf(reader).parts.length === 0) return;
  const isPatterned = kindsOf(otherPropertiesOf(writer)) === 0;
  check.doubting(isPatterned).descend((shape) => namesOf(shape).narrow(KINDS.string), 'propertyNames');
}
