import { quote } from '../../util/words.js';
import type { Field, ProtoFile } from './model.js';
import { isNamed, optionOf } from './settings.js';

/** `EDITION_PROTO2` and the other names without a year come before every edition, and those for tests after. */
function yearOf(edition: string): number {
  return edition === 'EDITION_MAX' ? Infinity : Number(/^EDITION_(\d+)/.exec(edition)?.[1] ?? 0);
}

/** Why a file in an edition may not set a feature, or a field within one. */
export function whyUnsupported(feature: Field, file: ProtoFile): string | undefined {
  const name = quote(feature.fullName);
  if (feature.extendee && feature.file === file)
    return `The feature ${name} cannot be set in the file that defines it.`;
  const options = feature.options
    .filter((option) => isNamed(option, 'feature_support'))
    .flatMap((option) =>
      option.value.kind === 'message' ? option.value.entries : { ...option, name: option.name.slice(1) },
    );
  const [since, until] = ['edition_introduced', 'edition_removed'].map((key) => optionOf({ options }, key));
  const year = Number(file.syntax);
  if (since && year < yearOf(since)) return `The feature ${name} exists only from ${quote(since)} on.`;
  return until && year >= yearOf(until) ? `The feature ${name} was removed in ${quote(until)}.` : undefined;
}
