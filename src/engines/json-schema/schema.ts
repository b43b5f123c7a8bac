import { isList, type JsonObject } from '../../util/json.js';
import type { Direction } from '../contract/language.js';
import { refHidesSiblings, type Dialect } from './dialect.js';
import type { Outcome } from './outcome.js';

/** A schema as its host shows it: a description for a native one, or a linked file. */
export interface Schema {
  readonly value: JsonObject | boolean;
  readonly dialect: Dialect;
  readonly references: readonly Reference[];
  /** Those of its resource: `$dynamicAnchor`s by name, and `$recursiveAnchor` under the empty name. */
  readonly dynamicAnchors: ReadonlyMap<string, unknown>;
  /** A keyword's value if it is in force, with integers past 2^53 as bigints. */
  keyword(name: string): unknown;
  /** The subschema that a keyword holds, or with `key`, one of several. */
  child(keyword: string, key?: string | number): Schema | undefined;
  /** The schema that a value of `dynamicAnchors` stands for. */
  anchored(anchor: unknown): Schema;
  /** What the host adds to the keywords. It applies to any kind of body. */
  readonly extra?: Step;
  /** Kept here by the evaluator, on first use. */
  compiled?: Compiled;
}

export interface Reference {
  readonly keyword: string;
  readonly text: string;
  /** Undefined when it could not be followed. */
  target(): Schema | undefined;
  /** The dynamic anchor that may take the target's place. */
  readonly anchor?: string;
}

export type Step<T = unknown> = (value: T, outcome: Outcome, scope: Scope) => void;

/** A schema's keywords as steps. */
export interface Compiled {
  /** It has to know which members were evaluated. */
  readonly tracks: boolean;
  /** It may apply several subschemas to one value, so that a schema further down can be reached in several ways. */
  readonly forks: boolean;
  stepsFor(value: unknown, isOpaque: boolean): readonly Step[];
}

/** What steps need from the evaluator. */
export interface Scope {
  /** What the body is, as a noun phrase, when it is no data. Keywords then say nothing about it. */
  readonly opaque?: string;
  readonly direction?: Direction;
  /** `tracked` asks for the members that were evaluated. */
  apply(schema: Schema, value: unknown, tracked?: boolean): Outcome;
  /** As `apply`, for a schema that the value may or may not match. */
  attempt(schema: Schema, value: unknown, tracked?: boolean): Outcome;
  follow(reference: Reference, value: unknown, outcome: Outcome): void;
}

/** The subschemas in a keyword's list or map, with their keys. */
export function membersOf(schema: Schema, keyword: string): [string, Schema][] {
  const members = schema.keyword(keyword);
  if (typeof members !== 'object' || members === null) return [];
  const keyed = Object.keys(members).map((key) => [key, schema.child(keyword, key)]);
  return keyed.filter((entry): entry is [string, Schema] => entry[1] !== undefined);
}

export function listedIn(schema: Schema, keyword: string): Schema[] {
  return isList(schema.keyword(keyword)) ? membersOf(schema, keyword).map(([, member]) => member) : [];
}

export function isOnlyReference({
  dialect,
  references,
}: Pick<Schema, 'dialect'> & { references: readonly { keyword: string }[] }): boolean {
  return refHidesSiblings(dialect) && references.some(({ keyword }) => keyword === '$ref');
}

/** Leaves out the steps whose keyword is absent. */
export function steps<T>(...all: (Step<T> | false | undefined)[]): Step<T>[] {
  return all.filter((step) => typeof step === 'function');
}

/** Those whose numbers a payload is compared with. */
export const COMPARED_KEYWORDS: ReadonlySet<string> = new Set([
  'enum',
  'const',
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
]);
