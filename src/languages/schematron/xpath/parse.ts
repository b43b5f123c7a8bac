import { memo } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import { StaticError } from './names.js';
import { inside, parse, rewrite, string, unsupported, type Syntax } from './syntax.js';

const NAMESPACE_AXIS = /(?<![\w.:-])namespace\s*::/g;
const STRING_OR_PREFIXED_NAME = /'(?:[^']|'')*'|"(?:[^"]|"")*"|(?<![\w.-])[A-Za-z_][\w.-]*:[A-Za-z_][\w.-]*/g;
/** With these about, that pattern can't be trusted to find whole tokens. */
const IRREGULAR = /\(:|Q\{|processing-instruction|[^\t\n -~]/;

function tryParse(source: string): Syntax | undefined {
  try {
    return parse(source);
  } catch (error) {
    if (error instanceof Error && error.message.includes('XPST0003')) return undefined;
    throw error;
  }
}

/** fontoxpath wants a space in `a or@b` and `1div 2`, and none in `child :: a` or `text ( )`. XPath allows them all. */
function respaced(source: string): string {
  return source.replace(
    /('[^']*'|"[^"]*")|[^'"]+/g,
    (code, literal?: string) =>
      literal ??
      code
        .replace(/\s*::\s*/g, '::')
        .replace(/([@$(])\s+/g, '$1')
        .replace(/(?<=[a-z])(?=[@*/$(])/g, ' ')
        .replace(/(?<=text|node|comment|instruction|element|attribute|item|sequence)\s+\(/g, '(')
        .replace(/\s+\?/g, '?')
        .replace(/(?<![\w.-])([\d.]+)(?=div|mod|and|or)/g, '$1 '),
  );
}

/** Parsing is slow, and a rule set repeats a few shapes with other names and strings. So each shape is parsed once. */
export class Parser {
  readonly #shapes = new Map<string, Syntax | undefined>();

  constructor(private readonly isXPath1: boolean) {}

  /** Throws StaticError. */
  parse(source: string): Syntax {
    const tree = this.#byShape(source) ?? tryParse(source) ?? tryParse(respaced(source));
    if (tree) return tree;
    if (tryParse(source.replace(NAMESPACE_AXIS, 'child::'))) return unsupported('the `namespace` axis');
    // Later versions forbid `a < b = c`.
    if (this.isXPath1 && tryParse(source.replace(/[<>!]?=|[<>]/g, ' and ')))
      return unsupported('a chain of comparisons');
    const shown = source.trim().replace(/\s+/g, ' ');
    throw new StaticError(shown === '' ? 'The XPath is empty.' : `The XPath ${quote(shown)} has a syntax error.`);
  }

  #byShape(source: string): Syntax | undefined {
    const tokens: string[] = [];
    const shape = source.replace(STRING_OR_PREFIXED_NAME, (token) => {
      const index = tokens.push(token) - 1;
      return /^['"]/.test(token) ? `'${index}'` : `_:_${index}`;
    });
    if (IRREGULAR.test(shape)) return undefined;
    const parsed = memo(this.#shapes, shape, () => tryParse(shape));
    return (
      parsed &&
      rewrite(parsed, (tree) => {
        if (tree.kind === 'stringConstantExpr') {
          const token = tokens[Number(inside(tree).text)]!;
          const mark = token.charAt(0);
          return string(token.slice(1, -1).replaceAll(mark + mark, mark));
        }
        if (tree.prefix !== '_') return tree;
        const [prefix, text] = tokens[Number(tree.text!.slice(1))]!.split(':');
        return { ...tree, prefix, text };
      })
    );
  }
}
