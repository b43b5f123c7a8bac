// Reads a DOCTYPE's internal subset, and a DTD in files of its own.
// Numbers in brackets are productions of XML 1.0, fifth edition.
import { quote } from '../../../util/words.js';
import { Entities } from '../tree/entities.js';
import { XmlScanner } from '../tree/scanner.js';
import { TextWindow } from '../tree/window.js';
import { readAttributeList } from './attribute-list.js';
import { readElementDeclaration } from './element-declaration.js';
import { readEntityDeclaration } from './entity-declaration.js';
import { DtdInput, type DtdFile, type ModuleReader } from './input.js';
import { Dtd } from './model.js';

const UP_TO_SECTION_MARK = /[^]*?(<!\[|\]\]>|$)/y;

class SubsetReader {
  readonly #scanner: XmlScanner;

  constructor(
    private readonly input: DtdInput,
    private readonly entities: Entities,
  ) {
    this.#scanner = input.scanner;
  }

  /**
   * Reads all the text of a file, or of an entity between declarations. WFC: PE Between
   * Declarations
   */
  whole(): void {
    this.declarations();
    if (!this.#scanner.isDone) this.#scanner.expected('a declaration');
  }

  /** [28b] intSubset or [31] extSubsetDecl. Stops at a `]`, or at the end of the text. */
  declarations(): void {
    const scanner = this.#scanner;
    for (;;) {
      scanner.prepareToken();
      scanner.space();
      if (this.input.leaveIfDone()) continue;
      if (scanner.isDone || scanner.sees(']')) return;
      if (scanner.sees('%')) this.#parameterReference();
      else if (scanner.take('<!--')) scanner.comment();
      else if (scanner.take('<?')) scanner.instruction();
      else if (scanner.take('<![')) scanner.nested('The declaration', () => this.#conditionalSection());
      else this.#markupDeclaration();
    }
  }

  /** [28a] DeclSep */
  #parameterReference(): void {
    const { input } = this;
    if (!input.enterParameter()) return;
    const outerFloor = input.floor;
    input.floor = this.#scanner.entityDepth;
    this.whole();
    input.floor = outerFloor;
    this.#scanner.leave();
  }

  /** [29] markupdecl */
  #markupDeclaration(): void {
    const { input, entities } = this;
    const start = this.#scanner.inclusion;
    if (input.keyword('<!ENTITY')) readEntityDeclaration(input, entities);
    else if (input.keyword('<!ATTLIST')) readAttributeList(input, entities);
    else if (input.keyword('<!ELEMENT')) readElementDeclaration(input);
    else if (input.keyword('<!NOTATION')) this.#notation();
    else this.#scanner.expected('a declaration');
    input.space();
    this.#scanner.expect('>');
    // VC: Proper Declaration/PE Nesting
    input.checkNesting(start, 'A declaration');
  }

  /** [82] NotationDecl */
  #notation(): void {
    const { input } = this;
    const name = input.plainName();
    input.requireSpace();
    if (!input.externalId(true)) this.#scanner.expected('`SYSTEM` or `PUBLIC`');
    // VC: Unique Notation Name
    if (input.dtd.notations.has(name)) input.violation(`The notation ${quote(name)} is declared twice.`);
    input.dtd.notations.add(name);
  }

  /** [61] conditionalSect, after `<![`. */
  #conditionalSection(): void {
    const { input } = this;
    const scanner = this.#scanner;
    if (scanner.url === undefined) scanner.fail('A conditional section is not allowed in the DOCTYPE.');
    const start = scanner.inclusion;
    input.space();
    const isIncluded = scanner.take('INCLUDE');
    if (!isIncluded && !scanner.take('IGNORE')) scanner.expected('`INCLUDE` or `IGNORE`');
    input.space();
    scanner.expect('[');
    // VC: Proper Conditional Section/PE Nesting
    input.checkNesting(start, 'A conditional section');
    if (isIncluded) {
      this.declarations();
      scanner.expect(']]>');
    } else {
      this.#skipIgnored();
    }
  }

  /** [64] ignoreSectContents, and the `]]>` after it. */
  #skipIgnored(): void {
    const scanner = this.#scanner;
    let open = 1;
    while (open > 0) {
      const mark = scanner.match(UP_TO_SECTION_MARK)![1];
      if (mark === '<![') open++;
      else if (mark === ']]>') open--;
      else if (!this.input.leaveIfDone()) scanner.fail('A conditional section is never closed.');
    }
  }
}

/**
 * [28] doctypedecl, after `<!DOCTYPE`. It fills `dtd`, and reads nothing external. Throws XmlError.
 */
export function readDoctype(scanner: XmlScanner, dtd: Dtd, entities: Entities): void {
  const input = new DtdInput(scanner, dtd);
  input.requireSpace();
  dtd.rootName = input.name();
  scanner.space();
  dtd.hasExternalSubset = input.externalId() !== undefined;
  scanner.space();
  if (scanner.take('[')) {
    new SubsetReader(input, entities).declarations();
    scanner.expect(']');
    scanner.space();
  }
  scanner.expect('>');
}

/** [30] extSubset. Throws XmlError, and what `readModule` does. */
export function readExternalSubset({ text, url }: DtdFile, readModule: ModuleReader): Dtd {
  const dtd = new Dtd();
  const scanner = new XmlScanner(new TextWindow(text), { url, hasNamespaces: false });
  const input = new DtdInput(scanner, dtd, readModule);
  new SubsetReader(input, new Entities(scanner, dtd)).whole();
  scanner.checkCharacters();
  return dtd;
}
