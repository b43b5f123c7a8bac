// The tokens of markup declarations, read across parameter entities.
// Numbers in brackets are productions of XML 1.0, fifth edition.
import { quote } from '../../../util/words.js';
import { NAME } from '../tree/names.js';
import type { XmlScanner } from '../tree/scanner.js';
import type { Dtd, ExternalEntity, ExternalId, Located } from './model.js';

/** [69] PEReference */
const PARAMETER_REFERENCE = new RegExp(`%(${NAME});`, 'uy');
/** [13] PubidChar */
const PUBLIC_ID = /^[-\w \n\r'()+,./:=?;!*#@$%]*$/;

export interface DtdFile {
  readonly url: string;
  /** With normalized line ends, and without its text declaration. */
  readonly text: string;
}

/** Gives the file of an external parameter entity, if it is at hand. */
export type ModuleReader = (entity: ExternalEntity, isInLiteral: boolean) => DtdFile | undefined;

export class DtdInput {
  /** How many of the open entities must hold whole declarations. The others may end anywhere. */
  floor = 0;

  constructor(
    readonly scanner: XmlScanner,
    readonly dtd: Dtd,
    private readonly readModule?: ModuleReader,
  ) {}

  here(): Located {
    return { url: this.scanner.url, line: this.scanner.lineAt() };
  }

  violation(message: string): void {
    this.dtd.violations.push({ ...this.here(), message });
  }

  /**
   * Checks that a construct ends in the entity in which it began. `start` was the scanner's
   * `inclusion` then.
   */
  checkNesting(start: object | undefined, what: string): void {
    if (this.scanner.inclusion === start) return;
    this.violation(`${what} must begin and end in the same parameter entity.`);
  }

  /** At `%`: goes on inside the parameter entity, unless it can't be read. */
  enterParameter(isInLiteral = false): boolean {
    const { dtd } = this;
    const scanner: XmlScanner = this.scanner;
    const name = scanner.match(PARAMETER_REFERENCE)?.[1];
    if (name === undefined) scanner.expected('a name and `;` after `%`');
    dtd.hasParameterReference = true;
    const entity = dtd.parameterEntities.get(name);
    if (entity?.kind === 'internal') {
      scanner.enter(`%${name}`, entity.text);
      return true;
    }
    const file = entity?.kind === 'external' ? this.readModule?.(entity, isInLiteral) : undefined;
    if (file) {
      scanner.enter(`%${name}`, file.text, file.url);
      return true;
    }
    // VC: Entity Declared. A document's own subset is not validated, unless it claims to be
    // complete.
    const mustBeDeclared = scanner.url === undefined ? dtd.isStandalone : !dtd.hasUnreadEntity;
    if (!entity && mustBeDeclared) scanner.fail(`The parameter entity ${quote(name)} is not declared.`);
    dtd.hasUnreadEntity = true;
    return false;
  }

  /** WFC: PEs in Internal Subset */
  refuseInInternalSubset(): void {
    if (this.scanner.url !== undefined) return;
    this.scanner.fail('A declaration in the DOCTYPE must not refer to a parameter entity.');
  }

  /** Leaves the current entity if it is used up, and was entered inside a declaration. */
  leaveIfDone(): boolean {
    const { scanner } = this;
    if (!scanner.isDone || scanner.entityDepth <= this.floor) return false;
    scanner.leave();
    return true;
  }

  /**
   * Skips white space inside a declaration. Both ends of a parameter entity count as such (section
   * 4.4.8).
   */
  space(): boolean {
    const { scanner } = this;
    let isFound = false;
    for (;;) {
      if (scanner.space()) isFound = true;
      if (scanner.sees('%') && scanner.look(PARAMETER_REFERENCE)) {
        this.refuseInInternalSubset();
        this.enterParameter();
      } else if (!this.leaveIfDone()) {
        return isFound;
      }
      isFound = true;
    }
  }

  requireSpace(): void {
    if (!this.space()) this.scanner.expected('white space');
  }

  name(): string {
    return this.scanner.name() ?? this.scanner.expected('a name');
  }

  /** The name of an entity or a notation. */
  plainName(): string {
    const name = this.name();
    this.scanner.refuseColon(name);
    return name;
  }

  /** Takes a word, and the white space that must follow it. */
  keyword(word: string): boolean {
    if (!this.scanner.take(word)) return false;
    this.requireSpace();
    return true;
  }

  /** [75] ExternalID, if one starts here. A notation may have [83] PublicID in its place. */
  externalId(isNotation = false): ExternalId | undefined {
    const { scanner } = this;
    if (this.keyword('SYSTEM')) return { systemId: scanner.quoted('A system identifier') };
    if (!this.keyword('PUBLIC')) return undefined;
    const publicId = scanner.quoted('A public identifier');
    if (!PUBLIC_ID.test(publicId)) scanner.fail('A public identifier contains a character that is not allowed.');
    const isSpaced = this.space();
    if (isNotation && scanner.sees('>')) return { publicId, systemId: '' };
    if (!isSpaced) scanner.expected('white space and a system identifier');
    return { publicId, systemId: scanner.quoted('A system identifier') };
  }
}
