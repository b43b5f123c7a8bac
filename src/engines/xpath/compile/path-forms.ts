// Other ways to write a path, which give the same with less work.
import { ELEMENT } from '../../xml/tree/node.js';
import type { Statics } from '../runtime/statics.js';
import { ANY_NODE, combine, step, type Expr } from '../syntax/ast.js';
import { isPositional, isPure } from './analysis.js';

const isBare = (expr: Expr, axis: string): boolean =>
  expr.kind === 'step' && expr.axis === axis && expr.test.kind === undefined && expr.parts.length === 0;

/** What `//` and this step come to, when one step can say it. */
function atAnyDepth(expr: Expr, statics: Statics): Expr | undefined {
  if (expr.kind === 'combination' && expr.operator === 'union') {
    const [left, right] = expr.parts.map((part) => atAnyDepth(part, statics));
    return left && right && combine('union', left, right);
  }
  const fits = expr.kind === 'step' && expr.axis === 'child' && !expr.parts.some((part) => isPositional(part, statics));
  return fits ? { ...expr, axis: 'descendant' } : undefined;
}

export function simplified(parts: readonly Expr[], statics: Statics): Expr[] {
  const steps: Expr[] = [];
  for (const part of parts) {
    const afterAnyDepth = steps.length > 1 && isBare(steps.at(-1)!, 'descendant-or-self');
    const merged = afterAnyDepth ? atAnyDepth(part, statics) : undefined;
    if (merged) steps.pop();
    else if (afterAnyDepth && part.kind === 'step' && part.axis === 'attribute') {
      steps[steps.length - 1] = step('descendant-or-self', { kind: ELEMENT });
    }
    steps.push(merged ?? (part.kind === 'context' && steps.length > 0 ? step('self', ANY_NODE) : part));
  }
  return steps;
}

/** A path in three parts. `shared` starts at an ancestor, which many context nodes have in common. */
export interface SharedSplit {
  readonly up: readonly Expr[];
  readonly shared: readonly Expr[];
  readonly rest: readonly Expr[];
}

export function splitShared(parts: readonly Expr[], statics: Statics): SharedSplit | undefined {
  const start = parts[0]!.kind === 'root' ? 1 : parts.findIndex((part) => !isBare(part, 'parent'));
  if (start <= 0) return undefined;
  let end = start;
  while (end < parts.length && isPure(parts[end]!, statics)) end++;
  const shared = parts.slice(start, end);
  const rest = parts.slice(end);
  const [next] = rest;
  if (next?.kind === 'step') {
    // The step itself can be shared, with its predicates up to the first that varies.
    const varying = next.parts.findIndex((predicate) => !isPure(predicate, statics));
    if (!next.parts.slice(varying).some((predicate) => isPositional(predicate, statics))) {
      shared.push({ ...next, parts: next.parts.slice(0, varying) });
      rest[0] = step('self', ANY_NODE, next.parts.slice(varying));
    }
  }
  return shared.length > 0 ? { up: parts.slice(0, start), shared, rest } : undefined;
}
