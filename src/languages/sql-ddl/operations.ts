// What the operators of a CHECK mean. Truth values are 1, 0 and null, as in SQL's three-valued logic.
import type { Row } from '../../engines/table/model.js';
import { compare, identityOf, isFiniteNumber, numberValue, Unchecked } from '../../engines/table/values.js';
import type { Datatype, Value } from '../../engines/table/values.js';
import { Decimal } from '../../engines/values/decimal.js';
import { quote } from '../../util/words.js';
import { EXACT, type Collation, type Fold } from './collations.js';
import type { Family } from './sql-type.js';

/** Undefined stands for a value that is wrong, or that the database would fill in. */
export type Result = Value | null | undefined;

export interface OperandType {
  readonly family: Family;
  readonly datatype?: Datatype;
  readonly collation?: Collation;
  /** Set for truth values and integers, which a cast to an integer leaves as they are. */
  readonly isWhole?: boolean;
}

export interface Operand {
  readonly of: (row: Row) => Result;
  /** Absent for `NULL`. */
  readonly type?: OperandType;
  /** A string constant, whose type is that of what it is compared with. */
  readonly literal?: string;
}

/** `what` is a noun phrase for what we don't evaluate. */
export class Unsupported extends Error {
  constructor(readonly what: string) {
    super();
  }
}

export const EXACT_NUMBER: OperandType = { family: 'exact' };
export const INTEGER: OperandType = { family: 'exact', isWhole: true };
export const TEXT: OperandType = { family: 'text' };
const NUMERAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

export const isText = ({ type }: Operand): boolean => type?.family === 'text';
export const isNumeric = ({ type }: Operand): boolean => type?.family === 'exact' || type?.family === 'float';

export function constant(value: Result, type?: OperandType): Operand {
  return { of: () => value, type };
}

/** An operation whose result is null when any operand is. */
export function strict(
  operands: readonly [Operand, Operand?],
  type: Operand['type'],
  apply: (x: Value, y: Value) => Result,
): Operand {
  const [first, second = first] = operands;
  const of = (row: Row): Result => {
    const x = first.of(row);
    const y = second === first ? x : second.of(row);
    if (x === undefined || y === undefined) return undefined;
    return x === null || y === null ? null : apply(x, y);
  };
  return { of, type };
}

/** An operation that also has a result for nulls. */
export function total(operands: readonly Operand[], apply: (...values: (Value | null)[]) => Result): Operand {
  const of = (row: Row): Result => {
    const values = operands.map((operand) => operand.of(row));
    return values.includes(undefined) ? undefined : apply(...(values as (Value | null)[]));
  };
  return { of, type: INTEGER };
}

export function asCondition(operand: Operand): Operand {
  if (operand.type && !isNumeric(operand)) throw new Unsupported('a value in place of a condition');
  return operand;
}

export function not(operand: Operand): Operand {
  return strict([asCondition(operand)], INTEGER, (value) => Number(value === 0));
}

/** One operand that is `decisive` settles the result, even beside a null. */
function connective(decisive: boolean, operands: readonly Operand[]): Operand {
  operands.forEach(asCondition);
  const of = (row: Row): Result => {
    let result: Result = Number(!decisive);
    for (const operand of operands) {
      const value = operand.of(row);
      const isKnown = value !== null && value !== undefined;
      if (isKnown && (value !== 0) === decisive) return Number(decisive);
      if (!isKnown && result !== undefined) result = value;
    }
    return result;
  };
  return { of, type: INTEGER };
}

export const or = (operands: readonly Operand[]): Operand => connective(true, operands);
export const and = (operands: readonly Operand[]): Operand => connective(false, operands);

/** Reads a string constant as a value of another type. */
export function typed(operand: Operand, type: OperandType | undefined): Operand {
  const { literal } = operand;
  if (literal === undefined || !type || type.family === 'text') return operand;
  const isNumber = isNumeric({ ...operand, type }) && NUMERAL.test(literal);
  const value = isNumber ? numberValue(literal) : type.datatype?.read(literal);
  if (value === undefined || value instanceof Unchecked) throw new Unsupported('a constant in another form');
  return constant(value, type);
}

export const COMPARISONS: Readonly<Record<string, (order: number) => boolean>> = {
  '=': (order) => order === 0,
  '==': (order) => order === 0,
  '<>': (order) => order !== 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

export function areComparable(a: Operand, b: Operand): boolean {
  return !a.type || !b.type || a.type.family === b.type.family || (isNumeric(a) && isNumeric(b));
}

function foldOf({ fold, unknown }: Collation = EXACT): Fold | undefined {
  if (unknown !== undefined) throw new Unsupported(`the collation ${quote(unknown)}`);
  return fold;
}

/** How two operands are ordered. For types with no order that we know, only zero or not has a meaning. */
function orderOf(a: Operand, b: Operand, operator: string): (x: Value, y: Value) => number {
  if (!areComparable(a, b)) throw new Unsupported('a comparison of different types');
  if (a.type?.family === 'float' || b.type?.family === 'float') return (x, y) => compare(Number(x), Number(y));
  if (!a.type || isNumeric(a) || a.type.family === 'moment') return compare;
  if (/^[<>]=?$/.test(operator)) throw new Unsupported(isText(a) ? 'the order of text' : 'the order of this type');
  const fold = foldOf(a.type.collation ?? b.type?.collation);
  if (fold) return (x, y) => Number(fold(x as string) !== fold(y as string));
  return (x, y) => Number(identityOf(x) !== identityOf(y));
}

export function comparison(operator: string, left: Operand, right: Operand): Operand {
  const a = typed(left, right.type);
  const b = typed(right, left.type);
  const order = orderOf(a, b, operator);
  const holds = COMPARISONS[operator]!;
  return strict([a, b], INTEGER, (x, y) => Number(holds(order(x, y))));
}

/** `IS DISTINCT FROM`, where a null equals only a null. */
export function distinct(left: Operand, right: Operand): Operand {
  const differ = comparison('<>', left, right);
  return total([left, right, differ], (x, y, result) => result ?? Number((x === null) !== (y === null)));
}

interface Operator {
  readonly onDoubles: (x: number, y: number) => number;
  readonly onDecimals: (x: Decimal, y: Decimal) => Decimal;
}

/** Division is left out, since databases differ on whether it truncates. */
const OPERATORS: Readonly<Record<string, Operator>> = {
  '+': { onDoubles: (x, y) => x + y, onDecimals: (x, y) => x.plus(y) },
  '-': { onDoubles: (x, y) => x - y, onDecimals: (x, y) => x.minus(y) },
  '*': { onDoubles: (x, y) => x * y, onDecimals: (x, y) => x.times(y) },
  '%': { onDoubles: (x, y) => x % y, onDecimals: (x, y) => x.remainder(y) },
};

function exactly({ onDoubles, onDecimals }: Operator, x: Value, y: Value): Value {
  const rough = onDoubles(Number(x), Number(y));
  const isExact = Number.isSafeInteger(x) && Number.isSafeInteger(y) && Number.isSafeInteger(rough);
  if (isExact || !isFiniteNumber(x) || !isFiniteNumber(y)) return rough;
  return numberValue(onDecimals(Decimal.of(x), Decimal.of(y)).toString());
}

export function arithmetic(sign: string, a: Operand, b: Operand): Operand {
  if (sign === '||' && isText(a) && isText(b)) return strict([a, b], a.type, (x, y) => `${x as string}${y as string}`);
  const operator = OPERATORS[sign];
  if (!operator || !isNumeric(a) || !isNumeric(b)) throw new Unsupported(`this use of ${quote(sign)}`);
  const isFloat = a.type?.family === 'float' || b.type?.family === 'float';
  return strict([a, b], isFloat ? { family: 'float' } : EXACT_NUMBER, (x, y) => {
    // MySQL and SQLite give null here.
    if (sign === '%' && y === 0) return null;
    return isFloat ? operator.onDoubles(Number(x), Number(y)) : exactly(operator, x, y);
  });
}

/** The type of a choice among operands, and each of them as that type. */
export function unified(operands: readonly Operand[]): { type?: OperandType; choices: Operand[] } {
  const model =
    operands.find(({ type, literal }) => type && literal === undefined) ?? operands.find(({ type }) => type);
  const choices = operands.map((operand) => typed(operand, model?.type));
  if (model && !choices.every((choice) => areComparable(model, choice))) throw new Unsupported('a mix of types');
  return { type: model?.type, choices };
}

/** `CASE`. The last of the `results` is the one after `ELSE`. */
export function firstThatHolds(conditions: readonly Operand[], results: readonly Operand[]): Operand {
  const { type, choices } = unified(results);
  const of = (row: Row): Result => {
    for (const [at, condition] of conditions.entries()) {
      const truth = condition.of(row);
      if (truth === undefined) return undefined;
      if (truth !== null && truth !== 0) return choices[at]?.of(row);
    }
    return choices.at(-1)?.of(row);
  };
  return { of, type };
}
