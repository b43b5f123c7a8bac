import { quote } from '../../util/words.js';
import type { Field, ProtoFile } from './model.js';
import { entriesOf, optionOf } from './settings.js';

/** `EDITION_PROTO2` and the other names without a year come before every edition, and those for tests after. */
function yearOf(edition: string): number {
  return edition === 'EDITION_MAX' ? Infinity : Number(/^EDITION_(\d+)/.exec(edition)?.[1] ?? 0);
}

/** Why a file in an edition may not set a feature, or a field within one. */
export function whyUnsupported(feature: Field, file: ProtoFile): string | undefined {
  const name = quote(feature.fullName);
  if (feature.extendee && feature.file === file)
    return `The feature ${name} cannot be set in the file that defines it.`;
  const support = { options: entriesOf(feature.options, 'feature_support') };
  const since = optionOf(support, 'edition_introduced');
  const until = optionOf(support, 'edition_removed');
  const year = Number(file.syntax);
  if (since && year < yearOf(since)) return `The feature ${name} exists only from ${quote(since)} on.`;
  return until && year >= yearOf(until) ? `The feature ${name} was removed in ${quote(until)}.` : undefined;
}
