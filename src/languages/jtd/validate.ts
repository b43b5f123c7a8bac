import type { Issue, Statement } from '../../engines/issues/issue.js';
import { leftOut, MAX_ISSUES, wrongKind } from '../../engines/issues/limits.js';
import { noneOf, statementOf, unknownProperty } from '../../engines/json-schema/messages.js';
import { isDateTime } from '../../engines/values/formats.js';
import { isInRange, rangeNamed } from '../../engines/values/integers.js';
import { childOf, isList, isObject, type JsonObject, type JsonPath } from '../../util/json.js';
import { checkDeadline } from '../../util/time-bound.js';
import { quote } from '../../util/words.js';
import type { Schema, Schemas } from './check.js';
import { TYPES } from './recognise.js';

const RANGES = new Map(TYPES.map((type) => [type, rangeNamed(type)]));

interface Task {
  readonly schema: Schema;
  readonly value: unknown;
  readonly path: JsonPath;
  /** The discriminator that chose the schema, which need not declare it. */
  readonly tag?: string;
}

/** Section 3.3.3. */
function checkType(type: string, value: unknown): Statement | undefined {
  if (type === 'timestamp') {
    // RFC 4287, section 3.3, wants `T` and `Z` in upper case.
    const isText = typeof value === 'string';
    if (isText && isDateTime(value) && value === value.toUpperCase()) return undefined;
    return { code: isText ? 'wrong-value' : 'wrong-kind', expected: 'a timestamp such as "2024-01-31T09:30:00Z"' };
  }
  const range = RANGES.get(type);
  if (range) {
    const isNumber = typeof value === 'number';
    if (isNumber && Number.isInteger(value) && isInRange(value, range)) return undefined;
    const expected = `an integer from ${range.min} to ${range.max} (${type})`;
    return { code: isNumber ? 'wrong-value' : 'wrong-kind', expected };
  }
  const kind = type.startsWith('float') ? 'number' : type;
  return typeof value === kind ? undefined : { code: 'wrong-kind', expected: `a ${kind}` };
}

/** RFC 8927, section 3.3. JTD has no choice or negation, so the parts of a value can simply wait their turn. */
class Validation {
  readonly #issues: Issue[] = [];
  readonly #tasks: Task[] = [];

  constructor(private readonly definitions: Schemas['definitions']) {}

  run(root: Task): Issue[] {
    this.#tasks.push(root);
    for (const task of this.#tasks) {
      checkDeadline();
      this.#check(task);
      if (this.#issues.length > MAX_ISSUES) return [...this.#issues.slice(0, MAX_ISSUES), leftOut()];
    }
    return this.#issues;
  }

  #report(problem: Statement | undefined, path: JsonPath): void {
    if (problem) this.#issues.push({ kind: 'error', code: 'wrong-value', ...problem, path });
  }

  #check(task: Task): void {
    const { schema, value, path } = task;
    if (value === null && schema.nullable) return;
    if (schema.ref !== undefined) {
      // Section 3.3.2.
      this.#tasks.push({ schema: this.definitions.get(schema.ref)!, value, path });
    } else if (schema.type !== undefined) {
      this.#report(checkType(schema.type, value), path);
    } else if (schema.enum) {
      // Section 3.3.4.
      if (!schema.enum.includes(value as string)) this.#report(noneOf(schema.enum, value), path);
    } else if (schema.elements) {
      this.#elements(schema.elements, task);
    } else if (schema.values ?? schema.properties ?? schema.optionalProperties ?? schema.mapping) {
      if (!isObject(value)) this.#report(wrongKind('an object', value), path);
      else if (schema.mapping) this.#discriminator(task, value);
      else this.#members(task, value);
    }
  }

  /** Section 3.3.5. */
  #elements(schema: Schema, { value, path }: Task): void {
    if (!isList(value)) return this.#report(wrongKind('a list', value), path);
    for (const [index, item] of value.entries()) {
      this.#tasks.push({ schema, value: item, path: [...path, index] });
    }
  }

  /** Sections 3.3.6 (properties) and 3.3.7 (values). */
  #members({ schema, path, tag }: Task, object: JsonObject): void {
    const { values, properties, optionalProperties } = schema;
    for (const name of Object.keys(properties ?? {})) {
      if (Object.hasOwn(object, name)) continue;
      const message = `The required property ${quote(name)} is missing.`;
      this.#report({ code: 'missing', subject: name, message }, path);
    }
    for (const [name, value] of Object.entries(object)) {
      const inner = values ?? childOf(properties, name) ?? childOf(optionalProperties, name);
      if (inner) {
        this.#tasks.push({ schema: inner, value, path: [...path, name] });
      } else if (name !== tag && !schema.additionalProperties && this.#issues.length <= MAX_ISSUES) {
        const allowed = Object.keys({ ...properties, ...optionalProperties });
        this.#report(statementOf(unknownProperty(name, allowed, object)), [...path, name]);
      }
    }
  }

  /** Section 3.3.8. */
  #discriminator({ schema, path }: Task, object: JsonObject): void {
    const { discriminator: tag = '', mapping = {} } = schema;
    const name = childOf(object, tag);
    if (name === undefined) {
      const message = `The discriminator ${quote(tag)} is missing.`;
      return this.#report({ code: 'missing', subject: tag, message }, path);
    }
    const chosen = typeof name === 'string' ? childOf(mapping, name) : undefined;
    if (chosen) this.#tasks.push({ schema: chosen, value: object, path, tag });
    else this.#report(noneOf(Object.keys(mapping), name), [...path, tag]);
  }
}

export function validateJtd(schema: Schema, definitions: Schemas['definitions'], payload: unknown): Issue[] {
  return new Validation(definitions).run({ schema, value: payload, path: [] });
}
