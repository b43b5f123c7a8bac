// Reading a schema's elements.
import { quote } from '../../util/words.js';
import type { XmlNode } from './tree/node.js';

export { isBlank } from './tree/names.js';

export interface ExpandedName {
  readonly namespace: string;
  readonly name: string;
}

/** The element and all below it, in document order. */
export function elementsOf(element: XmlNode, found: XmlNode[] = []): XmlNode[] {
  found.push(element);
  for (let child = element.firstElement; child; child = child.nextElement) elementsOf(child, found);
  return found;
}

/**
 * The value of the attribute with this qualified name, without surrounding white space, as names
 * and URLs are read.
 */
export function token(element: XmlNode, attribute: string): string | undefined {
  for (const { name, value } of element.attributes) {
    if (name.qualified === attribute) return value.trim();
  }
  return undefined;
}

/** Resolves a qualified name that stands in `element`. */
export function expand(element: Pick<XmlNode, 'namespaces'>, qualifiedName: string): ExpandedName {
  const colon = qualifiedName.indexOf(':');
  const namespace = element.namespaces.get(qualifiedName.slice(0, Math.max(colon, 0))) ?? '';
  return { namespace, name: qualifiedName.slice(colon + 1) };
}

/** "{namespace}name", or the name alone when it has no namespace. */
export function clarkName({ namespace, name }: ExpandedName): string {
  return namespace === '' ? name : `{${namespace}}${name}`;
}

/**
 * `reference` as `xml:base` makes it, or unchanged when none is in force. `url` is the document's.
 */
export function applyXmlBase(reference: string, element: XmlNode, url: string): string {
  const steps = [reference];
  for (let at: XmlNode | undefined = element; at; at = at.parentElement) {
    const base = token(at, 'xml:base');
    if (base !== undefined) steps.unshift(base);
  }
  return steps.length === 1 ? reference : steps.reduce((base, step) => URL.parse(step, base)?.href ?? step, url);
}

/** The pointer that any XPointer processor reads as this element: "element(/1/2)". */
export function pointerTo(element: XmlNode): string {
  let steps = '';
  for (let at = element; at.parentElement; at = at.parentElement) {
    steps = `/${at.tree.positionOf(at)}${steps}`;
  }
  return `element(/1${steps})`;
}

/** The values of its attributes, by qualified name. */
export function attributesOf({ attributes }: XmlNode): Map<string, string> {
  return new Map(attributes.map(({ name, value }) => [name.qualified, value]));
}

/** "the namespace `urn:x`", or "no namespace". */
export function describeNamespace(namespace: string): string {
  return namespace === '' ? 'no namespace' : `the namespace ${quote(namespace)}`;
}
