// Spells out the conversions that XPath 1.0 makes by itself, so that an XPath 3.1 engine gives 1.0's results.
import {
  call,
  callOf,
  CONTEXT_ITEM,
  FN,
  inside,
  mapParts,
  node,
  operation,
  OWN,
  string,
  template,
  type Syntax,
} from './syntax.js';
import { ARITHMETIC, EQUALITY, ORDER, typeOf, type ValueType, type VariableTypes } from './types.js';

interface Typed {
  readonly tree: Syntax;
  readonly type: ValueType;
}

const first = template('$_0[1]');
const eachNumber = template('$_0 ! own:number(string(.))');

function asString({ tree, type }: Typed): Syntax {
  if (type === 'string') return tree;
  if (type === 'number') return call(OWN, 'digits', tree);
  return call(FN, 'string', type === 'boolean' ? tree : first(tree));
}

function asNumber(value: Typed): Syntax {
  const { tree, type } = value;
  if (type === 'number') return tree;
  return type === 'string' || type === 'nodes' ? call(OWN, 'number', asString(value)) : call(FN, 'number', first(tree));
}

const asBoolean = ({ tree }: Typed): Syntax => call(FN, 'boolean', tree);
const asNumbers = (value: Typed): Syntax => (value.type === 'nodes' ? eachNumber(value.tree) : asNumber(value));
const asNode = ({ tree }: Typed): Syntax => first(tree);
const asKeys = (value: Typed): Syntax => (value.type === 'number' ? asString(value) : value.tree);

/** How each function converts its arguments. The last conversion holds for any further ones. */
const CONVERSIONS = new Map<string, ((value: Typed) => Syntax)[]>([
  ...`string concat contains starts-with ends-with substring-before substring-after string-length normalize-space
    translate lang upper-case lower-case matches replace tokenize`
    .split(/\s+/)
    .map((name): [string, (typeof asString)[]] => [name, [asString]]),
  ...['name', 'local-name', 'namespace-uri', 'generate-id'].map((name): [string, (typeof asNode)[]] => [
    name,
    [asNode],
  ]),
  ...['floor', 'ceiling'].map((name): [string, (typeof asNumber)[]] => [name, [asNumber]]),
  ['round', [asNumber, ({ tree }) => tree]],
  ['substring', [asString, asNumber]],
  ['format-number', [asNumber, asString]],
  ['sum', [(value) => (value.type === 'nodes' ? asNumbers(value) : value.tree)]],
  ['key', [asString, asKeys]],
]);

function compare(kind: string, left: Typed, right: Typed): Syntax {
  const types = [left.type, right.type];
  const both = (convert: (value: Typed) => Syntax): Syntax => operation(kind, convert(left), convert(right));
  if (types.includes('any')) return both(({ tree }) => tree);
  if (types.includes('boolean') && EQUALITY.has(kind)) return both(asBoolean);
  if (types.includes('boolean') && types.includes('nodes'))
    return both((value) => call(FN, 'number', asBoolean(value)));
  return ORDER.has(kind) || types.includes('number') ? both(asNumbers) : both(({ tree }) => tree);
}

export function withVersion1Rules(expression: Syntax, variables: VariableTypes): Syntax {
  const typed = (tree: Syntax): Typed => ({ tree: convert(tree), type: typeOf(tree, variables) });
  const convert = (tree: Syntax): Syntax => {
    const { kind } = tree;
    const operands = (): Typed[] => tree.parts.map((part) => typed(inside(part)));
    if (EQUALITY.has(kind) || ORDER.has(kind)) return compare(kind, ...(operands() as [Typed, Typed]));
    if (kind === 'unaryMinusOp') return node(kind, node('operand', ...operands().map(asNumber)));
    if (ARITHMETIC.has(kind) && typeOf(tree, variables) === 'number') {
      return call(OWN, 'calculate', string(kind), ...operands().map(asNumber));
    }
    const called = callOf(tree);
    if (called?.uri !== FN) return mapParts(tree, convert);
    const { name, args } = called;
    if (name === 'number' && args.length <= 1) return asNumber(typed(args[0] ?? CONTEXT_ITEM));
    const conversions = CONVERSIONS.get(name);
    if (!conversions) return mapParts(tree, convert);
    return call(FN, name, ...args.map((arg, index) => (conversions[index] ?? conversions.at(-1)!)(typed(arg))));
  };
  return convert(expression);
}
