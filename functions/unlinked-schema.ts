import { obstacleTo, type Prospect } from '../src/analysis/prospects.js';
import type { Rule } from '../src/analysis/rule.js';
import { hasOwnKeywords } from '../src/description/composition.js';
import type { Description } from '../src/description/description.js';
import { at, type Node } from '../src/description/node.js';
import { NODE_TYPES } from '../src/description/openapi/node-types.js';
import { KEYWORD } from '../src/description/openapi/spellings.js';
import type { FixPlan } from '../src/fix/plan.js';
import { quote } from '../src/util/words.js';
import { unlinkedBodyReport } from './shared/unlinked-bodies.js';

function linkFix({ parent }: Node, prospect: Prospect, description: Description): FixPlan | undefined {
  const takesEffect = parent?.type === NODE_TYPES.Schema && hasOwnKeywords(description, parent.value);
  if (!takesEffect || KEYWORD in parent.value || obstacleTo(prospect) !== undefined) return undefined;
  const changes = [
    { add: KEYWORD, value: { type: prospect.type.name, location: prospect.location }, into: at(parent) },
  ];
  return { description: 'Add an alternative schema', safe: false, changes };
}

export const unlinkedSchema: Rule = {
  id: 'altschema-unlinked-schema',
  severity: 'hint',
  summary: 'A schema file that only `externalDocs` names, or that only an XML example matches, is never applied.',
  remedy: 'Add an alternative schema that links the file, so that tools can check payloads against it.',
  *check({ description, reaching, prospects, unlinked }) {
    for (const body of unlinked) yield unlinkedBodyReport(body, description);
    for (const docs of description.nodesOf(NODE_TYPES['External Documentation'])) {
      const prospect = prospects.get(docs);
      const type = prospect?.type;
      const linkers = [docs.parent, ...(docs.referrers ?? [])];
      if (type && linkers.some((node) => node?.type === NODE_TYPES.Schema && !reaching.has(node))) {
        yield {
          at: at(docs, 'url'),
          message: `This ${type.title} file is only documentation here. Apply it with ${quote(KEYWORD)} of type ${quote(type.name)}.`,
          fix: linkFix(docs, prospect, description),
        };
      }
    }
  },
};
