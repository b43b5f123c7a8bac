// The XPath expressions of XSD 1.1. This loads the XPath engine, and so is loaded only for a schema
// that has one.
import { requireHardBound } from '../../util/time-bound.js';
import { quote } from '../../util/words.js';
import { TreeBuilder } from '../../engines/xml/tree/builder.js';
import { ELEMENT, TEXT, Tree, type XmlNode } from '../../engines/xml/tree/node.js';
import { NCNAME } from '../../engines/xml/tree/names.js';
import { expand } from '../../engines/xml/elements.js';
import { fail, NotEvaluated, StaticError, XPathError } from '../../engines/xpath/errors.js';
import { compileXPath } from '../../engines/xpath/index.js';
import type { Atomic } from '../../engines/values/atomic.js';
import { collapse } from '../../engines/values/lexical.js';
import { contentOf, derivesFrom } from './derivation.js';
import type { Test, Typing } from './model.js';
import type { Source } from './read/source.js';
import type { Schema } from './schema.js';
import { saysNil } from './validate/governing.js';
import { documentationOf, XSD_NAMESPACE } from './vocabulary.js';

type Expression = Pick<ReturnType<typeof compileXPath>, 'test'>;

/** Where Saxon and Xerces look for an assertion's own message. */
const MESSAGE_NAMESPACES = ['http://saxon.sf.net/', 'http://xerces.apache.org'];
const NAMED_TYPE = new RegExp(
  `(?:\\b(?:as|of)\\s+|,\\s*)((?:${NCNAME}:)?${NCNAME})|((?:${NCNAME}:)?${NCNAME})\\s*\\(`,
  'gu',
);

const TYPES_OF_UNTYPED_ATTRIBUTES = ['untypedAtomic', 'anyAtomicType', 'anySimpleType'];

/**
 * An element cut loose from its document, as a test sees it: with default attributes, and without
 * comments.
 */
class Copy {
  readonly originals = new Map<XmlNode, XmlNode>();
  readonly root: XmlNode;
  readonly #builder: TreeBuilder;

  /** Without `typing`, it has no children. */
  constructor(element: XmlNode, attributes: readonly XmlNode[], typing?: Typing) {
    this.#builder = new TreeBuilder(new Tree('', element.tree.url, element.tree.lines));
    this.#add(element, attributes, typing);
    this.root = this.#builder.finish().root;
  }

  #add(element: XmlNode, attributes: readonly XmlNode[], typing: Typing | undefined): void {
    const builder = this.#builder;
    builder.open(element.name, element.namespaces, element.offset);
    this.originals.set(builder.current, element);
    for (const attribute of attributes) {
      builder.attribute(attribute.name, attribute.value, attribute.offset);
      this.originals.set(builder.current.attributes.at(-1)!, attribute);
    }
    if (typing) this.#addContent(element, typing);
    builder.close();
  }

  #addContent(element: XmlNode, typing: Typing): void {
    const value = typing.values.get(element);
    if (value) {
      this.#builder.text(value.text, element.offset);
      return;
    }
    const type = typing.types.get(element);
    const keepsText = !type || contentOf(type).isMixed;
    for (let child = element.firstChild; child; child = child.nextSibling) {
      if (child.kind === ELEMENT) this.#add(child, child.attributes, typing);
      else if (child.kind === TEXT && keepsText) this.#builder.text(child.value, child.offset);
    }
  }
}

function typedValueOf(node: XmlNode, { values, types }: Typing): readonly Atomic[] | undefined {
  const value = values.get(node);
  const type = types.get(node);
  if (value || !type) return value?.atoms;
  const { simple, particle, isMixed } = contentOf(type);
  if (simple || !particle || saysNil(node)) return [];
  return isMixed ? undefined : fail('FOTY0012', 'an element that holds only elements has no value');
}

function labelOf({ name, element }: Source, written: string): string {
  const message = element.attributes.find(({ localName, namespace }) => {
    return localName === 'message' && MESSAGE_NAMESPACES.includes(namespace);
  });
  const note = message?.value ?? documentationOf(element);
  const label = `the ${name === 'alternative' ? 'test' : 'assertion'} ${quote(collapse(written))}`;
  return note ? `${label} (${collapse(note)})` : label;
}

function compile(source: Source, written: string, schema: Schema, label: string): Expression {
  const defaultElementNamespace = source.xpathDefaultNamespace();
  const { namespaces } = source.element;
  const unchecked = (reason: string): Expression => ({
    test() {
      throw new NotEvaluated(`${label} ${reason}`);
    },
  });
  try {
    const variables = source.name === 'alternative' ? [] : ['value'];
    return compileXPath(written, {
      namespaces: (prefix) => namespaces.get(prefix),
      defaultElementNamespace,
      variables,
      version: '3.1',
    });
  } catch (error) {
    if (error instanceof NotEvaluated) return unchecked(`cannot be evaluated, as ${error.message}`);
    if (!(error instanceof StaticError)) throw error;
    const scope = { namespaces: new Map(namespaces).set('', defaultElementNamespace) };
    const own = [...written.matchAll(NAMED_TYPE)]
      .map((match) => match[1] ?? match[2]!)
      .find((name) => schema.set.isDeclared('type', expand(scope, name)));
    if (own !== undefined && error.code !== 'XPST0003') return unchecked(`names the schema's own type ${quote(own)}`);
    return source.fail(`The test ${quote(collapse(written))} is not valid XPath. ${error.message}`);
  }
}

export function compileTest(source: Source, schema: Schema): Test {
  const written = source.get('test')!;
  const label = labelOf(source, written);
  const expression = compile(source, written, schema, label);
  const holds: Expression['test'] = (...args) => {
    requireHardBound();
    try {
      return expression.test(...args);
    } catch (error) {
      if (error instanceof XPathError) return false;
      throw error;
    }
  };
  return {
    label,
    holdsForValue: ({ atoms }) => holds(undefined, { variables: { value: atoms } }),
    holdsForAttributes(element, attributes) {
      const { root } = new Copy(element, attributes);
      return holds(root, { root });
    },
    holdsForElement(element, typing) {
      const { root, originals } = new Copy(element, element.attributes, typing);
      // The element itself has no type yet, as that depends on the assertion.
      const typed = (node: XmlNode): XmlNode | undefined => (node === root ? undefined : originals.get(node));
      return holds(root, {
        root,
        variables: { value: typing.values.get(element)?.atoms ?? [] },
        typedValue(node) {
          const original = typed(node);
          return original && typedValueOf(original, typing);
        },
        hasType(node, name) {
          const original = typed(node);
          const type = original && typing.types.get(original);
          if (!type) return name === 'anyType' || (node.kind !== ELEMENT && TYPES_OF_UNTYPED_ATTRIBUTES.includes(name));
          const wanted = schema.find('type', { namespace: XSD_NAMESPACE, name });
          return wanted !== undefined && derivesFrom(type, wanted);
        },
      });
    },
  };
}
