// DFDL's expressions are XPath 2.0 over what has been parsed so far. We follow their paths, and XPath does the rest.
import { quote } from '../../util/words.js';
import { expand } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { compileXPath } from '../../engines/xpath/index.js';
import { textOf, type Atomic } from '../../engines/values/atomic.js';
import { Unsupported } from './properties.js';
import { DFDL, XSD } from './schema-set.js';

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
const USUAL_PREFIXES = new Map([
  ['xs', XSD],
  ['fn', 'http://www.w3.org/2005/xpath-functions'],
]);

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

function ownFunction(call: string, at: XmlNode): Expression | undefined {
  const { namespace, name } = expand(at, call.replace(/\s*\(.*/s, ''));
  if (namespace !== DFDL && name !== 'nilled' && !/daffodil/.test(namespace)) return undefined;
  if (name === 'occursIndex') return ({ item }) => [BigInt(item.index)];
  if (name === 'checkConstraints' && call.includes('.')) return ({ item }) => [item.isValid !== false];
  throw new Unsupported(`The function ${quote(name)}`);
}

/** `names` gains the names of the elements that it may look at. Throws StaticError or Unsupported. */
export function readExpression(written: string, at: XmlNode, names: Set<string>): Expression {
  const operands: Expression[] = [];
  let followsOperand = false;
  const source = written
    .trim()
    .replace(/^\{|\}$/g, '')
    .replace(TOKEN, (piece) => {
      let operand: Expression | undefined;
      const isOperator = followsOperand && OPERATOR.test(piece);
      if (piece.startsWith('$')) {
        const name = piece.replace(/.*[$:]/, '');
        operand = (context) => context.variable(name);
      } else if (!isOperator && /^[\p{L}_][^[/]*\(/u.test(piece)) operand = ownFunction(piece, at);
      else if (!isOperator && /^(?!\.\d)[./\p{L}_]/u.test(piece)) operand = pathOf(piece, at, names);
      if (!piece.startsWith('(:')) followsOperand = operand !== undefined || /^["'\d]|^\.\d|\)$/.test(piece);
      if (operand) return ` $v${operands.push(operand) - 1} `;
      return /^["']/.test(piece)
        ? piece
        : piece.replace(/\(\s*\.\s*\)$/, () => `($v${operands.push(pathOf('.', at, names)) - 1})`);
    });
  const xpath = compileXPath(source, {
    version: '2.0',
    namespaces: (prefix) => at.namespaces.get(prefix) ?? USUAL_PREFIXES.get(prefix),
    variables: operands.map((_, index) => `v${index}`),
  });
  // Getters keep a branch that is not taken from being evaluated.
  let current: Context;
  const variables = {};
  operands.forEach((operand, index) => Object.defineProperty(variables, `v${index}`, { get: () => operand(current) }));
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
