// What the operators and functions of a CHECK mean. Truth values are 1, 0 and null.
import { tryRegExp } from '../../util/regexp.js';
import type { Row } from '../../engines/table/model.js';
import { escapeRegExp } from '../../engines/table/text.js';
import { compare, Unchecked, type Value } from '../../engines/table/values.js';
import type { SqlType } from './datatypes.js';

/** Undefined stands for a value that is wrong, or that the database would fill in. */
export type Result = Value | null | undefined;

export interface Operand {
  readonly of: (row: Row) => Result;
  readonly type?: Partial<SqlType>;
  /** A string constant, whose type is that of what it is compared with. */
  readonly literal?: string;
}

/** The message is a noun phrase for what we don't evaluate. */
export class Unsupported extends Error {}

export const NUMERIC = { isNumeric: true };
export const TEXT = { isText: true };

export function constant(value: Result, type?: Operand['type']): Operand {
  return { of: () => value, type };
}

/** An operation whose result is null when any operand is. */
export function strict(
  operands: readonly Operand[],
  type: Operand['type'],
  apply: (...values: Value[]) => Result,
): Operand {
  const of = (row: Row): Result => {
    const values = operands.map((operand) => operand.of(row));
    if (values.includes(undefined)) return undefined;
    return values.includes(null) ? null : apply(...(values as Value[]));
  };
  return { of, type };
}

export const not = (operand: Operand): Operand => strict([operand], NUMERIC, (value) => Number(!value));

/** `decisive` is 1 for OR and 0 for AND. */
export function logical(decisive: number, operands: readonly Operand[]): Operand {
  const of = (row: Row): Result => {
    let result: Result = 1 - decisive;
    for (const operand of operands) {
      const value = operand.of(row);
      if (value !== null && value !== undefined) {
        if (Number(Boolean(value)) === decisive) return decisive;
      } else if (result !== undefined) result = value;
    }
    return result;
  };
  return { of, type: NUMERIC };
}

function typed(operand: Operand, { type }: Operand): Operand {
  if (operand.literal === undefined || !type || type.isText) return operand;
  const value = type.datatype ? type.datatype.read(operand.literal) : Number(operand.literal);
  if (value === undefined || value instanceof Unchecked || Number.isNaN(value))
    throw new Unsupported('a constant in another form');
  return constant(value, type);
}

export const COMPARISONS: Readonly<Record<string, (order: number) => boolean>> = {
  '=': (order) => order === 0,
  '<>': (order) => order !== 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

export function comparison(operator: string, left: Operand, right: Operand, ignoreCase: boolean): Operand {
  const [a, b] = [typed(left, right), typed(right, left)];
  if (a.type && b.type && a.type.isText !== b.type.isText)
    throw new Unsupported('a comparison of text with another type');
  if (a.type?.isText && !['=', '<>', '!='].includes(operator)) throw new Unsupported('the order of text');
  const fold = (value: Value): unknown =>
    ignoreCase && typeof value === 'string' ? value.toLowerCase().trimEnd() : value;
  return strict([a, b], NUMERIC, (x, y) =>
    Number(COMPARISONS[operator]!(typeof x !== 'string' ? compare(x, y) : Number(fold(x) !== fold(y)))),
  );
}

export function arithmetic(operator: string, a: Operand, b: Operand): Operand {
  if (operator === '||' && a.type?.isText && b.type?.isText)
    return strict([a, b], TEXT, (x, y) => `${x as string}${y as string}`);
  if (!a.type?.isNumeric || !b.type?.isNumeric || !'+-*%'.includes(operator))
    throw new Unsupported(`this use of \`${operator}\``);
  return strict([a, b], NUMERIC, (left, right) => {
    const [x, y] = [Number(left), Number(right)];
    if (operator === '*' || operator === '%') return Number((operator === '*' ? x * y : x % y).toPrecision(15));
    // Binary fractions must not make 0.1 + 0.2 differ from 0.3.
    const places = 14 - Math.floor(Math.log10(Math.max(Math.abs(x), Math.abs(y), 1e-80)));
    return Number((operator === '+' ? x + y : x - y).toFixed(Math.max(0, places) || 0));
  });
}

export function regexMatch(subject: Operand, source: string, ignoreCase: boolean): Operand {
  const pattern = /\[:\w+:\]|\\[AZmMyY]/.test(source) ? undefined : tryRegExp(source, ignoreCase ? 'is' : 's');
  if (!pattern || !subject.type?.isText) throw new Unsupported('this pattern');
  return strict([subject], NUMERIC, (text) => Number(pattern.test(text as string)));
}

/** `hasClasses` is for Transact-SQL's `[0-9]`. */
export function likeSource(pattern: string, hasClasses: boolean): string {
  const pieces = pattern.match(hasClasses ? /\[[^\]]+\]|%+|[^]/g : /\\?[^%]|\\%|%+/g) ?? [];
  const translate = (piece: string): string =>
    piece.startsWith('[') && piece.length > 1 ? piece : escapeRegExp(piece.at(-1)!);
  return `^${pieces.map((piece) => (piece.startsWith('%') ? '.*' : piece === '_' ? '.' : translate(piece))).join('')}$`;
}

const length = (text: string): number => [...text].length;
const trim = (text: string): string => text.replace(/^ +/, '').replace(/(?<! ) +$/, '');
const OF_TEXT: Readonly<Record<string, (text: string) => Value>> = {
  LENGTH: length,
  CHAR_LENGTH: length,
  CHARACTER_LENGTH: length,
  LEN: (text) => length(text.trimEnd()),
  LOWER: (text) => text.toLowerCase(),
  UPPER: (text) => text.toUpperCase(),
  TRIM: trim,
  BTRIM: trim,
};

export function call(name: string, args: readonly Operand[]): Operand {
  const [first, second] = args;
  const ofText = Object.hasOwn(OF_TEXT, name) ? OF_TEXT[name] : undefined;
  if (ofText && args.length === 1 && first!.type?.isText)
    return strict(args, name.includes('LEN') ? NUMERIC : TEXT, (text) => ofText(text as string));
  if (name === 'ABS' && first?.type?.isNumeric) return strict(args, NUMERIC, (value) => Math.abs(Number(value)));
  if (name === 'REGEXP_LIKE' && args.length === 2 && second!.literal !== undefined)
    return regexMatch(first!, second!.literal, false);
  if (first && ['COALESCE', 'NVL', 'IFNULL', 'ISNULL'].includes(name)) {
    const choices = args.map((arg) => typed(arg, first));
    return {
      type: first.type,
      of: (row) => choices.reduce<Result>((value, choice) => (value === null ? choice.of(row) : value), null),
    };
  }
  throw new Unsupported(`the function \`${name.toLowerCase()}\``);
}
