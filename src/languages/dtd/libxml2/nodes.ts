// Reads libxml2's nodes in place. The offsets are those of its public structs on wasm32.
import { field, lib, textField } from './engine.js';

const ELEMENT = 1;
const ENTITY_DECLARATION = 17;

export const typeOf = (node: number): number => field(node, 4);
const nameOf = (node: number): string => textField(node, 8);
const prefixOf = (node: number): string => textField(field(node, 36), 12);
const contentOf = (node: number): string => textField(node, 40);
/** Where the start tag ends, and never more than 65535. */
export const roughLineOf = (element: number): number => field(element, 56) & 0xffff;
const firstChildOf = (node: number): number => field(node, 12);
const nextOf = (node: number): number => field(node, 24);

function listFrom(first: number, next: (item: number) => number): number[] {
  const items = [];
  for (let item = first; item !== 0; item = next(item)) items.push(item);
  return items;
}

export function childrenOf(node: number): number[] {
  return listFrom(firstChildOf(node), nextOf);
}

export function qualifiedNameOf(node: number): string {
  const prefix = prefixOf(node);
  return prefix === '' ? nameOf(node) : `${prefix}:${nameOf(node)}`;
}

/** Visits the elements below `node` in document order. */
export function eachElement(node: number, visit: (element: number, depth: number) => void, depth = 1): void {
  for (let child = firstChildOf(node); child !== 0; child = nextOf(child)) {
    if (typeOf(child) !== ELEMENT) continue;
    visit(child, depth);
    eachElement(child, visit, depth + 1);
  }
}

export interface Entity {
  readonly name: string;
  readonly kind: 'internal' | 'external' | 'unparsed' | 'parameter';
  /** The replacement text, or an unparsed entity's notation. */
  readonly content: string;
}

/** The entities that a document's own DOCTYPE declares. */
export function entitiesOf(document: number): Entity[] {
  const subset = lib._xmlGetIntSubset(document);
  const kinds = ['internal', 'external', 'unparsed'] as const;
  return (subset === 0 ? [] : childrenOf(subset))
    .filter((node) => typeOf(node) === ENTITY_DECLARATION)
    .map((node) => ({ name: nameOf(node), kind: kinds[field(node, 48) - 1] ?? 'parameter', content: contentOf(node) }));
}
