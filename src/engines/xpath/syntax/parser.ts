import { bind, call, combine, type Expr } from './ast.js';
import { checkChains, LONGEST_CHAIN } from './limits.js';
import { FN, functionKey } from './names.js';
import { PathParser } from './path-parser.js';
import type { ParseOptions } from './reader.js';
import type { SequenceType } from './types.js';

/** From the loosest to the tightest (XPath 3.1, A.4). */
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

/** A union is the same however it is grouped. Halving keeps a long list of names from making a deep expression. */
function unionOf(parts: readonly Expr[]): Expr {
  if (parts.length === 1) return parts[0]!;
  const half = Math.ceil(parts.length / 2);
  return combine('union', unionOf(parts.slice(0, half)), unionOf(parts.slice(half)));
}

class Parser extends PathParser {
  whole(): Expr {
    return this.#ended(this.expression());
  }

  wholeType(): SequenceType {
    return this.#ended(this.sequenceType());
  }

  #ended<T>(result: T): T {
    return this.isDone ? result : this.syntaxError();
  }

  protected single(): Expr {
    this.nesting.enter();
    KEYWORD.lastIndex = this.at;
    const expr = KEYWORD.test(this.text) ? this.#afterKeyword() : this.#operation(0);
    this.nesting.leave();
    return expr;
  }

  /** No word is reserved, so the symbol that follows tells a keyword from a name. */
  #afterKeyword(): Expr {
    for (const kind of BINDERS) {
      if (this.takeWordBefore(kind, '$')) return this.#binding(kind);
    }
    return this.takeWordBefore('if', '(') ? this.#conditional() : this.#operation(0);
  }

  /** ForExpr, LetExpr or QuantifiedExpr. Several variables are read as one expression inside another. */
  #binding(kind: (typeof BINDERS)[number]): Expr {
    const name = this.variableName();
    if (kind !== 'let') this.expectWord('in');
    else if (!this.takeSince3(':=')) this.syntaxError();
    const value = this.single();
    if (this.take(',')) {
      const rest = this.nesting.within(() => this.#binding(kind));
      return bind(kind, name, value, rest);
    }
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
    const { text, at } = this;
    const first = text.charAt(at);
    if (first === '' || first === ')' || first === ']' || first === ',') return '';
    if (first >= 'a' && first <= 'z') return text.slice(at, this.nameEnd());
    const pair = text.slice(at, at + 2);
    return LEVEL_OF.has(pair) ? pair : first;
  }

  #levelOf(operator: string): number {
    const level = LEVEL_OF.get(operator) ?? -1;
    // In XPath 1.0, comparisons chain, and `<` binds more tightly than `=`.
    return level === COMPARISON && this.options.version === '1.0' && /^[<>]/.test(operator) ? level + 0.5 : level;
  }

  /** Reads operators down to a level. A quarter more or less stands for the next tighter or looser level. */
  #operation(loosest: number): Expr {
    let left = this.#signed();
    let tightest = Infinity;
    for (;;) {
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
      case '|':
      case 'union': {
        const parts = [left, this.#operation(tighter)];
        while (this.#ahead() === operator && this.take(operator)) parts.push(this.#operation(tighter));
        return unionOf(parts);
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
    if (operator === '||') {
      this.requireVersion3();
      return call('concat', left, right);
    }
    const level = LEVEL_OF.get(operator)!;
    if (level === COMPARISON) return { kind: 'comparison', parts: [left, right], operator };
    const isArithmetic = level === LEVEL_OF.get('+') || level === LEVEL_OF.get('*');
    if (isArithmetic) return { kind: 'arithmetic', parts: [left, right], operator };
    return combine(operator, left, right);
  }

  #arrow(first: Expr): Expr {
    this.requireVersion3();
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
      const operand = this.nesting.within(() =>
        this.options.version === '1.0' ? this.#operation(LEVEL_OF.get('|')!) : this.#signed(),
      );
      return { kind: 'sign', parts: [operand], isMinus };
    }
    let expr = this.path();
    while (!this.sees('!=') && this.takeSince3('!')) expr = combine('!', expr, this.path());
    return expr;
  }
}

/** Checks the syntax, prefixes and types, but not the functions or variables. Throws StaticError. */
export function parseXPath(source: string, options: ParseOptions): Expr {
  const expr = new Parser(source, options).whole();
  if (source.length > LONGEST_CHAIN) checkChains(expr);
  return expr;
}

/** Throws StaticError. */
export function parseSequenceType(source: string, options: ParseOptions): SequenceType {
  return new Parser(source, options).wholeType();
}
