import { quote } from '../../../util/words.js';
import { XML_NAMESPACE } from '../../xml/tree.js';
import { expandName, resolveNames, StaticError, type Namespaces } from '../xpath/names.js';
import { Parser } from '../xpath/parse.js';
import { isPlain } from '../xpath/plain.js';
import { FN, XS, type Syntax } from '../xpath/syntax.js';
import { faultAt, required, XSL, type Placed } from './files.js';
import type { Expression } from './model.js';

/** Rule sets use these without declaring them, as the stylesheets that usually run them do it. */
const USUAL_PREFIXES = new Map([
  ['xml', XML_NAMESPACE],
  ['xs', XS],
  ['xsd', XS],
  ['fn', FN],
  ...['math', 'map', 'array'].map((prefix) => [prefix, `${FN}/${prefix}`] as const),
]);

const REFERENCE = /\$([\p{L}\p{M}\p{N}_.-]+)/gu;

/** Reads the expressions in attributes, with the schema's prefixes and any parameters of an abstract pattern. */
export class Expressions {
  constructor(
    readonly isXPath1: boolean,
    private readonly prefixes: ReadonlyMap<string, string>,
    private readonly parameters: ReadonlyMap<string, Placed> = new Map(),
    private readonly parser = new Parser(isXPath1),
  ) {}

  withParameters(parameters: ReadonlyMap<string, Placed>): Expressions {
    return new Expressions(this.isXPath1, this.prefixes, parameters, this.parser);
  }

  substitute(text: string): string {
    if (this.parameters.size === 0) return text;
    return text.replace(REFERENCE, (whole, name: string) => {
      const parameter = this.parameters.get(name);
      return parameter ? required(parameter, 'value') : whole;
    });
  }

  /** `bound` names the variables of the XSLT instructions around it. Throws InvalidTarget. */
  read(holder: Placed, attribute: string, bound: readonly string[] = []): Expression {
    const written = required(holder, attribute);
    // An expression that is nothing but a parameter was written where the parameter is.
    const at = this.parameters.get(/^\s*\$(\S+)\s*$/.exec(written)?.[1] ?? '') ?? holder;
    const source = this.substitute(written);
    const parse = (): Syntax => this.parse(at, source, bound);
    if (!isPlain(source, this.#namespacesAt(at))) return { at, tree: parse() };
    let tree: Syntax | undefined;
    return {
      at,
      isPlain: true,
      get tree() {
        return (tree ??= parse());
      },
    };
  }

  parse(at: Placed, source: string, bound: readonly string[] = []): Syntax {
    return this.#placing(at, () => resolveNames(this.parser.parse(source), this.#namespacesAt(at), bound));
  }

  /** The expanded name in the `name` attribute. */
  nameOf(at: Placed): string {
    const name = this.substitute(required(at, 'name')).trim();
    if (name === '') throw faultAt(at, `This ${quote(at.element.name)} has an empty \`name\`.`);
    return this.#placing(at, () => expandName(name, this.#namespacesAt(at)));
  }

  #namespacesAt({ element }: Placed): Namespaces {
    const [first, second] =
      element.namespace === XSL ? [element.namespaces, this.prefixes] : [this.prefixes, element.namespaces];
    return (prefix) => first.get(prefix) ?? second.get(prefix) ?? USUAL_PREFIXES.get(prefix);
  }

  #placing<T>(at: Placed, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof StaticError ? faultAt(at, error.message) : error;
    }
  }
}
