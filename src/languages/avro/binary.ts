import { confluent, readAnyOf, type Framing } from '../../engines/binary/framings.js';
import { startsWith, type ByteReader } from '../../engines/binary/reader.js';
import type { Issue } from '../../engines/issues/issue.js';
import { fingerprintOf } from './canonical.js';
import { CONTAINER_MAGIC, readContainer } from './container.js';
import { Decoder, expectEnd } from './decode.js';
import type { AvroType } from './model.js';

const SINGLE_OBJECT_MAGIC = [0xc3, 1];
const SINGLE_OBJECT_HEADER = 10;

function readValue(reader: ByteReader, type: AvroType): Issue[] {
  new Decoder(reader).value(type, type);
  expectEnd(reader);
  return [];
}

function singleObject(bytes: Uint8Array, type: AvroType): Framing | undefined {
  if (!startsWith(bytes, SINGLE_OBJECT_MAGIC) || bytes.length < SINGLE_OBJECT_HEADER) return undefined;
  const isOurs = fingerprintOf(type).equals(bytes.subarray(SINGLE_OBJECT_MAGIC.length, SINGLE_OBJECT_HEADER));
  const message = "The payload decodes, but its fingerprint is that of another schema than the target's.";
  return {
    name: `in single-object encoding${isOurs ? '' : ", whose fingerprint is not the target's"}`,
    read(reader) {
      reader.skip(SINGLE_OBJECT_HEADER);
      readValue(reader, type);
      return isOurs ? [] : [{ kind: 'not-checked', message }];
    },
  };
}

export function validateBytes(type: AvroType, bytes: Uint8Array): Issue[] {
  if (startsWith(bytes, CONTAINER_MAGIC)) {
    return readAnyOf(bytes, [{ name: 'as an Avro container file', read: (reader) => readContainer(reader, type) }]);
  }
  const read = (reader: ByteReader): Issue[] => readValue(reader, type);
  return readAnyOf(bytes, [singleObject(bytes, type), confluent(bytes, read), { name: 'as binary Avro', read }]);
}
