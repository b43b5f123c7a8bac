import type { RulesetDefinition } from '@stoplight/spectral-core';
import { PACKAGE } from '../src/util/package.js';
import { recommended } from './recommended.js';
import { strict } from './strict.js';

/** A config that names this package gets the running copy, so the project need not have installed one. */
export const OWN_RULESETS: ReadonlyMap<unknown, RulesetDefinition> = new Map([
  [PACKAGE, recommended],
  [`${PACKAGE}/strict`, strict],
]);
