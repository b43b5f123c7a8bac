import { childOf } from '../../util/json.js';
import type { Embedding } from '../schema-type.js';

const NAMED: unknown[] = ['record', 'error', 'enum', 'fixed'];
const OWN_TYPES = new Set<unknown>(['record', 'enum', 'fixed', 'map', 'int', 'long', 'float', 'double', 'bytes']);

function namespaceIn(definition: unknown): unknown {
  const [name, type] = [childOf(definition, 'name'), childOf(definition, 'type')];
  if (typeof name !== 'string' || !NAMED.includes(type)) return undefined;
  return name.includes('.') ? name.slice(0, name.lastIndexOf('.')) : childOf(definition, 'namespace');
}

export const embedding: Embedding = {
  /** A named type may be defined only once. */
  nameOf(definition, around) {
    const name = childOf(definition, 'name');
    if (typeof name !== 'string' || !NAMED.includes(childOf(definition, 'type'))) return undefined;
    const namespace = [...around, definition].map(namespaceIn).findLast((each) => typeof each === 'string');
    return name.includes('.') || !namespace ? name : `${namespace}.${name}`;
  },
  claims: (data) => OWN_TYPES.has(childOf(data, 'type')),
};
