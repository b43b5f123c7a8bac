import { nearest } from '../../../util/suggest.js';
import { quote } from '../../../util/words.js';
import { isNcName } from '../../xml/tree/names.js';
import {
  ATTRIBUTE,
  COMMENT,
  DOCUMENT,
  ELEMENT,
  INSTRUCTION,
  NAMESPACE,
  TEXT,
  type NodeKind,
} from '../../xml/tree/node.js';
import { StaticError } from '../errors.js';
import { collapse } from '../../values/lexical.js';
import { BASE_TYPES, isAtomicType, isCastTarget, LIST_TYPES, XS } from '../../values/types.js';
import { newNesting } from './limits.js';
import { Reader } from './reader.js';
import { ANY_ARRAY, ANY_MAP, occurring, type ItemType, type NodeTest, type SequenceType } from './types.js';

export const KIND_TESTS: ReadonlyMap<string, NodeKind | undefined> = new Map([
  ['node', undefined],
  ['text', TEXT],
  ['comment', COMMENT],
  ['processing-instruction', INSTRUCTION],
  ['element', ELEMENT],
  ['attribute', ATTRIBUTE],
  ['document-node', DOCUMENT],
  ['namespace-node', NAMESPACE],
  ['schema-element', ELEMENT],
  ['schema-attribute', ATTRIBUTE],
]);
const NODE_TYPES = ['anyType', 'anySimpleType', 'untyped'];

/** Node tests (XPath 3.1, 3.3.2.2) and sequence types (2.5.4). */
export class TypeParser extends Reader {
  protected readonly nesting = newNesting();

  protected defaultNamespace(kind: NodeKind): string {
    return kind === ELEMENT ? (this.options.defaultElementNamespace ?? '') : '';
  }

  /** Reads on from the name and its `(`. */
  protected kindTest(name: string): NodeTest {
    const kind = KIND_TESTS.get(name);
    let test: NodeTest = { kind };
    if (name.startsWith('schema-')) {
      const { local } = this.name();
      throw new StaticError('XPST0008', `No schema declares ${quote(local)} for ${quote(name)}.`);
    }
    if (this.take(')')) return test;
    if (kind === DOCUMENT) {
      const inner = this.ncName();
      if (!inner.endsWith('element') || !KIND_TESTS.has(inner) || !this.take('(')) this.syntaxError();
      test = { kind, root: this.kindTest(inner) };
    } else if (kind === INSTRUCTION) {
      const local = this.sees('"') || this.sees("'") ? collapse(this.string()) : this.ncName();
      if (!isNcName(local) && this.options.version !== '1.0') {
        throw new StaticError('XPTY0004', `${quote(local)} is not a valid name for a processing instruction.`);
      }
      test = { kind, local };
    } else if (kind === ELEMENT || kind === ATTRIBUTE) {
      test = this.#namedTest(kind);
    }
    this.expect(')');
    return test;
  }

  #namedTest(kind: NodeKind): NodeTest {
    const name = this.take('*') ? undefined : this.name();
    const test = name
      ? { kind, namespace: name.namespace ?? this.defaultNamespace(kind), local: name.local }
      : { kind };
    if (!this.take(',')) return test;
    const isType = (type: string): boolean => isAtomicType(type) || LIST_TYPES.has(type) || NODE_TYPES.includes(type);
    const annotation = this.#typeName(isType, 'XPST0008');
    if (kind === ELEMENT) this.take('?');
    return { ...test, annotation };
  }

  #typeName(isKnown: (type: string) => boolean, code = 'XPST0051'): string {
    const { namespace = this.defaultNamespace(ELEMENT), local } = this.name();
    if (this.sees('(')) this.syntaxError();
    if (namespace === XS && isKnown(local)) return local;
    const problem = `There is no type ${quote(local)}.`;
    if (namespace !== XS) throw new StaticError(code, `${problem} Only those of XML Schema are known.`);
    throw new StaticError(code, problem, { subject: local, suggestion: nearest(local, BASE_TYPES.keys()) });
  }

  protected castTarget(): { type: string; isOptional: boolean } {
    const type = this.#typeName((name) => isAtomicType(name) || LIST_TYPES.has(name) || name === 'anySimpleType');
    if (!isCastTarget(type)) throw new StaticError('XPST0080', `Nothing can be cast to ${quote(type)}.`);
    return { type, isOptional: this.take('?') };
  }

  protected sequenceType(): SequenceType {
    if (this.takeWordBefore('empty-sequence', '(')) {
      this.expect('(');
      this.expect(')');
      return { item: { kind: 'item' }, least: 0, most: 0 };
    }
    const item = this.#itemType();
    return occurring(item, ['?', '*', '+'].find((mark) => this.take(mark)) ?? '');
  }

  #itemType(): ItemType {
    return this.nesting.within(() => this.#nestedItemType());
  }

  #nestedItemType(): ItemType {
    if (this.takeSince3('(')) return this.#closed(this.#itemType());
    const word = this.text.slice(this.at, this.nameEnd());
    if (word === '' || !this.takeWordBefore(word, '(')) return { kind: 'atomic', name: this.#typeName(isAtomicType) };
    this.expect('(');
    if (KIND_TESTS.has(word)) return { kind: 'node', test: this.kindTest(word) };
    if (word === 'item') return this.#closed({ kind: 'item' });
    this.requireVersion3();
    if (word === 'array') return this.#closed(this.take('*') ? ANY_ARRAY : { kind: word, value: this.sequenceType() });
    if (word === 'map') {
      if (this.take('*')) return this.#closed(ANY_MAP);
      const key = this.#typeName(isAtomicType);
      this.expect(',');
      return this.#closed({ kind: word, key, value: this.sequenceType() });
    }
    if (word !== 'function') this.syntaxError();
    if (this.take('*')) return this.#closed({ kind: word });
    const parameters = this.list(')', () => this.sequenceType());
    this.expectWord('as');
    return { kind: word, signature: { parameters, result: this.sequenceType() } };
  }

  #closed(type: ItemType): ItemType {
    this.expect(')');
    return type;
  }
}
