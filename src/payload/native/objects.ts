import { MAX_ISSUES } from '../../languages/data/payload.js';
import { childOf, isList, isObject, type JsonObject } from '../../util/json.js';
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { isSchema } from './choices.js';
import { doubt, type Outcome } from './outcome.js';
import { patternOf } from './patterns.js';
import { schemaMap, type Scope } from './scope.js';
import { checkSize } from './values.js';

/** A member that is `undefined` would not be sent. */
export function namesIn(object: JsonObject): string[] {
  return Object.keys(object).filter((name) => object[name] !== undefined);
}

function missingFrom(object: JsonObject, names: unknown): string[] {
  if (!isList(names)) return [];
  return names.map(String).filter((name) => childOf(object, name) === undefined);
}

export function refuseProperty(name: string, known: JsonObject, outcome: Outcome): void {
  const hint = outcome.notes.length < MAX_ISSUES ? didYouMean(name, Object.keys(known)) : '';
  outcome.fail(`The property ${quote(name)} is not allowed.${hint}`, { path: [name] });
  outcome.evaluated?.add(name);
}

/** Undefined when the map is a `$ref` that could not be followed. */
function mapOf(scope: Scope, written: unknown, outcome: Outcome): JsonObject | undefined {
  const map = schemaMap(scope.graph, written) ?? {};
  if (typeof map.$ref !== 'string') return map;
  outcome.leaveOpen([doubt(`The \`$ref\` ${quote(map.$ref)} leads to no schemas that could be read.`)]);
  return undefined;
}

function applyProperties(
  scope: Scope,
  schema: JsonObject,
  object: JsonObject,
  names: string[],
  outcome: Outcome,
): void {
  const properties = mapOf(scope, schema.properties, outcome);
  const byPattern = mapOf(scope, schema.patternProperties, outcome);
  if (!properties || !byPattern) return;
  const patterns = Object.entries(byPattern).map(([source, inner]) => ({ pattern: patternOf(source, outcome), inner }));
  const additional = patterns.every(({ pattern }) => pattern) ? schema.additionalProperties : undefined;
  for (const name of names) {
    const schemas = Object.hasOwn(properties, name) ? [properties[name]] : [];
    for (const { pattern, inner } of patterns) if (pattern?.test(name)) schemas.push(inner);
    if (schemas.length === 0 && additional === false) refuseProperty(name, properties, outcome);
    else if (schemas.length === 0 && isSchema(additional)) schemas.push(additional);
    for (const inner of schemas) outcome.includeMember(name, scope.apply(inner, object[name]).notes);
  }
}

function applyDependencies(scope: Scope, written: unknown, object: JsonObject, outcome: Outcome): void {
  if (!isObject(written)) return;
  for (const [name, dependency] of Object.entries(mapOf(scope, written, outcome) ?? {})) {
    if (childOf(object, name) === undefined) continue;
    if (isSchema(dependency)) outcome.include(scope.apply(dependency, object, outcome.evaluated !== undefined));
    for (const missing of missingFrom(object, dependency)) {
      outcome.fail(`The property ${quote(missing)} is required when ${quote(name)} is present.`);
    }
  }
}

function applyPropertyNames(scope: Scope, schema: unknown, names: string[], outcome: Outcome): void {
  for (const name of names) {
    for (const { issue } of scope.apply(schema, name).notes) {
      const message = `The property name ${quote(name)} is not allowed. ${issue.message}`;
      outcome.add({ issue: issue.kind === 'error' ? { ...issue, message } : issue, path: [name] });
    }
  }
}

export function applyToObject(scope: Scope, schema: JsonObject, object: JsonObject, outcome: Outcome): void {
  const names = namesIn(object);
  checkSize(names.length, schema.minProperties, schema.maxProperties, 'property', outcome);
  for (const missing of missingFrom(object, schema.required)) {
    outcome.fail(`The required property ${quote(missing)} is missing.`, { missing });
  }
  applyProperties(scope, schema, object, names, outcome);
  if (isSchema(schema.propertyNames)) applyPropertyNames(scope, schema.propertyNames, names, outcome);
  applyDependencies(scope, schema.dependentRequired, object, outcome);
  applyDependencies(scope, schema.dependentSchemas, object, outcome);
  applyDependencies(scope, schema.dependencies, object, outcome);
}
