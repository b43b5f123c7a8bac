import type { TreeBuilder } from './builder.js';
import type { XmlHandler } from './handler.js';
import { isBlank, type XmlName } from './names.js';
import type { Namespaces, XmlNode } from './node.js';

export interface Pruning {
  /**
   * Elements whose content is left out; `fullTextOf` can get their text back. It is asked before
   * the element has attributes.
   */
  readonly skipContent?: (element: XmlNode) => boolean;
  /** Text that is only white space is left out. */
  readonly skipSpace?: boolean;
}

/**
 * Builds a tree without the nodes that a schema's reader never looks at. Most of a large schema is
 * documentation.
 */
export class Pruner implements XmlHandler {
  /** How many elements are open, counting from the one whose content is skipped. */
  #skipped = 0;

  constructor(
    private readonly builder: TreeBuilder,
    private readonly pruning: Pruning,
  ) {
    builder.tree.isPruned = true;
  }

  get isSkipping(): boolean {
    return this.#skipped > 0;
  }

  get ignoresSpace(): boolean {
    return this.pruning.skipSpace === true;
  }

  open(name: XmlName, namespaces: Namespaces, offset: number): void {
    if (this.#skipped > 0) {
      this.#skipped++;
      return;
    }
    this.builder.open(name, namespaces, offset);
    if (this.pruning.skipContent?.(this.builder.current)) this.#skipped = 1;
  }

  attribute(name: XmlName, value: string, offset: number): void {
    if (this.#skipped <= 1) this.builder.attribute(name, value, offset);
  }

  close(): void {
    if (this.#skipped <= 1) this.builder.close();
    if (this.#skipped > 0) this.#skipped--;
  }

  text(value: string, offset: number): void {
    if (this.#skipped > 0 || (this.pruning.skipSpace && isBlank(value))) return;
    this.builder.text(value, offset);
  }

  comment(): void {}

  instruction(): void {}
}
