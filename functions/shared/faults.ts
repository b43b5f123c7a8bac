import type { Analysis } from '../../src/analysis/analysis.js';
import type { Report } from '../../src/analysis/rule.js';
import type { TextField } from '../../src/description/use.js';
import type { FixPlan } from '../../src/fix/plan.js';
import type { FaultKind } from '../../src/links/faults.js';
import type { Link } from '../../src/links/link.js';
import { displayUrl } from '../../src/load/urls.js';

/** What went wrong of one kind while following the links, at each `location`. */
export function* faultReports(
  { links }: Analysis,
  wanted: FaultKind,
  fixOf?: (location: TextField, link: Link) => FixPlan | undefined,
): Iterable<Report> {
  for (const link of links) {
    const { faults, location } = link;
    for (const { kind, message, cause, identity } of faults) {
      if (kind !== wanted || !location) continue;
      const isHere = link.inline !== undefined && cause?.url === location.place.node.scope.document.url;
      yield {
        at: location.place,
        line: isHere ? cause.line : undefined,
        message: isHere
          ? message.replace(`${displayUrl(cause.url)}:${cause.line}: `, '').replace(/^The target/, 'The schema')
          : message,
        once: identity,
        related: cause && !isHere ? [{ ...cause, message: 'The cause' }] : undefined,
        fix: fixOf?.(location, link),
      };
    }
  }
}
