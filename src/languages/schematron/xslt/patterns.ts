// An XSLT match pattern (XSLT 3.0, 5.5) as expressions that select, from the root, all that the pattern matches.
import { DOCUMENT } from '../../../engines/xml/tree/node.js';
import {
  ANY_DEPTH,
  combine,
  CONTEXT,
  path,
  sequence,
  type Expr,
  type Recovery,
} from '../../../engines/xpath/syntax/ast.js';

export function branchesOf(pattern: Expr): Expr[] {
  return pattern.kind === 'combination' && pattern.operator === 'union' ? pattern.parts.flatMap(branchesOf) : [pattern];
}

const stepsOf = (branch: Expr): readonly Expr[] => (branch.kind === 'path' ? branch.parts : [branch]);

/** The nodes come in no order, and some may come twice. */
export function selection(pattern: Expr): Expr {
  const branches = branchesOf(pattern);
  if (branches.length > 1) return sequence(branches.map(selection));
  if (pattern.kind === 'combination' && pattern.operator !== '!') {
    return combine(pattern.operator, selection(pattern.parts[0]!), selection(pattern.parts[1]!));
  }
  const [first, ...rest] = stepsOf(pattern) as [Expr, ...Expr[]];
  if (first.kind === 'root') return path([CONTEXT, ...rest]);
  let start: Expr = first;
  while (start.kind === 'filter') start = start.parts[0]!;
  if (start.kind === 'call' || start.kind === 'variable') return pattern;
  // `document-node()` matches the root itself, though the root is no child.
  if (first.kind === 'step' && first.test.kind === DOCUMENT) return path([{ ...first, axis: 'self' }, ...rest]);
  return path([ANY_DEPTH, first, ...rest]);
}

/** The predicates that every match of a branch must have passed. */
export function predicatesOf(branch: Expr): Expr[] {
  const predicates: Expr[] = [];
  for (const each of stepsOf(branch)) if (each.kind === 'step') predicates.push(...each.parts);
  return predicates;
}

/** The pattern, where `recovery` says what a predicate counts as at the nodes where it fails. */
export function recovering(pattern: Expr, recovery: Recovery): Expr {
  const guarded = (predicate: Expr): Expr => ({ kind: 'recover', parts: [predicate], recovery });
  const inner = (part: Expr): Expr => recovering(part, recovery);
  if (pattern.kind === 'step') return { ...pattern, parts: pattern.parts.map(guarded) };
  if (pattern.kind === 'filter') return { ...pattern, parts: [inner(pattern.parts[0]!), guarded(pattern.parts[1]!)] };
  const isWalked = pattern.kind === 'path' || (pattern.kind === 'combination' && pattern.operator === 'union');
  return isWalked ? { ...pattern, parts: pattern.parts.map(inner) } : pattern;
}

/** A pattern that matches at least what `pattern` does. */
export function withoutPredicates(pattern: Expr): Expr {
  if (pattern.kind === 'filter' || (pattern.kind === 'combination' && pattern.operator === 'except')) {
    return withoutPredicates(pattern.parts[0]!);
  }
  if (pattern.kind === 'step') return { ...pattern, parts: [] };
  const isWalked = pattern.kind === 'path' || pattern.kind === 'combination';
  return isWalked ? { ...pattern, parts: pattern.parts.map(withoutPredicates) } : pattern;
}
