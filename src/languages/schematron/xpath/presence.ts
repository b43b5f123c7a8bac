// Most checks of a large rule set are about elements that a given payload doesn't have, and need no evaluating.
import { branchesOf } from './analysis.js';
import { indexKey } from './paths.js';
import { callOf, FN, inside, type Syntax } from './syntax.js';

/** Tells whether the document has a node with this index key. */
export type Has = (key: string) => boolean;
type Test = (has: Has) => boolean;

/** A test that is false only where the expression selects nothing. There is none for what could leave the document. */
function maySelect(tree: Syntax): Test | undefined {
  const branches = branchesOf(tree).map((branch) => {
    if (branch.kind !== 'pathExpr') return undefined;
    const steps = branch.parts.map(stepMaySelect);
    return steps.every((step) => step !== undefined) ? (has: Has) => steps.every((step) => step(has)) : undefined;
  });
  return branches.every((branch) => branch !== undefined) ? (has) => branches.some((branch) => branch(has)) : undefined;
}

function stepMaySelect({ parts: [start, test] }: Syntax): Test | undefined {
  if (start?.kind === 'filterExpr') return maySelect(inside(start));
  if (!start || test?.kind !== 'nameTest') return () => true;
  const key = indexKey(start.text, test.uri, test.text!);
  return (has) => has(key);
}

/** The expression's boolean value, where the absence of a name settles it. */
export function valueByAbsence(tree: Syntax): (has: Has) => boolean | undefined {
  const { uri, name = '', args = [] } = callOf(tree) ?? {};
  const isWrapped = uri === FN && args.length === 1 && ['not', 'empty', 'exists', 'boolean'].includes(name);
  const test = maySelect(isWrapped ? args[0]! : tree);
  const whenEmpty = isWrapped && (name === 'not' || name === 'empty');
  return (has) => (!test || test(has) ? undefined : whenEmpty);
}
