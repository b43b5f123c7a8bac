// XSLT instructions, in functions, keys and variables, as the XQuery that gives the same result.
import { quote } from '../../../util/words.js';
import { expand, token } from '../../xml/tree.js';
import { usesCurrent } from '../xpath/analysis.js';
import {
  call,
  FN,
  inside,
  leaf,
  node,
  partOf,
  rewrite,
  sequence,
  standardCall,
  string,
  template,
  unsupported,
  type Syntax,
} from '../xpath/syntax.js';
import type { Expressions } from './expressions.js';
import { contentOf, faultAt, kindOf, type Placed } from './files.js';
import type { UserFunction } from './model.js';

const choice = template('if ($_0) then $_1 else $_2');
const forEach = template('$_0 ! $_1');
const textNode = template('text { $_0 }');
const joined = template('string-join(data($_0) ! string(.), $_1)');
const element = template('element { QName($_0, $_1) } { $_2 }');
const attribute = template('attribute { QName($_0, $_1) } { $_2 }');
// fontoxpath can't make a document node, and an element serves paths and string values as well.
const temporaryTree = template('own:node(element document { $_0 })');
const withCurrent = template('let $current := . return $_0');
const current = template('$current');
const identity = template('$value');

function binding(name: string, value: Syntax, rest: Syntax): Syntax {
  const item = node('letClauseItem', node('typedVariableBinding', leaf('varName', name)), node('letExpr', value));
  return node('flworExpr', node('letClause', item), node('returnClause', rest));
}

export class Instructions {
  constructor(
    private readonly expressions: Expressions,
    private readonly bound: readonly string[] = [],
  ) {}

  /** The string that `value-of` makes of a value. */
  textOf(value: Syntax, separator?: string): Syntax {
    const takesFirst = this.expressions.isXPath1 && separator === undefined;
    return takesFirst ? call(FN, 'string', value) : joined(value, string(separator ?? ' '));
  }

  /** The value of a `let` or `xsl:variable`, which is in the attribute `holder` or else is its content. */
  variable(at: Placed, holder: string): Syntax {
    const type = this.#typeOf(at);
    let value: Syntax;
    if (at.element.attributes.has(holder)) value = this.#select(at, holder);
    else if (type.length > 0) value = this.content(at);
    else value = this.#itemsOf(at).length > 0 ? temporaryTree(this.content(at)) : string('');
    if (type.length === 0) return value;
    // Passing it to a function converts it as `as` demands.
    const parameter = node('param', leaf('varName', inside(identity()).text!), ...type);
    const converter = node('inlineFunctionExpr', node('paramList', parameter), node('functionBody', identity()));
    return node('dynamicFunctionInvocationExpr', node('functionItem', converter), node('arguments', value));
  }

  function(at: Placed): UserFunction {
    const isParameter = (item: string | Placed): item is Placed =>
      typeof item !== 'string' && kindOf(item.element) === 'xsl:param';
    const items = this.#itemsOf(at);
    const parameters = items.filter(isParameter);
    const names = parameters.map((parameter) => this.expressions.nameOf(parameter));
    const list = parameters.map((each, index) => node('param', leaf('varName', names[index]!), ...this.#typeOf(each)));
    const tree = new Instructions(this.expressions, names).#sequence(items.filter((item) => !isParameter(item)));
    return { signature: [node('paramList', ...list), ...this.#typeOf(at)], body: { at, tree } };
  }

  content(at: Placed): Syntax {
    return this.#sequence(this.#itemsOf(at));
  }

  #itemsOf(at: Placed): (string | Placed)[] {
    const { text, children } = at.element;
    if (!/[^ \t\r\n]/.test(text)) return children.map((child) => ({ file: at.file, element: child }));
    return contentOf(at).filter((item) => typeof item !== 'string' || /[^ \t\r\n]/.test(item));
  }

  #typeOf(at: Placed): Syntax[] {
    const type = token(at.element, 'as');
    if (type === undefined) return [];
    const declared = partOf(this.expressions.parse(at, `function() as ${type} { () }`), 'typeDeclaration');
    if (!declared) throw faultAt(at, `${quote(type)} is not a type.`);
    return [declared];
  }

  #select(at: Placed, name = 'select'): Syntax {
    const { tree } = this.expressions.read(at, name, this.bound);
    if (!usesCurrent(tree)) return tree;
    if (kindOf(at.element) === 'let') return tree;
    return withCurrent(rewrite(tree, (part) => (standardCall(part) === 'current' ? current() : part)));
  }

  #sequence(items: readonly (string | Placed)[]): Syntax {
    const results: Syntax[] = [];
    for (const [index, item] of items.entries()) {
      if (typeof item === 'string') results.push(textNode(string(item)));
      else if (kindOf(item.element) !== 'xsl:variable') results.push(this.instruction(item));
      else {
        const name = this.expressions.nameOf(item);
        const rest = new Instructions(this.expressions, [...this.bound, name]).#sequence(items.slice(index + 1));
        return sequence(...results, binding(name, this.variable(item, 'select'), rest));
      }
    }
    return sequence(...results);
  }

  instruction(at: Placed): Syntax {
    const { attributes, children, text } = at.element;
    const kind = kindOf(at.element);
    const selected = (): Syntax => (attributes.has('select') ? this.#select(at) : this.content(at));
    switch (kind) {
      case '':
        return this.#literal(at);
      case 'xsl:sequence':
      case 'xsl:copy-of':
        return selected();
      case 'xsl:text':
        return textNode(string(text));
      case 'value-of':
      case 'xsl:value-of': {
        const separator = attributes.get('separator') ?? (attributes.has('select') ? undefined : '');
        if (separator?.includes('{')) return unsupported('a computed `separator`');
        return textNode(this.textOf(selected(), separator));
      }
      case 'xsl:if':
        return choice(this.#select(at, 'test'), this.content(at), sequence());
      case 'xsl:choose':
        return children.reduceRight((otherwise: Syntax, child) => {
          const branch = { file: at.file, element: child };
          if (kindOf(child) === 'xsl:otherwise') return this.content(branch);
          return choice(this.#select(branch, 'test'), this.content(branch), otherwise);
        }, sequence());
      case 'xsl:for-each':
        return forEach(this.#select(at), this.content(at));
      case 'xsl:message':
        if (['no', 'false', '0'].includes(token(at.element, 'terminate') ?? 'no')) return sequence();
    }
    return unsupported(quote(kind));
  }

  #literal(at: Placed): Syntax {
    const { attributes, namespace, prefix, name } = at.element;
    const copied = [...attributes].map(([qualified, value]) => {
      if (/[{}]/.test(value)) return unsupported('an attribute value template');
      const uri = qualified.includes(':') ? expand(at.element, qualified).namespace : '';
      return attribute(string(uri), string(qualified), string(value));
    });
    return element(
      string(namespace),
      string(prefix ? `${prefix}:${name}` : name),
      sequence(...copied, this.content(at)),
    );
  }
}
