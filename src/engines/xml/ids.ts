import { ARRAY_GROWTH_BYTES, demandRoomToGrow, detached } from '../../util/heap.js';
import { quote } from '../../util/words.js';
import type { Dtd } from './dtd/model.js';
import { isXmlName } from './tree/names.js';
import { ATTRIBUTE, type XmlNode } from './tree/node.js';
import { markOf, type Mark, type Report } from './report.js';

/** Past this, a payload that is invalid anyway has all its references excused. */
const MOST_POSSIBLE = 10_000;

/** The IDs of one payload, and the references to them and to entities. It keeps no node. */
export class Ids {
  readonly #owners = new Map<string, { order: number; line: number }>();
  readonly #possible = new Set<string>();
  #isAnyPossible = false;
  /** Those that came before their ID. */
  readonly #references: { mark: Mark; id: string }[] = [];

  constructor(private readonly report: Report) {}

  /** `owner` is the element that the ID stands for, which may have it more than once. */
  declare(id: string, node: XmlNode, owner = node): void {
    const first = this.#owners.get(id);
    if (!first) {
      this.#owners.set(detached(id), { order: owner.order, line: owner.line });
      demandRoomToGrow(this.#owners.size);
    } else if (first.order !== owner.order) {
      this.report.fail(node, 'duplicate', `The ID ${quote(id)} is already used on line ${first.line}.`);
    }
  }

  refer(id: string, node: XmlNode): void {
    if (this.#owners.has(id)) return;
    this.#references.push({ mark: markOf(node), id: detached(id) });
    demandRoomToGrow(this.#references.length, ARRAY_GROWTH_BYTES);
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
    if (node.kind === ATTRIBUTE || !node.firstElement) this.excuseText(node.stringValue);
    for (const attribute of node.attributes) this.excuse(attribute);
    for (let child = node.firstElement; child; child = child.nextElement) this.excuse(child);
  }

  excuseText(text: string): void {
    this.#isAnyPossible ||= this.#possible.size >= MOST_POSSIBLE && this.report.errors > 0;
    if (this.#isAnyPossible) return;
    const id = text.trim();
    if (this.#possible.has(id) || !isXmlName(id)) return;
    this.#possible.add(detached(id));
    demandRoomToGrow(this.#possible.size);
  }

  finish(): void {
    if (this.#isAnyPossible) return;
    for (const { mark, id } of this.#references) {
      if (this.#owners.has(id) || this.#possible.has(id)) continue;
      this.report.fail(mark, 'unknown-name', `No element has the ID ${quote(id)}.`);
    }
  }
}
