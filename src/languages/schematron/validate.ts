import type { Node } from 'slimdom';
import type { Issue } from '../language.js';
import { Dom } from './dom.js';
import { failureMessage, notCheckedMessage, reasonOf } from './messages.js';
import type { Program } from './program.js';
import { Focus, Run } from './run.js';
import { placeOf } from './schema/files.js';
import type { Assertion, Message, Pattern, Rule } from './schema/model.js';
import type { Scope } from './scope.js';
import { evaluating } from './xpath/engine.js';

type Attempt<T> = { value: T; isPrivate: boolean } | { reason: string };

class Validation {
  readonly issues: Issue[] = [];
  readonly #unchecked = new Set<Assertion>();

  constructor(private readonly run: Run) {}

  apply(pattern: Pattern): void {
    const { run } = this;
    if (pattern.documents) {
      return this.#add(
        'not-checked',
        `The pattern on ${placeOf(pattern.at)} was not checked: \`documents\` is not supported.`,
      );
    }
    const scope = run.program.scopeOf(pattern);
    const taken = new Set<Node>();
    for (const rule of pattern.rules) {
      if (pattern.isGroup) taken.clear();
      const matched = this.#attempt(() => run.matches(rule.context, scope));
      if ('value' in matched) {
        for (const node of matched.value) if (!taken.has(node)) this.#fire(rule, node, matched.isPrivate);
        for (const node of matched.value) taken.add(node);
        continue;
      }
      // Later rules must keep off whatever this one might have taken.
      const candidates = this.#attempt(() => run.evaluate(rule.context, scope, 'candidates', run.root) as Node[]);
      const open = 'value' in candidates ? candidates.value.filter((node) => !taken.has(node)) : undefined;
      if (open?.length === 0) continue;
      const what = open ? 'was' : 'and those after it in its pattern were';
      this.#add(
        'not-checked',
        `The rule on ${placeOf(rule.context.at)} ${what} not checked: ${matched.reason}.`,
        open?.[0],
      );
      if (!open) return;
      for (const node of open) taken.add(node);
    }
  }

  #fire(rule: Rule, node: Node, isPrivate: boolean): void {
    // A context can lead into another document, whose nodes are not ours to check.
    if (isPrivate && (node.ownerDocument ?? node) !== this.run.dom.root) return;
    const scope = this.run.program.scopeOf(rule);
    const focus = new Focus(node);
    for (const assertion of rule.assertions) {
      const { test } = assertion;
      const outcome = this.#attempt(
        () => this.run.valueByAbsence(test) ?? this.run.evaluate(test, scope, 'boolean', focus)[0],
      );
      if ('reason' in outcome) {
        if (!this.#unchecked.has(assertion))
          this.#add('not-checked', notCheckedMessage(assertion, outcome.reason), node);
        this.#unchecked.add(assertion);
      } else if (outcome.value === assertion.isReport) {
        const write = (message: Message): string => this.#write(message, scope, focus);
        const message = failureMessage(assertion, write(assertion.message), assertion.diagnostics.map(write));
        this.#add(assertion.isWarning ? 'warning' : 'error', message, node);
      }
    }
  }

  #write(message: Message, scope: Scope, focus: Focus): string {
    const texts = message.map((part) => {
      if (typeof part === 'string') return part;
      const outcome = this.#attempt(() => this.run.evaluate(part, scope, 'items', focus).join(' '));
      return 'value' in outcome && !outcome.isPrivate ? outcome.value : '…';
    });
    return texts.join('');
  }

  #attempt<T>(work: () => T): Attempt<T> {
    const before = this.run.privateReads;
    try {
      return { value: work(), isPrivate: this.run.privateReads > before };
    } catch (error) {
      return { reason: reasonOf(error, this.run.privateReads === before) };
    }
  }

  #add(kind: Issue['kind'], message: string, node: Node = this.run.dom.root): void {
    this.issues.push({ kind, message, ...this.run.dom.positionOf(node) });
  }
}

/** The issues in the order of the text. Throws XmlError. */
export function validate(program: Program, text: string): Issue[] {
  const validation = new Validation(new Run(program, new Dom(text)));
  evaluating(() => program.patterns.forEach((pattern) => validation.apply(pattern)));
  return validation.issues.sort((a, b) => a.line! - b.line! || a.column! - b.column!);
}
