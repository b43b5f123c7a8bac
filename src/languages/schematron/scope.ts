import type { Variable } from './schema/model.js';
import type { Sequence } from '../../engines/xpath/runtime/items.js';

/** A variable, with the scope in which its value is worked out. */
export interface Binding {
  readonly variable: Variable;
  readonly scope: Scope;
  /** It has a value for each node that its rule fires on, and not one for the document. */
  readonly isLocal: boolean;
}

export interface VariableSource {
  variable(binding: Binding): Sequence;
}

export class Scope {
  readonly #bindings = new Map<string, Binding>();

  constructor(private readonly outer?: Scope) {}

  /** Adds variables that can refer to each other in any order. A name that is taken keeps its meaning. */
  addGlobals(variables: readonly Variable[]): this {
    for (const variable of variables) this.share({ variable, scope: this, isLocal: false });
    return this;
  }

  share(binding: Binding): void {
    if (!this.#bindings.has(binding.variable.name)) this.#bindings.set(binding.variable.name, binding);
  }

  /** A scope with a rule's variables, each of which sees those before it. */
  withLocals(variables: readonly Variable[]): Scope {
    return variables.reduce((scope: Scope, variable) => {
      const inner = new Scope(scope);
      inner.share({ variable, scope, isLocal: true });
      return inner;
    }, this);
  }

  find(name: string): Binding | undefined {
    return this.#bindings.get(name) ?? this.outer?.find(name);
  }
}
