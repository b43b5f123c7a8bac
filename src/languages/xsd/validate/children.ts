// cvc-complex-type.2.4: the children of an element, one at a time, against its content model.
import { quote } from '../../../util/words.js';
import { leavesOf, neededLeaves, recover } from '../../../engines/xml/content/derivatives.js';
import { incompleteElement, unexpectedElement, type Finding } from '../../../engines/xml/report.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { derivesFrom, nameOfType } from '../derivation.js';
import type { ComplexType, Content, Type } from '../model.js';
import { describeWildcard, type Wildcard } from '../wildcard.js';
import type { ValidationContext } from './context.js';
import type { Assessment, Frame } from './frame.js';
import { xsiAttribute } from './governing.js';
import { expectedOf, type Models, type Pattern } from './models.js';

function misplacement(child: XmlNode, state: Pattern, { open }: Content, isEarly: boolean): Finding {
  if (isEarly) return unexpectedElement(child, expectedOf(neededLeaves(state)), true);
  const others = [];
  if (open && (!open.isSuffix || state.nullable)) others.push(describeWildcard(open.wildcard));
  if (state.nullable) others.push(`the end of ${quote(child.parent!.name.qualified)}`);
  return unexpectedElement(child, expectedOf(leavesOf(state, true), others));
}

/** Reports the child and moves past it. It is still validated if the model declares it anywhere. */
export function assessMisplaced(
  child: XmlNode,
  parent: Frame,
  { models, report }: ValidationContext,
): Assessment | undefined {
  const { content } = parent.complex!;
  const state = parent.state!;
  const later = models.matches(state, child.name, 'later');
  const isEarly = later[0]?.details.elements !== undefined;
  if (later.length === 0 || !parent.isForgiving)
    report.error(child, () => misplacement(child, state, content, isEarly));
  parent.state = recover(models.patterns, state, later);
  parent.isForgiving = true;
  const declaration = content.particle && models.declaredIn(content.particle).get(child.name.key);
  return declaration && !declaration.isAbstract ? { declaration } : undefined;
}

/** cvc-wildcard, where it does not skip. Undefined after a fault. */
export function assessUnderWildcard(
  child: XmlNode,
  { process }: Wildcard,
  { schema, report }: ValidationContext,
): Assessment | undefined {
  const declaration = schema.elements.get(child.name.key);
  if (declaration || process === 'lax' || xsiAttribute(child, 'type')) return { declaration };
  const problem = 'The schema has no global declaration for it, which the strict wildcard here demands.';
  report.fail(child, 'unknown-name', problem);
  return undefined;
}

function locallyDeclaredType(child: XmlNode, parentType: ComplexType, models: Models): Type | undefined {
  for (let type: Type | undefined = parentType; type?.variety === 'complex'; type = type.base) {
    const { particle } = type.content;
    const declaration = particle && models.declaredIn(particle).get(child.name.key);
    if (declaration) return declaration.body().type;
  }
  return undefined;
}

/** cvc-complex-type.5 of XSD 1.1, for a child that a wildcard took. */
export function checkConsistent({ element, declaration, type, parent }: Frame, context: ValidationContext): void {
  if (!type || context.schema.version === '1.0') return;
  if (!declaration && !xsiAttribute(element, 'type')) return;
  const local = locallyDeclaredType(element, parent!.complex!, context.models);
  if (!local || derivesFrom(type, local)) return;
  const problem = `Its type must be derived from ${nameOfType(local)}, which it has elsewhere in this content.`;
  context.report.fail(element, 'wrong-value', problem);
}

export function checkComplete({ element, state, isForgiving }: Frame, { report }: ValidationContext): void {
  if (state!.nullable || isForgiving) return;
  report.error(element, () => incompleteElement(element, expectedOf(neededLeaves(state!))));
}
