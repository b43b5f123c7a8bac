import { createRequire } from 'node:module';
import type { RulesetFunctionContext } from '@stoplight/spectral-core';
import type * as Functions from '@stoplight/spectral-functions';
import type { Rule } from '../src/engine/rule.js';
import { isRemote } from '../src/load/urls.js';
import { isList } from '../src/util/json.js';

const CREDENTIALS = {
  options: { notMatch: '/^(https?:)?\\/\\/[^/?#]*@/i' },
  message: 'The location holds credentials, which every reader of the description can see.',
};
const FILE_URL = { options: { notMatch: '/^file:/i' }, message: 'A `file:` URL works only on this machine.' };
const ABSOLUTE_PATH = { options: { notMatch: '^/' }, message: 'An absolute file path works only on this machine.' };

let functions: typeof Functions | undefined;

function breaks(text: string, options: { notMatch: string }): boolean {
  // They are slow to load, and most locations are relative paths, which never get here.
  functions ??= createRequire(import.meta.url)('@stoplight/spectral-functions') as typeof Functions;
  const results = functions.pattern(text, options, {} as RulesetFunctionContext);
  return isList(results) && results.length > 0;
}

export const locationPortable: Rule = {
  id: 'altschema-location-portable',
  severity: 'warn',
  summary: '`location` should work on every machine, and hold no credentials.',
  remedy: 'Use a relative path. Send credentials through `headers` in `.altschema.yaml`.',
  *check({ links }) {
    for (const { location, holder, url } of links) {
      if (!location || url === undefined || !/^\s*\/|[:@]/.test(location.value)) continue;
      const tests =
        isRemote(url) && isRemote(holder.scope.base) ? [CREDENTIALS] : [CREDENTIALS, FILE_URL, ABSOLUTE_PATH];
      const failed = tests.find(({ options }) => breaks(location.value.trim(), options));
      if (failed) yield { at: location.place, message: failed.message };
    }
  },
};
