// What the grammar languages say about a payload, in the same words.
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { leftOut, MAX_ISSUES } from '../issues/limits.js';
import type { Issue } from '../issues/issue.js';
import type { XmlName } from './tree/names.js';
import { ATTRIBUTE, TEXT, type XmlNode } from './tree/node.js';
import { listOf } from '../issues/phrases.js';
import { clarkName, type ExpandedName } from './elements.js';

/** "Element `a`", or "Element `a`, attribute `b`". */
export function subjectOf(node: XmlNode): string {
  const name = quote(node.name.qualified);
  return node.kind === ATTRIBUTE ? `${subjectOf(node.parent!)}, attribute ${name}` : `Element ${name}`;
}

/** A name as the payload would write it in `element`, where it can. */
export function spell({ namespace, name }: ExpandedName, element: XmlNode, isAttribute = false): string {
  if (namespace === (isAttribute ? '' : (element.namespaces.get('') ?? ''))) return quote(name);
  for (const [prefix, uri] of element.namespaces)
    if (uri === namespace && prefix !== '') return quote(`${prefix}:${name}`);
  return namespace === '' ? `${quote(name)} in no namespace` : quote(clarkName({ namespace, name }));
}

/** What may come at a place: names, and phrases for the rest. */
export interface Expected {
  readonly names: readonly ExpandedName[];
  readonly others: readonly string[];
}

/** " Expected …", or nothing. */
export function expectation({ names, others }: Expected, element: XmlNode): string {
  const list = listOf([...names.map((name) => spell(name, element)), ...others]);
  return list && ` Expected ${list}.`;
}

/** A sentence on the name that was probably meant, with a space before it, or nothing. */
export function nameHint(
  found: XmlName,
  names: readonly ExpandedName[],
  element: XmlNode,
  isAttribute = false,
): string {
  const namesake = names.find(({ name }) => name === found.local);
  if (namesake) {
    if (namesake.namespace === found.namespace) return '';
    return ` It must be in ${namesake.namespace === '' ? 'no namespace' : `the namespace ${quote(namesake.namespace)}`}.`;
  }
  const near = nearest(
    found.local,
    names.map(({ name }) => name),
  );
  // Any name of one letter is near any other.
  if (found.local.length === 1 && near?.toLowerCase() !== found.local.toLowerCase()) return '';
  const meant = names.find(({ name }) => name === near);
  return meant ? ` Did you mean ${spell(meant, element, isAttribute)}?` : '';
}

export function unexpectedElement(element: XmlNode, expected: Expected, isEarly = false): string {
  const hint = isEarly ? '' : nameHint(element.name, expected.names, element);
  return `${subjectOf(element)} is not allowed ${isEarly ? 'yet' : 'here'}.${hint || expectation(expected, element)}`;
}

/** One payload's issues. A message is made only if there is room for it. */
export class Report {
  readonly #issues: Issue[] = [];
  readonly #unchecked = new Set<string>();
  errors = 0;

  error(node: XmlNode, message: () => string): void {
    if (++this.errors <= MAX_ISSUES) this.#add('error', node, message());
  }

  /** Each reason is given once, at its first place. */
  notChecked(node: XmlNode, message: string): void {
    if (this.#unchecked.size >= MAX_ISSUES || this.#unchecked.has(message)) return;
    this.#unchecked.add(message);
    this.#add('not-checked', node, message);
  }

  /** In the order of the text. */
  issues(): Issue[] {
    const issues = this.#issues.toSorted((a, b) => a.line! - b.line! || a.column! - b.column!);
    return this.errors > MAX_ISSUES ? [...issues, leftOut(this.errors - MAX_ISSUES)] : issues;
  }

  #add(kind: Issue['kind'], node: XmlNode, message: string): void {
    const indent = node.kind === TEXT ? Math.max(node.value.search(/[^ \t\n\r]/), 0) : 0;
    this.#issues.push({ kind, message, ...node.tree.placeAt(node.offset + indent) });
  }
}
