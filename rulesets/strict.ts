import { RULES } from '../functions/index.js';
import { strictSeverity } from '../src/engine/rule.js';
import { toRuleset } from '../src/engine/spectral-rules.js';

export const strict = toRuleset(RULES, strictSeverity);
