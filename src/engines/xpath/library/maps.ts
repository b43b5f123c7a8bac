// Functions on maps (F&O 3.1, 17.1).
import { fail } from '../errors.js';
import { convert } from '../runtime/convert.js';
import {
  ArrayItem,
  concatMap,
  EMPTY,
  MapItem,
  mapKey,
  type Callable,
  type MapEntry,
  type Sequence,
} from '../runtime/items.js';
import type { Call } from '../runtime/statics.js';
import { occurring } from '../syntax/types.js';
import { unlabelled, type Atomic } from '../../values/atomic.js';
import { calling } from './higher-order.js';
import type { Library } from './signatures.js';

/** An entry of a function's options, which must be one of `choices`. The first of them is the default. */
export function optionOf<T extends string | boolean>(
  { env }: Call,
  options: MapItem | undefined,
  name: string,
  choices: readonly T[],
): T {
  const given = options?.get(name);
  if (!given) return choices[0]!;
  const [value] = convert(given, occurring({ kind: 'atomic', name: typeof choices[0] }, ''), env.run);
  return choices.find((choice) => choice === unlabelled(value as Atomic)) ?? fail('FOJS0005', 'an option is invalid');
}

/** A map of entries that may share keys. `duplicates` is the option of that name. */
export function merged(all: readonly MapEntry[], duplicates: string): MapItem {
  const entries = new Map<string, MapEntry>();
  for (const entry of all) {
    const key = mapKey(entry[0]);
    const earlier = entries.get(key);
    if (!earlier || duplicates === 'use-last') entries.set(key, entry);
    else if (duplicates === 'combine') entries.set(key, [earlier[0], earlier[1].concat(entry[1])]);
    else if (duplicates === 'reject') fail('FOJS0003', 'a key comes twice');
  }
  return new MapItem(entries);
}

function find(items: Sequence, key: Atomic): Sequence[] {
  return concatMap(items, (item) => {
    if (item instanceof ArrayItem) return concatMap(item.members, (member) => find(member, key));
    if (!(item instanceof MapItem)) return EMPTY;
    const own = item.get(key);
    return [...(own ? [own] : []), ...concatMap(item.list(), ([, value]) => find(value, key))];
  });
}

export const MAPS: Library = {
  'map:size(map) integer': ({ entries }: MapItem) => BigInt(entries.size),
  'map:keys(map) atomic*': (map: MapItem) => map.list().map(([key]) => key),
  'map:contains(map, atomic) boolean': (map: MapItem, key: Atomic) => map.get(key) !== undefined,
  'map:get(map, atomic) item*': (map: MapItem, key: Atomic) => map.get(key) ?? EMPTY,
  'map:find(item*, atomic) array': (items: Sequence, key: Atomic) => new ArrayItem(find(items, key)),
  'map:entry(atomic, item*) map': (key: Atomic, value: Sequence) => MapItem.of([[key, value]]),
  'map:put(map, atomic, item*) map': ({ entries }: MapItem, key: Atomic, value: Sequence) =>
    new MapItem(new Map(entries).set(mapKey(key), [key, value])),
  'map:remove(map, atomic*) map': (map: MapItem, keys: Atomic[]) => {
    const entries = new Map(map.entries);
    for (const key of keys) entries.delete(mapKey(key));
    return new MapItem(entries);
  },
  '~map:merge(map*, map=) map': (call: Call, maps: MapItem[], options?: MapItem) =>
    merged(
      concatMap(maps, (map) => map.list()),
      optionOf(call, options, 'duplicates', ['use-first', 'use-last', 'use-any', 'combine', 'reject']),
    ),
  '~map:for-each(map, function) item*': (call: Call, map: MapItem, callee: Callable) => {
    const action = calling(call, callee, 2);
    return concatMap(map.list(), ([key, value]) => action([key], value));
  },
};
