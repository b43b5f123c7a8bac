// Hands rewritten expressions to fontoxpath.
import type { Element as XQueryX, INodesFactory } from 'fontoxpath';
import type { Node } from 'slimdom';
import { memo } from '../../../util/memo.js';
import { FACADE } from './facade.js';
import { fontoxpath, slimdom } from './library.js';
import './own-functions.js';
import type { Host } from './own-functions.js';
import { leaf, node, template, XS, type Syntax } from './syntax.js';

const XQUERYX = 'http://www.w3.org/2005/XQueryX';

/** fontoxpath gives prefixes such as `map` a fixed meaning, so each namespace travels as a prefix made of itself. */
const prefixFor = (uri: string): string => uri && `{${uri}`;
const namespaceResolver = (prefix: string): string | null => prefix.slice(1) || null;

function attributesOf({ kind, uri }: Syntax): Record<string, string> {
  // fontoxpath's optional type inference mixes up the scopes of variables. Any attribute keeps it out of these two.
  if (kind === 'queryBody' || kind === 'letExpr') return { inference: 'off' };
  if (uri === undefined) return kind === 'name' || kind === 'varName' ? { prefix: '' } : {};
  if (kind === 'functionName') return { URI: uri };
  return { prefix: kind === 'atomicType' && uri === XS ? 'xs' : prefixFor(uri) };
}

function toXQueryX(tree: Syntax): object {
  const { kind, parts, text, uri } = tree;
  if (kind === 'Wildcard' && uri !== undefined)
    return toXQueryX(node(kind, leaf('NCName', prefixFor(uri)), node('star')));
  return {
    nodeType: 1,
    namespaceURI: XQUERYX,
    localName: kind,
    attributes: Object.entries(attributesOf(tree)).map(([localName, value]) => ({ localName, value })),
    // Made on demand, as fontoxpath reads them once and then keeps the root for good.
    get childNodes() {
      return text === undefined ? parts.map(toXQueryX) : [{ nodeType: 3, data: text }];
    },
  };
}

// fontoxpath never forgets a module that it compiled. Equal ones are shared, so that linting again costs no memory.
let modules = new Map<string, XQueryX>();
let busy = false;
/** It lacks only `createDocument`, which no expression of ours leads to. */
let nodesFactory: INodesFactory | undefined;
const SILENT = { trace: (): void => {} };

const withoutInference = template('let $result := $_0 return $result');

export function declaration(name: Syntax, signature: readonly Syntax[], body: Syntax): Syntax {
  return node('functionDecl', name, ...signature, node('functionBody', withoutInference(body)));
}

/** An expression with the declarations of the functions that it calls. */
export class Module {
  readonly #tree: Syntax;
  #shared: { among: typeof modules; element: XQueryX } | undefined;

  constructor(body: Syntax, functions: readonly Syntax[]) {
    const prolog = functions.length > 0 ? [node('prolog', ...functions)] : [];
    this.#tree = node('module', node('mainModule', ...prolog, node('queryBody', body)));
  }

  /** Nodes and JavaScript values. Throws what a function of ours threw, or fontoxpath's error. */
  evaluate(context: Node, host: Host): unknown[] {
    if (this.#shared?.among !== modules) {
      const element = memo(modules, JSON.stringify(this.#tree), () => toXQueryX(this.#tree) as XQueryX);
      this.#shared = { among: modules, element };
    }
    try {
      return fontoxpath.evaluateXPath(this.#shared.element, context, FACADE, null, fontoxpath.ReturnType.ALL_RESULTS, {
        language: fontoxpath.Language.XQUERY_3_1_LANGUAGE,
        currentContext: host,
        namespaceResolver,
        nodesFactory: (nodesFactory ??= new (slimdom().Document)() as unknown as INodesFactory),
        logger: SILENT,
      });
    } catch (error) {
      throw host.failure ?? error;
    }
  }
}

/** Runs work that evaluates. Compiled modules fill caches as they run, so they are dropped if the last work was stopped. */
export function evaluating<T>(work: () => T): T {
  if (busy) modules = new Map();
  busy = true;
  const result = work();
  busy = false;
  return result;
}
