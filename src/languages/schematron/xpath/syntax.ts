// Expressions as fontoxpath parses them: XQueryX, held as plain data that is easy to rewrite.
import type { IDocumentWriter, ISimpleNodesFactory } from 'fontoxpath';
import { fontoxpath } from './library.js';

export const FN = 'http://www.w3.org/2005/xpath-functions';
export const XS = 'http://www.w3.org/2001/XMLSchema';
/** The functions that we add to fontoxpath. */
export const OWN = 'urn:spectral-altschema:schematron';

/** An XQueryX element. A name has its local part in `text`, and a `prefix` until that is resolved to a `uri`. */
export interface Syntax {
  readonly kind: string;
  readonly parts: readonly Syntax[];
  readonly text?: string;
  readonly prefix?: string;
  readonly uri?: string;
}

type Draft = { kind: string; parts: Draft[]; text?: string; prefix?: string; uri?: string };

const FACTORY = {
  createElementNS: (_: string, name: string): Draft => ({ kind: name.slice(name.indexOf(':') + 1), parts: [] }),
  createTextNode: (text: string) => text,
  createComment: () => undefined,
} as unknown as ISimpleNodesFactory;

const WRITER = {
  insertBefore(parent: Draft, child: Draft | string | undefined): void {
    if (typeof child === 'string') parent.text = child;
    else if (child) parent.parts.push(child);
  },
  setAttributeNS(element: Draft, _: string, name: string, value: string): void {
    if (name === 'xqx:prefix') element.prefix = value;
    if (name === 'xqx:URI') element.uri = value;
  },
} as unknown as IDocumentWriter;

/** Throws fontoxpath's error for bad syntax. */
export function parse(source: string, language = fontoxpath.Language.XPATH_3_1_LANGUAGE): Syntax {
  const module = fontoxpath.parseScript(source, { language, annotateAst: false }, FACTORY, WRITER);
  return inside(inside(inside(module as unknown as Syntax)));
}

export const node = (kind: string, ...parts: Syntax[]): Syntax => ({ kind, parts });
export const leaf = (kind: string, text: string): Syntax => ({ kind, parts: [], text });
export const string = (text: string): Syntax => node('stringConstantExpr', leaf('value', text));
export const integer = (value: number): Syntax => node('integerConstantExpr', leaf('value', String(value)));
export const sequence = (...items: Syntax[]): Syntax => node('sequenceExpr', ...items);
export const inside = (wrapper: Syntax): Syntax => wrapper.parts[0]!;
export const partOf = (tree: Syntax, kind: string): Syntax | undefined => tree.parts.find((part) => part.kind === kind);
export const operandsOf = (tree: Syntax): [Syntax, Syntax] => [inside(tree.parts[0]!), inside(tree.parts[1]!)];
export const CONTEXT_ITEM = node('contextItemExpr');

export function operation(kind: string, left: Syntax, right: Syntax): Syntax {
  return node(kind, node('firstOperand', left), node('secondOperand', right));
}

export function call(uri: string, name: string, ...args: Syntax[]): Syntax {
  return node('functionCallExpr', { ...leaf('functionName', name), uri }, node('arguments', ...args));
}

export function callOf(tree: Syntax): { uri: string; name: string; args: readonly Syntax[] } | undefined {
  if (tree.kind !== 'functionCallExpr') return undefined;
  const { uri = '', text = '' } = inside(tree);
  return { uri, name: text, args: tree.parts[1]!.parts };
}

/** The name of the standard function that `tree` calls. */
export function standardCall(tree: Syntax): string | undefined {
  return tree.kind === 'functionCallExpr' && inside(tree).uri === FN ? inside(tree).text : undefined;
}

export function literalOf(tree: Syntax | undefined): string | undefined {
  return tree?.kind === 'stringConstantExpr' ? (inside(tree).text ?? '') : undefined;
}

/** Makes the check that reaches it count as not made. `what` is a noun phrase. */
export const unsupported = (what: string): Syntax => call(OWN, 'unsupported', string(what));

export function mapParts(tree: Syntax, change: (part: Syntax) => Syntax): Syntax {
  return tree.parts.length === 0 ? tree : { ...tree, parts: tree.parts.map(change) };
}

/** Rewrites from the leaves up. What `change` returns is not visited again. */
export function rewrite(tree: Syntax, change: (tree: Syntax) => Syntax): Syntax {
  return change(mapParts(tree, (part) => rewrite(part, change)));
}

export function contains(tree: Syntax, test: (tree: Syntax) => boolean): boolean {
  return test(tree) || tree.parts.some((part) => contains(part, test));
}

export function visit(tree: Syntax, see: (tree: Syntax) => void): void {
  see(tree);
  for (const part of tree.parts) visit(part, see);
}

const TEMPLATE_PREFIXES: Readonly<Record<string, string>> = { '': FN, xs: XS, own: OWN };

/** XQuery with the holes `$_0`, `$_1` and so on. Its own variables get names that no rule can write. */
export function template(source: string): (...fillings: Syntax[]) => Syntax {
  let parsed: Syntax | undefined;
  return (...fillings) =>
    rewrite((parsed ??= parse(source, fontoxpath.Language.XQUERY_3_1_LANGUAGE)), (tree) => {
      const { kind, text, prefix = '' } = tree;
      if (kind === 'functionName' || kind === 'atomicType')
        return { ...leaf(kind, text!), uri: TEMPLATE_PREFIXES[prefix] };
      if (kind === 'name' || kind === 'varName') return leaf(kind, `#${text}`);
      const hole = kind === 'varRef' ? /^#_(\d)$/.exec(inside(tree).text!) : null;
      return hole ? fillings[Number(hole[1])]! : tree;
    });
}
