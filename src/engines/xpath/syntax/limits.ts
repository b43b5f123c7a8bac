// Parsing, compiling and evaluating all recurse over an expression, so its depth is bounded before any of them overflows.
import { Nesting } from '../../text/scanner.js';
import { StaticError } from '../errors.js';
import type { Expr } from './ast.js';

/** Each operator of `1 + 2 + 3` lies inside the next, as does each step of a path and each predicate of a step. */
export const LONGEST_CHAIN = 1000;

/** XPDY0130 is the error for a limit of the implementation (XPath 3.1, 2.3.1). */
function refuse(message: string): never {
  throw new StaticError('XPDY0130', message);
}

export const newNesting = (): Nesting => new Nesting('The XPath', refuse);

/** It does not recurse. Throws StaticError. */
export function checkChains(whole: Expr): void {
  const pending = [{ expr: whole, depth: 0 }];
  for (const { expr, depth } of pending) {
    if (depth > LONGEST_CHAIN) refuse(`The XPath exceeds the limit of ${LONGEST_CHAIN} operators or steps in a chain.`);
    const added = expr.kind === 'path' || expr.kind === 'step' ? expr.parts.length : 1;
    for (const part of expr.parts) pending.push({ expr: part, depth: depth + added });
  }
}
