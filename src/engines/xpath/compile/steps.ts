// Runs of axis steps, and what is known of the order of the nodes that they give.
import { ATTRIBUTE, ELEMENT, type Tree, type XmlNode } from '../../xml/tree/node.js';
import type { Axis, Expr, Step } from '../syntax/ast.js';
import { isPositional } from './analysis.js';
import { isLarge, keyOf, walker, type Visit } from './axes.js';
import type { Compiler } from './code.js';
import { compileAxisJoin, isJoinedAxis, joinIn } from './joins.js';
import { compileFilter } from './predicates.js';

/** Each says more than the next. `flat` nodes are in order, and none holds another. `distinct` ones are in any order. */
export type Order = 'single' | 'flat' | 'sorted' | 'distinct' | 'repeating';

export function orderAfter(order: Order, axis: Axis): Order {
  if (axis === 'self') return order;
  const isFlat = order === 'single' || order === 'flat';
  if (axis === 'attribute' || axis === 'namespace') return isFlat || order === 'sorted' ? 'flat' : order;
  if (axis === 'child') {
    if (isFlat) return 'flat';
    return order === 'repeating' ? order : 'distinct';
  }
  if (axis === 'descendant' || axis === 'descendant-or-self') return isFlat ? 'sorted' : 'repeating';
  if (order !== 'single') return 'repeating';
  if (axis === 'parent') return 'single';
  if (axis === 'following-sibling') return 'flat';
  return axis === 'following' ? 'sorted' : 'distinct';
}

function filtered(predicate: Expr, compiler: Compiler, next: Visit): Visit {
  const holds = compiler.test(predicate);
  return (node, env, found) => holds(node, env) && next(node, env, found);
}

/** Walks a step's axis with those of its predicates that don't depend on positions. */
function walkWith(step: Step, [first, ...rest]: readonly Expr[], compiler: Compiler, end: Visit): Visit {
  if (!first) return walker(step.axis, step.test, end);
  const afterFirst = rest.reduceRight((next, predicate) => filtered(predicate, compiler, next), end);
  const search = walker(step.axis, step.test, filtered(first, compiler, afterFirst));
  const join = isJoinedAxis(step.axis) ? joinIn(first, compiler.statics) : undefined;
  return join ? compileAxisJoin(step, join, compiler, afterFirst, search) : search;
}

/** Positions count along the axis, so backwards on a reverse one (XPath 3.1, 3.3.3). */
function compileStep(step: Step, compiler: Compiler, next: Visit): Visit {
  const predicates = step.parts;
  if (predicates.length === 0) return walker(step.axis, step.test, next);
  const firstPositional = predicates.findIndex((predicate) => isPositional(predicate, compiler.statics));
  if (firstPositional < 0) return walkWith(step, predicates, compiler, next);

  const first = predicates[firstPositional]!;
  const enough = first.kind === 'literal' && typeof first.value === 'bigint' ? Number(first.value) : Infinity;
  const gatherEnough: Visit = (node, _, found) => found.push(node) >= enough;
  const gather = walkWith(step, predicates.slice(0, firstPositional), compiler, gatherEnough);
  const filters = predicates.slice(firstPositional).map((predicate) => compileFilter(predicate, compiler));
  return (node, env, found) => {
    const gathered: XmlNode[] = [];
    gather(node, env, gathered);
    let kept: readonly XmlNode[] = gathered;
    for (const filter of filters) kept = filter(kept, env);
    for (const each of kept) if (next(each, env, found)) return true;
    return false;
  };
}

function lacksAny(tree: Tree, steps: readonly Step[]): boolean {
  return steps.some(({ test }) => {
    const key = keyOf(test, ELEMENT);
    return key !== undefined && tree.elementsNamed(key).length === 0;
  });
}

/** Most of what rule sets ask for is nowhere in a given document, so a longer walk first looks its names up. */
export function compileSteps(steps: readonly Step[], compiler: Compiler, end: Visit): Visit {
  if (steps.length === 1) return compileStep(steps[0]!, compiler, end);
  const compile = (): Visit => steps.reduceRight((next: Visit, step) => compileStep(step, compiler, next), end);
  let visit = compiler.statics.isChecked ? undefined : compile();
  const { test } = steps.at(-1)!;
  const attribute = keyOf(test, ATTRIBUTE);
  const element = keyOf(test, ELEMENT);
  return (node, env, found) => {
    const { tree } = node;
    if (element !== undefined && tree.elementsNamed(element).length === 0) return false;
    if (attribute !== undefined && !tree.hasAttribute(attribute)) return false;
    if (isLarge(node) && lacksAny(tree, steps)) return false;
    visit ??= compile();
    return visit(node, env, found);
  };
}
