import type { JsonPath } from '../../../util/json.js';
import { MAX_ISSUES } from '../../data/payload.js';
import type { Schema } from '../model.js';

/** One way in which a value fails a schema. */
export interface Failure {
  /** From the value that the schema was applied to. */
  readonly path: JsonPath;
  /** Put off, since most failures are in branches that nobody hears of. */
  readonly message: () => string;
  /** It leaves the value valid. */
  readonly isWarning?: boolean;
  /** The value has none of these types. */
  readonly types?: readonly string[];
  /** The value is none of these. */
  readonly values?: readonly unknown[];
  /** The object lacks this property. */
  readonly missing?: string;
  /** The property at `path` is not allowed, where these are. */
  readonly allowedNames?: readonly string[];
}

/** Applies schemas within one validation and one dynamic scope. */
export interface Evaluator {
  apply(schema: Schema, data: unknown): readonly Failure[];
  /** The schemas that the references of `schema` lead to. */
  follow(schema: Schema): Schema[];
  /** The evaluator for the keywords of `schema`. */
  enter(schema: Schema): Evaluator;
}

/** A keyword that we evaluate in place of ajv. */
export type Check = (data: unknown, evaluator: Evaluator) => readonly Failure[];

export const NONE: readonly Failure[] = [];

export function errorsIn(failures: readonly Failure[]): Failure[] {
  return failures.filter(({ isWarning }) => !isWarning);
}

export function passes(failures: readonly Failure[]): boolean {
  return failures.every(({ isWarning }) => isWarning);
}

export function failure(message: string): Failure {
  return { path: [], message: () => message };
}

export function below(path: JsonPath, failures: readonly Failure[]): readonly Failure[] {
  return path.length === 0 ? failures : failures.map((each) => ({ ...each, path: [...path, ...each.path] }));
}

/** Keeps errors before warnings, so the verdict stays. */
export function limited(failures: readonly Failure[]): readonly Failure[] {
  if (failures.length <= MAX_ISSUES) return failures;
  return [...errorsIn(failures), ...failures.filter(({ isWarning }) => isWarning)].slice(0, MAX_ISSUES);
}
