// Whether a rule set is about a payload at all. Rules for another vocabulary find nothing, and that is not a pass.
import { ELEMENT } from '../../engines/xml/tree/node.js';
import type { Expr } from '../../engines/xpath/syntax/ast.js';
import type { Rule, Schema } from './schema/model.js';
import { branchesOf } from './xslt/patterns.js';

/** Whether a step asks for a name that belongs to some vocabulary. Predicates don't count. */
function namesNodes(pattern: Expr): boolean {
  if (pattern.kind === 'step') {
    const { kind, namespace, local } = pattern.test;
    return kind === ELEMENT ? (namespace ?? local) !== undefined : Boolean(namespace);
  }
  if (pattern.kind === 'call' || pattern.kind === 'variable') return true;
  const parts = pattern.kind === 'filter' ? pattern.parts.slice(0, 1) : pattern.parts;
  return parts.some(namesNodes);
}

/** A rule on `/`, `*` or `@id` fires in any document. */
export const isWildcard = ({ context }: Rule): boolean => !branchesOf(context.tree).some(namesNodes);

/** The namespaces of the elements that contexts and tests name. '' stands for no namespace. */
export function namespacesNamedIn({ patterns }: Schema): Set<string> {
  const namespaces = new Set<string>();
  const seen = new Set<Expr>();
  const visit = (expr: Expr): void => {
    if (seen.has(expr)) return;
    seen.add(expr);
    if (expr.kind === 'step' && expr.test.kind === ELEMENT && expr.test.namespace !== undefined) {
      namespaces.add(expr.test.namespace);
    }
    expr.parts.forEach(visit);
  };
  for (const { context, assertions } of patterns.flatMap(({ rules }) => rules)) {
    visit(context.tree);
    for (const { test } of assertions) visit(test.tree);
  }
  return namespaces;
}
