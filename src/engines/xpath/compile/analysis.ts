// Questions about an expression that need no document.
import { definitionOf } from '../library/index.js';
import type { Statics } from '../runtime/statics.js';
import { contains, freeVariables, type Expr } from '../syntax/ast.js';

/** The parts that are evaluated with the expression's own context item. */
function sameFocus(expr: Expr): readonly Expr[] {
  if (expr.kind === 'step' || expr.kind === 'inline') return [];
  const changes =
    expr.kind === 'path' || expr.kind === 'filter' || (expr.kind === 'combination' && expr.operator === '!');
  return changes ? expr.parts.slice(0, 1) : expr.parts;
}

/** Whether it asks for its own context position or size. */
export function usesPosition(expr: Expr): boolean {
  const name = expr.kind === 'call' || expr.kind === 'reference' ? expr.name : '';
  return name === 'position' || name === 'last' || name === 'function-lookup' || sameFocus(expr).some(usesPosition);
}

/** False only when its value is sure not to depend on the context item, position or size. */
export function usesFocus(expr: Expr, statics: Statics): boolean {
  if (expr.kind === 'context' || expr.kind === 'root' || expr.kind === 'step' || expr.kind === 'reference') return true;
  if (expr.kind === 'call') {
    const definition = definitionOf(expr.name, expr.parts.length, statics);
    if (!definition || definition.readsFocus) return true;
    const leftOut = definition.parameters[expr.parts.length];
    if (leftOut && leftOut.fallback !== 'nothing') return true;
  }
  return sameFocus(expr).some((part) => usesFocus(part, statics));
}

/** Whether it gives the same at the same focus, wherever and whenever in a run it is evaluated. */
export function isPure(expr: Expr, statics: Statics): boolean {
  const mayVary = (part: Expr): boolean =>
    part.kind === 'reference' ||
    part.kind === 'recover' ||
    ((part.kind === 'cast' || part.kind === 'castable') && part.type === 'QName') ||
    (part.kind === 'call' && !definitionOf(part.name, part.parts.length, statics)?.isPure);
  return !contains(expr, mayVary) && freeVariables(expr).size === 0;
}

/** False only when it is sure to give no number. */
export function mayBeNumeric(expr: Expr, statics: Statics): boolean {
  switch (expr.kind) {
    case 'step':
    case 'root':
    case 'or':
    case 'and':
    case 'comparison':
    case 'some':
    case 'every':
    case 'instance':
    case 'castable':
      return false;
    case 'literal':
      return typeof expr.value !== 'string';
    case 'filter':
    case 'recover':
      return mayBeNumeric(expr.parts[0]!, statics);
    case 'if':
      return expr.parts.slice(1).some((branch) => mayBeNumeric(branch, statics));
    case 'path':
    case 'let':
    case 'for':
      return mayBeNumeric(expr.parts.at(-1)!, statics);
    case 'combination':
      return expr.operator === 'to' || (expr.operator === '!' && mayBeNumeric(expr.parts[1]!, statics));
    case 'call': {
      const type = definitionOf(expr.name, expr.parts.length, statics)?.result.item;
      return !(type?.kind === 'node' || (type?.kind === 'atomic' && ['boolean', 'string'].includes(type.name)));
    }
    default:
      return true;
  }
}

/** Whether a predicate may pick items by where they stand. */
export function isPositional(predicate: Expr, statics: Statics): boolean {
  return mayBeNumeric(predicate, statics) || usesPosition(predicate);
}
