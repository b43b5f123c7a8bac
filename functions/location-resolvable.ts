import type { Whereabouts } from '../src/analysis/moved-files.js';
import type { Rule } from '../src/analysis/rule.js';
import type { TextField } from '../src/description/use.js';
import type { FixPlan } from '../src/fix/plan.js';
import { quote } from '../src/util/words.js';
import { remarkReports } from './shared/remarks.js';
import { wordWhereabouts } from './shared/whereabouts.js';

function movedFix({ value, place }: TextField, { replacement }: Whereabouts): FixPlan | undefined {
  if (replacement === undefined) return undefined;
  const to = value.replace(/^[^#]*/, () => replacement);
  return { description: `Point at ${quote(replacement)}`, safe: false, changes: [{ set: place, to }] };
}

export const locationResolvable: Rule = {
  id: 'altschema-location-resolvable',
  severity: 'error',
  summary: 'The target must be readable.',
  remedy:
    'Correct the location, which is relative to the file that holds it, or map its URL to a local folder under `mappings`.',
  check: (analysis) =>
    remarkReports(analysis, 'location-resolvable', (location, link) => {
      const found = analysis.movedTargets.get(link);
      return found ? { hint: wordWhereabouts(found), fix: movedFix(location, found) } : {};
    }),
};
