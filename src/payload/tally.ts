import type { Verdict } from '../engines/json-schema/outcome.js';

/** How many payloads got each verdict. */
export type Tally = Record<Verdict, number>;

export function tallyOf(...verdicts: Verdict[]): Tally {
  const tally = { valid: 0, invalid: 0, 'not-checked': 0 };
  for (const verdict of verdicts) tally[verdict]++;
  return tally;
}

export function sumOf(tallies: readonly Tally[]): Tally {
  const sum = tallyOf();
  for (const tally of tallies) {
    sum.valid += tally.valid;
    sum.invalid += tally.invalid;
    sum['not-checked'] += tally['not-checked'];
  }
  return sum;
}

export function worstVerdict(tally: Tally): Verdict {
  if (tally.invalid > 0) return 'invalid';
  return tally['not-checked'] > 0 ? 'not-checked' : 'valid';
}
