// `assert` and `report` (ISO/IEC 19757-3, 5.4), with their diagnostics, flags and roles (5.5).
import { attempt } from '../../../util/errors.js';
import { memo } from '../../../util/memo.js';
import { tokensOf } from '../../../engines/values/lexical.js';
import { call, CONTEXT } from '../../../engines/xpath/syntax/ast.js';
import { Instructions } from '../xslt/instructions.js';
import type { Expressions } from './expressions.js';
import { contentOf, kindOf, required, type Placed } from './files.js';
import type { Assertion, Diagnostic, Expression, Message, Wording } from './model.js';
import type { Remarks } from './remarks.js';
import { unknownName } from './structure.js';

/** The standard leaves these words to the author. NEMSIS puts them in brackets: `[WARNING]`. */
const WARNING = /^\W*(warn(ing)?|info(rmation(al)?)?|caution|notice|note|hint|debug|trace)\W*$/i;
const ERROR = /^\W*(error|fatal)\W*$/i;

interface Diagnostics {
  readonly list: readonly Diagnostic[];
  readonly expressions: readonly Expression[];
}

const expressionsIn = (message: Message): Expression[] => message.filter((part) => typeof part !== 'string');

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
    this.#wording ??= this.reader.wording(this.at, this.rule);
    return this.#wording;
  }
}

/** Reads the assertions of patterns that have the same parameters. */
export class AssertionReader {
  /** By the attribute that lists them. */
  readonly #diagnostics = new Map<string, Diagnostics>();

  constructor(
    private readonly expressions: Expressions,
    private readonly diagnostics: ReadonlyMap<string, Placed>,
    private readonly remarks: Remarks,
  ) {}

  read(at: Placed, rule: Placed): Assertion {
    const test = this.expressions.read(at, 'test');
    const { expressions } = this.#diagnosticsOf(at);
    const parts = at.element.firstElement ? [...expressionsIn(this.#message(at)), ...expressions] : expressions;
    return new ReadAssertion(at.element.localName === 'report', test, parts, this, at, rule);
  }

  wording(at: Placed, rule: Placed): Wording {
    const { expressions } = this;
    const withSubject = [at, rule].find(({ element }) => element.hasAttribute('subject'));
    return {
      id: expressions.label(at, 'id'),
      flag: expressions.label(at, 'flag'),
      role: expressions.label(at, 'role'),
      isWarning: this.#isWarning([at, rule]),
      source: expressions.substitute(required(at, 'test')),
      // It has no say in the verdict, so a fault in it only leaves the context node as the place.
      subject: withSubject && attempt(() => expressions.read(withSubject, 'subject')),
      message: this.#message(at),
      diagnostics: this.#diagnosticsOf(at).list,
    };
  }

  #diagnosticsOf(at: Placed): Diagnostics {
    const ids = at.element.attribute('diagnostics') ?? '';
    return this.#diagnostics.get(ids) ?? memo(this.#diagnostics, ids, () => this.#readDiagnostics(ids, at));
  }

  #readDiagnostics(ids: string, at: Placed): Diagnostics {
    const list: Diagnostic[] = [];
    for (const id of tokensOf(ids)) {
      const diagnostic = this.diagnostics.get(id);
      if (diagnostic) list.push({ id, message: this.#message(diagnostic) });
      else this.remarks.add(at, unknownName('diagnostic', id, this.diagnostics.keys()));
    }
    return { list, expressions: list.flatMap(({ message }) => expressionsIn(message)) };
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
    for (const holder of holders) {
      const labels = ['severity', 'flag', 'role'].flatMap((name) =>
        tokensOf(this.expressions.label(holder, name) ?? ''),
      );
      if (labels.some((label) => WARNING.test(label))) return true;
      if (labels.some((label) => ERROR.test(label))) return false;
    }
    return false;
  }
}
