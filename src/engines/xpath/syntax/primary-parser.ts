import { quote } from '../../../util/words.js';
import { StaticError } from '../errors.js';
import { Decimal } from '../../values/decimal.js';
import { CONTEXT, literal, NO_PARTS, sequence, variable, type Expr } from './ast.js';
import { FN, functionKey, variableKey } from './names.js';
import { isDigit, type WrittenName } from './reader.js';
import { KIND_TESTS, TypeParser } from './type-parser.js';
import { ANYTHING, type SequenceType } from './types.js';

const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
/** XPath 3.1, A.3. The names of kind tests are reserved too. */
const RESERVED = ['if', 'item', 'typeswitch', 'switch', 'empty-sequence', 'function', 'map', 'array'];
const PLACEHOLDER: Expr = { kind: 'placeholder', parts: NO_PARTS };

/** The form of a numeric literal decides its type (3.1.1). */
function numberIn(literal: string): number | Decimal | bigint {
  if (/e/i.test(literal)) return Number(literal);
  return literal.includes('.') ? Decimal.parse(literal)! : BigInt(literal);
}

/** Primary expressions (XPath 3.1, 3.1) and the postfixes that can follow them (3.2). */
export abstract class PrimaryParser extends TypeParser {
  /** An expression without a comma at its top. */
  protected abstract single(): Expr;

  protected expression(): Expr {
    const first = this.single();
    if (!this.sees(',')) return first;
    const parts = [first];
    while (this.take(',')) parts.push(this.single());
    return sequence(parts);
  }

  /** Reads on from an opening bracket. */
  protected enclosed(close: string): Expr {
    return sequence(this.list(close, () => this.single()));
  }

  protected variableName(): string {
    this.expect('$');
    const { namespace = '', local } = this.name();
    return variableKey(namespace, local);
  }

  protected predicate(): Expr {
    const predicate = this.expression();
    this.expect(']');
    return predicate;
  }

  /** One that starts with no name. */
  protected primary(): Expr {
    if (this.sees("'") || this.sees('"')) return literal(this.string());
    if (this.sees('$')) return variable(this.variableName());
    if (this.take('(')) return this.enclosed(')');
    if (isDigit(this.code()) || (this.sees('.') && isDigit(this.code(this.at + 1)))) return this.#number();
    if (this.take('.')) return CONTEXT;
    this.requireVersion3();
    if (this.take('[')) return { kind: 'array', parts: this.list(']', () => this.single()), isCurly: false };
    return this.take('?') ? this.#lookup(CONTEXT) : this.syntaxError();
  }

  /** Reads on from a name that `(`, `#` or `{` follows. */
  protected named({ namespace, local }: WrittenName): Expr {
    if (namespace === undefined) {
      if (local === 'function' && this.take('(')) return this.#inline();
      if (local === 'map' && this.take('{')) return this.#map();
      if (local === 'array' && this.takeSince3('{')) {
        return { kind: 'array', parts: [this.enclosed('}')], isCurly: true };
      }
      if (RESERVED.includes(local) || KIND_TESTS.has(local)) this.syntaxError();
    }
    const name = functionKey(namespace ?? FN, local);
    if (!this.takeSince3('#')) return this.callOf(name, this.arguments());
    const arity = this.#number();
    if (typeof arity.value !== 'bigint') this.syntaxError();
    return { kind: 'reference', parts: NO_PARTS, name, arity: Number(arity.value) };
  }

  protected callOf(name: string, parts: Expr[]): Expr {
    if (!parts.includes(PLACEHOLDER)) return { kind: 'call', parts, name };
    return { kind: 'invoke', parts: [{ kind: 'reference', parts: NO_PARTS, name, arity: parts.length }, ...parts] };
  }

  protected arguments(): Expr[] {
    this.expect('(');
    return this.list(')', () => {
      const start = this.at;
      if (this.takeSince3('?') && (this.sees(',') || this.sees(')'))) return PLACEHOLDER;
      this.at = start;
      return this.single();
    });
  }

  protected postfix(primary: Expr): Expr {
    let expr = primary;
    for (;;) {
      if (this.take('[')) {
        expr = { kind: 'filter', parts: [expr, this.predicate()] };
      } else if (this.sees('(')) {
        this.requireVersion3();
        expr = { kind: 'invoke', parts: [expr, ...this.arguments()] };
      } else if (this.takeSince3('?')) {
        expr = this.#lookup(expr);
      } else {
        return expr;
      }
    }
  }

  #number(): Expr & { kind: 'literal' } {
    const [text] = this.look(NUMBER) ?? this.syntaxError();
    const end = this.at + text.length;
    // XPath 1.0 reads `6div 2`.
    if (this.options.version !== '1.0' && this.nameEnd(end) > end) this.syntaxError();
    this.moveTo(end);
    return { kind: 'literal', parts: NO_PARTS, value: numberIn(text) };
  }

  #lookup(base: Expr): Expr {
    if (this.take('*')) return { kind: 'lookup', parts: [base] };
    if (this.take('(')) return { kind: 'lookup', parts: [base, this.enclosed(')')] };
    if (!isDigit(this.code())) return { kind: 'lookup', parts: [base, literal(this.ncName())] };
    const index = this.#number();
    return typeof index.value === 'bigint' ? { kind: 'lookup', parts: [base, index] } : this.syntaxError();
  }

  #map(): Expr {
    this.requireVersion3();
    const entries = this.list('}', () => {
      const key = this.single();
      this.expect(':');
      return [key, this.single()];
    });
    return { kind: 'map', parts: entries.flat() };
  }

  #inline(): Expr {
    this.requireVersion3();
    const declaredType = (): SequenceType => (this.takeWord('as') ? this.sequenceType() : ANYTHING);
    const names: string[] = [];
    const parameters = this.list(')', () => {
      const name = this.variableName();
      if (names.includes(name)) throw new StaticError('XQST0039', `Two parameters are named ${quote(name)}.`);
      names.push(name);
      return declaredType();
    });
    const result = declaredType();
    this.expect('{');
    return { kind: 'inline', parts: [this.enclosed('}')], names, signature: { parameters, result } };
  }
}
