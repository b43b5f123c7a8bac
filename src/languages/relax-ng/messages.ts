import { quote } from '../../util/words.js';
import { leavesBy, leavesOf, neededLeaves } from '../../engines/xml/content/derivatives.js';
import { readValue } from '../../engines/values/xsd/simple-type.js';
import type { ExpandedName } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { listOf } from '../../engines/issues/phrases.js';
import { missingAttributes, spell, subjectOf, type Expected, type Finding } from '../../engines/xml/report.js';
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

/** The attributes that could still come. */
export function attributesIn(pattern: Pattern): readonly ExpandedName[] {
  return namesIn(leavesOf(pattern), 'attribute').names;
}

export function lackOfAttributes(pattern: Pattern, element: XmlNode, matcher: Matcher): Finding {
  let isChoice = false;
  const leaves = leavesBy(pattern, ({ kind, parts }) => {
    if (kind === 'choice') isChoice = true;
    return parts.filter((part) => matcher.close(part).kind === 'notAllowed');
  });
  const { names, others } = namesIn(leaves, 'attribute');
  const phrases = new Set([...names.map((name) => spell(name, element, true)), ...others]);
  if (phrases.size === 0) return { code: 'unexpected', message: `${subjectOf(element)} can never be valid.` };
  return missingAttributes(element, [...phrases], isChoice ? 'or' : 'and');
}

/** A pattern for text, as a noun phrase. */
function describe({ kind, details, parts }: Pattern): string {
  if (details.value) return quote(details.value.text);
  if (kind !== 'list') return `a valid ${quote(details.datatype!.label!)}`;
  const items = leavesOf(parts[0]!).filter((leaf) => leaf.kind !== 'empty');
  return `a list of ${listOf(items.map(describe))}`;
}

/** Why the text of an attribute or element does not match. */
export function wrongValue(pattern: Pattern, node: XmlNode): Finding {
  const leaves = textCandidates(pattern);
  const options = leaves.map(describe);
  if (pattern.nullable) options.push('empty');
  const expected = listOf(options);
  let fault = `must be ${expected}`;
  const [first] = leaves;
  if (leaves.length === 1 && first?.kind === 'data') {
    const value = readValue(first.details.datatype!, node.stringValue, node.namespaces);
    fault = typeof value === 'string' ? value : 'is one that the schema excludes';
  }
  return { code: 'wrong-value', expected, message: `${subjectOf(node)}: The value ${fault}.` };
}
