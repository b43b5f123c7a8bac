// The rules that fit an argument to its parameter (XPath 3.1, 3.1.5.2), and calls of function items.
import { fail } from '../errors.js';
import type { ItemType, SequenceType } from '../syntax/types.js';
import { isUntyped, typeOf, type Atomic } from '../../values/atomic.js';
import { cast } from '../values/cast.js';
import { derivesFrom } from '../../values/types.js';
import { atomize, tooMany } from './atomize.js';
import { ArrayItem, Callable, EMPTY, FunctionItem, MapItem, type Item, type Sequence } from './items.js';
import { isItemOf } from './matching.js';
import type { Run } from './run.js';

export const missing = (): never => fail('XPTY0004', 'expected a value, but found an empty sequence');

export function convertAtomic(value: Atomic, type: string): Atomic {
  const from = typeOf(value);
  if (from === type || type === 'anyAtomicType' || derivesFrom(from, type)) return value;
  if (isUntyped(value) && type === 'QName') fail('XPTY0117', 'expected a QName, but found an untyped value');
  const isPromoted =
    (type === 'string' && from === 'anyURI') ||
    (type === 'double' && derivesFrom(from, 'numeric')) ||
    (type === 'float' && derivesFrom(from, 'decimal'));
  if (isPromoted || isUntyped(value)) return cast(value, type);
  return fail('XPTY0004', `expected an xs:${type}, but found an xs:${from}`);
}

/** For any type that is not atomic. */
export function convertItem(item: Item, type: ItemType, run: Run): Item {
  const signature = type.kind === 'function' ? type.signature : undefined;
  if (signature && item instanceof Callable && item.arity === signature.parameters.length) {
    return new FunctionItem(
      signature,
      typed(signature, (args) => invoke(item, args, run), run),
      item.name,
    );
  }
  return isItemOf(item, type, run) ? item : fail('XPTY0004', `an item is not the kind of ${type.kind} that is needed`);
}

export function convert(items: Sequence, { item: type, least, most }: SequenceType, run: Run): Sequence {
  let converted = items;
  if (type.kind === 'atomic') converted = atomize(items, run).map((value) => convertAtomic(value, type.name));
  else if (type.kind !== 'item') converted = items.map((item) => convertItem(item, type, run));
  if (converted.length < least) missing();
  if (converted.length > most) tooMany();
  return converted;
}

/** A function body that converts its arguments and its result. */
export function typed(
  { parameters, result }: Callable['signature'],
  body: FunctionItem['body'],
  run: Run,
): FunctionItem['body'] {
  return (args) => convert(body(args.map((arg, index) => convert(arg, parameters[index]!, run))), result, run);
}

export function checkArity(callee: Callable, arity: number): void {
  if (callee.arity !== arity) fail('XPTY0004', 'a function is called with the wrong number of arguments');
}

export function invoke(callee: Callable, args: readonly Sequence[], run: Run): Sequence {
  checkArity(callee, args.length);
  if (callee instanceof FunctionItem) return callee.body(args);
  const key = convert(args[0]!, callee.signature.parameters[0]!, run)[0] as Atomic;
  return callee instanceof MapItem
    ? (callee.get(key) ?? EMPTY)
    : (callee as ArrayItem).get(cast(key, 'integer') as bigint);
}

/** `?key`, or `?*` without keys. */
export function lookUp(item: Item, keys: readonly Atomic[] | undefined, run: Run): readonly Sequence[] {
  if (!(item instanceof MapItem || item instanceof ArrayItem)) fail('XPTY0004', '`?` needs a map or an array');
  if (keys) return keys.map((key) => invoke(item, [[key]], run));
  return item instanceof MapItem ? item.list().map(([, value]) => value) : item.members;
}
