// The one document that libxml2 compiles, with every include and externalRef written out.
import type { GrammarSource } from '../xml/grammar.js';
import { token } from '../xml/tree.js';
import { escape, SchemaWriter } from '../xml/writer.js';
import { Expansion, faultAt, placeChild, type Placed } from './components.js';
import { is, partsOf, RNG_NAMESPACE } from './files.js';

const MOST_ELEMENTS = 1_000_000;
const XSD_DATATYPES = 'http://www.w3.org/2001/XMLSchema-datatypes';
/** Its three types, ID, IDREF and IDREFS, are also XSD's. */
const COMPATIBILITY_DATATYPES = 'http://relaxng.org/ns/compatibility/datatypes/1.0';

/** What to validate against in place of the grammar's own start. */
export interface Start {
  /** A pattern or a define. Without one nothing is valid, which still lets the defines be checked. */
  readonly pattern?: Placed;
  /** The pattern describes what is in the root element, whatever that is called. */
  readonly isContent?: boolean;
}

class PatternWriter {
  readonly writer = new SchemaWriter();
  readonly #expansion = new Expansion();

  write(placed: Placed, moved: boolean): string {
    const { element, file } = placed;
    if (this.writer.size > MOST_ELEMENTS)
      throw faultAt(placed, `The schema expands past the limit of ${MOST_ELEMENTS} elements.`);
    if (is(element, 'externalRef')) return this.write(this.#expansion.follow(placed), true);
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
    return escape(holdsText ? element.text : element.text.trim()) + children.join('');
  }
}

export function writeWhole(root: Placed): GrammarSource {
  const patterns = new PatternWriter();
  return { main: patterns.write(root, true), writer: patterns.writer };
}

export function writeWithStart(defines: readonly Placed[], { pattern, isContent }: Start): GrammarSource {
  const patterns = new PatternWriter();
  let start = '<notAllowed/>';
  if (pattern && is(pattern.element, 'define')) start = `<ref name="${escape(token(pattern.element, 'name') ?? '')}"/>`;
  else if (pattern) start = patterns.write(pattern, true);
  if (isContent) start = `<element><anyName/>${start}</element>`;
  const rest = defines.map((define) => patterns.write(define, true)).join('');
  return {
    main: `<grammar xmlns="${RNG_NAMESPACE}"><start>${start}</start>${rest}</grammar>`,
    writer: patterns.writer,
  };
}
