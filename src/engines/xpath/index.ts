// XPath for callers that have an expression and a node. Schematron shares more between expressions, and uses the parts.
import { ClosureCompiler } from './compile/compiler.js';
import { isTrue } from './runtime/atomize.js';
import { EMPTY, type Item, type Sequence } from './runtime/items.js';
import { Env, Run, type RunOptions } from './runtime/run.js';
import { Shared, type Statics } from './runtime/statics.js';
import { parseXPath } from './syntax/parser.js';

export interface XPathOptions extends Omit<Statics, 'shared' | 'variable'> {
  /** The names of the variables that evaluations will give, as "local" or "{namespace}local". */
  readonly variables?: readonly string[];
}

export interface EvaluationOptions extends RunOptions {
  readonly variables?: Readonly<Record<string, Sequence>>;
}

/** Both methods throw XPathError or NotEvaluated. */
export interface XPath {
  evaluate(item: Item | undefined, options?: EvaluationOptions): Sequence;
  /** The effective boolean value. */
  test(item: Item | undefined, options?: EvaluationOptions): boolean;
}

/** Throws StaticError. */
export function compileXPath(source: string, options: XPathOptions = {}): XPath {
  const variable: Statics['variable'] = (name) =>
    options.variables?.includes(name)
      ? (_, env) => (env.host as EvaluationOptions).variables?.[name] ?? EMPTY
      : undefined;
  const all = new ClosureCompiler({ ...options, variable, shared: new Shared() }).all(parseXPath(source, options));
  const evaluate: XPath['evaluate'] = (item, given = {}) => all(item, new Env(new Run(given), given));
  return { evaluate, test: (item, given) => isTrue(evaluate(item, given)) };
}
