import { fileName } from '../../load/urls.js';
import { attempt } from '../../util/errors.js';
import { quote } from '../../util/words.js';
import {
  behind,
  readAnyOf,
  registryHeaders,
  type Framing,
  type RegistryHeader,
} from '../../engines/binary/framings.js';
import { ByteReader } from '../../engines/binary/reader.js';
import type { Issue } from '../../engines/issues/issue.js';
import { listOf } from '../../engines/issues/phrases.js';
import { decodeMessage } from './decode.js';
import type { Enum, Message, ProtoFile } from './model.js';
import { messagesIn } from './roots.js';
import { validateAgainstAny } from './several.js';
import type { Symbols } from './symbols.js';

const GRPC_HEADER = 5;
/** Field 1, with a length. */
const NAME_TAG = 0x0a;
/** A byte below this would be a tag with the field number 0. */
const LOWEST_TAG = 8;

/** The message at a place among those nested in `parent`. Some serializers count the entry types of maps too. */
function nestedAt(parent: Message | ProtoFile, index: number, wanted: readonly Message[]): Message | undefined {
  const nested = messagesIn(parent);
  const maps = parent.kind === 'message' ? parent.fields.filter(({ keyType }) => keyType) : [];
  const mapsBefore = (message: Message): number => maps.filter(({ line }) => line < message.line).length;
  return nested.find((each, at) => wanted.includes(each) && at + mapsBefore(each) === index) ?? nested[index];
}

/** Confluent's indexes give a message's place among those of the file, then among those nested in that. */
function readIndexes(reader: ByteReader, file: ProtoFile, wanted: readonly Message[]): Message {
  const start = reader.offset;
  const amount = reader.fitting(reader.zigzag(), start);
  const descend = (parent: Message | ProtoFile, index: number): Message =>
    nestedAt(parent, index, wanted) ??
    reader.fail(`the message indexes name no message of ${fileName(file.url)}`, start);
  // No index at all stands for the first message.
  let found = descend(file, amount === 0 ? 0 : reader.zigzag());
  for (let level = 1; level < amount; level++) found = descend(found, reader.zigzag());
  const [only, other] = wanted;
  if (!only || other || only === found) return found;
  return reader.fail(`the message indexes name ${quote(found.fullName)}, not ${quote(only.fullName)}`, start);
}

/** Apicurio writes a message whose one field is the type's short name, behind its length. Throws a ByteFault. */
function readTypeName(reader: ByteReader): string | undefined {
  const length = reader.varint();
  const end = reader.offset + length;
  if (reader.varint() !== NAME_TAG) return undefined;
  const name = Buffer.from(reader.take(reader.varint())).toString();
  return reader.offset === end && /^[A-Za-z_][\w.]*$/.test(name) ? name : undefined;
}

function readNamedType(reader: ByteReader, file: ProtoFile, wanted: readonly Message[]): Message {
  const start = reader.offset;
  const name = readTypeName(reader);
  const choices = wanted.length > 1 ? messagesIn(file) : wanted;
  const found = choices.find((message) => message.name === name || message.fullName === name);
  if (!found) {
    const names = listOf(wanted.map((message) => quote(message.name)));
    return reader.fail(`the type name before the message is not ${names}`, start, 'wrong-value');
  }
  // It may be set to write Confluent's indexes as well.
  return startsWithIndexes(reader) ? readIndexes(reader, file, [found]) : found;
}

/** Up to three indexes can't be taken for a message. More are rare, and are tried as well. */
function startsWithIndexes({ bytes, offset }: ByteReader): boolean {
  return (bytes[offset] ?? LOWEST_TAG) < LOWEST_TAG;
}

/** How a serializer says which message follows a registry's header. */
function selectorBehind({ length }: RegistryHeader, bytes: Uint8Array): 'name' | 'indexes' | 'none' {
  const name = attempt(() => readTypeName(new ByteReader(bytes, length)));
  if (name !== undefined) return 'name';
  return startsWithIndexes(new ByteReader(bytes, length)) ? 'indexes' : 'none';
}

/** Where each message ends, when the payload is nothing but uncompressed gRPC frames. */
function grpcFrames(bytes: Uint8Array): number[] | undefined {
  const reader = new ByteReader(bytes);
  const ends: number[] = [];
  while (reader.left > 0) {
    const header = Buffer.from(reader.take(GRPC_HEADER));
    if (header[0] !== 0) return undefined;
    reader.skip(header.readUInt32BE(1));
    ends.push(reader.offset);
  }
  return ends;
}

function grpc(bytes: Uint8Array, read: Framing['read']): Framing | undefined {
  const ends = bytes[0] === 0 && attempt(() => grpcFrames(bytes));
  if (!ends) return undefined;
  const readFrame = (reader: ByteReader, end: number): Issue[] => {
    reader.end = end;
    reader.skip(GRPC_HEADER);
    return read(reader);
  };
  return {
    name: "in gRPC's framing",
    read: (reader) => ends.map((end) => readFrame(reader, end)).find((issues) => issues.length > 0) ?? [],
  };
}

export function validateBytes(types: readonly (Message | Enum)[], bytes: Uint8Array, symbols: Symbols): Issue[] {
  const messages = types.filter((type) => type.kind === 'message');
  const [first] = messages;
  if (!first) {
    return [{ kind: 'not-checked', code: 'unsupported', message: 'An enum has no binary form outside a message.' }];
  }
  const byIndexes = (reader: ByteReader): Issue[] =>
    decodeMessage(reader, readIndexes(reader, first.file, messages), symbols);
  const byName = (reader: ByteReader): Issue[] =>
    decodeMessage(reader, readNamedType(reader, first.file, messages), symbols);
  const framingsBehind = (header: RegistryHeader, read: Framing['read']): Framing[] => {
    const selector = selectorBehind(header, bytes);
    if (selector === 'name') return [behind({ ...header, name: "in Apicurio's framing, with a type name" }, byName)];
    if (selector === 'indexes') return [behind(header, byIndexes)];
    // kafkajs writes no indexes, and nor does Apicurio when the type's name is in a Kafka header.
    return [behind({ ...header, name: `${header.name}, without message indexes` }, read), behind(header, byIndexes)];
  };

  // No message starts with a zero byte, so a header is certain. It may name the message, but a gRPC frame doesn't.
  const headers = registryHeaders(bytes);
  const isNamed = headers[0] && selectorBehind(headers[0], bytes) !== 'none' && !attempt(() => grpcFrames(bytes));
  return validateAgainstAny(isNamed ? [first] : messages, (message) => {
    const read = (reader: ByteReader): Issue[] => decodeMessage(reader, message, symbols);
    const framed = headers.flatMap((header) => framingsBehind(header, read));
    return readAnyOf(bytes, [grpc(bytes, read), ...framed, { name: 'as binary Protobuf', read }]);
  });
}
