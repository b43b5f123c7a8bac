import { quote } from '../../util/words.js';
import { type Declaration, type Enum, type Field, type Message, type Named, type ProtoFile } from './model.js';
import { readBracketedOptions, takeOptionStatement } from './parse-options.js';
import { readExtensionRanges, readReserved } from './parse-ranges.js';
import type { Tokens } from './tokens.js';

/** protoc's own limit. */
const MAX_NESTING = 31;

type Scope = Message | ProtoFile;

/** Reads messages, enums, extensions and services into a file. */
export class DeclarationParser {
  constructor(
    private readonly tokens: Tokens,
    private readonly file: ProtoFile,
  ) {}

  /** Reads a message, enum or `extend` block, if one stands ahead. */
  takeNested(parent: Scope): boolean {
    const { tokens } = this;
    const { comment } = tokens.peek();
    const mayHaveVisibility = this.file.syntax === '2024' && (tokens.at('message', 1) || tokens.at('enum', 1));
    const visibility = mayHaveVisibility ? tokens.take('export', 'local') : undefined;
    const keyword = tokens.take('message', 'enum', 'extend');
    if (keyword === 'message') this.#message({ ...this.#named(parent, 'a message name'), comment }, visibility);
    if (keyword === 'enum') this.#enum({ ...this.#named(parent, 'an enum name'), comment }, visibility);
    if (keyword === 'extend') this.#extend(parent);
    return keyword !== undefined;
  }

  service(): void {
    const { tokens } = this;
    const service = this.#add({ kind: 'service', ...this.#named(this.file, 'a service name') });
    this.#block(() => {
      if (tokens.take(';') || takeOptionStatement(tokens, service.options)) return;
      if (!tokens.take('rpc')) tokens.expected('`rpc` or `option`');
      const named = this.#named(service, 'a method name');
      const request = this.#methodType();
      tokens.expect('returns');
      this.#add({ kind: 'method', ...named, typeNames: [request, this.#methodType()] });
      if (!tokens.at('{')) return tokens.expect(';');
      this.#block(() => tokens.take(';') || takeOptionStatement(tokens, named.options) || tokens.expected('`option`'));
    });
  }

  #methodType(): string {
    this.tokens.expect('(');
    this.tokens.take('stream');
    const name = this.tokens.dottedName('a message name');
    this.tokens.expect(')');
    return name;
  }

  #named(parent: Named['parent'], what: string): Named {
    const name = this.tokens.read('word', what);
    return { name, fullName: name, parent, file: this.file, line: this.tokens.lastLine, options: [] };
  }

  #add<T extends Declaration>(declaration: T): T {
    this.file.declarations.push(declaration);
    return declaration;
  }

  #block(readStatement: () => unknown): void {
    this.tokens.expect('{');
    while (!this.tokens.take('}')) {
      if (this.tokens.peek().kind === 'end') this.tokens.expected('`}`');
      readStatement();
    }
  }

  #checkDepth({ parent }: Named): void {
    let depth = 1;
    for (let outer = parent; outer.kind !== 'file'; outer = outer.parent) depth++;
    if (depth > MAX_NESTING)
      this.tokens.fail(`Messages are nested deeper than Protobuf's limit of ${MAX_NESTING} levels.`);
  }

  #message(named: Named, visibility?: string): void {
    const { tokens } = this;
    this.#checkDepth(named);
    const message = this.#add<Message>({
      kind: 'message',
      ...named,
      visibility,
      fields: [],
      reservedRanges: [],
      reservedNames: [],
      extensionRanges: [],
      extensionBlocks: [],
      extensions: new Map(),
    });
    this.#block(() => {
      if (tokens.take(';') || takeOptionStatement(tokens, message.options) || this.takeNested(message)) return;
      if (tokens.take('reserved')) readReserved(tokens, message);
      else if (tokens.take('oneof')) this.#oneof(message);
      else if (tokens.take('extensions')) readExtensionRanges(tokens, message);
      else message.fields.push(this.#field(message, {}));
    });
  }

  #oneof(message: Message): void {
    const oneof = this.#add({ kind: 'oneof', ...this.#named(message, 'a oneof name') });
    const fieldsBefore = message.fields.length;
    this.#block(() => {
      if (!takeOptionStatement(this.tokens, oneof.options)) message.fields.push(this.#field(message, { oneof }));
    });
    if (message.fields.length === fieldsBefore) {
      this.tokens.fail(`The oneof ${quote(oneof.name)} has no field.`, oneof.line);
    }
  }

  #extend(parent: Scope): void {
    const extendeeName = this.tokens.dottedName('a message name');
    if (this.tokens.at('}', 1)) this.tokens.fail('The `extend` block has no field.');
    this.#block(() => this.#field(parent, { extendeeName }));
  }

  #fieldType(): Pick<Field, 'typeName' | 'keyType'> {
    const { tokens } = this;
    if (!tokens.at('map') || !tokens.at('<', 1)) return { typeName: tokens.dottedName('a field type') };
    tokens.expect('map');
    tokens.expect('<');
    const keyType = tokens.dottedName('a key type');
    tokens.expect(',');
    const typeName = tokens.dottedName('a value type');
    if (tokens.at('<')) tokens.fail('The value of a map cannot be a map.');
    tokens.expect('>');
    return { keyType, typeName };
  }

  #field(parent: Scope, place: Pick<Field, 'oneof' | 'extendeeName'>): Field {
    const { tokens } = this;
    const label = tokens.take('optional', 'required', 'repeated');
    const isGroup = tokens.take('group') !== undefined;
    if (isGroup && (this.file.syntax ?? 'proto2') !== 'proto2') tokens.fail('Groups exist only in proto2.');
    const type = isGroup ? undefined : this.#fieldType();
    const named = this.#named(parent, 'a field name');
    // The entries of a map are messages too.
    if (type?.keyType) this.#checkDepth(named);
    tokens.expect('=');
    const field = this.#add<Field>({
      kind: 'field',
      ...named,
      ...(type ?? { typeName: named.name, name: named.name.toLowerCase() }),
      ...place,
      label,
      isGroup,
      number: tokens.integer('a field number'),
      options: readBracketedOptions(tokens),
    });
    if (isGroup && !/^[A-Z]/.test(named.name)) tokens.fail('The name of a group starts with a capital letter.');
    if (isGroup) this.#message(named);
    else tokens.expect(';');
    return field;
  }

  #enum(named: Named, visibility?: string): void {
    const { tokens } = this;
    const owner = this.#add<Enum>({
      kind: 'enum',
      ...named,
      visibility,
      values: [],
      reservedRanges: [],
      reservedNames: [],
    });
    this.#block(() => {
      if (tokens.take(';') || takeOptionStatement(tokens, owner.options)) return;
      if (tokens.take('reserved')) return readReserved(tokens, owner);
      const named = this.#named(owner, 'an enum value name');
      tokens.expect('=');
      const number = tokens.integer('a number');
      owner.values.push(this.#add({ kind: 'enum value', ...named, number, options: readBracketedOptions(tokens) }));
      tokens.expect(';');
    });
  }
}
