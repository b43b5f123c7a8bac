import { quote } from '../../util/words.js';
import { notSupported } from '../../engines/xpath/errors.js';
import type { Sequence } from '../../engines/xpath/runtime/items.js';
import type { Evaluate } from '../../engines/xpath/runtime/run.js';
import type { Shared, Statics } from '../../engines/xpath/runtime/statics.js';
import type { PrefixResolver } from '../../engines/values/lexical.js';
import { baseOf } from './documents.js';
import { namespacesAt } from './schema/expressions.js';
import type { Placed } from './schema/files.js';
import type { Schema } from './schema/model.js';
import type { Scope, VariableSource } from './scope.js';

/** What one expression of a schema sees. There are thousands, and few ask for their prefixes or their base. */
export class SchemaStatics implements Statics {
  readonly looseEscapes = true;
  readonly isChecked = true;
  readonly version: Statics['version'];
  readonly decimalFormats: Statics['decimalFormats'];
  readonly function: Statics['function'];
  #baseUri: string | undefined;

  constructor(
    private readonly schema: Schema,
    private readonly at: Placed,
    private readonly scope: Scope,
    functions: Statics['function'],
    readonly shared: Shared,
  ) {
    this.version = schema.dialect.version;
    this.decimalFormats = schema.decimalFormats;
    this.function = functions;
  }

  get namespaces(): PrefixResolver {
    return namespacesAt(this.at, this.schema.dialect);
  }

  get baseUri(): string {
    this.#baseUri ??= baseOf(this.at);
    return this.#baseUri;
  }

  variable(name: string): Evaluate<Sequence> {
    const binding = this.scope.find(name);
    if (!binding) return () => notSupported(`using the variable ${quote(name)} outside its phase`);
    return (_, env) => (env.host as VariableSource).variable(binding);
  }
}
