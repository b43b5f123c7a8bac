import { fileName } from '../../load/urls.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { withinDepth } from '../../engines/issues/limits.js';
import { listOf } from '../../engines/issues/phrases.js';
import type { Language } from '../../engines/contract/language.js';
import { InvalidTarget, UnresolvedFragment } from '../../engines/issues/failures.js';
import type { Issue, Remark } from '../../engines/issues/issue.js';
import { loadRulesets } from './link.js';
import type { Rule, Ruleset } from './model.js';
import { validateAgainst } from './validate.js';

/** The rule that a fragment names. Nothing stands for the ruleset's roots. */
function ruleAt(fragment: string, { rules, roots, references, url }: Ruleset): Rule | undefined {
  const names = [...rules.keys()];
  if (fragment === '') {
    if (roots.length > 0) return undefined;
    if (rules.size === 0) throw new InvalidTarget('The file has no rule.', url);
    const used = new Set(references.map(({ name }) => name));
    const unused = names.filter((name) => !used.has(name));
    const choices = listOf((unused.length > 0 ? unused : names).map((name) => quote(`#${name}`)));
    throw new UnresolvedFragment(
      `${fileName(url)} has no root rule. Mark one with \`@{root}\`, or select one: ${choices}.`,
    );
  }
  const name = fragment.replace(/^\$/, '');
  const rule = rules.get(name);
  if (rule) return rule;
  const meant = { subject: name, suggestion: nearest(name, names) };
  throw new UnresolvedFragment(`No rule ${quote(name)} in ${fileName(url)}.`, meant);
}

function remarksOf({ unknowns, url }: Ruleset): Remark[] {
  return unknowns.map(({ why, line }) => ({ rule: 'not-processed', ...why, url, line }));
}

function conventionOf(fragment: string): string {
  const portable = 'The portable way is to mark the rule with `@{root}`.';
  return `${quote(`#${fragment}`)} selects a rule by convention only. ${portable}`;
}

export const language: Language = {
  checkFragment: (fragment) =>
    /^\$?[a-z][\w-]*$/i.test(fragment)
      ? undefined
      : "A fragment of JSON Content Rules is a rule's name, such as `#item`.",

  async compile(resource, context) {
    const rulesets = await loadRulesets(resource, context);
    const main = rulesets[0]!;
    const { url, rules, roots, version } = main;

    const remarks = rulesets.flatMap(remarksOf);
    const distinct = new Map(rulesets.flatMap(({ unknowns }) => unknowns).map(({ why }) => [why.subject, why]));
    const unchecked = [...distinct.values()].map((why): Issue => ({ kind: 'not-checked', ...why, path: [] }));
    return {
      version,
      remarks,
      fragments: () => [...rules.keys()],
      select(fragment) {
        const rule = ruleAt(fragment, main);
        const specs = rule ? [rule.spec] : roots;
        return {
          convention: rule && conventionOf(fragment),
          declaration: () => ({ url, line: (rule ?? roots[0])?.line, documentation: rule?.comment }),
          validate: withinDepth((payload) => [...validateAgainst(specs, payload), ...unchecked]),
        };
      },
    };
  },
};
