import { quote } from '../../util/words.js';
import { leavesBy, leavesOf, neededLeaves } from '../../engines/xml/content/derivatives.js';
import { readValue } from '../../engines/values/xsd/simple-type.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { listOf } from '../../engines/issues/phrases.js';
import { expectation, nameHint, spell, subjectOf, type Expected } from '../../engines/xml/report.js';
import { textCandidates, type Matcher, type Pattern } from './matcher.js';

function namesIn(leaves: readonly Pattern[], kind: 'element' | 'attribute'): Expected {
  const tests = leaves.filter((leaf) => leaf.kind === kind).flatMap(({ details }) => details.names!);
  return {
    names: tests.flatMap(({ namespace = '', name }) => (name === undefined ? [] : [{ namespace, name }])),
    others: tests
      .filter(({ name }) => name === undefined)
      .map(({ namespace }) => (namespace ? `an ${kind} in ${quote(namespace)}` : `an ${kind} of another name`)),
  };
}

/** What may come next in `parent`. */
export function expectedIn(pattern: Pattern, parent: XmlNode): Expected {
  const { names, others } = namesIn(leavesOf(pattern, true), 'element');
  const text = textCandidates(pattern).length > 0 ? ['text'] : [];
  const end = pattern.nullable ? [`the end of ${quote(parent.name.qualified)}`] : [];
  return { names, others: [...others, ...text, ...end] };
}

/** The children of which one must come next. */
export function neededIn(pattern: Pattern): Expected {
  return namesIn(neededLeaves(pattern), 'element');
}

export function incomplete(pattern: Pattern, element: XmlNode): string {
  return `${subjectOf(element)} is incomplete.${expectation(neededIn(pattern), element)}`;
}

export function missingAttributes(pattern: Pattern, element: XmlNode, matcher: Matcher): string {
  let isChoice = false;
  const leaves = leavesBy(pattern, ({ kind, parts }) => {
    isChoice ||= kind === 'choice';
    return parts.filter((part) => matcher.close(part).kind === 'notAllowed');
  });
  const { names, others } = namesIn(leaves, 'attribute');
  const phrases = new Set([...names.map((name) => spell(name, element, true)), ...others]);
  if (phrases.size === 0) return `${subjectOf(element)} can never be valid.`;
  const noun = phrases.size > 1 && !isChoice ? 'attributes' : 'attribute';
  return `${subjectOf(element)} lacks the required ${noun} ${listOf(phrases, isChoice ? 'or' : 'and')}.`;
}

/** The `hint` is empty unless it seems to be a slip for an attribute that is allowed. */
export function strayAttribute(pattern: Pattern, attribute: XmlNode): { message: string; hint: string } {
  const hint = nameHint(attribute.name, namesIn(leavesOf(pattern), 'attribute').names, attribute.parent!, true);
  return { message: `${subjectOf(attribute)}: The attribute is not allowed here.${hint}`, hint };
}

/** Why the text of an attribute or element does not match. */
export function wrongValue(pattern: Pattern, node: XmlNode): string {
  const leaves = textCandidates(pattern);
  const only = leaves.length === 1 && leaves[0]!.kind === 'data' ? leaves[0]!.details.datatype! : undefined;
  const describe = ({ kind, details: { value, datatype }, parts }: Pattern): string => {
    if (kind === 'list')
      return `a list of ${listOf(
        leavesOf(parts[0]!)
          .filter((leaf) => leaf.kind !== 'empty')
          .map(describe),
      )}`;
    return value ? quote(value.text) : `a valid ${quote(datatype!.label!)}`;
  };
  const allowed = listOf([...leaves.map(describe), ...(pattern.nullable ? ['empty'] : [])]);
  const read = only ? readValue(only, node.stringValue, node.namespaces) : `must be ${allowed}`;
  return `${subjectOf(node)}: The value ${typeof read === 'string' ? read : 'is one that the schema excludes'}.`;
}
