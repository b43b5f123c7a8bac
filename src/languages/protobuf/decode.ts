import { quote } from '../../util/words.js';
import type { ByteReader } from '../../engines/binary/reader.js';
import { MAX_ISSUES } from '../../engines/issues/limits.js';
import type { Issue } from '../../engines/issues/issue.js';
import { isMessageSet } from './check-types.js';
import { isRepeated, isUnresolved, type Enum, type Field, type Message, type Range } from './model.js';
import { featureOf, isClosed, isProto2, layoutOf } from './settings.js';
import type { Symbols } from './symbols.js';
import { ANY } from './validate.js';
import { GROUP, LENGTH, VARINT, Wire, wireOf } from './wire.js';

/** The fields that a message has set, each single message with its own. One may come in parts, which add up. */
type Seen = Map<Field, Seen | undefined>;

/** Passes over a message in the wire format, and builds no value. */
class Decoder {
  /** Those that don't stop the reading, each once. */
  readonly issues = new Map<string, Issue>();
  /** One note on rules that are not evaluated is enough for a payload. */
  uncheckedRules: Issue | undefined;
  readonly #wire: Wire;

  constructor(
    private readonly reader: ByteReader,
    private readonly symbols: Symbols,
  ) {
    this.#wire = new Wire(reader);
  }

  /** Up to the reader's end, or to that of the group with this number. */
  message(message: Message, group?: number, part?: Seen): void {
    const seen = part ?? new Map<Field, Seen | undefined>();
    const { reader } = this;
    const { byNumber, uncheckedRules } = layoutOf(message);
    this.uncheckedRules ??= uncheckedRules;
    const counts = new Map<Field, number>();
    const isOpaque = message.fault !== undefined || isMessageSet(message);
    if (isOpaque) this.#note('not-checked', `the fields of ${quote(message.fullName)} are not read`, reader.offset);
    const anyParts: Uint8Array[] = [];
    let anyEnd = 0;
    this.#wire.fields(group, (number, wire, start) => {
      const field = byNumber.get(number);
      if (isOpaque) return this.#wire.skip(number, wire);
      if (!field) return this.#unknown(message, number, wire, start);
      if (message.fullName === ANY && wire === LENGTH) {
        anyParts[number] = reader.take(this.#wire.length());
        if (number === 2) anyEnd = reader.offset;
        return;
      }
      reader.enter(field.name);
      const isSingleMessage = field.type?.kind === 'message' && !isRepeated(field);
      if (!seen.has(field)) seen.set(field, isSingleMessage ? new Map() : undefined);
      if (isUnresolved(field)) {
        this.#note('not-checked', `the type ${quote(field.typeName)} was not found`, start);
        this.#wire.skip(number, wire);
      } else if (isRepeated(field)) {
        counts.set(field, this.#items(field, wire, start, counts.get(field) ?? 0));
      } else {
        this.#value(field, wire, start, seen.get(field));
      }
      reader.leave();
    });
    if (anyParts.length > 0) this.#any(anyParts[1], anyEnd - (anyParts[2]?.length ?? 0), anyEnd);
    if (!part) this.#required(message, seen);
  }

  #note(kind: Issue['kind'], problem: string, offset: number): void {
    if (this.issues.size >= MAX_ISSUES || this.issues.has(problem)) return;
    const code = kind === 'not-checked' ? 'unsupported' : 'wrong-value';
    this.issues.set(problem, this.reader.issue(kind, code, problem, offset));
  }

  #unknown({ fullName, extensionRanges, reservedRanges }: Message, number: number, wire: number, start: number): void {
    const holdsIt = ({ from, to }: Range): boolean => from <= number && number <= to;
    if (extensionRanges.some(holdsIt)) {
      this.#note('not-checked', `the extension ${number} is not declared in the target or its imports`, start);
    } else if (reservedRanges.some(holdsIt)) {
      this.#note('warning', `the field number ${number} is reserved in ${quote(fullName)}`, start);
    } else {
      this.reader.fail(`${quote(fullName)} has no field with the number ${number}`, start, 'unexpected');
    }
    this.#wire.skip(number, wire);
  }

  /** One item, or a packed run of them ("Encoding", "Repeated Elements"). Returns how many the field has after that. */
  #items(field: Field, wire: number, start: number, before: number): number {
    const { reader } = this;
    let index = before;
    const readItem = (itemWire: number): void => {
      reader.enter(index);
      index++;
      if (field.keyType) this.#entry(field, itemWire, start);
      else this.#value(field, itemWire, start);
      reader.leave();
    };
    const own = wireOf(field);
    const isPacked = !field.keyType && wire === LENGTH && own !== LENGTH && own !== GROUP;
    if (isPacked) {
      this.#wire.within(this.#wire.length(), () => {
        while (reader.left > 0) readItem(own);
      });
    } else {
      readItem(wire);
    }
    return index;
  }

  #entry(field: Field, wire: number, start: number): void {
    this.#wire.expectWire(LENGTH, wire, 'map', start);
    const key = { ...field, type: undefined, typeName: field.keyType! };
    this.#wire.within(this.#wire.length(), () =>
      this.#wire.fields(undefined, (number, partWire, partStart) => {
        if (number > 2) this.reader.fail(`a map entry has no field with the number ${number}`, partStart, 'unexpected');
        this.#value(number === 1 ? key : field, partWire, partStart);
      }),
    );
  }

  #value(field: Field, wire: number, start: number, part?: Seen): void {
    const { type, typeName, number } = field;
    this.#wire.expectWire(wireOf(field), wire, typeName, start);
    if (type?.kind === 'message') {
      if (wire === GROUP) this.message(type, number, part);
      else this.#wire.within(this.#wire.length(), () => this.message(type, undefined, part));
    } else if (wire === VARINT) {
      this.#number(type ?? typeName);
    } else if (typeName !== 'string') {
      this.#wire.skip(number, wire);
    } else if (!this.reader.skipText(this.#wire.length())) {
      const isTolerated = isProto2(field.file) || featureOf(field, 'utf8_validation') === 'NONE';
      if (!isTolerated) this.reader.fail('a string is not UTF-8', start);
      this.#note('warning', 'a string is not UTF-8', start);
    }
  }

  #number(type: Enum | string): void {
    const { reader } = this;
    const start = reader.offset;
    const value = reader.varint();
    if (typeof type === 'string' && type.endsWith('64')) return;
    const name = quote(typeof type === 'string' ? type : type.fullName);
    // A negative number is written with 64 bits.
    const isNegative = value >= 2 ** 64 - 2 ** 31 && (type === 'int32' || typeof type !== 'string');
    if (!isNegative && value >= (type === 'bool' ? 2 : 2 ** 32))
      reader.fail(`the number does not fit ${name}`, start, 'wrong-value');
    if (typeof type === 'string' || !isClosed(type)) return;
    const lowBytes = reader.bytes.subarray(start, Math.min(start + 5, reader.offset));
    const asInt32 = lowBytes.reduce((bits, byte, index) => bits | ((byte & 127) << (7 * index)), 0);
    if (type.values.some(({ number }) => number === asInt32)) return;
    reader.fail(`the number is not a value of ${name}`, start, 'wrong-value');
  }

  #any(url: Uint8Array | undefined, from: number, to: number): void {
    const { reader } = this;
    const typeUrl = Buffer.from(url ?? []).toString();
    const name = typeUrl.slice(typeUrl.lastIndexOf('/') + 1);
    const type = this.symbols.declarations.get(name);
    if (type?.kind !== 'message') {
      return this.#note('not-checked', 'the type of this `Any` is not a message of the target or its imports', from);
    }
    const { offset } = reader;
    reader.offset = from;
    reader.enter('value');
    this.#wire.within(to - from, () => this.message(type));
    reader.leave();
    reader.offset = offset;
  }

  #required(message: Message, seen: Seen): void {
    const missing = message.fault ? undefined : layoutOf(message).required.find((field) => !seen.has(field));
    if (missing)
      this.reader.fail(`the required field ${quote(missing.name)} is missing`, this.reader.offset, 'missing');
    for (const [{ name, type }, inner] of seen) {
      if (!inner) continue;
      this.reader.enter(name);
      this.#required(type as Message, inner);
      this.reader.leave();
    }
  }
}

/** Reads up to the reader's end. Throws a ByteFault, or returns the issues that are no errors. */
export function decodeMessage(reader: ByteReader, message: Message, symbols: Symbols): Issue[] {
  const decoder = new Decoder(reader, symbols);
  decoder.message(message);
  const issues = [...decoder.issues.values()];
  return decoder.uncheckedRules ? [...issues, decoder.uncheckedRules] : issues;
}
