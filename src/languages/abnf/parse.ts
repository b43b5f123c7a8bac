import { InvalidTarget } from '../../engines/issues/failures.js';
import {
  anyOf,
  characters,
  choiceOf,
  literal,
  optional,
  repeat,
  separated,
  sequence,
  sequenceOf,
  type Expression,
  type Rule,
} from '../../engines/text/grammar/expression.js';
import { Scanner } from '../../engines/text/scanner.js';
import { quote } from '../../util/words.js';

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
const RULE_NAME = /[A-Za-z][\w-]*/y;
const RULE_START = /[A-Za-z][\w-]*(?:\s|;[^\n]*\n)*=/y;
const ELEMENT_START = /[\w*#"%<([]/y;
const REPEAT = /(\d*)([*#])(\d*)|\d+/y;
const CHAR_VAL = /(%[si])?"([^"\n]*)"/iy;
const NUM_VAL = /%([bdx])([\da-z]+(?:-[\da-z]+|(?:\.[\da-z]+)*))/iy;
const PROSE_VAL = /<[^>\n]*>/y;
const BASES = {
  b: { radix: 2, digits: /^[01]+$/ },
  d: { radix: 10, digits: /^\d+$/ },
  x: { radix: 16, digits: /^[\da-f]+$/i },
};
const HINTS = new Map([
  ['"', 'The string is not closed on its line.'],
  ['<', 'The prose in angle brackets is not closed on its line.'],
  ['|', 'Alternatives are separated by `/`, not `|`.'],
  ["'", 'A string is written in double quotes, and a case-sensitive one as `%s"..."`.'],
  ['%', 'Expected `%x`, `%d` or `%b` with digits, or `%s` or `%i` with a string.'],
]);

// RFC 9110, section 5.6.1: the items of a `#` list are separated by a comma with optional white space.
const OWS = repeat(anyOf(' \t'));
const COMMA = sequence(OWS, anyOf(','), OWS);

/** The grammar of RFC 5234, section 4. A rule ends where the next starts, however it is indented. */
class Parser extends Scanner {
  /** Where the last token ended. */
  #lastEnd = 0;
  #uses: Mention[] = [];
  #proseLine: number | undefined;
  /** The whole-line comments right above the next token. */
  #comment: string[] = [];

  constructor(
    text: string,
    private readonly url: string,
    private readonly ruleNamed: (name: string) => Rule,
  ) {
    super(text);
  }

  fail(message: string, at = this.#lastEnd): never {
    throw new InvalidTarget(message, this.url, this.lineAt(at));
  }

  override expected(what: string): never {
    const endsRule = this.isDone || this.look(RULE_START);
    this.fail(HINTS.get(this.peek()) ?? `Expected ${what}.`, endsRule ? this.#lastEnd : this.at);
  }

  /** Skips white space and comments (section 3.9) after each token. */
  override moveTo(offset: number): void {
    this.at = offset;
    this.#lastEnd = offset;
    this.#comment = [];
    for (let isOwnLine = offset === 0; ; isOwnLine = true) {
      const [blanks = '', comment, lineBreak] = this.look(BLANKS) ?? [];
      this.at += blanks.length;
      if (!lineBreak) return;
      if (comment && isOwnLine) this.#comment.push(comment.replace(/^;+/, '').trim());
      else this.#comment = [];
    }
  }

  ruleList(): Definition[] {
    const definitions: Definition[] = [];
    this.moveTo(0);
    while (!this.isDone) definitions.push(this.#rule());
    return definitions;
  }

  /** Sections 2.2 and 3.3. */
  #rule(): Definition {
    const line = this.lineAt();
    const comment = this.#comment.join('\n');
    const name = this.look(RULE_START) && this.match(RULE_NAME)?.[0];
    if (name === undefined) this.expected('a rule, such as `name = ...`');
    const isAddition = this.take('=/');
    if (!isAddition) this.expect('=');
    this.#uses = [];
    this.#proseLine = undefined;
    const body = this.#alternation();
    return { name, line, isAddition, body, uses: this.#uses, proseLine: this.#proseLine, comment };
  }

  /** Section 3.2. */
  #alternation(): Expression {
    const alternatives = [this.#concatenation()];
    while (this.take('/')) alternatives.push(this.#concatenation());
    return choiceOf(alternatives);
  }

  /** Section 3.1. */
  #concatenation(): Expression {
    const parts = [this.#repetition()];
    while (this.look(ELEMENT_START) && !this.look(RULE_START)) parts.push(this.#repetition());
    return sequenceOf(parts);
  }

  /** Sections 3.6 and 3.7. */
  #repetition(): Expression {
    const [written, from, mark, to] = this.match(REPEAT) ?? [];
    if (written === undefined) return this.#element();
    const min = Number(mark ? from : written);
    const max = mark ? Number(to || Infinity) : min;
    if (min > max) this.fail(`The repetition ${quote(written)} has a minimum above its maximum.`);
    const proseLine = this.#proseLine;
    const element = this.#element();
    // No text reaches the prose in `0<...>`.
    if (max === 0) this.#proseLine = proseLine;
    if (mark !== '#' || max === 0) return repeat(element, min, max);
    const list = separated(element, COMMA, min, max);
    return min === 0 ? optional(list) : list;
  }

  #element(): Expression {
    if (this.take('(')) return this.#group(')');
    if (this.take('[')) return optional(this.#group(']'));
    // Section 2.3: strings ignore letter case, unless RFC 7405's `%s` says otherwise.
    const [, prefix, text] = this.match(CHAR_VAL) ?? [];
    if (text !== undefined) return literal(text, prefix?.toLowerCase() !== '%s');
    const [, base, digits] = this.match(NUM_VAL) ?? [];
    if (base && digits) return this.#numericValue(base.toLowerCase() as keyof typeof BASES, digits);
    const line = this.lineAt();
    if (this.match(PROSE_VAL)) {
      this.#proseLine ??= line;
      return { kind: 'unknown' };
    }
    const name = this.look(RULE_START) ? undefined : this.match(RULE_NAME)?.[0];
    if (name === undefined) this.expected("a rule's name, a string, a character code or a group");
    this.#uses.push({ name, line });
    return { kind: 'rule', rule: this.ruleNamed(name) };
  }

  /** Sections 3.5 and 3.8. */
  #group(closer: string): Expression {
    const inner = this.nested('The rule', () => this.#alternation());
    this.expect(closer);
    return inner;
  }

  /** Sections 2.3 and 3.4. */
  #numericValue(base: keyof typeof BASES, written: string): Expression {
    const { radix, digits } = BASES[base];
    const numbers = written.split(/[-.]/);
    if (!numbers.every((number) => digits.test(number))) {
      this.fail(`The character code has a digit that is not valid in base ${radix}.`);
    }
    const codes = numbers.map((number) => parseInt(number, radix));
    if (!written.includes('-')) return sequenceOf(codes.map((code) => characters([code, code])));
    const [first, last] = codes as [number, number];
    if (first > last) this.fail('The range ends before it starts.');
    return characters([first, last]);
  }
}

/** `ruleNamed` gives the one Rule for a name, which may be defined later or never. */
export function parseAbnf(text: string, url: string, ruleNamed: (name: string) => Rule): Definition[] {
  const withLineFeeds = text.includes('\n') ? text : text.replaceAll('\r', '\n');
  return new Parser(withLineFeeds, url, ruleNamed).ruleList();
}
