// The DOCTYPE, as far as a parser that doesn't validate needs it. Nothing external is read.
import { MAX_DEPTH } from '../../../load/limits.js';
import { memo } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import type { Entities, Entity } from './entities.js';
import { NAME_PART } from './names.js';
import type { Scanner } from './scanner.js';

const S = '[ \\t\\n\\r]';
const TOKEN = `[:${NAME_PART}]+`;
const ENUMERATION = new RegExp(`\\(${S}*${TOKEN}(?:${S}*\\|${S}*${TOKEN})*${S}*\\)`, 'uy');
const ATTRIBUTE_TYPE = /CDATA|IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?/y;
const PUBLIC_ID = /^[-\w \n\r'()+,./:=?;!*#@$%]*$/;
const REPEAT = /[?*+]?/y;
const ENTITY_TEXT = /[^&%"']*/y;

export interface AttributeDeclaration {
  readonly type: string;
  readonly fallback: string | undefined;
}

export class Doctype {
  /** By the qualified names of the element, then of the attribute. */
  readonly attributes = new Map<string, Map<string, AttributeDeclaration>>();
  readonly #parameters = new Map<string, Entity>();

  /** Reads on from `<!DOCTYPE`. */
  constructor(
    private readonly scanner: Scanner,
    private readonly entities: Entities,
    private readonly standalone: boolean,
  ) {
    this.#space();
    this.#name();
    scanner.space();
    if (this.#externalId(false)) entities.incomplete = !standalone;
    scanner.space();
    if (scanner.take('[')) {
      this.#declarations();
      this.#need(scanner.take(']'));
    }
    this.#close();
  }

  idAttributes(): Set<string> {
    return new Set(
      [...this.attributes].flatMap(([element, list]) =>
        [...list].filter(([, { type }]) => type === 'ID').map(([name]) => `${element} ${name}`),
      ),
    );
  }

  #need<T>(found: T | undefined | false): T {
    return found === undefined || found === false ? this.scanner.fail('The DOCTYPE has a syntax error') : found;
  }

  #name(): string {
    return this.#need(this.scanner.name());
  }

  #plainName(): string {
    const name = this.#name();
    return name.includes(':') ? this.scanner.fail(`The name ${quote(name)} must not hold a colon`) : name;
  }

  #space(): void {
    this.#need(this.scanner.space());
  }

  #close(): void {
    this.scanner.space();
    this.#need(this.scanner.take('>'));
  }

  #keyword(word: string): boolean {
    return this.scanner.take(word) && this.#need(this.scanner.space());
  }

  /** Gives the system identifier, which a notation may leave out. */
  #externalId(isNotation: boolean): { system?: string } | undefined {
    const { scanner } = this;
    if (this.#keyword('PUBLIC')) {
      this.#need(PUBLIC_ID.test(scanner.quoted('A public identifier')));
      const spaced = scanner.space();
      if (isNotation && scanner.text[scanner.at] === '>') return {};
      this.#need(spaced);
    } else if (!this.#keyword('SYSTEM')) return undefined;
    return { system: scanner.quoted('A system identifier') };
  }

  #declarations(): void {
    const { scanner } = this;
    for (scanner.space(); scanner.at < scanner.text.length && scanner.text[scanner.at] !== ']'; scanner.space()) {
      if (scanner.take('<!--')) scanner.comment();
      else if (scanner.take('<?')) scanner.instruction();
      else if (scanner.take('%')) this.#parameter(() => (this.#declarations(), this.#need(!scanner.take(']'))));
      else {
        if (this.#keyword('<!ENTITY')) this.#entity();
        else if (this.#keyword('<!ATTLIST')) this.#attributeList();
        else if (this.#keyword('<!ELEMENT')) this.#element();
        else this.#need(this.#keyword('<!NOTATION') && this.#plainName() && scanner.space() && this.#externalId(true));
        this.#close();
      }
    }
  }

  /** Reads on from `%`. */
  #parameter<T>(read: () => T): T | undefined {
    const name = this.#name();
    this.#need(this.scanner.take(';'));
    const entity = this.#parameters.get(name);
    if (!entity && this.standalone) this.scanner.fail(`The parameter entity ${quote(name)} is not defined`);
    this.entities.incomplete = !this.standalone;
    return entity?.kind === 'internal' ? this.scanner.within(`%${name}`, entity.text, read) : undefined;
  }

  #entity(): void {
    const { scanner } = this;
    const isParameter = this.#keyword('%');
    const name = this.#plainName();
    this.#space();
    const external = this.#externalId(false);
    let entity: Entity = { kind: 'external' };
    if (!external) {
      const mark = this.#need(scanner.match(/["']/y))[0];
      entity = { kind: 'internal', text: this.#entityText(mark) };
    } else if (external.system!.includes('#')) scanner.fail('The address of an entity must not have a fragment');
    else if (scanner.space() && !isParameter && this.#keyword('NDATA') && this.#name()) entity = { kind: 'unparsed' };
    memo(isParameter ? this.#parameters : this.entities.declared, name, () => entity);
  }

  #entityText(mark: string): string {
    const { scanner, entities } = this;
    for (let text = ''; ;) {
      text += scanner.match(ENTITY_TEXT)![0];
      if (scanner.take(mark)) return text;
      const next = this.#need(scanner.text[scanner.at]);
      if (next === '%') scanner.fail('A declaration in the DOCTYPE must not refer to a parameter entity');
      text += next === '&' ? (entities.character() ?? `&${entities.name()};`) : scanner.text[scanner.at++];
    }
  }

  #attributeList(): void {
    const { scanner } = this;
    const list = memo(this.attributes, this.#name(), () => new Map<string, AttributeDeclaration>());
    while (scanner.space() && scanner.text[scanner.at] !== '>') {
      const name = this.#name();
      this.#space();
      const [type] = this.#need(
        scanner.match(ATTRIBUTE_TYPE) ?? (this.#keyword('NOTATION'), scanner.match(ENUMERATION)),
      );
      this.#space();
      const isOptional = scanner.take('#REQUIRED') || scanner.take('#IMPLIED');
      const fallback = isOptional ? undefined : (this.#keyword('#FIXED'), this.entities.attributeValue());
      memo(list, name, () => ({ type, fallback }));
    }
  }

  #element(): void {
    const { scanner } = this;
    this.#name();
    this.#space();
    if (scanner.take('EMPTY') || scanner.take('ANY')) return;
    this.#need(scanner.take('('));
    scanner.space();
    if (!scanner.take('#PCDATA')) return this.#group(1);
    let names = 0;
    for (; scanner.space(), scanner.take('|'); names++) {
      scanner.space();
      this.#name();
    }
    this.#need(scanner.take(')*') || (names === 0 && scanner.take(')')));
  }

  /** Reads on from `(`. */
  #group(depth: number): void {
    const { scanner } = this;
    this.#need(depth <= MAX_DEPTH);
    for (let separator: string | undefined; ;) {
      scanner.space();
      if (scanner.take('(')) this.#group(depth + 1);
      else if (this.#name()) scanner.match(REPEAT);
      scanner.space();
      if (scanner.take(')')) return void scanner.match(REPEAT);
      const [next] = this.#need(scanner.match(/[,|]/y));
      this.#need(next === (separator ??= next));
    }
  }
}
