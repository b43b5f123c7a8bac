// Whether values have a type (XPath 3.1, 2.5.5), and whether one type lies within another (2.5.6).
import { ATTRIBUTE, ELEMENT, TEXT, XmlNode } from '../../xml/tree/node.js';
import { notSupported } from '../errors.js';
import { occurring, type ItemType, type NodeTest, type SequenceType, type Signature } from '../syntax/types.js';
import { typeOf } from '../../values/atomic.js';
import { derivesFrom } from '../../values/types.js';
import { ArrayItem, Callable, isAtomic, MapItem, type Item, type Sequence } from './items.js';
import type { Run } from './run.js';

function hasAnnotation(node: XmlNode, type: string, run: Run): boolean {
  if (type === 'anyType') return true;
  if (run.hasType) return run.hasType(node, type);
  if (run.typedValue?.(node)) notSupported('a test of the type of a node');
  return node.kind === ATTRIBUTE ? type === 'anySimpleType' || derivesFrom('untypedAtomic', type) : type === 'untyped';
}

function hasOnlyRoot(document: XmlNode, test: NodeTest, run: Run): boolean {
  for (let child = document.firstChild; child; child = child.nextSibling) {
    if (child.kind === TEXT || (child.kind === ELEMENT && child !== document.firstElement)) return false;
  }
  return document.firstElement !== undefined && passes(document.firstElement, test, run);
}

export function passes(node: XmlNode, { kind, namespace, local, annotation, root }: NodeTest, run: Run): boolean {
  return (
    (kind === undefined || kind === node.kind) &&
    (local === undefined || local === node.name.local) &&
    (namespace === undefined || namespace === node.name.namespace) &&
    (annotation === undefined || hasAnnotation(node, annotation, run)) &&
    (root === undefined || hasOnlyRoot(node, root, run))
  );
}

function isNarrowerTest(test: NodeTest, wider: NodeTest): boolean {
  const { annotation = 'anyType' } = wider;
  return (
    (['kind', 'namespace', 'local'] as const).every((key) => wider[key] === undefined || wider[key] === test[key]) &&
    (annotation === 'anyType' || derivesFrom(test.annotation ?? 'anyType', annotation)) &&
    (!wider.root || (test.root !== undefined && isNarrowerTest(test.root, wider.root)))
  );
}

function fitsSignature({ parameters, result }: Signature, wanted: Signature): boolean {
  return (
    parameters.length === wanted.parameters.length &&
    isSubtype(result, wanted.result) &&
    parameters.every((parameter, index) => isSubtype(wanted.parameters[index]!, parameter))
  );
}

function signatureOf(type: ItemType): Signature | undefined {
  if (type.kind !== 'map' && type.kind !== 'array') return type.kind === 'function' ? type.signature : undefined;
  const key = occurring({ kind: 'atomic', name: type.kind === 'map' ? 'anyAtomicType' : 'integer' }, '');
  return { parameters: [key], result: type.kind === 'map' ? { ...type.value, least: 0 } : type.value };
}

function isItemSubtype(type: ItemType, wider: ItemType): boolean {
  switch (wider.kind) {
    case 'item':
      return true;
    case 'atomic':
      return (
        type.kind === 'atomic' &&
        (type.name === wider.name || derivesFrom(type.name.replace('numeric', 'anyAtomicType'), wider.name))
      );
    case 'node':
      return type.kind === 'node' && isNarrowerTest(type.test, wider.test);
    case 'map':
      return type.kind === 'map' && derivesFrom(type.key, wider.key) && isSubtype(type.value, wider.value);
    case 'array':
      return type.kind === 'array' && isSubtype(type.value, wider.value);
    case 'function': {
      const signature = signatureOf(type);
      if (!wider.signature) return type.kind === 'function' || signature !== undefined;
      return signature !== undefined && fitsSignature(signature, wider.signature);
    }
  }
}

function isSubtype(type: SequenceType, wider: SequenceType): boolean {
  return (
    type.least >= wider.least && type.most <= wider.most && (type.most === 0 || isItemSubtype(type.item, wider.item))
  );
}

function isFunctionOf(item: Callable, wanted: Signature, run: Run): boolean {
  if (!(item instanceof MapItem || item instanceof ArrayItem)) return fitsSignature(item.signature, wanted);
  const results = item instanceof MapItem ? [[], ...item.list().map(([, value]) => value)] : item.members;
  return (
    fitsSignature({ ...item.signature, result: wanted.result }, wanted) &&
    results.every((result) => isInstance(result, wanted.result, run))
  );
}

export function isItemOf(item: Item, type: ItemType, run: Run): boolean {
  switch (type.kind) {
    case 'item':
      return true;
    case 'atomic':
      return isAtomic(item) && derivesFrom(typeOf(item), type.name);
    case 'node':
      return item instanceof XmlNode && passes(item, type.test, run);
    case 'function':
      return item instanceof Callable && (!type.signature || isFunctionOf(item, type.signature, run));
  }
  const takesAll = type.value.item.kind === 'item' && type.value.least === 0 && type.value.most > 1;
  const fits = (value: Sequence): boolean => isInstance(value, type.value, run);
  if (type.kind === 'array') return item instanceof ArrayItem && (takesAll || item.members.every(fits));
  if (!(item instanceof MapItem)) return false;
  if (takesAll && type.key === 'anyAtomicType') return true;
  return item.list().every(([key, value]) => derivesFrom(typeOf(key), type.key) && fits(value));
}

export function isInstance(items: Sequence, { item: type, least, most }: SequenceType, run: Run): boolean {
  return items.length >= least && items.length <= most && items.every((item) => isItemOf(item, type, run));
}
