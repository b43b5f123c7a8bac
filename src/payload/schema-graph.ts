import type { Issue } from '../languages/language.js';
import type { JsonObject } from '../util/json.js';

/** How a description's own Schema Objects are read. */
export type Dialect = '2.0' | '3.0' | '3.1';

/** An alternative schema as the evaluator sees it. */
export type Alternative = Applicable | Obstructed;

export interface Applicable {
  /** Its language describes XML text, not JSON data. */
  readonly xml: boolean;
  /** Its language also has a binary encoding, which a string may hold. */
  readonly binary?: boolean;
  /** Issue paths are relative to `payload`. */
  validate(payload: unknown): Issue[];
}

interface Obstructed {
  readonly xml: boolean;
  /** The `not-checked` issue that says why its link can't be applied. */
  readonly obstacle: Issue;
}

/** A description's Schema Objects with their links already followed, so that evaluating does no I/O. */
export interface SchemaGraph {
  readonly dialect: Dialect;
  /** The schema that this one's `$ref` leads to; undefined when it could not be followed. */
  follow(schema: JsonObject): unknown;
  /** Whether some alternative applies from this schema, to its value or to a part of it. */
  reachesAlternative(schema: unknown): boolean;
  /** The alternative written directly in this schema. */
  alternativeOf(schema: JsonObject): Alternative | undefined;
}

export type Body =
  | { readonly kind: 'data'; readonly value: unknown }
  /** A whole body of XML text, about which native keywords say nothing. */
  | { readonly kind: 'xml'; readonly text: string }
  | { readonly kind: 'binary' };

export interface EvaluateOptions {
  /** Decides whether a required `readOnly` or `writeOnly` property may be left out. When unknown, both may. */
  readonly direction?: 'request' | 'response';
  readonly timeoutMs: number;
}

export interface Evaluation {
  readonly verdict: 'valid' | 'invalid' | 'not-checked';
  /** Those from an alternative keep any extra fields it gave them. */
  readonly issues: readonly Issue[];
  /** Some alternative was applied to the body or to a part of it. */
  readonly usedAlternative: boolean;
}
