import { RULES } from '../functions/index.js';
import { toRuleset } from '../src/spectral/to-ruleset.js';

export const recommended = toRuleset(RULES, (rule) => rule.severity);
