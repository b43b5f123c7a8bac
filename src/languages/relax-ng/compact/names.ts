import { MAX_DEPTH } from '../../../load/limits.js';
import type { Annotations } from './annotations.js';
import type { Declarations } from './declarations.js';
import type { Node } from './nodes.js';
import type { Tokens } from './tokens.js';

function inherits({ name, attributes, children = [] }: Node): boolean {
  return name === 'name' ? attributes!.ns === undefined : children.some(inherits);
}

export class NameClasses {
  constructor(
    private readonly tokens: Tokens,
    private readonly declarations: Declarations,
    private readonly annotations: Annotations,
  ) {}

  /** `unprefixed` is the namespace of a name without a prefix. */
  read(unprefixed: string | undefined, depth = 0): Node {
    const { tokens } = this;
    if (depth > MAX_DEPTH) tokens.fail(`Names are nested deeper than the limit of ${MAX_DEPTH}.`);
    const children = [];
    do {
      let name = this.#simple(unprefixed, depth);
      if ((name.name === 'anyName' || name.name === 'nsName') && !name.children && tokens.take('-')) {
        name = { ...name, children: [this.#exception(name, unprefixed, depth)] };
      }
      this.annotations.following();
      children.push(name);
    } while (tokens.take('|'));
    return children.length === 1 ? children[0]! : { name: 'choice', line: children[0]!.line, children };
  }

  #exception({ attributes, line }: Node, unprefixed: string | undefined, depth: number): Node {
    // In the XML syntax, a name in here would inherit the wildcard's namespace in place of the
    // file's.
    const hasNamespace = attributes?.ns !== undefined;
    const names = this.#simple(hasNamespace ? (unprefixed ?? '') : unprefixed, depth);
    if (hasNamespace && inherits(names)) {
      this.tokens.fail('An exception here cannot have a prefix that inherits.', line);
    }
    return { name: 'except', line, children: [names] };
  }

  #simple(unprefixed: string | undefined, depth: number): Node {
    const { tokens } = this;
    this.annotations.lead();
    const { kind, line } = tokens.peek();
    if (tokens.take('*')) return { name: 'anyName', line };
    if (tokens.take('(')) {
      const inner = this.read(unprefixed, depth + 1);
      tokens.expect(')');
      return inner;
    }
    if (kind !== 'prefixed' && kind !== 'wildcard') {
      return { name: 'name', line, attributes: { ns: unprefixed }, text: tokens.word() };
    }
    const [prefix, text] = tokens.next().text.split(':') as [string, string];
    const attributes = { ns: this.declarations.namespaceOf(prefix, line) };
    return kind === 'wildcard' ? { name: 'nsName', line, attributes } : { name: 'name', line, attributes, text };
  }
}
