// The attributes of XSLT instructions that hold expressions.
import { attributesOf } from '../../../engines/xml/elements.js';
import { quote } from '../../../util/words.js';
import { bind, call, CONTEXT, literal, rewrite, variable, type Expr } from '../../../engines/xpath/syntax/ast.js';
import type { Expressions } from '../schema/expressions.js';
import { faultAt, inherited, kindOf, type Placed } from '../schema/files.js';

/** Variables that instructions bind. A name with a space is none that an expression can write. */
export const GROUP = 'the group';
export const PIECE = 'the piece';
const CURRENT = 'the current item';

const TEMPLATE_PART = /\{\{|\}\}|\{((?:[^{}'"]|'[^']*'|"[^"]*"|\{[^{}]*\})*)\}|[^{}]+|[{}]/g;

/** A member of the array in a variable. */
export const memberOf = (array: Expr, position: bigint): Expr => ({
  kind: 'lookup',
  parts: [array, literal(position)],
});

export class AttributeReader {
  constructor(
    protected readonly expressions: Expressions,
    /** Which of GROUP and PIECE the instructions around have bound. */
    protected readonly around: readonly string[] = [],
  ) {}

  /** The string that `value-of` makes of a value. */
  textOf(value: Expr, separator?: string | Expr): Expr {
    if (this.expressions.dialect.version === '1.0' && separator === undefined) return call('string', value);
    return call('xsl:join', value, typeof separator === 'object' ? separator : literal(separator ?? ' '));
  }

  protected select(at: Placed, name = 'select'): Expr {
    const { tree } = this.expressions.read(at, name);
    return kindOf(at.element) === 'let' ? tree : this.#inInstruction(tree);
  }

  /** An attribute value template (XSLT 2.0, 5.6), or `fallback` when the attribute is absent. */
  protected template(at: Placed, name: string, fallback = ''): Expr {
    return this.#expanded(at, attributesOf(at.element).get(name) ?? fallback, `The attribute ${quote(name)}`);
  }

  /** A text node for text in an element, which is a template under `expand-text`. */
  protected text(at: Placed, written: string): Expr {
    const expands = ['yes', 'true', '1'].includes(inherited(at.element, 'expand-text') ?? '');
    return call('xsl:text', expands ? this.#expanded(at, written, 'The text') : literal(written));
  }

  #expanded(at: Placed, written: string, what: string): Expr {
    const parts = [...written.matchAll(TEMPLATE_PART)].map(([text, source]) => {
      if (source !== undefined) {
        return this.textOf(this.#inInstruction(this.expressions.parse(at, this.expressions.substitute(source))));
      }
      if (text === '{' || text === '}') throw faultAt(at, `${what} has a stray ${quote(text)}.`);
      return literal(text === '{{' || text === '}}' ? text[0]! : text);
    });
    return parts.length > 1 ? call('concat', ...parts) : (parts[0] ?? literal(''));
  }

  /** Gives the functions that ask about the instructions around their meaning. */
  #inInstruction(tree: Expr): Expr {
    let usesCurrent = false;
    const rewritten = rewrite(tree, (part) => {
      if (part.kind !== 'call') return part;
      const signature = `${part.name}#${part.parts.length}`;
      if (signature === 'current#0') {
        usesCurrent = true;
        return variable(CURRENT);
      }
      if (this.around.includes(GROUP) && /^current-group(ing-key)?#0$/.test(signature)) {
        return memberOf(variable(GROUP), part.name === 'current-group' ? 2n : 3n);
      }
      const isGroup = this.around.includes(PIECE) && signature === 'regex-group#1';
      return isGroup ? call('xsl:regex-group', memberOf(variable(PIECE), 2n), ...part.parts) : part;
    });
    return usesCurrent ? bind('let', CURRENT, CONTEXT, rewritten) : rewritten;
  }
}
