// Numbers in brackets are productions of XML 1.0, fifth edition.
import { quote } from '../../../util/words.js';
import type { Dtd } from '../dtd/model.js';
import { unread, type XmlError } from './errors.js';
import { forbiddenCharacter, type XmlScanner } from './scanner.js';

const CHARACTER_REFERENCE = /&#(?:x([0-9a-fA-F]+)|([0-9]+));/y;
const PLAIN_TEXT = /[^&<"']*/y;
const NEEDS_WORK = /[&<\t\n\r]/;
const PREDEFINED: ReadonlyMap<string, string> = new Map(
  Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }),
);

/** [2] Char */
export function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 9 || code === 10 || code === 13;
  if (code <= 0xd7ff) return true;
  return (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

/** References to general entities and to characters, and the attribute values that hold them. */
export class Entities {
  /**
   * The first entity that was needed from a file that is not read. A fault anywhere counts for
   * more.
   */
  missing: XmlError | undefined;

  constructor(
    private readonly scanner: XmlScanner,
    private readonly own: Dtd,
    /** A DTD that stands in for the document's external subset. */
    private readonly external?: Dtd,
  ) {}

  /** [66] CharRef, if that is what the `&` here starts. */
  character(): string | undefined {
    const scanner: XmlScanner = this.scanner;
    if (scanner.peek(1) !== '#') return undefined;
    const match = scanner.match(CHARACTER_REFERENCE);
    if (!match) scanner.fail('A character reference is malformed.');
    const [, hexadecimal, decimal] = match;
    const code = hexadecimal === undefined ? Number(decimal) : parseInt(hexadecimal, 16);
    // WFC: Legal Character
    if (!isXmlCharacter(code)) scanner.fail(forbiddenCharacter(code));
    return String.fromCodePoint(code);
  }

  /** [68] EntityRef, at its `&`. Gives the name. */
  name(): string {
    const scanner: XmlScanner = this.scanner;
    scanner.at++;
    const name = scanner.name();
    if (name === undefined || !scanner.take(';')) {
      scanner.fail('This `&` does not start an entity reference. Write it as `&amp;`.');
    }
    return name;
  }

  /**
   * [67] Reference, at its `&`. Gives the text that it stands for, or else undefined: the scanner
   * is then inside the entity, and the caller reads that and leaves it.
   */
  follow(isInAttribute: boolean): string | undefined {
    const scanner: XmlScanner = this.scanner;
    const character = this.character();
    if (character !== undefined) return character;
    const name = this.name();
    const predefined = PREDEFINED.get(name);
    if (predefined !== undefined) return predefined;

    const entity = this.own.entities.get(name) ?? this.#externalEntity(name);
    if (entity?.kind === 'internal') {
      scanner.enter(name, entity.text);
      return undefined;
    }
    // WFC: Entity Declared
    if (!entity && !this.#mayBeUnread()) scanner.fail(`The entity ${quote(name)} is not declared.`);
    // WFC: Parsed Entity
    if (entity?.kind === 'unparsed') {
      scanner.fail(`The entity ${quote(name)} is unparsed, and cannot be referred to.`);
    }
    // WFC: No External Entity References
    if (entity && isInAttribute) {
      scanner.fail(`An attribute value refers to the external entity ${quote(name)}.`);
    }
    this.missing ??= unread(name, scanner.lineAt());
    return '';
  }

  #externalEntity(name: string): ReturnType<Dtd['entities']['get']> {
    const entity = this.external?.entities.get(name);
    // WFC: Entity Declared
    if (entity && this.own.isStandalone) {
      this.scanner.fail(`The document is standalone, and so must declare the entity ${quote(name)} itself.`);
    }
    return entity;
  }

  /** Whether a declaration could be in a file that is not read. */
  #mayBeUnread(): boolean {
    const { own } = this;
    if (own.isStandalone || this.scanner.url !== undefined) return false;
    if (this.external) return own.hasUnreadEntity;
    return own.hasExternalSubset || own.hasParameterReference;
  }

  /** [10] AttValue, normalized as section 3.3.3 does for CDATA. */
  attributeValue(): string {
    const { scanner } = this;
    const mark = scanner.openingQuote('An attribute value');
    const { text, at } = scanner;
    const end = text.indexOf(mark, at);
    const written = text.slice(at, end);
    if (end < 0 || NEEDS_WORK.test(written)) return this.#valueUpTo(mark);
    scanner.at = end + 1;
    return written;
  }

  /** With an empty mark, reads to the end of an entity's text. */
  #valueUpTo(mark: string): string {
    const scanner: XmlScanner = this.scanner;
    let value = '';
    for (;;) {
      value += scanner.match(PLAIN_TEXT)![0].replace(/[\t\n\r]/g, ' ');
      const next = scanner.peek();
      if (next === '&') {
        value += this.follow(true) ?? this.#valueOfEntity();
        continue;
      }
      // WFC: No < in Attribute Values
      if (next === '<') scanner.fail('An attribute value contains a `<`. Write it as `&lt;`.');
      if (next === '' && mark !== '') scanner.fail('An attribute value is never closed.');
      scanner.at++;
      if (next === mark) return value;
      value += next;
    }
  }

  #valueOfEntity(): string {
    const value = this.#valueUpTo('');
    this.scanner.leave();
    return value;
  }
}
