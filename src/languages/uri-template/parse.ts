import { Scanner } from '../../engines/text/scanner.js';
import { MAX_DEPTH } from '../../load/limits.js';

export interface Variable {
  readonly name: string;
  readonly explode: boolean;
  /** The most characters that are taken from the value. */
  readonly prefix?: number;
}

/** Literal text, or an expression. */
export type Part = { readonly text: string; readonly operator?: string; readonly variables?: readonly Variable[] };

/** Gets a sentence without its full stop, which quotes none of the text. */
type Refuse = (problem: string, place: { line: number; column: number }) => never;

const LITERALS = /[^{}]+/y;
const EXPRESSION = /\{[^{}]*\}/y;
const OPERATOR = /[+#./;?&]/y;
const RESERVED_OPERATOR = /[=,!@|]/y;
const UP_TO_NEXT_VARIABLE = /[^,}]*/y;
const VARSPEC = /^((?:\w|%[\da-f]{2})(?:\.?(?:\w|%[\da-f]{2}))*)(?:(\*)|:([1-9]\d{0,3}))?$/i;
/** The apostrophe is allowed, as RFC 6570's own examples need. */
const NOT_A_LITERAL = /[\p{Cc}\p{Cs} "<>\\^`|]|%(?![\da-f]{2})/iu;

function whyNotAVariable(written: string): string {
  if (written === '') return 'A variable has no name';
  if (/^[\w.%]+:/.test(written)) return 'A prefix is a length from 1 to 9999, and cannot go with `*`';
  return "A variable's name has only letters, digits, `_`, percent escapes and single dots between them";
}

/** RFC 6570, section 2, at level 4. */
class Parser extends Scanner {
  constructor(
    text: string,
    private readonly refuse: Refuse,
  ) {
    super(text);
  }

  fail(problem: string, at = this.at): never {
    this.refuse(problem, { line: this.lineAt(at), column: this.columnAt(at) });
  }

  template(): Part[] {
    const parts: Part[] = [];
    this.match(/\s*/y);
    while (!this.isDone) parts.push(this.sees('{') ? this.#expression() : this.#literals());
    return parts;
  }

  /** Section 2.1. */
  #literals(): Part {
    const start = this.at;
    const text = this.match(LITERALS)?.[0] ?? this.fail('The `}` closes no expression');
    const wrong = text.search(NOT_A_LITERAL);
    if (wrong < 0) return { text };
    const isBreak = /[\r\n]/.test(text.charAt(wrong));
    const problem = isBreak ? 'A file holds one template, on one line' : 'A character must be percent-encoded';
    this.fail(problem, start + wrong);
  }

  /** Section 2.2. */
  #expression(): Part {
    const start = this.at;
    const text = this.look(EXPRESSION)?.[0] ?? this.fail('The expression is not closed');
    this.expect('{');
    if (this.look(RESERVED_OPERATOR)) this.fail('The operator is reserved for future use');
    const operator = this.match(OPERATOR)?.[0] ?? '';
    const variables = [this.#variable()];
    while (this.take(',')) variables.push(this.#variable());
    this.expect('}');
    // Each variable adds a level to the grammar of the expansions.
    if (variables.length > MAX_DEPTH) this.fail(`The expression exceeds the limit of ${MAX_DEPTH} variables`, start);
    return { text, operator, variables };
  }

  /** Sections 2.3 and 2.4. */
  #variable(): Variable {
    const start = this.at;
    const written = this.match(UP_TO_NEXT_VARIABLE)?.[0] ?? '';
    const [, name, explode, prefix] = VARSPEC.exec(written) ?? [];
    if (name === undefined) this.fail(whyNotAVariable(written), start);
    return { name, explode: explode !== undefined, prefix: prefix === undefined ? undefined : Number(prefix) };
  }
}

/** White space around the template is ignored. */
export function parseTemplate(text: string, refuse: Refuse): Part[] {
  return new Parser(text.trimEnd(), refuse).template();
}
