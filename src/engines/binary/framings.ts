import type { Issue } from '../issues/issue.js';
import { ByteFault, ByteReader, startsWith } from './reader.js';

/** One way in which the bytes may be wrapped. */
export interface Framing {
  /** Completes "The payload was read …". */
  readonly name: string;
  /** Throws a ByteFault, or returns the issues that did not stop the reading. */
  read(reader: ByteReader): Issue[];
}

/** What a registry's serializer puts before the data: a zero byte and a schema id, which is not looked up. */
export interface RegistryHeader {
  readonly name: string;
  readonly length: number;
}

/** Apicurio 3 writes an id of four bytes too. */
const CONFLUENT: RegistryHeader = { name: "in Confluent's framing", length: 5 };
const APICURIO_2: RegistryHeader = { name: "in Apicurio's framing, with an id of 8 bytes", length: 9 };

/** The headers that the bytes may start with, the likeliest first. */
export function registryHeaders(bytes: Uint8Array): RegistryHeader[] {
  if (bytes[0] !== 0 || bytes.length < CONFLUENT.length) return [];
  // Registries count their ids from 1, so four more zeros are the upper half of a long id.
  const hasLongId = bytes.length >= APICURIO_2.length && startsWith(bytes, [0, 0, 0, 0, 0]);
  return hasLongId ? [APICURIO_2, CONFLUENT] : [CONFLUENT];
}

export function behind({ name, length }: RegistryHeader, read: Framing['read']): Framing {
  return {
    name,
    read(reader) {
      reader.skip(length);
      return read(reader);
    },
  };
}

/** The text behind a registry's header, if there is one. Text in UTF-16 or UTF-32 has zeros in other places. */
export function framedText(bytes: Uint8Array): Uint8Array | undefined {
  const headers = bytes[1] === 0 ? registryHeaders(bytes) : [];
  const [header] = bytes[CONFLUENT.length] === 0 ? headers : headers.slice(-1);
  const text = header && bytes.subarray(header.length);
  return text?.includes(0) ? undefined : text;
}

/** Bare data may start like a frame, so any framing that fits counts. If none does, the one that got furthest speaks. */
export function readAnyOf(bytes: Uint8Array, framings: readonly (Framing | undefined)[]): Issue[] {
  let furthest = -1;
  let issues: Issue[] = [];
  for (const framing of framings) {
    if (!framing) continue;
    try {
      return framing.read(new ByteReader(bytes));
    } catch (fault) {
      if (!(fault instanceof ByteFault)) throw fault;
      if (fault.offset <= furthest) continue;
      furthest = fault.offset;
      issues = [{ ...fault.issue, message: `${fault.message} The payload was read ${framing.name}.` }];
    }
  }
  return issues;
}
