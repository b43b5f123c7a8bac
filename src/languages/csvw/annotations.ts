// The part of JSON-LD that metadata may use (Metadata Vocabulary, section 5.8.2).
import { MAX_DEPTH } from '../../load/limits.js';
import { isList, isObject } from '../../util/json.js';
import { quote } from '../../util/words.js';
import type { Place } from '../../engines/table/place.js';
import { LANGUAGE_TAG } from '../../engines/table/text.js';

/** The standard calls these faults errors, but they do not affect a payload's verdict. */
function reportError(place: Place, message: string): void {
  place.remark(`The metadata breaks the standard: ${message}`);
}

export function checkId(place: Place): void {
  if (typeof place.value !== 'string') place.remark('`@id` is not a string, so it is ignored.');
  else if (place.value.startsWith('_:')) reportError(place, '`@id` must not be a blank node.');
}

function isLanguage({ value }: Place): boolean {
  return typeof value === 'string' && LANGUAGE_TAG.test(value);
}

function checkLiteral(place: Place): void {
  const others = place.keys().filter((key) => key !== '@value');
  if (others.length > 1 || others.some((key) => key !== '@type' && key !== '@language')) {
    reportError(place, '`@value` may have only `@type` or `@language` beside it.');
  }
  if (typeof place.at('@value').value === 'object')
    reportError(place, '`@value` must be a string, a number or a boolean.');
  const language = place.at('@language');
  if (language.isSet && language.value !== null && !isLanguage(language)) {
    reportError(language, '`@language` must be a language tag.');
  }
}

function checkType(type: Place): void {
  if (typeof type.value !== 'string' || !/^([a-z][\w+.-]*:\S+|[a-z][a-z\d]*)$/i.test(type.value)) {
    reportError(type, '`@type` must be a term, a prefixed name or an absolute URL.');
  }
}

/** The value of a common property, such as `dc:title`, or of `notes`. */
export function checkAnnotation(place: Place): void {
  if (place.path.length > MAX_DEPTH) return;
  if (isList(place.value)) place.items().forEach(checkAnnotation);
  if (!isObject(place.value)) return;
  place.at('@type').items().forEach(checkType);
  if (place.at('@value').isSet) return checkLiteral(place);
  for (const key of place.keys()) {
    if (key === '@id') checkId(place.at(key));
    else if (!key.startsWith('@')) checkAnnotation(place.at(key));
    else if (key !== '@type') reportError(place.at(key), `${quote(key)} is not allowed here.`);
  }
}

/** Section 5.2: checks the `@context` of a value's file, and gives its base URL. */
export function baseOf(place: Place): string {
  const { url } = place.source;
  const local = place.root().at('@context').at(1);
  for (const key of local.keys()) {
    if (key === '@base' || key === '@language') continue;
    reportError(local.at(key), '`@context` may set only `@base` and `@language`.');
  }
  const base = local.at('@base').value;
  const language = local.at('@language');
  if (language.isSet && !isLanguage(language)) language.remark('`@language` is not a language tag, so it is ignored.');
  return (typeof base === 'string' ? URL.parse(base, url)?.href : undefined) ?? url;
}
