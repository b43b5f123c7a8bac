import { expect, test } from 'vitest';
import { OWN_RULESETS } from '../../rulesets/by-name.js';
import { ownRuleset } from '../../src/spectral/own-ruleset.js';
import { core } from '../../src/spectral/core.js';

/** Without what differs between any two instances. */
function contentOf(ruleset) {
  const rules = Object.values(ruleset.rules).map((rule) => ({
    ...rule.toJSON(),
    owner: rule.owner === ruleset,
    enabled: rule.enabled,
  }));
  const { source, parserOptions } = ruleset;
  return {
    ...ruleset,
    id: 0,
    maybeDefinition: 0,
    source,
    parserOptions,
    rules,
    unchanged: ruleset.fromSource('a') === ruleset,
  };
}

test.for([...OWN_RULESETS])("%s is valid, and the same as Spectral's constructor makes it", ([, definition]) => {
  expect(contentOf(ownRuleset(definition))).toEqual(contentOf(new core.Ruleset(definition)));
});
