import type { Rule } from '../src/analysis/rule.js';
import { quote } from '../src/util/words.js';
import { typeRenames } from './shared/keyword-fixes.js';

export const typeRegistered: Rule = {
  id: 'altschema-type-registered',
  severity: 'error',
  summary: '`type` must be a registered name.',
  remedy: 'Use a name from the registry, or add your own under `types` in `.altschema.yaml`.',
  *check(analysis) {
    for (const link of analysis.current) {
      const { type, schemaType } = link;
      if (!type || schemaType) continue;
      if (link.format) {
        yield {
          at: type.place,
          message: `The format ${quote(link.format.text)} is not known. Did you mean ${quote(link.format.meant!)}?`,
        };
        continue;
      }
      const meant = analysis.workspace.registry.suggest(type.value);
      yield {
        at: type.place,
        message: `The type ${quote(type.value)} is not registered.${meant ? ` Did you mean ${quote(meant.name)}?` : ''}`,
        fix: meant && { description: `Write ${quote(meant.name)}`, safe: true, changes: typeRenames(link, analysis) },
      };
    }
  },
};
