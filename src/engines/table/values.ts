import { canonical } from '../../util/json-values.js';
import type { Issue, IssueCode } from '../issues/issue.js';
import { Decimal } from '../values/decimal.js';
import { Duration } from '../values/duration.js';
import { Moment } from '../values/moment.js';
import { order } from '../values/xsd/order.js';

/** A double holds any number of this many significant digits. */
const SAFE_DIGITS = 15;

/** What a cell means. A Decimal stands only where a double would lose digits. Other objects are JSON data. */
export type Value = string | number | boolean | Decimal | Moment | Duration | object;

/** The issue that stands in for a value that we can't check. It is a class because a value can be any object. */
export class Unchecked implements Issue {
  readonly kind = 'not-checked';

  constructor(
    readonly message: string,
    readonly subject?: string,
    readonly code: IssueCode = 'unsupported',
  ) {}
}

export interface Datatype {
  /** Follows "Expected": "an integer". */
  readonly expected: string;
  /** Undefined when the text is not of this type. */
  read(text: string): Value | Unchecked | undefined;
  /** The same for a value in JSON data that is not a string. Without it, only strings fit. */
  accept?(data: unknown): Value | Unchecked | undefined;
}

/** Reads text, or accepts other JSON data. */
export function valueOf(datatype: Datatype, cell: unknown): Value | Unchecked | undefined {
  return typeof cell === 'string' ? datatype.read(cell) : datatype.accept?.(cell);
}

function hasManyDigits(text: string): boolean {
  const digits = text.replace(/e.*|\D/gi, '');
  const first = digits.search(/[1-9]/);
  return first >= 0 && /[1-9]/.test(digits.slice(first + SAFE_DIGITS));
}

/** `text` is a finite number as JavaScript writes them. */
export function numberValue(text: string): number | Decimal {
  if (text.length <= SAFE_DIGITS || !hasManyDigits(text)) return Number(text);
  return Decimal.parseScientific(text) ?? Number(text);
}

export function isNumber(value: unknown): value is number | Decimal {
  return typeof value === 'number' || value instanceof Decimal;
}

export function isFiniteNumber(value: unknown): value is number | Decimal {
  return Number.isFinite(value) || value instanceof Decimal;
}

function compareNumbers(a: number | Decimal, b: number | Decimal): number {
  if (typeof a === 'number' && typeof b === 'number') return a === b ? 0 : a - b;
  if (!isFiniteNumber(a)) return a;
  if (!isFiniteNumber(b)) return -b;
  return Decimal.of(a).compare(Decimal.of(b));
}

/** Two readings of one clock on different days need no arithmetic. 24:00:00 and 23:59:60 belong to the next day. */
function compareMoments(a: Moment, b: Moment): number {
  const isSameClock = (a.zone ?? 0) === (b.zone ?? 0) && a.hour < 23 && b.hour < 23;
  const byDay = isSameClock ? a.year - b.year || a.month - b.month || a.day - b.day : 0;
  return byDay || a.instant().compare(b.instant());
}

/** Below, at or above zero. NaN when the two have no order. A date or time without a zone is in UTC. */
export function compare(a: Value, b: Value): number {
  if (isNumber(a) && isNumber(b)) return compareNumbers(a, b);
  if (a instanceof Moment && b instanceof Moment) return compareMoments(a, b);
  return a instanceof Duration && b instanceof Duration ? order(a, b) : NaN;
}

function textOf(value: unknown): unknown {
  if (value instanceof Moment) return value.instant().toString();
  if (value instanceof Decimal || value instanceof Duration) return value.toString();
  return Array.isArray(value) ? value.map(textOf) : value;
}

/** The same for two values of one type exactly when they are equal. */
export function identityOf(value: Value): unknown {
  return typeof value === 'object' ? canonical(textOf(value)) : value;
}
