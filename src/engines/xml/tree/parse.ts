import { quote } from '../../../util/words.js';
import { TreeBuilder } from './builder.js';
import { Doctype } from './doctype.js';
import { Entities } from './entities.js';
import { XmlError } from './errors.js';
import { NamePool } from './names.js';
import { BUILT_IN_NAMESPACES, Tree } from './node.js';
import type { XmlHandler } from './handler.js';
import { Pruner, type Pruning } from './pruner.js';
import { Scanner } from './scanner.js';
import { Scope } from './scope.js';
import { TagReader } from './tags.js';

const [BANG, AMPERSAND, SLASH, LESS, QUESTION, BRACKET] = [33, 38, 47, 60, 63, 93];

const S = '[ \\t\\n]';
const setting = (name: string, value: string): string => `${S}+${name}${S}*=${S}*(?:"(?:${value})"|'(?:${value})')`;
const DECLARATION = new RegExp(
  `<\\?xml${setting('version', '1\\.[0-9]*')}(?:${setting('encoding', '[A-Za-z][\\w.-]*')})?` +
    `(${setting('standalone', 'yes|no')})?${S}*\\?>`,
  'y',
);

export interface TreeOptions extends Pruning {
  /** Becomes the tree's `url`. */
  readonly url?: string;
  readonly names?: NamePool;
}

/** Without a byte-order mark, and with the line ends that XML sees. */
export function normalize(text: string): string {
  const unmarked = text.startsWith('\uFEFF') ? text.slice(1) : text;
  return unmarked.includes('\r') ? unmarked.replace(/\r\n?/g, '\n') : unmarked;
}

class Parser {
  readonly #scanner: Scanner;
  readonly #entities: Entities;
  readonly #tags: TagReader;

  constructor(
    text: string,
    private readonly handler: XmlHandler,
    private readonly names: NamePool,
  ) {
    this.#scanner = new Scanner(text);
    this.#entities = new Entities(this.#scanner);
    const scope = new Scope(BUILT_IN_NAMESPACES, names, this.#scanner);
    this.#tags = new TagReader(this.#scanner, this.#entities, handler, scope);
  }

  document(): Declared {
    const scanner: Scanner = this.#scanner;
    const declaration = scanner.match(DECLARATION);
    if (!declaration && /^<\?xml[ \t\n]/.test(scanner.text)) scanner.fail('The XML declaration is malformed');
    this.#outsideRoot();
    if (scanner.take('<!DOCTYPE')) {
      this.#tags.doctype = new Doctype(scanner, this.#entities, declaration?.[1]?.includes('yes') ?? false);
      this.#outsideRoot();
    }
    if (scanner.text[scanner.at] !== '<') scanner.fail('Start tag expected, `<` not found');
    this.#tags.start();
    if (this.#tags.depth > 0) this.#content(0);
    this.#outsideRoot();
    if (scanner.at < scanner.text.length) scanner.fail('Extra content at the end of the document');
    scanner.checkCharacters(scanner.at);
    if (this.#entities.missing) throw this.#entities.missing;
    return { idAttributes: this.#tags.doctype?.idAttributes(), unparsedEntities: this.#entities.unparsed() };
  }

  #outsideRoot(): void {
    do this.#scanner.space();
    while (this.#commentOrInstruction());
  }

  #commentOrInstruction(): boolean {
    const scanner = this.#scanner;
    const offset = scanner.offset();
    if (scanner.take('<!--')) this.handler.comment(scanner.comment(), offset);
    else if (scanner.take('<?')) {
      const { target, data } = scanner.instruction();
      this.handler.instruction(this.names.get('', target)!, data, offset);
    } else return false;
    return true;
  }

  /** Reads to the root's end tag, or all the text of an entity that is used at the depth `floor`. */
  #content(floor: number): void {
    const scanner: Scanner = this.#scanner;
    const tags = this.#tags;
    const { text } = scanner;
    while (scanner.at < text.length) {
      const code = text.charCodeAt(scanner.at);
      if (code === AMPERSAND) this.#reference();
      else if (code !== LESS) this.#text();
      else {
        const next = text.charCodeAt(scanner.at + 1);
        if (next === SLASH) {
          if (tags.depth === floor) scanner.fail('An entity closes an element that it did not open');
          this.#tags.end();
          if (tags.depth === 0) return;
        } else if ((next !== BANG && next !== QUESTION) || !this.#otherMarkup()) this.#tags.start();
      }
    }
    if (tags.depth === floor) return;
    const { name, line } = tags.current();
    scanner.fail(`The element ${quote(name)} of line ${line} is never closed`);
  }

  #otherMarkup(): boolean {
    const offset = this.#scanner.offset();
    if (!this.#scanner.take('<![CDATA[')) return this.#commentOrInstruction();
    this.handler.text(this.#scanner.until(']]>', 'A CDATA section'), offset);
    return true;
  }

  #text(): void {
    const scanner = this.#scanner;
    const { text, at: start } = scanner;
    let at = start;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === LESS || code === AMPERSAND) break;
      if (code === BRACKET && text.startsWith(']]>', at)) scanner.fail('Text holds `]]>`. Write it as `]]&gt;`', at);
    }
    scanner.at = at;
    this.handler.text(text.slice(start, at), scanner.offset(start));
  }

  #reference(): void {
    const offset = this.#scanner.offset();
    const text = this.#entities.expand(false, () => {
      this.#content(this.#tags.depth);
      return '';
    });
    this.handler.text(text, offset);
  }
}

/** What a document's DOCTYPE says about its nodes. */
type Declared = Pick<Tree, 'idAttributes' | 'unparsedEntities'>;

/**
 * Reports normalized text to a handler, whatever encoding it declares. Internal entities are expanded within a limit,
 * and nothing external is read. Throws XmlError.
 */
export function parseEvents(text: string, handler: XmlHandler, names = new NamePool()): Declared {
  if (!/\S/.test(text)) throw new XmlError('malformed', 'Not well-formed XML: it is empty.', 1);
  return new Parser(text, handler, names).document();
}

/** Parses decoded text into a tree. Throws XmlError. */
export function parseTree(source: string, options: TreeOptions = {}): Tree {
  const tree = new Tree(normalize(source), options.url);
  const builder = new TreeBuilder(tree);
  const handler = options.skipContent || options.skipSpace ? new Pruner(builder, options) : builder;
  const declared = parseEvents(tree.text, handler, options.names);
  tree.idAttributes = declared.idAttributes;
  tree.unparsedEntities = declared.unparsedEntities;
  return builder.finish();
}
