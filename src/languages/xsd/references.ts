import { quote } from '../../util/words.js';
import type { Fault } from '../xml/grammar.js';
import { attributesOf, attributeTypeOf, eachElement, qualifiedNameOf, textOf, valueOf } from '../xml/nodes.js';

const ID = 2;
const IDREF = 3;
const IDREFS = 4;

/** IDREF attributes that lead nowhere, in a validated document. libxml2 marks them, but doesn't follow them. */
export function danglingReferences(document: number): Fault[] {
  const ids = new Set<string>();
  const references: { node: number; attribute: number; id: string }[] = [];
  eachElement(document, (node) => {
    for (const attribute of attributesOf(node)) {
      const type = attributeTypeOf(attribute);
      if (type !== ID && type !== IDREF && type !== IDREFS) continue;
      for (const id of valueOf(attribute).trim().split(/\s+/)) {
        if (type === ID) ids.add(id);
        else references.push({ node, attribute, id });
      }
    }
  });
  if (references.every(({ id }) => ids.has(id))) return [];
  // An element can be an ID too, and libxml2 doesn't say which are.
  eachElement(document, (node) => ids.add(textOf(node).trim()));
  return references
    .filter(({ id }) => !ids.has(id))
    .map(({ node, attribute, id }) => {
      const place = `Element ${quote(qualifiedNameOf(node))}, attribute ${quote(qualifiedNameOf(attribute))}`;
      return { node, message: `${place}: No element has the ID ${quote(id)}.` };
    });
}
