import type { RulesetDefinition } from '@stoplight/spectral-core';
import { RULES } from '../functions/index.js';
import { strictSeverity } from '../src/analysis/rule.js';
import { toRuleset } from '../src/spectral/to-ruleset.js';

export const strict: RulesetDefinition = toRuleset(RULES, strictSeverity);
