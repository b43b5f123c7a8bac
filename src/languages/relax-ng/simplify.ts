// Section 4 of the specification: from a schema's elements to simplified patterns.
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { Patterns } from '../../engines/xml/content/patterns.js';
import { InvalidTarget, NotProcessed } from '../../engines/issues/failures.js';
import { token } from '../../engines/xml/elements.js';
import { byName, Expansion, faultAt, placeChild, START, type Defines, type Placed } from './components.js';
import { datatypeOf, valueOf } from './datatypes.js';
import type { Details, Pattern } from './matcher.js';
import { nameClassOf } from './name-class.js';
import { is, partsOf } from './vocabulary.js';

export interface Grammar {
  readonly origin: Placed;
  /** With the start among them. */
  readonly defines: Defines;
  readonly parent: Grammar | undefined;
  /** A name without a pattern is being built. */
  readonly built: Map<string, Pattern | undefined>;
}

const describe = (name: string): string => (name === START ? '`start`' : `The define ${quote(name)}`);

/** Section 4.17 */
function methodOf(name: string, parts: readonly Placed[]): string | undefined {
  const methods = parts.map(({ element }) => token(element, 'combine'));
  const plain = parts.filter((_, index) => methods[index] === undefined);
  if (plain[1]) throw faultAt(plain[1], `${describe(name)} is given twice, without \`combine\`.`);
  const method = methods.find((each) => each !== undefined);
  const other = parts.find((_, index) => (methods[index] ?? method) !== method);
  if (other) throw faultAt(other, `${describe(name)} is combined both by \`choice\` and by \`interleave\`.`);
  return method;
}

/** Builds what one start or fragment reaches. It is of no further use once it has thrown. */
export class Simplifier {
  readonly patterns = new Patterns<Details>();
  readonly top: Grammar;
  readonly #grammars: Grammar[] = [];
  readonly #expansion = new Expansion();
  readonly #unfilled: (() => void)[] = [];
  #followsReferences = true;

  constructor(root: Placed, defines: Defines) {
    this.top = { origin: root, defines, parent: undefined, built: new Map() };
    this.#grammars.push(this.top);
  }

  /** The pattern for the root, or for a define or pattern of the outermost grammar. */
  simplify(placed: Placed): Pattern {
    const { top } = this;
    const isTop = placed.element === top.origin.element;
    const pattern = isTop && is(placed.element, 'grammar') ? this.#start(top) : this.#build(placed, top);
    this.#fill();
    return pattern;
  }

  /** The faults in the defines that nothing has reached, which have no say in a verdict. */
  faultsInUnused(): InvalidTarget[] {
    const faults: InvalidTarget[] = [];
    this.#followsReferences = false;
    for (const grammar of this.#grammars) {
      for (const [name, parts] of grammar.defines) {
        if (grammar.built.has(name)) continue;
        try {
          this.#combine(name, parts, grammar);
          this.#fill();
        } catch (error) {
          this.#unfilled.length = 0;
          if (error instanceof InvalidTarget) faults.push(error);
          else if (!(error instanceof NotProcessed)) throw error;
        }
      }
    }
    this.#followsReferences = true;
    this.#grammars.length = 1;
    return faults;
  }

  #fill(): void {
    for (let fill = this.#unfilled.pop(); fill; fill = this.#unfilled.pop()) fill();
  }

  #start(grammar: Grammar): Pattern {
    if (!grammar.defines.has(START)) throw faultAt(grammar.origin, 'The grammar has no `start`.');
    return this.#reference(START, grammar.origin, grammar);
  }

  #reference(name: string, at: Placed, grammar: Grammar | undefined): Pattern {
    // Section 4.18
    if (!grammar) throw faultAt(at, `No define ${quote(name)}. There is no grammar around this one.`);
    const parts = grammar.defines.get(name);
    if (!parts) {
      const suggestion = nearest(name, grammar.defines.keys());
      throw faultAt(at, `No define ${quote(name)}.`, { subject: name, suggestion });
    }
    if (!this.#followsReferences) return this.patterns.empty;
    const known = grammar.built.get(name);
    if (known) return known;
    // Section 4.19
    if (grammar.built.has(name)) throw faultAt(at, `${describe(name)} refers to itself with no element in between.`);
    grammar.built.set(name, undefined);
    const pattern = this.#combine(name, parts, grammar);
    grammar.built.set(name, pattern);
    return pattern;
  }

  #combine(name: string, parts: readonly Placed[], grammar: Grammar): Pattern {
    const method = methodOf(name, parts);
    const bodies = parts.map((part) => this.patterns.all('group', this.#children(part, grammar)));
    return method === 'choice' ? this.patterns.choice(bodies) : this.patterns.all('interleave', bodies);
  }

  #children(placed: Placed, grammar: Grammar, from = 0): Pattern[] {
    return partsOf(placed.element)
      .slice(from)
      .map((part) => this.#build(placeChild(placed, part), grammar));
  }

  #named(origin: Placed, grammar: Grammar): Pattern {
    const { patterns } = this;
    const details = { names: nameClassOf(origin), origin };
    const content = (): Pattern[] => this.#children(origin, grammar, origin.element.hasAttribute('name') ? 0 : 1);
    if (is(origin.element, 'attribute')) return patterns.leaf('attribute', [content()[0] ?? patterns.text], details);
    const element = patterns.leaf('element', [], details);
    this.#unfilled.push(() => {
      element.parts = [patterns.all('group', content())];
    });
    return element;
  }

  #build(origin: Placed, grammar: Grammar): Pattern {
    const { patterns } = this;
    const { element } = origin;
    const sequence = (): Pattern => patterns.all('group', this.#children(origin, grammar));
    switch (element.localName) {
      case 'element':
      case 'attribute':
        return this.#named(origin, grammar);
      case 'define':
      case 'ref':
        return this.#reference(token(element, 'name')!, origin, grammar);
      case 'parentRef':
        return this.#reference(token(element, 'name')!, origin, grammar.parent);
      case 'externalRef':
        return this.#build(this.#expansion.follow(origin), grammar);
      case 'grammar': {
        const defines = byName(this.#expansion.componentsOf(origin));
        const nested = { origin, defines, parent: grammar, built: new Map() };
        this.#grammars.push(nested);
        return this.#start(nested);
      }
      case 'choice':
      case 'except':
        return patterns.choice(this.#children(origin, grammar));
      case 'interleave':
        return patterns.all('interleave', this.#children(origin, grammar));
      case 'optional':
        return patterns.optional(sequence());
      case 'zeroOrMore':
        return patterns.repeat(sequence(), 0);
      case 'oneOrMore':
        return patterns.repeat(sequence(), 1);
      case 'mixed':
        return patterns.pair('interleave', sequence(), patterns.text);
      case 'list':
        return patterns.leaf('list', [sequence()], { origin });
      case 'value':
        return patterns.leaf('value', [], { ...valueOf(origin), origin });
      case 'data': {
        const except = partsOf(element).filter((part) => is(part, 'except'));
        const parts = except.map((part) => this.#build(placeChild(origin, part), grammar));
        return patterns.leaf('data', parts, { datatype: datatypeOf(origin), origin });
      }
      case 'empty':
      case 'text':
      case 'notAllowed':
        return patterns[element.localName];
      case 'group':
        return sequence();
      default:
        throw faultAt(origin, `Expected a pattern, but found ${quote(element.localName)}.`);
    }
  }
}
