import { DEFAULT_MAX_BYTES } from '../../load/limits.js';
import { attempt } from '../../util/errors.js';
import { quote } from '../../util/words.js';
import { ByteFault, ByteReader } from '../../engines/binary/reader.js';
import type { Issue } from '../../engines/issues/issue.js';
import { canonicalForm } from './canonical.js';
import { CODECS, type Codec } from './codecs.js';
import { compileAvro, fail } from './compile.js';
import { counterpart, Decoder, expectEnd } from './decode.js';
import { nameOf, type AvroType } from './model.js';
import { readFile } from './name-search.js';

export const CONTAINER_MAGIC = [0x4f, 0x62, 0x6a, 1];
const SYNC_SIZE = 16;
const OTHER_CODECS = ['bzip2', 'xz', 'zstandard'];

function readHeader(reader: ByteReader): { metadata: Map<string, Uint8Array>; sync: Uint8Array } {
  const decoder = new Decoder(reader);
  const metadata = new Map<string, Uint8Array>();
  reader.skip(CONTAINER_MAGIC.length);
  reader.enter('header');
  decoder.blocks(() => {
    const key = Buffer.from(reader.take(decoder.length())).toString();
    metadata.set(key, reader.take(decoder.length()));
  });
  const sync = reader.take(SYNC_SIZE);
  reader.leave();
  return { metadata, sync };
}

/** The target's own type when the writer's is the same. */
function writersType(reader: ByteReader, bytes: Uint8Array | undefined, wanted: AvroType): AvroType {
  const compile = (text: Uint8Array): AvroType | undefined =>
    compileAvro(readFile({ url: '', bytes: text }), (_, __, at) => fail(at, '')).types.get('');
  const written = (bytes && attempt(() => compile(bytes))) ?? reader.fail('the header has no valid `avro.schema`');
  if (canonicalForm(written) === canonicalForm(wanted)) return wanted;
  if (written.kind === 'union' || counterpart(written, wanted)) return written;
  return reader.fail(`the file holds ${quote(nameOf(written))}, which cannot be read as ${quote(nameOf(wanted))}`);
}

function codecOf(reader: ByteReader, bytes: Uint8Array | undefined): Codec {
  const name = bytes ? Buffer.from(bytes).toString() : 'null';
  const which = OTHER_CODECS.includes(name) ? `the codec ${quote(name)}` : 'an unknown codec';
  return CODECS.get(name) ?? reader.fail(`the file uses ${which}, which is not read`, reader.offset, 'not-checked');
}

/** An object container file: a header with the writer's schema, then blocks of values. */
export function readContainer(reader: ByteReader, wanted: AvroType): Issue[] {
  const { metadata, sync } = readHeader(reader);
  const written = writersType(reader, metadata.get('avro.schema'), wanted);
  const codec = codecOf(reader, metadata.get('avro.codec'));
  const outer = new Decoder(reader);
  for (let total = 0, room = DEFAULT_MAX_BYTES; reader.left > 0;) {
    const start = reader.offset;
    const amount = reader.zigzag();
    if (amount < 0) reader.fail('a block has a negative count', start);
    const block = reader.take(outer.length());
    if (Buffer.compare(reader.take(SYNC_SIZE), sync) !== 0) {
      reader.fail("a block does not end in the header's sync marker", reader.offset - SYNC_SIZE);
    }
    const content = codec(block, room);
    if (content === 'corrupt') reader.fail('the block cannot be decompressed', start);
    if (content === 'too large') {
      reader.fail(
        `the file passes the limit of ${DEFAULT_MAX_BYTES >> 20} MiB once decompressed`,
        start,
        'not-checked',
      );
    }
    room -= content.length;
    const inner = new ByteReader(content, 0, ` of the block at offset ${start}`);
    const decoder = new Decoder(inner);
    try {
      decoder.items(amount, total, 0, () => decoder.value(written, wanted));
      expectEnd(inner);
    } catch (fault) {
      throw fault instanceof ByteFault ? new ByteFault(fault.issue, reader.offset) : fault;
    }
    total += amount;
  }
  const message = "The file was written with another schema than the target's. Its values can be read as the target's.";
  return written === wanted ? [] : [{ kind: 'warning', message }];
}
