// An XSLT match pattern as an expression that selects, from the root, all that the pattern matches.
import { branchesOf } from './analysis.js';
import { inside, mapParts, node, operandsOf, operation, template, type Syntax } from './syntax.js';

const anywhere = template('//($_0)');

function fromRoot(branch: Syntax): Syntax {
  if (branch.kind === 'exceptOp' || branch.kind === 'intersectOp') {
    const [left, right] = operandsOf(branch);
    return operation(branch.kind, matching(left), matching(right));
  }
  const steps = branch.kind === 'pathExpr' ? branch.parts : [node('stepExpr', node('filterExpr', branch))];
  const [first] = steps as [Syntax];
  if (first.kind === 'rootExpr') return branch;
  const start = inside(first).kind === 'filterExpr' ? inside(inside(first)).kind : first.parts[1]!.kind;
  if (['functionCallExpr', 'freeVariable'].includes(start)) return branch;
  // `document-node()` matches the root itself, though the root is no child.
  const relative =
    start === 'documentTest'
      ? [node('stepExpr', { ...inside(first), text: 'self' }, ...first.parts.slice(1)), ...steps.slice(1)]
      : steps;
  return node('pathExpr', ...anywhere(branch).parts.slice(0, 2), ...relative);
}

/** The nodes come in no order, and some may come twice. */
export function matching(pattern: Syntax): Syntax {
  return node('sequenceExpr', ...branchesOf(pattern).map(fromRoot));
}

/** A pattern that matches at least what `pattern` does. */
export function withoutPredicates(pattern: Syntax): Syntax {
  if (pattern.kind === 'exceptOp') return withoutPredicates(operandsOf(pattern)[0]);
  if (pattern.kind === 'functionCallExpr') return pattern;
  const parts = pattern.parts.filter(({ kind }) => kind !== 'predicates' && kind !== 'predicate');
  return mapParts({ ...pattern, parts }, withoutPredicates);
}
