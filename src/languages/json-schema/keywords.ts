import { canonical } from '../../util/json-values.js';
import { isList, isObject, type JsonPath } from '../../util/json.js';
import { didYouMean } from '../../util/suggest.js';
import type { Edition } from '../../engines/json-schema/dialect.js';
import { readPattern } from '../../engines/json-schema/patterns.js';
// What the meta-schemas demand of each keyword. A table costs nothing to load, where compiling a meta-schema would
// take longer than the rest of a small run.

/** `problem` continues a sentence that starts with the keyword. It quotes nothing, as the file may be no schema. */
interface Fault {
  readonly problem: string;
  readonly at?: JsonPath;
  /** The keyword's meaning is clear all the same. */
  readonly isHarmless?: boolean;
}

type Check = (value: unknown) => Fault | undefined;

export interface Keyword {
  readonly check: Check;
  /** Where its subschemas are: the value, the members of an object, or else the value or the items of a list. */
  readonly holds?: 'one' | 'members' | 'items';
}

type Table = Readonly<Record<string, Keyword>>;

export const TYPES = ['object', 'array', 'string', 'number', 'integer', 'boolean', 'null'] as const;

function must(what: string, test: (value: unknown) => boolean): Keyword {
  return { check: (value) => (test(value) ? undefined : { problem: `must be ${what}.` }) };
}

function eachMember(check: (member: unknown, name: string) => Fault | undefined): Check {
  return (value) => {
    if (!isObject(value)) return { problem: 'must be an object.' };
    for (const name of Object.keys(value)) {
      const fault = check(value[name], name);
      if (fault) return { problem: `has a member that ${fault.problem}`, at: [name, ...(fault.at ?? [])] };
    }
    return undefined;
  };
}

function names(least: number): Check {
  return (value) => {
    if (!isList(value)) return { problem: 'must be a list of property names.' };
    if (value.length < least) return { problem: 'must not be empty in this draft.', isHarmless: true };
    const seen = new Set<unknown>();
    const index = value.findIndex((name) => typeof name !== 'string' || seen.size === seen.add(name).size);
    if (index < 0) return undefined;
    const problem = typeof value[index] === 'string' ? 'must not name a property twice.' : 'must list only strings.';
    return { problem, at: [index], isHarmless: value.every((name) => typeof name === 'string') };
  };
}

const checkType: Check = (value) => {
  const types = isList(value) ? value : [value];
  if (types.length === 0) return { problem: 'must not be an empty list.' };
  const index = types.findIndex((type) => !TYPES.some((known) => known === type));
  if (index < 0)
    return new Set(types).size < types.length
      ? { problem: 'must not name a type twice.', isHarmless: true }
      : undefined;
  const wrong = types[index];
  const hint = wrong === null ? ' Put `"null"` in quotes.' : typeof wrong === 'string' ? didYouMean(wrong, TYPES) : '';
  return { problem: `must be one of ${TYPES.join(', ')}, or a list of them.${hint}`, at: isList(value) ? [index] : [] };
};

const checkPattern: Check = (value) => {
  if (typeof value !== 'string') return { problem: 'must be a string.' };
  const reason = readPattern(value);
  return typeof reason !== 'string' ? undefined : { problem: `is not an ECMAScript regular expression: ${reason}.` };
};

const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const matches = (pattern: RegExp) => (value: unknown) => typeof value === 'string' && pattern.test(value);

const anything = must('anything', () => true);
const text = must('a string', (value) => typeof value === 'string');
const flag = must('true or false', isBoolean);
const number = must('a number', isNumber);
const list = must('a list', isList);
const size = must('a whole number, 0 or more', (value) => Number.isInteger(value) && (value as number) >= 0);
const schema: Keyword = { ...anything, holds: 'one' };
const schemaMap: Keyword = { ...must('an object', isObject), holds: 'members' };
const schemaList: Keyword = {
  ...must('a list of one or more schemas', (value) => isList(value) && value.length > 0),
  holds: 'items',
};
const schemaOrList: Keyword = {
  ...must('a schema, or a list of one or more', (value) => !isList(value) || value.length > 0),
  holds: 'items',
};
const exclusiveLimit = must('a number: only draft 4 takes true or false', isNumber);
const anchor2019 = must('a letter followed by letters, digits, `-`, `_`, `:` or `.`', matches(/^[a-z][-\w.:]*$/i));
const anchor2020 = must('a letter or `_` followed by letters, digits, `-`, `_` or `.`', matches(/^[a-z_][-\w.]*$/i));

function dependencies(least: number): Keyword {
  return { check: eachMember((member) => (isList(member) ? names(least)(member) : undefined)), holds: 'members' };
}

const COMMON: Table = {
  $schema: text,
  $ref: text,
  // Older drafts lack `$defs`, yet their schemas use it as they use `definitions`.
  $defs: schemaMap,
  definitions: schemaMap,
  title: text,
  description: text,
  default: anything,
  type: { check: checkType },
  format: text,
  multipleOf: must('a number greater than 0', (value) => isNumber(value) && value > 0),
  minimum: number,
  maximum: number,
  minLength: size,
  maxLength: size,
  pattern: { check: checkPattern },
  minItems: size,
  maxItems: size,
  uniqueItems: flag,
  minProperties: size,
  maxProperties: size,
  properties: schemaMap,
  patternProperties: { check: eachMember((_, name) => checkPattern(name)), holds: 'members' },
  additionalProperties: schema,
  allOf: schemaList,
  anyOf: schemaList,
  oneOf: schemaList,
  not: schema,
};
const TUPLES: Table = { items: schemaOrList, additionalItems: schema };
const SINCE_6: Table = {
  ...COMMON,
  $id: text,
  examples: list,
  const: anything,
  enum: list,
  exclusiveMinimum: exclusiveLimit,
  exclusiveMaximum: exclusiveLimit,
  contains: schema,
  required: { check: names(0) },
  propertyNames: schema,
  dependencies: dependencies(0),
};
const SINCE_7: Table = {
  ...SINCE_6,
  $comment: text,
  readOnly: flag,
  writeOnly: flag,
  contentMediaType: text,
  contentEncoding: text,
  if: schema,
  then: schema,
  else: schema,
};
const SINCE_2019: Table = {
  ...SINCE_7,
  $id: must('a URI without a fragment: `$anchor` gives a plain name', matches(/^[^#]*#?$/)),
  $vocabulary: { check: eachMember(flag.check) },
  deprecated: flag,
  contentSchema: schema,
  minContains: size,
  maxContains: size,
  dependentRequired: { check: eachMember(names(0)) },
  dependentSchemas: schemaMap,
  unevaluatedItems: schema,
  unevaluatedProperties: schema,
};

export const KEYWORDS_4: Table = {
  ...COMMON,
  ...TUPLES,
  id: text,
  enum: {
    check(value) {
      const fits = isList(value) && value.length > 0 && new Set(value.map(canonical)).size === value.length;
      return fits
        ? undefined
        : { problem: 'must be a list of one or more different values.', isHarmless: isList(value) && value.length > 0 };
    },
  },
  exclusiveMinimum: must('true or false in draft 4', isBoolean),
  exclusiveMaximum: must('true or false in draft 4', isBoolean),
  required: { check: names(1) },
  dependencies: dependencies(1),
};
export const KEYWORDS_6: Table = { ...SINCE_6, ...TUPLES };
export const KEYWORDS_7: Table = { ...SINCE_7, ...TUPLES };
export const KEYWORDS_2019: Table = {
  ...SINCE_2019,
  ...TUPLES,
  $anchor: anchor2019,
  $recursiveAnchor: flag,
  $recursiveRef: text,
};
export const KEYWORDS_2020: Table = {
  ...SINCE_2019,
  $anchor: anchor2020,
  $dynamicAnchor: anchor2020,
  $dynamicRef: text,
  prefixItems: schemaList,
  items: { ...must('one schema in 2020-12, where a list goes in `prefixItems`', (v) => !isList(v)), holds: 'one' },
};

const anyLimit = must('a number', (value) => isNumber(value) || isBoolean(value));

/** For a file that declares no draft: whatever some draft allows. */
export const KEYWORDS_OF_ANY_DRAFT: Table = {
  ...KEYWORDS_2020,
  ...KEYWORDS_2019,
  $id: text,
  $anchor: must('a plain name', matches(/^[a-z_][-\w.:]*$/i)),
  examples: anything,
  exclusiveMinimum: anyLimit,
  exclusiveMaximum: anyLimit,
};

/** What later drafts added that has a say in the verdict, by the draft that brought it in. */
export const LATER_KEYWORDS = new Map<string, { since: Edition; keyword: Keyword }>(
  (
    [
      [6, 'const contains propertyNames'],
      [7, 'if then else'],
      [2019, 'minContains maxContains dependentRequired dependentSchemas unevaluatedItems unevaluatedProperties'],
      [2020, 'prefixItems'],
    ] as const
  ).flatMap(([since, names]) =>
    names.split(' ').map((name) => [name, { since, keyword: KEYWORDS_2020[name]! }] as const),
  ),
);

/** These only annotate a schema, or hold others for references to find. */
export const WITHOUT_SAY =
  /^(title|description|examples|deprecated|(read|write)Only|format|content\w+|\$comment|\$vocabulary|\$defs|definitions)$/;

const ANNOTATIONS = /^(x-.*|title|description|default|examples?|deprecated|nullable|xml|externalDocs)$/;

export function isKeyword(name: string): boolean {
  return Object.hasOwn(KEYWORDS_OF_ANY_DRAFT, name);
}

/** For a value in a place where no keyword says that a schema stands. */
export function looksLikeSchema(value: unknown): boolean {
  if (!isObject(value)) return false;
  const others = Object.keys(value).filter((key) => !ANNOTATIONS.test(key));
  return others.length === 0 || others.some(isKeyword);
}
