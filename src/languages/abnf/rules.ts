import { memo } from '../../util/memo.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { choiceOf, type Expression, type Rule } from '../../engines/text/grammar/expression.js';
import type { Remark, Statement } from '../../engines/issues/issue.js';
import { parseAbnf, type Definition, type Mention } from './parse.js';

/** RFC 5234, appendix B.1. A grammar's own rule of the same name wins. */
const CORE_RULES = `
ALPHA = %x41-5A / %x61-7A
BIT = %x30-31
CHAR = %x01-7F
CR = %x0D
CRLF = %x0D.0A
CTL = %x00-1F / %x7F
DIGIT = %x30-39
DQUOTE = %x22
HEXDIG = %x30-39 / %x41-46 / %x61-66
HTAB = %x09
LF = %x0A
LWSP = *( [ %x0D.0A ] ( %x20 / %x09 ) )
OCTET = %x00-FF
SP = %x20
VCHAR = %x21-7E
WSP = %x20 / %x09`;

const UNKNOWN: Expression = { kind: 'unknown' };

/** What is wrong or unknown in one rule. It matters only to the rules that reach that one. */
export interface Flaw extends Remark {
  readonly owner: string;
}

/** A file's rules. Keys are names in lower case, since ABNF ignores case in them. */
export class Rules {
  readonly definitions = new Map<string, Definition[]>();
  readonly names: string[];
  readonly flaws: Flaw[] = [];
  readonly #rules = new Map<string, Rule>();
  readonly #known: string[];

  constructor(
    text: string,
    private readonly url: string,
  ) {
    const named = (name: string): Rule => this.named(name);
    const core = new Map(parseAbnf(CORE_RULES, url, named).map((each) => [each.name.toLowerCase(), each]));
    for (const each of parseAbnf(text, url, named)) {
      memo(this.definitions, each.name.toLowerCase(), () => []).push(each);
    }
    this.names = [...this.definitions.values()].flatMap(([first]) => first?.name ?? []);
    this.#known = [...this.names, ...[...core.values()].map(({ name }) => name)];
    for (const [key, { body }] of core) this.named(key).body = body;
    for (const [key, definitions] of this.definitions) this.#define(key, definitions, core);
  }

  named(name: string): Rule {
    return memo(this.#rules, name.toLowerCase(), () => ({ body: UNKNOWN }));
  }

  /** The keys of the rules that a rule uses at any depth, and its own. */
  reachedFrom(key: string): Set<string> {
    const reached = new Set([key]);
    for (const each of reached) {
      const uses = this.definitions.get(each)?.flatMap((definition) => definition.uses) ?? [];
      for (const use of uses) reached.add(use.name.toLowerCase());
    }
    return reached;
  }

  /** A flaw with its suggestion, which is worth its cost only for one that gets reported. */
  explained(flaw: Flaw): Flaw {
    if (flaw.code !== 'unknown-name' || flaw.subject === undefined) return flaw;
    return { ...flaw, suggestion: nearest(flaw.subject, this.#known) };
  }

  #flaw(rule: Remark['rule'], owner: string, line: number, statement: Statement): void {
    this.flaws.push({ rule, owner, url: this.url, line, ...statement });
  }

  #define(owner: string, definitions: Definition[], core: Map<string, Definition>): void {
    const { name: subject, line } = definitions[0]!;
    const coreRule = core.get(owner);
    // RFC 5234, section 3.3: only `=/` adds alternatives to a rule.
    const [base, again] = definitions.filter(({ isAddition }) => !isAddition);
    if (base && again) {
      const message = `${quote(subject)} is already defined on line ${base.line}. Add to it with \`=/\`.`;
      this.#flaw('target-valid', owner, again.line, { code: 'duplicate', subject, message });
    }
    if (!base && !coreRule) {
      const message = `${quote(subject)} only adds to a rule of another grammar, which is not known.`;
      this.#flaw('not-processed', owner, line, { code: 'unavailable', subject, message });
    }
    // RFCs write `DIGIT = <defined in RFC 5234>` to say where a core rule comes from.
    const isCore = coreRule !== undefined && (!base || base.body.kind === 'unknown');
    for (const { uses, proseLine } of definitions) {
      for (const use of uses) this.#checkUse(owner, use, core);
      if (proseLine === undefined || isCore) continue;
      const message = `${quote(subject)} is written in prose, so text that needs it is not checked.`;
      this.#flaw('not-processed', owner, proseLine, { code: 'unsupported', subject, message });
    }
    const bodies = definitions.filter((each) => !isCore || each !== base).map(({ body }) => body);
    if (isCore) bodies.unshift(coreRule.body);
    else if (!base) bodies.unshift(UNKNOWN);
    const rule = this.named(owner);
    rule.name = coreRule ? undefined : subject;
    rule.body = choiceOf(bodies);
  }

  #checkUse(owner: string, { name, line }: Mention, core: Map<string, Definition>): void {
    const key = name.toLowerCase();
    if (this.definitions.has(key) || core.has(key)) return;
    const message = `No rule ${quote(name)} is defined.`;
    this.#flaw('target-valid', owner, line, { code: 'unknown-name', subject: name, message });
  }
}
