// Which type governs an element: its declaration's, an alternative, or the one that it claims.
import { quote } from '../../../util/words.js';
import { isQName } from '../../../engines/xml/tree/names.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { expand } from '../../../engines/xml/elements.js';
import { derivesFrom, nameOfType } from '../derivation.js';
import type { ElementDeclaration, Type } from '../model.js';
import { XSI_NAMESPACE } from '../vocabulary.js';
import type { Episode } from './episode.js';

export function instruction({ attributes }: XmlNode, local: 'type' | 'nil'): XmlNode | undefined {
  for (const attribute of attributes)
    if (attribute.name.local === local && attribute.name.namespace === XSI_NAMESPACE) return attribute;
  return undefined;
}

/** The nearest attribute of each name hides the others. */
export function mergeAttributes(outer: readonly XmlNode[], inner: readonly XmlNode[]): XmlNode[] {
  return [...new Map([...outer, ...inner].map((attribute) => [attribute.name.key, attribute])).values()];
}

/** Undefined when a test can't be evaluated. */
export function selectedType(
  element: XmlNode,
  declaration: ElementDeclaration,
  inherited: readonly XmlNode[],
  episode: Episode,
): Type | undefined {
  const { type, alternatives } = declaration.body();
  if (alternatives.length === 0) return type;
  const attributes = mergeAttributes(inherited, element.attributes);
  return episode.attempt(
    element,
    () => alternatives.find(({ test }) => test?.holdsForAttributes(element, attributes) ?? true)?.type ?? type,
  );
}

/** The type that an `xsi:type` names. If it may not stand for `declared`, that is reported and there is none. */
export function claimedType(
  claim: XmlNode,
  declared: Type,
  block: readonly string[],
  episode: Episode,
): Type | undefined {
  const written = claim.value.trim();
  const name = expand(claim, written);
  const isBound = isQName(written) && (name.namespace !== '' || !written.includes(':'));
  const type = isBound ? episode.schema.find('type', name) : undefined;
  if (!type)
    return void episode.fail(
      claim,
      isBound ? `The schema has no type ${quote(written)}.` : 'The value is no name with a declared prefix.',
    );
  if (derivesFrom(type, declared, declared.variety === 'complex' ? [...block, ...declared.block] : block)) return type;
  const relation = derivesFrom(type, declared) ? 'is blocked from standing for' : 'is not derived from';
  return void episode.fail(
    claim,
    `The type ${nameOfType(type)} ${relation} the declared one, ${nameOfType(declared)}.`,
  );
}

export function isNil(element: XmlNode, declaration: ElementDeclaration, episode: Episode): boolean {
  const attribute = instruction(element, 'nil');
  if (!attribute) return false;
  const value = attribute.value.trim();
  const nil = value === 'true' || value === '1';
  if (!nil && value !== 'false' && value !== '0') episode.fail(attribute, 'The value is not a valid `xs:boolean`.');
  else if (!declaration.isNillable) episode.fail(attribute, 'The element is not nillable.');
  else if (nil && declaration.preset?.isFixed) episode.fail(attribute, 'An element with a fixed value cannot be nil.');
  else if (nil && (element.firstElement || element.stringValue !== ''))
    episode.fail(element, 'It is nil, and so must be empty.');
  return nil;
}
