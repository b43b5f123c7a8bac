import { memo } from '../../util/memo.js';
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { choice, type Expression, type Rule } from '../../engines/text/grammar/expression.js';
import type { Remark } from '../../engines/issues/issue.js';
import { parseAbnf, type Definition } from './parse.js';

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
    for (const each of parseAbnf(text, url, named))
      memo(this.definitions, each.name.toLowerCase(), () => []).push(each);
    this.names = [...this.definitions.values()].map(([first]) => first!.name);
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
      for (const { uses } of this.definitions.get(each) ?? [])
        for (const use of uses) reached.add(use.name.toLowerCase());
    }
    return reached;
  }

  #define(owner: string, definitions: Definition[], core: Map<string, Definition>): void {
    const { name, line } = definitions[0]!;
    const note = (rule: Remark['rule'], at: number, message: () => string): void => {
      let text: string | undefined;
      // A suggestion is worth its cost only for a flaw that gets reported.
      this.flaws.push({
        rule,
        owner,
        url: this.url,
        line: at,
        get message() {
          return (text ??= message());
        },
      });
    };
    const [base, again] = definitions.filter(({ isAddition }) => !isAddition);
    if (again) {
      note(
        'target-valid',
        again.line,
        () => `${quote(name)} is already defined on line ${base!.line}. Add to it with \`=/\`.`,
      );
    }
    if (!base && !core.has(owner)) {
      note('not-processed', line, () => `${quote(name)} only adds to a rule of another grammar, which is not known.`);
    }
    // RFCs write `DIGIT = <defined in RFC 5234>` to say where a core rule comes from.
    const isCore = core.has(owner) && (!base || base.body.kind === 'unknown');
    for (const { uses, proseLine } of definitions) {
      for (const use of uses) {
        if (this.definitions.has(use.name.toLowerCase()) || core.has(use.name.toLowerCase())) continue;
        note(
          'target-valid',
          use.line,
          () => `No rule ${quote(use.name)} is defined.${didYouMean(use.name, this.#known)}`,
        );
      }
      if (proseLine === undefined || isCore) continue;
      note(
        'not-processed',
        proseLine,
        () => `${quote(name)} is written in prose, so text that needs it is not checked.`,
      );
    }
    const bodies = definitions.filter((each) => !isCore || each !== base).map(({ body }) => body);
    const inherited = isCore ? [core.get(owner)!.body] : base ? [] : [UNKNOWN];
    Object.assign(this.named(owner), {
      name: core.has(owner) ? undefined : name,
      body: choice(...inherited, ...bodies),
    });
  }
}
