import type { RulesetFunctionContext } from '@stoplight/spectral-core';
import { pattern } from '@stoplight/spectral-functions';
import type { Rule } from '../src/engine/rule.js';
import { isRemote } from '../src/load/urls.js';
import { isList } from '../src/util/json.js';

const CREDENTIALS = {
  options: { notMatch: '/^(https?:)?\\/\\/[^/?#]*@/i' },
  message: 'The location holds credentials, which every reader of the description can see.',
};
const FILE_URL = { options: { notMatch: '/^file:/i' }, message: 'A `file:` URL works only on this machine.' };
const ABSOLUTE_PATH = { options: { notMatch: '^/' }, message: 'An absolute file path works only on this machine.' };

function breaks(text: string, options: { notMatch: string }): boolean {
  const results = pattern(text, options, {} as RulesetFunctionContext);
  return isList(results) && results.length > 0;
}

export const locationPortable: Rule = {
  id: 'altschema-location-portable',
  severity: 'warn',
  summary: '`location` should work on every machine, and hold no credentials.',
  remedy: 'Use a relative path. Send credentials through `headers` in `.altschema.yaml`.',
  *check({ links }) {
    for (const { location, holder, url } of links) {
      if (!location || url === undefined) continue;
      const tests =
        isRemote(url) && isRemote(holder.scope.base) ? [CREDENTIALS] : [CREDENTIALS, FILE_URL, ABSOLUTE_PATH];
      const failed = tests.find(({ options }) => breaks(location.value.trim(), options));
      if (failed) yield { at: location.place, message: failed.message };
    }
  },
};
