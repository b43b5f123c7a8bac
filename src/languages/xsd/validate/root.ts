import { quote } from '../../../util/words.js';
import { listOf } from '../../../engines/issues/phrases.js';
import { clarkName, expand, type ExpandedName } from '../../../engines/xml/elements.js';
import type { Finding } from '../../../engines/xml/report.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import type { ElementDeclaration, Type } from '../model.js';
import type { ValidationContext } from './context.js';
import type { Assessment } from './frame.js';
import { xsiAttribute } from './governing.js';

interface Roots {
  /** By key. */
  readonly roots: ReadonlyMap<string, ElementDeclaration>;
  /** The root may also claim one of the schema's types. */
  readonly isWhole?: boolean;
}

/**
 * What a fragment asks of a payload's root element: to be one of some elements, or of a type under
 * any name.
 */
export type RootRequirement = Roots | { readonly type: Type };

function wrongRoot(root: XmlNode, allowed: readonly ExpandedName[]): Finding {
  const namesakes = allowed.filter(({ name }) => name === root.localName);
  const isNamespaceWrong = namesakes.length > 0;
  const found = quote(isNamespaceWrong ? root.name.key : root.localName);
  if (allowed.length === 0) {
    const message = `The root element is ${found}, but the schema declares no global element.`;
    return { code: 'unexpected', found, message };
  }
  const names = isNamespaceWrong ? namesakes.map(clarkName) : allowed.map(({ name }) => name);
  const expected = listOf(names.map(quote));
  const hint = isNamespaceWrong ? ' The namespace differs.' : '';
  const message = `The root element is ${found}, but must be ${expected}.${hint}`;
  return { code: 'unexpected', found, expected, message };
}

function claimsDeclaredType(root: XmlNode, { schema }: ValidationContext): boolean {
  const claim = xsiAttribute(root, 'type');
  return claim !== undefined && schema.set.isDeclared('type', expand(claim, claim.value.trim()));
}

/** cvc-elt.1. Undefined when the root is not one that is allowed, which is reported. */
export function assessRoot(
  root: XmlNode,
  requirement: RootRequirement,
  context: ValidationContext,
): Assessment | undefined {
  if ('type' in requirement) return requirement;
  const { roots, isWhole } = requirement;
  const declaration = roots.get(root.name.key);
  if (declaration || (isWhole && claimsDeclaredType(root, context))) return { declaration };
  context.report.error(root, () => wrongRoot(root, [...roots.values()]));
  return undefined;
}
