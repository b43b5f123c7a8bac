// Global elements that only one version declares, where a wildcard lets that matter. A schema can have thousands, so they
// are reported together, and only if nothing else has been said of them.
import { memo } from '../../../util/memo.js';
import { listNames } from '../../../engines/comparison/changes.js';
import { pairOf, type Comparison, type Unmatched } from './comparison.js';
import { reportMoves } from './namespaces.js';

function reportGroup(comparison: Comparison, group: readonly Unmatched[]): void {
  const { element, role, impact, wildcard } = group[0]!;
  const names = listNames(group.map((each) => each.element.name));
  const isNew = role === comparison.after;
  const effect = role === 'writer' ? 'a strict wildcard needs' : 'applies under a wildcard';
  const message = `The schema ${isNew ? 'now has' : 'no longer has'} a declaration of ${names}, which ${effect}.`;
  comparison.report(impact, isNew ? element.source : wildcard(), message);
}

export function reportUnmatched(comparison: Comparison): void {
  const unmatched = [...comparison.unmatched.values()].filter(({ element }) => !comparison.mentioned.has(element.key));
  if (unmatched.length === 0) return;
  const keys = new Set(unmatched.map(({ element }) => element.key));
  const names = new Set(unmatched.map(({ element }) => element.name));
  const namesakes = pairOf((role) => {
    return new Map([...comparison.versions[role].schema.elements].filter(([, { name }]) => names.has(name)));
  });
  comparison.isRemote = unmatched.every(({ impact }) => impact === 'risky');
  for (const key of reportMoves(comparison, namesakes)) keys.delete(key);
  const groups = new Map<string, Unmatched[]>();
  for (const each of unmatched) {
    if (keys.has(each.element.key)) memo(groups, `${each.role} ${each.impact}`, () => []).push(each);
  }
  for (const group of groups.values()) reportGroup(comparison, group);
}
