import type { RuleDefinition, Ruleset, RulesetDefinition } from '@stoplight/spectral-core';
import { core } from './core.js';

/**
 * What `new Ruleset` makes of one of our own definitions. That constructor first compiles a JSON Schema to check the
 * definition, which is a quarter of a small run. A test checks ours instead, and that both ways give the same.
 */
export function ownRuleset(definition: RulesetDefinition): Ruleset {
  const rules = Object.entries((definition as { rules: Record<string, RuleDefinition> }).rules);
  const ruleset = Object.create(core.Ruleset.prototype, {
    source: { value: null },
    parserOptions: { value: core.DEFAULT_PARSER_OPTIONS },
  }) as Ruleset;
  return Object.assign(ruleset, {
    definition,
    aliases: null,
    hasComplexAliases: false,
    extends: null,
    overrides: null,
    formats: new core.Formats(rules.flatMap(([, { formats = [] }]) => [...formats])),
    rules: Object.fromEntries(rules.map(([id, rule]) => [id, new core.Rule(id, rule, ruleset)])),
  });
}
