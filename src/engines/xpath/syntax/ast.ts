import { textOf, type Atomic } from '../../values/atomic.js';
import type { NodeTest, SequenceType, Signature } from './types.js';

export const AXES = [
  'child',
  'attribute',
  'self',
  'descendant',
  'descendant-or-self',
  'following',
  'following-sibling',
  'namespace',
  'parent',
  'ancestor',
  'ancestor-or-self',
  'preceding',
  'preceding-sibling',
] as const;
export type Axis = (typeof AXES)[number];

/** The truth value that stands in for an expression that failed. Undefined lets the error go on. */
export type Recovery = (error: unknown) => boolean | undefined;

/** What each kind of expression has besides its parts. The comments say what the parts are. */
interface Details {
  literal: { value: Atomic };
  context: object;
  root: object;
  variable: { name: string };
  sequence: object;
  /** Its predicates. */
  step: { axis: Axis; test: NodeTest };
  /** Two steps or more. The first may be any expression. */
  path: object;
  /** A value and a predicate. */
  filter: object;
  /** Two operands or more. */
  or: object;
  and: object;
  comparison: { operator: string };
  arithmetic: { operator: string };
  /** `to`, `!`, `union`, `intersect` or `except`. */
  combination: { operator: string };
  sign: { isMinus: boolean };
  /** A value and the expression that sees it. */
  for: { name: string };
  let: { name: string };
  some: { name: string };
  every: { name: string };
  if: object;
  instance: { type: SequenceType };
  treat: { type: SequenceType };
  /** As an argument is converted to its parameter's type. XPath has no syntax for it, but XSLT's `as` needs it. */
  convert: { type: SequenceType };
  /** XPath has no syntax for this either, but an error in one of XSLT's patterns means no match. */
  recover: { recovery: Recovery };
  cast: { type: string; isOptional: boolean };
  castable: { type: string; isOptional: boolean };
  /** The arguments. */
  call: { name: string };
  reference: { name: string; arity: number };
  /** A function and its arguments. */
  invoke: object;
  placeholder: object;
  /** The body. */
  inline: { names: readonly string[]; signature: Signature };
  /** Keys and values in turn. */
  map: object;
  /** The members, or with `isCurly` one sequence of them. */
  array: { isCurly: boolean };
  /** What to look in, and the keys unless all are wanted. */
  lookup: object;
}

export type Kind = keyof Details;
interface WithParts {
  readonly parts: readonly Expr[];
}
export type ExprOf<K extends Kind> = { [Each in K]: { readonly kind: Each } & WithParts & Readonly<Details[Each]> }[K];
export type Expr = ExprOf<Kind>;
export type Step = ExprOf<'step'>;

export const NO_PARTS: readonly Expr[] = [];
export const CONTEXT: Expr = { kind: 'context', parts: NO_PARTS };
export const ROOT: Expr = { kind: 'root', parts: NO_PARTS };
export const ANY_NODE: NodeTest = {};

export const literal = (value: Atomic): Expr => ({ kind: 'literal', parts: NO_PARTS, value });
export const variable = (name: string): Expr => ({ kind: 'variable', parts: NO_PARTS, name });
export const call = (name: string, ...parts: Expr[]): Expr => ({ kind: 'call', parts, name });
export const step = (axis: Axis, test: NodeTest, parts = NO_PARTS): Step => ({ kind: 'step', parts, axis, test });
export const sequence = (parts: readonly Expr[]): Expr =>
  parts.length === 1 ? parts[0]! : { kind: 'sequence', parts };
export const path = (parts: readonly Expr[]): Expr => (parts.length === 1 ? parts[0]! : { kind: 'path', parts });
export const combine = (operator: string, ...parts: [Expr, Expr]): Expr => ({ kind: 'combination', parts, operator });

export function bind(kind: 'for' | 'let' | 'some' | 'every', name: string, value: Expr, body: Expr): Expr {
  return { kind, parts: [value, body], name };
}

/** What `//` stands for. */
export const ANY_DEPTH = step('descendant-or-self', ANY_NODE);

export function contains(expr: Expr, isWanted: (part: Expr) => boolean): boolean {
  return isWanted(expr) || expr.parts.some((part) => contains(part, isWanted));
}

/** Replaces parts from the leaves up. */
export function rewrite(expr: Expr, replace: (part: Expr) => Expr): Expr {
  return replace(expr.parts.length === 0 ? expr : { ...expr, parts: expr.parts.map((part) => rewrite(part, replace)) });
}

/** The variables that it uses and does not bind. */
export function freeVariables(expr: Expr, bound: readonly string[] = [], found = new Set<string>()): Set<string> {
  if (expr.kind === 'variable' && !bound.includes(expr.name)) found.add(expr.name);
  const binds = expr.kind === 'for' || expr.kind === 'let' || expr.kind === 'some' || expr.kind === 'every';
  let inner = bound;
  if (binds) inner = [...bound, expr.name];
  if (expr.kind === 'inline') inner = [...bound, ...expr.names];
  // A variable is not in scope in its own value.
  expr.parts.forEach((part, index) => freeVariables(part, binds && index === 0 ? bound : inner, found));
  return found;
}

function describe(expr: Expr): string {
  if (expr.kind === 'literal') return `${typeof expr.value}${JSON.stringify(textOf(expr.value))}`;
  if (expr.kind !== 'step') return JSON.stringify({ ...expr, parts: undefined });
  const { kind, namespace = '*', local = '*', annotation, root } = expr.test;
  return `${expr.axis} ${kind} ${namespace.length} ${namespace} ${local} ${annotation} ${root && JSON.stringify(root)}`;
}

/** Equal for expressions that are written alike. */
export function fingerprint(parts: readonly Expr[]): string {
  return parts.map((part) => `${describe(part)}(${fingerprint(part.parts)})`).join();
}
