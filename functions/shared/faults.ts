import type { Analysis } from '../../src/engine/analysis.js';
import type { FaultKind } from '../../src/engine/links.js';
import type { Report } from '../../src/engine/rule.js';

/** What went wrong of one kind while following the links, at each `location`. */
export function* faultReports({ links }: Analysis, wanted: FaultKind): Iterable<Report> {
  for (const { faults, location } of links) {
    for (const { kind, message, cause } of faults) {
      if (kind === wanted && location)
        yield { at: location.place, message, related: cause && [{ ...cause, message: 'The cause' }] };
    }
  }
}
