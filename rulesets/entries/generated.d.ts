// The build writes this module from rulesets/basic.ts, so that an entry holds those rules and imports none of our code.
interface Check {
  readonly function: 'schema' | 'undefined';
}

export const definition: { readonly rules: Record<string, { readonly then: Check | Check[] }> };
export const severities: Record<string, readonly [recommended: string, strict: string]>;
