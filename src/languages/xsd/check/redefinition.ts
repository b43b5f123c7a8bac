// src-redefine: a redefinition must extend or restrict what it replaces. It applies either way, so
// a breach is a remark.
import { quote } from '../../../util/words.js';
import { elementsOf } from '../../../engines/xml/elements.js';
import type { Content, Resolver } from '../model.js';
import type { Source } from '../read/source.js';
import { is } from '../vocabulary.js';
import { faultInAttributes } from './declarations.js';
import { checkRestriction } from './restriction.js';

/** Whether an attribute of `part` names the component that `definition` defines. */
function namesItself(part: Source, attribute: string, definition: Source): boolean {
  const written = part.get(attribute);
  if (written === undefined) return false;
  const { namespace, name } = part.expand(written);
  return name === definition.get('name') && namespace === definition.document.namespace;
}

/** Clause 5 */
function checkType(type: Source, resolver: Resolver): void {
  const holder = type.part('simpleContent', 'complexContent') ?? type;
  const step = holder.part('restriction', 'extension');
  if (step && namesItself(step, 'base', type)) return;
  const name = quote(type.get('name')!);
  resolver.remark(step ?? type, `A redefinition of the type ${name} must have ${name} as its base.`);
}

/** Clauses 6.1 and 7.1. Gives whether the group contains the one that it replaces. */
function checkSelfReferences(group: Source, resolver: Resolver): boolean {
  const [first, second] = elementsOf(group.element)
    .filter((element) => is(element, group.name))
    .map((element) => group.at(element))
    .filter((part) => namesItself(part, 'ref', group));
  if (!first) return false;
  const subject = `A redefinition of ${quote(group.get('name')!)}`;
  if (second) resolver.remark(second, `${subject} can refer to the original only once.`);
  const occursOnce = ['minOccurs', 'maxOccurs'].every((attribute) => Number(first.get(attribute) ?? 1) === 1);
  if (!occursOnce) resolver.remark(first, `${subject} must let the original occur exactly once.`);
  return true;
}

function contentOfGroup(group: Source, resolver: Resolver): Content {
  return { particle: { least: 1, most: 1, term: resolver.build('group', group) } };
}

export function checkRedefinition(source: Source, original: Source, resolver: Resolver): void {
  if (source.name === 'simpleType' || source.name === 'complexType') {
    checkType(source, resolver);
    return;
  }
  if (checkSelfReferences(source, resolver)) return;
  if (source.name === 'group') {
    // Clause 6.2.2
    checkRestriction(contentOfGroup(source, resolver), contentOfGroup(original, resolver), source, resolver);
    return;
  }
  // Clause 7.2.2
  const fault = faultInAttributes(resolver.build('attributeGroup', source), resolver.build('attributeGroup', original));
  if (fault !== undefined) resolver.remark(source, fault);
}
