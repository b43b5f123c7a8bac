// Documents that reach one element of a schema, and vary its children, attributes and values.
import { readValue } from '../../dist/src/engines/values/xsd/simple-type.js';
import { contentOf, leavesIn } from '../../dist/src/languages/xsd/derivation.js';

const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
const MOST_REPEATS = 4;
/** Values of the built-in types, and of the patterns of ISO 20022. */
const VALUES = [
  ...['a', '1', '', '0', '-1', '0.5', '12345678901', 'true', 'QQ==', 'en', 'a b', '%', 'DE', 'EUR', 'ABCD', 'DEUTDEFF'],
  ...['2024-01-31', '2024-01-31T12:00:00', '12:00:00', '2024', 'DE89370400440532013000', '5299000J2N45DDNE4Y28'],
  ...[
    'USD',
    '1'.repeat(20),
    `0.${'1'.repeat(20)}`,
    'a'.repeat(3000),
    '+49-30123',
    '123e4567-e89b-42d3-a456-426614174000',
  ],
];

function edgesOf({ name, written }) {
  const amount = Number(written);
  if (/[lL]ength$/.test(name)) return ['a'.repeat(amount), Buffer.alloc(amount).toString('base64')];
  return name?.endsWith('Digits') ? ['1'.repeat(amount), `0.${'1'.repeat(amount)}`] : [];
}

export function childrenOf(element) {
  const terms = leavesIn(contentOf(element.body().type).particle).map(({ term }) => term);
  return terms.filter(({ kind }) => kind === 'element');
}

function holds(particle, key) {
  return leavesIn(particle).some(({ term }) => term.key === key);
}

export class Generator {
  #values = new Map();
  #smallest = new Map();

  /** `codes` are the values of the schema's enumerations. */
  constructor(root, codes) {
    this.root = root;
    this.codes = codes;
  }

  /** `path` has the keys of the elements from below the root down to the one to vary. None if it leads nowhere. */
  documents(path, element = this.root) {
    const [key, ...rest] = path;
    if (key === undefined) return this.#variants(element);
    const child = childrenOf(element).find((each) => each.key === key);
    const inner = child ? this.documents(rest, child) : [];
    return inner.map((text) => this.#element(element, { child: { key, text, times: 1 } }));
  }

  /** Varies the element at the end of `path`, and its child of this local name if it has one. */
  around(path, name) {
    const find = (element, key) => element && childrenOf(element).find((each) => each.key === key);
    const element = path.reduce(find, this.root);
    const child = element && childrenOf(element).find((each) => each.name === name);
    return [...this.documents(path), ...(child ? this.documents([...path, child.key]) : [])];
  }

  #valuesOf(type, preset) {
    if (preset?.isFixed) return [preset.text];
    if (!this.#values.has(type)) {
      const isCode = type.facets.some(({ name }) => name === 'enumeration');
      const texts = isCode
        ? this.codes.flatMap((code) => [code, ` ${code} `])
        : [...VALUES, ...type.facets.flatMap(edgesOf)];
      this.#values.set(
        type,
        texts.filter((text) => typeof readValue(type, text, new Map()) !== 'string'),
      );
    }
    return this.#values.get(type);
  }

  #variants(element) {
    const { type } = element.body();
    const { simple } = contentOf(type);
    const children = childrenOf(element).flatMap((child) => {
      return [0, 1, MOST_REPEATS].map((times) => ({ child: { key: child.key, text: this.#smallestOf(child), times } }));
    });
    const attributes = [...(type.uses?.values() ?? [])].flatMap((use) => {
      return this.#valuesOf(use.type, use.preset).map((value) => ({ attribute: { use, value } }));
    });
    const texts = simple ? this.#valuesOf(simple, element.preset).map((text) => ({ text })) : [];
    const nil = element.isNillable ? [{ isNil: true }] : [];
    const wishes = [{}, { isFull: true }, ...children, ...attributes, ...texts, ...nil];
    return wishes.map((wish) => this.#element(element, wish));
  }

  #smallestOf(element) {
    if (!this.#smallest.has(element)) {
      // An edit can make an element need itself. xmllint then refuses the document under both versions.
      this.#smallest.set(element, '');
      this.#smallest.set(element, this.#element(element, {}));
    }
    return this.#smallest.get(element);
  }

  /** The smallest element that grants the wish. */
  #element(element, wish) {
    const { type } = element.body();
    const { simple, particle } = contentOf(type);
    const uses = [...(type.uses?.values() ?? [])].filter((use) => use.isRequired || use === wish.attribute?.use);
    const attributes = uses.map((use) => {
      const value = use === wish.attribute?.use ? wish.attribute.value : this.#valuesOf(use.type, use.preset)[0];
      return ` ${use.name}="${value}"`;
    });
    const start = `${element.name} xmlns="${element.namespace}"${attributes.join('')}`;
    if (wish.isNil) return `<${start} xmlns:xsi="${XSI}" xsi:nil="true"/>`;
    const text = simple ? (wish.text ?? this.#valuesOf(simple, element.preset)[0]) : '';
    return `<${start}>${particle ? this.#particle(particle, wish) : text}</${element.name}>`;
  }

  #particle(particle, wish) {
    const { least, most, term } = particle;
    const { child, isFull } = wish;
    const isWanted = child !== undefined && holds(particle, child.key);
    const times = Math.max(least, isWanted || isFull ? 1 : 0);
    if (times === 0) return '';
    if (term.kind === 'wildcard') return '<other xmlns="urn:other"/>'.repeat(times);
    if (term.kind === 'element' && isWanted) return child.text.repeat(Math.min(Math.max(least, child.times), most));
    if (term.kind === 'element') return this.#smallestOf(term).repeat(times);
    const branch = term.particles.find((part) => isWanted && holds(part, child.key)) ?? term.particles[0];
    const parts = term.kind === 'choice' && branch ? [branch] : term.particles;
    return parts
      .map((part) => this.#particle(part, wish))
      .join('')
      .repeat(times);
  }
}
