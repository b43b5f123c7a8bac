import { sizeLimit } from '../../load/size.js';
import { attempt } from '../../util/errors.js';
import { quote } from '../../util/words.js';
import { ByteFault, ByteReader } from '../../engines/binary/reader.js';
import type { Issue } from '../../engines/issues/issue.js';
import { canonicalForm } from './canonical.js';
import { CODECS, type Codec } from './codecs.js';
import { compileAvro } from './compile.js';
import { counterpart, Decoder, expectEnd } from './decode.js';
import { fail, readFile } from './definitions.js';
import { nameOf, type AvroType } from './model.js';

export const CONTAINER_MAGIC = [0x4f, 0x62, 0x6a, 1];
const SYNC_SIZE = 16;
const OTHER_CODECS = ['bzip2', 'xz'];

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

/** A header's schema stands alone, so it can use no name from elsewhere. */
function compileAlone(bytes: Uint8Array): AvroType | undefined {
  const file = readFile({ url: '', bytes });
  const schema = compileAvro(file, (name, _, at) => fail(at, `No type ${quote(name)}.`));
  return schema.types.get('');
}

/** The target's own type when the writer's is the same. */
function writersType(reader: ByteReader, bytes: Uint8Array | undefined, wanted: AvroType): AvroType {
  const written = bytes && attempt(() => compileAlone(bytes));
  if (!written) return reader.fail('the header has no valid `avro.schema`');
  if (canonicalForm(written) === canonicalForm(wanted)) return wanted;
  if (written.kind === 'union' || counterpart(written, wanted)) return written;
  return reader.fail(`the file holds ${quote(nameOf(written))}, which cannot be read as ${quote(nameOf(wanted))}`);
}

function codecOf(reader: ByteReader, bytes: Uint8Array | undefined): Codec {
  const name = bytes ? Buffer.from(bytes).toString() : 'null';
  const which = OTHER_CODECS.includes(name) ? `the codec ${quote(name)}` : 'an unknown codec';
  return CODECS.get(name) ?? reader.giveUp('unsupported', `the file uses ${which}, which is not read`);
}

/** Avro 1.12, "Object Container Files": a header with the writer's schema, then blocks of values. */
export function readContainer(reader: ByteReader, wanted: AvroType, maxBytes: number): Issue[] {
  const { metadata, sync } = readHeader(reader);
  const written = writersType(reader, metadata.get('avro.schema'), wanted);
  const codec = codecOf(reader, metadata.get('avro.codec'));
  const outer = new Decoder(reader);
  let total = 0;
  let room = maxBytes;
  let warning: Issue | undefined;
  while (reader.left > 0) {
    const start = reader.offset;
    const amount = reader.zigzag();
    if (amount < 0) reader.fail('a block has a negative count', start);
    const block = reader.take(outer.length());
    if (Buffer.compare(reader.take(SYNC_SIZE), sync) !== 0) {
      reader.fail("a block does not end in the header's sync marker", reader.offset - SYNC_SIZE);
    }
    const content = codec(block, room);
    if (content === 'corrupt') reader.fail('the block cannot be decompressed', start);
    if (content === 'too large' || content.length > room) {
      return reader.giveUp('limit', `the file exceeds ${sizeLimit(maxBytes)} once decompressed`, start);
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
    warning ??= decoder.warning;
  }
  const warnings = warning ? [warning] : [];
  const message = "The file was written with another schema than the target's. Its values can be read as the target's.";
  return written === wanted ? warnings : [...warnings, { kind: 'warning', code: 'wrong-value', message }];
}
