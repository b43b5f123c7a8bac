// The XPath that leads to a node, as `fn:path` writes it (F&O 3.1, 13.6).
import { ATTRIBUTE, COMMENT, DOCUMENT, ELEMENT, INSTRUCTION, NAMESPACE, type XmlNode } from '../../xml/tree/node.js';
import { FN } from '../syntax/names.js';
import type { Run } from './run.js';

function testFor({ kind, name }: XmlNode): string {
  if (kind === ELEMENT) return `Q{${name.namespace}}${name.local}`;
  if (kind === INSTRUCTION) return `processing-instruction(${name.local})`;
  return kind === COMMENT ? 'comment()' : 'text()';
}

/** It remembers positions, so that the paths of many siblings in their order cost one pass over them. */
export class NodePaths {
  readonly #positions = new Map<XmlNode, number>();

  constructor(private readonly run: Run) {}

  of(node: XmlNode): string {
    const steps: string[] = [];
    let at = node;
    for (let parent = this.run.parentOf(at); parent; parent = this.run.parentOf(at)) {
      steps.push(this.#stepTo(at));
      at = parent;
    }
    steps.push(at.kind === DOCUMENT ? '' : `Q{${FN}}root()`);
    return steps.reverse().join('/') || '/';
  }

  #stepTo(node: XmlNode): string {
    const { namespace, local } = node.name;
    if (node.kind === ATTRIBUTE) return namespace === '' ? `@${local}` : `@Q{${namespace}}${local}`;
    if (node.kind === NAMESPACE) return `namespace::${local || `*[Q{${FN}}local-name()=""]`}`;
    return `${testFor(node)}[${this.#positionOf(node)}]`;
  }

  /** Among the siblings of its kind and name, from 1. */
  #positionOf(node: XmlNode): number {
    let position = 0;
    for (let at: XmlNode | undefined = node; at; at = at.previousSibling) {
      if (at.kind !== node.kind || at.name.key !== node.name.key) continue;
      const known = this.#positions.get(at);
      position += known ?? 1;
      if (known !== undefined) break;
    }
    this.#positions.set(node, position);
    return position;
  }
}
