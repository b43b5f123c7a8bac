import { childOf, isList, isObject, type JsonPath } from '../../util/json.js';
import { quote } from '../../util/words.js';
import { expected, leftOut, MAX_ISSUES } from '../../engines/issues/limits.js';
import { isDateTime } from '../../engines/values/formats.js';
import { unknownProperty, wrongValue } from '../../engines/json-schema/messages.js';
import type { Issue } from '../../engines/issues/issue.js';
import type { Schema, Schemas } from './check.js';

/** What a `type` takes, when `value` is not that. */
function unmetType(type: string, value: unknown): string | undefined {
  if (type === 'timestamp') {
    const fits = typeof value === 'string' && isDateTime(value) && value === value.toUpperCase();
    return fits ? undefined : 'a timestamp such as "2024-01-31T09:30:00Z"';
  }
  const [, unsigned, bits] = /^(u?)int(\d+)$/.exec(type) ?? [];
  const kind = type.startsWith('float') ? 'number' : type;
  if (bits === undefined) return typeof value === kind ? undefined : `a ${kind}`;
  const lowest = unsigned ? 0 : -(2 ** (Number(bits) - 1));
  const highest = lowest + 2 ** Number(bits) - 1;
  const fits = Number.isInteger(value) && Number(value) >= lowest && Number(value) <= highest;
  return fits ? undefined : `an integer from ${lowest} to ${highest} (${type})`;
}

/** RFC 8927, section 3. JTD has no choice or negation, so the parts of a value can simply wait their turn. */
export function validateJtd(root: Schema, definitions: Schemas['definitions'], payload: unknown): Issue[] {
  const issues: Issue[] = [];
  const tasks: [schema: Schema, value: unknown, path: JsonPath, tag?: string][] = [[root, payload, []]];
  for (const [schema, value, path, tag] of tasks) {
    const { ref, type, elements, values, properties, optionalProperties, discriminator, mapping = {} } = schema;
    const fail = (message: string, ...steps: string[]): unknown =>
      issues.push({ kind: 'error', message, path: [...path, ...steps] });
    const unmet = type && unmetType(type, value);
    if (issues.length > MAX_ISSUES) break;
    if (value === null && schema.nullable) continue;
    if (ref !== undefined) tasks.push([definitions.get(ref)!, value, path]);
    else if (unmet) fail(`Expected ${unmet}.`);
    else if (schema.enum?.includes(value as string) === false) fail(wrongValue(schema.enum, value).message());
    else if (elements && !isList(value)) fail(expected('a list', value));
    else if (elements)
      for (const [index, item] of (value as unknown[]).entries()) tasks.push([elements, item, [...path, index]]);
    else if ((values ?? properties ?? optionalProperties ?? discriminator) === undefined) continue;
    else if (!isObject(value)) fail(expected('an object', value));
    else if (discriminator !== undefined) {
      const name = childOf(value, discriminator);
      if (name === undefined) fail(`The discriminator ${quote(discriminator)} is missing.`);
      else if (typeof name === 'string' && Object.hasOwn(mapping, name))
        tasks.push([mapping[name]!, value, path, discriminator]);
      else fail(wrongValue(Object.keys(mapping), name).message(), discriminator);
    } else {
      for (const name of Object.keys(properties ?? {}))
        if (!Object.hasOwn(value, name)) fail(`The required property ${quote(name)} is missing.`);
      for (const [name, member] of Object.entries(value)) {
        const inner =
          values ?? ((childOf(properties, name) ?? childOf(optionalProperties, name)) as Schema | undefined);
        if (inner) tasks.push([inner, member, [...path, name]]);
        else if (name !== tag && !schema.additionalProperties && issues.length <= MAX_ISSUES)
          fail(unknownProperty(name, Object.keys({ ...properties, ...optionalProperties }), value).message(), name);
      }
    }
  }
  return issues.length > MAX_ISSUES ? [...issues.slice(0, MAX_ISSUES), leftOut()] : issues;
}
