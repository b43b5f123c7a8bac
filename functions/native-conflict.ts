import type { Rule } from '../src/analysis/rule.js';
import { declaredTypes, disjoint, typeSet } from '../src/description/native-facts.js';
import { at } from '../src/description/node.js';
import type { Link } from '../src/links/link.js';
import { fileName } from '../src/load/urls.js';
import { memo } from '../src/util/memo.js';
import { quote } from '../src/util/words.js';

export const nativeConflict: Rule = {
  id: 'altschema-native-conflict',
  severity: 'warn',
  summary: 'The native `type` and a JSON Schema target must share some value.',
  remedy: 'Correct or remove the native `type`: both apply, so nothing can be valid.',
  *check(analysis) {
    const finders = new Map<string, (schema: unknown) => Link | undefined>();
    for (const node of analysis.reaching) {
      const native = declaredTypes(analysis.description, node.value);
      if (!native) continue;
      const conflicts = ({ selection }: Link): boolean => disjoint(native, typeSet(selection?.jsonTypes ?? []));
      const link = memo(finders, [...native].join(), () => analysis.finder(conflicts))(node.value);
      if (link?.url === undefined) continue;
      const accepted = link.selection?.jsonTypes?.map(quote).join(' or ');
      yield {
        at: at(node, 'type'),
        message: `No value can be valid: \`type\` is ${quote([node.value.type].flat().join(', '))}, but ${fileName(link.url)} accepts only ${accepted}.`,
      };
    }
  },
};
