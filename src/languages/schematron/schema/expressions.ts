import { attempt } from '../../../util/errors.js';
import { quote } from '../../../util/words.js';
import { token } from '../../../engines/xml/elements.js';
import { isQName } from '../../../engines/xml/tree/names.js';
import { StaticError } from '../../../engines/xpath/errors.js';
import { call, literal, path, step, type Expr } from '../../../engines/xpath/syntax/ast.js';
import { functionKey, STANDARD_PREFIXES, variableKey } from '../../../engines/xpath/syntax/names.js';
import { parseSequenceType, parseXPath } from '../../../engines/xpath/syntax/parser.js';
import type { SequenceType } from '../../../engines/xpath/syntax/types.js';
import type { PrefixResolver } from '../../../engines/values/lexical.js';
import { XS } from '../../../engines/values/types.js';
import { XSL } from '../namespaces.js';
import { faultAt, inherited, notProcessed, required, type Placed } from './files.js';
import type { Dialect, Expression } from './model.js';

/** Rule sets use these without declaring them, as the stylesheets that usually run them do it. */
const USUAL_PREFIXES = new Map([...STANDARD_PREFIXES, ['xsd', XS]]);

const REFERENCE = /\$([\p{L}\p{M}\p{N}_.-]+)/gu;

/** An expression that has no value here. `what` is a noun phrase. */
export const unsupported = (what: string): Expr => call('xsl:unsupported', literal(what));

export function namespacesAt({ element }: Placed, { prefixes }: Dialect): PrefixResolver {
  const [first, second] = element.namespace === XSL ? [element.namespaces, prefixes] : [prefixes, element.namespaces];
  return (prefix) => first.get(prefix) ?? second.get(prefix) ?? USUAL_PREFIXES.get(prefix);
}

/** Undefined unless the expression is a path that ends in an axis step. */
function withPredicate(start: Expr, predicate: Expr): Expr | undefined {
  const steps = start.kind === 'path' ? start.parts : [start];
  const last = steps.at(-1)!;
  return last.kind === 'step'
    ? path(steps.with(-1, step(last.axis, last.test, [...last.parts, predicate])))
    : undefined;
}

/** Reads the expressions in attributes, with the schema's prefixes and any parameters of an abstract pattern. */
export class Expressions {
  constructor(
    readonly dialect: Dialect,
    private readonly parameters: ReadonlyMap<string, Placed> = new Map(),
    /** Generated rule sets repeat a few tests thousands of times. These use no prefix but those of the dialect. */
    private readonly parsed = new Map<string, Expr>(),
  ) {}

  withParameters(parameters: ReadonlyMap<string, Placed>): Expressions {
    return parameters.size === 0 ? this : new Expressions(this.dialect, parameters, this.parsed);
  }

  /** Parameters are replaced as text, before any parsing (ISO/IEC 19757-3, 6.2). */
  substitute(text: string): string {
    if (this.parameters.size === 0) return text;
    return text.replace(REFERENCE, (whole, name: string) => {
      const parameter = this.parameters.get(name);
      return parameter ? required(parameter, 'value') : whole;
    });
  }

  /** An attribute that is not an expression. Undefined also when it is empty. */
  label({ element }: Placed, attribute: string): string | undefined {
    return this.substitute(token(element, attribute) ?? '') || undefined;
  }

  /** Throws InvalidTarget. */
  read(holder: Placed, attribute: string): Expression {
    const written = required(holder, attribute);
    const at = this.#originOf(holder, written);
    return { at, tree: this.parse(at, this.substitute(written)) };
  }

  /** Generated rule sets repeat each context with many last predicates, so the two parts are read apart. */
  readContext(holder: Placed): Expression {
    const written = required(holder, 'context');
    const at = this.#originOf(holder, written);
    const source = this.substitute(written);
    return { at, tree: this.#parseInTwo(at, source) ?? this.parse(at, source) };
  }

  #parseInTwo(at: Placed, source: string): Expr | undefined {
    const cut = source.lastIndexOf('[');
    const endsInPredicate = cut > 0 && source.indexOf(']', cut) === source.length - 1;
    if (!endsInPredicate || /[\s)]/.test(source.charAt(cut - 1))) return undefined;
    return attempt(() => {
      const start = this.parse(at, source.slice(0, cut));
      return withPredicate(start, this.parse(at, source.slice(cut + 1, -1)));
    });
  }

  /** An expression that is nothing but a parameter was written where the parameter is. */
  #originOf(holder: Placed, written: string): Placed {
    if (this.parameters.size === 0) return holder;
    const [, name = ''] = /^\s*\$(\S+)\s*$/.exec(written) ?? [];
    return this.parameters.get(name) ?? holder;
  }

  parse(at: Placed, source: string): Expr {
    return (at.element.namespace === XSL ? undefined : this.parsed.get(source)) ?? this.#parseAnew(at, source);
  }

  #parseAnew(at: Placed, source: string): Expr {
    const { version, prefixes } = this.dialect;
    let isGeneral = at.element.namespace !== XSL;
    const namespaces: PrefixResolver = (prefix) => {
      const declared = isGeneral ? prefixes.get(prefix) : undefined;
      isGeneral = declared !== undefined;
      return declared ?? namespacesAt(at, this.dialect)(prefix);
    };
    const defaultElementNamespace = isGeneral ? undefined : inherited(at.element, 'xpath-default-namespace');
    const tree = this.#placing(at, () => parseXPath(source, { version, namespaces, defaultElementNamespace }));
    if (isGeneral) this.parsed.set(source, tree);
    return tree;
  }

  sequenceType(at: Placed, source: string): SequenceType {
    const options = {
      namespaces: namespacesAt(at, this.dialect),
      defaultElementNamespace: inherited(at.element, 'xpath-default-namespace'),
    };
    return this.#placing(at, () => parseSequenceType(source, options));
  }

  /** The `name` attribute as XPath refers to a variable. */
  nameOf(at: Placed): string {
    return variableKey(...this.#expandedName(at));
  }

  functionNameOf(at: Placed): string {
    const [namespace, local] = this.#expandedName(at);
    if (namespace === '') throw faultAt(at, `The function name ${quote(local)} needs a prefix.`);
    return functionKey(namespace, local);
  }

  #expandedName(at: Placed): [namespace: string, local: string] {
    const name = this.substitute(required(at, 'name')).trim();
    if (name === '') throw faultAt(at, `This ${quote(at.element.localName)} has an empty \`name\`.`);
    const braced = /^Q\{(.*)\}(.*)$/.exec(name);
    if (braced) return [braced[1]!, braced[2]!];
    const [prefix = '', local] = isQName(name) ? name.split(':') : [];
    if (local === undefined) return ['', name];
    const namespace = namespacesAt(at, this.dialect)(prefix);
    if (namespace === undefined)
      throw faultAt(at, `The prefix ${quote(prefix)} is not declared. Add an \`ns\` for it.`);
    return [namespace, local];
  }

  #placing<T>(at: Placed, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof StaticError)) throw error;
      if (this.dialect.importsTypes && ['XPST0008', 'XPST0051'].includes(error.code)) {
        throw notProcessed(at, 'The type from an imported schema');
      }
      const remedy = error.code === 'XPST0081' ? ' Add an `ns` for it.' : '';
      throw faultAt(at, error.statement.message + remedy, error.statement);
    }
  }
}
