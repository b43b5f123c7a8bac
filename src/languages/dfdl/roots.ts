import { fileName } from '../../load/urls.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { UnresolvedFragment } from '../../engines/issues/failures.js';
import { byConvention } from '../../engines/xml/convention.js';
import { elementsOf, token } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { elementById, isName, resolveXPointer } from '../../engines/xml/xpointer.js';
import { XSD, type SchemaSet } from './schema-set.js';

export function rootNamesOf(schemas: SchemaSet): string[] {
  return [...new Set([...schemas.all('element'), ...schemas.all('type')].map((each) => token(each, 'name')!))];
}

/** The global element that IBM's tools marked as the root, or else the first that no other refers to. */
function defaultRoot(schemas: SchemaSet, file: string): XmlNode {
  const elements = schemas.all('element');
  const references = elementsOf(schemas.target.tree.root).filter(({ localName: name }) => name === 'element');
  const used = new Set(references.map((each) => token(each, 'ref')?.replace(/.*:/, '')));
  const isMarked = ({ attributes }: XmlNode): boolean =>
    attributes.some(({ name, value }) => name.qualified.endsWith(':docRoot') && value === 'true');
  const root = elements.find(isMarked) ?? elements.find((each) => !used.has(token(each, 'name'))) ?? elements[0];
  if (!root) throw new UnresolvedFragment(`${file} has no global element to parse a payload with.`);
  return root;
}

/** The element or type that a payload is parsed as. */
export function rootAt(fragment: string, schemas: SchemaSet): { element: XmlNode; convention?: string } {
  const { tree, url } = schemas.target;
  const file = fileName(url);
  if (fragment === '') return { element: defaultRoot(schemas, file) };
  const pointed = isName(fragment) ? elementById(tree, fragment, file) : resolveXPointer(tree, fragment, file);
  if (pointed === tree.root) return { element: defaultRoot(schemas, file) };
  if (pointed) {
    if (pointed.namespace === XSD && ['element', 'complexType', 'simpleType'].includes(pointed.localName))
      return { element: pointed };
    throw new UnresolvedFragment(
      `${quote(`#${fragment}`)} selects ${quote(pointed.localName)} on line ${pointed.line} of ${file}, which is not an element declaration or type.`,
    );
  }
  const [element] = [...schemas.named('element', fragment), ...schemas.named('type', fragment)];
  if (!element) {
    const suggestion = nearest(fragment, rootNamesOf(schemas));
    throw new UnresolvedFragment(`No element or type ${quote(fragment)} in ${file}.`, {
      subject: fragment,
      suggestion,
    });
  }
  const what = element.localName === 'element' ? 'a global element' : 'a global type';
  return { element, convention: byConvention(fragment, what, { url: schemas.fileOf(element).url, element }, url) };
}
