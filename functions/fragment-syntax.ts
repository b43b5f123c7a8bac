import type { Rule } from '../src/analysis/rule.js';
import type { TextField } from '../src/description/use.js';
import type { FixPlan } from '../src/fix/plan.js';
import type { Link } from '../src/links/link.js';
import { remarkReports } from './shared/remarks.js';

function bareName({ value, place }: TextField, { schemaType, fragment = '' }: Link): FixPlan | undefined {
  const to = value.replace('#/', '#');
  if (!schemaType?.xpointers || to === value || !/^\/[\p{L}_][\p{L}\p{N}\p{M}_.-]*$/u.test(fragment)) return undefined;
  return { description: 'Write the name without the slash', safe: true, changes: [{ set: place, to }] };
}

export const fragmentSyntax: Rule = {
  id: 'altschema-fragment-syntax',
  severity: 'error',
  summary: "The fragment must have a syntax that the target's media type allows.",
  remedy:
    'Use a JSON Pointer or anchor for JSON targets, and an XPointer such as `#Name` for XML targets. A DTD takes no fragment.',
  check: (analysis) =>
    remarkReports(analysis, 'fragment-syntax', (location, link) => ({ fix: bareName(location, link) })),
};
