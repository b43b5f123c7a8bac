// The simple types of XML Schema, which RELAX NG uses too.
import { demandRoomFor } from '../../../util/heap.js';
import { checkDeadline } from '../../../util/time-bound.js';
import { quote } from '../../../util/words.js';
import type { Namespaces } from '../../xml/tree/node.js';
import { NotEvaluated, ValueError } from '../errors.js';
import type { Atomic } from '../atomic.js';
import { collapse, parseAtomic, tokensOf } from '../lexical.js';

export type WhiteSpace = 'preserve' | 'replace' | 'collapse';

export interface Value {
  /** For a union, the member that took it. */
  readonly type: SimpleType;
  /** After the type's white space rule. */
  readonly text: string;
  /** One, unless it is a list. */
  readonly atoms: readonly Atomic[];
}

export interface Facet {
  readonly name: string;
  /** Of a facet that has one value: that value, and how it was written. */
  readonly limit?: Atomic;
  readonly written?: string;
  readonly isFixed?: boolean;
  /** A clause that follows "The value", if it breaks the facet. It shows nothing of the value. */
  readonly faultIn: (value: Value) => string | undefined;
}

export interface SimpleType {
  readonly variety: 'any' | 'atomic' | 'list' | 'union';
  /** Its name, or that of the nearest type with one that it restricts. */
  readonly label: string | undefined;
  /** The nearest built-in type that it is or restricts. */
  readonly builtIn: string;
  readonly base: SimpleType | undefined;
  readonly item?: SimpleType;
  readonly members?: readonly SimpleType[];
  readonly whiteSpace: WhiteSpace;
  /** With those of its bases, which come first. */
  readonly facets: readonly Facet[];
  /** The ways in which no type may be derived from it. */
  readonly final?: readonly string[];
}

export const ANY_SIMPLE_TYPE: SimpleType = {
  variety: 'any',
  label: 'xs:anySimpleType',
  builtIn: 'anySimpleType',
  base: undefined,
  whiteSpace: 'preserve',
  facets: [],
};

const LONG_TEXT = 100_000;
/** What reading a value may add to the heap, for each character. */
const ATOM_BYTES = 4;
const LIST_BYTES = 64;

const CONSTRUCTED = { ...ANY_SIMPLE_TYPE, label: undefined, base: ANY_SIMPLE_TYPE };

export function listType(item: SimpleType): SimpleType {
  return { ...CONSTRUCTED, variety: 'list', item, whiteSpace: 'collapse' };
}

export function unionType(members: readonly SimpleType[]): SimpleType {
  return { ...CONSTRUCTED, variety: 'union', members };
}

/** A list of one clause says why there is none. */
function atomOf(text: string, builtIn: string, namespaces: Namespaces): Atomic | string[] {
  if (builtIn === 'anySimpleType' || builtIn === 'anyAtomicType') return parseAtomic(text, 'untypedAtomic')!;
  try {
    return (
      parseAtomic(text, builtIn, (prefix) => namespaces.get(prefix)) ?? [`is not a valid ${quote(`xs:${builtIn}`)}`]
    );
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    if (error.code === 'FONS0004') return ['has a prefix that is not declared'];
    throw new NotEvaluated(error.message);
  }
}

function readUnion({ members, label }: SimpleType, written: string, namespaces: Namespaces): Value | string {
  const faults = new Set<string>();
  checkDeadline();
  for (const member of members!) {
    const value = readValue(member, written, namespaces);
    if (typeof value !== 'string') return value;
    faults.add(value);
  }
  const reasons = faults.size > 0 && faults.size <= 3 ? `: it ${[...faults].join(', and ')}` : '';
  return `matches no member of the union${label === undefined ? '' : ` ${quote(label)}`}${reasons}`;
}

/** Part 2, section 4.3.6 */
function normalized(text: string, rule: WhiteSpace): string {
  if (rule === 'collapse') return collapse(text);
  return rule === 'replace' ? text.replace(/[\t\n\r]/g, ' ') : text;
}

/** cvc-datatype-valid */
function readUnrestricted(type: SimpleType, written: string, namespaces: Namespaces): Value | string {
  if (type.variety === 'union') return readUnion(type, written, namespaces);
  if (written.length > LONG_TEXT) demandRoomFor(written.length * (type.item ? LIST_BYTES : ATOM_BYTES));
  const text = normalized(written, type.whiteSpace);
  if (type.variety !== 'list') {
    const atom = atomOf(text, type.builtIn, namespaces);
    return Array.isArray(atom) ? atom[0]! : { type, text, atoms: [atom] };
  }
  const atoms: Atomic[] = [];
  for (const word of tokensOf(text)) {
    const item = readValue(type.item!, word, namespaces);
    if (typeof item === 'string') return `has an item, number ${atoms.length + 1}, that ${item}`;
    atoms.push(item.atoms[0]!);
  }
  return { type, text, atoms };
}

/**
 * The value of a text, or else why it has none, as a clause that follows "The value". Throws
 * NotEvaluated.
 */
export function readValue(type: SimpleType, written: string, namespaces: Namespaces): Value | string {
  const value = readUnrestricted(type, written, namespaces);
  if (typeof value === 'string') return value;
  for (const facet of type.facets) {
    const fault = facet.faultIn(value);
    if (fault !== undefined) return fault;
  }
  return value;
}
