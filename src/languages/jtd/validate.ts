import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv/dist/jtd.js';
import { childOf, pathIn } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { expected, expectedOneOf, MAX_ISSUES } from '../data/payload.js';
import type { Issue } from '../language.js';
import type { Schema, Schemas } from './check.js';

interface Task {
  readonly schema: Schema;
  readonly data: unknown;
  readonly pointer: string;
}

interface Run {
  readonly tasks: Task[];
  readonly definitions: Schemas['definitions'];
  pointer: string;
}

/** ajv also takes a space for the `T`, lower case and offsets without minutes. RFC 8927 does not. */
const TIMESTAMP_SHAPE = /^[\d-]{10}T[\d:.]+(Z|[+-]\d\d:\d\d)$/;

function createAjv(): Ajv {
  const ajv = new Ajv({
    meta: false,
    validateSchema: false,
    allErrors: true,
    ownProperties: true,
    passContext: true,
    verbose: true,
    messages: true,
    logger: false,
    timestamp: 'string',
    code: { optimize: false },
  });
  // ajv compiles a definition anew for each reference, which takes exponential time. JTD has no choice or negation,
  // so a reference can just be put off until later.
  ajv.removeKeyword('ref').addKeyword({
    keyword: 'ref',
    errors: false,
    validate(this: Run, name: string, data: unknown, holder?: Schema, place?: { instancePath: string }): boolean {
      const pointer = this.pointer + place!.instancePath;
      if (data !== null || !holder?.nullable) this.tasks.push({ schema: this.definitions.get(name)!, data, pointer });
      return true;
    },
  });
  ajv.addKeyword({
    keyword: 'timestampShape',
    errors: false,
    validate: (_: boolean, data: unknown) => typeof data !== 'string' || TIMESTAMP_SHAPE.test(data),
  });
  return ajv;
}

/** The schema as ajv gets it. */
function prepared(schema: Schema): object {
  const copy: Record<string, unknown> = { ...schema, ...(schema.type === 'timestamp' && { timestampShape: true }) };
  for (const key of ['elements', 'values'] as const) if (schema[key]) copy[key] = prepared(schema[key]);
  for (const key of ['properties', 'optionalProperties', 'mapping'] as const) {
    const members = schema[key] && Object.entries(schema[key]).map(([name, inner]) => [name, prepared(inner)] as const);
    if (members) copy[key] = Object.fromEntries(members);
  }
  return copy;
}

const validators = new WeakMap<Schema, ValidateFunction>();
let idleAjv: Ajv | undefined;

function validatorOf(schema: Schema): ValidateFunction {
  return memo(validators, schema, () => {
    // An instance that is stopped in mid-compile is never handed back.
    const ajv = idleAjv ?? createAjv();
    idleAjv = undefined;
    const validate = ajv.compile(prepared(schema));
    idleAjv = ajv;
    return validate;
  });
}

function typeName(type = ''): string {
  if (type === 'timestamp') return 'a timestamp such as "2024-01-31T09:30:00Z"';
  const [, unsigned, bits] = /^(u?)int(\d+)$/.exec(type) ?? [];
  if (bits === undefined) return type.startsWith('float') ? 'a number' : `a ${type}`;
  const lowest = unsigned ? 0 : -(2 ** (Number(bits) - 1));
  return `an integer from ${lowest} to ${lowest + 2 ** Number(bits) - 1} (${type})`;
}

function describe({ keyword, params, parentSchema, data }: ErrorObject): string {
  const schema = parentSchema as Schema;
  const { error, missingProperty, additionalProperty } = params as Record<string, string | undefined>;
  if (keyword === 'type' || keyword === 'timestampShape') return `Expected ${typeName(schema.type)}.`;
  if (keyword === 'enum') return expectedOneOf(schema.enum ?? [], data);
  if (missingProperty !== undefined) return `The required property ${quote(missingProperty)} is missing.`;
  if (additionalProperty !== undefined) {
    const hint = didYouMean(additionalProperty, Object.keys({ ...schema.properties, ...schema.optionalProperties }));
    return `The property ${quote(additionalProperty)} is not allowed.${hint}`;
  }
  if (keyword === 'discriminator' && error !== undefined) {
    const { discriminator = '', mapping = {} } = schema;
    const tag = childOf(data, discriminator);
    if (tag === undefined) return `The discriminator ${quote(discriminator)} is missing.`;
    return expectedOneOf(Object.keys(mapping), tag);
  }
  return expected(keyword === 'elements' ? 'a list' : 'an object', data);
}

export function validateJtd(schema: Schema, definitions: Schemas['definitions'], payload: unknown): Issue[] {
  const run: Run = { tasks: [{ schema, data: payload, pointer: '' }], definitions, pointer: '' };
  const issues = new Map<string, Issue>();
  for (const task of run.tasks) {
    const validate = validatorOf(task.schema);
    run.pointer = task.pointer;
    if (validate.call(run, task.data)) continue;
    for (const error of validate.errors ?? []) {
      const message = describe(error);
      const pointer = task.pointer + error.instancePath;
      const path = pathIn(payload, pointer);
      if (issues.set(`${pointer} ${message}`, { kind: 'error', message, path }).size >= MAX_ISSUES) {
        return [...issues.values()];
      }
    }
  }
  return [...issues.values()];
}
