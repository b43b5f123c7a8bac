// Routes calculations through decimal.ts. fontoxpath still makes each one too: that finds type errors, gives the type
// of the result, and is the result itself for dates and durations.
import { fitsDouble, TOO_PRECISE } from './decimal.js';
import {
  call,
  callOf,
  FN,
  inside,
  integer,
  operandsOf,
  operation,
  string,
  template,
  unsupported,
  XS,
  type Syntax,
} from './syntax.js';
import { ARITHMETIC } from './types.js';

const EXACT_TYPES = new Set(
  'decimal integer long unsignedLong positiveInteger negativeInteger nonNegativeInteger nonPositiveInteger'.split(' '),
);

const [A, B] = [template('$a'), template('$b')];
const IN_TYPE_OF_RESULT = `
  if ($result instance of xs:integer) then xs:integer(own:whole($exact))
  else if ($result instance of xs:decimal) then xs:decimal($exact) else $exact`;

const binary = template(`
  let $a := data($_0) let $b := data($_1) let $result := $_2
  return if ($result instance of xs:numeric and not($a instance of xs:duration))
    then let $exact := own:calculate($_3, number($a), number($b)) return ${IN_TYPE_OF_RESULT}
    else $result`);

const unary = template(`
  let $a := data($_0) let $result := $_1
  return if (exists($a) and $result instance of xs:numeric) then let $exact := $_2 return ${IN_TYPE_OF_RESULT} else $result`);

const total = template('own:sum($a ! number(.))');
const mean = template("own:calculate('divOp', own:sum($a ! number(.)), count($a))");
const rounded = template('own:round(number($a), $_0, $_1)');
const guardedCast = template('let $a := data($_0) return if (own:fits($a)) then $_1 else ()');

// An IBAN's check digits are the remainder of a number of up to 68 digits.
const longRemainder = template('let $a := data($_0) return if (own:isLongInteger($a)) then $_1 else $_2');
const remainder = template('own:remainder(string($a), number($_0))');

function exactCastOf(tree: Syntax): { name: string; value: Syntax } | undefined {
  const called = callOf(tree);
  const isCast = called?.uri === XS && EXACT_TYPES.has(called.name) && called.args.length === 1;
  return isCast ? { name: called.name, value: called.args[0]! } : undefined;
}

function calculation(kind: string, left: Syntax, right: Syntax): Syntax {
  return binary(left, right, operation(kind, A(), B()), string(kind));
}

/** The exact form of a calculation, if `tree` is one. `lower` is applied to the operands. */
export function exactForm(tree: Syntax, lower: (operand: Syntax) => Syntax): Syntax | undefined {
  const { kind } = tree;
  if (kind === 'integerConstantExpr' || kind === 'decimalConstantExpr') {
    return fitsDouble(inside(tree).text!) ? tree : unsupported(TOO_PRECISE);
  }
  if (ARITHMETIC.has(kind)) {
    const [left, right] = operandsOf(tree);
    const cast = kind === 'modOp' ? exactCastOf(left) : undefined;
    if (cast?.name !== 'integer' && cast?.name !== 'decimal') return calculation(kind, lower(left), lower(right));
    const divisor = lower(right);
    const usual = calculation(kind, guardedCast(A(), call(XS, cast.name, A())), divisor);
    return longRemainder(lower(cast.value), call(XS, cast.name, remainder(divisor)), usual);
  }
  const cast = exactCastOf(tree);
  if (cast) return guardedCast(lower(cast.value), call(XS, cast.name, A()));

  const { uri, name, args = [] } = callOf(tree) ?? {};
  if (uri !== FN || args.length === 0 || args.length > 2) return undefined;
  const over = (result: Syntax, exact: Syntax): Syntax => unary(lower(args[0]!), result, exact);
  const rest = (): Syntax[] => args.slice(1).map(lower);
  if (name === 'sum') return over(call(FN, name, A(), ...rest()), total());
  if (name === 'avg') return over(call(FN, name, A(), ...rest()), mean());
  if (name !== 'round' && name !== 'round-half-to-even') return undefined;
  return over(
    call(FN, 'abs', A()),
    rounded(rest()[0] ?? integer(0), string(name === 'round' ? 'half-up' : 'half-even')),
  );
}
