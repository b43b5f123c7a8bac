import { quote } from '../../util/words.js';
import type { Dtd } from './dtd/model.js';
import { ATTRIBUTE, type XmlNode } from './tree/node.js';
import type { Report } from './report.js';

/** The IDs of one payload, and the references to them and to entities. */
export class Ids {
  readonly #owners = new Map<string, XmlNode>();
  readonly #possible = new Set<string>();
  readonly #references: { node: XmlNode; id: string }[] = [];

  constructor(private readonly report: Report) {}

  /** `owner` is the element that the ID stands for, which may have it more than once. */
  declare(id: string, node: XmlNode, owner = node): void {
    const first = this.#owners.get(id);
    if (!first) this.#owners.set(id, owner);
    else if (first !== owner) {
      this.report.fail(node, 'duplicate', `The ID ${quote(id)} is already used on line ${first.line}.`);
    }
  }

  refer(id: string, node: XmlNode): void {
    this.#references.push({ node, id });
  }

  /**
   * The name must be that of an unparsed entity, in the payload's DOCTYPE or else in `external`.
   */
  referToEntity(name: string, node: XmlNode, external?: Dtd): void {
    const { doctype } = node.tree;
    const entity = doctype?.entities.get(name) ?? external?.entities.get(name);
    if (entity?.kind === 'unparsed') return;
    const hasUnreadPart = doctype?.hasUnreadEntity || (doctype?.hasExternalSubset && !external);
    if (!entity && hasUnreadPart) {
      const message = `The entity ${quote(name)} may be declared in another file, which is not read.`;
      this.report.notChecked(node, 'unavailable', message);
    } else {
      this.report.fail(node, 'unknown-name', 'The value names no unparsed entity.');
    }
  }

  /**
   * Any value in a part that was not validated could be an ID, so a reference to it is no further
   * fault.
   */
  excuse(node: XmlNode): void {
    if (node.kind === ATTRIBUTE || !node.firstElement) this.#possible.add(node.stringValue.trim());
    for (const attribute of node.attributes) this.excuse(attribute);
    for (let child = node.firstElement; child; child = child.nextElement) this.excuse(child);
  }

  finish(): void {
    for (const { node, id } of this.#references) {
      if (this.#owners.has(id) || this.#possible.has(id)) continue;
      this.report.fail(node, 'unknown-name', `No element has the ID ${quote(id)}.`);
    }
  }
}
