import type { Rule } from '../src/analysis/rule.js';
import { at } from '../src/description/node.js';
import { faultReports } from './shared/faults.js';

export const locationSkipped: Rule = {
  id: 'altschema-location-skipped',
  severity: 'info',
  summary: 'A remote target was not checked, because the run is offline.',
  remedy: 'Run once online to fill the cache, or map the URL to a local folder under `mappings`.',
  *check(analysis) {
    yield* faultReports(analysis, 'location-skipped');
    for (const { example, fault } of analysis.examples) {
      if (fault?.kind === 'location-skipped') yield { at: example.place, message: fault.message };
    }
    for (const { holder, problem, error } of analysis.description.brokenRefs) {
      if (error?.kind === 'offline')
        yield { at: at(holder, '$ref'), message: `What this \`$ref\` leads to was not checked. ${problem}` };
    }
  },
};
