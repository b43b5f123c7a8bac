import { bind, call, combine, type Expr } from './ast.js';
import { FN, functionKey } from './names.js';
import { PathParser } from './path-parser.js';
import type { ParseOptions } from './reader.js';
import type { SequenceType } from './types.js';

/** From the loosest to the tightest. */
const LEVELS = [
  'or',
  'and',
  '= != < <= > >= eq ne lt le gt ge is << >>',
  '||',
  'to',
  '+ -',
  '* div idiv mod',
  '| union',
  'intersect except',
  'instance',
  'treat',
  'castable',
  'cast',
  '=>',
].map((operators) => operators.split(' '));
const LEVEL_OF: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level] as const)),
);
const COMPARISON = LEVEL_OF.get('=')!;
const UNCHAINED = ['to', 'instance', 'treat', 'castable', 'cast'];
const BINDERS = ['for', 'let', 'some', 'every'] as const;
const KEYWORD = /for|let|some|every|if/y;

class Parser extends PathParser {
  whole(): Expr {
    return this.#ended(this.expression());
  }

  wholeType(): SequenceType {
    return this.#ended(this.sequenceType());
  }

  #ended<T>(result: T): T {
    return this.at < this.source.length ? this.syntaxError() : result;
  }

  protected single(): Expr {
    KEYWORD.lastIndex = this.at;
    if (!KEYWORD.test(this.source)) return this.#operation(0);
    for (const kind of BINDERS) if (this.takeWordBefore(kind, '$')) return this.#binding(kind);
    return this.takeWordBefore('if', '(') ? this.#conditional() : this.#operation(0);
  }

  #binding(kind: (typeof BINDERS)[number]): Expr {
    const name = this.variableName();
    if (kind === 'let' && this.since3()) this.expect(':=');
    else this.expectWord('in');
    const value = this.single();
    if (this.take(',')) return bind(kind, name, value, this.#binding(kind));
    this.expectWord(kind === 'for' || kind === 'let' ? 'return' : 'satisfies');
    return bind(kind, name, value, this.single());
  }

  #conditional(): Expr {
    this.expect('(');
    const parts = [this.expression()];
    this.expect(')');
    for (const word of ['then', 'else']) {
      this.expectWord(word);
      parts.push(this.single());
    }
    return { kind: 'if', parts };
  }

  /** The word or sign that stands here, which may be an operator. */
  #ahead(): string {
    const { source, at } = this;
    const first = source.charAt(at);
    if (first === '' || first === ')' || first === ']' || first === ',') return '';
    if (first >= 'a' && first <= 'z') return source.slice(at, this.nameEnd());
    const pair = source.slice(at, at + 2);
    return LEVEL_OF.has(pair) ? pair : first;
  }

  #levelOf(operator: string): number {
    const level = LEVEL_OF.get(operator) ?? -1;
    // In XPath 1.0, comparisons chain, and `<` binds more tightly than `=`.
    return level === COMPARISON && this.options.version === '1.0' && /^[<>]/.test(operator) ? level + 0.5 : level;
  }

  #operation(loosest: number): Expr {
    let left = this.#signed();
    for (let tightest = Infinity; ;) {
      const operator = this.#ahead();
      const level = operator === '' ? -1 : this.#levelOf(operator);
      if (level < loosest) return left;
      if (level > tightest) this.syntaxError();
      this.take(operator);
      left = this.#applied(operator, left, level + 0.25);
      const chains = level === COMPARISON ? this.options.version === '1.0' : !UNCHAINED.includes(operator);
      tightest = chains ? level : level - 0.25;
    }
  }

  #applied(operator: string, left: Expr, tighter: number): Expr {
    switch (operator) {
      case 'or':
      case 'and': {
        const parts = [left, this.#operation(tighter)];
        while (this.takeWord(operator)) parts.push(this.#operation(tighter));
        return { kind: operator, parts };
      }
      case 'instance':
      case 'treat':
        this.expectWord(operator === 'treat' ? 'as' : 'of');
        return { kind: operator, parts: [left], type: this.sequenceType() };
      case 'cast':
      case 'castable':
        this.expectWord('as');
        return { kind: operator, parts: [left], ...this.castTarget() };
      case '=>':
        return this.#arrow(left);
    }
    const right = this.#operation(tighter);
    if (operator === '||' && this.since3()) return call('concat', left, right);
    const level = LEVEL_OF.get(operator)!;
    if (level === COMPARISON) return { kind: 'comparison', parts: [left, right], operator };
    const isArithmetic = level === LEVEL_OF.get('+') || level === LEVEL_OF.get('*');
    if (isArithmetic) return { kind: 'arithmetic', parts: [left, right], operator };
    return combine(operator === '|' ? 'union' : operator, left, right);
  }

  #arrow(first: Expr): Expr {
    this.since3();
    if (this.sees('$') || this.sees('(')) {
      const callee = this.primary();
      return { kind: 'invoke', parts: [callee, first, ...this.arguments()] };
    }
    const { namespace = FN, local } = this.name();
    return this.callOf(functionKey(namespace, local), [first, ...this.arguments()]);
  }

  #signed(): Expr {
    const isMinus = this.take('-');
    if (isMinus || this.take('+')) {
      // In XPath 1.0, `-a | b` negates the union.
      const operand = this.options.version === '1.0' ? this.#operation(LEVEL_OF.get('|')!) : this.#signed();
      return { kind: 'sign', parts: [operand], isMinus };
    }
    let expr = this.path();
    while (!this.sees('!=') && this.take('!') && this.since3()) expr = combine('!', expr, this.path());
    return expr;
  }
}

/** Checks the syntax, prefixes and types, but not the functions or variables. Throws StaticError. */
export function parseXPath(source: string, options: ParseOptions): Expr {
  return new Parser(source, options).whole();
}

/** Throws StaticError. */
export function parseSequenceType(source: string, options: ParseOptions): SequenceType {
  return new Parser(source, options).wholeType();
}
