import { behind, readAnyOf, registryHeaders, type Framing } from '../../engines/binary/framings.js';
import { startsWith, type ByteReader } from '../../engines/binary/reader.js';
import type { Issue } from '../../engines/issues/issue.js';
import { fingerprintOf } from './canonical.js';
import { validateContainer } from './container.js';
import { Decoder, expectEnd } from './decode.js';
import type { AvroType } from './model.js';

const SINGLE_OBJECT_MAGIC = [0xc3, 1];
const SINGLE_OBJECT_HEADER = 10;

function readValue(reader: ByteReader, type: AvroType): Issue[] {
  const decoder = new Decoder(reader);
  decoder.value(type, type);
  expectEnd(reader);
  return decoder.warning ? [decoder.warning] : [];
}

/** Avro 1.12, "Single-object encoding". */
function singleObject(bytes: Uint8Array, type: AvroType): Framing | undefined {
  if (!startsWith(bytes, SINGLE_OBJECT_MAGIC) || bytes.length < SINGLE_OBJECT_HEADER) return undefined;
  const isOurs = fingerprintOf(type).equals(bytes.subarray(SINGLE_OBJECT_MAGIC.length, SINGLE_OBJECT_HEADER));
  const message = "The payload decodes, but its fingerprint is that of another schema than the target's.";
  return {
    name: `in single-object encoding${isOurs ? '' : ", whose fingerprint is not the target's"}`,
    read(reader) {
      reader.skip(SINGLE_OBJECT_HEADER);
      const warnings = readValue(reader, type);
      return isOurs ? warnings : [{ kind: 'not-checked', code: 'unavailable', message }];
    },
  };
}

export function validateBytes(type: AvroType, bytes: Uint8Array, maxBytes: number): Issue[] {
  const inContainer = validateContainer(type, { size: bytes.length, bytes: () => [bytes] }, maxBytes);
  if (inContainer) return inContainer;
  const read = (reader: ByteReader): Issue[] => readValue(reader, type);
  const framed = registryHeaders(bytes).map((header) => behind(header, read));
  return readAnyOf(bytes, [singleObject(bytes, type), ...framed, { name: 'as binary Avro', read }]);
}
