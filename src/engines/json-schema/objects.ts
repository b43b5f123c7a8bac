import { isList, isObject, type JsonObject } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { wordIssue } from '../issues/wording.js';
import { statementOf, unknownProperty } from './messages.js';
import { error } from './outcome.js';
import { patternOf, unreadablePattern } from './patterns.js';
import { membersOf, steps, type Schema, type Step } from './schema.js';
import { sizeStep } from './values.js';

/** A member that is `undefined` would not be sent. */
export function namesIn(object: JsonObject): string[] {
  return Object.keys(object).filter((name) => object[name] !== undefined);
}

function lacks(object: JsonObject, name: string): boolean {
  return object[name] === undefined || !Object.hasOwn(object, name);
}

/** Validation 2020-12, section 6.5.3. */
function required(names: readonly string[]): Step<JsonObject> {
  return (object, outcome) => {
    for (const name of names) {
      if (!lacks(object, name)) continue;
      const message = (): string => `The required property ${quote(name)} is missing.`;
      outcome.add(error('missing', message, { subject: name, isRequired: true }));
    }
  };
}

/** Core 2020-12, sections 10.3.2.1 to 10.3.2.3: `properties`, `patternProperties` and `additionalProperties`. */
function properties(schema: Schema): Step<JsonObject> | undefined {
  const declared = schema.keyword('properties');
  const named = isObject(declared) ? declared : {};
  const patterns = membersOf(schema, 'patternProperties').map(([source, inner]) => ({
    source,
    inner,
    pattern: patternOf(source),
  }));
  const unreadable = patterns.filter(({ pattern }) => !pattern).map(({ source }) => unreadablePattern(source));
  const rest = unreadable.length === 0 ? schema.child('additionalProperties') : undefined;
  if (!declared && patterns.length === 0 && !rest) return undefined;
  const met = new Map<string, Schema | undefined>();
  return (object, outcome, scope) => {
    if (unreadable.length > 0) outcome.leaveOpen(unreadable);
    for (const name of Object.keys(object)) {
      const member = object[name];
      if (member === undefined) continue;
      let isCovered = Object.hasOwn(named, name);
      const own = isCovered ? (met.get(name) ?? memo(met, name, () => schema.child('properties', name))) : undefined;
      if (own) outcome.includeMember(name, scope.apply(own, member));
      for (const { pattern, inner } of patterns) {
        if (!pattern?.test(name)) continue;
        isCovered = true;
        outcome.includeMember(name, scope.apply(inner, member));
      }
      if (isCovered || !rest) continue;
      if (rest.value !== false) outcome.includeMember(name, scope.apply(rest, member));
      else outcome.add(unknownProperty(name, Object.keys(named), object));
      outcome.evaluated?.add(name);
    }
  };
}

/** Validation 2020-12, section 6.5.4, and Core, section 10.2.2.4. */
function dependencies(schema: Schema, keyword: string): Step<JsonObject> | undefined {
  const written = schema.keyword(keyword);
  if (!isObject(written)) return undefined;
  return (object, outcome, scope) => {
    for (const [name, demand] of Object.entries(written)) {
      if (lacks(object, name)) continue;
      const inner = schema.child(keyword, name);
      if (inner) outcome.include(scope.apply(inner, object, outcome.evaluated !== undefined));
      for (const missing of isList(demand) ? demand.map(String) : []) {
        if (!lacks(object, missing)) continue;
        const message = `The property ${quote(missing)} is required when ${quote(name)} is present.`;
        outcome.add(error('missing', message, { subject: missing }));
      }
    }
  };
}

/** Core 2020-12, section 10.3.2.4. */
function propertyNames(inner: Schema): Step<JsonObject> {
  return (object, outcome, scope) => {
    for (const name of namesIn(object)) {
      for (const issue of scope.apply(inner, name).issues) {
        if (issue.kind === 'not-checked') {
          outcome.add({ ...issue, path: [name] });
          continue;
        }
        const message = (): string => `The property name ${quote(name)} is not valid. ${wordIssue(statementOf(issue))}`;
        outcome.add(error('unexpected', message, { kind: issue.kind, path: [name], subject: name }));
      }
    }
  };
}

export function objectSteps(schema: Schema): Step<JsonObject>[] {
  const names = schema.keyword('required');
  const nameSchema = schema.child('propertyNames');
  return steps(
    sizeStep<JsonObject>(schema, 'Properties', 'property', (object) => namesIn(object).length),
    isList(names) && required(names.map(String)),
    properties(schema),
    nameSchema && propertyNames(nameSchema),
    ...['dependentRequired', 'dependentSchemas', 'dependencies'].map((keyword) => dependencies(schema, keyword)),
  );
}
