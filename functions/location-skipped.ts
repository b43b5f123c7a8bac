import type { Rule } from '../src/analysis/rule.js';
import { at } from '../src/description/node.js';
import { wordRemark } from '../src/links/remarks.js';
import { remarkReports } from './shared/remarks.js';

export const locationSkipped: Rule = {
  id: 'altschema-location-skipped',
  severity: 'info',
  summary: 'A remote target was not checked, because the run is offline.',
  remedy: 'Run once online to fill the cache, or map the URL to a local folder under `mappings`.',
  *check(analysis) {
    yield* remarkReports(analysis, 'location-skipped');
    for (const { example, remark } of analysis.examples) {
      if (remark?.rule === 'location-skipped') yield { at: example.place, message: wordRemark(remark) };
    }
    for (const { holder, problem, error } of analysis.description.brokenRefs) {
      if (error?.kind === 'offline')
        yield { at: at(holder, '$ref'), message: `What this \`$ref\` leads to was not checked. ${problem}` };
    }
  },
};
