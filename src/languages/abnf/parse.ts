import { MAX_DEPTH } from '../../load/limits.js';
import { quote } from '../../util/words.js';
import {
  anyOf,
  characters,
  choice,
  literal,
  optional,
  repeat,
  separated,
  sequence,
} from '../../engines/text/grammar/expression.js';
import type { Expression, Rule } from '../../engines/text/grammar/expression.js';
import { InvalidTarget } from '../../engines/issues/failures.js';

export interface Mention {
  readonly name: string;
  readonly line: number;
}

/** One `name = ...` or `name =/ ...`. */
export interface Definition extends Mention {
  readonly isAddition: boolean;
  readonly body: Expression;
  readonly uses: readonly Mention[];
  /** The line of its first `<prose>` that a text can reach. */
  readonly proseLine?: number;
  readonly comment: string;
}

const BLANKS = /[ \t\r\f\v\u00a0]*(;[^\n]*)?(\n)?/y;
const NAME = /[A-Za-z][\w-]*/y;
const RULE_START = /[A-Za-z][\w-]*(?:\s|;[^\n]*\n)*=/y;
const REPEAT = /(\d*)([*#])(\d*)|\d+/y;
const TEXT = /(%[si])?"([^"\n]*)"/iy;
const NUMBERS = /%([bdx])([\da-z]+(?:-[\da-z]+|(?:\.[\da-z]+)*))/iy;
const PREFIXES: Record<string, string> = { b: '0b', d: '', x: '0x' };
const HINTS = new Map([
  ['"', 'The string is not closed on its line.'],
  ['<', 'The prose in angle brackets is not closed on its line.'],
  ['|', 'Alternatives are separated by `/`, not `|`.'],
  ["'", 'A string is written in double quotes, and a case-sensitive one as `%s"..."`.'],
  ['%', 'Expected `%x`, `%d` or `%b` with digits, or `%s` or `%i` with a string.'],
]);

const OWS = repeat(anyOf(' \t'));
const COMMA = sequence(OWS, anyOf(','), OWS);

/** RFC 5234, with RFC 7405's strings and RFC 9110's lists. A rule ends where the next starts, however it is indented. */
class Parser {
  #offset = 0;
  #line = 1;
  /** The line on which the last token ended. */
  #lastLine = 1;
  #uses: Mention[] = [];
  #proseLine: number | undefined;
  /** The whole-line comments right above the next token. */
  #comment: string[] = [];

  constructor(
    private readonly text: string,
    private readonly url: string,
    private readonly ruleNamed: (name: string) => Rule,
  ) {}

  definitions(): Definition[] {
    const definitions: Definition[] = [];
    for (this.#skipBlanks(); this.#offset < this.text.length;) {
      const [line, comment] = [this.#line, this.#comment.join('\n')];
      if (!this.#at(RULE_START)) this.#unexpected('a rule, such as `name = ...`');
      const name = this.#take(NAME)![0];
      const isAddition = this.#take(/=\/?/y)![0] === '=/';
      [this.#uses, this.#proseLine] = [[], undefined];
      const body = this.#alternatives(0);
      definitions.push({ name, line, isAddition, body, uses: this.#uses, proseLine: this.#proseLine, comment });
    }
    return definitions;
  }

  #at(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#offset;
    return pattern.exec(this.text);
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    const match = this.#at(pattern);
    if (!match) return null;
    this.#offset += match[0].length;
    this.#lastLine = this.#line;
    this.#skipBlanks();
    return match;
  }

  #skipBlanks(): void {
    this.#comment = [];
    for (let isOwnLine = this.#offset === 0; ; isOwnLine = true) {
      const [blanks, comment, lineBreak] = this.#at(BLANKS)!;
      this.#offset += blanks.length;
      if (!lineBreak) return;
      this.#line++;
      if (comment && isOwnLine) this.#comment.push(comment.replace(/^;+/, '').trim());
      else this.#comment = [];
    }
  }

  #fail(message: string, line = this.#lastLine): never {
    throw new InvalidTarget(message, this.url, line);
  }

  #unexpected(what: string): never {
    const next = this.text[this.#offset];
    const endsRule = next === undefined || this.#at(RULE_START);
    this.#fail(HINTS.get(next ?? '') ?? `Expected ${what}.`, endsRule ? this.#lastLine : this.#line);
  }

  #alternatives(depth: number): Expression {
    if (depth > MAX_DEPTH) this.#fail(`The rule is nested deeper than the limit of ${MAX_DEPTH} levels.`);
    const alternatives: Expression[] = [];
    do {
      const parts = [this.#repetition(depth)];
      while (this.#at(/[\w*#"%<([]/y) && !this.#at(RULE_START)) parts.push(this.#repetition(depth));
      alternatives.push(sequence(...parts));
    } while (this.#take(/\//y));
    return choice(...alternatives);
  }

  #repetition(depth: number): Expression {
    const [written, from, mark, to] = this.#take(REPEAT) ?? [];
    if (written === undefined) return this.#element(depth);
    const [min, max] = mark ? [Number(from), to ? Number(to) : Infinity] : [Number(written), Number(written)];
    if (min > max) this.#fail(`The repetition ${quote(written)} has a minimum above its maximum.`);
    const proseLine = this.#proseLine;
    const element = this.#element(depth);
    if (max === 0) this.#proseLine = proseLine;
    if (mark !== '#' || max === 0) return repeat(element, min, max);
    const list = separated(element, COMMA, min, max);
    return min === 0 ? optional(list) : list;
  }

  #element(depth: number): Expression {
    const bracket = this.#take(/[([]/y)?.[0];
    if (bracket) {
      const inner = this.#alternatives(depth + 1);
      if (!this.#take(bracket === '(' ? /\)/y : /\]/y)) this.#unexpected(bracket === '(' ? '`)`' : '`]`');
      return bracket === '(' ? inner : optional(inner);
    }
    const text = this.#take(TEXT);
    if (text) return literal(text[2]!, text[1]?.toLowerCase() !== '%s');
    const numbers = this.#take(NUMBERS);
    if (numbers) return this.#numbers(PREFIXES[numbers[1]!.toLowerCase()]!, numbers[2]!);
    if (this.#take(/<[^>\n]*>/y)) {
      this.#proseLine ??= this.#lastLine;
      return { kind: 'unknown' };
    }
    const name = this.#at(RULE_START) ? undefined : this.#take(NAME)?.[0];
    if (name === undefined) this.#unexpected("a rule's name, a string, a character code or a group");
    this.#uses.push({ name, line: this.#lastLine });
    return { kind: 'rule', rule: this.ruleNamed(name) };
  }

  #numbers(prefix: string, written: string): Expression {
    const codes = written
      .split(/[-.]/)
      .map((digits) => (prefix || /^\d+$/.test(digits) ? Number(prefix + digits) : NaN));
    if (codes.some(Number.isNaN)) this.#fail('The character code has a digit that its base lacks.');
    if (!written.includes('-')) return sequence(...codes.map((code) => characters([code, code])));
    const [first, last] = codes as [number, number];
    return first <= last ? characters([first, last]) : this.#fail('The range ends before it starts.');
  }
}

/** `ruleNamed` gives the one Rule for a name, which may be defined later or never. */
export function parseAbnf(text: string, url: string, ruleNamed: (name: string) => Rule): Definition[] {
  return new Parser(text.includes('\n') ? text : text.replaceAll('\r', '\n'), url, ruleNamed).definitions();
}
