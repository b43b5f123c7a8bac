// cvc-assess-elt and cvc-elt, in the order in which an element's parts come.
import { InvalidTarget } from '../../../engines/issues/failures.js';
import { markOf, subjectOf, unexpectedText, type Mark } from '../../../engines/xml/report.js';
import type { Branch } from '../../../engines/xml/tree/branch.js';
import { isBlank } from '../../../engines/xml/tree/names.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { ANY_TYPE } from '../derivation.js';
import type { ComplexType, Type } from '../model.js';
import { checkAttributes } from './attributes.js';
import { assessMisplaced, assessUnderWildcard, checkComplete, checkConsistent } from './children.js';
import type { ValidationContext } from './context.js';
import type { Assessment, Frame } from './frame.js';
import { checkNil, governingType, mergeAttributes, saysNil } from './governing.js';

/** Longer text in a part that is not validated is not taken for an ID. */
const LONGEST_ID = 4096;

export class ElementValidator {
  constructor(
    private readonly context: ValidationContext,
    private readonly branch: Branch,
  ) {}

  /** At the end of a start tag, for any element but the root. */
  startChild(frame: Frame, parent: Frame): void {
    parent.hasChild = true;
    if (parent.mode === 'nil') this.#refuseContentOfNil(parent);
    else if (parent.mode === 'simple' || (parent.mode === 'complex' && parent.text !== undefined)) {
      this.#refuseChild(frame.element, parent);
    }
    if (parent.mode === 'skipped') {
      frame.mode = 'skipped';
    } else if (parent.mode === 'excused') {
      this.#excuse(frame);
    } else {
      try {
        this.#place(frame, parent);
      } catch (error) {
        this.#abandon(parent, error);
        this.#excuse(frame);
      }
    }
  }

  /** At the end of a start tag. Without an assessment, a fault has been reported. */
  start(frame: Frame, assessment: Assessment | undefined): void {
    if (!assessment) {
      this.#excuse(frame);
      return;
    }
    const { declaration, type: fallback = ANY_TYPE } = assessment;
    frame.declaration = declaration;
    try {
      const type = governingType(frame.element, declaration, fallback, frame.inherited, this.context);
      if (type) this.#apply(frame, type);
      else this.#excuse(frame);
    } catch (error) {
      this.#abandon(frame, error);
    }
  }

  /** The text is not empty. */
  text(frame: Frame, text: string, offset: number): void {
    if (frame.text !== undefined) {
      frame.text += text;
      if (frame.mode === 'excused' && frame.text.length > LONGEST_ID) frame.text = undefined;
    }
    if (frame.mode === 'nil') this.#refuseContentOfNil(frame);
    if (!frame.refusesText) return;
    if (!isBlank(text)) this.#refuseText(frame, this.branch.textNode(text, offset));
    else if (!frame.complex!.content.particle) frame.space ??= markOf(this.branch.textNode(text, offset));
  }

  end(frame: Frame): void {
    const { context } = this;
    const { element, mode, text, complex } = frame;
    const preset = frame.declaration?.preset;
    if (mode === 'complex') {
      // cvc-elt.5.2.2.2.1
      if (text && text !== preset!.text) context.differsFromFixed(element, preset!);
      // Only empty content refuses white space, and a child is the greater fault.
      if (frame.space && frame.refusesText && !frame.hasChild) this.#refuseText(frame, frame.space);
      checkComplete(frame, context);
    } else if (mode === 'simple' && text !== undefined) {
      // cvc-elt.5.1: an empty element takes the preset.
      const written = text === '' && preset ? undefined : text;
      context.checkValue(element, written, frame.simple!, preset);
    } else if (mode === 'excused' && text && !frame.hasChild) {
      context.ids.excuseText(text);
    }
    // An assertion on values that are already known to be wrong would only repeat the fault.
    if (frame.isWatcher && complex && context.report.errors === frame.errorsBefore) this.#assertions(element, complex);
  }

  /** Takes one step through the parent's content model. */
  #place(frame: Frame, parent: Frame): void {
    const { context } = this;
    const { element } = frame;
    const move = context.models.move(parent.complex!.content, parent.state!, element.name);
    if (!move) {
      this.start(frame, assessMisplaced(element, parent, context));
      return;
    }
    parent.state = move.rest;
    if (!move.wildcard) {
      this.start(frame, { declaration: move.element });
    } else if (move.wildcard.process === 'skip') {
      frame.mode = 'skipped';
    } else {
      this.start(frame, assessUnderWildcard(element, move.wildcard, context));
      checkConsistent(frame, context);
    }
  }

  #apply(frame: Frame, type: Type): void {
    const { context } = this;
    const { element, declaration } = frame;
    const complex = type.variety === 'complex' ? type : undefined;
    const hasAssertions = complex !== undefined && complex.assertions.length > 0;
    frame.type = type;
    frame.complex = complex;
    frame.errorsBefore = context.report.errors;
    frame.isWatcher = hasAssertions || (declaration !== undefined && declaration.body().constraints.length > 0);
    if (frame.isWatcher) context.watchers++;
    if (hasAssertions) this.branch.keepContent();
    if (this.branch.isKeeping) context.types.set(element, type);
    const inheritable = checkAttributes(element, complex, context);
    if (inheritable) frame.inherited = mergeAttributes(frame.inherited, inheritable);
    if (declaration && checkNil(element, declaration, context)) frame.mode = 'nil';
    else if (declaration && saysNil(element)) frame.mode = 'skipped';
    else this.#expectContent(frame, type);
  }

  #expectContent(frame: Frame, type: Type): void {
    const { context } = this;
    const preset = frame.declaration?.preset;
    frame.simple = type.variety === 'complex' ? type.content.simple : type;
    if (frame.simple) {
      frame.mode = 'simple';
      if (context.needsValue(frame.simple, preset)) frame.text = '';
      return;
    }
    const { content } = frame.complex!;
    frame.mode = 'complex';
    frame.state = context.models.startOf(content);
    frame.refusesText = !content.isMixed;
    if (preset?.isFixed) frame.text = '';
  }

  /** Leaves the rest of the element unvalidated. */
  #excuse(frame: Frame): void {
    frame.mode = 'excused';
    frame.text = '';
    frame.refusesText = false;
    for (const attribute of frame.element.attributes) this.context.ids.excuse(attribute);
  }

  /**
   * Through `xsi:type` or a wildcard, a payload can reach a faulty definition that its fragment does
   * not. Any other error is thrown again.
   */
  #abandon(frame: Frame, error: unknown): void {
    if (!(error instanceof InvalidTarget)) throw error;
    const message = `${subjectOf(frame.element)} is not checked, as its definition is faulty. ${error.message}`;
    this.context.report.notChecked(frame.element, 'unavailable', message);
    frame.type = undefined;
    frame.complex = undefined;
    this.#excuse(frame);
  }

  /** cvc-elt.3.2.1 */
  #refuseContentOfNil(frame: Frame): void {
    this.context.report.fail(frame.element, 'unexpected', 'It is nil, and so must be empty.');
    frame.mode = 'skipped';
  }

  /** cvc-type.3.1.2, cvc-complex-type.2.2 and cvc-elt.5.2.2.1 */
  #refuseChild(child: XmlNode, parent: Frame): void {
    const message = `${subjectOf(child)} is not allowed here. ${subjectOf(parent.element)} can hold only text.`;
    this.context.report.error(child, () => ({ code: 'unexpected', expected: 'text', message }));
    this.#excuse(parent);
  }

  /** cvc-complex-type.2.1 and 2.3. It is reported once for each element. */
  #refuseText(frame: Frame, text: Mark): void {
    const { element, complex } = frame;
    frame.refusesText = false;
    this.context.report.error(text, () => {
      if (complex!.content.particle) return unexpectedText(element);
      return { code: 'unexpected', message: `${subjectOf(element)} must be empty, even of white space.` };
    });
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
}
