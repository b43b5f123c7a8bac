// What the expressions of a schema refer to: variables, functions, keys and documents.
import { StaticError } from '../../../engines/xpath/errors.js';
import { definitionOf, noSuchFunction } from '../../../engines/xpath/library/index.js';
import { freeVariables, type Expr, type ExprOf } from '../../../engines/xpath/syntax/ast.js';
import { XSLT_FUNCTIONS } from '../xslt/functions.js';
import { faultAt, type Placed } from './files.js';
import type { Expression, Schema, Variable } from './model.js';
import { unknownName } from './structure.js';

const DOCUMENT_FUNCTIONS = ['document', 'doc', 'doc-available'];
/** Their value has the text of their one argument. */
const WRAPPERS = ['string', 'xs:string', 'xs:anyURI', 'xsl:text', 'xsl:document'];
const MOST_CONSTANTS = 100;
const DEEPEST_CONSTANT = 8;

export interface DocumentReference {
  readonly at: Placed;
  readonly reference: string;
}

/** The strings that an expression can give, as far as its text shows them. */
function constantsOf(expr: Expr, valuesOf: (name: string) => Expr[], depth = 0): string[] {
  const of = (parts: readonly Expr[]): string[] =>
    parts.flatMap((part) => constantsOf(part, valuesOf, depth + 1)).slice(0, MOST_CONSTANTS);
  if (expr.kind === 'literal') return typeof expr.value === 'string' ? [expr.value] : [];
  if (depth > DEEPEST_CONSTANT) return [];
  if (expr.kind === 'variable') return of(valuesOf(expr.name));
  if (expr.kind === 'if') return of(expr.parts.slice(1));
  const name = expr.kind === 'call' ? expr.name : '';
  if (expr.kind === 'sequence' || expr.kind === 'convert' || WRAPPERS.includes(name)) return of(expr.parts);
  if (name !== 'concat') return [];
  const extend = (starts: string[], part: Expr): string[] =>
    of([part])
      .flatMap((end) => starts.map((start) => start + end))
      .slice(0, MOST_CONSTANTS);
  return expr.parts.reduce(extend, ['']);
}

function unknown(at: Placed, what: string, name: string, known: readonly string[]): Error {
  const statement = unknownName(what, name, known);
  return faultAt(at, statement.message, statement);
}

/** What depends on where an expression stands. */
interface Uses {
  readonly variables: readonly string[];
  readonly documents: Expr[];
  readonly bindings: ExprOf<'let' | 'for'>[];
}

class References {
  readonly documents: DocumentReference[] = [];
  readonly globals: readonly Variable[];
  readonly #globalNames: ReadonlySet<string>;
  readonly #uses = new Map<Expr, Uses>();

  constructor(private readonly schema: Schema) {
    this.globals = [schema, ...schema.phases, ...schema.patterns].flatMap(({ variables }) => variables);
    this.#globalNames = new Set(this.globals.map(({ name }) => name));
  }

  check({ at, tree }: Expression, locals: readonly Variable[] = []): void {
    let uses = this.#uses.get(tree);
    if (!uses) {
      uses = this.#usesOf(tree, at);
      this.#uses.set(tree, uses);
    }
    if (uses.variables.length + uses.documents.length > 0) this.#checkUses(uses, at, locals);
  }

  #checkUses({ variables, documents, bindings }: Uses, at: Placed, locals: readonly Variable[]): void {
    for (const name of variables) {
      if (this.#globalNames.has(name) || locals.some((local) => local.name === name)) continue;
      const known = [...locals.map((local) => local.name), ...this.#globalNames];
      throw unknown(at, 'variable', name, known);
    }
    for (const argument of documents) {
      const valuesOf = (wanted: string): Expr[] => [
        ...bindings.filter(({ name }) => name === wanted).map(({ parts }) => parts[0]!),
        ...[...locals, ...this.globals].filter(({ name }) => name === wanted).map(({ value }) => value.tree),
      ];
      for (const reference of constantsOf(argument, valuesOf)) this.documents.push({ at, reference });
    }
  }

  #usesOf(tree: Expr, at: Placed): Uses {
    const uses: Uses = { variables: [], documents: [], bindings: [] };
    let hasVariables = false;
    const visit = (part: Expr): void => {
      if (part.kind === 'variable') hasVariables = true;
      else if (part.kind === 'let' || part.kind === 'for') uses.bindings.push(part);
      else if (part.kind === 'reference') this.#checkFunction(part.name, part.arity, at);
      else if (part.kind === 'call') {
        this.#checkFunction(part.name, part.parts.length, at);
        if (DOCUMENT_FUNCTIONS.includes(part.name)) uses.documents.push(part.parts[0]!);
        if (part.name === 'key') this.#checkKey(part.parts[0]!, at);
      }
      part.parts.forEach(visit);
    };
    visit(tree);
    return hasVariables ? { ...uses, variables: [...freeVariables(tree)] } : uses;
  }

  #checkFunction(name: string, arity: number, at: Placed): void {
    const { functions } = this.schema;
    if (functions.get(name)?.has(arity) || XSLT_FUNCTIONS.find(name, arity) || definitionOf(name, arity, {})) return;
    // Some processor may have an extension function of that name.
    if (name.startsWith('{') && !functions.has(name)) return;
    try {
      noSuchFunction(name, arity, [...XSLT_FUNCTIONS.names(), ...functions.keys()]);
    } catch (error) {
      throw error instanceof StaticError ? faultAt(at, error.statement.message, error.statement) : error;
    }
  }

  #checkKey(argument: Expr, at: Placed): void {
    const name = argument.kind === 'literal' ? argument.value : undefined;
    const keys = this.schema.keys.map((key) => key.name);
    if (typeof name !== 'string' || keys.includes(name) || name.includes(':')) return;
    throw unknown(at, 'key', name, keys);
  }
}

/** Throws InvalidTarget for an unknown variable, function or key. Gives the documents that are named by a constant. */
export function checkReferences(schema: Schema): DocumentReference[] {
  const references = new References(schema);
  for (const { value } of references.globals) references.check(value);
  for (const byArity of schema.functions.values()) for (const each of byArity.values()) references.check(each);
  for (const { match, use } of schema.keys) for (const each of [match, use]) references.check(each);
  for (const pattern of schema.patterns) {
    if (pattern.documents) references.check(pattern.documents);
    for (const { context, variables, assertions } of pattern.rules) {
      references.check(context);
      variables.forEach(({ value }, index) => references.check(value, variables.slice(0, index)));
      for (const { test, parts } of assertions) {
        references.check(test, variables);
        for (const part of parts) references.check(part, variables);
      }
    }
  }
  return references.documents;
}
