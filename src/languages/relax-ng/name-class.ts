import { quote } from '../../util/words.js';
import { clarkName, expand, token, type ExpandedName } from '../../engines/xml/elements.js';
import { faultAt, placeChild, type Placed } from './components.js';
import { is, partsOf, RESERVED_NAMESPACE } from './vocabulary.js';

/** One name, the names of a namespace, or all names, as far as `namespace` and `name` are given. */
export interface NameTest {
  readonly namespace?: string;
  readonly name?: string;
  readonly except?: NameClass;
}

/** The names that any of its tests accepts. */
export type NameClass = readonly NameTest[];

export function contains(names: NameClass, namespace: string, name: string): boolean {
  for (const test of names) {
    if ((test.name ?? name) !== name || (test.namespace ?? namespace) !== namespace) continue;
    if (!test.except || !contains(test.except, namespace, name)) return true;
  }
  return false;
}

/** Names that stand for all the others. No real one is a space. */
function representatives(names: NameClass): ExpandedName[] {
  return names.flatMap(({ namespace = ' ', name = ' ', except = [] }) => [
    { namespace, name },
    ...representatives(except),
  ]);
}

/** A name that both hold, as a phrase. */
export function overlap(a: NameClass, b: NameClass): string | undefined {
  const common = representatives([...a, ...b]).find(
    ({ namespace, name }) => contains(a, namespace, name) && contains(b, namespace, name),
  );
  return common && (common.name === ' ' ? 'of any name' : quote(clarkName(common)));
}

function named({ element }: Placed, written: string, unprefixed: string): NameTest {
  return written.includes(':') ? expand(element, written) : { namespace: unprefixed, name: written };
}

function testsIn(placed: Placed, forbidden: readonly string[]): NameTest[] {
  const { element, ns } = placed;
  // Section 4.16
  if (forbidden.includes(element.localName)) {
    throw faultAt(placed, `${quote(element.localName)} cannot be an exception here.`);
  }
  if (is(element, 'name')) return [named(placed, element.ownText.trim(), ns)];
  const inner = (more: string[]): NameTest[] =>
    partsOf(element).flatMap((part) => testsIn(placeChild(placed, part), [...forbidden, ...more]));
  if (is(element, 'anyName')) return [{ except: inner(['anyName']) }];
  return is(element, 'nsName') ? [{ namespace: ns, except: inner(['anyName', 'nsName']) }] : inner([]);
}

/** The names of an `element` or `attribute` pattern. */
export function nameClassOf(placed: Placed): NameClass {
  const { element } = placed;
  const isAttribute = is(element, 'attribute');
  const written = token(element, 'name');
  const names =
    written === undefined
      ? testsIn(placeChild(placed, partsOf(element)[0]!), [])
      : [named(placed, written, isAttribute ? (element.attribute('ns') ?? '') : placed.ns)];
  const isReserved = ({ namespace, name }: ExpandedName): boolean =>
    namespace === RESERVED_NAMESPACE || (namespace === '' && name === 'xmlns');
  // Section 4.16
  if (isAttribute && representatives(names).some(isReserved)) {
    throw faultAt(placed, 'A namespace declaration is not an attribute, and cannot have a pattern.');
  }
  return names;
}
