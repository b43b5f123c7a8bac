import { fileName } from '../../load/urls.js';
import { attempt } from '../../util/errors.js';
import { quote } from '../../util/words.js';
import { confluent, readAnyOf, type Framing } from '../../engines/binary/framings.js';
import { ByteReader } from '../../engines/binary/reader.js';
import type { Issue } from '../../engines/issues/issue.js';
import { decodeMessage } from './decode.js';
import type { Enum, Message, ProtoFile } from './model.js';
import { messagesIn } from './roots.js';
import { validateAgainstAny } from './several.js';
import type { Symbols } from './symbols.js';

const GRPC_HEADER = 5;

/** The message that Confluent's indexes name: its place among those of the file, then among those nested in that. */
function readIndexes(reader: ByteReader, file: ProtoFile, wanted: readonly Message[]): Message {
  const start = reader.offset;
  const amount = reader.fitting(reader.zigzag(), start);
  let found: Message | undefined;
  // No index at all stands for the first message.
  for (let level = 0; level < Math.max(amount, 1); level++) {
    const index = amount === 0 ? 0 : reader.zigzag();
    const nested = messagesIn(found ?? file);
    // Some serialisers count the entry types of maps too.
    const maps = found?.fields.filter(({ keyType }) => keyType) ?? [];
    const shifted = (each: Message, at: number): number => at + maps.filter(({ line }) => line < each.line).length;
    found = nested.find((each, at) => wanted.includes(each) && shifted(each, at) === index) ?? nested[index];
    if (!found) reader.fail(`the message indexes name no message of ${fileName(file.url)}`, start);
  }
  if (wanted.length > 1 || wanted.includes(found!)) return found!;
  return reader.fail(`the message indexes name ${quote(found!.fullName)}, not ${quote(wanted[0]!.fullName)}`, start);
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
  if (!first) return [{ kind: 'not-checked', message: 'An enum has no binary form outside a message.' }];
  const framed = confluent(bytes, (reader) =>
    decodeMessage(reader, readIndexes(reader, first.file, messages), symbols),
  );
  // No message starts with a zero byte, and Confluent's framing names its message.
  const isNamed = framed && !attempt(() => grpcFrames(bytes));
  return validateAgainstAny(isNamed ? [first] : messages, (message) => {
    const read = (reader: ByteReader): Issue[] => decodeMessage(reader, message, symbols);
    return readAnyOf(bytes, [framed, grpc(bytes, read), { name: 'as binary Protobuf', read }]);
  });
}
