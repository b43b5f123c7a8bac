import { wordIssue } from '../../engines/issues/wording.js';
import { decodeText } from '../../load/encoding.js';
import type { Resource } from '../../load/resource.js';
import { fileName } from '../../load/urls.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { MAX_ISSUES } from '../../engines/issues/limits.js';
import type { Expression } from '../../engines/text/grammar/expression.js';
import type { Language, Selection, TextForm } from '../../engines/contract/language.js';
import { InvalidTarget, UnresolvedFragment, WrongLanguage } from '../../engines/issues/failures.js';
import { sampleOf } from '../../engines/contract/sample.js';
import { resemblesAbnf } from './recognise.js';
import { Rules } from './rules.js';
import { validatorFor } from './validate.js';

function readRules(resource: Resource): Rules {
  const { url } = resource;
  const text = decodeText(resource);
  const isMeantAsAbnf = /\.abnf(\?|$)|#/i.test(url) || resemblesAbnf(text);
  try {
    const rules = new Rules(text, url);
    if (rules.names.length === 0) throw new InvalidTarget('The file defines no rule.', url);
    // `KEY=secret` parses, and must not be quoted as a rule that is missing.
    if (isMeantAsAbnf || rules.flaws.every(({ rule }) => rule !== 'target-valid')) return rules;
  } catch (error) {
    if (isMeantAsAbnf || !(error instanceof InvalidTarget)) throw error;
  }
  throw new WrongLanguage(sampleOf(text).label);
}

function takesOctets(root: Expression): boolean {
  const reached = new Set([root]);
  for (const each of reached) {
    if (each.kind === 'characters' && each.spans.some(([, last]) => last > 255)) return false;
    if ('parts' in each) for (const part of each.parts) reached.add(part);
    if (each.kind === 'repeat') reached.add(each.part);
    if (each.kind === 'rule') reached.add(each.rule.body);
  }
  return true;
}

function select(rules: Rules, fragment: string, url: string): Selection {
  const key = (fragment || rules.names[0]!).toLowerCase();
  const [definition] = rules.definitions.get(key) ?? [];
  if (!definition) {
    const meant = { subject: fragment, suggestion: nearest(fragment, rules.names) };
    throw new UnresolvedFragment(`No rule ${quote(fragment)} in ${fileName(url)}.`, meant);
  }
  const reached = rules.reachedFrom(key);
  const fault = rules.flaws.find(({ rule, owner }) => rule === 'target-valid' && reached.has(owner));
  if (fault) {
    const { subject, suggestion } = rules.explained(fault);
    throw new InvalidTarget(wordIssue(fault), url, fault.line, { subject, suggestion });
  }
  const flaws = rules.flaws.filter((flaw) => flaw.rule === 'target-valid' || reached.has(flaw.owner));
  const rule = rules.named(key);
  const validate = validatorFor(rule, definition.name, takesOctets(rule.body));
  return {
    convention: fragment
      ? 'ABNF defines no fragment syntax, so other tools may not read this as the name of a rule.'
      : undefined,
    remarks: flaws.slice(0, MAX_ISSUES).map((flaw) => rules.explained(flaw)),
    declaration: () => ({ url, line: definition.line, documentation: definition.comment || undefined }),
    validate: (payload, _, form?: TextForm) => validate(payload as string, form),
  };
}

export const language: Language = {
  checkFragment: (fragment) =>
    /^[a-z][\w-]*$/i.test(fragment) ? undefined : 'An ABNF fragment is the name of a rule, such as `#media-type`.',

  compile(resource) {
    const rules = readRules(resource);
    return { fragments: () => rules.names, select: (fragment) => select(rules, fragment, resource.url) };
  },
};
