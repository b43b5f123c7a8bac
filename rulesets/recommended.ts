import type { RulesetDefinition } from '@stoplight/spectral-core';
import { RULES } from '../functions/index.js';
import { toRuleset } from '../src/spectral/to-ruleset.js';

export const recommended: RulesetDefinition = toRuleset(RULES, (rule) => rule.severity);
