import { token } from '../../../engines/xml/elements.js';
import { call, CONTEXT } from '../../../engines/xpath/syntax/ast.js';
import { tokensOf } from '../../../engines/values/lexical.js';
import { Instructions } from '../xslt/instructions.js';
import type { Expressions } from './expressions.js';
import { contentOf, kindOf, required, type Placed } from './files.js';
import type { Assertion, Expression, Message, Wording } from './model.js';
import { lookUp } from './structure.js';

const WARNING = /^(warn(ing)?|info(rmation(al)?)?|caution|notice|note|hint|debug|trace)$/i;
const ERROR = /^(error|fatal)$/i;

interface Diagnostics {
  readonly messages: readonly Message[];
  readonly expressions: readonly Expression[];
}

const expressionsIn = (messages: readonly Message[]): Expression[] =>
  messages.flat().filter((part) => typeof part !== 'string');

class ReadAssertion implements Assertion {
  #wording: Wording | undefined;

  constructor(
    readonly isReport: boolean,
    readonly test: Expression,
    readonly parts: readonly Expression[],
    private readonly reader: AssertionReader,
    private readonly at: Placed,
    private readonly rule: Placed,
  ) {}

  get wording(): Wording {
    return (this.#wording ??= this.reader.wording(this.at, this.rule));
  }
}

/** Reads the assertions of patterns that have the same parameters. */
export class AssertionReader {
  /** By the attribute that lists them. */
  readonly #diagnostics = new Map<string, Diagnostics>();

  constructor(
    private readonly expressions: Expressions,
    private readonly diagnostics: ReadonlyMap<string, Placed>,
  ) {}

  read(at: Placed, rule: Placed): Assertion {
    const test = this.expressions.read(at, 'test');
    const { expressions } = this.#diagnosticsOf(at);
    const parts =
      at.element.childElements().length === 0 ? expressions : [...expressionsIn([this.#message(at)]), ...expressions];
    return new ReadAssertion(at.element.localName === 'report', test, parts, this, at, rule);
  }

  wording(at: Placed, rule: Placed): Wording {
    return {
      id: this.expressions.substitute(token(at.element, 'id') ?? '') || undefined,
      isWarning: this.#isWarning([at, rule]),
      source: this.expressions.substitute(required(at, 'test')),
      message: this.#message(at),
      diagnostics: this.#diagnosticsOf(at).messages,
    };
  }

  #diagnosticsOf(at: Placed): Diagnostics {
    const ids = at.element.attribute('diagnostics') ?? '';
    return this.#diagnostics.get(ids) ?? this.#readDiagnostics(ids, at);
  }

  #readDiagnostics(ids: string, at: Placed): Diagnostics {
    const messages = tokensOf(ids).map((id) => this.#message(lookUp(this.diagnostics, id, 'diagnostic', at)));
    const diagnostics = { messages, expressions: expressionsIn(messages) };
    this.#diagnostics.set(ids, diagnostics);
    return diagnostics;
  }

  #message(at: Placed): Message {
    const { expressions } = this;
    return contentOf(at).flatMap((item): Message => {
      if (typeof item === 'string') return [expressions.substitute(item)];
      const kind = kindOf(item.element);
      if (kind === 'name') {
        const path = item.element.hasAttribute('path') ? expressions.read(item, 'path').tree : CONTEXT;
        return [{ at: item, tree: call('xsl:name', path) }];
      }
      const instructions = new Instructions(expressions);
      if (kind === 'value-of') return [{ at: item, tree: instructions.textOf(expressions.read(item, 'select').tree) }];
      if (!kind.startsWith('xsl:')) return this.#message(item);
      return [{ at: item, tree: instructions.textOf(instructions.instruction(item), '') }];
    });
  }

  /** The nearest of `holders` to state a severity decides. */
  #isWarning(holders: readonly Placed[]): boolean {
    for (const { element } of holders) {
      const labels = ['severity', 'flag', 'role'].flatMap((name) =>
        tokensOf(this.expressions.substitute(token(element, name) ?? '')),
      );
      if (labels.some((label) => WARNING.test(label))) return true;
      if (labels.some((label) => ERROR.test(label))) return false;
    }
    return false;
  }
}
