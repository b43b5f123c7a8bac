// The compact syntax, read into the elements of the XML syntax. Each keeps the line that it came
// from.
import { quote } from '../../../util/words.js';
import { Nesting } from '../../../engines/text/scanner.js';
import type { Tree } from '../../../engines/xml/tree/node.js';
import { Annotations, type Lead } from './annotations.js';
import { Declarations } from './declarations.js';
import { NameClasses } from './names.js';
import { annotated, toTree, type Node } from './nodes.js';
import { Tokens } from './tokens.js';

const OPERATORS = new Map(Object.entries({ ',': 'group', '&': 'interleave', '|': 'choice' }));
const REPEATS = new Map(Object.entries({ '?': 'optional', '*': 'zeroOrMore', '+': 'oneOrMore' }));
const ASSIGNMENTS = new Map(Object.entries({ '=': undefined, '|=': 'choice', '&=': 'interleave' }));

class Parser {
  readonly declarations: Declarations;
  readonly #annotations: Annotations;
  readonly #names: NameClasses;
  readonly #nesting = new Nesting('The pattern', (message) => this.tokens.fail(message));

  constructor(private readonly tokens: Tokens) {
    this.declarations = new Declarations(tokens);
    this.#annotations = new Annotations(tokens, this.declarations);
    this.#names = new NameClasses(tokens, this.declarations, this.#annotations);
  }

  file(): Node {
    const { tokens } = this;
    const lead = this.#annotations.lead();
    const isGrammar =
      tokens.peek().kind === 'end' ||
      ['div', 'include', 'start'].some((keyword) => tokens.sees(keyword)) ||
      (tokens.sees('[', 1) && tokens.peek().kind !== 'keyword' && tokens.peek().kind !== 'mark') ||
      this.#markIn(ASSIGNMENTS, 1);
    const root = isGrammar ? { name: 'grammar', line: 1, children: this.#components(lead) } : this.#pattern(lead);
    if (tokens.peek().kind !== 'end') tokens.expected(isGrammar ? 'a definition' : 'the end of the file');
    if (root.hasSiblings) tokens.fail('An annotation cannot stand beside the outermost pattern.', root.line);
    return root;
  }

  #markIn(marks: ReadonlyMap<string, unknown>, ahead = 0): boolean {
    const { kind, text } = this.tokens.peek(ahead);
    return kind === 'mark' && marks.has(text);
  }

  #between<T>(open: string, close: string, read: () => T): T {
    this.tokens.expect(open);
    this.#nesting.enter();
    const result = read();
    this.#nesting.leave();
    this.tokens.expect(close);
    return result;
  }

  #components(first = this.#annotations.lead()): Node[] {
    const { tokens } = this;
    const components = [];
    for (let lead = first; !tokens.sees('}') && tokens.peek().kind !== 'end'; lead = this.#annotations.lead()) {
      if (tokens.sees('[', 1)) this.#annotations.element();
      else components.push(annotated(this.#component(), lead));
    }
    return components;
  }

  #component(): Node {
    const { tokens } = this;
    const { line } = tokens.peek();
    const block = (): Node[] => this.#between('{', '}', () => this.#components());
    if (tokens.take('div')) return { name: 'div', line, children: block() };
    if (tokens.take('include')) {
      return { name: 'include', line, attributes: this.#otherFile(), children: tokens.sees('{') ? block() : [] };
    }
    const name = tokens.take('start') ? undefined : tokens.identifier();
    if (!this.#markIn(ASSIGNMENTS)) tokens.expected('`=`, `|=` or `&=`');
    const attributes = { name, combine: ASSIGNMENTS.get(tokens.next().text) };
    return { name: name === undefined ? 'start' : 'define', line, attributes, children: [this.#pattern()] };
  }

  #otherFile(): Node['attributes'] {
    const { tokens, declarations } = this;
    const href = tokens.literal();
    if (!tokens.take('inherit')) return { href, ns: declarations.defaultNamespace };
    tokens.expect('=');
    const { line } = tokens.peek();
    return { href, ns: declarations.namespaceOf(tokens.word(), line) };
  }

  #pattern(lead?: Lead): Node {
    const { tokens } = this;
    const first = this.#particle(true, lead);
    if (!this.#markIn(OPERATORS)) return first;
    const operator = tokens.peek().text;
    const children = [first];
    while (tokens.take(operator)) children.push(this.#particle(false));
    if (this.#markIn(OPERATORS)) {
      tokens.fail(`${quote(operator)} and ${quote(tokens.peek().text)} cannot be mixed without parentheses.`);
    }
    return { name: OPERATORS.get(operator)!, line: first.line, children };
  }

  #particle(isFirst: boolean, lead = this.#annotations.lead()): Node {
    const { tokens } = this;
    const isEnclosed = tokens.sees('(');
    let node = this.#primary();
    if (node.name === 'data' && !isEnclosed && tokens.take('-')) {
      this.#annotations.lead();
      const except = { name: 'except', line: tokens.peek().line, children: [this.#primary()] };
      node = { ...node, children: [...(node.children ?? []), except] };
      if (!isFirst || this.#markIn(OPERATORS) || this.#markIn(REPEATS)) {
        tokens.fail('A datatype with `-` needs parentheses here.');
      }
    }
    node = annotated(node, lead, this.#annotations.following());
    if (!this.#markIn(REPEATS)) return node;
    const name = REPEATS.get(tokens.next().text)!;
    return { name, line: node.line, children: [node], hasSiblings: this.#annotations.following() };
  }

  #primary(): Node {
    const { tokens } = this;
    const { kind, text: name, line } = tokens.peek();
    const ns = this.declarations.defaultNamespace;
    const content = (): Node => this.#between('{', '}', () => this.#pattern());
    if (tokens.sees('(')) return this.#between('(', ')', () => this.#pattern());
    if (kind === 'literal') return { name: 'value', line, text: tokens.literal() };
    if (kind === 'identifier') return { name: 'ref', line, attributes: { name: tokens.identifier() } };
    if (kind === 'prefixed' || tokens.sees('string') || tokens.sees('token')) return this.#datatype();
    if (tokens.take('element')) return { name, line, children: [this.#names.read(ns), content()] };
    if (tokens.take('attribute')) return { name, line, children: [this.#names.read(''), content()] };
    if (tokens.take('list') || tokens.take('mixed')) return { name, line, children: [content()] };
    if (tokens.take('empty') || tokens.take('text') || tokens.take('notAllowed')) return { name, line };
    if (tokens.take('parent')) return { name: 'parentRef', line, attributes: { name: tokens.identifier() } };
    if (tokens.take('external')) return { name: 'externalRef', line, attributes: this.#otherFile() };
    if (tokens.take('grammar')) return { name, line, children: this.#between('{', '}', () => this.#components()) };
    return tokens.expected('a pattern');
  }

  #datatype(): Node {
    const { tokens, declarations } = this;
    const { text, line } = tokens.next();
    const [type, prefix] = text.split(':').reverse();
    const attributes = { type, datatypeLibrary: prefix === undefined ? '' : declarations.libraryOf(prefix, line) };
    if (tokens.peek().kind === 'literal') {
      const ns = declarations.defaultNamespace;
      return { name: 'value', line, attributes: { ...attributes, ns }, text: tokens.literal() };
    }
    const children: Node[] = [];
    if (tokens.take('{')) {
      while (!tokens.take('}')) {
        this.#annotations.lead();
        const start = tokens.peek().line;
        const name = tokens.word();
        tokens.expect('=');
        children.push({ name: 'param', line: start, attributes: { name }, text: tokens.literal() });
      }
    }
    return { name: 'data', line, attributes, children };
  }
}

/** Throws InvalidTarget. */
export function parseCompact(text: string, url: string): Tree {
  const parser = new Parser(new Tokens(text, url));
  return toTree(parser.file(), parser.declarations.inScope(), text);
}
