// Which rules fired where, for a report in SVRL (ISO/IEC 19757-3, Annex D).
import type { ActivePattern, AssertionOutcome, FiredRule, RuleTrace } from '../../engines/issues/assertions.js';
import { collapse } from '../../engines/values/lexical.js';
import { token } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import type { Program } from './program.js';
import { kindOf, type Placed } from './schema/files.js';
import type { Pattern, Rule } from './schema/model.js';

function titleOf({ element }: Placed): string | undefined {
  const title = element.childElements().find((child) => kindOf(child) === 'title');
  return title && collapse(title.stringValue);
}

export class Tracer {
  readonly #fired = new Map<Pattern, { node: XmlNode; rule: FiredRule }[]>();

  constructor(private readonly program: Program) {
    for (const pattern of program.patterns) this.#fired.set(pattern, []);
  }

  /** Gives the list that the outcomes of this firing go into. */
  fire(pattern: Pattern, rule: Rule, node: XmlNode): AssertionOutcome[] {
    const outcomes: AssertionOutcome[] = [];
    this.#fired.get(pattern)?.push({ node, rule: { ...rule.labels, outcomes } });
    return outcomes;
  }

  finish(): RuleTrace {
    const { schema, phase } = this.program;
    const patterns = [...this.#fired].map(([{ id, at }, fired]): ActivePattern => ({
      id,
      name: titleOf(at) ?? token(at.element, 'name') ?? id,
      role: token(at.element, 'role'),
      fired: fired.sort((a, b) => a.node.order - b.node.order).map(({ rule }) => rule),
    }));
    return {
      title: titleOf(schema.root),
      phase: phase?.id,
      schemaVersion: token(schema.root.element, 'schemaVersion'),
      prefixes: [...schema.dialect.prefixes],
      patterns,
    };
  }
}
