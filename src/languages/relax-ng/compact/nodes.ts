import { TreeBuilder } from '../../../engines/xml/tree/builder.js';
import { NamePool } from '../../../engines/xml/tree/names.js';
import { Tree, type Namespaces } from '../../../engines/xml/tree/node.js';
import { normalize } from '../../../engines/xml/tree/parse.js';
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

/**
 * The tree that the XML syntax would give. `text` is the compact file's, to which the lines refer.
 */
export function toTree(root: Node, namespaces: Namespaces, text: string): Tree {
  const tree = new Tree(normalize(text));
  const builder = new TreeBuilder(tree);
  const names = new NamePool();
  const add = (node: Node, namespace: string): void => {
    const { line, documentation } = node;
    const offset = tree.lines.startOf(line);
    builder.open(names.get(namespace, node.name)!, namespaces, offset);
    for (const [name, value] of Object.entries(node.attributes ?? {})) {
      if (value !== undefined) builder.attribute(names.get('', name)!, value, offset);
    }
    if (node.text !== undefined) builder.text(node.text, offset);
    else if (documentation !== undefined) {
      add({ name: 'documentation', line, text: documentation }, ANNOTATIONS_NAMESPACE);
    }
    for (const child of node.children ?? []) add(child, RNG_NAMESPACE);
    builder.close();
  };
  add(root, RNG_NAMESPACE);
  return builder.finish();
}
