import { once } from '../../util/memo.js';
import type { AvroType } from './model.js';

function outline(type: AvroType, seen: Set<string>): unknown {
  if (type.kind === 'union') return type.branches.map((branch) => outline(branch, seen));
  if ('content' in type) {
    return { type: type.kind, [type.kind === 'array' ? 'items' : 'values']: outline(type.content, seen) };
  }
  if (!('name' in type)) return type.kind;
  if (seen.has(type.name)) return type.name;
  seen.add(type.name);
  const named = { name: type.name, type: type.kind };
  if (type.kind === 'fixed') return { ...named, size: type.size };
  if (type.kind === 'enum') return { ...named, symbols: type.symbols };
  return { ...named, fields: [...type.fields].map(([name, field]) => ({ name, type: outline(field.type, seen) })) };
}

/** Avro 1.12, "Parsing Canonical Form for Schemas". */
export function canonicalForm(type: AvroType): string {
  return JSON.stringify(outline(type, new Set()));
}

const EMPTY = 0xc15d213aa4d7a795n;

const table = once(() =>
  Array.from({ length: 256 }, (_, index) => {
    let value = BigInt(index);
    for (let bit = 0; bit < 8; bit++) value = (value >> 1n) ^ (value & 1n ? EMPTY : 0n);
    return value;
  }),
);

/** CRC-64-AVRO of Avro 1.12, "Schema Fingerprints", as single-object encoding writes it. */
export function fingerprintOf(type: AvroType): Buffer {
  let value = EMPTY;
  for (const byte of Buffer.from(canonicalForm(type))) {
    const index = Number(value & 255n) ^ byte;
    value = (value >> 8n) ^ table()[index]!;
  }
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(value);
  return bytes;
}
