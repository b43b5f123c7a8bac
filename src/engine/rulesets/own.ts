import type { RulesetDefinition } from '@stoplight/spectral-core';
import { recommended } from '../../../rulesets/recommended.js';
import { strict } from '../../../rulesets/strict.js';

export const PACKAGE = 'spectral-altschema';

/** A config that names this package gets the running copy, so the project need not have installed one. */
export const OWN_RULESETS: ReadonlyMap<unknown, RulesetDefinition> = new Map([
  [PACKAGE, recommended],
  [`${PACKAGE}/strict`, strict],
]);
