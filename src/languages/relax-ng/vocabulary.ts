import type { XmlNode } from '../../engines/xml/tree/node.js';

export const RNG_NAMESPACE = 'http://relaxng.org/ns/structure/1.0';
export const ANNOTATIONS_NAMESPACE = 'http://relaxng.org/ns/compatibility/annotations/1.0';
export const XSD_DATATYPES = 'http://www.w3.org/2001/XMLSchema-datatypes';
/** That of namespace declarations, as RELAX NG spells it. */
export const RESERVED_NAMESPACE = 'http://www.w3.org/2000/xmlns';

export const PATTERNS: readonly string[] = `element attribute group interleave choice optional zeroOrMore oneOrMore
  list mixed ref parentRef empty text value data notAllowed externalRef grammar`.split(/\s+/);

export function is(element: XmlNode | undefined, ...names: string[]): boolean {
  return element?.namespace === RNG_NAMESPACE && names.includes(element.localName);
}

/** The children that are no annotations. */
export function partsOf(element: XmlNode): XmlNode[] {
  const parts = [];
  for (let child = element.firstElement; child; child = child.nextElement) {
    if (child.namespace === RNG_NAMESPACE) parts.push(child);
  }
  return parts;
}

/** The `a:documentation` of a define, or else of the one pattern in it. */
export function documentationOf(element: XmlNode): string | undefined {
  const notes = element
    .childElements()
    .filter(({ namespace, localName }) => namespace === ANNOTATIONS_NAMESPACE && localName === 'documentation');
  if (notes.length > 0) return notes.map(({ ownText }) => ownText.trim()).join('\n\n');
  const parts = partsOf(element);
  return is(element, 'define', 'start') && parts.length === 1 ? documentationOf(parts[0]!) : undefined;
}
