import type { Rule } from '../src/analysis/rule.js';
import { hasOwnKeywords } from '../src/description/composition.js';
import { at } from '../src/description/node.js';
import type { Link } from '../src/links/link.js';
import { fileName } from '../src/load/urls.js';
import { eachWithTimeBound } from '../src/util/time-bound.js';

function rejectsNull({ schemaType, selection }: Link): boolean {
  if (schemaType?.name !== 'jsonSchema' || !selection) return false;
  return (
    selection.jsonTypes?.includes('null') === false || selection.validate(null).some(({ kind }) => kind === 'error')
  );
}

export const nullableIneffective: Rule = {
  id: 'altschema-nullable-ineffective',
  severity: 'info',
  summary: '`nullable: true` has no effect when a JSON Schema target rejects null.',
  remedy: 'Add `"null"` to the target\'s `type`, or remove `nullable`.',
  *check(analysis) {
    const { description, reaching, workspace } = analysis;
    const nullable = [...reaching].filter(({ value }) => value.nullable === true && hasOwnKeywords(description, value));
    const rejecterIn = analysis.finder(rejectsNull);
    const rejecters = eachWithTimeBound(
      workspace.timeLimit(),
      nullable.map(
        ({ value }) =>
          () =>
            rejecterIn(value),
      ),
    );
    for (const [index, link] of rejecters.entries()) {
      if (link instanceof Error || link?.url === undefined) continue;
      yield {
        at: at(nullable[index]!, 'nullable'),
        message: `\`nullable\` has no effect: ${fileName(link.url)} still rejects null.`,
      };
    }
  },
};
