import type { Format, RuleDefinition, RulesetDefinition, RulesetFunctionContext } from '@stoplight/spectral-core';
import { dialectOf } from '../openapi/version.js';
import type { Rule, SeverityName } from './rule.js';
import { runUnderSpectral } from './under-spectral.js';

/**
 * Our command registers a handler here for the data of the document it is linting. Spectral still picks the rules and
 * their severities, while the handler keeps what a Spectral result can't hold: places in any file, fixes, related places.
 */
export const commandHandlers = new WeakMap<object, (rule: Rule, context: RulesetFunctionContext) => void>();

const openApi: Format = (data): data is unknown => dialectOf(data) !== undefined;
openApi.displayName = 'OpenAPI 2.0 to 3.2';

export function toRuleset(rules: readonly Rule[], severityOf: (rule: Rule) => SeverityName): RulesetDefinition {
  const ruleIds = rules.map(({ id }) => id);
  const define = (rule: Rule): RuleDefinition => ({
    description: rule.summary,
    message: '{{error}}',
    severity: severityOf(rule),
    formats: [openApi],
    // A JSONPath misses whatever lies behind a circular `$ref`, so each rule takes the root and shares our own walk.
    given: '$',
    resolved: rule.pointsAtRefs !== true,
    then: {
      function(_input: unknown, _options: unknown, context: RulesetFunctionContext) {
        const handler = commandHandlers.get(context.document.data as object);
        return handler ? handler(rule, context) : runUnderSpectral(rule, context, ruleIds);
      },
    },
  });
  return { rules: Object.fromEntries(rules.map((rule) => [rule.id, define(rule)])) };
}
