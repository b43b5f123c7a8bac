// Annotations have no say in a verdict. Their syntax is checked, and only the documentation is
// kept.
import { MAX_DEPTH } from '../../../load/limits.js';
import { quote } from '../../../util/words.js';
import { RNG_NAMESPACE, RESERVED_NAMESPACE } from '../vocabulary.js';
import type { Declarations } from './declarations.js';
import type { Tokens } from './tokens.js';

export interface Lead {
  readonly documentation: string | undefined;
  readonly hasElements: boolean;
}

export class Annotations {
  constructor(
    private readonly tokens: Tokens,
    private readonly declarations: Declarations,
  ) {}

  /** What stands before a construct. */
  lead(): Lead {
    const lines = [];
    while (this.tokens.peek().kind === 'documentation') lines.push(this.tokens.next().text);
    const hasElements = this.tokens.sees('[') && this.#content(0);
    return {
      documentation: lines.length > 0 ? lines.join('\n') : undefined,
      hasElements: hasElements || lines.length > 0,
    };
  }

  /** Whether any stood after a construct. */
  following(): boolean {
    const found = this.tokens.sees('>>');
    while (this.tokens.take('>>')) this.element();
    return found;
  }

  element(depth = 0): void {
    const { line } = this.tokens.peek();
    if (this.#name().namespace === RNG_NAMESPACE && depth === 0) {
      this.tokens.fail('An annotation cannot be in the namespace of RELAX NG.', line);
    }
    this.#content(depth + 1);
  }

  #name(): { namespace: string; name: string } {
    const { tokens } = this;
    const { kind, line } = tokens.peek();
    if (kind !== 'prefixed') return { namespace: '', name: tokens.word() };
    const [prefix, name] = tokens.next().text.split(':') as [string, string];
    const namespace = this.declarations.namespaceOf(prefix, line);
    return { namespace: namespace ?? tokens.fail('An annotation cannot inherit its namespace.', line), name };
  }

  /**
   * Reads `[…]`, and says whether it held elements. At depth 0 it belongs to a RELAX NG construct.
   */
  #content(depth: number): boolean {
    const { tokens } = this;
    if (depth > MAX_DEPTH) tokens.fail(`Annotations are nested deeper than the limit of ${MAX_DEPTH}.`);
    tokens.expect('[');
    const seen = new Set<string>();
    while (tokens.sees('=', 1)) {
      const { text, line } = tokens.peek();
      const { namespace, name } = this.#name();
      const isReserved = namespace === RESERVED_NAMESPACE || (namespace === '' && name === 'xmlns');
      if (isReserved || (depth === 0 && (namespace === '' || namespace === RNG_NAMESPACE))) {
        tokens.fail(`The annotation ${quote(text)} needs a namespace of its own.`, line);
      }
      const key = `${name} ${namespace}`;
      if (seen.has(key)) tokens.fail(`The annotation ${quote(text)} is given twice.`, line);
      seen.add(key);
      tokens.next();
      tokens.literal();
    }
    const hasElements = !tokens.sees(']');
    while (!tokens.take(']')) {
      if (depth > 0 && tokens.peek().kind === 'literal') tokens.literal();
      else this.element(depth);
    }
    return hasElements;
  }
}
