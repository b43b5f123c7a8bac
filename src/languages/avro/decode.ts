import { checkDeadline } from '../../util/time-bound.js';
import { count, quote } from '../../util/words.js';
import type { ByteReader } from '../../engines/binary/reader.js';
import type { Issue } from '../../engines/issues/issue.js';
import { nameOf, shortName } from './model.js';
import type { AvroType, Constraint, EnumType, Field, RecordType } from './model.js';

/** Avro 1.12, "Schema Resolution": what else each type may be read as. */
const PROMOTIONS = new Map([
  ['int', ['long', 'float', 'double']],
  ['long', ['float', 'double']],
  ['float', ['double']],
  ['string', ['bytes']],
  ['bytes', ['string']],
]);

function isSameKind(written: AvroType, wanted: AvroType): boolean {
  if (written.kind !== wanted.kind) return false;
  if (!('name' in written && 'name' in wanted)) return true;
  if ('size' in written && 'size' in wanted && written.size !== wanted.size) return false;
  return [wanted.name, ...wanted.aliases].some((name) => shortName(name) === shortName(written.name));
}

/** What a written value is read as, by the specification's schema resolution. */
export function counterpart(written: AvroType, wanted: AvroType): AvroType | undefined {
  const choices = wanted.kind === 'union' ? wanted.branches : [wanted];
  const alike = choices.filter((choice) => isSameKind(written, choice));
  return (
    alike.find((choice) => nameOf(choice) === nameOf(written)) ??
    alike[0] ??
    choices.find(({ kind }) => PROMOTIONS.get(written.kind)?.includes(kind))
  );
}

/** Passes over values as Avro 1.12, "Binary Encoding", lays them out, and builds none. */
export class Decoder {
  /** The first issue that did not stop the reading. */
  warning: Issue | undefined;
  /** Records that take no bytes, each with what it was read as. Nested ones would take exponential time. */
  readonly #empty = new Map<AvroType, AvroType>();

  constructor(private readonly reader: ByteReader) {}

  /** `written` is the writer's type, and `wanted` the target's. */
  value(written: AvroType, wanted: AvroType): void {
    checkDeadline();
    const reader: ByteReader = this.reader;
    if (written.kind === 'union') {
      const branch = written.branches[this.#index(written.branches.length, 'the union', 'branch')]!;
      return this.value(branch, written === wanted ? branch : wanted);
    }
    const type = written === wanted ? wanted : counterpart(written, wanted);
    const start = reader.offset;
    if (!type) {
      const problem = `the writer's ${quote(nameOf(written))} cannot be read as ${quote(nameOf(wanted))}`;
      reader.fail(problem, start, 'wrong-kind');
    }
    this.#skip(written, type);
    if ('constraint' in type && type.constraint) this.#constrain(written, type.constraint, start);
  }

  /** Reads the value that was just passed over once more, for its logical type. */
  #constrain({ kind }: AvroType, constraint: Constraint, start: number): void {
    const { reader } = this;
    const end = reader.offset;
    reader.offset = start;
    const isNumber = kind === 'int' || kind === 'long';
    // Bytes and strings start with their length.
    const leadingNumber = kind === 'fixed' ? 0 : reader.zigzag();
    const content = reader.take(end - reader.offset);
    if (constraint.accepts(isNumber ? leadingNumber : Buffer.from(content).toString('latin1'))) return;
    const problem = `expected ${constraint.expected}`;
    if (constraint.severity === 'error') reader.fail(problem, start, 'wrong-value');
    this.warning ??= reader.issue('warning', 'wrong-value', problem, start);
  }

  #skip(written: AvroType, type: AvroType): void {
    const { reader } = this;
    const start = reader.offset;
    switch (written.kind) {
      case 'boolean':
        if (reader.littleEndian(1) > 1) reader.fail('a boolean is neither 0 nor 1', start);
        return;
      case 'int':
        if (reader.varint() >= 2 ** 32) reader.fail('an `int` has more than 32 bits', start);
        return;
      case 'long':
        reader.varint();
        return;
      case 'float':
        return reader.skip(4);
      case 'double':
        return reader.skip(8);
      case 'fixed':
        return reader.skip(written.size);
      case 'bytes':
      case 'string':
        return type.kind === 'string' ? this.#text() : reader.skip(this.length());
      case 'enum':
        return this.#symbol(written, type as EnumType);
      case 'array':
      case 'map':
        return this.blocks(() => {
          if (written.kind === 'map') this.#text();
          this.value(written.content, (type as typeof written).content);
        });
      case 'record':
        return this.#record(written, type as RecordType);
    }
  }

  length(): number {
    const start = this.reader.offset;
    return this.reader.fitting(this.reader.zigzag(), start);
  }

  #text(): void {
    const start = this.reader.offset;
    const length = this.length();
    if (!this.reader.skipText(length)) this.reader.fail('a string is not UTF-8', start);
  }

  /** `amount` items, numbered from `first`. The amount is declared at `offset`. */
  items(amount: number, first: number, offset: number, readItem: () => void): void {
    const { reader } = this;
    for (let index = 0; index < amount; index++) {
      const start = reader.offset;
      reader.enter(first + index);
      readItem();
      reader.leave();
      // An item that takes no bytes is followed by others just like it.
      if (reader.offset === start) return;
      if (index === 0 && amount - 1 > reader.left) {
        reader.fail(`${count(amount, 'item')} are declared, but the data ends before them`, offset);
      }
    }
  }

  /** The items of an array or map. */
  blocks(readItem: () => void): void {
    const { reader } = this;
    let total = 0;
    for (;;) {
      const start = reader.offset;
      const amount = reader.zigzag();
      if (amount === 0) return;
      // A negative count is followed by the block's size in bytes.
      const end = amount < 0 ? this.length() + reader.offset : undefined;
      this.items(Math.abs(amount), total, start, readItem);
      if (end !== undefined && end !== reader.offset) reader.fail('a block is not of its declared size', start);
      total += Math.abs(amount);
    }
  }

  #index(choices: number, owner: string, noun: string): number {
    const start = this.reader.offset;
    const index = this.reader.zigzag();
    if (index >= 0 && index < choices) return index;
    return this.reader.fail(`the index names no ${noun}; ${owner} has ${choices}`, start, 'wrong-value');
  }

  #symbol(written: EnumType, wanted: EnumType): void {
    const start = this.reader.offset;
    const symbol = written.symbols[this.#index(written.symbols.length, quote(written.name), 'symbol')]!;
    if (wanted.known.has(symbol) || wanted.hasDefault) return;
    this.reader.fail(`the writer's symbol is not a symbol of ${quote(wanted.name)}`, start, 'wrong-value');
  }

  /** The target's fields, by the names that the writer has for them. */
  #matchFields(written: RecordType, wanted: RecordType): Map<string, Field> {
    const renamed = new Map<string, Field>();
    for (const field of wanted.fields.values()) {
      const name = [field.name, ...field.aliases].find((each) => written.fields.has(each));
      if (name !== undefined) renamed.set(name, field);
      else if (!field.hasDefault)
        this.reader.fail(`the writer has no field ${quote(field.name)}, which has no default`);
    }
    return renamed;
  }

  #record(written: RecordType, wanted: RecordType): void {
    if (this.#empty.size > 0 && this.#empty.get(written) === wanted) return;
    const { reader } = this;
    const start = reader.offset;
    const renamed = written === wanted ? undefined : this.#matchFields(written, wanted);
    for (const field of written.fields.values()) {
      reader.enter(field.name);
      this.value(field.type, (renamed?.get(field.name) ?? field).type);
      reader.leave();
    }
    if (reader.offset === start) this.#empty.set(written, wanted);
  }
}

export function expectEnd(reader: ByteReader): void {
  if (reader.left > 0) reader.fail(`the data goes on for ${count(reader.left, 'byte')} after the value`);
}
