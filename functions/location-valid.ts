import type { Rule } from '../src/analysis/rule.js';
import { locationProblem } from '../src/description/location.js';
import type { TextField } from '../src/description/use.js';
import type { FixPlan } from '../src/fix/plan.js';
import { remarkReports } from './shared/remarks.js';

function forwardSlashes({ value, place }: TextField): FixPlan | undefined {
  const to = value.replace(/^[^#]*/, (address) => address.replaceAll('\\', '/'));
  // A network share would turn into a host.
  if (value.startsWith('\\\\') || locationProblem(to) !== undefined) return undefined;
  return { description: 'Use forward slashes', safe: true, changes: [{ set: place, to }] };
}

export const locationValid: Rule = {
  id: 'altschema-location-valid',
  severity: 'error',
  summary: '`location` must be a URL reference to another file.',
  remedy: 'Use forward slashes and a relative path, or an http or https URL. Write a literal `%` as `%25`.',
  check: (analysis) => remarkReports(analysis, 'location-valid', (location) => ({ fix: forwardSlashes(location) })),
};
