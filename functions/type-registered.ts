import type { Rule } from '../src/analysis/rule.js';
import { wordIssue } from '../src/engines/issues/wording.js';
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
      const { format } = link;
      const suggestion = format ? format.meant : analysis.workspace.registry.suggest(type.value)?.name;
      const problem = format
        ? `The format ${quote(format.text)} is not known.`
        : `The type ${quote(type.value)} is not registered.`;
      const report = { at: type.place, message: wordIssue({ message: problem, suggestion }) };
      if (suggestion === undefined) {
        yield report;
        continue;
      }
      const changes = format ? [] : typeRenames(link, analysis);
      const fix = { description: `Write ${quote(suggestion)}`, safe: true, changes };
      yield { ...report, fix, correction: { part: 'value', suggestion } };
    }
  },
};
