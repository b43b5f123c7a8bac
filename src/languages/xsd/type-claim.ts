import { attributesOf, declarationsOf, nameOf, namespaceOf, valueOf } from '../xml/nodes.js';
import type { ExpandedName } from '../xml/tree.js';

const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

/** An element's `xsi:type` attribute. */
export function typeClaimOf(element: number): number | undefined {
  return attributesOf(element).find((each) => nameOf(each) === 'type' && namespaceOf(each) === XSI_NAMESPACE);
}

/** The type that the root element claims with `xsi:type`. */
export function claimedType(root: number): ExpandedName | undefined {
  const claim = typeClaimOf(root);
  if (claim === undefined) return undefined;
  const [name = '', prefix = ''] = valueOf(claim).trim().split(':').reverse();
  return { namespace: new Map(declarationsOf(root)).get(prefix) ?? '', name };
}
