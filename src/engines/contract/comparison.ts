// Comparing two versions of a schema, which is an optional part of a language.
import type { Statement } from '../issues/issue.js';
import type { Direction, Selection } from './language.js';

/**
 * `backward`: the new schema must take data that was written under the old one, as for a request.
 * `forward`: the old schema must take data that is written under the new one, as for a response.
 */
export type Compatibility = 'backward' | 'forward';

export interface ComparisonOptions {
  readonly compatibility: Compatibility;
  /** The data travels as JSON, where the language also has a binary form. */
  readonly isJson: boolean;
  /** As `validate` takes it. */
  readonly direction?: Direction;
}

/** Its message names the field and says what changed, from the old version to the new, whichever must take the other's data. */
export interface SchemaChange extends Statement {
  /** `breaking` only when some data certainly no longer passes. What may break, or could not be compared, is `risky`. */
  readonly impact: 'breaking' | 'risky';
  /** The place in the new version, from 1. For something that is gone, that of what held it. */
  readonly url: string;
  readonly line?: number;
}

/**
 * The changes that matter, among all that the selections reach. One change is one entry, with the same message and place
 * by whichever fragment or route it is reached. The caller sets a time bound.
 */
export type Compare = (before: Selection, after: Selection, options: ComparisonOptions) => SchemaChange[];
