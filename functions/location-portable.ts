import type { Rule } from '../src/analysis/rule.js';
import { candidateUrls, splitReference } from '../src/description/location.js';
import { isRemote } from '../src/load/urls.js';

const CREDENTIALS = {
  pattern: /^(https?:)?\/\/[^/?#]*@/i,
  message: 'The location holds credentials, which every reader of the description can see.',
};
const FILE_URL = { pattern: /^file:/i, message: 'A `file:` URL works only on this machine.' };
const ABSOLUTE_PATH = { pattern: /^\//, message: 'An absolute file path works only on this machine.' };

export const locationPortable: Rule = {
  id: 'altschema-location-portable',
  severity: 'warn',
  summary: '`location` should work on every machine, and hold no credentials.',
  remedy: 'Use a relative path. Send credentials through `headers` in `.altschema.yaml`.',
  *check({ links }) {
    for (const { location, holder, url, format } of links) {
      if (!location || url === undefined || !/^\s*\/|[:@]/.test(location.value)) continue;
      // In AsyncAPI, a path from the root may mean one beside the document.
      if (
        format &&
        location.value.startsWith('/') &&
        url === candidateUrls(`.${splitReference(location.value).address}`, holder.scope)[0]
      )
        continue;
      const tests =
        isRemote(url) && isRemote(holder.scope.base) ? [CREDENTIALS] : [CREDENTIALS, FILE_URL, ABSOLUTE_PATH];
      const failed = tests.find(({ pattern }) => pattern.test(location.value.trim()));
      if (failed) yield { at: location.place, message: failed.message };
    }
  },
};
