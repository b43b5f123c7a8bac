import type { Analysis } from '../../src/analysis/analysis.js';
import type { Report } from '../../src/analysis/rule.js';
import type { SchemaChange } from '../../src/engines/contract/comparison.js';
import { listOf } from '../../src/engines/issues/phrases.js';
import { wordIssue } from '../../src/engines/issues/wording.js';
import { sentence } from '../../src/util/words.js';

/** The changes of one impact, each at the first link that it affects. */
export function* changeReports({ changes }: Analysis, wanted: SchemaChange['impact']): Iterable<Report> {
  for (const change of changes) {
    const { impact, link, labels, url, line } = change;
    if (impact !== wanted) continue;
    const verb = impact === 'breaking' ? 'breaks' : 'may break';
    const effect = labels.length > 0 ? ` This ${verb} ${listOf(labels, 'and')}.` : '';
    yield {
      at: link.location?.place ?? link.place,
      message: sentence(wordIssue(change)) + effect,
      related: [{ url: url.replace(/#.*/s, ''), line, message: 'The change' }],
    };
  }
}
