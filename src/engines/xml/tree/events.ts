// The XML parser. Numbers in brackets are productions of XML 1.0, fifth edition.
import { quote } from '../../../util/words.js';
import { Dtd } from '../dtd/model.js';
import { readDoctype } from '../dtd/subset.js';
import { Entities } from './entities.js';
import { XmlError } from './errors.js';
import type { XmlHandler } from './handler.js';
import { NamePool } from './names.js';
import { isSpace, XmlScanner } from './scanner.js';
import { NamespaceScope, PlainScope, type Scope } from './scope.js';
import { TagReader } from './tags.js';
import type { TextWindow } from './window.js';

const BANG = 33;
const AMPERSAND = 38;
const SLASH = 47;
const LESS = 60;
const QUESTION = 63;
const CLOSING_BRACKET = 93;

const S = '[ \\t\\n]';

function setting(name: string, value: string): string {
  return `${S}+${name}${S}*=${S}*(?:"(?:${value})"|'(?:${value})')`;
}

const VERSION = setting('version', '1\\.[0-9]*');
const ENCODING = setting('encoding', '[A-Za-z][\\w.-]*');
const STANDALONE = setting('standalone', 'yes|no');
/** [23] XMLDecl */
const DECLARATION = new RegExp(`<\\?xml${VERSION}(?:${ENCODING})?(?<standalone>${STANDALONE})?${S}*\\?>`, 'y');

export interface ParserOptions {
  readonly names?: NamePool;
  /**
   * Stands in for the document's external subset, and supplies entities. Names then have no
   * namespaces.
   */
  readonly externalSubset?: Dtd;
}

class Parser {
  readonly #dtd = new Dtd();
  readonly #scanner: XmlScanner;
  readonly #entities: Entities;
  readonly #scope: Scope;
  readonly #tags: TagReader;

  constructor(
    window: TextWindow,
    private readonly handler: XmlHandler,
    { names = new NamePool(), externalSubset }: ParserOptions,
  ) {
    const scanner = new XmlScanner(window, { hasNamespaces: externalSubset === undefined });
    this.#scanner = scanner;
    this.#entities = new Entities(scanner, this.#dtd, externalSubset);
    this.#scope = scanner.hasNamespaces ? new NamespaceScope(names, scanner) : new PlainScope(scanner);
    this.#tags = new TagReader(scanner, this.#entities, handler, this.#scope);
  }

  /** [1] document */
  document(): Dtd {
    const scanner: XmlScanner = this.#scanner;
    this.#prolog();
    if (!scanner.sees('<')) scanner.fail('Start tag expected, `<` not found.');
    scanner.prepareContent(this.#tags.openOffsets);
    this.#tags.start();
    if (this.#tags.depth > 0) this.#content(0);
    this.#misc();
    if (!scanner.isDone) scanner.fail('Extra content at the end of the document.');
    scanner.checkCharacters();
    if (this.#entities.missing) throw this.#entities.missing;
    return this.#dtd;
  }

  /** [22] prolog */
  #prolog(): void {
    const scanner = this.#scanner;
    scanner.prepareToken();
    if (!/\S/.test(scanner.text)) throw new XmlError('malformed', 'Not well-formed XML: it is empty.', 1);
    const declaration = scanner.match(DECLARATION);
    if (!declaration && /^<\?xml[ \t\n]/.test(scanner.text)) scanner.fail('The XML declaration is malformed.');
    this.#misc();
    if (!scanner.take('<!DOCTYPE')) return;
    this.#dtd.isStandalone = declaration?.groups?.standalone?.includes('yes') ?? false;
    readDoctype(scanner, this.#dtd, this.#entities);
    this.#tags.attributeLists = this.#dtd.attributes;
    this.handler.doctype?.(this.#dtd);
    this.#misc();
  }

  /** Any amount of [27] Misc */
  #misc(): void {
    do {
      this.#scanner.prepareToken();
      this.#scanner.space();
    } while (this.#commentOrInstruction());
  }

  #commentOrInstruction(): boolean {
    const scanner = this.#scanner;
    const offset = scanner.offset();
    if (scanner.take('<!--')) {
      this.handler.comment(scanner.comment(), offset);
      return true;
    }
    if (!scanner.take('<?')) return false;
    const { target, data } = scanner.instruction();
    this.handler.instruction(target, data, offset);
    return true;
  }

  /**
   * [43] content. Reads to the root's end tag, or all the text of an entity that is used at the
   * depth `floor`.
   */
  #content(floor: number): void {
    const scanner: XmlScanner = this.#scanner;
    const tags = this.#tags;
    do {
      this.#contentUpTo(scanner.prepareContent(tags.openOffsets), floor);
    } while (tags.depth > 0 && scanner.hasMore);
    if (tags.depth === floor) return;
    const { name, line } = tags.current();
    scanner.fail(`The element ${quote(name)} of line ${line} is never closed.`);
  }

  /** Reads the tokens that start before the index `limit`. */
  #contentUpTo(limit: number, floor: number): void {
    const scanner: XmlScanner = this.#scanner;
    const tags = this.#tags;
    const { text } = scanner;
    while (scanner.at < limit) {
      const code = text.charCodeAt(scanner.at);
      if (code !== LESS) {
        if (code === AMPERSAND) this.#reference();
        else this.#characterData(limit);
        continue;
      }
      const next = text.charCodeAt(scanner.at + 1);
      if (next === SLASH) {
        // Section 4.3.2: an entity's elements begin and end in it.
        if (tags.depth === floor) scanner.fail('An entity closes an element that it did not open.');
        tags.end();
        if (tags.depth === 0) return;
        continue;
      }
      const isOtherMarkup = (next === BANG || next === QUESTION) && this.#otherMarkup();
      if (isOtherMarkup) continue;
      tags.start();
      if (this.handler.isSkipping) tags.skipPlainContent();
    }
  }

  /** [18] CDSect, a comment or a processing instruction. */
  #otherMarkup(): boolean {
    const scanner = this.#scanner;
    const offset = scanner.offset();
    if (!scanner.take('<![CDATA[')) return this.#commentOrInstruction();
    this.handler.escape?.('section');
    this.handler.text(scanner.until(']]>', 'A CDATA section'), offset);
    return true;
  }

  /** [14] CharData */
  #characterData(limit: number): void {
    const scanner = this.#scanner;
    const { text, at: start } = scanner;
    let at = start;
    while (at < limit && isSpace(text.charCodeAt(at))) at++;
    if (at < limit && text.charCodeAt(at) === LESS && this.handler.ignoresSpace) {
      scanner.at = at;
      return;
    }
    for (; at < limit; at++) {
      const code = text.charCodeAt(at);
      if (code === LESS || code === AMPERSAND) break;
      if (code === CLOSING_BRACKET && text.startsWith(']]>', at)) {
        scanner.fail('The text contains `]]>`. Write it as `]]&gt;`.', at);
      }
    }
    scanner.at = at;
    this.handler.text(text.slice(start, at), scanner.offset(start));
  }

  /** [67] Reference */
  #reference(): void {
    const scanner = this.#scanner;
    const offset = scanner.offset();
    this.handler.escape?.(scanner.peek(1) === '#' ? 'character' : 'entity');
    const text = this.#entities.follow(false);
    if (text === undefined) {
      this.#content(this.#tags.depth);
      scanner.leave();
    } else {
      this.handler.text(text, offset);
    }
  }
}

/**
 * Reports normalized text to a handler, whatever encoding it declares, and gives what its DOCTYPE
 * declares. Internal entities are expanded within a limit, and nothing external is read. Throws
 * XmlError.
 */
export function parseEvents(window: TextWindow, handler: XmlHandler, options: ParserOptions = {}): Dtd {
  return new Parser(window, handler, options).document();
}
