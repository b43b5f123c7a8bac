import type { Issue } from '../issues/issue.js';
import { ByteFault, ByteReader } from './reader.js';

/** One way in which the bytes may be wrapped. */
export interface Framing {
  /** Completes "The payload was read …". */
  readonly name: string;
  /** Throws a ByteFault, or returns the issues that did not stop the reading. */
  read(reader: ByteReader): Issue[];
}

const CONFLUENT_HEADER = 5;

/** A zero byte and a schema id of four. The id means nothing without its registry. */
export function confluent(bytes: Uint8Array, read: Framing['read']): Framing | undefined {
  if (bytes[0] !== 0 || bytes.length < CONFLUENT_HEADER) return undefined;
  return {
    name: "in Confluent's framing",
    read(reader) {
      reader.skip(CONFLUENT_HEADER);
      return read(reader);
    },
  };
}

/** Bare data may start like a frame, so any framing that fits counts. If none does, the one that got furthest speaks. */
export function readAnyOf(bytes: Uint8Array, framings: readonly (Framing | undefined)[]): Issue[] {
  let best: { fault: ByteFault; name: string } | undefined;
  for (const framing of framings) {
    if (!framing) continue;
    try {
      return framing.read(new ByteReader(bytes));
    } catch (fault) {
      if (!(fault instanceof ByteFault)) throw fault;
      if (!best || fault.offset > best.fault.offset) best = { fault, name: framing.name };
    }
  }
  const { fault, name } = best!;
  return [{ ...fault.issue, message: `${fault.message} The payload was read ${name}.` }];
}
