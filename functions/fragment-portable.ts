import type { Rule } from '../src/analysis/rule.js';

export const fragmentPortable: Rule = {
  id: 'altschema-fragment-portable',
  severity: 'info',
  strict: true,
  summary: 'The fragment works here by convention only.',
  remedy: 'Where the language allows, give the component an `id` and use that, or use a pointer.',
  *check({ current }) {
    for (const { location, selection } of current) {
      if (location && selection?.convention !== undefined) yield { at: location.place, message: selection.convention };
    }
  },
};
