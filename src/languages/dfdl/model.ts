import type { SimpleType } from '../../engines/values/xsd/simple-type.js';
import type { Unchecked } from '../../engines/table/values.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import type { Context, Expression } from './expressions.js';
import type { Delimiter, Scope } from './literals.js';

/** A property that may be an expression. */
export type Dynamic<T> = (context: Context) => T;

/** Which delimiters stand around a nil or an empty value. */
export type DelimiterPolicy = 'both' | 'none' | 'initiator' | 'terminator';

export interface Assertion {
  readonly kind: 'assert' | 'discriminator' | 'recoverable';
  /** A pattern looks at the text before it is parsed, and an expression at the result. */
  readonly test: RegExp | Expression;
  readonly message: string;
}

export interface Assignment {
  readonly name: string;
  readonly value: Expression;
}

export interface Framing {
  readonly initiator?: Dynamic<Delimiter | undefined>;
  readonly terminator?: Dynamic<Delimiter | undefined>;
  readonly mayEndUnterminated: boolean;
  readonly assertions: readonly Assertion[];
  readonly assignments: readonly Assignment[];
}

export interface Occurs {
  readonly min: number;
  readonly max: number;
  readonly kind: 'implicit' | 'parsed' | 'fixed' | 'expression';
  readonly count?: Dynamic<number>;
}

/** `ascii` counts characters too, but what a character outside ASCII counts as is not known. */
export type LengthUnits = 'characters' | 'utf-8' | 'ascii';

export type Length =
  | { readonly kind: 'delimited' | 'implicit' | 'endOfParent' }
  | { readonly kind: 'pattern'; readonly pattern: RegExp }
  | { readonly kind: 'explicit'; readonly amount: Dynamic<number>; readonly units: LengthUnits };

/** Reads a delimited value that may have delimiters escaped in it. Undefined when an escape block is not closed. */
export type Unescape = (text: string, from: number, scope: Scope) => { content: string; end: number } | undefined;

export interface Reading {
  /** Follows "Expected". */
  readonly expected: string;
  /** The value as XML Schema writes it. */
  readonly read: (text: string) => string | Unchecked | undefined;
}

/** How a value is written. */
export interface Representation extends Reading {
  readonly trim: (text: string) => string;
  readonly unescape?: Unescape;
}

export interface Typed {
  readonly type: SimpleType;
  readonly primitive: string;
}

export interface Simple extends Typed {
  readonly kind: 'simple';
  readonly representation: Dynamic<Representation>;
  /** The value of an empty representation. */
  readonly fallback?: string;
  /** Without a fallback, an empty representation is no occurrence, even of a string. */
  readonly isAbsentWhenEmpty: boolean;
}

/** The value of an `inputValueCalc`, which takes up no text. */
export interface Calculated extends Typed {
  readonly kind: 'calculated';
  readonly value: Expression;
}

export interface Element extends Framing {
  readonly kind: 'element';
  readonly name: string;
  readonly occurs: Occurs;
  readonly length: Length;
  readonly content: Simple | Calculated | Term;
  readonly nil?: { readonly matches: (text: string) => boolean; readonly policy: DelimiterPolicy };
  readonly emptyPolicy: DelimiterPolicy;
}

export interface Sequence extends Framing {
  readonly kind: 'sequence';
  readonly terms: readonly Term[];
  readonly initiated: boolean;
  readonly unordered: boolean;
  readonly separator?: Dynamic<Delimiter | undefined>;
  readonly position: 'infix' | 'prefix' | 'postfix';
  readonly suppression: 'anyEmpty' | 'never' | 'trailingEmpty' | 'trailingEmptyStrict';
}

export interface Choice extends Framing {
  readonly kind: 'choice';
  readonly terms: readonly Term[];
  readonly initiated: boolean;
  readonly dispatch?: { readonly key: Expression; readonly branches: ReadonlyMap<string, Term> };
}

/** Stands for a part that has a feature that we don't implement. */
export interface Unknown {
  readonly kind: 'unknown';
  /** A noun phrase. */
  readonly feature: string;
  readonly at: XmlNode;
  readonly isOptional: boolean;
}

export type Term = Element | Sequence | Choice | Unknown;

export function isCalculated({ content }: Element): boolean {
  return content.kind === 'calculated';
}
