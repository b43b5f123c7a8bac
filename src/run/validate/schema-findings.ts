import { rangeAt } from '../../findings/finding.js';
import type { Link } from '../../links/link.js';
import { wordRemark } from '../../links/remarks.js';
import { sourceOf } from '../../load/urls.js';
import type { Finding } from '../../public/types.js';
import { plainText } from '../../util/plain-text.js';

export const SCHEMA_RULE = 'altschema-target-valid';

/** The faults of schemas that still check payloads, each a warning at its own line. */
export function schemaFindings(links: readonly Link[]): Finding[] {
  const remarks = links.flatMap((link) => (link.selection ? link.remarks : []));
  return remarks.flatMap((remark) => {
    const { rule, cause } = remark;
    if (rule !== 'target-valid' || !cause) return [];
    const message = plainText(wordRemark(remark, true));
    return {
      code: SCHEMA_RULE,
      message,
      severity: 1,
      path: [],
      range: rangeAt(cause.line),
      source: sourceOf(cause.url),
    };
  });
}
