import type { XmlElement } from '../../../engines/xml/elements.js';
import { ANNOTATIONS_NAMESPACE, RNG_NAMESPACE } from '../vocabulary.js';
import type { Lead } from './annotations.js';

/** An element of the XML syntax, before it has a parent. */
export interface Node {
  readonly name: string;
  readonly line: number;
  readonly attributes?: Readonly<Record<string, string | undefined>>;
  readonly children?: readonly Node[];
  readonly text?: string;
  readonly documentation?: string;
  /** In XML, annotation elements would stand beside it. */
  readonly hasSiblings?: boolean;
}

export function annotated(node: Node, { documentation, hasElements }: Lead, isFollowed = false): Node {
  if (!hasElements && !isFollowed) return node;
  const hasSiblings = node.hasSiblings === true || isFollowed || node.text !== undefined;
  return { ...node, documentation: documentation ?? node.documentation, hasSiblings };
}

export function toElement(node: Node, namespaces: ReadonlyMap<string, string>, parent?: XmlElement): XmlElement {
  const attributes = new Map<string, string>();
  for (const [name, value] of Object.entries(node.attributes ?? {}))
    if (value !== undefined) attributes.set(name, value);
  const { name, line, text = '', documentation } = node;
  const children: XmlElement[] = [];
  const element = {
    name,
    prefix: '',
    namespace: RNG_NAMESPACE,
    attributes,
    namespaces,
    parent,
    children,
    text,
    line,
    column: 1,
  };
  if (documentation !== undefined && node.text === undefined) {
    const note = toElement({ name: 'documentation', line, text: documentation }, namespaces, element);
    children.push({ ...note, namespace: ANNOTATIONS_NAMESPACE });
  }
  for (const child of node.children ?? []) children.push(toElement(child, namespaces, element));
  return element;
}
