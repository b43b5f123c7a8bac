// The functions that a CHECK may call.
import { lengthOf } from '../../engines/table/checks.js';
import { JSON_TEXT } from '../../engines/table/text.js';
import { compare, type Value } from '../../engines/table/values.js';
import { Decimal } from '../../engines/values/decimal.js';
import { quote } from '../../util/words.js';
import { withoutEndSpaces } from './collations.js';
import type { Dialect } from './dialects.js';
import { comparison, constant, INTEGER, firstThatHolds, isNumeric, isText, strict } from './operations.js';
import { total, unified, Unsupported, type Operand, type Result } from './operations.js';
import { posixMatch } from './patterns.js';

const withoutStartSpaces = (text: string): string => text.replace(/^ +/, '');
const trim = (text: string): string => withoutStartSpaces(withoutEndSpaces(text));

const TEXT_TO_NUMBER = new Map<string, (text: string) => number>([
  ['LENGTH', lengthOf],
  ['CHAR_LENGTH', lengthOf],
  ['CHARACTER_LENGTH', lengthOf],
  ['LEN', (text) => lengthOf(withoutEndSpaces(text))],
  ['OCTET_LENGTH', (text) => Buffer.byteLength(text)],
  ['JSON_VALID', (text) => Number(JSON_TEXT.read(text) !== undefined)],
]);
const TEXT_TO_TEXT = new Map<string, (text: string) => string>([
  ['LOWER', (text) => text.toLowerCase()],
  ['UPPER', (text) => text.toUpperCase()],
  ['TRIM', trim],
  ['BTRIM', trim],
  ['LTRIM', withoutStartSpaces],
  ['RTRIM', withoutEndSpaces],
]);
const COALESCING = ['COALESCE', 'NVL', 'IFNULL', 'ISNULL'];

function absolute(value: Value): Value {
  if (value instanceof Decimal) return value.abs();
  return compare(value, 0) < 0 ? -Number(value) : value;
}

function ofOne(name: string, argument: Operand, dialect: Dialect): Operand | undefined {
  if (name === 'ABS' && isNumeric(argument)) return strict([argument], argument.type, absolute);
  if (!isText(argument)) return undefined;
  // MySQL's LENGTH counts bytes.
  const measure = TEXT_TO_NUMBER.get(name === 'LENGTH' && dialect === 'MySQL' ? 'OCTET_LENGTH' : name);
  if (measure) return strict([argument], INTEGER, (text) => measure(text as string));
  const change = TEXT_TO_TEXT.get(name);
  return change && strict([argument], argument.type, (text) => change(text as string));
}

function ofTwo(name: string, first: Operand, second: Operand): Operand | undefined {
  if (name === 'NULLIF') return firstThatHolds([comparison('=', first, second)], [constant(null), first]);
  if (name !== 'REGEXP_LIKE' || second.literal === undefined) return undefined;
  return posixMatch(first, second.literal, first.type?.collation?.ignoresCase === true);
}

function ofMany(name: string, args: readonly Operand[]): Operand | undefined {
  if (name === 'NUM_NULLS') return total(args, (...values) => values.filter((value) => value === null).length);
  if (name === 'NUM_NONNULLS') return total(args, (...values) => values.filter((value) => value !== null).length);
  if (!COALESCING.includes(name) || args.length < 2) return undefined;
  const { type, choices } = unified(args);
  return {
    type,
    of: (row) => choices.reduce<Result>((value, choice) => (value === null ? choice.of(row) : value), null),
  };
}

/** `name` is in upper case. */
export function call(name: string, args: readonly Operand[], dialect: Dialect): Operand {
  const [first, second, third] = args;
  let result = ofMany(name, args);
  if (first && !second) result ??= ofOne(name, first, dialect);
  if (first && second && !third) result ??= ofTwo(name, first, second);
  if (!result) throw new Unsupported(`the function ${quote(name.toLowerCase())}`);
  return result;
}
