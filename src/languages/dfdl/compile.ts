import { memo } from '../../util/memo.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { token } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { FramingReader } from './framing.js';
import { lengthOf } from './lengths.js';
import { Delimiter, LiteralError, plainLiteral } from './literals.js';
import type { Choice, Element, Occurs, Sequence, Term, Unknown } from './model.js';
import { PropertyReader, Unsupported, type Properties } from './properties.js';
import { representationOf } from './representations.js';
import { partsOf, XSD, type SchemaSet } from './schema-set.js';
import { SimpleTypes, type Derived } from './simple-types.js';

const POLICIES = ['both', 'none', 'initiator', 'terminator'] as const;
const GROUPS = ['sequence', 'choice', 'group'];
const TERMS = ['element', ...GROUPS];
const SUPPRESSIONS = ['anyEmpty', 'never', 'trailingEmpty', 'trailingEmptyStrict'] as const;
/** The names that those had in `separatorPolicy`, in the same order. */
const EARLIER_SUPPRESSIONS = ['suppressed', 'required', 'suppressedAtEndLax', 'suppressedAtEndStrict'];

function unknownFor(error: unknown, at: XmlNode): Unknown {
  if (!(error instanceof Unsupported)) throw error;
  return { kind: 'unknown', feature: error.message, at, isOptional: token(at, 'minOccurs') === '0' };
}

function suppressionOf(properties: Properties): Sequence['suppression'] {
  if (properties.setting('separatorSuppressionPolicy'))
    return properties.choice('separatorSuppressionPolicy', SUPPRESSIONS);
  return SUPPRESSIONS[EARLIER_SUPPRESSIONS.indexOf(properties.choice('separatorPolicy', EARLIER_SUPPRESSIONS))]!;
}

/** Turns a schema's components into terms, each once. */
export class Compiler {
  readonly reader: FramingReader;
  readonly #properties: PropertyReader;
  readonly #types: SimpleTypes;
  readonly #terms = new Map<XmlNode, Term>();
  readonly #open = new Set<XmlNode>();

  constructor(private readonly schemas: SchemaSet) {
    this.reader = new FramingReader(schemas);
    this.#properties = new PropertyReader(schemas);
    this.#types = new SimpleTypes(schemas);
  }

  /** For an element, a group or a type. */
  term(component: XmlNode): Term {
    return memo(this.#terms, component, () => {
      try {
        if (this.#open.has(component)) throw new Unsupported('Recursion, which DFDL 1.0 does not allow,');
        this.#open.add(component);
        return GROUPS.includes(component.localName) ? this.#group(component) : this.#element(component);
      } catch (error) {
        if (error instanceof LiteralError) this.schemas.fail(component, error.message);
        return unknownFor(error, component);
      }
    });
  }

  /** The `encoding` that is in force at a component, as it is written. */
  encodingOf(component: XmlNode): string | undefined {
    return this.#properties.of([component]).setting('encoding')?.value;
  }

  /** DFDL 1.0, section 5.1: of XML Schema's content, only elements, sequences, choices and groups are allowed. */
  #termsIn(parent: XmlNode): XmlNode[] {
    for (const child of parent.childElements()) {
      const subject = child.localName;
      if (child.namespace === XSD && (subject === 'annotation' || TERMS.includes(subject))) continue;
      const name = child.namespace === XSD ? `xs:${subject}` : child.name.qualified;
      const suggestion = child.namespace === XSD ? nearest(subject, TERMS) : undefined;
      this.schemas.fail(child, `DFDL does not allow ${quote(name)}.`, { subject, suggestion });
    }
    return partsOf(parent, ...TERMS);
  }

  #groupIn(parent: XmlNode): XmlNode {
    return (
      this.#termsIn(parent).find(({ localName: name }) => name !== 'element') ??
      this.schemas.fail(parent, 'Expected a sequence, a choice or a group in this.')
    );
  }

  /** The sequence or choice that a group reference or a hidden group stands for, or else the component itself. */
  #definitionOf(component: XmlNode): XmlNode {
    const hidden = this.#properties.own(component).get('hiddenGroupRef');
    if (hidden) return this.#groupIn(this.schemas.resolve('group', hidden.value.trim(), hidden.at));
    if (component.localName !== 'group') return component;
    return this.#groupIn(this.schemas.resolve('group', token(component, 'ref') ?? '', component));
  }

  #group(component: XmlNode): Term {
    const group = this.#definitionOf(component);
    const chain = [...new Set([component, group])];
    const properties = this.#properties.of(chain);
    const parts = this.#termsIn(group);
    const common = {
      terms: parts.map((part) => this.term(part)),
      ...this.reader.framing(properties, chain),
      initiated: properties.isYes('initiatedContent'),
    };
    if (group.localName !== 'choice') {
      return {
        ...common,
        kind: 'sequence',
        unordered: properties.choice('sequenceKind', ['ordered', 'unordered']) === 'unordered',
        separator: this.reader.delimiter(properties, 'separator'),
        position: properties.choice('separatorPosition', ['infix', 'prefix', 'postfix']),
        suppression: suppressionOf(properties),
      };
    }
    properties.choice('choiceLengthKind', ['implicit'], ['explicit']);
    return { ...common, kind: 'choice', dispatch: this.#dispatch(properties, parts) };
  }

  /** Section 15.1.2. */
  #dispatch(properties: Properties, parts: readonly XmlNode[]): Choice['dispatch'] {
    const key = properties.setting('choiceDispatchKey');
    if (!key) return undefined;
    const branches = new Map<string, Term>();
    for (const part of parts) {
      const chain = part.localName === 'element' ? this.#declarations(part) : [part];
      const written = this.#properties.of(chain).text('choiceBranchKey');
      if (written === undefined) throw new Unsupported('A branch without `choiceBranchKey`');
      for (const literal of written.trim().split(/\s+/)) branches.set(plainLiteral(literal), this.term(part));
    }
    return { key: this.reader.expression(key), branches };
  }

  #declarations(element: XmlNode): XmlNode[] {
    const reference = token(element, 'ref');
    return reference === undefined ? [element] : [element, this.schemas.resolve('element', reference, element)];
  }

  #typeOf(declaration: XmlNode): XmlNode | Derived {
    if (declaration.localName !== 'element') return declaration;
    const name = token(declaration, 'type');
    const type =
      name === undefined ? partsOf(declaration, 'simpleType', 'complexType')[0] : this.#types.named(name, declaration);
    return type ?? this.schemas.fail(declaration, 'In DFDL, an element needs a type.');
  }

  #element(component: XmlNode): Element {
    const declarations = this.#declarations(component);
    const declaration = declarations.at(-1)!;
    const type = this.#typeOf(declaration);
    const derived = 'chain' in type || type.localName === 'simpleType' ? this.#types.derive(type) : undefined;
    const chain = [...new Set([...declarations, ...(derived?.chain ?? [])])];
    const properties = this.#properties.of(chain);
    const content = derived
      ? this.#simple(derived, declaration, properties)
      : this.term(this.#groupIn(type as XmlNode));
    const isMeasured = !derived || content.kind === 'simple';
    return {
      kind: 'element',
      name: token(declaration, 'name') ?? '',
      content,
      ...this.reader.framing(properties, chain),
      occurs: this.#occurs(component, properties),
      length: isMeasured ? lengthOf(properties, derived, this.reader) : { kind: 'implicit' },
      nil: ['true', '1'].includes(token(declaration, 'nillable') ?? '') ? nilOf(properties) : undefined,
      emptyPolicy: properties.choice('emptyValueDelimiterPolicy', POLICIES),
    };
  }

  /** Where we can't read the value, the element keeps its initiator and its counts, which can show that it is absent. */
  #simple(derived: Derived, declaration: XmlNode, properties: Properties): Element['content'] {
    const { primitive } = derived;
    const fixed = declaration.attribute('fixed');
    const type =
      fixed === undefined ? derived.type : this.#types.restricted(derived.type, [['enumeration', fixed, declaration]]);
    const calculation = properties.setting('inputValueCalc');
    if (calculation) return { kind: 'calculated', type, primitive, value: this.reader.expression(calculation) };
    const emptyPolicy = properties.choice('emptyElementParsePolicy', [
      'treatAsEmpty',
      'treatAsAbsent',
      'treatAsMissing',
    ]);
    try {
      return {
        kind: 'simple',
        type,
        primitive,
        representation: representationOf(properties, primitive, this.reader),
        fallback: declaration.attribute('default') ?? fixed,
        isAbsentWhenEmpty: emptyPolicy !== 'treatAsEmpty',
      };
    } catch (error) {
      return unknownFor(error, declaration);
    }
  }

  /** Section 16. */
  #occurs(element: XmlNode, properties: Properties): Occurs {
    const min = Number(token(element, 'minOccurs') ?? 1);
    const max = Number(token(element, 'maxOccurs')?.replace('unbounded', 'Infinity') ?? 1);
    if (!(min >= 0 && min <= max && Number.isInteger(min))) {
      this.schemas.fail(element, '`minOccurs` must be a non-negative integer, and no greater than `maxOccurs`.');
    }
    if (min === 1 && max === 1) return { min, max, kind: 'fixed' };
    const kind = properties.choice('occursCountKind', ['implicit', 'parsed', 'fixed', 'expression'], ['stopValue']);
    if (kind === 'fixed' && min !== max) {
      this.schemas.fail(element, 'With `occursCountKind="fixed"`, `minOccurs` and `maxOccurs` must be equal.');
    }
    return { min, max, kind, count: kind === 'expression' ? this.reader.count(properties, 'occursCount') : undefined };
  }
}

/** Section 13.16. */
function nilOf(properties: Properties): Element['nil'] {
  const kind = properties.choice('nilKind', ['literalValue', 'logicalValue', 'literalCharacter']);
  const nil = new Delimiter(properties.required('nilValue').value, properties.isYes('ignoreCase'));
  const isFilled = (text: string): boolean => text !== '' && [...text].every((character) => nil.isAllOf(character));
  return {
    matches: kind === 'literalCharacter' ? isFilled : (text) => nil.isAllOf(text),
    policy: properties.choice('nilValueDelimiterPolicy', POLICIES),
  };
}
