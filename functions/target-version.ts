import type { Rule } from '../src/analysis/rule.js';
import { fileName } from '../src/load/urls.js';
import { remarkReports } from './shared/remarks.js';

export const targetVersion: Rule = {
  id: 'altschema-target-version',
  severity: 'info',
  summary: 'Says which version of a target is assumed, and which of its rules are not applied.',
  remedy:
    'Add `$schema` to a JSON Schema, `syntax` to a Protobuf file, or `vc:minVersion` to XSD 1.1. Leave unapplied SQL rules to the database.',
  *check(analysis) {
    yield* remarkReports(analysis, 'target-version');
    for (const { location, schema, schemaType, url, format } of analysis.current) {
      if (location && url !== undefined && !format?.text.includes('version=') && schema?.versionAssumed === true) {
        yield {
          at: location.place,
          once: url,
          message: `${fileName(url)} does not declare its version. Assumed ${schemaType?.title} ${schema.version}.`,
        };
      }
    }
  },
};
