import { ATTRIBUTE, ELEMENT, NAMESPACE, type NodeKind } from '../../xml/tree/node.js';
import { ANY_DEPTH, ANY_NODE, AXES, path, ROOT, step, type Axis, type Expr } from './ast.js';
import { PrimaryParser } from './primary-parser.js';
import type { WrittenName } from './reader.js';
import { KIND_TESTS } from './type-parser.js';
import type { NodeTest } from './types.js';

/** Most steps are just a name, and a pattern reads one faster than code does that is not yet optimized. */
const PLAIN_STEP = /(?:([A-Za-z_][\w.-]*):)?([A-Za-z_][\w.-]*)(?=[/[\]),]|$| [^ \t\r\n(:#{])/y;
const PARENT = step('parent', ANY_NODE);

/** XPath 3.1, 3.3.2.1. */
function principalKind(axis: Axis): NodeKind {
  if (axis === 'attribute') return ATTRIBUTE;
  return axis === 'namespace' ? NAMESPACE : ELEMENT;
}

/** The axis of a step that names none (3.3.5). */
function defaultAxis({ kind }: NodeTest): Axis {
  if (kind === ATTRIBUTE) return 'attribute';
  return kind === NAMESPACE ? 'namespace' : 'child';
}

/** Path expressions (XPath 3.1, 3.3). */
export abstract class PathParser extends PrimaryParser {
  protected path(): Expr {
    if (!this.sees('/')) {
      const first = this.#step();
      return this.sees('/') ? this.#steps([first]) : first;
    }
    const start = this.at;
    this.take('/');
    // A.1.2, leading-lone-slash: whatever can start a step after `/` does.
    const goesOn = this.nameEnd() > this.at || /[/*@.$("'\d[?]/.test(this.peek());
    if (!goesOn) return ROOT;
    this.at = start;
    return this.#steps([ROOT]);
  }

  #steps(parts: Expr[]): Expr {
    while (this.sees('/')) {
      if (this.take('//')) parts.push(ANY_DEPTH);
      else this.take('/');
      parts.push(this.#step());
    }
    return path(parts);
  }

  #step(): Expr {
    PLAIN_STEP.lastIndex = this.at;
    const plain = PLAIN_STEP.exec(this.text);
    if (!plain) return this.#otherStep();
    const namespace = plain[1] === undefined ? this.defaultNamespace(ELEMENT) : this.namespaceOf(plain[1]);
    this.moveTo(PLAIN_STEP.lastIndex);
    return this.#filtered('child', { kind: ELEMENT, namespace, local: plain[2], key: undefined });
  }

  #otherStep(): Expr {
    if (this.nameEnd() === this.at) {
      if (this.take('@')) return this.#onAxis('attribute');
      if (this.sees('*')) return this.#onAxis('child');
      if (this.take('..')) return this.sees('[') ? this.#filtered('parent', ANY_NODE) : PARENT;
      return this.postfix(this.primary());
    }
    const name = this.name(true);
    if (name.namespace === undefined && this.take('::')) {
      return this.#onAxis(AXES.find((axis) => axis === name.local) ?? this.syntaxError());
    }
    if (this.#startsKindTest(name)) {
      const test = this.kindTest(name.local);
      return this.#filtered(defaultAxis(test), test);
    }
    const isCall = name.local !== '*' && (this.sees('(') || this.sees('#') || this.sees('{'));
    return isCall ? this.postfix(this.named(name)) : this.#filtered('child', this.#nameTest(name, ELEMENT));
  }

  #startsKindTest({ namespace, local }: WrittenName): boolean {
    return namespace === undefined && KIND_TESTS.has(local) && this.take('(');
  }

  #onAxis(axis: Axis): Expr {
    const kind = principalKind(axis);
    if (this.sees('*:') && this.nameEnd(this.at + 2) > this.at + 2) {
      this.at += 2;
      return this.#filtered(axis, { kind, local: this.ncName() });
    }
    if (this.take('*')) return this.#filtered(axis, { kind });
    const name = this.name(true);
    return this.#filtered(axis, this.#startsKindTest(name) ? this.kindTest(name.local) : this.#nameTest(name, kind));
  }

  #nameTest({ namespace, local }: WrittenName, kind: NodeKind): NodeTest {
    return local === '*'
      ? { kind, namespace }
      : { kind, namespace: namespace ?? this.defaultNamespace(kind), local, key: undefined };
  }

  #filtered(axis: Axis, test: NodeTest): Expr {
    if (!this.take('[')) return step(axis, test);
    const predicates = [this.predicate()];
    while (this.take('[')) predicates.push(this.predicate());
    return step(axis, test, predicates);
  }
}
