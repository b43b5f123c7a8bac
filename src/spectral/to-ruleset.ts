import type {
  Format,
  Rule as SpectralRule,
  RuleDefinition,
  RulesetDefinition,
  RulesetFunction,
  RulesetFunctionContext,
} from '@stoplight/spectral-core';
import type { Rule, SeverityName } from '../analysis/rule.js';
import { documentKindOf, KINDS } from '../description/kinds.js';
import { StockHost } from './stock-host.js';

/**
 * Our command registers a handler here for the data of the document it is linting. Spectral still picks the rules and
 * their severities, while the handler keeps what a Spectral result can't hold: places in any file, fixes, related places.
 */
export const commandHandlers = new WeakMap<object, (rule: Rule, context: RulesetFunctionContext) => void>();

/** Marks our rules' functions. A config may load another copy of this package, whose mark is the same. */
const OWN = Symbol.for('spectral-altschema rule');

export function isOwnRule({ then }: SpectralRule): boolean {
  return then.every((step) => OWN in step.function);
}

const anyKind: Format = (data): data is unknown => documentKindOf(data) !== undefined;
anyKind.displayName = KINDS.versions;

export function toRuleset(rules: readonly Rule[], severityOf: (rule: Rule) => SeverityName): RulesetDefinition {
  const host = new StockHost(rules.map(({ id }) => id));
  const functionOf = (rule: Rule): RulesetFunction => {
    const run: RulesetFunction = (_input, _options, context) => {
      const handler = commandHandlers.get(context.document.data as object);
      return handler ? handler(rule, context) : host.run(rule, context);
    };
    return Object.assign(run, { [OWN]: true });
  };
  const define = (rule: Rule): RuleDefinition => ({
    description: rule.summary,
    message: '{{error}}',
    severity: severityOf(rule),
    formats: [anyKind],
    // A JSONPath misses whatever lies behind a circular `$ref`, so each rule takes the root and shares our own walk.
    given: '$',
    resolved: rule.pointsAtRefs !== true,
    then: { function: functionOf(rule) },
  });
  return { rules: Object.fromEntries(rules.map((rule) => [rule.id, define(rule)])) };
}
