import { obstacleTo } from '../src/analysis/prospects.js';
import type { Rule } from '../src/analysis/rule.js';
import { at } from '../src/description/node.js';
import { KEYWORD } from '../src/description/openapi/spellings.js';
import { quote } from '../src/util/words.js';
import { hasKeyword } from './shared/keyword-fixes.js';

export const foreignRef: Rule = {
  id: 'altschema-foreign-ref',
  severity: 'error',
  pointsAtRefs: true,
  summary: '`$ref` cannot point at a schema in another language.',
  remedy: 'Replace the `$ref` with an alternative schema that has the same location.',
  *check({ description, prospects }) {
    for (const node of description.foreignRefs) {
      const prospect = prospects.get(node);
      if (!prospect) continue;
      const { type, location } = prospect;
      const obstacle = obstacleTo(prospect);
      const ref = at(node, '$ref');
      const changes = [
        ...(location === node.value.$ref ? [] : [{ set: ref, to: location }]),
        { rename: ref, to: 'location' },
        { wrap: ref, under: KEYWORD, before: { type: type.name } },
      ];
      yield {
        at: ref,
        message: `A \`$ref\` cannot lead to ${type.title}. Use ${quote(KEYWORD)} with the type ${quote(type.name)}.${obstacle ? ` ${obstacle}` : ''}`,
        fix:
          hasKeyword(node.value) || obstacle !== undefined
            ? undefined
            : { description: 'Replace it with an alternative schema', safe: false, changes },
      };
    }
  },
};
