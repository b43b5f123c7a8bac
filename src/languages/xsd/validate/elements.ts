import { quote } from '../../../util/words.js';
import { InvalidTarget } from '../../../engines/issues/failures.js';
import { leavesOf, neededLeaves, recover } from '../../../engines/xml/content/derivatives.js';
import {
  incompleteElement,
  subjectOf,
  unexpectedElement,
  unexpectedText,
  type Finding,
} from '../../../engines/xml/report.js';
import { isBlank } from '../../../engines/xml/tree/names.js';
import { TEXT, type XmlNode } from '../../../engines/xml/tree/node.js';
import { ANY_TYPE, derivesFrom, nameOfType } from '../derivation.js';
import type { ComplexType, Content, ElementDeclaration, Preset, Type } from '../model.js';
import { describeWildcard, type Wildcard } from '../wildcard.js';
import { checkAttributes } from './attributes.js';
import type { ValidationContext } from './context.js';
import { checkNil, governingType, mergeAttributes, xsiAttribute } from './governing.js';
import { Identities } from './identity.js';
import { expectedOf, type Pattern } from './models.js';

function misplacement(child: XmlNode, state: Pattern, { open }: Content, isEarly: boolean): Finding {
  if (isEarly) return unexpectedElement(child, expectedOf(neededLeaves(state)), true);
  const others = [];
  if (open && (!open.isSuffix || state.nullable)) others.push(describeWildcard(open.wildcard));
  if (state.nullable) others.push(`the end of ${quote(child.parent!.name.qualified)}`);
  return unexpectedElement(child, expectedOf(leavesOf(state, true), others));
}

/**
 * The first text that content without text may not have. Only empty content refuses white space
 * too.
 */
function strayText(parent: XmlNode, { particle }: Content): XmlNode | undefined {
  const allowsSpace = particle !== undefined || parent.firstElement !== undefined;
  for (let child = parent.firstChild; child; child = child.nextSibling) {
    if (child.kind === TEXT && !(allowsSpace && isBlank(child.value))) return child;
  }
  return undefined;
}

export class ElementValidator {
  readonly #identities: Identities;
  #inherited: readonly XmlNode[] = [];

  constructor(private readonly context: ValidationContext) {
    this.#identities = new Identities(context);
  }

  /**
   * cvc-assess-elt: by the declaration, or else by a type. Gives the type that governed the
   * element, if one did.
   */
  element(element: XmlNode, declaration: ElementDeclaration | undefined, fallback: Type = ANY_TYPE): Type | undefined {
    const { context } = this;
    const { watchers } = context;
    const inherited = this.#inherited;
    try {
      const type = governingType(element, declaration, fallback, inherited, context);
      if (type) this.#apply(element, declaration, type);
      else context.ids.excuse(element);
      return type;
    } catch (error) {
      // Through `xsi:type` or a wildcard, a payload can reach a definition that its fragment does
      // not.
      if (!(error instanceof InvalidTarget)) throw error;
      const message = `${subjectOf(element)} is not checked, as its definition is faulty. ${error.message}`;
      context.report.notChecked(element, 'unavailable', message);
      context.ids.excuse(element);
      return undefined;
    } finally {
      context.watchers = watchers;
      this.#inherited = inherited;
    }
  }

  /** cvc-elt */
  #apply(element: XmlNode, declaration: ElementDeclaration | undefined, type: Type): void {
    const { context } = this;
    const complex = type.variety === 'complex' ? type : undefined;
    const constraints = declaration?.body().constraints;
    const errorsBefore = context.report.errors;
    if (constraints?.length || complex?.assertions.length) context.watchers++;
    if (context.watchers > 0) context.types.set(element, type);
    const inheritable = checkAttributes(element, complex, context);
    if (inheritable) this.#inherited = mergeAttributes(this.#inherited, inheritable);
    const isNil = declaration !== undefined && checkNil(element, declaration, context);
    if (!isNil) this.#content(element, type, declaration?.preset);
    // An assertion on values that are already known to be wrong would only repeat the fault.
    if (complex?.assertions.length && context.report.errors === errorsBefore) this.#assertions(element, complex);
    if (constraints?.length) this.#identities.check(element, constraints);
  }

  /** cvc-assertion */
  #assertions(element: XmlNode, { assertions }: ComplexType): void {
    const { context } = this;
    for (const test of assertions) {
      const holds = context.attempt(element, () => test.holdsForElement(element, context));
      if (holds !== false) continue;
      const message = `${subjectOf(element)} fails ${test.label}.`;
      context.report.error(element, () => ({ code: 'assertion', message }));
    }
  }

  #content(element: XmlNode, type: Type, preset: Preset | undefined): void {
    const { context } = this;
    const simple = type.variety === 'complex' ? type.content.simple : type;
    const child = element.firstElement;
    if (child && (simple || preset?.isFixed)) {
      // cvc-type.3.1.2, cvc-complex-type.2.2 and cvc-elt.5.2.2.1
      const message = `${subjectOf(child)} is not allowed here. ${subjectOf(element)} can hold only text.`;
      context.report.error(child, () => ({ code: 'unexpected', expected: 'text', message }));
      context.ids.excuse(element);
    } else if (simple) {
      // cvc-elt.5.1: an empty element takes the preset.
      const text = element.stringValue;
      context.checkValue(element, text === '' && preset ? undefined : text, simple, preset);
    } else if (type.variety === 'complex') {
      // cvc-elt.5.2.2.2.1
      if (preset?.isFixed && ![preset.text, ''].includes(element.stringValue)) {
        context.differsFromFixed(element, preset);
      }
      if (!type.content.isMixed) this.#refuseText(element, type.content);
      this.#children(element, type);
    }
  }

  /** cvc-complex-type.2.1 and 2.3 */
  #refuseText(parent: XmlNode, content: Content): void {
    const text = strayText(parent, content);
    if (!text) return;
    this.context.report.error(text, () => {
      if (content.particle) return unexpectedText(parent);
      return { code: 'unexpected', message: `${subjectOf(parent)} must be empty, even of white space.` };
    });
  }

  /** cvc-complex-type.2.4 */
  #children(parent: XmlNode, type: ComplexType): void {
    const { models, report } = this.context;
    let state = models.startOf(type.content);
    // After a misplaced child, what is missing or out of order is most likely the same mistake.
    let isForgiving = false;
    for (let child = parent.firstElement; child; child = child.nextElement) {
      const move = models.move(type.content, state, child.name);
      if (!move) {
        state = this.#misplaced(child, state, type.content, isForgiving);
        isForgiving = true;
        continue;
      }
      if (move.wildcard) this.#underWildcard(child, move.wildcard, type);
      else this.element(child, move.element);
      state = move.rest;
    }
    if (state.nullable || isForgiving) return;
    report.error(parent, () => incompleteElement(parent, expectedOf(neededLeaves(state))));
  }

  /**
   * Reports the child, validates it if the model declares it anywhere, and gives the state to go on
   * from.
   */
  #misplaced(child: XmlNode, state: Pattern, content: Content, isForgiving: boolean): Pattern {
    const { models, report, ids } = this.context;
    const later = models.matches(state, child.name, 'later');
    const isEarly = later[0]?.details.elements !== undefined;
    if (later.length === 0 || !isForgiving) report.error(child, () => misplacement(child, state, content, isEarly));
    const declaration = content.particle && models.declaredIn(content.particle).get(child.name.key);
    if (declaration && !declaration.isAbstract) this.element(child, declaration);
    else ids.excuse(child);
    return recover(models.patterns, state, later);
  }

  /** cvc-wildcard */
  #underWildcard(child: XmlNode, { process }: Wildcard, parentType: ComplexType): void {
    const { schema, report, ids } = this.context;
    if (process === 'skip') return;
    const declaration = schema.elements.get(child.name.key);
    const isUngoverned = !declaration && !xsiAttribute(child, 'type');
    if (isUngoverned && process === 'strict') {
      const problem = 'The schema has no global declaration for it, which the strict wildcard here demands.';
      report.fail(child, 'unknown-name', problem);
      ids.excuse(child);
      return;
    }
    const type = this.element(child, declaration);
    if (!type || isUngoverned || schema.version === '1.0') return;
    // cvc-complex-type.5 of XSD 1.1
    const local = this.#locallyDeclaredType(child, parentType);
    if (!local || derivesFrom(type, local)) return;
    const problem = `Its type must be derived from ${nameOfType(local)}, which it has elsewhere in this content.`;
    report.fail(child, 'wrong-value', problem);
  }

  #locallyDeclaredType(child: XmlNode, parentType: ComplexType): Type | undefined {
    for (let type: Type | undefined = parentType; type?.variety === 'complex'; type = type.base) {
      const { particle } = type.content;
      const declaration = particle && this.context.models.declaredIn(particle).get(child.name.key);
      if (declaration) return declaration.body().type;
    }
    return undefined;
  }
}
