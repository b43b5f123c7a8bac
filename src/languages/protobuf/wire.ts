import { checkDeadline } from '../../util/time-bound.js';
import { quote } from '../../util/words.js';
import type { ByteReader } from '../../engines/binary/reader.js';
import type { Field } from './model.js';
import { isDelimited } from './settings.js';

// The wire types of "Encoding", "Message Structure".
export const VARINT = 0;
const EIGHT_BYTES = 1;
export const LENGTH = 2;
export const GROUP = 3;
const GROUP_END = 4;
const FOUR_BYTES = 5;
const WIRE_NAMES = ['a varint', 'eight bytes', 'a length and bytes', 'a group', 'the end of a group', 'four bytes'];
const SCALAR_WIRES = new Map([
  ...['double', 'fixed64', 'sfixed64'].map((type) => [type, EIGHT_BYTES] as const),
  ...['float', 'fixed32', 'sfixed32'].map((type) => [type, FOUR_BYTES] as const),
  ...['string', 'bytes'].map((type) => [type, LENGTH] as const),
]);

export function wireOf(field: Field): number {
  if (field.type?.kind !== 'message') return SCALAR_WIRES.get(field.typeName) ?? VARINT;
  return isDelimited(field) ? GROUP : LENGTH;
}

/** The steps of the wire format that need no schema. */
export class Wire {
  constructor(private readonly reader: ByteReader) {}

  fields(group: number | undefined, read: (number: number, wire: number, start: number) => void): void {
    const { reader } = this;
    while (group !== undefined || reader.left > 0) {
      checkDeadline();
      const start = reader.offset;
      const tag = reader.varint();
      const number = Math.floor(tag / 8);
      const wire = tag % 8;
      if (wire === GROUP_END && number === group) return;
      const isTag = number > 0 && tag < 2 ** 32 && wire <= FOUR_BYTES && wire !== GROUP_END;
      if (!isTag) reader.fail('no field starts here', start);
      read(number, wire, start);
    }
  }

  length(): number {
    const start = this.reader.offset;
    return this.reader.fitting(this.reader.varint(), start);
  }

  within(length: number, read: () => void): void {
    const { end } = this.reader;
    this.reader.end = this.reader.offset + length;
    read();
    this.reader.end = end;
  }

  skip(number: number, wire: number): void {
    const { reader } = this;
    if (wire === VARINT) reader.varint();
    else if (wire === LENGTH) reader.skip(this.length());
    else if (wire === GROUP) this.#skipGroup(number);
    else reader.skip(wire === EIGHT_BYTES ? 8 : 4);
  }

  #skipGroup(number: number): void {
    const { reader } = this;
    reader.enter(`(${number})`);
    this.fields(number, (inner, innerWire) => this.skip(inner, innerWire));
    reader.leave();
  }

  expectWire(own: number, wire: number, typeName: string, start: number): void {
    if (wire === own) return;
    this.reader.fail(
      `expected ${WIRE_NAMES[own]} for ${quote(typeName)}, but found ${WIRE_NAMES[wire]}`,
      start,
      'wrong-kind',
    );
  }
}
