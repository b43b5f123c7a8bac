// The structure of a regular expression that JavaScript has accepted (ECMA-262, section 22.2.1 and annex B.1.2).
// What a character class holds is left to JavaScript, so that Unicode properties and case folding are exactly its own.
import { MAX_DEPTH } from '../../../load/limits.js';
import { LimitError } from '../../../util/errors.js';

export interface Look {
  readonly kind: 'look';
  readonly isBehind: boolean;
  readonly isNegated: boolean;
  readonly body: Term;
}

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: Term;
  readonly least: number;
  readonly most: number;
}

export type Term =
  /** `source` is a regular expression for one character. */
  | { readonly kind: 'character'; readonly source: string }
  | { readonly kind: 'sequence' | 'choice'; readonly terms: readonly Term[] }
  | Look
  | Repeat
  | { readonly kind: 'back-reference' }
  /** A group that sets flags, which later versions of Node accept. */
  | { readonly kind: 'modified'; readonly body: Term };

const CLASS = String.raw`\[(?:[^\]\\]|\\[^])*\]`;
const ESCAPE = String.raw`\\(?:c[A-Za-z]|x[\dA-Fa-f]{2}|u[\dA-Fa-f]{4}|0[0-7]{0,2}|[^c])`;
const ESCAPED_PAIR = String.raw`\\u[Dd][89ABab][\dA-Fa-f]{2}\\u[Dd][C-Fc-f][\dA-Fa-f]{2}`;
const OPENING = String.raw`\((?:\?(?:<?[=!]|<[^>]*>|[a-z-]*:))?`;
const TOKEN = new RegExp(`${CLASS}|${ESCAPE}|${OPENING}|[^]`, 'y');
const UNICODE_TOKEN = new RegExp(String.raw`\\[pPu]\{[^}]*\}|${ESCAPED_PAIR}|${TOKEN.source}`, 'uy');
const QUANTIFIER = /(?:[*+?]|\{(\d+)(?:,(\d*))?\})\??/y;
const LOOK_OPENING = /^\(\?<?[=!]$/;
const MODIFIER_OPENING = /^\(\?[a-z-]+:$/;
const BACK_REFERENCE = /^\\[1-9k]$/;

function look(isBehind: boolean, isNegated: boolean, source: string): Look {
  return { kind: 'look', isBehind, isNegated, body: { kind: 'character', source } };
}

/** `\b` and `\B`, as looks at the characters on both sides. */
function wordBoundary(isBoundary: boolean): Term {
  const terms = [true, false].map((isInWord): Term => ({
    kind: 'sequence',
    terms: [look(true, !isInWord, '\\w'), look(false, isInWord === isBoundary, '\\w')],
  }));
  return { kind: 'look', isBehind: false, isNegated: false, body: { kind: 'choice', terms } };
}

const ANY = '[^]';
const IN_LINE = String.raw`[^\n\r\u2028\u2029]`;
const ASSERTIONS = new Map<string, Term>([
  ['^', look(true, true, ANY)],
  ['$', look(false, true, ANY)],
  ['\\b', wordBoundary(true)],
  ['\\B', wordBoundary(false)],
]);
const MULTILINE_ASSERTIONS = new Map<string, Term>([
  ...ASSERTIONS,
  ['^', look(true, true, IN_LINE)],
  ['$', look(false, true, IN_LINE)],
]);

function joined(kind: 'sequence' | 'choice', terms: Term[]): Term {
  return terms.length === 1 ? terms[0]! : { kind, terms };
}

class Parser {
  readonly #source: string;
  readonly #token: RegExp;
  readonly #assertions: ReadonlyMap<string, Term>;
  #at = 0;

  constructor({ source, unicode, multiline }: RegExp) {
    this.#source = source;
    this.#token = unicode ? UNICODE_TOKEN : TOKEN;
    this.#assertions = multiline ? MULTILINE_ASSERTIONS : ASSERTIONS;
  }

  /** Reads up to the end of the pattern, or past the `)` of its group. */
  disjunction(depth: number): Term {
    if (depth > MAX_DEPTH) throw new LimitError(`a pattern is nested deeper than the limit of ${MAX_DEPTH} levels`);
    const branches: Term[] = [];
    let terms: Term[] = [];
    for (let token = this.#next(); token !== ')'; token = this.#next()) {
      if (token === '|') {
        branches.push(joined('sequence', terms));
        terms = [];
      } else {
        terms.push(this.#quantified(this.#atom(token, depth)));
      }
    }
    branches.push(joined('sequence', terms));
    return joined('choice', branches);
  }

  #next(): string {
    const start = this.#at;
    this.#token.lastIndex = start;
    if (!this.#token.test(this.#source)) return ')';
    this.#at = this.#token.lastIndex;
    return this.#source.slice(start, this.#at);
  }

  #atom(token: string, depth: number): Term {
    if (token.startsWith('(')) return this.#group(token, this.disjunction(depth + 1));
    if (BACK_REFERENCE.test(token)) return { kind: 'back-reference' };
    // Annex B: before a `c` that starts no control escape, a backslash stands for itself.
    const source = token === '\\' ? '\\\\' : token;
    return this.#assertions.get(token) ?? { kind: 'character', source };
  }

  #group(opening: string, body: Term): Term {
    if (MODIFIER_OPENING.test(opening)) return { kind: 'modified', body };
    if (!LOOK_OPENING.test(opening)) return body;
    return { kind: 'look', isBehind: opening.includes('<'), isNegated: opening.endsWith('!'), body };
  }

  /** Whether a repeat is lazy decides which match is found, but not whether there is one. */
  #quantified(body: Term): Term {
    QUANTIFIER.lastIndex = this.#at;
    const match = QUANTIFIER.exec(this.#source);
    if (!match) return body;
    this.#at = QUANTIFIER.lastIndex;
    const [[sign], least, most = least] = match;
    if (least === undefined) {
      return { kind: 'repeat', body, least: sign === '+' ? 1 : 0, most: sign === '?' ? 1 : Infinity };
    }
    return { kind: 'repeat', body, least: Number(least), most: most === '' ? Infinity : Number(most) };
  }
}

/** Throws a LimitError when the pattern is nested too deeply. */
export function parsePattern(regExp: RegExp): Term {
  return new Parser(regExp).disjunction(0);
}

/** Whether every match starts where the text does. */
export function isAnchored(term: Term): boolean {
  switch (term.kind) {
    case 'sequence':
      return term.terms.length > 0 && isAnchored(term.terms[0]!);
    case 'choice':
      return term.terms.every(isAnchored);
    case 'look':
      return term.isBehind && term.isNegated && term.body.kind === 'character' && term.body.source === ANY;
    default:
      return false;
  }
}
