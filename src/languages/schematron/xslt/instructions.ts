// XSLT instructions, in functions, keys and variables, as the expressions that give the same result.
import { quote } from '../../../util/words.js';
import { isBlank, token } from '../../../engines/xml/elements.js';
import {
  bind,
  call,
  combine,
  CONTEXT,
  literal,
  sequence,
  variable,
  type Expr,
} from '../../../engines/xpath/syntax/ast.js';
import { ANYTHING, type SequenceType } from '../../../engines/xpath/syntax/types.js';
import { XSL } from '../namespaces.js';
import { unsupported } from '../schema/expressions.js';
import { contentOf, inherited, kindOf, required, type Placed } from '../schema/files.js';
import { AttributeReader, GROUP, memberOf, PIECE } from './attributes.js';

type Content = readonly (string | Placed)[];

const ITEMS = 'the items';
const POSITION = 'the position';
const NOTHING = sequence([]);

const choice = (...parts: [Expr, Expr, Expr]): Expr => ({ kind: 'if', parts });
const isA =
  (kind: string) =>
  (item: string | Placed): item is Placed =>
    typeof item !== 'string' && kindOf(item.element) === kind;
const hasAny = ({ element }: Placed, names: string): boolean =>
  names.split(' ').some((name) => element.hasAttribute(name));
const childrenOf = ({ file, element }: Placed): Placed[] =>
  element.childElements().map((child) => ({ file, element: child }));
const arrayOf = (parts: readonly Expr[]): Expr => ({ kind: 'array', parts, isCurly: false });

function contentIn(at: Placed): Content {
  if (isBlank(at.element.ownText)) return childrenOf(at);
  return contentOf(at).filter((item) => typeof item !== 'string' || !isBlank(item));
}

/** Evaluates `body` for each of ITEMS. With a `name`, those are arrays, and an array's first member is the focus. */
function forEachItem(body: Expr, name?: string): Expr {
  if (name === undefined) return combine('!', variable(ITEMS), body);
  const own: Expr = { kind: 'filter', parts: [variable(ITEMS), variable(POSITION)] };
  return combine(
    '!',
    memberOf(variable(ITEMS), 1n),
    bind('let', POSITION, call('position'), bind('let', name, own, body)),
  );
}

export class Instructions extends AttributeReader {
  /** The value of a `let` or `xsl:variable`, which is in the attribute `holder` or else is its content. */
  variable(at: Placed, holder: string): Expr {
    const type = this.#typeOf(at);
    let value: Expr;
    if (at.element.hasAttribute(holder)) value = this.select(at, holder);
    else if (type) value = this.content(at);
    else value = contentIn(at).length > 0 ? call('xsl:document', this.content(at)) : literal('');
    return type ? { kind: 'convert', parts: [value], type } : value;
  }

  function(at: Placed): Expr & { kind: 'inline' } {
    const declared = childrenOf(at).filter(isA('xsl:param'));
    const parameters = declared.map((each) => this.#typeOf(each) ?? ANYTHING);
    return {
      kind: 'inline',
      parts: [this.content(at, 'xsl:param')],
      names: declared.map((each) => this.expressions.nameOf(each)),
      signature: { parameters, result: this.#typeOf(at) ?? ANYTHING },
    };
  }

  /** Children of the kind `except` are left out. */
  content(at: Placed, except = 'xsl:fallback'): Expr {
    return this.#sequence(
      at,
      contentIn(at).filter((item) => !isA(except)(item)),
    );
  }

  instruction(at: Placed): Expr {
    const { ownText: text } = at.element;
    const kind = kindOf(at.element);
    const selected = (except?: string): Expr =>
      at.element.hasAttribute('select') ? this.select(at) : this.content(at, except);
    const written = (): Expr => {
      const separator = at.element.hasAttribute('separator') ? this.template(at, 'separator') : undefined;
      return this.textOf(selected(), separator ?? (at.element.hasAttribute('select') ? undefined : ''));
    };
    if (hasAny(at, 'use-when') || inherited(at.element, 'default-collation'))
      return unsupported('`use-when` or `default-collation`');
    switch (kind) {
      case 'xsl:sequence':
      case 'xsl:copy-of':
        return selected();
      case 'xsl:text':
        return this.text(at, text);
      case 'value-of':
      case 'xsl:value-of':
        return call('xsl:text', written());
      case 'xsl:comment':
        return call(kind, written());
      case 'xsl:document':
        return call(kind, this.content(at));
      case 'xsl:element':
        return call(kind, this.template(at, 'name'), this.#namespaces(at, true), this.content(at));
      case 'xsl:attribute':
        return call(kind, this.template(at, 'name'), this.#namespaces(at, false), written());
      case 'xsl:if':
        return choice(this.select(at, 'test'), this.content(at), NOTHING);
      case 'xsl:choose':
        return childrenOf(at).reduceRight((otherwise: Expr, branch) => this.#branch(branch, otherwise), NOTHING);
      case 'xsl:perform-sort':
        return this.#sorted(at, selected('xsl:sort'));
      case 'xsl:for-each':
        return combine('!', this.#sorted(at, this.select(at)), this.content(at, 'xsl:sort'));
      case 'xsl:for-each-group':
        return this.#within(GROUP).#grouped(at, this.select(at));
      case 'xsl:analyze-string':
        required(at, 'regex');
        return this.#analyzed(at);
      case 'xsl:message':
        if (['no', 'false', '0'].includes(token(at.element, 'terminate') ?? 'no')) return NOTHING;
    }
    return kind.startsWith('xsl:') ? unsupported(quote(kind)) : this.#literal(at);
  }

  #branch(branch: Placed, otherwise: Expr): Expr {
    if (kindOf(branch.element) === 'xsl:otherwise') return this.content(branch);
    return choice(this.select(branch, 'test'), this.content(branch), otherwise);
  }

  #within(name: string): Instructions {
    return new Instructions(this.expressions, [...this.around, name]);
  }

  #typeOf(at: Placed): SequenceType | undefined {
    const type = token(at.element, 'as');
    return type === undefined ? undefined : this.expressions.sequenceType(at, type);
  }

  #sequence(at: Placed, items: Content): Expr {
    const results: Expr[] = [];
    for (const [index, item] of items.entries()) {
      if (typeof item === 'string') results.push(this.text(at, item));
      else if (kindOf(item.element) !== 'xsl:variable') results.push(this.instruction(item));
      else {
        const rest = this.#sequence(at, items.slice(index + 1));
        return sequence([...results, bind('let', this.expressions.nameOf(item), this.variable(item, 'select'), rest)]);
      }
    }
    return sequence(results);
  }

  #sorted(at: Placed, items: Expr, name?: string): Expr {
    const sorts = childrenOf(at).filter(isA('xsl:sort'));
    if (sorts.length === 0) return items;
    const keys = sorts.map((sort) => {
      const type = token(sort.element, 'data-type') ?? (this.expressions.dialect.version === '1.0' ? 'text' : '');
      if (hasAny(sort, 'lang collation case-order') || !/^(text|number)?$/.test(type))
        return unsupported('this `xsl:sort`');
      const key = this.#sortKey(sort);
      return type === '' ? key : call(type === 'text' ? 'string' : type, key);
    });
    const orders = sequence(sorts.map((sort) => this.template(sort, 'order', 'ascending')));
    return bind('let', ITEMS, items, call('xsl:sort', variable(ITEMS), forEachItem(arrayOf(keys), name), orders));
  }

  #sortKey(sort: Placed): Expr {
    if (hasAny(sort, 'select')) return this.select(sort);
    return contentIn(sort).length > 0 ? this.content(sort) : CONTEXT;
  }

  #grouped(at: Placed, items: Expr): Expr {
    const by = ['group-by', 'group-adjacent'].find((name) => hasAny(at, name));
    if (!by || hasAny(at, 'collation composite')) return unsupported('this `xsl:for-each-group`');
    const keys = forEachItem(arrayOf([this.select(at, by)]));
    const groups = bind('let', ITEMS, items, call('xsl:groups', variable(ITEMS), keys, literal(by !== 'group-by')));
    return bind('let', ITEMS, this.#sorted(at, groups, GROUP), forEachItem(this.content(at, 'xsl:sort'), GROUP));
  }

  #analyzed(at: Placed): Expr {
    const branch = (kind: string): Expr =>
      sequence(
        childrenOf(at)
          .filter(isA(kind))
          .map((each) => this.#within(PIECE).content(each)),
      );
    const pieces = call('xsl:pieces', this.select(at), this.template(at, 'regex'), this.template(at, 'flags'));
    const isMatch = call('exists', memberOf(variable(PIECE), 2n));
    const body = choice(isMatch, branch('xsl:matching-substring'), branch('xsl:non-matching-substring'));
    return bind('let', ITEMS, pieces, forEachItem(body, PIECE));
  }

  /** Prefixes and their namespaces in turn, where `*` stands for any prefix. */
  #namespaces(at: Placed, withDefault: boolean): Expr {
    if (at.element.namespace === XSL && hasAny(at, 'namespace'))
      return sequence([literal('*'), this.template(at, 'namespace')]);
    const bound = [...at.element.namespaces].filter(([prefix]) => withDefault || prefix !== '');
    return sequence(bound.flat().map(literal));
  }

  #literal(at: Placed): Expr {
    const { attributes, name } = at.element;
    const copied = attributes
      .map((each) => each.name.qualified)
      .filter((each) => !each.startsWith('xsl:'))
      .map((each) => call('xsl:attribute', literal(each), this.#namespaces(at, false), this.template(at, each)));
    const content = sequence([...copied, this.content(at)]);
    return call('xsl:element', literal(name.qualified), this.#namespaces(at, true), content);
  }
}
