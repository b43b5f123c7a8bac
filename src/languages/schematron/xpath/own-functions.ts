// The functions that rewritten expressions call. fontoxpath keeps one registry per process, so they hold no state.
import type { Node } from 'slimdom';
import { isOnCalendar } from './dates.js';
import { calculate, fitsDouble, plainDigits, remainder, round, sum, TOO_PRECISE } from './decimal.js';
import { notSupported } from './errors.js';
import { formatNumber } from './format-number.js';
import { fontoxpath } from './library.js';
import { matches, replace, tokenize } from './regex.js';
import { OWN } from './syntax.js';
import type { Value } from './values.js';

/** What an expression can ask of the validation that evaluates it. A `slot` numbers the expression's variables. */
export interface Host {
  readonly current: Node;
  /** fontoxpath wraps what a function throws in an error of its own, so the original is left here. */
  failure?: unknown;
  variable(slot: number): Value;
  /** The value of the path in `slot`, in the document of `root`. */
  shared(slot: number, root: Node): Value;
  named(key: string, root: Node): Value;
  order(items: readonly unknown[]): Node[];
  key(name: string, values: readonly string[], root: Node): Node[];
  id(values: readonly string[], root: Node): Node[];
  generateId(node: Node): string;
  document(reference: string, base: string): Node;
  hasDocument(reference: string, base: string): boolean;
  decimalFormat(name: string): ReadonlyMap<string, string> | undefined;
}

/** `signature` is "name(type, type) type". */
function define<Args extends unknown[]>(signature: string, body: (host: Host, ...args: Args) => unknown): void {
  const [, localName = '', parameters = '', result = ''] = /^([\w-]+)\((.*)\) (\S+)$/.exec(signature)!;
  const types = parameters === '' ? [] : parameters.split(', ');
  fontoxpath.registerCustomXPathFunction({ namespaceURI: OWN, localName }, types, result, (context, ...args) => {
    const host = context.currentContext as Host;
    try {
      return body(host, ...(args as Args));
    } catch (error) {
      host.failure = error;
      throw error;
    }
  });
}

function definePure<Args extends unknown[]>(signature: string, body: (...args: Args) => unknown): void {
  define(signature, (_, ...args: Args) => body(...args));
}

/** For a function whose first argument is a string, and where nothing counts as the empty one. */
function defineOnText(signature: string, body: (text: string, ...args: string[]) => unknown): void {
  define(signature, (_, text: string | null, ...args: string[]) => body(text ?? '', ...args));
}

const normalizeSpace = (text: string): string => text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
const isLong = (value: unknown): boolean => typeof value === 'string' && !fitsDouble(value);

define('current() node()', (host) => host.current);
define('variable(xs:integer) item()*', (host, slot: number) => host.variable(slot).items);
define('isPlain(xs:integer) xs:boolean', (host, slot: number) => host.variable(slot).isPlain);
define('shared(xs:integer, node()) item()*', (host, slot: number, root: Node) => host.shared(slot, root).items);
define('named(xs:string, node()) item()*', (host, key: string, root: Node) => host.named(key, root).items);
define('order(array(*)) node()*', (host, items: unknown[]) => host.order(items));
define('key(xs:string, xs:string*, node()) node()*', (host, ...args: Parameters<Host['key']>) => host.key(...args));
define('id(xs:string*, node()) node()*', (host, values: string[], root: Node) =>
  host.id(
    values.flatMap((value) => normalizeSpace(value).split(' ')),
    root,
  ),
);
define('generate-id(node()?) xs:string', (host, node: Node | null) => (node ? host.generateId(node) : ''));
define('document(xs:string, xs:string) node()', (host, reference: string, base: string) =>
  host.document(reference, base),
);
define('doc-available(xs:string?, xs:string) xs:boolean', (host, reference: string | null, base: string) =>
  reference === null ? false : host.hasDocument(reference, base),
);
define(
  'format-number(xs:double?, xs:string, xs:string?) xs:string',
  (host, value: number | null, picture: string, name: string | null) =>
    formatNumber(value ?? NaN, picture, host.decimalFormat(name ?? '')),
);

// Leaving fontoxpath turns a constructed node into a real one, which keeps its identity.
definePure('node(node()) node()', (node: Node) => node);
definePure('unsupported(xs:string) item()*', notSupported);
definePure('calculate(xs:string, xs:double, xs:double) xs:double', calculate);
definePure('sum(xs:double*) xs:double', sum);
definePure('round(xs:double, xs:integer, xs:string) xs:double', round);
definePure('remainder(xs:string, xs:double) xs:double', remainder);
definePure('digits(xs:double) xs:string', plainDigits);
definePure(
  'isLongInteger(xs:anyAtomicType?) xs:boolean',
  (value: unknown) => isLong(value) && !String(value).includes('.'),
);
definePure('fits(xs:anyAtomicType?) xs:boolean', (value: unknown) => !isLong(value) || notSupported(TOO_PRECISE));
definePure('whole(xs:double) xs:double', (value: number) =>
  Number.isFinite(value) && Math.abs(value) > Number.MAX_SAFE_INTEGER ? notSupported(TOO_PRECISE) : value,
);

definePure('isOnCalendar(xs:anyAtomicType?) xs:boolean', isOnCalendar);
definePure(
  'substring(xs:string?, xs:double, xs:double) xs:string',
  (text: string | null, start: number, length: number) => {
    const first = Math.round(start);
    const end = length === Infinity ? length : first + Math.round(length);
    return end > first && end > 1 ? [...(text ?? '')].slice(Math.max(first, 1) - 1, end - 1).join('') : '';
  },
);

defineOnText('number(xs:string) xs:double', (text) =>
  /^[ \t\r\n]*-?(\d+(\.\d*)?|\.\d+)[ \t\r\n]*$/.test(text) ? Number(text) : NaN,
);
defineOnText('normalize-space(xs:string?) xs:string', normalizeSpace);
defineOnText('matches(xs:string?, xs:string, xs:string) xs:boolean', matches);
defineOnText('replace(xs:string?, xs:string, xs:string, xs:string) xs:string', replace);
defineOnText('tokenize(xs:string?, xs:string, xs:string) xs:string*', tokenize);
defineOnText('normalize-unicode(xs:string?, xs:string) xs:string', (text, name) => {
  const form = name.trim().toUpperCase();
  if (!/^(NFK?[CD])?$/.test(form)) notSupported('this normalization form');
  return form === '' ? text : text.normalize(form);
});
