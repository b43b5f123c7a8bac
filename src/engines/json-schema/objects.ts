import { isList, isObject, type JsonObject } from '../../util/json.js';
import { quote } from '../../util/words.js';
import { wordIssue } from '../issues/wording.js';
import { statementOf } from './messages.js';
import { error } from './outcome.js';
import { lacks, propertySteps } from './properties.js';
import { steps, type Schema, type Step } from './schema.js';
import { sizeStep } from './values.js';

/** A member that is `undefined` would not be sent. */
export function namesIn(object: JsonObject): string[] {
  return Object.keys(object).filter((name) => object[name] !== undefined);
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
  const nameSchema = schema.child('propertyNames');
  return steps(
    sizeStep<JsonObject>(schema, 'Properties', 'property', (object) => namesIn(object).length),
    ...propertySteps(schema),
    nameSchema && propertyNames(nameSchema),
    ...['dependentRequired', 'dependentSchemas', 'dependencies'].map((keyword) => dependencies(schema, keyword)),
  );
}
