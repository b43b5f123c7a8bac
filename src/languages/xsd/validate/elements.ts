import { quote } from '../../../util/words.js';
import { leavesOf, neededLeaves, recover } from '../../../engines/xml/content/derivatives.js';
import { InvalidTarget } from '../../../engines/issues/failures.js';
import { TEXT, type XmlNode } from '../../../engines/xml/tree/node.js';
import { expectation, subjectOf, unexpectedElement } from '../../../engines/xml/report.js';
import { isBlank } from '../../../engines/xml/elements.js';
import { ANY_TYPE, derivesFrom, nameOfType } from '../derivation.js';
import type { ComplexType, ElementDeclaration, Preset, Type } from '../model.js';
import { describeWildcard, type Wildcard } from '../wildcard.js';
import { checkAttributes } from './attributes.js';
import type { Episode } from './episode.js';
import { claimedType, instruction, isNil, mergeAttributes, selectedType } from './governing.js';
import { Identities } from './identity.js';
import { expectedOf, type Pattern } from './models.js';

export class Walk {
  readonly #identities: Identities;
  #inherited: readonly XmlNode[] = [];

  constructor(private readonly episode: Episode) {
    this.#identities = new Identities(episode);
  }

  /** Validates an element by its declaration, or else by a type. Gives the type that governed it, if one did. */
  element(element: XmlNode, declaration: ElementDeclaration | undefined, fallback: Type = ANY_TYPE): Type | undefined {
    const { episode } = this;
    const { watchers } = episode;
    const inherited = this.#inherited;
    try {
      const type = this.#governingType(element, declaration, fallback);
      if (type) this.#apply(element, declaration, type);
      else episode.ids.excuse(element);
      return type;
    } catch (error) {
      // Through `xsi:type` or a wildcard, a payload can reach a definition that its fragment does not.
      if (!(error instanceof InvalidTarget)) throw error;
      episode.report.notChecked(
        element,
        `${subjectOf(element)} is not checked, as its definition is faulty. ${error.message}`,
      );
      episode.ids.excuse(element);
      return undefined;
    } finally {
      episode.watchers = watchers;
      this.#inherited = inherited;
    }
  }

  #governingType(element: XmlNode, declaration: ElementDeclaration | undefined, fallback: Type): Type | undefined {
    const { episode } = this;
    if (declaration?.isAbstract)
      return void episode.fail(element, 'It is abstract, so a member of its substitution group must stand for it.');
    const selected = declaration ? selectedType(element, declaration, this.#inherited, episode) : fallback;
    const claim = instruction(element, 'type');
    const type = selected && claim ? claimedType(claim, selected, declaration?.block ?? [], episode) : selected;
    if (type?.label === 'xs:error')
      return void episode.fail(element, 'The schema gives it the type `xs:error`, which nothing satisfies.');
    if (type?.variety !== 'complex' || !type.isAbstract) return type;
    return void episode.fail(element, `The type ${nameOfType(type)} is abstract. Name a derived one in \`xsi:type\`.`);
  }

  #apply(element: XmlNode, declaration: ElementDeclaration | undefined, type: Type): void {
    const { episode } = this;
    const complex = type.variety === 'complex' ? type : undefined;
    const constraints = declaration?.body().constraints;
    const errors = episode.report.errors;
    if (constraints?.length || complex?.assertions.length) episode.watchers++;
    if (episode.watchers > 0) episode.types.set(element, type);
    const inheritable = checkAttributes(element, complex, episode);
    if (inheritable) this.#inherited = mergeAttributes(this.#inherited, inheritable);
    if (!(declaration && isNil(element, declaration, episode))) this.#content(element, type, declaration?.preset);
    // An assertion on values that are already known to be wrong would only repeat the fault.
    for (const test of complex && episode.report.errors === errors ? complex.assertions : []) {
      if (episode.attempt(element, () => test.holdsForElement(element, episode)) === false)
        episode.report.error(element, () => `${subjectOf(element)} fails ${test.label}.`);
    }
    if (constraints?.length) this.#identities.check(element, constraints);
  }

  #content(element: XmlNode, type: Type, preset: Preset | undefined): void {
    const { episode } = this;
    const simple = type.variety === 'complex' ? type.content.simple : type;
    const child = element.firstElement;
    if (child && (simple || preset?.isFixed)) {
      episode.report.error(
        child,
        () => `${subjectOf(child)} is not allowed here. ${subjectOf(element)} can hold only text.`,
      );
      episode.ids.excuse(element);
    } else if (simple) {
      const text = element.stringValue;
      episode.checkValue(element, text === '' && preset ? undefined : text, simple, preset);
    } else {
      if (preset?.isFixed && ![preset.text, ''].includes(element.stringValue))
        episode.fail(element, `The value is fixed, and must be ${quote(preset.text)}.`);
      this.#children(element, type as ComplexType);
    }
  }

  #children(parent: XmlNode, type: ComplexType): void {
    const { episode } = this;
    const { models, report } = episode;
    const { particle, isMixed } = type.content;
    for (let text = isMixed ? undefined : parent.firstChild; text; text = text.nextSibling) {
      if (text.kind !== TEXT || (isBlank(text.value) && (particle || parent.firstElement))) continue;
      report.error(
        text,
        () =>
          `${subjectOf(parent)}${particle ? ': Text is not allowed here.' : ' must be empty, even of white space.'}`,
      );
      break;
    }
    let state = models.startOf(type.content);
    // After a misplaced child, what is missing or out of order is most likely the same mistake.
    let isForgiving = false;
    for (let child = parent.firstElement; child; child = child.nextElement) {
      const move = models.move(type.content, state, child.name);
      if (move?.wildcard) this.#wild(child, move.wildcard, type);
      else if (move) this.element(child, move.element);
      state = move?.rest ?? this.#misplaced(child, state, type, isForgiving);
      isForgiving ||= !move;
    }
    if (state.nullable || isForgiving) return;
    report.error(
      parent,
      () => `${subjectOf(parent)} is incomplete.${expectation(expectedOf(neededLeaves(state)), parent)}`,
    );
  }

  #misplaced(child: XmlNode, state: Pattern, type: ComplexType, isForgiving: boolean): Pattern {
    const { models, report, ids } = this.episode;
    const { particle, open } = type.content;
    const later = models.matches(state, child.name, 'later');
    const isEarly = later[0]?.details.elements !== undefined;
    if (later.length === 0 || !isForgiving) {
      const others = open && (!open.isSuffix || state.nullable) ? [describeWildcard(open.wildcard)] : [];
      if (state.nullable) others.push(`the end of ${quote(child.parent!.name.qualified)}`);
      report.error(child, () =>
        unexpectedElement(
          child,
          isEarly ? expectedOf(neededLeaves(state)) : expectedOf(leavesOf(state, true), others),
          isEarly,
        ),
      );
    }
    const declaration = particle && models.declaredIn(particle).get(child.name.key);
    if (declaration && !declaration.isAbstract) this.element(child, declaration);
    else ids.excuse(child);
    return recover(models.patterns, state, later);
  }

  #wild(child: XmlNode, { process }: Wildcard, parentType: ComplexType): void {
    const { episode } = this;
    if (process === 'skip') return;
    const declaration = episode.schema.elements.get(child.name.key);
    const isUngoverned = !declaration && !instruction(child, 'type');
    if (isUngoverned && process === 'strict') {
      episode.fail(child, 'The schema has no global declaration for it, which the strict wildcard here demands.');
      return episode.ids.excuse(child);
    }
    const type = this.element(child, declaration);
    if (!type || isUngoverned || episode.schema.version === '1.0') return;
    for (let at: Type | undefined = parentType; at?.variety === 'complex'; at = at.base) {
      const local =
        at.content.particle && episode.models.declaredIn(at.content.particle).get(child.name.key)?.body().type;
      if (!local) continue;
      if (!derivesFrom(type, local))
        episode.fail(
          child,
          `Its type must be derived from ${nameOfType(local)}, which it has elsewhere in this content.`,
        );
      return;
    }
  }
}
