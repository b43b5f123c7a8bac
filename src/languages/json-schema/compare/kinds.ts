import { typeOf } from '../../../engines/json-schema/values.js';

/** The kinds of JSON value, as bits. A `number` is an integer or a fraction. */
export const KINDS = { null: 1, boolean: 2, integer: 4, fraction: 8, string: 16, array: 32, object: 64 } as const;
export const NUMBERS = KINDS.integer | KINDS.fraction;
export const ALL_KINDS = 127;

export function kindOfValue(value: unknown): number {
  const type = typeOf(value);
  return type === 'number' ? KINDS.fraction : KINDS[type];
}

export function eachKindIn(kinds: number): number[] {
  return Object.values(KINDS).filter((kind) => kinds & kind);
}

export function describeKinds(kinds: number): string {
  if (kinds === 0) return 'nothing';
  if (kinds === ALL_KINDS) return 'any type';
  const hidden = kinds & KINDS.fraction ? KINDS.integer : 0;
  const names = Object.entries(KINDS).filter(([, kind]) => kinds & kind & ~hidden);
  return names.map(([name]) => (name === 'fraction' ? '`number`' : `\`${name}\``)).join(' or ');
}
