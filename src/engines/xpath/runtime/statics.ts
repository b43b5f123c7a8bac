// What an expression knows before it meets a document.
import type { XPathRegExp } from '../../values/patterns/translate.js';
import type { ParseOptions } from '../syntax/reader.js';
import type { SequenceType } from '../syntax/types.js';
import type { FunctionItem, Item, Sequence } from './items.js';
import type { Env, Evaluate } from './run.js';

/** What the expressions of one schema work out once for all. */
export class Shared {
  /** By fingerprint. */
  readonly paths = new Map<string, Evaluate<Sequence>>();
  /** By flags, then by pattern. */
  readonly regExps = new Map<string, Map<string, XPathRegExp>>();
}

export interface Statics extends ParseOptions {
  readonly baseUri?: string;
  /** How to get a variable that the expression does not bind. */
  readonly variable?: (name: string) => Evaluate<Sequence> | undefined;
  /** The caller's own functions, by `functionKey`. They win over the standard ones. */
  readonly function?: (name: string, arity: number) => Definition | undefined;
  /** The attributes of each decimal format, by `variableKey`. '' is the default one. */
  readonly decimalFormats?: ReadonlyMap<string, ReadonlyMap<string, string>>;
  /** Regular expressions may escape any sign, as in `\/`, which the standard forbids. */
  readonly looseEscapes?: boolean;
  /** The caller has checked its functions and variables, so a part can be compiled when it is first reached. */
  readonly isChecked?: boolean;
  readonly shared: Shared;
}

/** The first argument of a function that depends on where it is called. */
export interface Call {
  readonly item: Item | undefined;
  readonly env: Env;
  readonly statics: Statics;
  readonly lookUp: (name: string, arity: number) => FunctionItem | undefined;
}

export interface Parameter {
  readonly type: SequenceType;
  /** `text` gets '' for nothing, and `collation` a Collation for its URI. */
  readonly form?: 'text' | 'collation';
  /** What stands in when the argument is left out: nothing, the context item, or that item's string value. */
  readonly fallback?: 'nothing' | 'context' | 'string';
}

/** A function that a name calls. */
export interface Definition {
  readonly parameters: readonly Parameter[];
  readonly result: SequenceType;
  readonly takesCall: boolean;
  /** It depends on nothing but its arguments and the run. */
  readonly isPure: boolean;
  /** Its body may look at the context item, position or size. */
  readonly readsFocus: boolean;
  /**
   * Where a type allows several items, the argument or result is a Sequence. Otherwise it is the item, or undefined.
   * A string, double or integer comes as the plain JavaScript value.
   */
  readonly body: (...args: never[]) => Sequence | Item | undefined;
}
