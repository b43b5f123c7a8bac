// What items count as where a value, a string, a number or a truth value is wanted.
import { ATTRIBUTE, DOCUMENT, ELEMENT, TEXT, XmlNode } from '../../xml/tree/node.js';
import { fail } from '../errors.js';
import { asNumeric, textOf, toDouble, unlabelled, untyped, type Atomic } from '../../values/atomic.js';
import { isNonZero } from '../values/cast.js';
import { Decimal } from '../../values/decimal.js';
import { parseDouble } from '../../values/lexical.js';
import { ArrayItem, Callable, concatMap, isAtomic, type Item, type Sequence } from './items.js';
import type { Run } from './run.js';

const VERSION_1_NUMBER = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)[ \t\r\n]*$/;

export const tooMany = (): never => fail('XPTY0004', 'expected at most one item, but found several');
export const noContext = (): never => fail('XPDY0002', 'there is no context item');

function untypedValue(node: XmlNode): Atomic {
  const { kind } = node;
  return kind === ELEMENT || kind === ATTRIBUTE || kind === TEXT || kind === DOCUMENT
    ? untyped(node.stringValue)
    : node.value;
}

function valuesOf(item: Item, run: Run): readonly Atomic[] {
  if (item instanceof XmlNode) return run.typedValue?.(item) ?? [untypedValue(item)];
  if (item instanceof ArrayItem) return concatMap(item.members, (member) => atomize(member, run));
  return item instanceof Callable ? fail('FOTY0013', 'a map or a function has no atomic value') : [item];
}

/** XPath 3.1, 2.4.2. */
export function atomize(items: Sequence, run: Run): readonly Atomic[] {
  if (items.every(isAtomic)) return items;
  const values: Atomic[] = [];
  for (const item of items) {
    if (item instanceof XmlNode && run.typedValue === undefined) values.push(untypedValue(item));
    else for (const value of valuesOf(item, run)) values.push(value);
  }
  return values;
}

/** Throws when the item has several values. */
export function atomizeOne(item: Item | undefined, run: Run): Atomic | undefined {
  if (typeof item !== 'object') return item;
  if (item instanceof XmlNode && run.typedValue === undefined) return untypedValue(item);
  if (isAtomic(item)) return item;
  const values = valuesOf(item, run);
  return values.length > 1 ? tooMany() : values[0];
}

export function isTrueItem(item: Item | undefined): boolean {
  if (typeof item !== 'object') return Boolean(item);
  if (item instanceof XmlNode) return true;
  const number = asNumeric(item);
  if (number !== undefined) return isNonZero(number);
  const text = isAtomic(item) && unlabelled(item);
  return typeof text === 'string' ? text !== '' : fail('FORG0006', 'a value is neither true nor false');
}

/** The effective boolean value (XPath 3.1, 2.4.3). */
export function isTrue(items: Sequence): boolean {
  if (items.length <= 1) return items.length === 1 && isTrueItem(items[0]);
  return items[0] instanceof XmlNode || fail('FORG0006', 'several values are neither true nor false');
}

/** What `string()` gives. XPath 1.0 writes numbers without an exponent. */
export function stringOf(item: Item | undefined, isVersion1 = false): string {
  if (item instanceof XmlNode) return item.stringValue;
  if (item instanceof Callable) fail('FOTY0014', 'a map, an array or a function has no string value');
  if (isVersion1 && typeof item === 'number') return Number.isFinite(item) ? Decimal.of(item).toString() : String(item);
  return item === undefined ? '' : textOf(item);
}

/** What `number()` gives. XPath 1.0 reads no exponent, plus sign or `INF`. */
export function numberOf(value: Atomic | undefined, isVersion1 = false): number {
  if (value === undefined) return NaN;
  const number = asNumeric(value);
  if (number !== undefined) return toDouble(number);
  const plain = unlabelled(value);
  if (typeof plain === 'boolean') return Number(plain);
  if (typeof plain !== 'string' || (typeof value === 'object' && value.type === 'anyURI')) return NaN;
  if (!isVersion1) return parseDouble(plain) ?? NaN;
  return VERSION_1_NUMBER.test(plain) ? Number(plain) : NaN;
}
