// Reads the expression of a CHECK, a default or an index: the `<search condition>` of ISO/IEC 9075-2.
import { numberValue } from '../../engines/table/values.js';
import { quote } from '../../util/words.js';
import { Cursor } from './cursor.js';
import { builtInType } from './datatypes.js';
import type { Dialect } from './dialects.js';
import { SqlError, Unreadable } from './errors.js';
import { call } from './functions.js';
import { and, areComparable, arithmetic, comparison, COMPARISONS, constant, distinct } from './operations.js';
import { EXACT_NUMBER, firstThatHolds, isNumeric, not, or, TEXT, total, typed } from './operations.js';
import { Unsupported, type Operand } from './operations.js';
import { likeSource, posixMatch, regexMatch } from './patterns.js';
import { readType } from './type-names.js';

export interface Scope {
  readonly dialect: Dialect;
  column(name: string): Operand | undefined;
}

/** Each level is also a level of the stack for every row. */
const DEEPEST = 100;
const LIKE_OPERATORS = ['LIKE', 'ILIKE', '~~', '~~*', '!~~', '!~~*'];
const REGEX_OPERATORS = ['~', '~*', '!~', '!~*', 'REGEXP', 'RLIKE'];
/** A type or a character set that may stand before a string. */
const INTRODUCER = /^(?:_\w+|DATE|TIME|TIMESTAMP)$/;
/** Casts to these change no number that we can hold. */
const WIDE_NUMBERS = ['NUMERIC', 'DECIMAL', 'DOUBLE PRECISION', 'BIGINT', 'INT', 'INTEGER'];

class Reader {
  constructor(
    private readonly cursor: Cursor,
    private readonly scope: Scope,
    private depth = 0,
  ) {
    this.#deepen();
  }

  whole(): Operand {
    const result = this.#disjunction();
    return this.cursor.isDone ? result : this.#unsupported();
  }

  #deepen(): void {
    this.depth++;
    if (this.depth > DEEPEST) throw new Unsupported(`more nested operations than the limit of ${DEEPEST}`);
  }

  #unsupported(): never {
    const token = this.cursor.peek();
    throw new Unsupported(token ? quote(token.text) : 'an incomplete expression');
  }

  #expect(phrase: string): void {
    if (!this.cursor.take(phrase)) this.#unsupported();
  }

  #within(cursor: Cursor): Operand {
    return new Reader(cursor, this.scope, this.depth).whole();
  }

  #list(group = this.cursor.group()): Operand[] {
    return group.list().map((item) => this.#within(item));
  }

  #joined(word: string, join: (parts: Operand[]) => Operand, readPart: () => Operand): Operand {
    const first = readPart();
    const parts = [first];
    while (this.cursor.take(word)) parts.push(readPart());
    return parts.length === 1 ? first : join(parts);
  }

  #disjunction(): Operand {
    return this.#joined('OR', or, () => this.#joined('AND', and, () => this.#negation()));
  }

  #negation(): Operand {
    return this.cursor.take('NOT') ? not(this.#test()) : this.#test();
  }

  /** `IS` binds more loosely than a comparison. */
  #test(): Operand {
    const { cursor } = this;
    const operand = this.#predicate();
    const is = cursor.take('IS NOT', 'IS');
    if (is === undefined) return operand;
    let test: Operand;
    if (cursor.take('NULL')) test = total([operand], (value) => Number(value === null));
    else if (cursor.take('DISTINCT FROM')) test = distinct(operand, this.#sum());
    else if (cursor.take('TRUE')) test = total([not(operand)], (value) => Number(value === 0));
    else if (cursor.take('FALSE')) test = total([not(operand)], (value) => Number(value === 1));
    else this.#unsupported();
    return is === 'IS' ? test : not(test);
  }

  #predicate(): Operand {
    const { cursor } = this;
    const left = this.#sum();
    const operator = cursor.take(...Object.keys(COMPARISONS));
    if (operator) return this.#comparison(operator, left);
    const isNegated = cursor.take('NOT') !== undefined;
    const test = this.#membership(left) ?? this.#match(left);
    if (!isNegated) return test ?? left;
    return test ? not(test) : this.#unsupported();
  }

  #comparison(operator: string, left: Operand): Operand {
    const quantifier = this.cursor.take('ANY', 'ALL');
    if (!quantifier) return comparison(operator, left, this.#sum());
    const comparisons = this.#array().map((item) => comparison(operator, left, item));
    return quantifier === 'ANY' ? or(comparisons) : and(comparisons);
  }

  /** PostgreSQL's dumps write `IN (…)` as `= ANY ((ARRAY[…])::text[])`. */
  #array(): Operand[] {
    const { tokens, line } = this.cursor.group();
    const start = tokens.findIndex(({ key }) => key !== '(');
    const end = tokens.findIndex(({ key }) => key === ']');
    const isConstant = tokens[start]?.key === 'ARRAY' && tokens[start + 1]?.key === '[' && end > start;
    if (!isConstant) throw new Unsupported('an array that is not a constant');
    return this.#list(new Cursor(tokens.slice(start + 2, end), line));
  }

  #membership(left: Operand): Operand | undefined {
    if (this.cursor.take('IN')) return or(this.#list().map((item) => comparison('=', left, item)));
    if (!this.cursor.take('BETWEEN')) return undefined;
    const above = comparison('>=', left, this.#sum());
    this.#expect('AND');
    return and([above, comparison('<=', left, this.#sum())]);
  }

  #constantText(): string {
    const { literal } = this.#sum();
    if (literal === undefined) throw new Unsupported('a pattern that is not a constant');
    return literal;
  }

  #match(subject: Operand): Operand | undefined {
    const operator = this.cursor.take(...LIKE_OPERATORS, ...REGEX_OPERATORS);
    if (operator === undefined) return undefined;
    const pattern = this.#constantText();
    const ignoreCase = operator.endsWith('*') || operator === 'ILIKE' || subject.type?.collation?.ignoresCase === true;
    const isLike = LIKE_OPERATORS.includes(operator);
    const test = isLike ? this.#like(subject, pattern, ignoreCase) : posixMatch(subject, pattern, ignoreCase);
    return operator.startsWith('!') ? not(test) : test;
  }

  /** The standard has no escape character by default. PostgreSQL and MySQL have the backslash. */
  #like(subject: Operand, pattern: string, ignoreCase: boolean): Operand {
    const { dialect } = this.scope;
    const byDefault = ['PostgreSQL', 'MySQL', 'standard'].includes(dialect) ? '\\' : '';
    const escape = this.cursor.take('ESCAPE') ? this.#constantText() : byDefault;
    const source = likeSource(pattern, escape, dialect === 'SQL Server');
    return regexMatch(subject, source, ignoreCase || dialect === 'SQLite');
  }

  #chain(signs: readonly string[], readPart: () => Operand): Operand {
    const { depth } = this;
    let result = readPart();
    for (let sign = this.cursor.take(...signs); sign; sign = this.cursor.take(...signs)) {
      this.#deepen();
      result = arithmetic(sign, result, readPart());
    }
    this.depth = depth;
    return result;
  }

  #sum(): Operand {
    return this.#chain(['+', '-', '||'], () => this.#chain(['*', '/', '%'], () => this.#signed()));
  }

  #signed(): Operand {
    const sign = this.cursor.take('-', '+');
    let operand = this.#primary();
    while (this.cursor.take('::')) operand = this.#cast(operand, this.cursor);
    return sign ? arithmetic(sign, constant(0, EXACT_NUMBER), operand) : operand;
  }

  /** Only the casts that change nothing, which is what PostgreSQL's dumps are full of. */
  #cast(operand: Operand, cursor: Cursor): Operand {
    const name = readType(cursor);
    const type = builtInType(name, this.scope.dialect);
    const target = { ...operand, type: { family: type.family, datatype: type.datatype } };
    if (name.name === '' || (name.args.length > 0 && operand.literal === undefined)) throw new Unsupported('this cast');
    if (operand.literal !== undefined) return isNumeric(target) ? typed(operand, target.type) : operand;
    const isInteger = name.name.includes('INT');
    const keepsNumber = WIDE_NUMBERS.includes(name.name) && (!isInteger || operand.type?.isWhole === true);
    const isHarmless = type.family === 'text' || keepsNumber;
    if (!operand.type) return operand;
    if (!isHarmless || !areComparable(operand, target)) throw new Unsupported('a cast to another type');
    return type.family === 'float' ? target : operand;
  }

  #case(): Operand {
    const { cursor } = this;
    this.#deepen();
    const subject = cursor.sees('WHEN') ? undefined : this.#sum();
    const conditions: Operand[] = [];
    const results: Operand[] = [];
    while (cursor.take('WHEN')) {
      conditions.push(subject ? comparison('=', subject, this.#sum()) : this.#disjunction());
      this.#expect('THEN');
      results.push(this.#disjunction());
    }
    results.push(cursor.take('ELSE') ? this.#disjunction() : constant(null));
    this.#expect('END');
    this.depth--;
    return firstThatHolds(conditions, results);
  }

  #call(name: string): Operand {
    const group = this.cursor.group();
    if (name !== 'CAST') {
      // PostgreSQL's dumps write `trim(a)` so.
      if (name === 'TRIM') group.take('BOTH FROM');
      return call(name, this.#list(group), this.scope.dialect);
    }
    const operand = this.#within(group.capture(() => group.skipTo('AS')));
    group.expect('AS');
    return this.#cast(operand, group);
  }

  #primary(): Operand {
    const { cursor } = this;
    if (cursor.key() === '(') return this.#within(cursor.group());
    if (cursor.take('CASE')) return this.#case();
    if (cursor.take('NULL')) return constant(null);
    const truth = cursor.take('TRUE', 'FALSE');
    if (truth) return constant(Number(truth === 'TRUE'), EXACT_NUMBER);
    if (INTRODUCER.test(cursor.key()) && cursor.peek(1)?.kind === 'string') cursor.next();
    // A column may be written with its table.
    if (cursor.key(1) === '.' && cursor.key(3) !== '(') {
      cursor.next();
      cursor.next();
    }
    const { kind, key, text } = cursor.peek() ?? this.#unsupported();
    const isCall = kind === 'word' && cursor.key(1) === '(';
    const column = !isCall && (kind === 'word' || kind === 'name') ? this.scope.column(text) : undefined;
    if (!isCall && !column && kind !== 'number' && kind !== 'string') this.#unsupported();
    cursor.next();
    if (isCall) return this.#call(key);
    if (kind === 'number') return constant(numberValue(text), EXACT_NUMBER);
    return column ?? { ...constant(text, TEXT), literal: text };
  }
}

/** The expression, or what keeps us from evaluating it. */
export function readExpression({ tokens, line }: Cursor, scope: Scope): Operand | Unsupported {
  try {
    return new Reader(new Cursor(tokens, line), scope).whole();
  } catch (error) {
    if (error instanceof SqlError || error instanceof Unreadable) return new Unsupported('syntax of its own');
    if (error instanceof Unsupported) return error;
    throw error;
  }
}
