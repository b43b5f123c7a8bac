import type { Rule } from '../src/engine/rule.js';
import { NODE_TYPES } from '../src/openapi/node-types.js';
import { at } from '../src/openapi/node.js';
import { KEYWORD } from '../src/openapi/spellings.js';
import { typeOfFile } from '../src/registry/lookup.js';
import { quote } from '../src/util/words.js';

export const unlinkedSchema: Rule = {
  id: 'altschema-unlinked-schema',
  severity: 'hint',
  summary: 'A schema file that only `externalDocs` links to is never applied.',
  remedy: 'Add an alternative schema with the same location, so that tools can check payloads against it.',
  *check({ description, reaching }) {
    for (const docs of description.nodesOf(NODE_TYPES['External Documentation'])) {
      const type = typeof docs.value.url === 'string' ? typeOfFile(docs.value.url) : undefined;
      const linkers = [docs.parent, ...(docs.referrers ?? [])];
      if (type && linkers.some((node) => node?.type === NODE_TYPES.Schema && !reaching.has(node))) {
        yield {
          at: at(docs, 'url'),
          message: `This ${type.title} file is only documentation here. Apply it with ${quote(KEYWORD)} of type ${quote(type.name)}.`,
        };
      }
    }
  },
};
