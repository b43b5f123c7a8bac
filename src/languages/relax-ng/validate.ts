// Section 6 of the specification, by derivatives.
import { leavesOf, recover } from '../../engines/xml/content/derivatives.js';
import type { Issue } from '../../engines/issues/issue.js';
import { tokensOf } from '../../engines/values/lexical.js';
import { ELEMENT, TEXT, type Tree, type XmlNode } from '../../engines/xml/tree/node.js';
import { Ids } from '../../engines/xml/ids.js';
import {
  incompleteElement,
  Report,
  unexpectedElement,
  unexpectedText,
  type Expected,
} from '../../engines/xml/report.js';
import { isBlank } from '../../engines/xml/elements.js';
import { namedCandidates, textCandidates, type Matcher, type Pattern } from './matcher.js';
import { attributesIn, expectedIn, lackOfAttributes, neededIn, wrongValue } from './messages.js';

/**
 * An element is matched against all the patterns that its name allows at once, so nothing is read
 * twice.
 */
interface Progress {
  readonly element: XmlNode;
  /** What is left of each pattern. A fault is reported only when it would leave none. */
  states: readonly Pattern[];
  /** After a misplaced child, what is missing or out of order is most likely the same mistake. */
  isForgiving: boolean;
}

const isAlive = ({ kind }: Pattern): boolean => kind !== 'notAllowed';

function union(lists: readonly (readonly Pattern[])[]): readonly Pattern[] {
  return lists.length === 1 ? lists[0]! : [...new Set(lists.flat())];
}

class Validation {
  readonly #report = new Report();
  readonly #ids = new Ids(this.#report);

  constructor(private readonly matcher: Matcher) {}

  run(start: Pattern, { document, root }: Tree): Issue[] {
    this.#child({ element: document, states: [start], isForgiving: false }, root, [start]);
    this.#ids.finish();
    return this.#report.issues();
  }

  #either(states: readonly Pattern[]): Pattern {
    return this.matcher.patterns.choice(states);
  }

  /** The candidates that the element matches. After a fault, those that it came closest to. */
  #element(element: XmlNode, candidates: readonly Pattern[]): readonly Pattern[] {
    const progress = { element, states: candidates.map(({ parts }) => parts[0]!), isForgiving: false };
    this.#attributes(progress);
    if (element.firstElement) this.#children(progress);
    else this.#value(progress);
    if (candidates.length === 1) return candidates;
    const matched = candidates.filter((_, index) => isAlive(progress.states[index]!));
    return matched.length > 0 ? matched : candidates;
  }

  /** Takes the step, unless it would leave no pattern. */
  #advance(progress: Progress, step: (state: Pattern) => Pattern): boolean {
    const states = progress.states.map(step);
    if (!states.some(isAlive)) return false;
    progress.states = states;
    return true;
  }

  #attributes(progress: Progress): void {
    const { matcher } = this;
    const { element } = progress;
    let isMisspelt = false;
    for (const attribute of element.attributes) {
      const named = union(progress.states.map((state) => namedCandidates(state, attribute.name, 'attribute')));
      const matched = named.filter(({ parts }) => matcher.allows(parts[0]!, attribute.value, attribute.namespaces));
      if (named.length === 0) {
        const allowed = attributesIn(this.#either(progress.states));
        if (this.#report.strayAttribute(attribute, allowed)) isMisspelt = true;
      } else if (matched.length === 0) {
        this.#report.error(attribute, () => wrongValue(this.#either(named.map(({ parts }) => parts[0]!)), attribute));
      }
      this.#noteIds(attribute, matched);
      this.#advance(progress, (state) => matcher.step(state, matched.length > 0 ? matched : named, 'attribute'));
    }
    if (this.#advance(progress, (state) => matcher.close(state))) return;
    if (!isMisspelt) {
      this.#report.error(element, () => lackOfAttributes(this.#either(progress.states), element, matcher));
    }
    this.#advance(progress, (state) => matcher.close(state, true));
  }

  /**
   * RELAX NG DTD Compatibility, section 4. An attribute whose patterns disagree on its role could
   * be an ID.
   */
  #noteIds(attribute: XmlNode, matched: readonly Pattern[]): void {
    const ids = this.#ids;
    const roles = matched.map(({ parts }) => parts[0]!.details.datatype?.builtIn);
    const [role] = roles;
    if (roles.length === 0 || roles.some((other) => other !== role)) {
      ids.excuse(attribute);
    } else if (role === 'ID') {
      ids.declare(attribute.value.trim(), attribute);
    } else if (role === 'IDREF' || role === 'IDREFS') {
      for (const id of tokensOf(attribute.value)) ids.refer(id, attribute);
    } else if (role === 'ENTITY' || role === 'ENTITIES') {
      for (const name of tokensOf(attribute.value)) ids.referToEntity(name, attribute);
    } else if (attribute.name.qualified === 'xml:id') {
      ids.excuse(attribute);
    }
  }

  /** For an element without child elements. */
  #value(progress: Progress): void {
    const { element } = progress;
    const { empty, notAllowed } = this.matcher.patterns;
    const text = element.stringValue;
    const step = (state: Pattern): Pattern =>
      this.matcher.allows(state, text, element.namespaces) ? empty : notAllowed;
    // An ID outside an attribute is not DTD-compatible, but a reference to it does lead somewhere.
    if (progress.states[0]!.details.datatype?.builtIn === 'ID') this.#ids.excuse(element);
    if (this.#advance(progress, step)) return;
    const state = this.#either(progress.states);
    if (!isAlive(state)) return;
    const leaves = textCandidates(state);
    if (leaves.length > 0 && leaves.every(({ kind }) => kind !== 'text')) {
      this.#report.error(element, () => wrongValue(state, element));
    } else this.#children(progress);
  }

  #children(progress: Progress): void {
    const { element, states: whole } = progress;
    for (let child = element.firstChild; child; child = child.nextSibling) {
      if (child.kind === ELEMENT) this.#child(progress, child, whole);
      else if (child.kind === TEXT && !isBlank(child.value)) this.#text(progress, child);
    }
    const { notAllowed } = this.matcher.patterns;
    const isComplete = this.#advance(progress, (state) => (state.nullable ? state : notAllowed));
    if (isComplete || progress.isForgiving) return;
    this.#report.error(element, () => incompleteElement(element, neededIn(this.#either(progress.states))));
  }

  #text(progress: Progress, node: XmlNode): void {
    const { matcher } = this;
    const { element } = progress;
    const text = [matcher.patterns.text];
    const reach = progress.isForgiving ? 'later' : 'next';
    if (this.#advance(progress, (state) => matcher.step(state, text, reach))) return;
    const state = this.#either(progress.states);
    // Where only a value belongs, the fault is the child element.
    if (textCandidates(state).length > 0 && leavesOf(state).every(({ kind }) => kind !== 'element')) return;
    this.#report.error(node, () => unexpectedText(element, expectedIn(state, element)));
    progress.isForgiving ||= !element.firstElement;
  }

  #child(progress: Progress, child: XmlNode, whole: readonly Pattern[]): void {
    const { matcher } = this;
    const next = union(progress.states.map((state) => namedCandidates(state, child.name, 'next')));
    if (next.length > 0) {
      const matched = this.#element(child, next);
      this.#advance(progress, (state) => matcher.step(state, matched));
      return;
    }
    const before = this.#either(progress.states);
    const later = namedCandidates(before, child.name, 'later');
    if (later.length === 0 || !progress.isForgiving) {
      const isEarly = later.length > 0;
      const expected = (): Expected => (isEarly ? neededIn(before) : expectedIn(before, progress.element));
      this.#report.error(child, () => unexpectedElement(child, expected(), isEarly));
    }
    progress.isForgiving = true;
    const elsewhere = later.length > 0 ? later : namedCandidates(this.#either(whole), child.name, 'later');
    if (elsewhere.length > 0) this.#element(child, elsewhere);
    else this.#ids.excuse(child);
    this.#advance(progress, (state) => recover(matcher.patterns, state, later));
  }
}

export function validate(tree: Tree, start: Pattern, matcher: Matcher): Issue[] {
  return new Validation(matcher).run(start, tree);
}
