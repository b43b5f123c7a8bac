import { SPECTRAL_CODES } from '../findings/finding.js';
import { sourceOf } from '../load/urls.js';
import type { SourceDocument } from '../parse/document.js';
import { childOf, formatPointer, type JsonPath } from '../util/json.js';
import { memo } from '../util/memo.js';
import { relativeSource } from '../util/repository.js';
import { didYouMean } from '../util/suggest.js';
import { quote } from '../util/words.js';
import { settingName, type SettingProblem } from './check.js';

export interface IgnoreSetting {
  files?: string | string[];
  path?: string;
  rules?: string[];
}

export type IgnoreEntry = (code: string, document: SourceDocument, path: JsonPath) => boolean;

function names(listed: unknown, code: string): boolean {
  return [listed].flat().some((id) => id === code || (typeof id === 'string' && `altschema-${id}` === code));
}

async function fileMatcher(globs: string | string[], folder: string): Promise<(document: SourceDocument) => boolean> {
  const { default: picomatch } = await import('picomatch');
  const matches = picomatch(globs, { dot: true });
  return ({ url }) => matches(relativeSource(folder, sourceOf(url)));
}

async function pathMatcher(expression: string): Promise<(document: SourceDocument, path: JsonPath) => boolean> {
  const { JSONPath } = await import('jsonpath-plus');
  const selected = new WeakMap<SourceDocument, Set<string>>();
  return (document, place) => {
    const pointers = memo(selected, document, () => {
      const json = document.data as object;
      return new Set(JSONPath<string[] | undefined>({ path: expression, json, resultType: 'pointer', eval: false }));
    });
    return pointers.has('') || place.some((_, last) => pointers.has(formatPointer(place.slice(0, last + 1))));
  };
}

function expressionProblem(expression: string): string | undefined {
  const bare = expression.replace(/'[^']*'|"[^"]*"/g, 'name');
  if (/\[\s*[?(]/.test(bare)) return 'has a filter or script, and script evaluation is off';
  return /^\$(\.|\[|$)/.test(bare) && !/[[\]'"]/.test(bare.replace(/\[[^[\]]+\]/g, ''))
    ? undefined
    : 'is not a JSONPath';
}

export function compileIgnores(
  settings: readonly IgnoreSetting[],
  folder: string,
  ruleIds: readonly string[],
  refuse: (problem: SettingProblem) => never,
): Promise<IgnoreEntry[]> {
  const codes = [...ruleIds, ...SPECTRAL_CODES];
  return Promise.all(
    settings.map(async ({ files, path: expression, rules }, index): Promise<IgnoreEntry> => {
      const fail = (field: string, problem: string): never => {
        const place = ['ignore', index, field];
        return refuse({ path: place, message: `The setting ${settingName(place)} ${problem}` });
      };
      const unknown = rules?.find((id) => !codes.some((code) => names(id, code)));
      if (unknown !== undefined) fail('rules', `names no rule: ${quote(unknown)}.${didYouMean(unknown, codes)}`);
      const problem = expression === undefined ? undefined : expressionProblem(expression);
      if (problem !== undefined) fail('path', `${problem}.`);
      const inFiles = files === undefined ? undefined : await fileMatcher(files, folder);
      const atPath = expression === undefined ? undefined : await pathMatcher(expression);
      return (code, document, place) =>
        (!rules || names(rules, code)) && (inFiles?.(document) ?? true) && (atPath?.(document, place) ?? true);
    }),
  );
}

/** Whether the settings, or an `x-altschema-ignore` at or above the place, silence a finding. */
export function isIgnored(
  entries: readonly IgnoreEntry[],
  code: string,
  document: SourceDocument,
  place: JsonPath,
): boolean {
  let value = document.data;
  for (let depth = 0; value !== undefined; depth++) {
    if (names(childOf(value, 'x-altschema-ignore'), code)) return true;
    value = depth < place.length ? childOf(value, place[depth]!) : undefined;
  }
  return entries.some((entry) => entry(code, document, place));
}
