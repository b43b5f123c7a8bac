// What the grammar languages say about a payload, in the same words.
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { Issue, IssueCode, Statement } from '../issues/issue.js';
import { leftOut, MAX_ISSUES } from '../issues/limits.js';
import { listOf } from '../issues/phrases.js';
import { clarkName, describeNamespace, type ExpandedName } from './elements.js';
import type { Place } from './tree/lines.js';
import type { XmlName } from './tree/names.js';
import { ATTRIBUTE, TEXT, XmlNode, type NodeKind } from './tree/node.js';

/** A statement whose code is known and whose message is made. */
export interface Finding extends Statement {
  readonly code: IssueCode;
  readonly message: string;
}

/** What a report needs of a node, for one who can't keep the node. */
export interface Mark extends Place {
  readonly kind: NodeKind;
  readonly name: XmlName;
  readonly parent: Pick<XmlNode, 'name'> | undefined;
}

export function markOf({ kind, name, parent, tree, offset, value }: XmlNode): Mark {
  const indent = kind === TEXT ? Math.max(value.search(/[^ \t\n\r]/), 0) : 0;
  const { line, column } = tree.placeAt(offset + indent);
  return { kind, name, parent: kind === ATTRIBUTE ? { name: parent!.name } : undefined, line, column };
}

/** "Element `a`", or "Element `a`, attribute `b`". */
export function subjectOf({ kind, name, parent }: Mark): string {
  if (kind !== ATTRIBUTE) return `Element ${quote(name.qualified)}`;
  return `Element ${quote(parent!.name.qualified)}, attribute ${quote(name.qualified)}`;
}

/**
 * How the payload would write a name at `place`, unless no prefix there is bound to its namespace.
 */
function writtenAt({ namespace, name }: ExpandedName, place: XmlNode, isAttribute: boolean): string | undefined {
  const unprefixed = isAttribute ? '' : (place.namespaces.get('') ?? '');
  if (namespace === unprefixed) return name;
  for (const [prefix, uri] of place.namespaces) {
    if (uri === namespace && prefix !== '') return `${prefix}:${name}`;
  }
  return undefined;
}

/** A name in quotes, as the payload would write it in `element` where it can. */
export function spell(name: ExpandedName, element: XmlNode, isAttribute = false): string {
  const written = writtenAt(name, element, isAttribute);
  if (written !== undefined) return quote(written);
  return name.namespace === '' ? `${quote(name.name)} in no namespace` : quote(clarkName(name));
}

/** What may come at a place: names, and phrases for the rest. */
export interface Expected {
  readonly names: readonly ExpandedName[];
  readonly others: readonly string[];
}

/** Adds what is expected to a finding, if anything is. */
function expecting(finding: Finding, { names, others }: Expected, element: XmlNode): Finding {
  const expected = listOf([...names.map((name) => spell(name, element)), ...others]);
  if (expected === '') return finding;
  return { ...finding, expected, message: `${finding.message} Expected ${expected}.` };
}

/**
 * Adds the name or the namespace that the node's author probably meant. Undefined when there is
 * none.
 */
function withHint(finding: Finding, node: XmlNode, names: readonly ExpandedName[]): Finding | undefined {
  const { local, namespace } = node.name;
  const namesake = names.find(({ name }) => name === local);
  if (namesake) {
    if (namesake.namespace === namespace) return undefined;
    const message = `${finding.message} It must be in ${describeNamespace(namesake.namespace)}.`;
    return { ...finding, message };
  }
  const localNames = names.map(({ name }) => name);
  const near = nearest(local, localNames);
  // Any name of one letter is near any other.
  if (local.length === 1 && near?.toLowerCase() !== local.toLowerCase()) return undefined;
  const meant = names.find(({ name }) => name === near);
  if (!meant) return undefined;
  return { ...finding, suggestion: writtenAt(meant, node, node.kind === ATTRIBUTE) ?? meant.name };
}

/** With `isEarly`, the element may come later, once what is expected has. */
export function unexpectedElement(element: XmlNode, expected: Expected, isEarly = false): Finding {
  const message = `${subjectOf(element)} is not allowed ${isEarly ? 'yet' : 'here'}.`;
  const finding: Finding = { code: 'unexpected', message };
  const hinted = isEarly ? undefined : withHint(finding, element, expected.names);
  return hinted ?? expecting(finding, expected, element);
}

export function incompleteElement(element: XmlNode, expected: Expected): Finding {
  return expecting({ code: 'missing', message: `${subjectOf(element)} is incomplete.` }, expected, element);
}

export function unexpectedText(element: XmlNode, expected: Expected = { names: [], others: [] }): Finding {
  const message = `${subjectOf(element)}: Text is not allowed here.`;
  return expecting({ code: 'unexpected', found: 'text', message }, expected, element);
}

/** `names` are spelled already. With `or`, any one of them would do. */
export function missingAttributes(element: XmlNode, names: readonly string[], conjunction = 'and'): Finding {
  const noun = names.length > 1 && conjunction === 'and' ? 'attributes' : 'attribute';
  const expected = `the required ${noun} ${listOf(names, conjunction)}`;
  return { code: 'missing', expected, message: `${subjectOf(element)} lacks ${expected}.` };
}

/** One payload's issues. A message is made only if there is room for it. */
export class Report {
  readonly #issues: Issue[] = [];
  readonly #unchecked = new Set<string>();
  errors = 0;

  /** The subject is the node's name, unless the finding has its own. */
  error(node: Mark, describe: () => Finding): void {
    this.errors++;
    if (this.errors <= MAX_ISSUES) this.#add('error', node, describe());
  }

  /** An error whose message is the node's name and then `problem`, which is whole sentences. */
  fail(node: Mark, code: IssueCode, problem: string): void {
    this.error(node, () => ({ code, message: `${subjectOf(node)}: ${problem}` }));
  }

  /**
   * Reports an attribute that has no place. Gives whether it seems to be a slip for one of
   * `allowed`.
   */
  strayAttribute(attribute: XmlNode, allowed: readonly ExpandedName[], problem = 'is not allowed here'): boolean {
    const finding: Finding = { code: 'unexpected', message: `${subjectOf(attribute)}: The attribute ${problem}.` };
    const hinted = withHint(finding, attribute, allowed);
    this.error(attribute, () => hinted ?? finding);
    return hinted !== undefined;
  }

  /** Each reason is given once, at its first place. */
  notChecked(node: XmlNode, code: IssueCode, message: string): void {
    if (this.#unchecked.size >= MAX_ISSUES || this.#unchecked.has(message)) return;
    this.#unchecked.add(message);
    this.#add('not-checked', node, { code, message });
  }

  /** In the order of the text. */
  issues(): Issue[] {
    const issues = this.#issues.toSorted((a, b) => a.line! - b.line! || a.column! - b.column!);
    return this.errors > MAX_ISSUES ? [...issues, leftOut(this.errors - MAX_ISSUES)] : issues;
  }

  #add(kind: Issue['kind'], node: Mark, finding: Finding): void {
    const { line, column } = node instanceof XmlNode ? markOf(node) : node;
    const subject = node.kind === TEXT ? undefined : node.name.qualified;
    this.#issues.push({ kind, subject, ...finding, line, column });
  }
}
