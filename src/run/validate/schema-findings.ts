import { rangeAt } from '../../findings/finding.js';
import type { Link } from '../../links/link.js';
import { wordRemark } from '../../links/remarks.js';
import { sourceOf } from '../../load/urls.js';
import type { Finding } from '../../public/types.js';
import { plainText } from '../../util/plain-text.js';

export const SCHEMA_RULE = 'altschema-target-valid';
export const NOT_APPLIED_RULE = 'altschema-not-applied';

/** The faults of schemas that still check payloads, as warnings, and what is not applied, as notes. */
export function schemaFindings(links: readonly Link[]): Finding[] {
  const remarks = links.flatMap((link) => (link.selection ? link.remarks : []));
  return remarks.flatMap((remark) => {
    const { rule, cause } = remark;
    const isFault = rule === 'target-valid';
    if (!cause || !(isFault || rule === 'not-applied')) return [];
    const message = plainText(wordRemark(remark, true));
    return {
      code: isFault ? SCHEMA_RULE : NOT_APPLIED_RULE,
      message,
      severity: isFault ? 1 : 2,
      path: [],
      range: rangeAt(cause.line),
      source: sourceOf(cause.url),
    };
  });
}
