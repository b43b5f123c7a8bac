const NOT_SPACE = /[^ \t\n\r]/;

/** An element as plain data, which needs no disposing. */
export interface XmlElement {
  /** The local name. */
  readonly name: string;
  readonly prefix: string;
  readonly namespace: string;
  /** Values by qualified name, without namespace declarations. */
  readonly attributes: ReadonlyMap<string, string>;
  /** The namespaces in scope, by prefix; '' is the default one. */
  readonly namespaces: ReadonlyMap<string, string>;
  readonly parent: XmlElement | undefined;
  readonly children: readonly XmlElement[];
  /** Its own text, without that of its children. */
  readonly text: string;
  /** Where the start tag opens, from 1. */
  readonly line: number;
  readonly column: number;
}

export interface XmlTree {
  readonly root: XmlElement;
  /** The text that was parsed. */
  readonly text: string;
  /** Its elements by `id` or `xml:id`, once they were asked for. */
  ids?: Map<string, XmlElement[]>;
}

export interface ExpandedName {
  readonly namespace: string;
  readonly name: string;
}

/** The element and all below it, in document order. */
export function elementsOf(element: XmlElement, found: XmlElement[] = []): XmlElement[] {
  found.push(element);
  for (const child of element.children) elementsOf(child, found);
  return found;
}

/** An attribute's value without surrounding white space, as names and URLs are read. */
export function token(element: XmlElement, attribute: string): string | undefined {
  return element.attributes.get(attribute)?.trim();
}

export function isBlank(text: string): boolean {
  return text === '' || !NOT_SPACE.test(text);
}

/** Resolves a qualified name that stands in `element`. */
export function expand(element: Pick<XmlElement, 'namespaces'>, qualifiedName: string): ExpandedName {
  const colon = qualifiedName.indexOf(':');
  const namespace = element.namespaces.get(qualifiedName.slice(0, Math.max(colon, 0))) ?? '';
  return { namespace, name: qualifiedName.slice(colon + 1) };
}

/** "{namespace}name", or the name alone when it has no namespace. */
export function clarkName({ namespace, name }: ExpandedName): string {
  return namespace === '' ? name : `{${namespace}}${name}`;
}

/** `reference` as `xml:base` makes it, or unchanged when none is in force. `url` is the document's. */
export function applyXmlBase(reference: string, element: XmlElement, url: string): string {
  const steps = [reference];
  for (let at: XmlElement | undefined = element; at; at = at.parent) {
    const base = token(at, 'xml:base');
    if (base !== undefined) steps.unshift(base);
  }
  return steps.length === 1 ? reference : steps.reduce((base, step) => URL.parse(step, base)?.href ?? step, url);
}

/** The pointer that any XPointer processor reads as this element: "element(/1/2)". */
export function pointerTo(element: XmlElement): string {
  let steps = '';
  for (let at = element; at.parent; at = at.parent) steps = `/${at.parent.children.indexOf(at) + 1}${steps}`;
  return `element(/1${steps})`;
}
