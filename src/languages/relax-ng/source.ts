// The one document that libxml2 compiles, with every include and externalRef written out.
import type { GrammarSource } from '../xml/grammar.js';
import { token } from '../xml/tree.js';
import { escape, SchemaWriter } from '../xml/writer.js';
import { Expansion, faultAt, placeChild, type Defines, type Placed } from './components.js';
import { is, partsOf, RNG_NAMESPACE } from './files.js';

const MOST_ELEMENTS = 1_000_000;
const XSD_DATATYPES = 'http://www.w3.org/2001/XMLSchema-datatypes';
/** Its three types, ID, IDREF and IDREFS, are also XSD's. */
const COMPATIBILITY_DATATYPES = 'http://relaxng.org/ns/compatibility/datatypes/1.0';
const HAN_AND_HANGUL = '\u3400-\u4DBF\u4E00-\u9FFF\uAC00-\uD7A3\u{20000}-\u{2A6DF}';

/** What to validate against in place of the grammar's own start. */
export interface Start {
  /** A pattern or a define. Without one nothing is valid, which still lets the defines be checked. */
  readonly pattern?: Placed;
  /** The pattern describes what is in the root element, whatever that is called. */
  readonly isContent?: boolean;
}

/** libxml2's `\p{L}` lacks the Han and Hangul letters. */
function withAllLetters(pattern: string): string {
  let depth = 0;
  return pattern.replace(/\\p\{Lo?\}|\\.|[[\]]/g, (piece) => {
    if (piece.length === 1) depth += piece === '[' ? 1 : -1;
    if (piece.length <= 2) return piece;
    return depth > 0 ? HAN_AND_HANGUL + piece : `[${HAN_AND_HANGUL}${piece}]`;
  });
}

function nameOf({ element }: Placed): string {
  return token(element, 'name') ?? '';
}

class PatternWriter {
  readonly writer = new SchemaWriter();
  /** The names in the references written so far. */
  readonly referenced = new Set<string>();
  readonly #expansion = new Expansion();

  write(placed: Placed, moved: boolean): string {
    const { element, file } = placed;
    if (this.writer.size > MOST_ELEMENTS)
      throw faultAt(placed, `The schema expands past the limit of ${MOST_ELEMENTS} elements.`);
    if (is(element, 'externalRef')) return this.write(this.#expansion.follow(placed), true);
    if (is(element, 'ref', 'parentRef')) this.referenced.add(nameOf(placed));
    const library = placed.datatypeLibrary === COMPATIBILITY_DATATYPES ? XSD_DATATYPES : placed.datatypeLibrary;
    const attributes: Record<string, string | undefined> = { 'xml:id': undefined, datatypeLibrary: undefined };
    if (is(element, 'data', 'value') && library !== '') attributes.datatypeLibrary = library;
    // An attribute takes its namespace only from an `ns` of its own.
    if (moved && !(is(element, 'attribute') && element.attributes.has('name'))) attributes.ns = placed.ns;
    return this.writer.write({ url: file.url, element }, this.#content(placed), { attributes, moved });
  }

  #content(placed: Placed): string {
    const { element } = placed;
    if (is(element, 'grammar'))
      return this.#expansion
        .componentsOf(placed)
        .map((each) => this.write(each, true))
        .join('');
    const holdsText = is(element, 'value', 'param', 'name');
    if (holdsText && element.children.length > 0) throw faultAt(placed, `\`${element.name}\` can hold only text.`);
    const children = partsOf(element).map((child) => this.write(placeChild(placed, child), false));
    if (is(element, 'param') && nameOf(placed) === 'pattern') return escape(withAllLetters(element.text));
    return escape(holdsText ? element.text : element.text.trim()) + children.join('');
  }
}

export function writeWhole(root: Placed): GrammarSource {
  const patterns = new PatternWriter();
  return { main: patterns.write(root, true), writer: patterns.writer };
}

/** Only the defines that the start leads to are written, so that a small part of a large schema compiles quickly. */
export function writeWithStart(defines: Defines, { pattern, isContent }: Start): GrammarSource {
  const patterns = new PatternWriter();
  let start = '<notAllowed/>';
  if (!pattern) {
    for (const name of defines.keys()) patterns.referenced.add(name);
  } else if (is(pattern.element, 'define')) {
    patterns.referenced.add(nameOf(pattern));
    start = `<ref name="${escape(nameOf(pattern))}"/>`;
  } else {
    start = patterns.write(pattern, true);
  }
  if (isContent) start = `<element><anyName/>${start}</element>`;
  let rest = '';
  for (const name of patterns.referenced) {
    for (const define of defines.get(name) ?? []) rest += patterns.write(define, true);
  }
  return {
    main: `<grammar xmlns="${RNG_NAMESPACE}"><start>${start}</start>${rest}</grammar>`,
    writer: patterns.writer,
  };
}
