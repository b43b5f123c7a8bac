// `deep-equal` (F&O 3.1, 14.2.3).
import { ATTRIBUTE, DOCUMENT, ELEMENT, TEXT, XmlNode } from '../../xml/tree/node.js';
import { fail } from '../errors.js';
import { ArrayItem, FunctionItem, isAtomic, MapItem, type Item, type Sequence } from '../runtime/items.js';
import type { Run } from '../runtime/run.js';
import { isSameValue, type Collation } from '../../values/compare.js';

const contentOf = (node: XmlNode): XmlNode[] => node.children().filter(({ kind }) => kind === ELEMENT || kind === TEXT);

export function deepEqual(left: Sequence, right: Sequence, run: Run, collation: Collation): boolean {
  const sequences = (a: Sequence, b: Sequence): boolean =>
    a.length === b.length && a.every((item, index) => items(item, b[index]!));

  const nodes = (a: XmlNode, b: XmlNode): boolean => {
    if (a.kind !== b.kind || a.name.key !== b.name.key || a.attributes.length !== b.attributes.length) return false;
    if (!a.attributes.every((attribute) => b.attributes.some((other) => nodes(attribute, other)))) return false;
    const [x, y] = a.kind === ELEMENT || a.kind === ATTRIBUTE ? [run.typedValue?.(a), run.typedValue?.(b)] : [];
    if (x && y) return sequences(x, y);
    if (a.kind === ELEMENT || a.kind === DOCUMENT) return sequences(contentOf(a), contentOf(b));
    return items(a.value, b.value);
  };

  const items = (a: Item, b: Item): boolean => {
    if (a instanceof FunctionItem || b instanceof FunctionItem) fail('FOTY0015', 'functions cannot be compared');
    if (isAtomic(a)) return isAtomic(b) && isSameValue(a, b, run.zone, collation);
    if (a instanceof XmlNode) return b instanceof XmlNode && nodes(a, b);
    if (a instanceof ArrayItem && b instanceof ArrayItem) {
      return (
        a.members.length === b.members.length && a.members.every((member, at) => sequences(member, b.members[at]!))
      );
    }
    if (!(a instanceof MapItem && b instanceof MapItem) || a.entries.size !== b.entries.size) return false;
    return [...a.entries].every(([key, [, value]]) => b.entries.has(key) && sequences(value, b.entries.get(key)![1]));
  };

  return sequences(left, right);
}
