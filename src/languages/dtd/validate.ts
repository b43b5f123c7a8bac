// VC: Element Valid, of XML 1.0 section 3.
import { namesOf, nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { Issue } from '../../engines/issues/issue.js';
import { derive, leavesOf, neededLeaves, recover } from '../../engines/xml/content/derivatives.js';
import type { ElementType } from '../../engines/xml/dtd/model.js';
import {
  incompleteElement,
  subjectOf,
  unexpectedElement,
  unexpectedText,
  type Expected,
  type Finding,
} from '../../engines/xml/report.js';
import { isBlank } from '../../engines/xml/tree/names.js';
import { TEXT, type XmlNode } from '../../engines/xml/tree/node.js';
import { checkAttributes } from './attributes.js';
import { matches, type Models, type Pattern } from './models.js';
import type { ValidationContext } from './payload.js';

function expectedOf(leaves: readonly Pattern[], others: readonly string[] = []): Expected {
  const names = leaves.flatMap(({ details: { name } }) => (name === undefined ? [] : [{ namespace: '', name }]));
  return { names, others };
}

function misplaced(child: XmlNode, parent: XmlNode, state: Pattern, isEarly: boolean): Finding {
  if (isEarly) return unexpectedElement(child, expectedOf(neededLeaves(state)), true);
  const end = state.nullable ? [`the end of ${quote(parent.localName)}`] : [];
  return unexpectedElement(child, expectedOf(leavesOf(state, true), end));
}

/**
 * Clause 2: between its children there may be white space, but only such as is written literally.
 */
function checkNoText(element: XmlNode, context: ValidationContext): void {
  const { report, doctype } = context;
  let hasSpace = false;
  for (let child = element.firstChild; child; child = child.nextSibling) {
    if (child.kind !== TEXT) continue;
    if (!isBlank(child.value)) {
      report.error(child, () => unexpectedText(element));
      return;
    }
    hasSpace = true;
  }
  if (context.withEscapedText.has(element)) {
    report.fail(element, 'unexpected', 'A CDATA section or a character reference is not allowed here.');
  } else if (hasSpace && doctype.isStandalone && !doctype.elements.has(element.localName)) {
    context.refuseStandalone(element, 'only the DTD says that its white space is not text');
  }
}

/** Clauses 2 and 3 */
function checkChildren(element: XmlNode, start: Pattern, models: Models, context: ValidationContext): void {
  const { report, dtd } = context;
  let state = start;
  // After a misplaced child, what is missing or out of order is most likely the same mistake.
  let isForgiving = false;
  for (let child = element.firstElement; child; child = child.nextElement) {
    const next = matches(state, child.localName, 'next');
    if (next.length > 0) {
      state = derive(models.patterns, state, next);
      continue;
    }
    const later = matches(state, child.localName, 'later');
    const isEarly = later.length > 0;
    // A child that is not declared gets an error of its own.
    const isReported = !dtd.elements.has(child.localName) || (isEarly && isForgiving);
    if (!isReported) report.error(child, misplaced.bind(undefined, child, element, state, isEarly));
    isForgiving = true;
    state = recover(models.patterns, state, later);
  }
  if (state.nullable || isForgiving) return;
  report.error(element, () => incompleteElement(element, expectedOf(neededLeaves(state))));
}

function checkContent(element: XmlNode, type: ElementType, models: Models, context: ValidationContext): void {
  const { kind } = type.content;
  if (kind === 'ANY') return;
  if (kind === 'EMPTY') {
    // Clause 1: not even a comment or a reference.
    if (!element.firstChild && !context.withEscapes.has(element)) return;
    context.report.error(element, () => ({ code: 'unexpected', message: `${subjectOf(element)} must be empty.` }));
    return;
  }
  if (kind === 'children') checkNoText(element, context);
  checkChildren(element, models.startOf(type), models, context);
}

export function validate(context: ValidationContext, models: Models): Issue[] {
  const { tree, dtd, report, ids } = context;
  // VC: Root Element Type
  const { rootName = tree.root.localName } = context.doctype;
  if (rootName !== tree.root.localName) {
    report.fail(tree.root, 'unexpected', `The DOCTYPE says that the root element is ${quote(rootName)}.`);
  }
  for (const element of tree.elements) {
    const type = dtd.elements.get(element.localName);
    if (type) {
      checkAttributes(element, context);
      checkContent(element, type, models, context);
      continue;
    }
    report.error(element, () => ({
      code: 'unknown-name',
      message: `${subjectOf(element)} is not declared.`,
      suggestion: element.localName.length > 1 ? nearest(element.localName, namesOf(dtd.elements)) : undefined,
    }));
    for (const attribute of element.attributes) ids.excuse(attribute);
  }
  ids.finish();
  return report.issues();
}
