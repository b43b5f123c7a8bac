// fontoxpath takes the 30th of February for a date.
import { call, callOf, inside, node, template, XS, type Syntax } from './syntax.js';

const DATE_TYPES = ['date', 'dateTime', 'dateTimeStamp'];

const value = template('$value');
const checkedTest = template('let $value := data($_0) return $_1 and own:isOnCalendar($value)');
// A text that is no date at all makes the cast fail with the right error.
const checkedCast = template(`
  let $value := data($_0) return if (own:isOnCalendar($value)) then $_1 else xs:date(concat($value, ' (no such day)'))`);

/** False only for text that starts with a day that its month doesn't have. */
export function isOnCalendar(text: unknown): boolean {
  const match = typeof text === 'string' ? /^\s*(-?\d+)-(\d\d)-(\d\d)/.exec(text) : null;
  if (!match) return true;
  const [year, month, day] = match.slice(1).map(Number) as [number, number, number];
  // The calendar repeats every 400 years.
  return new Date(Date.UTC(2000 + (year % 400), month - 1, day)).getUTCDate() === day;
}

/** The strict form of a cast to a date, or of the test for one, if `tree` is either. */
export function strictDateForm(tree: Syntax, lower: (operand: Syntax) => Syntax): Syntax | undefined {
  if (tree.kind === 'castableExpr') {
    const [operand, type] = tree.parts as [Syntax, Syntax];
    if (!DATE_TYPES.includes(inside(type).text!)) return undefined;
    return checkedTest(lower(inside(operand)), node(tree.kind, node('argExpr', value()), type));
  }
  const { uri, name = '', args = [] } = callOf(tree) ?? {};
  const isCast = uri === XS && DATE_TYPES.includes(name) && args.length === 1;
  return isCast ? checkedCast(lower(args[0]!), call(XS, name, value())) : undefined;
}
