// What one schema object says by itself, apart from its references and its `allOf`.
import { Evaluator } from '../../../engines/json-schema/evaluator.js';
import { readPattern } from '../../../engines/json-schema/patterns.js';
import { listedIn, membersOf, type Schema } from '../../../engines/json-schema/schema.js';
import { canonical } from '../../../util/json-values.js';
import { childOf, isList, isObject, type JsonObject } from '../../../util/json.js';
import { ALL_KINDS, KINDS, NUMBERS } from './kinds.js';

function concerning(kinds: number, keywords: string): [string, number][] {
  return keywords.split(' ').map((keyword) => [keyword, kinds]);
}

/** Each with the kinds of value that it can refuse in part. */
const VALUE_KEYWORDS = [
  ...concerning(0, 'type'),
  ...concerning(ALL_KINDS, 'enum const'),
  ...concerning(KINDS.string | NUMBERS, 'format'),
  ...concerning(KINDS.string, 'pattern minLength maxLength'),
  ...concerning(NUMBERS, 'multipleOf minimum maximum exclusiveMinimum exclusiveMaximum'),
  ...concerning(KINDS.array, 'minItems maxItems uniqueItems minContains maxContains'),
  ...concerning(KINDS.object, 'required dependentRequired minProperties maxProperties'),
];
const SCHEMA_KEYWORDS = [
  ...concerning(KINDS.object, 'properties patternProperties additionalProperties unevaluatedProperties'),
  ...concerning(KINDS.object, 'propertyNames dependencies dependentSchemas'),
  ...concerning(KINDS.array, 'prefixItems items additionalItems unevaluatedItems contains'),
  ...concerning(ALL_KINDS, 'anyOf oneOf not if then else'),
];
const ACCESS_MARKS = ['readOnly', 'writeOnly'];

export type Choice = { readonly keyword: 'anyOf' | 'oneOf'; readonly part: Schema; readonly branches: Schema[] };
export type Pattern = { readonly source: string; readonly schema: Schema; readonly pattern: RegExp | string };

export interface Outline {
  /** The same for two parts that differ only in annotations and in their subschemas. */
  readonly signature: string;
  readonly children: readonly Schema[];
  readonly saysNothing: boolean;
  /** The kinds of value that keywords other than `type` have a say in. */
  readonly concerns: number;
  readonly choices: readonly Choice[];
  readonly patterns: readonly Pattern[];
}

function makeOutline(part: Schema): Outline {
  const said: unknown[] = part.value === false ? [false] : [];
  const children: Schema[] = [];
  let concerns = part.dialect.unknown === undefined ? 0 : ALL_KINDS;
  for (const [keyword, kinds] of VALUE_KEYWORDS) {
    const value = part.keyword(keyword);
    if (value === undefined || (keyword === 'uniqueItems' && value === false)) continue;
    said.push(keyword, value);
    concerns |= kinds;
  }
  for (const [keyword, kinds] of SCHEMA_KEYWORDS) {
    const value = part.keyword(keyword);
    if (value === undefined) continue;
    concerns |= kinds;
    const only = part.child(keyword);
    const members = only ? [] : membersOf(part, keyword);
    const lists = keyword === 'dependencies' && isObject(value) ? Object.entries(value) : [];
    said.push(
      keyword,
      only !== undefined,
      members.map(([key]) => key),
      lists.filter(([, each]) => isList(each)),
    );
    children.push(...(only ? [only] : members.map(([, member]) => member)));
  }
  said.push(...ACCESS_MARKS.filter((mark) => childOf(part.value, mark) === true));
  if (part.dialect.nullable && part.keyword('nullable') === true) said.push('null');
  if (part.dialect.unknown !== undefined) said.push(part.value);
  const choices = (['anyOf', 'oneOf'] as const).map((keyword) => ({
    keyword,
    part,
    branches: listedIn(part, keyword),
  }));
  return {
    signature: canonical(said),
    children,
    concerns,
    saysNothing: said.length === 0,
    choices: choices.filter(({ branches }) => branches.length > 0),
    patterns: membersOf(part, 'patternProperties').map(([source, schema]) => ({
      source,
      schema,
      pattern: readPattern(source),
    })),
  };
}

/** Kept on the schema, on first use. */
export function outlineOf(part: Schema & { outline?: Outline }): Outline {
  part.outline ??= makeOutline(part);
  return part.outline;
}

/** A schema that no file has. It holds no subschema. */
export function madeUp(value: JsonObject | boolean): Schema {
  return {
    value,
    dialect: { edition: 2020 },
    references: [],
    dynamicAnchors: new Map(),
    keyword: (name) => childOf(value, name),
    child: () => undefined,
    anchored: (anchor) => anchor as Schema,
  };
}

export function accepts(schema: Schema, value: unknown): boolean {
  return new Evaluator('none').apply(schema, value).verdict !== 'invalid';
}

/** For a scalar, which `unevaluated*` never concerns: the part without its references, its `allOf` and one choice. */
export function without(part: Schema, choice: Choice): Schema {
  const isHidden = (name: string): boolean => name === 'allOf' || (part === choice.part && name === choice.keyword);
  const keyword = (name: string): unknown => (isHidden(name) ? undefined : part.keyword(name));
  return { ...part, compiled: undefined, references: [], keyword };
}
