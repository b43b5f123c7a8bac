// A schema with its includes and abstractions resolved.
import type { InvalidTarget } from '../../language.js';
import type { Syntax } from '../xpath/syntax.js';
import type { Placed } from './files.js';

export interface Expression {
  readonly at: Placed;
  /** With its names resolved. */
  readonly tree: Syntax;
  /** It refers to no variable, key or document, and `tree` is made only when it is read. */
  readonly isPlain?: boolean;
}

export interface Variable {
  readonly name: string;
  readonly value: Expression;
}

/** Text, and expressions that give a string. */
export type Message = readonly (string | Expression)[];

export interface Assertion {
  readonly id: string | undefined;
  readonly isReport: boolean;
  readonly isWarning: boolean;
  readonly test: Expression;
  /** The test as it was written. */
  readonly source: string;
  readonly message: Message;
  readonly diagnostics: readonly Message[];
}

export interface Rule {
  readonly context: Expression;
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

export interface UserFunction {
  /** The XQueryX of its parameter list and of any result type. */
  readonly signature: readonly Syntax[];
  readonly body: Expression;
}

export interface Key {
  readonly name: string;
  readonly match: Expression;
  /** Gives strings. */
  readonly use: Expression;
}

export interface Schema {
  readonly breach: InvalidTarget | undefined;
  readonly root: Placed;
  readonly isXPath1: boolean;
  readonly variables: readonly Variable[];
  readonly patterns: readonly Pattern[];
  readonly phases: readonly Phase[];
  readonly defaultPhase: Phase | undefined;
  /** By "expanded name#arity". */
  readonly functions: ReadonlyMap<string, UserFunction>;
  readonly keys: readonly Key[];
  /** The attributes of each `xsl:decimal-format`, by name. */
  readonly decimalFormats: ReadonlyMap<string, ReadonlyMap<string, string>>;
}
