// What authors write in patterns though XSD part 2, appendix F, does not allow it, and what they
// mean by it.
import { quote } from '../../../util/words.js';
import { fail } from '../errors.js';

const PIECE = /\\[pP]\{[^}]*\}|\\u[\dA-Fa-f]{4}|\\[^]|\{\d+(?:,\d*)?\}|[^]/gu;
const NEEDLESS_ESCAPE = /^\\[ !"#$%&',/:;<=>@_`~]$/;
const METACHARACTER = /[\\|.?*+(){}[\]^-]/;
const START_OF_A_COUNT = /^\{\s*[\d,]/;

/** Something that other validators refuse, Java's among them. */
export interface Liberty {
  /** A sentence. */
  readonly problem: string;
  readonly isAllowedIn11?: boolean;
}

export interface Standardized {
  readonly pattern: string;
  /** The first one that it takes. */
  readonly liberty: Liberty | undefined;
}

class Standardizer {
  liberty: Liberty | undefined;
  readonly #pieces: readonly string[];
  /** How many character classes are open. */
  #depth = 0;
  /** In a class: the index of its first member, and of the piece that ended the last range. */
  #firstMember = -1;
  #endOfRange = -1;

  constructor(written: string) {
    this.#pieces = written.match(PIECE) ?? [];
  }

  whole(): string {
    return this.#pieces.map((piece, index) => this.#rewrite(piece, index)).join('');
  }

  #rewrite(piece: string, index: number): string {
    if (/^\\u..../.test(piece)) {
      this.liberty ??= { problem: `Write ${quote(piece)} as ${quote(`&#x${piece.slice(2)};`)}.` };
      return String.fromCharCode(parseInt(piece.slice(2), 16)).replace(METACHARACTER, '\\$&');
    }
    if (NEEDLESS_ESCAPE.test(piece)) {
      // Outside a character class, the common validators take it.
      if (this.#depth > 0) this.liberty ??= { problem: `Write ${quote(piece)} without the backslash.` };
      return piece.charAt(1);
    }
    if (piece === '[') {
      this.#depth++;
      this.#firstMember = index + (this.#pieces[index + 1] === '^' ? 2 : 1);
    } else if (piece === ']') {
      this.#depth--;
    } else if (this.#depth > 0) {
      if (piece === '-') this.#checkHyphen(index);
    } else if (/^[{}]/.test(piece)) {
      return this.#brace(piece, index);
    }
    return piece;
  }

  /** A hyphen stands for itself only at either end of a class. */
  #checkHyphen(index: number): void {
    const next = this.#pieces[index + 1];
    const isBeforeSubtraction = next === '-' && this.#pieces[index + 2] === '[';
    if (index === this.#firstMember || next === ']' || next === '[' || isBeforeSubtraction) return;
    const followsSet = /^\\[dswicp]/i.test(this.#pieces[index - 1] ?? '');
    if (followsSet || this.#endOfRange === index - 1) {
      this.liberty ??= { problem: 'Write a `-` inside a character class as `\\-`.', isAllowedIn11: true };
    } else {
      this.#endOfRange = index + 1;
    }
  }

  /** `piece` is a count, or a brace by itself. */
  #brace(piece: string, index: number): string {
    const followsAtom = !['(', '|', undefined].includes(this.#pieces[index - 1]);
    if (followsAtom && piece.length > 1) return piece;
    // Such as `{,5}` or `{1, 5}`. Nobody who writes that means the characters themselves.
    if (followsAtom && START_OF_A_COUNT.test(this.#pieces.slice(index).join(''))) {
      fail('FORX0002', 'a count must be `{n}`, `{n,}` or `{n,m}`');
    }
    this.liberty ??= { problem: 'Write a brace that is not part of a count as `\\{` or `\\}`.' };
    return piece.replace(/[{}]/g, '\\$&');
  }
}

/** The pattern in the standard's syntax. Throws ValueError for a mistyped count. */
export function standardize(written: string): Standardized {
  const standardizer = new Standardizer(written);
  const pattern = standardizer.whole();
  return { pattern, liberty: standardizer.liberty };
}
