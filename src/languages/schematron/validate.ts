import { attempt } from '../../util/errors.js';
import type { Issue } from '../../engines/issues/issue.js';
import { ELEMENT, type XmlNode } from '../../engines/xml/tree/node.js';
import { parseTree } from '../../engines/xml/tree/parse.js';
import { stringOf } from '../../engines/xpath/runtime/atomize.js';
import type { Sequence } from '../../engines/xpath/runtime/items.js';
import type { Evaluate } from '../../engines/xpath/runtime/run.js';
import type { Matcher } from './matchers.js';
import { failureMessage, notCheckedMessage, reasonOf } from './messages.js';
import type { Check, Program } from './program.js';
import { Focus, PayloadRun } from './run.js';
import { placeOf } from './schema/files.js';
import type { Assertion, Message, Pattern, Rule } from './schema/model.js';
import type { Scope } from './scope.js';

type Attempt<T> = { value: T; isPrivate: boolean } | { reason: string };

class Validation {
  readonly issues: Issue[] = [];
  readonly #unchecked = new Set<Assertion>();
  /** For each node by its order, the last turn in which a rule took it. A pattern is a turn, as is a group's rule. */
  readonly #takenIn: Uint32Array;
  #turn = 0;

  constructor(private readonly run: PayloadRun) {
    this.#takenIn = new Uint32Array(run.tree.document.end + 1);
  }

  apply(pattern: Pattern): void {
    const { run } = this;
    if (pattern.documents) {
      return this.#add(
        'not-checked',
        `The pattern on ${placeOf(pattern.at)} was not checked: \`documents\` is not supported.`,
      );
    }
    const scope = run.program.scopeOf(pattern);
    this.#turn++;
    for (const rule of pattern.rules) {
      if (pattern.isGroup) this.#turn++;
      const matcher = run.program.matcher(rule.context, scope);
      const matched = this.#attempt(() => run.matches(matcher));
      if ('value' in matched) this.#fireAll(pattern, rule, matched.value);
      else if (!this.#applyInPart(pattern, rule, matcher, matched.reason) && !pattern.isGroup) return;
    }
  }

  #fireAll(pattern: Pattern, rule: Rule, matched: readonly XmlNode[]): void {
    const nodes = matched.length > 0 ? this.#take(matched) : matched;
    if (nodes.length === 0) return;
    const { program } = this.run;
    const checks = program.checks(pattern, rule);
    const scope = program.scopeOf(pattern, rule);
    for (const node of nodes) this.#fire(checks, scope, node);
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
   * For a context that failed somewhere. The rule fires where it is sure to match, and later rules must keep off
   * whatever else it might have taken. False when that could be anything.
   */
  #applyInPart(pattern: Pattern, rule: Rule, matcher: Matcher, reason: string): boolean {
    const { run } = this;
    const found = (select: Evaluate<Sequence> | undefined): readonly XmlNode[] | undefined =>
      select && attempt(() => run.nodes(select, run.root, run.tree.document));
    const [sure, possible] = matcher.bounds ?? [];
    this.#fireAll(pattern, rule, found(sure) ?? []);
    const candidates = found(possible) ?? found(matcher.candidates);
    const open = candidates && this.#take(candidates);
    const what = open ? 'was' : 'and those after it in its pattern were';
    if (open?.length !== 0)
      this.#add('not-checked', `The rule on ${placeOf(rule.context.at)} ${what} not checked: ${reason}.`, open?.[0]);
    return open !== undefined;
  }

  #fire(checks: readonly Check[], scope: Scope, node: XmlNode): void {
    const focus = new Focus(this.run, node);
    const env = focus.newEnv();
    for (const { assertion, test } of checks) {
      try {
        if (test(node, env) !== assertion.isReport) continue;
      } catch (error) {
        if (!this.#unchecked.has(assertion))
          this.#add('not-checked', notCheckedMessage(assertion, reasonOf(error)), node);
        this.#unchecked.add(assertion);
        continue;
      }
      const { wording } = assertion;
      const write = (message: Message): string => this.#write(message, scope, focus);
      const message = failureMessage(assertion.isReport, wording, write);
      this.#add(wording.isWarning ? 'warning' : 'error', message, node);
    }
  }

  #write(message: Message, scope: Scope, focus: Focus): string {
    const texts = message.map((part) => {
      if (typeof part === 'string') return part;
      const outcome = this.#attempt(() => stringOf(focus.evaluate(this.run.program.value(part, scope))[0]));
      return 'value' in outcome && !outcome.isPrivate ? outcome.value : '…';
    });
    return texts.join('');
  }

  #attempt<T>(work: () => T): Attempt<T> {
    const before = this.run.privateReads;
    try {
      return { value: work(), isPrivate: this.run.privateReads > before };
    } catch (error) {
      return { reason: reasonOf(error) };
    }
  }

  /** The place is that of the node's element. The root element stands in for anything outside it. */
  #add(kind: Issue['kind'], message: string, node?: XmlNode): void {
    const { tree } = this.run;
    const element = [node, node?.parent].find((each) => each?.kind === ELEMENT) ?? tree.root;
    this.issues.push({ kind, message, ...tree.placeAt(element.offset) });
  }
}

/** The issues in the order of the text. Throws XmlError. */
export function validate(program: Program, text: string): Issue[] {
  const validation = new Validation(new PayloadRun(program, parseTree(text, { names: program.names })));
  for (const pattern of program.patterns) validation.apply(pattern);
  return validation.issues.sort((a, b) => a.line! - b.line! || a.column! - b.column!);
}
