import type { Rule } from '../src/analysis/rule.js';
import type { Node } from '../src/description/node.js';
import { quote } from '../src/util/words.js';

function isWithin(node: Node | undefined, ancestor: Node): boolean {
  return node !== undefined && (node === ancestor || isWithin(node.parent, ancestor));
}

export const mediaType: Rule = {
  id: 'altschema-media-type',
  severity: 'warn',
  summary: "The alternative's language must be able to describe the body's media type.",
  remedy: 'Use a language that suits the media type, or move the alternative to the media type it describes.',
  *check(analysis) {
    for (const { holder, mediaTypes, place } of analysis.bodies) {
      const link =
        analysis.misfit(holder.value.schema, mediaTypes) ?? analysis.misfit(holder.value.itemSchema, mediaTypes);
      if (!link?.type) continue;
      const message = `${link.schemaType?.title} cannot describe a body of type ${mediaTypes.map(quote).join(' or ')}.`;
      // A shared schema may be right for its other users, so then the fault lies with this body.
      yield isWithin(link.holder, holder) && !holder.referrers
        ? { at: link.type.place, message }
        : { at: place, message, related: [{ at: link.type.place, message: 'The alternative schema' }] };
    }
  },
};
