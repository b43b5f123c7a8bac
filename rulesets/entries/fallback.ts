import type { RulesetDefinition } from '@stoplight/spectral-core';
import basic from './basic.js';
import { severities } from './generated.js';

/** Spectral refuses a config that sets the severity of a rule that nothing defines. */
const IDLE = { given: '$', then: { function: (): void => {} } };

function noteRule(reason: string): object {
  const message = `Only altschema's basic rules ran: no target, fragment or example was checked. ${reason}`;
  const isDescription = (data: unknown): boolean =>
    ['openapi', 'swagger', 'asyncapi'].some((key) => key in Object(data));
  return {
    given: '$',
    resolved: false,
    severity: 'warn',
    message: '{{error}}',
    then: { function: (data: unknown) => (isDescription(data) ? [{ message }] : []) },
  };
}

/** For a host that can't load the engine: the basic rules, and one note for each description on what did not run. */
export function fallback(name: 'recommended' | 'strict', reason: string): RulesetDefinition {
  const basicRules = (basic as { rules: Record<string, object> }).rules;
  const rules = Object.entries(severities).map(([id, [recommended, strict]]) => {
    const severity = name === 'strict' ? strict : recommended;
    return [id, { ...(basicRules[id] ?? IDLE), severity }] as const;
  });
  return { rules: { ...Object.fromEntries(rules), 'altschema-not-processed': noteRule(reason) } } as RulesetDefinition;
}
