// The names that an XML example uses.
import { sampleOf } from '../../engines/contract/sample.js';
import type { ExpandedName } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { parseTree } from '../../engines/xml/tree/parse.js';
import { attempt } from '../../util/errors.js';

const FILLER = /^[\s.…]*$/;

export interface Outline {
  readonly root: ExpandedName;
  /** The first element of each stretch that is in another namespace than its parent. */
  readonly guests: readonly ExpandedName[];
}

function nameOf({ namespace, localName }: XmlNode): ExpandedName {
  return { namespace, name: localName };
}

/** Tools write a bare root element where they have no example. */
function isPlaceholder(root: XmlNode): boolean {
  const hasData = root.attributes.some(({ namespace }) => namespace === '');
  return !hasData && !root.firstElement && FILLER.test(root.ownText);
}

/** Undefined for a placeholder. Text that is not well-formed still shows its root. */
export function outlineOf(text: string): Outline | undefined {
  const tree = attempt(() => parseTree(text.trimStart()));
  if (!tree) {
    const { root } = sampleOf(text);
    return root && { root, guests: [] };
  }
  if (isPlaceholder(tree.root)) return undefined;
  const guests = tree.elements.filter(
    ({ parentElement, namespace }) => parentElement && parentElement.namespace !== namespace,
  );
  return { root: nameOf(tree.root), guests: guests.map(nameOf) };
}
