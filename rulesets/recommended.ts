import { RULES } from '../functions/index.js';
import { toRuleset } from '../src/engine/spectral-rules.js';

export const recommended = toRuleset(RULES, (rule) => rule.severity);
