// New nodes, for the functions that give trees and for XSLT's instructions.
import { TreeBuilder } from '../../xml/tree/builder.js';
import { NO_NAME, type XmlName } from '../../xml/tree/names.js';
import { ATTRIBUTE, DOCUMENT, ELEMENT, NAMESPACE, TEXT, Tree, XmlNode, type NodeKind } from '../../xml/tree/node.js';
import { fail } from '../errors.js';
import { stringOf } from './atomize.js';
import { isNode, type Item } from './items.js';

/** An element that is yet to be built. */
export interface Draft {
  readonly element: XmlName;
  readonly content: readonly (Item | Draft)[];
}

const isDraft = (item: Item | Draft): item is Draft => typeof item === 'object' && 'element' in item;

function addElement(builder: TreeBuilder, { element, content }: Draft, inherited = builder.current.namespaces): void {
  const isBound = (inherited.get(element.prefix) ?? '') === element.namespace;
  builder.open(element, isBound ? inherited : new Map(inherited).set(element.prefix, element.namespace), 0);
  addContent(builder, content);
  builder.close();
}

function addNode(builder: TreeBuilder, node: XmlNode): void {
  const { kind, name, value } = node;
  const { current } = builder;
  if (kind === DOCUMENT) addContent(builder, node.children());
  else if (kind === TEXT) builder.text(value, 0);
  else if (kind === ELEMENT) {
    addElement(builder, { element: name, content: [...node.attributes, ...node.children()] }, node.namespaces);
  } else if (kind === NAMESPACE) current.namespaces = new Map(current.namespaces).set(name.local, value);
  else if (kind !== ATTRIBUTE) builder.add(kind, name, value, 0);
  else if (current.kind !== ELEMENT || current.firstChild) fail('XTDE0410', 'an attribute has no element to go to');
  else {
    current.attributes = current.attributes.filter((other) => other.name.key !== name.key);
    builder.attribute(name, value, 0);
  }
}

/** Nodes are copied, and a space goes between neighbouring values. */
function addContent(builder: TreeBuilder, content: Draft['content']): void {
  let afterValue = false;
  for (const item of content) {
    if (isNode(item)) addNode(builder, item);
    else if (isDraft(item)) addElement(builder, item);
    else builder.text((afterValue ? ' ' : '') + stringOf(item), 0);
    afterValue = !isNode(item) && !isDraft(item);
  }
}

export function newDocument(content: Draft['content']): XmlNode {
  const builder = new TreeBuilder(new Tree(''));
  addContent(builder, content);
  return builder.finish().document;
}

/** It has no parent. */
export function newElement(draft: Draft): XmlNode {
  return Object.assign(newDocument([draft]).firstElement!, { parent: undefined });
}

/** A text, attribute or comment without a parent. */
export function newLeaf(kind: NodeKind, value: string, name = NO_NAME): XmlNode {
  return new XmlNode(kind, name, new Tree(''), undefined, 1, value, 0);
}
