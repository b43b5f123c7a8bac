// A schema with its includes and abstractions resolved: the minimal syntax of ISO/IEC 19757-3, 6.2.
import type { FiredRule } from '../../../engines/issues/assertions.js';
import type { Remark } from '../../../engines/issues/issue.js';
import type { Expr } from '../../../engines/xpath/syntax/ast.js';
import type { Version } from '../../../engines/xpath/syntax/reader.js';
import type { Placed } from './files.js';

export interface Expression {
  readonly at: Placed;
  readonly tree: Expr;
}

export interface Variable {
  readonly name: string;
  readonly value: Expression;
}

/** Text, and expressions that give a string. */
export type Message = readonly (string | Expression)[];

export interface Diagnostic {
  readonly id: string;
  readonly message: Message;
}

/** What is said of an assertion that fails. */
export interface Wording {
  readonly id: string | undefined;
  readonly flag: string | undefined;
  readonly role: string | undefined;
  readonly isWarning: boolean;
  /** The test as it was written. */
  readonly source: string;
  /** The node that it is about, where that is not the context node. */
  readonly subject: Expression | undefined;
  readonly message: Message;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Assertion {
  readonly isReport: boolean;
  readonly test: Expression;
  /** Those in its message and diagnostics. */
  readonly parts: readonly Expression[];
  /** Few assertions ever fail, so this is read on demand. */
  readonly wording: Wording;
}

export interface Rule {
  readonly context: Expression;
  /** Its attributes as they were written. They are read on demand. */
  readonly labels: Omit<FiredRule, 'outcomes'>;
  readonly variables: readonly Variable[];
  readonly assertions: readonly Assertion[];
}

export interface Pattern {
  readonly at: Placed;
  readonly id: string | undefined;
  /** A `group`, where every rule that matches a node fires, and not only the first. */
  readonly isGroup: boolean;
  /** Set when the rules are for other documents than the payload. */
  readonly documents: Expression | undefined;
  readonly variables: readonly Variable[];
  readonly rules: readonly Rule[];
}

export interface Phase {
  readonly at: Placed;
  readonly id: string;
  readonly variables: readonly Variable[];
  readonly patterns: readonly Pattern[];
}

export interface Dialect {
  readonly version: Version;
  /** From the `ns` elements. */
  readonly prefixes: ReadonlyMap<string, string>;
  /** An `xsl:import-schema` may declare types that we don't know. */
  readonly importsTypes: boolean;
}

export interface Key {
  readonly name: string;
  readonly match: Expression;
  readonly use: Expression;
}

export interface Schema {
  readonly remarks: readonly Remark[];
  readonly root: Placed;
  readonly dialect: Dialect;
  readonly variables: readonly Variable[];
  readonly patterns: readonly Pattern[];
  readonly phases: readonly Phase[];
  readonly defaultPhase: Phase | undefined;
  /** By name, then by arity. Each gives a function item. */
  readonly functions: ReadonlyMap<string, ReadonlyMap<number, Expression>>;
  readonly keys: readonly Key[];
  /** The attributes of each `xsl:decimal-format`, by name. */
  readonly decimalFormats: ReadonlyMap<string, ReadonlyMap<string, string>>;
}
