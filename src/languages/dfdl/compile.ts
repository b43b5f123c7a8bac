import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { token } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { FramingReader, stickyPattern } from './framing.js';
import { Delimiter, LiteralError, plainLiteral } from './literals.js';
import type { Element, Length, Occurs, Simple, Term } from './model.js';
import { PropertyReader, Unsupported, type Properties } from './properties.js';
import { representationOf } from './representations.js';
import { partsOf, type SchemaSet } from './schema-set.js';
import { SimpleTypes, type Derived } from './simple-types.js';

const POLICIES = ['both', 'none', 'initiator', 'terminator'] as const;
const GROUPS = ['sequence', 'choice', 'group'];
const NOT_IN_DFDL = ['all', 'any', 'attribute', 'attributeGroup', 'anyAttribute', 'complexContent', 'simpleContent'];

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
        if (!(error instanceof Unsupported)) throw error;
        return { kind: 'unknown', feature: error.message, at: component };
      }
    });
  }

  #termsIn(parent: XmlNode): XmlNode[] {
    const [foreign] = partsOf(parent, ...NOT_IN_DFDL);
    if (foreign) this.schemas.fail(foreign, `DFDL does not allow ${quote(`xs:${foreign.localName}`)}.`);
    return partsOf(parent, 'element', ...GROUPS);
  }

  #groupIn(parent: XmlNode): XmlNode {
    return (
      this.#termsIn(parent).find(({ localName: name }) => name !== 'element') ??
      this.schemas.fail(parent, 'Expected a sequence, a choice or a group in this.')
    );
  }

  #group(component: XmlNode): Term {
    const hidden = this.#properties.own(component).get('hiddenGroupRef');
    const reference =
      hidden?.value.trim() ?? (component.localName === 'group' ? (token(component, 'ref') ?? '') : undefined);
    const group =
      reference === undefined
        ? component
        : this.#groupIn(this.schemas.resolve('group', reference, hidden?.at ?? component));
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
        suppression: properties.choice('separatorSuppressionPolicy', [
          'anyEmpty',
          'never',
          'trailingEmpty',
          'trailingEmptyStrict',
        ]),
      };
    }
    properties.choice('choiceLengthKind', ['implicit'], ['explicit']);
    const key = properties.setting('choiceDispatchKey');
    if (!key) return { ...common, kind: 'choice' };
    const keysOf = (part: XmlNode): string[] => {
      const written = this.#properties
        .of(part.localName === 'element' ? this.#declarations(part) : [part])
        .text('choiceBranchKey');
      if (written === undefined) throw new Unsupported('A branch without `choiceBranchKey`');
      return written.trim().split(/\s+/).map(plainLiteral);
    };
    const branches = new Map(parts.flatMap((part) => keysOf(part).map((text) => [text, this.term(part)] as const)));
    return { ...common, kind: 'choice', dispatch: { key: this.reader.expression(key), branches } };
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
    const isCalculated = properties.setting('inputValueCalc') !== undefined;
    return {
      kind: 'element',
      name: token(declaration, 'name') ?? '',
      content,
      ...this.reader.framing(properties, chain),
      occurs: this.#occurs(component, properties),
      length: isCalculated ? { kind: 'implicit' } : this.#length(properties, derived),
      nil: ['true', '1'].includes(token(declaration, 'nillable') ?? '') ? nilOf(properties) : undefined,
      emptyPolicy: properties.choice('emptyValueDelimiterPolicy', POLICIES),
    };
  }

  #simple({ type, primitive }: Derived, declaration: XmlNode, properties: Properties): Simple {
    const [calculation, fixed] = [properties.setting('inputValueCalc'), declaration.attribute('fixed')];
    return {
      kind: 'simple',
      primitive,
      type: fixed === undefined ? type : this.#types.restricted(type, [['enumeration', fixed, declaration]]),
      source: calculation ? this.reader.expression(calculation) : representationOf(properties, primitive),
      fallback: declaration.attribute('default') ?? fixed,
    };
  }

  #occurs(element: XmlNode, properties: Properties): Occurs {
    const [min, max] = ['minOccurs', 'maxOccurs'].map((name) =>
      Number((token(element, name) ?? '1').replace('unbounded', 'Infinity')),
    ) as [number, number];
    if (!(min >= 0 && min <= max && Number.isInteger(min)))
      this.schemas.fail(element, '`minOccurs` and `maxOccurs` must be whole numbers, in that order.');
    if (min === 1 && max === 1) return { min, max, kind: 'fixed' };
    const kind = properties.choice('occursCountKind', ['implicit', 'parsed', 'fixed', 'expression'], ['stopValue']);
    if (kind === 'fixed' && min !== max)
      this.schemas.fail(element, 'With `occursCountKind="fixed"`, `minOccurs` and `maxOccurs` must be equal.');
    return { min, max, kind, count: kind === 'expression' ? this.reader.count(properties, 'occursCount') : undefined };
  }

  #length(properties: Properties, simple: Derived | undefined): Length {
    if (simple) properties.required('lengthKind');
    const kind = properties.choice(
      'lengthKind',
      ['implicit', 'delimited', 'explicit', 'pattern', 'endOfParent'],
      ['prefixed'],
    );
    if (kind === 'pattern') return { kind, pattern: stickyPattern(properties.required('lengthPattern').value) };
    if (kind !== 'explicit' && !(kind === 'implicit' && simple)) return { kind };
    const encoding = properties.setting('encoding')?.value ?? '';
    const inBytes = properties.choice('lengthUnits', ['bytes', 'characters'], ['bits']) === 'bytes';
    if (inBytes && /16/.test(encoding)) throw new Unsupported('A length in bytes of UTF-16');
    const units = /ascii/i.test(encoding) ? 'ascii' : inBytes && /utf|\{/i.test(encoding) ? 'utf-8' : 'characters';
    if (kind === 'explicit') return { kind, units, amount: this.reader.count(properties, 'length') };
    const written = simple!.type.facets.findLast(({ name }) => name === 'length' || name === 'maxLength')?.written;
    if (written === undefined)
      this.schemas.fail(properties.component, 'With `lengthKind="implicit"`, a value in text needs a `maxLength`.');
    return { kind: 'explicit', units, amount: () => Number(written) };
  }
}

function nilOf(properties: Properties): Element['nil'] {
  const kind = properties.choice('nilKind', ['literalValue', 'logicalValue', 'literalCharacter']);
  const nil = new Delimiter(properties.required('nilValue').value, properties.isYes('ignoreCase'));
  const isFilled = (text: string): boolean => text !== '' && [...text].every((character) => nil.isAllOf(character));
  return {
    matches: kind === 'literalCharacter' ? isFilled : (text) => nil.isAllOf(text),
    policy: properties.choice('nilValueDelimiterPolicy', POLICIES),
  };
}
