// The keywords of each draft. A table costs nothing to load, where compiling a meta-schema would take longer than the
// rest of a small run.
import type { Edition } from '../../engines/json-schema/dialect.js';
import { isList, isObject } from '../../util/json.js';
import { checkEnumOfDraft4, checkPattern, checkType, eachMember, mustBe, propertyNames } from './keyword-checks.js';
import type { Check } from './keyword-checks.js';

export interface Keyword {
  readonly check: Check;
  /** Where its subschemas are: the value, the members of an object, or else the value or the items of a list. */
  readonly holds?: 'one' | 'members' | 'items';
}

type Table = Readonly<Record<string, Keyword>>;

function must(expected: string, test: (value: unknown) => boolean): Keyword {
  return { check: mustBe(expected, test) };
}

const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const matches = (pattern: RegExp) => (value: unknown) => typeof value === 'string' && pattern.test(value);

const anything = must('anything', () => true);
const text = must('a string', (value) => typeof value === 'string');
const flag = must('true or false', isBoolean);
const number = must('a number', isNumber);
const list = must('a list', isList);
const size = must('an integer, 0 or more', (value) => Number.isInteger(value) && (value as number) >= 0);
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
  const checkNames = propertyNames(least);
  const check = eachMember((member, site) => (isList(member) ? checkNames(member, site) : undefined));
  return { check, holds: 'members' };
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
  patternProperties: { check: eachMember((_, site) => checkPattern(site.member, site)), holds: 'members' },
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
  required: { check: propertyNames(0) },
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
  dependentRequired: { check: eachMember(propertyNames(0)) },
  dependentSchemas: schemaMap,
  unevaluatedItems: schema,
  unevaluatedProperties: schema,
};

export const KEYWORDS_4: Table = {
  ...COMMON,
  ...TUPLES,
  id: text,
  enum: { check: checkEnumOfDraft4 },
  exclusiveMinimum: must('true or false in draft 4', isBoolean),
  exclusiveMaximum: must('true or false in draft 4', isBoolean),
  required: { check: propertyNames(1) },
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
const ADDITIONS = new Map<Edition, string[]>([
  [6, ['const', 'contains', 'propertyNames']],
  [7, ['if', 'then', 'else']],
  [
    2019,
    [
      'minContains',
      'maxContains',
      'dependentRequired',
      'dependentSchemas',
      'unevaluatedItems',
      'unevaluatedProperties',
    ],
  ],
  [2020, ['prefixItems']],
]);

export const LATER_KEYWORDS = new Map(
  [...ADDITIONS].flatMap(([since, names]) => names.map((name) => [name, { since, keyword: KEYWORDS_2020[name] }])),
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
