// The regular expressions of XML Schema, and XPath's, which add anchors, flags, lazy repeats and back-references.
// See XSD 1.1 Part 2, appendix G, and F&O 3.1, 5.6.1.
import { MAX_DEPTH } from '../../../load/limits.js';
import { Nesting } from '../../text/scanner.js';
import { NAME_PART, NAME_START } from '../../xml/tree/names.js';
import { fail, notSupported, ValueError } from '../errors.js';
import { blockRange } from './blocks.js';
import { Pattern } from './pattern.js';

const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;
const CLASS_ESCAPES: Readonly<Record<string, string>> = {
  d: '\\p{Nd}',
  s: ' \\t\\n\\r',
  w: '\\p{L}\\p{M}\\p{N}\\p{S}',
  i: `:${NAME_START}`,
  c: `:${NAME_PART}`,
};
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
const ANY = '[\\s\\S]';

/** The inside of a character class, and whether it stands for all other characters. */
interface CharacterSet {
  readonly members: string;
  readonly negated: boolean;
}

const literal = (character: string): string =>
  /\w/.test(character) ? character : `\\u{${character.codePointAt(0)!.toString(16)}}`;
const bracketed = ({ members, negated }: CharacterSet): string => `[${negated ? '^' : ''}${members}]`;
const malformed = (): never => fail('FORX0002', 'a regular expression is malformed');

export class PatternTooDeep extends ValueError {
  constructor() {
    super('FORX0002', `a regular expression is nested deeper than the limit of ${MAX_DEPTH} levels`);
  }
}

function tooDeep(): never {
  throw new PatternTooDeep();
}

/** The `x` flag drops white space, except in character classes. */
function withoutSpace(pattern: string): string {
  let depth = 0;
  let escaped = false;
  return pattern.replace(/[^]/g, (character) => {
    if (depth === 0 && ' \t\n\r'.includes(character)) return '';
    if (!escaped && character === '[') depth++;
    if (!escaped && character === ']') depth--;
    escaped = !escaped && character === '\\';
    return character;
  });
}

class Translator {
  /** For each group, the number of the one around it. */
  readonly parents: number[] = [0];
  readonly #closed = new Set<number>();
  readonly #characters: string[];
  readonly #nesting = new Nesting('The pattern', tooDeep);
  #at = 0;

  /** Without `flags`, the pattern is XML Schema's. */
  constructor(
    pattern: string,
    private readonly flags?: string,
    private readonly looseEscapes = false,
  ) {
    this.#characters = [...pattern];
  }

  whole(): string {
    const source = this.#branches(0);
    return this.#peek() === undefined ? source : malformed();
  }

  #peek(ahead = 0): string | undefined {
    return this.#characters[this.#at + ahead];
  }

  #next(): string {
    return this.#characters[this.#at++] ?? malformed();
  }

  #take(character: string): boolean {
    if (this.#peek() !== character) return false;
    this.#at++;
    return true;
  }

  #upTo(close: string): string {
    let text = '';
    while (!this.#take(close)) text += this.#next();
    return text;
  }

  #branches(group: number): string {
    let source = '';
    while (this.#peek() !== undefined && this.#peek() !== ')') {
      source += this.#take('|') ? '|' : this.#atom(group) + this.#repeat();
    }
    return source;
  }

  #repeat(): string {
    const quantifier = this.#quantifier();
    const isReluctant = quantifier !== '' && this.flags !== undefined && this.#take('?');
    return isReluctant ? `${quantifier}?` : quantifier;
  }

  #quantifier(): string {
    if ('?*+'.includes(this.#peek() ?? ' ')) return this.#next();
    if (!this.#take('{')) return '';
    const [range, least, most = least] = /^(\d+)(?:,(\d+)?)?$/.exec(this.#upTo('}')) ?? malformed();
    return Number(most) < Number(least) ? malformed() : `{${range}}`;
  }

  #atom(group: number): string {
    const { flags } = this;
    const character = this.#next();
    if (character === '(') return this.#nesting.within(() => this.#group(group));
    if (character === '[') return this.#class();
    if (character === '.') return flags?.includes('s') ? ANY : '[^\\n\\r]';
    if ('?*+{}]'.includes(character)) malformed();
    if (flags !== undefined) {
      if (character === '^') return flags.includes('m') ? `(?:^|(?<=\\n)(?!$))` : '(?:^)';
      if (character === '$') return flags.includes('m') ? '(?:(?=\\n)|(?<!\\n)$)' : '(?:$)';
      if (character === '\\' && /[1-9]/.test(this.#peek() ?? '')) return this.#backReference();
    }
    const escaped = character === '\\' ? this.#escape() : character;
    return typeof escaped === 'string' ? literal(escaped) : bracketed(escaped);
  }

  #group(outer: number): string {
    const isNonCapturing = this.flags !== undefined && this.#take('?');
    if (isNonCapturing && !this.#take(':')) malformed();
    const captures = this.flags !== undefined && !isNonCapturing;
    const number = captures ? this.parents.length : outer;
    if (captures) this.parents.push(outer);
    const source = this.#branches(number);
    if (!this.#take(')')) malformed();
    if (captures) this.#closed.add(number);
    return `(${captures ? '' : '?:'}${source})`;
  }

  #backReference(): string {
    let digits = this.#next();
    while (/\d/.test(this.#peek() ?? '') && Number(digits + this.#peek()) < this.parents.length) digits += this.#next();
    return this.#closed.has(Number(digits)) ? `(?:\\${digits})` : malformed();
  }

  /** Reads on from a backslash. A string is one character. */
  #escape(): string | CharacterSet {
    const letter = this.#next();
    if ('\\|.?*+(){}-[]^'.includes(letter) || (letter === '$' && this.flags !== undefined)) return letter;
    if (this.looseEscapes && /[^\p{L}\d]/u.test(letter)) return letter;
    const lower = letter.toLowerCase();
    const members = lower === 'p' ? this.#property() : CLASS_ESCAPES[lower];
    return members === undefined ? (CONTROLS[letter] ?? malformed()) : { members, negated: letter !== lower };
  }

  #property(): string {
    const name = this.#take('{') ? this.#upTo('}') : malformed();
    // JavaScript would apply the flag to the category, which XPath does not.
    if (/^L[ult]$/.test(name) && this.flags?.includes('i')) notSupported(`\\p{${name}} with the flag \`i\``);
    return CATEGORY.test(name) ? `\\p{${name}}` : (blockRange(name) ?? malformed());
  }

  #member(): string | CharacterSet {
    const character = this.#next();
    if (character === '\\') return this.#escape();
    return '[]'.includes(character) ? malformed() : character;
  }

  /** Reads on from `[`. */
  #class(): string {
    const negated = this.#take('^');
    const complements: string[] = [];
    let members = '';
    const atSubtraction = (ahead = 0): boolean => this.#peek(ahead) === '-' && this.#peek(ahead + 1) === '[';
    do {
      const first = this.#member();
      if (typeof first !== 'string') {
        if (first.negated) complements.push(bracketed(first));
        else members += first.members;
      } else if (this.#peek() === '-' && !'[]'.includes(this.#peek(1) ?? ']') && !atSubtraction(1)) {
        this.#at++;
        const last = this.#member();
        if (typeof last !== 'string' || last.codePointAt(0)! < first.codePointAt(0)!) return malformed();
        members += `${literal(first)}-${literal(last)}`;
      } else members += literal(first);
    } while (this.#peek() !== ']' && !atSubtraction());
    const hasSubtraction = this.#take('-') && this.#take('[');
    const without = hasSubtraction ? `(?!${this.#nesting.within(() => this.#class())})` : '';
    if (!this.#take(']')) malformed();
    if (complements.length > 0)
      return `(?:${without}(?${negated ? '!' : '='}[${members}]|${complements.join('|')})${ANY})`;
    return without === '' ? bracketed({ members, negated }) : `(?:${without}${bracketed({ members, negated })})`;
  }
}

/** A `pattern` facet, which must match the whole value. Throws ValueError when it is malformed. */
export function xsdPattern(pattern: string): Pattern {
  return new Pattern(new RegExp(`^(?:${new Translator(pattern).whole()})$`, 'u'));
}

export interface XPathRegExp {
  /** It has the `g` flag. */
  readonly regExp: RegExp;
  /** For asking only whether there is a match. */
  readonly pattern: Pattern;
  /** For each group, the number of the one around it. 0 is the whole match. */
  readonly parents: readonly number[];
}

/** With `looseEscapes`, any sign may have a backslash before it. Throws ValueError or NotEvaluated. */
export function xpathRegExp(pattern: string, flags: string, looseEscapes = false): XPathRegExp {
  if (/[^smixq]/.test(flags)) fail('FORX0001', 'a regular expression has unknown flags');
  const translator = new Translator(flags.includes('x') ? withoutSpace(pattern) : pattern, flags, looseEscapes);
  const source = flags.includes('q') ? [...pattern].map(literal).join('') : translator.whole();
  const regExp = new RegExp(source, flags.includes('i') ? 'iu' : 'u');
  return { regExp: new RegExp(regExp, `g${regExp.flags}`), pattern: new Pattern(regExp), parents: translator.parents };
}
