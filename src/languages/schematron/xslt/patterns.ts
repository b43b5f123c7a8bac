// An XSLT match pattern as expressions that select, from the root, all that the pattern matches.
import { DOCUMENT } from '../../../engines/xml/tree/node.js';
import {
  ANY_DEPTH,
  call,
  combine,
  CONTEXT,
  literal,
  path,
  sequence,
  variable,
  type Expr,
} from '../../../engines/xpath/syntax/ast.js';
import { ANYTHING } from '../../../engines/xpath/syntax/types.js';

const NODE = 'the node';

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

/** The pattern, where each predicate counts as `fallback` at the nodes where it fails. */
export function withFallback(pattern: Expr, fallback: boolean): Expr {
  const attempted = (predicate: Expr): Expr => {
    const body = combine('!', variable(NODE), call('boolean', predicate));
    const test: Expr = {
      kind: 'inline',
      parts: [body],
      names: [NODE],
      signature: { parameters: [ANYTHING], result: ANYTHING },
    };
    return call('xsl:attempt', test, CONTEXT, literal(fallback));
  };
  if (pattern.kind === 'step') return { ...pattern, parts: pattern.parts.map(attempted) };
  const isWalked = pattern.kind === 'path' || (pattern.kind === 'combination' && pattern.operator === 'union');
  return isWalked ? { ...pattern, parts: pattern.parts.map((part) => withFallback(part, fallback)) } : pattern;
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
