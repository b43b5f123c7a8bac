// What the expressions of a schema refer to: variables, keys and documents.
import { didYouMean } from '../../../util/suggest.js';
import { quote } from '../../../util/words.js';
import { callOf, FN, literalOf, visit } from '../xpath/syntax.js';
import { faultAt, type Placed } from './files.js';
import type { Expression, Rule, Schema, Variable } from './model.js';

export const DOCUMENT_FUNCTIONS = ['document', 'doc', 'doc-available'];

export interface DocumentReference {
  readonly at: Placed;
  readonly reference: string;
}

function textsOf({ assertions }: Rule): Expression[] {
  return assertions
    .flatMap(({ test, message, diagnostics }) => [test, ...message, ...diagnostics.flat()])
    .filter((part) => typeof part !== 'string');
}

/** Throws InvalidTarget for an undefined variable or key. Gives the documents that are named by a literal. */
export function checkReferences(schema: Schema): DocumentReference[] {
  const documents: DocumentReference[] = [];
  const globals = [schema, ...schema.phases, ...schema.patterns].flatMap(({ variables }) => variables);
  const globalNames = new Set(globals.map(({ name }) => name));
  const keys = schema.keys.map(({ name }) => name);

  const check = (expression: Expression, locals: readonly Variable[] = []): void => {
    if (expression.isPlain) return;
    const { at, tree } = expression;
    visit(tree, (part) => {
      const { kind, text = '' } = part;
      if (kind === 'freeVariable' && !globalNames.has(text) && !locals.some(({ name }) => name === text)) {
        const known = [...locals.map(({ name }) => name), ...globalNames];
        throw faultAt(at, `There is no variable ${quote(text)}.${didYouMean(text, known)}`);
      }
      const called = callOf(part);
      const literal = literalOf(called?.args[0]);
      if (called?.uri !== FN || literal === undefined) return;
      if (DOCUMENT_FUNCTIONS.includes(called.name)) documents.push({ at, reference: literal });
      if (called.name === 'key' && !keys.includes(literal) && !literal.includes(':')) {
        throw faultAt(at, `There is no key ${quote(literal)}.${didYouMean(literal, keys)}`);
      }
    });
  };

  for (const { value } of globals) check(value);
  for (const { body } of schema.functions.values()) check(body);
  for (const { match, use } of schema.keys) [match, use].forEach((expression) => check(expression));
  for (const pattern of schema.patterns) {
    if (pattern.documents) check(pattern.documents);
    for (const rule of pattern.rules) {
      check(rule.context);
      rule.variables.forEach(({ value }, index) => check(value, rule.variables.slice(0, index)));
      for (const expression of textsOf(rule)) check(expression, rule.variables);
    }
  }
  return documents;
}
