// What a pruned tree left out, for the few who ask. The text is parsed again, once.
import { TEXT, type Tree, type XmlNode } from './node.js';
import { parseTree } from './parse.js';

export function wholeTreeOf(tree: Tree): Tree {
  if (!tree.isPruned) return tree;
  tree.whole ??= parseTree(tree.text);
  return tree.whole;
}

/**
 * The same element in another tree of the same text. Where that lacks it, the nearest ancestor that
 * it has.
 */
export function counterpartIn(tree: Tree, element: XmlNode): XmlNode {
  const parent = element.parentElement;
  if (!parent) return tree.root;
  const otherParent = counterpartIn(tree, parent);
  return otherParent.childElements()[parent.childElements().indexOf(element)] ?? otherParent;
}

function textIn(node: XmlNode): string {
  return node.kind === TEXT ? node.value : `${node.children().map(textIn).join('')} `;
}

/**
 * The prose in an element, even if its content was skipped, with a space after each element in it.
 */
export function fullTextOf(element: XmlNode): string {
  const text = textIn(counterpartIn(wholeTreeOf(element.tree), element));
  return text.trim().replace(/\s+/g, ' ');
}
