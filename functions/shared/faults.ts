import type { Analysis } from '../../src/analysis/analysis.js';
import type { Report } from '../../src/analysis/rule.js';
import type { TextField } from '../../src/description/use.js';
import type { FixPlan } from '../../src/fix/plan.js';
import type { FaultKind, Link } from '../../src/links/link.js';

/** What went wrong of one kind while following the links, at each `location`. */
export function* faultReports(
  { links }: Analysis,
  wanted: FaultKind,
  fixOf?: (location: TextField, link: Link) => FixPlan | undefined,
): Iterable<Report> {
  for (const link of links) {
    const { faults, location } = link;
    for (const { kind, message, cause, identity } of faults) {
      if (kind === wanted && location)
        yield {
          at: location.place,
          message,
          once: identity,
          related: cause && [{ ...cause, message: 'The cause' }],
          fix: fixOf?.(location, link),
        };
    }
  }
}
