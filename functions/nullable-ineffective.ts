import type { Link } from '../src/engine/links.js';
import type { Rule } from '../src/engine/rule.js';
import { fileName } from '../src/load/urls.js';
import { hasOwnKeywords } from '../src/openapi/composition.js';
import { at } from '../src/openapi/node.js';
import { withTimeBound, TimeBoundError } from '../src/util/time-bound.js';

function rejectsNull({ schemaType, selection }: Link, timeoutMs: number): boolean {
  if (schemaType?.name !== 'jsonSchema' || !selection) return false;
  if (selection.jsonTypes?.includes('null') === false) return true;
  try {
    return withTimeBound(timeoutMs, () => selection.validate(null)).some(({ kind }) => kind === 'error');
  } catch (error) {
    if (error instanceof TimeBoundError) return false;
    throw error;
  }
}

export const nullableIneffective: Rule = {
  id: 'altschema-nullable-ineffective',
  severity: 'info',
  summary: '`nullable: true` has no effect when a JSON Schema target rejects null.',
  remedy: 'Add `"null"` to the target\'s `type`, or remove `nullable`.',
  *check(analysis) {
    const rejecter = analysis.finder((link) => rejectsNull(link, analysis.workspace.timeoutMs));
    for (const node of analysis.reaching) {
      const link =
        node.value.nullable === true && hasOwnKeywords(analysis.description, node.value)
          ? rejecter(node.value)
          : undefined;
      if (link?.url !== undefined)
        yield {
          at: at(node, 'nullable'),
          message: `\`nullable\` has no effect: ${fileName(link.url)} still rejects null.`,
        };
    }
  },
};
