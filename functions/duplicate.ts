import type { Rule } from '../src/analysis/rule.js';
import { branchesOf, summarizer } from '../src/description/composition.js';
import { at, type Place } from '../src/description/node.js';
import { KEYWORD } from '../src/description/openapi/spellings.js';
import type { Link } from '../src/links/link.js';
import { fileName } from '../src/load/urls.js';
import { isObject } from '../src/util/json.js';
import { memo } from '../src/util/memo.js';
import { quote } from '../src/util/words.js';

export const duplicate: Rule = {
  id: 'altschema-duplicate',
  severity: 'warn',
  pointsAtRefs: true,
  summary: 'One `allOf` or `anyOf` should name a target once.',
  remedy: 'Remove the later branch, or point it at the target that was meant.',
  *check(analysis) {
    const { description } = analysis;
    const linkOf = summarizer<Link | undefined>(
      (schema) => [description.follow(schema)].filter(isObject),
      (schema, summaryOf) => analysis.linkIn(schema) ?? summaryOf(description.follow(schema)),
    );
    for (const node of analysis.reaching) {
      for (const keyword of ['allOf', 'anyOf']) {
        const firsts = new Map<string, Place>();
        for (const [index, branch] of branchesOf(description, node.value, keyword).entries()) {
          const link = linkOf(branch);
          if (link?.url === undefined) continue;
          const place = at(node, keyword, index, analysis.linkIn(branch) ? KEYWORD : '$ref');
          const first = memo(firsts, `${link.type?.value} ${link.url}#${link.fragment}`, () => place);
          if (first === place) continue;
          const target = `${fileName(link.url)}${link.fragment ? `#${link.fragment}` : ''}`;
          yield {
            at: place,
            message: `${quote(target)} is already in this ${quote(keyword)}.`,
            related: [{ at: first, message: 'The first use' }],
          };
        }
      }
    }
  },
};
