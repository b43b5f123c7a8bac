import type { Pattern as Matcher } from '../../engines/values/patterns/pattern.js';
import type { JsonPath } from '../../util/json.js';
import type { Datatype } from '../../engines/table/values.js';

export const BOUNDS = ['min', 'min-ex', 'max', 'max-ex'] as const;

export type Limit = number | bigint | string;
export type Bounds = readonly (readonly [(typeof BOUNDS)[number], Limit])[];

/** `regExp` is absent when the pattern uses syntax of Ruby or Python that JavaScript lacks. */
export interface Pattern {
  readonly source: string;
  readonly regExp?: Matcher;
}

export interface Mapping {
  readonly named: Map<string, Rule>;
  readonly patterns: [Pattern, Rule][];
  /** The rule `=`, for the keys that no other rule has. */
  rest?: Rule;
  readonly allowsOthers: boolean;
  readonly needsAllPatterns: boolean;
}

export interface Rule {
  readonly path: JsonPath;
  type: string;
  description?: string;
  required?: boolean;
  nullable?: boolean;
  unique?: boolean;
  included?: Rule;
  values?: readonly unknown[];
  pattern?: Pattern;
  range?: Bounds;
  length?: Bounds;
  formats?: readonly Datatype[];
  /** The keyword that holds code, which is never run. */
  code?: string;
  mapping?: Mapping;
  sequence?: Rule[];
  /** Which of the rules of `sequence` each item must fit. */
  matching?: string;
}

/** The original is in Ruby. Its files are known by their patterns, which stand between slashes. */
export type Dialect = 'kwalify' | 'pykwalify';
