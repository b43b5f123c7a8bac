// Turns an expression of the schema into one that fontoxpath evaluates as XSLT would.
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { baseOf } from './documents.js';
import type { Expression, Schema } from './schema/model.js';
import type { Binding, Scope } from './scope.js';
import { isWorthSharing, usesOuterPosition } from './xpath/analysis.js';
import { exactForm } from './xpath/arithmetic.js';
import { strictDateForm } from './xpath/dates.js';
import { declaration, Module } from './xpath/engine.js';
import { expandedName } from './xpath/names.js';
import { Paths } from './xpath/paths.js';
import { REPLACEMENTS } from './xpath/replacements.js';
import {
  call,
  callOf,
  FN,
  inside,
  integer,
  leaf,
  mapParts,
  node,
  OWN,
  string,
  template,
  unsupported,
  XS,
  type Syntax,
} from './xpath/syntax.js';
import type { VariableTypes } from './xpath/types.js';
import { variableAt } from './xpath/values.js';
import { withVersion1Rules } from './xpath/version1.js';

const BUILT_IN = new Set([FN, XS, OWN, `${FN}/math`, `${FN}/map`, `${FN}/array`]);
/** A rule set's functions are declared in each module that calls them, so those of two sets never meet. */
const DECLARED = `${OWN}:declared`;
const NODE_SET = ['Q{http://exslt.org/common}node-set#1', 'Q{urn:schemas-microsoft-com:xslt}node-set#1'];

const documents = template('data($_0) ! own:document(string(.), $_1)');
const sharedAt = template('own:shared($_0, root(.))');

export interface Query {
  readonly module: Module;
  readonly slots: readonly Binding[];
  /** Paths whose value is worked out once for a document. */
  readonly shared: readonly Query[];
}

export interface Setting {
  readonly schema: Schema;
  readonly globals: Scope;
  readonly sharedPaths: Map<string, Query>;
}

class QueryBuilder {
  readonly #slots: Binding[] = [];
  readonly #shared: Query[] = [];
  readonly #declarations: Syntax[] = [];
  readonly #declared: string[] = [];

  constructor(private readonly setting: Setting) {}

  queryOf(body: Syntax): Query {
    return { module: new Module(body, this.#declarations), slots: this.#slots, shared: this.#shared };
  }

  lower({ at, tree }: Expression, scope: Scope): Syntax {
    const converted = this.setting.schema.isXPath1 ? withVersion1Rules(tree, (name) => scope.typeOf(name)) : tree;
    return this.#lowerConverted({ at, tree: converted }, scope);
  }

  #lowerConverted({ at, tree: whole }: Expression, scope: Scope, mayShare = true): Syntax {
    const types: VariableTypes = (name) => scope.typeOf(name);
    const lower = (tree: Syntax): Syntax => {
      if ((mayShare || tree !== whole) && isWorthSharing(tree, types)) return this.#share({ at, tree });
      if (tree.kind === 'pathExpr') return new Paths(lower, types).path(tree);
      if (tree.kind === 'unionOp') return new Paths(lower, types).union(tree);
      if (tree.kind === 'freeVariable') return this.#variable(tree.text!, scope);
      if (tree.kind === 'namedFunctionRef') {
        const name = this.#functionName(inside(tree), Number(inside(tree.parts[1]!).text));
        return name ? node(tree.kind, name, tree.parts[1]!) : unsupported('a reference to an extension function');
      }
      const called = callOf(tree);
      const isPartial = called?.args.some(({ kind }) => kind === 'argumentPlaceholder');
      const exact = isPartial ? undefined : (exactForm(tree, lower) ?? strictDateForm(tree, lower));
      if (exact) return exact;
      if (!called) return mapParts(tree, lower);

      const { uri, name } = called;
      const args = called.args.map(lower);
      const signature = `${expandedName(uri === FN ? '' : uri, name)}#${args.length}`;
      if (signature === 'document#1' || signature === 'doc#1') return documents(args[0]!, string(baseOf(at)));
      if (signature === 'doc-available#1') return call(OWN, name, args[0]!, string(baseOf(at)));
      if (NODE_SET.includes(signature)) return args[0]!;
      const replacement = isPartial ? undefined : REPLACEMENTS.get(signature);
      if (replacement) return replacement(...args);
      const callee = this.#functionName(inside(tree), args.length);
      if (callee) return node(tree.kind, callee, node('arguments', ...args));
      return unsupported(`the extension function ${quote(`${name}#${args.length}`)}`);
    };
    return lower(whole);
  }

  #share(path: Expression): Syntax {
    const { globals, sharedPaths } = this.setting;
    const query = memo(sharedPaths, baseOf(path.at) + JSON.stringify(path.tree), () => {
      const builder = new QueryBuilder(this.setting);
      return builder.queryOf(builder.#lowerConverted(path, globals, false));
    });
    return sharedAt(integer(this.#shared.push(query) - 1));
  }

  #variable(name: string, scope: Scope): Syntax {
    const binding = scope.find(name);
    if (!binding) return unsupported(`using the variable ${quote(name)} outside its phase`);
    if (!this.#slots.includes(binding)) this.#slots.push(binding);
    return variableAt(this.#slots.indexOf(binding));
  }

  #functionName(name: Syntax, arity: number): Syntax | undefined {
    if (BUILT_IN.has(name.uri!)) return name;
    const signature = `${expandedName(name.uri, name.text!)}#${arity}`;
    const declared = this.setting.schema.functions.get(signature);
    if (!declared) return undefined;
    const isNew = !this.#declared.includes(signature);
    if (isNew) this.#declared.push(signature);
    const alias = { ...leaf('functionName', `${name.text}.${this.#declared.indexOf(signature)}`), uri: DECLARED };
    if (isNew)
      this.#declarations.push(declaration(alias, declared.signature, this.lower(declared.body, this.setting.globals)));
    return alias;
  }
}

/** `finish` adds what is not the schema's own, and so needs no rewriting. */
export function buildQuery(
  expression: Expression,
  scope: Scope,
  setting: Setting,
  finish: (tree: Syntax) => Syntax = (tree) => tree,
): Query {
  const builder = new QueryBuilder(setting);
  const body = usesOuterPosition(expression.tree)
    ? unsupported('`position()` or `last()` outside a predicate')
    : finish(builder.lower(expression, scope));
  return builder.queryOf(body);
}
