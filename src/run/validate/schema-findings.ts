import { rangeAt } from '../../findings/finding.js';
import type { Link } from '../../links/link.js';
import { wordRemark, type LinkRule } from '../../links/remarks.js';
import { sourceOf } from '../../load/urls.js';
import type { Finding } from '../../public/types.js';
import { plainText } from '../../util/plain-text.js';

/** The remarks that bear on what a verdict is worth, each with its severity here. */
const SEVERITIES: Partial<Record<LinkRule, number>> = { 'target-valid': 1, 'not-applied': 2 };

/** What is wrong with schemas that still check payloads, and what of them is not applied, each at its own line. */
export function schemaFindings(links: readonly Link[]): Finding[] {
  const remarks = links.flatMap((link) => (link.selection ? link.remarks : []));
  return remarks.flatMap((remark) => {
    const { rule, cause } = remark;
    const severity = SEVERITIES[rule];
    if (severity === undefined || !cause) return [];
    const message = plainText(wordRemark(remark, true));
    return {
      code: `altschema-${rule}`,
      message,
      severity,
      path: [],
      range: rangeAt(cause.line),
      source: sourceOf(cause.url),
    };
  });
}
