import type { NodeKind } from '../../xml/tree/node.js';

/** What is left out may be anything. */
export interface NodeTest {
  readonly kind?: NodeKind;
  readonly namespace?: string;
  readonly local?: string;
  /** The local name of the built-in type in `element(a, xs:int)`. */
  readonly annotation?: string;
  /** Of `document-node(element(a))`. */
  readonly root?: NodeTest;
  /** Its `nameKey`, once that was needed. */
  key?: string;
}

export interface Signature {
  readonly parameters: readonly SequenceType[];
  readonly result: SequenceType;
}

export type ItemType =
  | { readonly kind: 'item' }
  | { readonly kind: 'atomic'; readonly name: string }
  | { readonly kind: 'node'; readonly test: NodeTest }
  | { readonly kind: 'function'; readonly signature?: Signature }
  | { readonly kind: 'map'; readonly key: string; readonly value: SequenceType }
  | { readonly kind: 'array'; readonly value: SequenceType };

export interface SequenceType {
  readonly item: ItemType;
  readonly least: number;
  readonly most: number;
}

/** `mark` is '', '?', '*' or '+'. */
export function occurring(item: ItemType, mark: string): SequenceType {
  return { item, least: mark === '' || mark === '+' ? 1 : 0, most: mark === '' || mark === '?' ? 1 : Infinity };
}

export const ANYTHING = occurring({ kind: 'item' }, '*');
export const ANY_MAP: ItemType = { kind: 'map', key: 'anyAtomicType', value: ANYTHING };
export const ANY_ARRAY: ItemType = { kind: 'array', value: ANYTHING };
