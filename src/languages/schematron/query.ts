// Turns an expression of the schema into one that fontoxpath evaluates as XSLT would.
import { quote } from '../../util/words.js';
import { baseOf } from './documents.js';
import type { Expression, Schema } from './schema/model.js';
import type { Binding, Scope } from './scope.js';
import { exactForm } from './xpath/arithmetic.js';
import { declaration, Module } from './xpath/engine.js';
import { expandedName } from './xpath/names.js';
import { REPLACEMENTS } from './xpath/replacements.js';
import {
  call,
  callOf,
  FN,
  inside,
  leaf,
  mapParts,
  node,
  OWN,
  standardCall,
  string,
  template,
  unsupported,
  XS,
  type Syntax,
} from './xpath/syntax.js';
import { variableAt } from './xpath/values.js';
import { withVersion1Rules } from './xpath/version1.js';

const BUILT_IN = new Set([FN, XS, OWN, `${FN}/math`, `${FN}/map`, `${FN}/array`]);
/** A rule set's functions are declared in each module that calls them, so those of two sets never meet. */
const DECLARED = `${OWN}:declared`;
const NODE_SET = ['Q{http://exslt.org/common}node-set#1', 'Q{urn:schemas-microsoft-com:xslt}node-set#1'];

const documents = template('data($_0) ! own:document(string(.), $_1)');

export interface Query {
  readonly module: Module;
  readonly slots: readonly Binding[];
}

/** Whether it asks for the position of the node that a rule fired on, which each processor counts differently. */
function usesOuterPosition(tree: Syntax): boolean {
  if (['position', 'last'].includes(standardCall(tree) ?? '')) return true;
  const keepsFocus = ['pathExpr', 'stepExpr', 'simpleMapExpr'].includes(tree.kind)
    ? tree.parts.slice(0, 1)
    : tree.parts;
  return keepsFocus.some(usesOuterPosition);
}

class QueryBuilder {
  readonly slots: Binding[] = [];
  readonly declarations: Syntax[] = [];
  readonly #declared: string[] = [];

  constructor(
    private readonly schema: Schema,
    private readonly globals: Scope,
  ) {}

  lower({ at, tree: written }: Expression, scope: Scope): Syntax {
    const lower = (tree: Syntax): Syntax => {
      if (tree.kind === 'freeVariable') return this.#variable(tree.text!, scope);
      if (tree.kind === 'namedFunctionRef') {
        const name = this.#functionName(inside(tree), Number(inside(tree.parts[1]!).text));
        return name ? node(tree.kind, name, tree.parts[1]!) : unsupported('a reference to an extension function');
      }
      const called = callOf(tree);
      const isPartial = called?.args.some(({ kind }) => kind === 'argumentPlaceholder');
      const exact = isPartial ? undefined : exactForm(tree, lower);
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
    return lower(this.schema.isXPath1 ? withVersion1Rules(written, (name) => scope.typeOf(name)) : written);
  }

  #variable(name: string, scope: Scope): Syntax {
    const binding = scope.find(name);
    if (!binding) return unsupported(`using the variable ${quote(name)} outside its phase`);
    if (!this.slots.includes(binding)) this.slots.push(binding);
    return variableAt(this.slots.indexOf(binding));
  }

  #functionName(name: Syntax, arity: number): Syntax | undefined {
    if (BUILT_IN.has(name.uri!)) return name;
    const signature = `${expandedName(name.uri, name.text!)}#${arity}`;
    const declared = this.schema.functions.get(signature);
    if (!declared) return undefined;
    const isNew = !this.#declared.includes(signature);
    if (isNew) this.#declared.push(signature);
    const alias = { ...leaf('functionName', `${name.text}.${this.#declared.indexOf(signature)}`), uri: DECLARED };
    if (isNew) this.declarations.push(declaration(alias, declared.signature, this.lower(declared.body, this.globals)));
    return alias;
  }
}

/** `finish` adds what is not the schema's own, and so needs no rewriting. */
export function buildQuery(
  expression: Expression,
  scope: Scope,
  { schema, globals }: { schema: Schema; globals: Scope },
  finish: (tree: Syntax) => Syntax = (tree) => tree,
): Query {
  const builder = new QueryBuilder(schema, globals);
  const body = usesOuterPosition(expression.tree)
    ? unsupported('`position()` or `last()` outside a predicate')
    : finish(builder.lower(expression, scope));
  return { module: new Module(body, builder.declarations), slots: builder.slots };
}
