import type { Analysis } from '../../src/analysis/analysis.js';
import type { Report } from '../../src/analysis/rule.js';
import type { TextField } from '../../src/description/use.js';
import type { Correction } from '../../src/findings/finding.js';
import type { FixPlan } from '../../src/fix/plan.js';
import type { Link } from '../../src/links/link.js';
import { wordRemark, type LinkRemark, type LinkRule } from '../../src/links/remarks.js';

function correctionOf({ rule, subject, suggestion }: LinkRemark, link: Link): Correction | undefined {
  if (suggestion === undefined) return undefined;
  const isFragment = rule === 'fragment-resolvable' && !link.inline && !link.lost;
  return { part: isFragment ? 'fragment' : 'word', subject, suggestion };
}

/** What a rule adds to the report on a link. A `hint` is a sentence with a space before it. */
export type Extras = (location: TextField, link: Link) => { fix?: FixPlan; hint?: string };

/** The remarks on the links that one rule reports, each at its `location`. */
export function* remarkReports({ links }: Analysis, wanted: LinkRule, extrasOf?: Extras): Iterable<Report> {
  for (const link of links) {
    const { remarks, location } = link;
    for (const remark of remarks) {
      const { rule, cause, identity } = remark;
      if (rule !== wanted || !location) continue;
      const isAtCause = link.inline !== undefined && cause?.url === location.place.node.scope.document.url;
      const isElsewhere = cause !== undefined && !isAtCause;
      const { fix, hint = '' } = extrasOf?.(location, link) ?? {};
      yield {
        at: location.place,
        line: isAtCause ? cause.line : undefined,
        message: wordRemark(remark, isAtCause) + hint,
        once: identity,
        related: isElsewhere ? [{ ...cause, message: 'The cause' }] : undefined,
        fix,
        correction: isElsewhere ? undefined : correctionOf(remark, link),
      };
    }
  }
}
