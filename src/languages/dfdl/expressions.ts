// DFDL's expressions are XPath 2.0 over what has been parsed so far (DFDL 1.0, section 18).
// We follow their paths, and XPath does the rest.
import { quote } from '../../util/words.js';
import { expand } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { compileXPath, type XPath } from '../../engines/xpath/index.js';
import { StaticError } from '../../engines/xpath/errors.js';
import { STANDARD_PREFIXES } from '../../engines/xpath/syntax/names.js';
import { textOf, type Atomic } from '../../engines/values/atomic.js';
import { Unsupported } from './properties.js';
import { DFDL } from './schema-set.js';

/** An element that has been parsed, or is being parsed. */
export interface Item {
  readonly name: string;
  readonly parent: Item | undefined;
  /** Only those that an expression names. */
  readonly children: Item[];
  /** Among its occurrences, from 1. */
  readonly index: number;
  value?: Atomic;
  isValid?: boolean;
}

export interface Context {
  readonly item: Item;
  variable(name: string): readonly Atomic[];
}

/** Throws XPathError or NotEvaluated. */
export type Expression = (context: Context) => readonly Atomic[];

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_.-]*`;
const QNAME = `(?:${NAME}:)?${NAME}`;
const STEP = String.raw`(\.\.|\.|${QNAME})(?:\[((?:[^\[\]]|\[[^\[\]]*\])*)\])?`;
const TOKEN = new RegExp(
  String.raw`"[^"]*"|'[^']*'|\(:[^]*?:\)|\.?\d[\d.]*(?:[eE][-+]?\d+)?|\$${QNAME}|${QNAME}\s*\((?:\s*\.?\s*\))?|/?${STEP}(?:/${STEP})*|\S`,
  'gu',
);
const OPERATOR = /^(and|or|div|idiv|mod|eq|ne|lt|le|gt|ge|then|else)(?![\w.-])/;
const STANDARD_NAMESPACES = new Set(STANDARD_PREFIXES.values());

function pathOf(path: string, at: XmlNode, names: Set<string>): Expression {
  const steps = [...path.matchAll(new RegExp(STEP, 'gu'))].map(([, step, index]) => ({
    name: step!.replace(/.*:/, ''),
    index: index === undefined ? undefined : readExpression(index, at, names),
  }));
  for (const { name } of steps) names.add(name);
  const top = (item: Item): Item => (item.parent ? top(item.parent) : item);
  return (context) => {
    let found = [path.startsWith('/') ? top(context.item) : context.item];
    for (const { name, index } of steps) {
      // A path through an array goes through the occurrence that is being parsed.
      const from = found.at(-1);
      if (name === '..') found = from?.parent ? [from.parent] : [];
      else if (name !== '.') found = from?.children.filter((child) => child.name === name) ?? [];
      const wanted = index && numberIn(index(context));
      if (wanted !== undefined) found = found.filter((each) => each.index === wanted);
    }
    return found.map(({ value }) => value ?? '');
  };
}

/** Undefined for a function that XPath evaluates. */
function ownFunction(call: string, at: XmlNode): Expression | undefined {
  const written = call.replace(/\s*\(.*/s, '');
  const { namespace, name } = expand(at, written);
  const isStandard = !written.includes(':') || namespace === '' || STANDARD_NAMESPACES.has(namespace);
  if (isStandard && name !== 'nilled') return undefined;
  if (namespace === DFDL && name === 'occursIndex') return ({ item }) => [BigInt(item.index)];
  const checksItself = namespace === DFDL && name === 'checkConstraints' && /\(\s*\./.test(call);
  if (checksItself) return ({ item }) => [item.isValid !== false];
  // The rest of DFDL's, Daffodil's extensions, and those that a project supplies in Java.
  throw new Unsupported(`The function ${quote(name)}`);
}

/** What a token of the expression stands for, if we evaluate it and not XPath. */
function operandFor(piece: string, at: XmlNode, names: Set<string>): Expression | undefined {
  if (piece.startsWith('$')) {
    const name = piece.replace(/.*[$:]/, '');
    return (context) => context.variable(name);
  }
  const isCall = /^[\p{L}_][^[/]*\(/u.test(piece);
  if (isCall) return ownFunction(piece, at);
  const isPath = /^(?!\.\d)[./\p{L}_]/u.test(piece);
  return isPath ? pathOf(piece, at, names) : undefined;
}

/** The expression with a variable, `$v0` and so on, in the place of each of its `operands`. */
function withVariables(source: string, at: XmlNode, names: Set<string>, operands: Expression[]): string {
  const variableFor = (operand: Expression): string => {
    operands.push(operand);
    return `$v${operands.length - 1}`;
  };
  let followsOperand = false;
  return source.replace(TOKEN, (piece) => {
    if (piece.startsWith('(:')) return piece;
    const isOperator = followsOperand && OPERATOR.test(piece);
    const operand = isOperator ? undefined : operandFor(piece, at, names);
    followsOperand = operand !== undefined || /^["'\d]|^\.\d|\)$/.test(piece);
    if (operand) return ` ${variableFor(operand)} `;
    if (/^["']/.test(piece)) return piece;
    return piece.replace(/\(\s*\.\s*\)$/, () => `(${variableFor(pathOf('.', at, names))})`);
  });
}

function compileRewritten(source: string, written: string, at: XmlNode, count: number): XPath {
  try {
    return compileXPath(source, {
      version: '2.0',
      namespaces: (prefix) => at.namespaces.get(prefix) ?? STANDARD_PREFIXES.get(prefix),
      variables: Array.from({ length: count }, (_, index) => `v${index}`),
    });
  } catch (error) {
    // XPath would quote our variables, which the author never wrote.
    const isSyntaxError = error instanceof StaticError && error.code === 'XPST0003';
    throw isSyntaxError ? new StaticError(error.code, `${quote(written.trim())} has a syntax error.`) : error;
  }
}

/** `names` gains the names of the elements that it may look at. Throws StaticError or Unsupported. */
export function readExpression(written: string, at: XmlNode, names: Set<string>): Expression {
  const operands: Expression[] = [];
  const source = withVariables(written.trim().replace(/^\{|\}$/g, ''), at, names, operands);
  const xpath = compileRewritten(source, written, at, operands.length);
  // Getters keep a branch that is not taken from being evaluated.
  let current: Context;
  const variables = {};
  for (const [index, operand] of operands.entries()) {
    Object.defineProperty(variables, `v${index}`, { get: () => operand(current) });
  }
  return (context) => {
    current = context;
    return xpath.evaluate(undefined, { variables }) as readonly Atomic[];
  };
}

export function textIn([value]: readonly Atomic[]): string {
  return value === undefined ? '' : textOf(value);
}

export function numberIn(values: readonly Atomic[]): number {
  return values.length === 0 ? NaN : Number(textIn(values));
}
