import fs from 'node:fs';
import { RULE_IDS, RULES } from '../../functions/index.js';
import { strictSeverity } from '../analysis/rule.js';
import { table } from '../report/table.js';
import { UsageError } from '../util/errors.js';
import { packageFile } from '../util/package.js';
import { didYouMean } from '../util/suggest.js';
import { quote } from '../util/words.js';
import { parseFlags } from './arguments.js';
import { print } from './terminal.js';

/** A rule's page opens with its record, and a test keeps the two in step. */
function pageOf(name: string): string {
  const id = name.startsWith('altschema-') ? name : `altschema-${name}`;
  if (!RULE_IDS.includes(id)) throw new UsageError(`There is no rule ${quote(name)}.${didYouMean(id, RULE_IDS)}`);
  return fs.readFileSync(packageFile('docs', 'rules', `${id.replace('altschema-', '')}.md`), 'utf8');
}

export async function run(args: string[]): Promise<number> {
  const { positionals } = parseFlags(args, {});
  const rows = RULES.map((rule) => [rule.id, rule.severity, strictSeverity(rule), rule.summary]);
  await print(
    positionals.length > 0
      ? positionals.map(pageOf).join('\n')
      : table([['RULE', 'RECOMMENDED', 'STRICT', 'SUMMARY'], ...rows]),
  );
  return 0;
}
