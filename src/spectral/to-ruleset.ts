import type { Format, RuleDefinition, RulesetDefinition, RulesetFunctionContext } from '@stoplight/spectral-core';
import type { Rule, SeverityName } from '../analysis/rule.js';
import { documentKindOf, KINDS } from '../description/kinds.js';
import { StockHost } from './stock-host.js';

/**
 * Our command registers a handler here for the data of the document it is linting. Spectral still picks the rules and
 * their severities, while the handler keeps what a Spectral result can't hold: places in any file, fixes, related places.
 */
export const commandHandlers = new WeakMap<object, (rule: Rule, context: RulesetFunctionContext) => void>();

const anyKind: Format = (data): data is unknown => documentKindOf(data) !== undefined;
anyKind.displayName = KINDS.versions;

export function toRuleset(rules: readonly Rule[], severityOf: (rule: Rule) => SeverityName): RulesetDefinition {
  const host = new StockHost(rules.map(({ id }) => id));
  const define = (rule: Rule): RuleDefinition => ({
    description: rule.summary,
    message: '{{error}}',
    severity: severityOf(rule),
    formats: [anyKind],
    // A JSONPath misses whatever lies behind a circular `$ref`, so each rule takes the root and shares our own walk.
    given: '$',
    resolved: rule.pointsAtRefs !== true,
    then: {
      function(_input: unknown, _options: unknown, context: RulesetFunctionContext) {
        const handler = commandHandlers.get(context.document.data as object);
        return handler ? handler(rule, context) : host.run(rule, context);
      },
    },
  });
  return { rules: Object.fromEntries(rules.map((rule) => [rule.id, define(rule)])) };
}
