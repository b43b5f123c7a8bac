import { MAX_DEPTH } from '../../load/limits.js';

export interface Variable {
  readonly name: string;
  readonly explode: boolean;
  /** The most characters that are taken from the value. */
  readonly prefix?: number;
}

/** Literal text, or an expression. */
export type Part = { readonly text: string; readonly operator?: string; readonly variables?: readonly Variable[] };

const PART = /\{([^{}]*)\}|[^{}]+|[^]/g;
const VARIABLE = /^((?:\w|%[\da-f]{2})(?:\.?(?:\w|%[\da-f]{2}))*)(?:(\*)|:([1-9]\d{0,3}))?$/i;
/** The apostrophe is allowed, as RFC 6570's own examples need. */
const NO_LITERAL = /[\p{Cc}\p{Cs} "<>\\^`|]|%(?![\da-f]{2})/iu;

function whyNoVariable(written: string): string {
  if (written === '') return 'A variable has no name';
  if (/^[\w.%]+:/.test(written)) return 'A prefix is a length from 1 to 9999, and cannot go with `*`';
  return "A variable's name has only letters, digits, `_`, percent escapes and single dots between them";
}

/** RFC 6570, level 4. `fail` gets the offset of the fault, and no message quotes the text. */
export function parseTemplate(template: string, fail: (problem: string, offset: number) => never): Part[] {
  return [...template.matchAll(PART)].map(({ 0: text, 1: inner, index }): Part => {
    if (text === '{') fail('The expression is not closed', index);
    if (text === '}') fail('The `}` closes no expression', index);
    if (inner === undefined) {
      const wrong = text.search(NO_LITERAL);
      if (wrong < 0) return { text };
      const isBreak = /[\r\n]/.test(text[wrong]!);
      fail(isBreak ? 'A file holds one template, on one line' : 'A character must be percent-encoded', index + wrong);
    }
    if (/^[=,!@|]/.test(inner)) fail('The operator is reserved for future use', index + 1);
    const operator = /^[+#./;?&]?/.exec(inner)![0];
    let offset = index + 1 + operator.length;
    const variables = inner
      .slice(operator.length)
      .split(',')
      .map((written) => {
        const [, name, explode, prefix] = VARIABLE.exec(written) ?? fail(whyNoVariable(written), offset);
        offset += written.length + 1;
        return {
          name: name!,
          explode: explode !== undefined,
          prefix: prefix === undefined ? undefined : Number(prefix),
        };
      });
    if (variables.length > MAX_DEPTH) fail(`The expression passes the limit of ${MAX_DEPTH} variables`, index);
    return { text, operator, variables };
  });
}
