import type { FormatName } from 'ajv-formats/dist/formats.js';
import { withShortFraction } from '../../../util/formats.js';
import { quote } from '../../../util/words.js';
import type { Edition } from '../drafts.js';
import type { Schema } from '../model.js';
import { patternFault } from '../patterns.js';
import { failure, NONE, type Check } from './failure.js';
import { loadFormats } from './libraries.js';

type Test = (text: string) => boolean;

/** The draft that brought in each format that we can check. */
const SINCE = new Map<unknown, Edition>([
  ...['date-time', 'email', 'hostname', 'ipv4', 'ipv6', 'uri'].map((name) => [name, 4] as const),
  ...['uri-reference', 'uri-template', 'json-pointer'].map((name) => [name, 6] as const),
  ...['date', 'time', 'relative-json-pointer', 'regex'].map((name) => [name, 7] as const),
  ...['duration', 'uuid'].map((name) => [name, 2019] as const),
]);

/** ajv-formats refuses a quoted local part, an address literal and a domain without a dot. RFC 5321 does not. */
function inCommonForm(email: string): string {
  return email
    .replace(/^"(?:[ !#-[\]-~]|\\[ -~])*"@/, 'a@')
    .replace(/@\[(?:IPv6:(.*)|(.*))\]$/i, (literal, v6?: string, v4?: string) =>
      testOf(v6 === undefined ? 'ipv4' : 'ipv6')(v6 ?? v4!) ? '@a' : literal,
    )
    .replace(/@[^.@]+$/, '$&.a');
}

/** Each rewrites what its standard allows, but ajv-formats refuses, to a form that it takes. */
const REWRITES: Partial<Record<FormatName, (text: string) => string>> = {
  email: inCommonForm,
  'date-time': withShortFraction,
  time: withShortFraction,
  'uri-template': (text) => text.replaceAll("'", '!').replace(/(?<=\w)\.(?=[\w%])/g, '_'),
};

function testOf(name: FormatName): Test {
  if (name === 'regex') return (text) => patternFault(text) === undefined;
  const format = loadFormats().fullFormats[name] as RegExp | Test | { validate: Test };
  const rewrite = REWRITES[name] ?? String;
  if (format instanceof RegExp) return (text) => format.test(rewrite(text));
  return (text) => (typeof format === 'function' ? format : format.validate)(rewrite(text));
}

/** A format fails a value up to draft 7. From 2019-09 on it is an annotation, and only warns. */
export function formatCheck(name: unknown, { draft, tree }: Schema): Check | undefined {
  const since = SINCE.get(name);
  // The bundled meta-schemas name formats that the published ones don't.
  if (since === undefined || tree.file.origin === 'bundled') return undefined;
  const test = testOf(name as FormatName);
  const isWarning = draft.edition > 7 || draft.edition < since;
  const failures = [{ ...failure(`Expected a string in the format ${quote(name as string)}.`), isWarning }];
  return (data) => (typeof data !== 'string' || test(data) ? NONE : failures);
}
