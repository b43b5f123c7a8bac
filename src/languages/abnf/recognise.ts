const FIRST_RULE = /^(?:\s|;.*\n)*[a-z][\w-]*\s*=/i;
const OWN_NOTATION = /%[xd][\da-f]|\d[*#]|[\s=][*#][(a-z]|\b(?:ALPHA|DIGIT)\b|"\s*\/\s*"|=\//;

export function resemblesAbnf(text: string): boolean {
  return FIRST_RULE.test(text) && OWN_NOTATION.test(text);
}
