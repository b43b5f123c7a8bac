import type { Link } from './link.js';
import type { LinkRule } from './remarks.js';

/** `ok`, or the rule that says what stands in the way, without its prefix. */
export type LinkStatus =
  LinkRule | 'ok' | 'legacy-syntax' | 'placement' | 'type-required' | 'location-required' | 'type-registered';

export function statusOf(link: Link): LinkStatus {
  if (link.legacyKeyword) return 'legacy-syntax';
  if (!link.inSchema) return 'placement';
  if (!link.type) return 'type-required';
  if (!link.location && !(link.format && link.fields.length > 0)) return 'location-required';
  if (!link.schemaType) return 'type-registered';
  const remark = link.remarks.find(({ rule }) => rule !== 'target-version' && rule !== 'not-applied');
  return remark?.rule ?? (link.selection ? 'ok' : 'not-processed');
}
