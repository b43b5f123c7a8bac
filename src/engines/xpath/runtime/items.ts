import { XmlNode } from '../../xml/tree/node.js';
import { fail, NotEvaluated } from '../errors.js';
import { ANYTHING, occurring, type Signature } from '../syntax/types.js';
import { asNumeric, Binary, QName, textOf, unlabelled, type Atomic } from '../../values/atomic.js';
import { Decimal } from '../../values/decimal.js';
import { Duration } from '../../values/duration.js';
import { Moment } from '../../values/moment.js';
import { primitiveOf } from '../../values/types.js';

export type Item = Atomic | XmlNode | Callable;
/** Never changed once it is made, so it can be shared. */
export type Sequence = readonly Item[];

export const EMPTY: readonly never[] = [];

export abstract class Callable {
  abstract readonly signature: Signature;
  readonly name: QName | undefined;

  get arity(): number {
    return this.signature.parameters.length;
  }
}

export class FunctionItem extends Callable {
  constructor(
    readonly signature: Signature,
    /** It converts its arguments itself. */
    readonly body: (args: readonly Sequence[]) => Sequence,
    override readonly name: QName | undefined = undefined,
  ) {
    super();
  }
}

const lookupBy = (name: string): Signature => ({
  parameters: [occurring({ kind: 'atomic', name }, '')],
  result: ANYTHING,
});
const BY_KEY = lookupBy('anyAtomicType');
const BY_INDEX = lookupBy('integer');

/** Equal for values that are the same key of a map (F&O 3.1, 17.1.1). */
export function mapKey(key: Atomic): string {
  const plain = unlabelled(key);
  if (typeof plain === 'string') return `s${plain}`;
  if (typeof plain === 'number') return `n${Number.isFinite(plain) ? Decimal.exactly(plain).toString() : plain}`;
  if (asNumeric(plain) !== undefined) return `n${textOf(plain)}`;
  if (key instanceof Moment) return `t${primitiveOf(key.type)} ${key.zone === undefined} ${key.instant().toString()}`;
  if (key instanceof Duration) return `d${key.months} ${key.seconds.toString()}`;
  if (key instanceof QName) return `q{${key.namespace}}${key.local}`;
  return `b${key instanceof Binary ? key.type : ''} ${textOf(key)}`;
}

export type MapEntry = readonly [key: Atomic, value: Sequence];

export class MapItem extends Callable {
  readonly signature = BY_KEY;

  /** `entries` goes by `mapKey`. */
  constructor(readonly entries: ReadonlyMap<string, MapEntry>) {
    super();
  }

  /** Of entries with the same key, the last stays. */
  static of(entries: readonly MapEntry[]): MapItem {
    return new MapItem(new Map(entries.map((entry) => [mapKey(entry[0]), entry])));
  }

  get(key: Atomic): Sequence | undefined {
    return this.entries.get(mapKey(key))?.[1];
  }

  list(): MapEntry[] {
    return [...this.entries.values()];
  }
}

export class ArrayItem extends Callable {
  readonly signature = BY_INDEX;

  constructor(readonly members: readonly Sequence[]) {
    super();
  }

  /** The index of a position, which counts from 1 and may lie `beyond` the end by so much. */
  index(position: bigint, beyond = 0): number {
    if (position < 1n || position > this.members.length + beyond) fail('FOAY0001', 'an array has no such position');
    return Number(position) - 1;
  }

  get(position: bigint): Sequence {
    return this.members[this.index(position)]!;
  }
}

export const isNode = (item: unknown): item is XmlNode => item instanceof XmlNode;
export const isAtomic = (item: Item): item is Atomic => !(item instanceof XmlNode || item instanceof Callable);

/** A longer one could take the process down before the time limit stops it. */
const LONGEST_SEQUENCE = 5_000_000;

export function checkLength(length: number | bigint): void {
  if (length > LONGEST_SEQUENCE) throw new NotEvaluated(`a sequence exceeds the limit of ${LONGEST_SEQUENCE} items`);
}

/** Like `flatMap`, which is several times slower. */
export function concatMap<T, R>(items: readonly T[], each: (item: T, index: number) => readonly R[]): R[] {
  const all: R[] = [];
  for (let index = 0; index < items.length; index++) {
    const results = each(items[index]!, index);
    checkLength(all.length + results.length);
    for (let at = 0; at < results.length; at++) all.push(results[at]!);
  }
  return all;
}

/** Below zero when `a` comes first. */
export function documentOrder(a: XmlNode, b: XmlNode): number {
  return a.tree === b.tree ? a.order - b.order : a.tree.createdAt - b.tree.createdAt;
}

/** In document order, each once. */
export function inOrder(nodes: readonly XmlNode[]): readonly XmlNode[] {
  let index = 1;
  while (index < nodes.length && documentOrder(nodes[index - 1]!, nodes[index]!) < 0) index++;
  if (index >= nodes.length) return nodes;
  return nodes.toSorted(documentOrder).filter((node, at, sorted) => at === 0 || node !== sorted[at - 1]);
}
