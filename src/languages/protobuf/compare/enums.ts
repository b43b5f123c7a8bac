import { listNames } from '../../../engines/comparison/changes.js';
import { memo } from '../../../util/memo.js';
import type { Enum, EnumValue } from '../model.js';
import { isClosed } from '../settings.js';
import type { TypePair } from './context.js';
import { unreserved } from './reservations.js';

type Aliases = [EnumValue, ...EnumValue[]];

function byNumber({ values }: Enum): Map<number, Aliases> {
  const groups = new Map<number, EnumValue[]>();
  for (const value of values) memo(groups, value.number, () => []).push(value);
  return groups as Map<number, Aliases>;
}

function namesOf(values: Aliases): string[] {
  return values.map(({ name }) => name);
}

/** ENUM_VALUE_NO_DELETE_UNLESS_NUMBER_RESERVED and its twin for names. `heir` has the name under another number. */
function removed(pair: TypePair<Enum>, values: Aliases, heir: EnumValue | undefined): void {
  const { after, comparison } = pair;
  const [value] = values;
  const free = unreserved(pair, value.number, namesOf(values));
  if (free === undefined) return;
  if (heir) {
    const message = `The number of ${pair.nameOf(value)} changed from ${value.number} to ${heir.number}.`;
    return pair.report(comparison.isJson ? 'risky' : 'breaking', heir, message);
  }
  // An open enum keeps a number that it doesn't know, but JSON has the name.
  const isRefused = comparison.isBackward && (comparison.isJson || isClosed(after));
  const message = `The enum value ${pair.nameOf(value)} was removed without reserving ${free}.`;
  pair.report(isRefused ? 'breaking' : 'risky', after, message);
}

export function compareEnums(pair: TypePair<Enum>): void {
  const present = byNumber(pair.after);
  const byName = new Map(pair.after.values.map((value) => [value.name, value]));
  for (const [number, values] of byNumber(pair.before)) {
    const heirs = present.get(number);
    if (!heirs) {
      removed(pair, values, byName.get(values[0].name));
      continue;
    }
    // ENUM_VALUE_SAME_NAME.
    const lost = values.find(({ name }) => byName.get(name)?.number !== number);
    if (!lost || !pair.comparison.isJson) continue;
    pair.report(
      'breaking',
      heirs[0],
      `The enum value ${pair.nameOf(lost)} was renamed to ${listNames(namesOf(heirs))}.`,
    );
  }
}
