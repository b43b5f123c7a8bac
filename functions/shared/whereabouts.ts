import type { Whereabouts } from '../../src/analysis/moved-files.js';
import { listOf } from '../../src/engines/issues/phrases.js';
import { displayPath } from '../../src/load/paths.js';

/** A sentence on where a missing file may have gone, with a space before it, or nothing. */
export function wordWhereabouts({ namesakes }: Whereabouts): string {
  if (namesakes.length === 0) return '';
  const files = listOf(namesakes.map(displayPath), 'and');
  return namesakes.length === 1 ? ` It may have moved to ${files}.` : ` Files of that name are ${files}.`;
}
