import { sizeLimit } from '../../load/size.js';
import { attempt } from '../../util/errors.js';
import { requireHardBound } from '../../util/time-bound.js';
import { quote } from '../../util/words.js';
import { readAnyOf } from '../../engines/binary/framings.js';
import { ByteReader, startsWith } from '../../engines/binary/reader.js';
import { ByteWindow } from '../../engines/binary/window.js';
import type { PayloadStream } from '../../engines/contract/stream.js';
import type { Issue } from '../../engines/issues/issue.js';
import { canonicalForm } from './canonical.js';
import { CODECS, type Codec } from './codecs.js';
import { compileAvro } from './compile.js';
import { counterpart, Decoder, expectEnd } from './decode.js';
import { fail, readFile } from './definitions.js';
import { nameOf, type AvroType } from './model.js';

const CONTAINER_MAGIC = [0x4f, 0x62, 0x6a, 1];
const SYNC_SIZE = 16;
/** How much of the file is asked for at a time, at least. */
const SPAN_BYTES = 256 * 1024;
const OTHER_CODECS = ['bzip2', 'xz'];

interface Header {
  readonly metadata: Map<string, Uint8Array>;
  readonly sync: Uint8Array;
}

function readHeader(reader: ByteReader): Header {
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

/** The header's length is not declared, so it is read again from more bytes until it is whole. */
function headerIn(window: ByteWindow, maxBytes: number): Header & { reader: ByteReader } {
  for (let length = SPAN_BYTES; ; length *= 4) {
    const reader = new ByteReader(window.from(0, length));
    try {
      return { ...readHeader(reader), reader };
    } catch (fault) {
      if (reader.bytes.length < length || length > maxBytes) throw fault;
    }
  }
}

/** Avro 1.12, "Object Container Files": a header with the writer's schema, then blocks of values. */
class Container {
  readonly #written: AvroType;
  readonly #codec: Codec;
  readonly #sync: Uint8Array;
  /** Where the next block starts, and how many values came before it. */
  #offset: number;
  #total = 0;
  #warning: Issue | undefined;

  constructor(
    private readonly window: ByteWindow,
    private readonly size: number,
    private readonly wanted: AvroType,
    private readonly maxBytes: number,
  ) {
    const { metadata, sync, reader } = headerIn(window, maxBytes);
    this.#written = writersType(reader, metadata.get('avro.schema'), wanted);
    this.#codec = codecOf(reader, metadata.get('avro.codec'));
    this.#sync = sync;
    this.#offset = reader.offset;
  }

  read(): Issue[] {
    while (this.#offset < this.size) this.#readBlock();
    const warnings = this.#warning ? [this.#warning] : [];
    if (this.#written === this.wanted) return warnings;
    const message =
      "The file was written with another schema than the target's. Its values can be read as the target's.";
    return [...warnings, { kind: 'warning', code: 'wrong-value', message }];
  }

  /** Reads from the start of the block. It holds at least `length` bytes, but knows where the file ends. */
  #readerOf(length: number, offset = 0): ByteReader {
    const bytes = this.window.from(this.#offset, Math.max(length, SPAN_BYTES));
    const reader = new ByteReader(bytes, offset, '', this.#offset);
    reader.end = this.size - this.#offset;
    return reader;
  }

  #readBlock(): void {
    const start: ByteReader = this.#readerOf(0);
    const amount = start.zigzag();
    if (amount < 0) start.fail('a block has a negative count', 0);
    const length = new Decoder(start).length();
    if (length > this.maxBytes) this.#refuse(start);

    const reader: ByteReader = this.#readerOf(start.offset + length + SYNC_SIZE, start.offset);
    const block = reader.take(length);
    if (Buffer.compare(reader.take(SYNC_SIZE), this.#sync) !== 0) {
      reader.fail("a block does not end in the header's sync marker", reader.offset - SYNC_SIZE);
    }
    const content = this.#codec(block, this.maxBytes);
    if (content === 'corrupt') reader.fail('the block cannot be decompressed', 0);
    if (content === 'too large') this.#refuse(reader);
    this.#readValues(content, amount);
    this.#offset += reader.offset;
  }

  #refuse(reader: ByteReader): never {
    return reader.giveUp('limit', `a block exceeds ${sizeLimit(this.maxBytes)} once decompressed`, 0);
  }

  #readValues(content: Uint8Array, amount: number): void {
    const reader = new ByteReader(content, 0, ` of the block at offset ${this.#offset}`);
    const decoder = new Decoder(reader);
    decoder.items(amount, this.#total, 0, () => decoder.value(this.#written, this.wanted));
    expectEnd(reader);
    this.#total += amount;
    this.#warning ??= decoder.warning;
  }
}

/** Undefined when the bytes are not a container file. `maxBytes` bounds one block, once it is decompressed. */
export function validateContainer(
  type: AvroType,
  payload: Pick<PayloadStream, 'size' | 'bytes'>,
  maxBytes: number,
): Issue[] | undefined {
  const window = new ByteWindow(() => payload.bytes());
  const start = window.from(0, CONTAINER_MAGIC.length);
  if (!startsWith(start, CONTAINER_MAGIC)) return undefined;
  // It brings a schema to compile, and blocks to decompress.
  requireHardBound();
  const read = (): Issue[] => new Container(window, payload.size, type, maxBytes).read();
  return readAnyOf(start, [{ name: 'as an Avro container file', read }]);
}
