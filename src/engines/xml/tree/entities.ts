import { quote } from '../../../util/words.js';
import { unread, type XmlError } from './errors.js';
import { forbiddenCharacter, type Scanner } from './scanner.js';

const CHARACTER_REFERENCE = /&#(?:x([0-9a-fA-F]+)|([0-9]+));/y;
const PLAIN_TEXT = /[^&<"']*/y;
const NEEDS_WORK = /[&<\t\n\r]/;
const PREDEFINED: ReadonlyMap<string, string> = new Map(
  Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }),
);

export type Entity = { readonly kind: 'internal'; readonly text: string } | { readonly kind: 'external' | 'unparsed' };

export function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 9 || code === 10 || code === 13;
  return code <= 0xd7ff || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

/** A document's general entities, and references to them and to characters. */
export class Entities {
  readonly declared = new Map<string, Entity>();
  /** Declarations may stand in a file that is not read. */
  incomplete = false;
  /** The first entity that was needed from such a file. A fault anywhere in the document counts for more. */
  missing: XmlError | undefined;

  constructor(private readonly scanner: Scanner) {}

  unparsed(): string[] {
    return [...this.declared].filter(([, { kind }]) => kind === 'unparsed').map(([name]) => name);
  }

  /** At `&`: takes a character reference, if that is what it starts. */
  character(): string | undefined {
    const scanner: Scanner = this.scanner;
    if (scanner.text[scanner.at + 1] !== '#') return undefined;
    const [, hex, decimal] = scanner.match(CHARACTER_REFERENCE) ?? scanner.fail('A character reference is malformed');
    const code = hex === undefined ? Number(decimal) : parseInt(hex, 16);
    return isXmlCharacter(code) ? String.fromCodePoint(code) : scanner.fail(forbiddenCharacter(code));
  }

  /** At `&`: takes a reference to an entity, and gives the name. */
  name(): string {
    const scanner: Scanner = this.scanner;
    scanner.at++;
    const name = scanner.name();
    if (name === undefined || !scanner.take(';')) scanner.fail('An `&` starts no entity. Write it as `&amp;`');
    return name;
  }

  /** At `&`: gives the text of a reference. For a declared entity, that is what `read` makes of its replacement. */
  expand(inAttribute: boolean, read: () => string): string {
    const scanner: Scanner = this.scanner;
    const character = this.character();
    if (character !== undefined) return character;
    const name = this.name();
    const predefined = PREDEFINED.get(name);
    if (predefined !== undefined) return predefined;
    const entity = this.declared.get(name);
    if (entity?.kind === 'internal') return scanner.within(name, entity.text, read);
    if (!entity && !this.incomplete) scanner.fail(`Entity ${quote(name)} not defined`);
    if (entity?.kind === 'unparsed') scanner.fail(`The entity ${quote(name)} is unparsed, and cannot be referred to`);
    if (entity && inAttribute) scanner.fail(`An attribute value refers to the external entity ${quote(name)}`);
    this.missing ??= unread(name, scanner.line());
    return '';
  }

  /** At the opening quote. */
  attributeValue(): string {
    const scanner: Scanner = this.scanner;
    const { text, at } = scanner;
    const mark = text[at];
    if (mark !== '"' && mark !== "'") scanner.fail('An attribute value must stand in quotes');
    const end = text.indexOf(mark, at + 1);
    const written = text.slice(at + 1, end);
    if (end >= 0 && !NEEDS_WORK.test(written)) {
      scanner.at = end + 1;
      return written;
    }
    scanner.at++;
    return this.#valueUpTo(mark);
  }

  /** Without a mark, reads to the end of an entity's text. */
  #valueUpTo(mark?: string): string {
    const scanner: Scanner = this.scanner;
    for (let value = ''; ;) {
      value += scanner.match(PLAIN_TEXT)![0].replace(/[\t\n\r]/g, ' ');
      const next = scanner.text[scanner.at];
      if (next === '&') {
        value += this.expand(true, () => this.#valueUpTo());
        continue;
      }
      if (next === '<') scanner.fail('An attribute value holds a `<`. Write it as `&lt;`');
      if (next === undefined && mark !== undefined) scanner.fail('An attribute value is never closed');
      scanner.at++;
      if (next === mark) return value;
      value += next;
    }
  }
}
