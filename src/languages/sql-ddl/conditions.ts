// Reads the expression of a CHECK, or of a partial index.
import { quote } from '../../util/words.js';
import { numberValue } from '../../engines/table/values.js';
import { Cursor } from './cursor.js';
import { builtInType } from './datatypes.js';
import type { Dialect } from './dialects.js';
import { readType } from './elements.js';
import {
  arithmetic,
  call,
  comparison,
  COMPARISONS,
  constant,
  likeSource,
  logical,
  not,
  NUMERIC,
  regexMatch,
  strict,
  TEXT,
  Unsupported,
  type Operand,
} from './operations.js';
import { SqlError } from './tokens.js';

export interface Scope {
  readonly dialect: Dialect;
  column(name: string): Operand | undefined;
}

const DEEPEST = 100;
const MATCHERS = ['LIKE', 'ILIKE', '~~', '~~*', '!~~', '!~~*', '~', '~*', '!~', '!~*', 'REGEXP', 'RLIKE'];

class Reader {
  /** The default collations of these two ignore letter case. */
  readonly #ignoreCase: boolean;

  constructor(
    private readonly cursor: Cursor,
    private readonly scope: Scope,
    private readonly depth = 0,
  ) {
    this.#ignoreCase = scope.dialect === 'MySQL' || scope.dialect === 'SQL Server';
    if (depth > DEEPEST) throw new Unsupported('such deep nesting');
  }

  #unsupported(): never {
    throw new Unsupported(this.cursor.isDone ? 'an incomplete expression' : quote(this.cursor.peek()!.text));
  }

  whole(): Operand {
    const joinedBy = (word: string, decisive: number, part: () => Operand): Operand => {
      const parts = [part()];
      while (this.cursor.take(word)) parts.push(part());
      return parts.length === 1 ? parts[0]! : logical(decisive, parts);
    };
    const result = joinedBy('OR', 1, () =>
      joinedBy('AND', 0, () => (this.cursor.take('NOT') ? not(this.#predicate()) : this.#predicate())),
    );
    return this.cursor.isDone ? result : this.#unsupported();
  }

  #within(cursor: Cursor): Operand {
    return new Reader(cursor, this.scope, this.depth + 1).whole();
  }

  #list(group = this.cursor.group()): Operand[] {
    return group.list().map((item) => this.#within(item));
  }

  /** PostgreSQL's dumps write `IN (…)` as `= ANY ((ARRAY[…])::text[])`. */
  #array(): Operand[] {
    const { tokens, line } = this.cursor.group();
    const start = tokens.findIndex(({ key }) => key === 'ARRAY');
    const end = tokens.findIndex(({ key }) => key === ']');
    if (start < 0 || end < start) throw new Unsupported('an array that is no constant');
    return this.#list(new Cursor(tokens.slice(start + 2, end), line));
  }

  #predicate(): Operand {
    const { cursor } = this;
    const left = this.#sum();
    const against = (operator: string, right: Operand): Operand => comparison(operator, left, right, this.#ignoreCase);
    const operator = cursor.take(...Object.keys(COMPARISONS));
    if (operator) {
      const quantifier = cursor.take('ANY', 'ALL');
      if (!quantifier) return against(operator, this.#sum());
      return logical(
        Number(quantifier === 'ANY'),
        this.#array().map((item) => against(operator, item)),
      );
    }
    const nullTest = cursor.take('IS NULL', 'IS NOT NULL');
    if (nullTest) {
      const test = (value: unknown): number | undefined =>
        value === undefined ? value : Number((value === null) === (nullTest === 'IS NULL'));
      return { type: NUMERIC, of: (row) => test(left.of(row)) };
    }
    const negated = cursor.take('NOT') !== undefined;
    let test: Operand;
    if (cursor.take('IN'))
      test = logical(
        1,
        this.#list().map((item) => against('=', item)),
      );
    else if (cursor.take('BETWEEN'))
      test = logical(0, [
        against('>=', this.#sum()),
        against('<=', cursor.take('AND') ? this.#sum() : this.#unsupported()),
      ]);
    else if (MATCHERS.includes(cursor.key())) test = this.#match(left, cursor.take(...MATCHERS)!);
    else return negated ? this.#unsupported() : left;
    return negated ? not(test) : test;
  }

  #match(subject: Operand, operator: string): Operand {
    const { literal } = this.#sum();
    const { dialect } = this.scope;
    if (literal === undefined) throw new Unsupported('a pattern that is no constant');
    const isLike = /~~|^I?LIKE/.test(operator);
    const ignoreCase = this.#ignoreCase || /\*|ILIKE/.test(operator) || (isLike && dialect === 'SQLite');
    const test = regexMatch(subject, isLike ? likeSource(literal, dialect === 'SQL Server') : literal, ignoreCase);
    return operator.startsWith('!') ? not(test) : test;
  }

  #chain(operators: string[], part: () => Operand): Operand {
    let result = part();
    for (let operator, length = 0; (operator = this.cursor.take(...operators)); length++) {
      if (length > DEEPEST) throw new Unsupported('such a long calculation');
      result = arithmetic(operator, result, part());
    }
    return result;
  }

  #sum(): Operand {
    return this.#chain(['+', '-', '||'], () => this.#chain(['*', '/', '%'], () => this.#cast()));
  }

  #cast(): Operand {
    const sign = this.cursor.take('-', '+');
    let operand = this.#primary();
    while (this.cursor.take('::')) {
      const name = readType(this.cursor);
      const type = builtInType(name, this.scope.dialect);
      if (operand.literal !== undefined) {
        if (type.isNumeric && Number.isFinite(Number(operand.literal)))
          operand = constant(numberValue(operand.literal), NUMERIC);
      } else if (
        !(type.isText && operand.type?.isText) &&
        !(/^(NUMERIC|DOUBLE PRECISION|BIGINT)$/.test(name.name) && operand.type?.isNumeric)
      ) {
        throw new Unsupported('a cast to another type');
      }
    }
    return sign === '-' ? strict([operand], operand.type, (value) => -Number(value)) : operand;
  }

  #primary(): Operand {
    const { cursor } = this;
    if (cursor.key() === '(') return this.#within(cursor.group());
    // A type or a character set may stand before a string.
    if (/^(_\w+|DATE|TIME|TIMESTAMP)$/.test(cursor.key()) && cursor.peek(1)?.kind === 'string') cursor.next();
    const word = cursor.take('NULL', 'TRUE', 'FALSE');
    if (word) return word === 'NULL' ? constant(null) : constant(Number(word === 'TRUE'), NUMERIC);
    const token = cursor.peek() ?? this.#unsupported();
    if (token.kind === 'word' && cursor.key(1) === '(' && token.key !== 'CASE')
      return call(cursor.next()!.key, this.#list());
    let operand: Operand | undefined;
    if (token.kind === 'number') operand = constant(numberValue(token.text), NUMERIC);
    else if (token.kind === 'string') operand = { ...constant(token.text, TEXT), literal: token.text };
    else if (token.kind !== 'mark') operand = this.scope.column(token.text);
    if (operand) cursor.next();
    return operand ?? this.#unsupported();
  }
}

/** The condition, or a noun phrase for the part of it that we don't evaluate. */
export function readCondition({ tokens, line }: Cursor, scope: Scope): Operand | string {
  try {
    return new Reader(new Cursor(tokens, line), scope).whole();
  } catch (error) {
    if (error instanceof SqlError) return 'syntax of its own';
    if (error instanceof Unsupported) return error.message;
    throw error;
  }
}
