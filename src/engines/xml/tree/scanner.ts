import { quote } from '../../../util/words.js';
import { tooMuchExpansion, XmlError } from './errors.js';
import { NAME_PART, NAME_START } from './names.js';
import { Lines } from './lines.js';

const NAME = new RegExp(`[:${NAME_START}][:${NAME_PART}]*`, 'uy');
// eslint-disable-next-line no-control-regex -- These are the characters that XML forbids.
const FORBIDDEN = /[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/;

// The limits on entities are libxml2's, so that every XML language accepts the same documents.
const MOST_NESTED_ENTITIES = 40;
const FREE_EXPANSION = 1_000_000;
const MOST_AMPLIFICATION = 5;
const COST_OF_A_REFERENCE = 20;

export function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 9 || code === 13;
}

export function forbiddenCharacter(code: number): string {
  return `XML 1.0 does not allow the character with the code ${quote(String(code))}`;
}

/** A place in a document's text, or in the text of an entity that it uses. */
export class Scanner {
  text: string;
  at = 0;
  /** Inside an entity: where the document refers to it. Otherwise -1. */
  anchor = -1;
  readonly #firstForbidden: number;
  readonly #openEntities: string[] = [];
  #expanded = 0;
  #lines: Lines | undefined;

  constructor(private readonly source: string) {
    this.text = source;
    this.#firstForbidden = source.search(FORBIDDEN);
  }

  /** The place in the document that stands for `at`. */
  offset(at = this.at): number {
    return this.anchor < 0 ? at : this.anchor;
  }

  line(at = this.at): number {
    return this.lineOf(this.offset(at));
  }

  lineOf(offset: number): number {
    this.#lines ??= new Lines(this.source);
    return this.#lines.placeAt(offset).line;
  }

  fail(reason: string, at = this.at): never {
    this.checkCharacters(this.offset(at));
    throw new XmlError('malformed', `Not well-formed XML: ${reason}.`, this.line(at));
  }

  /** Throws if the document has a forbidden character at `upTo` or before. */
  checkCharacters(upTo: number): void {
    const at = this.#firstForbidden;
    if (at < 0 || at > upTo) return;
    const reason = forbiddenCharacter(this.source.charCodeAt(at));
    throw new XmlError('malformed', `Not well-formed XML: ${reason}.`, this.lineOf(at));
  }

  /** Whether there was any white space to skip. */
  space(): boolean {
    const { text, at: start } = this;
    let at = start;
    while (at < text.length && isSpace(text.charCodeAt(at))) at++;
    this.at = at;
    return at > start;
  }

  take(literal: string): boolean {
    if (!this.text.startsWith(literal, this.at)) return false;
    this.at += literal.length;
    return true;
  }

  /** Takes what a sticky pattern matches here. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text) ?? undefined;
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  name(): string | undefined {
    return this.match(NAME)?.[0];
  }

  /** The text up to `close`, which is skipped too. */
  until(close: string, what: string): string {
    const end = this.text.indexOf(close, this.at);
    if (end < 0) this.fail(`${what} is never closed`, this.text.length);
    const found = this.text.slice(this.at, end);
    this.at = end + close.length;
    return found;
  }

  quoted(what: string): string {
    const mark = this.text[this.at];
    if (mark !== '"' && mark !== "'") this.fail(`${what} must stand in quotes`);
    this.at++;
    return this.until(mark, what);
  }

  /** Reads on from `<!--`. */
  comment(): string {
    const text = this.until('--', 'A comment');
    return this.take('>') ? text : this.fail('A comment must not hold `--`');
  }

  /** Reads on from `<?`. */
  instruction(): { target: string; data: string } {
    const target = this.name() ?? this.fail('A processing instruction has no name');
    if (target.toLowerCase() === 'xml') this.fail('The XML declaration is allowed only at the start of the document');
    if (target.includes(':')) this.fail('The name of a processing instruction must not hold a colon');
    if (this.take('?>')) return { target, data: '' };
    if (!this.space()) this.fail('White space must follow the name of a processing instruction');
    return { target, data: this.until('?>', 'A processing instruction') };
  }

  /** Runs `read` on an entity's text, within the limits on expansion. */
  within<T>(entity: string, replacement: string, read: () => T): T {
    if (this.#openEntities.includes(entity)) this.fail(`The entity ${quote(entity)} refers to itself`);
    this.#expanded += replacement.length + COST_OF_A_REFERENCE;
    const amplified = this.#expanded > Math.max(FREE_EXPANSION, MOST_AMPLIFICATION * this.offset());
    if (amplified || this.#openEntities.push(entity) >= MOST_NESTED_ENTITIES) throw tooMuchExpansion(this.line());
    const { text, at, anchor } = this;
    this.anchor = this.offset(text.lastIndexOf(entity.startsWith('%') ? '%' : '&', at - 1));
    this.text = replacement;
    this.at = 0;
    const result = read();
    this.#openEntities.pop();
    this.text = text;
    this.at = at;
    this.anchor = anchor;
    return result;
  }
}
