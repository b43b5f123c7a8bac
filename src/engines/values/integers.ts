// The ranges of integer types, whichever language names them.

/** Both ends are included. A missing end is open. */
export interface IntegerRange {
  readonly min?: bigint;
  readonly max?: bigint;
}

export type BoundedRange = Required<IntegerRange>;

/** The range of a two's complement integer of that width. */
export function signedRange(bits: number): BoundedRange {
  const half = 1n << BigInt(bits - 1);
  return { min: -half, max: half - 1n };
}

export function unsignedRange(bits: number): BoundedRange {
  return { min: 0n, max: (1n << BigInt(bits)) - 1n };
}

export const INT8 = signedRange(8);
export const INT16 = signedRange(16);
export const INT32 = signedRange(32);
export const INT64 = signedRange(64);
export const UINT8 = unsignedRange(8);
export const UINT16 = unsignedRange(16);
export const UINT32 = unsignedRange(32);
export const UINT64 = unsignedRange(64);

/** The range that a name such as `int8` or `uint64` stands for, at any width up to 9999 bits. */
export function rangeNamed(name: string): BoundedRange | undefined {
  const parts = /^(?<unsigned>u?)int(?<bits>[1-9]\d{0,3})$/.exec(name)?.groups;
  if (!parts) return undefined;
  const bits = Number(parts.bits);
  return parts.unsigned ? unsignedRange(bits) : signedRange(bits);
}

/** The comparison is exact, also between a number and a bigint. It does not ask whether a number is an integer. */
export function isInRange(value: number | bigint, { min, max }: IntegerRange): boolean {
  return (min === undefined || value >= min) && (max === undefined || value <= max);
}

/** `integer` and the types derived from it (XSD 1.1 Part 2, 3.4.13 to 3.4.25). */
export const XSD_INTEGER_RANGES: ReadonlyMap<string, IntegerRange> = new Map<string, IntegerRange>([
  ['integer', {}],
  ['nonPositiveInteger', { max: 0n }],
  ['negativeInteger', { max: -1n }],
  ['long', INT64],
  ['int', INT32],
  ['short', INT16],
  ['byte', INT8],
  ['nonNegativeInteger', { min: 0n }],
  ['unsignedLong', UINT64],
  ['unsignedInt', UINT32],
  ['unsignedShort', UINT16],
  ['unsignedByte', UINT8],
  ['positiveInteger', { min: 1n }],
]);
