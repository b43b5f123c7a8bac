import { inside, standardCall, type Syntax } from './syntax.js';

/** The four types of XPath 1.0, where each expression's is known beforehand, and `any` for what came later. */
export type ValueType = 'nodes' | 'string' | 'number' | 'boolean' | 'any';
export type VariableTypes = (name: string) => ValueType;

export const ARITHMETIC = new Set(['addOp', 'subtractOp', 'multiplyOp', 'divOp', 'modOp', 'idivOp']);
export const EQUALITY = new Set(['equalOp', 'notEqualOp']);
export const ORDER = new Set(['lessThanOp', 'lessThanOrEqualOp', 'greaterThanOp', 'greaterThanOrEqualOp']);

function table(names: Partial<Record<ValueType, string>>): ReadonlyMap<string, ValueType> {
  return new Map(
    Object.entries(names).flatMap(([type, list]) => list.split(/\s+/).map((name) => [name, type as ValueType])),
  );
}

const RESULTS = table({
  nodes: 'id key document doc current root',
  string: `string concat substring substring-before substring-after normalize-space translate name local-name
    namespace-uri generate-id format-number upper-case lower-case replace string-join`,
  number: 'number sum floor ceiling round count position last string-length',
  boolean: 'boolean not true false lang contains starts-with ends-with matches exists empty',
});

const KINDS = table({
  nodes: 'unionOp exceptOp intersectOp rootExpr computedElementConstructor',
  string: 'stringConstantExpr',
  number: 'integerConstantExpr decimalConstantExpr doubleConstantExpr unaryMinusOp unaryPlusOp',
  boolean: ['andOp orOp quantifiedExpr', ...EQUALITY, ...ORDER].join(' '),
});

export function typeOf(tree: Syntax, variables: VariableTypes): ValueType {
  const { kind, parts } = tree;
  if (kind === 'freeVariable') return variables(tree.text!);
  if (kind === 'contextItemExpr') return 'nodes';
  if (kind === 'sequenceExpr') return parts.length === 1 ? typeOf(inside(tree), variables) : 'any';
  if (ARITHMETIC.has(kind)) {
    return kind !== 'idivOp' && parts.every((part) => typeOf(inside(part), variables) !== 'any') ? 'number' : 'any';
  }
  if (kind !== 'pathExpr') return RESULTS.get(standardCall(tree) ?? '') ?? KINDS.get(kind) ?? 'any';
  const last = parts.at(-1)!;
  if (last.parts.some((part) => part.kind === 'lookup')) return 'any';
  if (last.parts[0]?.kind !== 'filterExpr') return 'nodes';
  const type = typeOf(inside(inside(last)), variables);
  return type === 'nodes' || (parts.length === 1 && last.parts.length === 1) ? type : 'any';
}
