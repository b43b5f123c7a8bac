// Every Spectral host provides this one package itself, and fetches nothing for it.
import * as functions from '@stoplight/spectral-functions';
import type { RulesetDefinition } from '@stoplight/spectral-core';
import { definition } from './generated.js';

const FUNCTIONS = { schema: functions.schema, undefined: functions.undefined };

const rules = Object.entries(definition.rules).map(([id, rule]) => {
  const then = [rule.then].flat().map((check) => ({ ...check, function: FUNCTIONS[check.function] }));
  return [id, { ...rule, then }] as const;
});

const basic: RulesetDefinition = { rules: Object.fromEntries(rules) } as RulesetDefinition;

export default basic;
