import { quote } from '../../../util/words.js';
import { TreeBuilder } from './builder.js';
import { Doctype } from './doctype.js';
import { Entities } from './entities.js';
import { XmlError } from './errors.js';
import { NamePool, NO_NAME } from './names.js';
import { BUILT_IN_NAMESPACES, COMMENT, INSTRUCTION, Tree } from './node.js';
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

export interface TreeOptions {
  /** Becomes the tree's `url`. */
  readonly url?: string;
  readonly names?: NamePool;
  /** For a caller that builds something else of what is read. */
  readonly builder?: (tree: Tree) => TreeBuilder;
}

/** Without a byte-order mark, and with the line ends that XML sees. */
export function normalize(text: string): string {
  const unmarked = text.startsWith('\uFEFF') ? text.slice(1) : text;
  return unmarked.includes('\r') ? unmarked.replace(/\r\n?/g, '\n') : unmarked;
}

class Parser {
  readonly #scanner: Scanner;
  readonly #entities: Entities;
  readonly #builder: TreeBuilder;
  readonly #tags: TagReader;

  constructor(
    builder: TreeBuilder,
    private readonly names: NamePool,
  ) {
    this.#scanner = new Scanner(builder.tree);
    this.#entities = new Entities(this.#scanner);
    this.#builder = builder;
    const scope = new Scope(BUILT_IN_NAMESPACES, names, this.#scanner);
    this.#tags = new TagReader(this.#scanner, this.#entities, this.#builder, scope);
  }

  document(): Tree {
    const scanner: Scanner = this.#scanner;
    const declaration = scanner.match(DECLARATION);
    if (!declaration && /^<\?xml[ \t\n]/.test(scanner.text)) scanner.fail('The XML declaration is malformed');
    this.#outsideRoot();
    if (scanner.take('<!DOCTYPE')) {
      this.#tags.doctype = new Doctype(scanner, this.#entities, declaration?.[1]?.includes('yes') ?? false);
      this.#builder.tree.idAttributes = this.#tags.doctype.idAttributes();
      this.#builder.tree.unparsedEntities = this.#entities.unparsed();
      this.#outsideRoot();
    }
    if (scanner.text[scanner.at] !== '<') scanner.fail('Start tag expected, `<` not found');
    this.#tags.start();
    if (this.#builder.depth > 0) this.#content(0);
    this.#outsideRoot();
    if (scanner.at < scanner.text.length) scanner.fail('Extra content at the end of the document');
    scanner.checkCharacters(scanner.at);
    if (this.#entities.missing) throw this.#entities.missing;
    return this.#builder.finish();
  }

  #outsideRoot(): void {
    do this.#scanner.space();
    while (this.#commentOrInstruction());
  }

  #commentOrInstruction(): boolean {
    const scanner = this.#scanner;
    const offset = scanner.offset();
    if (scanner.take('<!--')) this.#builder.add(COMMENT, NO_NAME, scanner.comment(), offset);
    else if (scanner.take('<?')) {
      const { target, data } = scanner.instruction();
      this.#builder.add(INSTRUCTION, this.names.get('', target)!, data, offset);
    } else return false;
    return true;
  }

  /** Reads to the root's end tag, or all the text of an entity that is used at the depth `floor`. */
  #content(floor: number): void {
    const scanner: Scanner = this.#scanner;
    const builder = this.#builder;
    const { text } = scanner;
    while (scanner.at < text.length) {
      const code = text.charCodeAt(scanner.at);
      if (code === AMPERSAND) this.#reference();
      else if (code !== LESS) this.#text();
      else {
        const next = text.charCodeAt(scanner.at + 1);
        if (next === SLASH) {
          if (builder.depth === floor) scanner.fail('An entity closes an element that it did not open');
          this.#tags.end();
          if (builder.depth === 0) return;
        } else if ((next !== BANG && next !== QUESTION) || !this.#otherMarkup()) this.#tags.start();
      }
    }
    const { name, line } = builder.current;
    if (builder.depth > floor) scanner.fail(`The element ${quote(name.qualified)} of line ${line} is never closed`);
  }

  #otherMarkup(): boolean {
    const offset = this.#scanner.offset();
    if (!this.#scanner.take('<![CDATA[')) return this.#commentOrInstruction();
    this.#builder.text(this.#scanner.until(']]>', 'A CDATA section'), offset);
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
    this.#builder.text(text.slice(start, at), scanner.offset(start));
  }

  #reference(): void {
    const offset = this.#scanner.offset();
    const text = this.#entities.expand(false, () => {
      this.#content(this.#builder.depth);
      return '';
    });
    this.#builder.text(text, offset);
  }
}

/**
 * Parses decoded text, whatever encoding it declares. Internal entities are expanded within a limit, and nothing
 * external is read. Throws XmlError.
 */
export function parseTree(source: string, { url, names = new NamePool(), builder }: TreeOptions = {}): Tree {
  const text = normalize(source);
  if (!/\S/.test(text)) throw new XmlError('malformed', 'Not well-formed XML: it is empty.', 1);
  const tree = new Tree(text, url);
  return new Parser(builder?.(tree) ?? new TreeBuilder(tree), names).document();
}
