// The semantics of ISO/IEC 19757-3, clause 6: in each pattern, a node is taken by the first rule that matches it.
import { attempt } from '../../util/errors.js';
import type { PayloadContext } from '../../engines/contract/language.js';
import type { AssertionOutcome } from '../../engines/issues/assertions.js';
import type { Issue } from '../../engines/issues/issue.js';
import { ELEMENT, type XmlNode } from '../../engines/xml/tree/node.js';
import { parseTree } from '../../engines/xml/tree/parse.js';
import type { Sequence } from '../../engines/xpath/runtime/items.js';
import type { Evaluate } from '../../engines/xpath/runtime/run.js';
import { isDataError, reasonOf } from './errors.js';
import type { Matcher } from './matchers.js';
import { failureMessage, labelled, nameOf, otherVocabularyMessage } from './messages.js';
import { Outcomes } from './outcomes.js';
import type { Check, Program } from './program.js';
import { Focus, PayloadRun } from './run.js';
import { placeOf } from './schema/files.js';
import type { Assertion, Pattern, Rule } from './schema/model.js';
import type { Scope } from './scope.js';
import { Tracer } from './trace.js';
import { isWildcard } from './vocabulary.js';

type PlacedIssue = Issue & { readonly line: number; readonly column: number };

class Validation {
  readonly issues: PlacedIssue[] = [];
  readonly #outcomes: Outcomes;
  readonly #unchecked = new Set<Assertion>();
  /** For each node by its order, the last turn in which a rule took it. A pattern is a turn, as is a group's rule. */
  readonly #takenIn: Uint32Array;
  #turn = 0;
  #onlyWildcardsFired = true;

  constructor(
    private readonly run: PayloadRun,
    private readonly tracer: Tracer | undefined,
  ) {
    this.#outcomes = new Outcomes(run);
    this.#takenIn = new Uint32Array(run.tree.document.end + 1);
  }

  apply(pattern: Pattern): void {
    const { run } = this;
    if (pattern.documents) {
      return this.#notChecked(`The pattern on ${placeOf(pattern.at)} was not checked: \`documents\` is not supported.`);
    }
    const scope = run.program.scopeOf(pattern);
    this.#turn++;
    for (const rule of pattern.rules) {
      if (pattern.isGroup) this.#turn++;
      const matcher = run.program.matcher(rule.context, scope);
      let matched: readonly XmlNode[];
      try {
        matched = run.matches(matcher);
      } catch (error) {
        const laterRulesCanRun = this.#applyInPart(pattern, rule, matcher, reasonOf(error));
        if (laterRulesCanRun || pattern.isGroup) continue;
        return;
      }
      this.#fireAll(pattern, rule, matched);
    }
  }

  checkVocabulary(): void {
    const { program, tree } = this.run;
    const { namespace } = tree.root;
    if (!this.#onlyWildcardsFired || program.isAbout(namespace)) return;
    const message = otherVocabularyMessage(namespace, program.namedNamespaces);
    this.#add({ kind: 'not-checked', code: 'unexpected', subject: tree.root.name.qualified, message });
  }

  #fireAll(pattern: Pattern, rule: Rule, matched: readonly XmlNode[]): void {
    const nodes = matched.length > 0 ? this.#take(matched) : matched;
    if (nodes.length === 0) return;
    this.#onlyWildcardsFired &&= isWildcard(rule);
    const { program } = this.run;
    const checks = program.checks(pattern, rule);
    const scope = program.scopeOf(pattern, rule);
    for (const node of nodes) this.#fire(checks, scope, node, this.tracer?.fire(pattern, rule, node));
  }

  /** Those that no earlier rule has taken. A context can lead into another document, which is not ours to check. */
  #take(nodes: readonly XmlNode[]): XmlNode[] {
    return nodes.filter((node) => {
      if (node.tree !== this.run.tree || this.#takenIn[node.order] === this.#turn) return false;
      this.#takenIn[node.order] = this.#turn;
      return true;
    });
  }

  /**
   * For a context that we could not evaluate somewhere. The rule fires where it is sure to match, and later rules must
   * keep off whatever else it might have taken. False when that could be anything.
   */
  #applyInPart(pattern: Pattern, rule: Rule, matcher: Matcher, reason: string): boolean {
    const { run } = this;
    const found = (select: Evaluate<Sequence> | undefined): readonly XmlNode[] | undefined =>
      select && attempt(() => run.nodes(select, run.root, run.tree.document));
    const { sure, possible } = matcher.bounds ?? {};
    this.#fireAll(pattern, rule, found(sure) ?? []);
    const candidates = found(possible) ?? found(matcher.candidates);
    const name = `The rule on ${placeOf(rule.context.at)}`;
    if (!candidates) {
      this.#notChecked(`${name} and those after it in its pattern were not checked: ${reason}.`);
      return false;
    }
    const [open] = this.#take(candidates);
    if (open) this.#notChecked(`${name} was not checked: ${reason}.`, open);
    return true;
  }

  #fire(checks: readonly Check[], scope: Scope, node: XmlNode, traced: AssertionOutcome[] | undefined): void {
    const focus = new Focus(this.run, node);
    const env = focus.newEnv();
    for (const { assertion, test } of checks) {
      let outcome: AssertionOutcome;
      try {
        if (test(node, env) !== assertion.isReport) continue;
        outcome = this.#outcomes.ofFailure(assertion, scope, focus);
      } catch (error) {
        if (!isDataError(error)) {
          this.#leaveUnchecked(assertion, reasonOf(error), node);
          continue;
        }
        // An XSLT processor stops here, and gives the payload no pass.
        outcome = this.#outcomes.ofError(assertion, scope, focus, error);
      }
      traced?.push(outcome);
      this.#fail(assertion, outcome, node);
    }
  }

  #fail(assertion: Assertion, outcome: AssertionOutcome, node: XmlNode): void {
    const { id, flag, role, test, location } = outcome;
    const issue: Issue = {
      kind: this.run.program.isWarning(assertion) ? 'warning' : 'error',
      code: 'assertion',
      subject: id,
      message: failureMessage(outcome),
      assertion: { id, flag, role, test, location },
    };
    this.#add(issue, node);
  }

  /** Once for each assertion. */
  #leaveUnchecked(assertion: Assertion, reason: string, node: XmlNode): void {
    if (this.#unchecked.has(assertion)) return;
    this.#unchecked.add(assertion);
    this.#notChecked(labelled(assertion.wording.id, `${nameOf(assertion)} was not checked: ${reason}.`), node);
  }

  #notChecked(message: string, node?: XmlNode): void {
    this.#add({ kind: 'not-checked', code: 'unsupported', message }, node);
  }

  /** The place is that of the node's element. The root element stands in for anything outside it. */
  #add(issue: Issue, node?: XmlNode): void {
    const { tree } = this.run;
    const element = [node, node?.parent].find((each) => each?.kind === ELEMENT) ?? tree.root;
    this.issues.push({ ...issue, ...tree.placeAt(element.offset) });
  }
}

/** The issues in the order of the text. Throws XmlError. */
export function validate(program: Program, text: string, { url, traces }: PayloadContext = {}): Issue[] {
  const tracer = traces && new Tracer(program);
  const run = new PayloadRun(program, parseTree(text, { names: program.names, url }));
  const validation = new Validation(run, tracer);
  for (const pattern of program.patterns) validation.apply(pattern);
  validation.checkVocabulary();
  if (tracer) traces.push(tracer.finish());
  return validation.issues.sort((a, b) => a.line - b.line || a.column - b.column);
}
