// What is said of an assertion that fails at a node: its text, its diagnostics and the node's XPath.
import type { AssertionOutcome } from '../../engines/issues/assertions.js';
import { collapse } from '../../engines/values/lexical.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { stringOf } from '../../engines/xpath/runtime/atomize.js';
import { isNode, type Item } from '../../engines/xpath/runtime/items.js';
import { NodePaths } from '../../engines/xpath/runtime/node-paths.js';
import { isEvaluationError, reasonOf } from './errors.js';
import { nameOf } from './messages.js';
import type { Focus, PayloadRun } from './run.js';
import type { Assertion, Expression, Message } from './schema/model.js';
import type { Scope } from './scope.js';

export class Outcomes {
  readonly #paths: NodePaths;

  constructor(private readonly run: PayloadRun) {
    this.#paths = new NodePaths(run.xpath);
  }

  ofFailure(assertion: Assertion, scope: Scope, focus: Focus): AssertionOutcome {
    const { message, diagnostics } = assertion.wording;
    return {
      ...this.#identity(assertion, scope, focus),
      text: this.#write(message, scope, focus),
      diagnostics: diagnostics.map(({ id, message }) => ({ id, text: this.#write(message, scope, focus) })),
    };
  }

  /** The author's text would claim something that the test never got to find out. */
  ofError(assertion: Assertion, scope: Scope, focus: Focus, error: unknown): AssertionOutcome {
    const text = `${nameOf(assertion)} cannot be evaluated on this data: ${reasonOf(error)}.`;
    return { ...this.#identity(assertion, scope, focus), text, diagnostics: [] };
  }

  #identity(assertion: Assertion, scope: Scope, focus: Focus): Omit<AssertionOutcome, 'text' | 'diagnostics'> {
    const { id, flag, role, source, subject } = assertion.wording;
    const location = this.#paths.of(this.#subject(subject, scope, focus));
    return { id, flag, role, test: source, location, isReport: assertion.isReport };
  }

  /** The `subject` attribute names the node that an assertion is about, where that is not the context node. */
  #subject(subject: Expression | undefined, scope: Scope, focus: Focus): XmlNode {
    const item = subject && this.#first(subject, scope, focus);
    return isNode(item) && item.tree === this.run.tree ? item : focus.node;
  }

  #write(message: Message, scope: Scope, focus: Focus): string {
    const texts = message.map((part) => {
      if (typeof part === 'string') return part;
      return stringOf(this.#first(part, scope, focus) ?? '…');
    });
    return collapse(texts.join('')).trim();
  }

  /** Undefined also when the expression fails, or reads another document, whose content no message may show. */
  #first(expression: Expression, scope: Scope, focus: Focus): Item | undefined {
    const { run } = this;
    const readsBefore = run.privateReads;
    try {
      const [item] = focus.evaluate(run.program.value(expression, scope));
      return run.privateReads > readsBefore ? undefined : item;
    } catch (error) {
      if (!isEvaluationError(error)) throw error;
      return undefined;
    }
  }
}
