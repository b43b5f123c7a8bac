import { listNames } from '../../../engines/comparison/changes.js';
import { quote } from '../../../util/words.js';
import type { Enum, Message, Range, Reservations } from '../model.js';
import { localName, type TypePair } from './context.js';

const MAX_FIELD_NUMBER = 2 ** 29 - 1;
const MAX_ENUM_NUMBER = 2 ** 31 - 1;

function reservesNumber({ reservedRanges }: Reservations, number: number): boolean {
  return reservedRanges.some(({ from, to }) => from <= number && number <= to);
}

/** What a removed member leaves unreserved, as a noun phrase. Names count only in JSON. */
export function unreserved(
  pair: TypePair<Message | Enum>,
  number: number,
  names: readonly string[],
): string | undefined {
  const { after, comparison } = pair;
  if (!reservesNumber(after, number)) return `its number, ${number}`;
  const isReserved = (name: string): boolean => after.reservedNames.some((each) => each.name === name);
  return comparison.isJson && !names.every(isReserved) ? 'its name' : undefined;
}

/** `sorted` is in ascending order. */
function covers(sorted: readonly Range[], { from, to }: Range, highest: number): boolean {
  let next = from;
  for (const range of sorted) {
    if (range.from <= next) next = Math.max(next, range.to + 1);
  }
  return next > Math.min(to, highest);
}

function describe({ from, to }: Range): string {
  if (from === to) return String(from);
  return `${from} to ${to === Infinity ? 'max' : to}`;
}

/** RESERVED_MESSAGE_NO_DELETE and RESERVED_ENUM_NO_DELETE. Data is misread only once a number is used again. */
export function compareReservations(pair: TypePair<Message | Enum>): void {
  const { before, after } = pair;
  const members = after.kind === 'message' ? after.fields : after.values;
  const reusing = members.filter(({ number }) => reservesNumber(before, number));
  for (const member of reusing) {
    pair.report('breaking', member, `${pair.nameOf(member)} has the number ${member.number}, which was reserved.`);
  }

  const highest = after.kind === 'message' ? MAX_FIELD_NUMBER : MAX_ENUM_NUMBER;
  const reused = reusing.map(({ number, line }) => ({ from: number, to: number, line }));
  const taken = [...after.reservedRanges, ...reused].sort((a, b) => a.from - b.from);
  const keptNames = new Set([...after.reservedNames, ...reusing].map(({ name }) => name));
  const freed = [
    ...before.reservedRanges.filter((range) => !covers(taken, range, highest)).map(describe),
    ...before.reservedNames.map(({ name }) => name).filter((name) => !keptNames.has(name)),
  ];
  if (freed.length > 0)
    pair.report('risky', after, `${quote(localName(after))} no longer reserves ${listNames(freed)}.`);
}
