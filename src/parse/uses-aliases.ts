/** Names are compared by their first 64 characters, which keeps the search linear. */
const ANCHOR = /&(?<=(?:^|[\s[{,:?])&)(?=([^ \t\r\n,[\]{}]{1,64}))/g;
const ALIAS = /\*(?<=(?:^|[\s[{,:?])\*)(?=([^ \t\r\n,[\]{}]{1,64}))/g;
/** Spectral also merges a quoted `<<`, in which the signs may be escaped. */
const MERGE_KEY = /(?:<|\\(?:x|u00|U000000)3[cC]){2}["']?\s*[:#]/;

/** Whether a text may have aliases or merge keys, without parsing it. A no is certain. */
export function usesAliases(text: string): boolean {
  if (MERGE_KEY.test(text)) return true;
  const anchors = new Set(Array.from(text.matchAll(ANCHOR), (match) => match[1]));
  if (anchors.size === 0) return false;
  for (const match of text.matchAll(ALIAS)) if (anchors.has(match[1])) return true;
  return false;
}
