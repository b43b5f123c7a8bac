// Readers of a descriptor's properties. Each gives undefined for one that is not set, and fails on a wrong kind.
import { isList, isObject } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { listOf } from '../../engines/issues/phrases.js';
import type { Place } from '../../engines/table/place.js';

function reader<T>(what: string, fits: (value: unknown) => boolean): (place: Place) => T | undefined {
  return (place) => {
    if (place.value === undefined || place.value === null) return undefined;
    return fits(place.value) ? (place.value as T) : place.fail(`${place.label} must be ${what}.`);
  };
}

export const textAt = reader<string>('a string', (value) => typeof value === 'string');
export const flagAt = reader<boolean>('true or false', (value) => typeof value === 'boolean');
export const countAt = reader<number>(
  'a non-negative integer',
  (value) => Number.isInteger(value) && Number(value) >= 0,
);
export const objectAt = reader<object>('an object', isObject);

export function listAt(place: Place): Place[] | undefined {
  return reader('a list', isList)(place) === undefined ? undefined : place.items();
}

export function textsAt(place: Place): string[] | undefined {
  return listAt(place)?.map(({ value }) =>
    typeof value === 'string' ? value : place.fail(`${place.label} must be a list of strings.`),
  );
}

export function choiceAt(place: Place, choices: readonly string[]): string | undefined {
  const name = textAt(place);
  if (name === undefined || choices.includes(name)) return name;
  const suggestion = nearest(name, choices);
  const hint = suggestion === undefined ? ` Use ${listOf(choices.map(quote))}.` : '';
  return place.fail(`${quote(name)} is not a valid ${place.label}.${hint}`, { subject: name, suggestion });
}

/** A list of values, each of which may be an object with a `value` and a label. */
export function labelledAt(place: Place): Place[] | undefined {
  return listAt(place)?.map((item) => (isObject(item.value) ? item.at('value') : item));
}

/** A descriptor may have properties of its own, so only a near miss of one that is absent is reported. */
export function reportMisspelt(place: Place, properties: readonly string[]): void {
  const absent = properties.filter((name) => !place.at(name).isSet);
  for (const subject of place.keys()) {
    const suggestion = properties.includes(subject) ? undefined : nearest(subject, absent);
    if (!suggestion || suggestion[0] !== subject[0] || Math.abs(suggestion.length - subject.length) > 1) continue;
    const message = `The property ${quote(subject)} has no effect.`;
    place.at(subject).remark(message, { code: 'unexpected', subject, suggestion });
  }
}
