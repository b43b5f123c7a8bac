// Questions about an expression that need no document.
import { contains, FN, inside, operandsOf, OWN, standardCall, XS, type Syntax } from './syntax.js';
import { typeOf, type VariableTypes } from './types.js';

/** The operands of a union, or else the expression itself, without parentheses. */
export function branchesOf(tree: Syntax): Syntax[] {
  if (tree.kind === 'unionOp') return operandsOf(tree).flatMap(branchesOf);
  return tree.kind === 'sequenceExpr' && tree.parts.length === 1 ? branchesOf(inside(tree)) : [tree];
}

export const usesCurrent = (tree: Syntax): boolean => contains(tree, (part) => standardCall(part) === 'current');

/** Whether it calls `position()` or `last()` on its own context item. */
export function usesOuterPosition(tree: Syntax): boolean {
  if (['position', 'last'].includes(standardCall(tree) ?? '')) return true;
  const changesFocus = ['pathExpr', 'stepExpr', 'simpleMapExpr'].includes(tree.kind);
  return tree.parts.slice(0, changesFocus ? 1 : undefined).some(usesOuterPosition);
}

/** A filtered path from the root that gives the same from any node of a document. */
export function isWorthSharing(tree: Syntax, variables: VariableTypes): boolean {
  if (tree.kind !== 'pathExpr' || inside(tree).kind !== 'rootExpr' || typeOf(tree, variables) !== 'nodes') return false;
  const mayVary = ({ kind, uri = '' }: Syntax): boolean =>
    kind === 'varRef' || kind === 'freeVariable' || (kind === 'functionName' && ![FN, XS, OWN].includes(uri));
  return contains(tree, ({ kind }) => kind.startsWith('predicate')) && !contains(tree, mayVary) && !usesCurrent(tree);
}
