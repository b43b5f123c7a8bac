// The functions that XSLT adds to XPath (XSLT 2.0, section 16). Those named `xsl:` stand for instructions, and no expression can call them.
import { memo } from '../../../util/memo.js';
import { isQName, XmlName } from '../../../engines/xml/tree/names.js';
import { ATTRIBUTE, COMMENT, TEXT, XmlNode } from '../../../engines/xml/tree/node.js';
import { fail, notSupported } from '../../../engines/xpath/errors.js';
import { compareKeys } from '../../../engines/xpath/library/higher-order.js';
import { refusing } from '../../../engines/xpath/library/index.js';
import { analyze } from '../../../engines/xpath/library/patterns.js';
import { numbering } from '../../../engines/xpath/library/sequences.js';
import { FunctionTable, type Library } from '../../../engines/xpath/library/signatures.js';
import { atomize, stringOf } from '../../../engines/xpath/runtime/atomize.js';
import { newDocument, newElement, newLeaf } from '../../../engines/xpath/runtime/construct.js';
import { ArrayItem, inOrder, isNode, type Item, type Sequence } from '../../../engines/xpath/runtime/items.js';
import type { Call } from '../../../engines/xpath/runtime/statics.js';
import type { Atomic } from '../../../engines/values/atomic.js';
import { tokensOf } from '../../../engines/values/lexical.js';
import { hostOf } from './host.js';

const texts = ({ statics }: Call, values: Sequence): string[] =>
  values.map((value) => stringOf(value, statics.version === '1.0'));

function key(call: Call, name: string, values: Atomic[], top?: XmlNode): readonly XmlNode[] {
  const start = top ?? (isNode(call.item) ? call.item : fail('XTDE1270', '`key` is used without a context node'));
  const found = hostOf(call.env).lookUp(name, texts(call, values), call.env.run.rootOf(start));
  return top ? found.filter(({ order }) => order >= top.order && order <= top.end) : found;
}

function documents(call: Call, references: Atomic[]): readonly XmlNode[] {
  const urls = texts(call, references).map((each) => URL.parse(each, call.statics.baseUri)?.href ?? each);
  return inOrder(urls.map((url) => call.env.run.documents!.get(url)));
}

const FUNCTIONS: Library = {
  '^current() node': ({ env }: Call) => hostOf(env).node,
  '!key(string, atomic*, node=) node*': key,
  '!id(atomic*, node=.) element*': (call: Call, values: Atomic[], node: XmlNode) =>
    hostOf(call.env).lookUp(undefined, texts(call, values).flatMap(tokensOf), call.env.run.rootOf(node)),
  '!document(atomic*) node*': documents,
  '{http://exslt.org/common}node-set(item*) item*': (items: Sequence) => items,
  '{urn:schemas-microsoft-com:xslt}node-set(item*) item*': (items: Sequence) => items,
};

const REFUSED = refusing(
  ...['accumulator-after', 'accumulator-before', 'element-available', 'system-property', 'type-available'].map(
    (name) => `${name}(string)`,
  ),
  ...[
    'available-system-properties',
    'current-group',
    'current-grouping-key',
    'current-merge-key',
    'current-output-uri',
  ].map((name) => `${name}()`),
  'copy-of(item*=)',
  'current-merge-group(string=)',
  'document(item*, node)',
  'function-available(string, integer=)',
  'regex-group(integer)',
  'snapshot(item*=)',
  'stream-available(string?)',
  'unparsed-entity-public-id(string, node=)',
  'unparsed-entity-uri(string, node=)',
);

/** `namespaces` has prefixes and their namespaces in turn. */
function nameFrom(written: string, namespaces: string[]): XmlName {
  const [local = '', prefix = ''] = written.split(':').reverse();
  const at = namespaces.findIndex((each, index) => index % 2 === 0 && (each === prefix || each === '*'));
  if (!isQName(written) || (at < 0 && prefix !== '')) fail('XTDE0820', 'a computed name is invalid');
  return new XmlName(at < 0 ? '' : namespaces[at + 1]!, local, prefix);
}

/** Neighbouring text nodes count as one item. */
function joined(call: Call, items: Sequence, separator: string): string {
  const isText = (item: Item | undefined): boolean => isNode(item) && item.kind === TEXT;
  const kept = items.filter((item) => !isText(item) || stringOf(item) !== '');
  const parts = kept.map((item, index) => {
    const text = texts(call, atomize([item], call.env.run)).join(separator);
    return index === 0 || (isText(item) && isText(kept[index - 1])) ? text : separator + text;
  });
  return parts.join('');
}

function sorted({ env: { run } }: Call, items: Sequence, keys: ArrayItem[], orders: string[]): Sequence {
  const rows = items.map((item, index) => ({ item, row: keys[index]!.members.map((each) => atomize(each, run)) }));
  const compare = (a: (typeof rows)[number], b: typeof a): number =>
    orders.reduce(
      (found, order, at) => found || compareKeys(a.row[at]!, b.row[at]!, run) * (order === 'descending' ? -1 : 1),
      0,
    );
  return rows.sort(compare).map(({ item }) => item);
}

/** Each group is an array of its first item, its items and its key. */
function groups({ env: { run } }: Call, items: Sequence, keys: ArrayItem[], areAdjacent: boolean): Sequence {
  const numberOf = numbering(run.zone, undefined);
  const found = new Map<number, [Item[], Item[], Atomic[]]>();
  let previous = -1;
  items.forEach((item, index) => {
    const values = atomize(keys[index]!.members[0]!, run);
    if (areAdjacent && values.length !== 1) fail('XTTE1100', '`group-adjacent` must give exactly one value');
    for (const value of values) {
      const number = numberOf(value);
      const place = areAdjacent ? found.size - Number(number === previous) : number;
      const [, members] = memo(found, place, (): [Item[], Item[], Atomic[]] => [[item], [], [value]]);
      if (values.length === 1 || members.at(-1) !== item) members.push(item);
      previous = number;
    }
  });
  return [...found.values()].map((group) => new ArrayItem(group));
}

const INSTRUCTIONS: Library = {
  '!xsl:unsupported(string) item*': (_: Call, what: string) => notSupported(what),
  // Processors differ on whether `path` gives the node to name or the name itself.
  'xsl:name(item*) string': ([first]: Sequence) => (first instanceof XmlNode ? first.name.qualified : stringOf(first)),
  '~xsl:join(item*, string) string': joined,
  '!xsl:text(string) node': (_: Call, text: string) => newLeaf(TEXT, text),
  '!xsl:comment(string) node': (_: Call, text: string) => newLeaf(COMMENT, text),
  '!xsl:document(item*) node': (_: Call, content: Sequence) => newDocument(content),
  '!xsl:element(string, string*, item*) node': (_: Call, name: string, namespaces: string[], content: Sequence) =>
    newElement({ element: nameFrom(name, namespaces), content }),
  '!xsl:attribute(string, string*, string) node': (_: Call, name: string, namespaces: string[], value: string) =>
    newLeaf(ATTRIBUTE, value, nameFrom(name, namespaces)),
  '~xsl:sort(item*, array*, string*) item*': sorted,
  '~xsl:groups(item*, array*, boolean) array*': groups,
  // Each piece is an array of its text, and of the groups if it is a match.
  '~xsl:pieces(text, string, string) array*': (call: Call, text: string, pattern: string, flags: string) =>
    analyze(call, text, pattern, flags).map((piece) =>
      typeof piece === 'string'
        ? new ArrayItem([[piece], []])
        : new ArrayItem([[piece[0]], piece.map((each) => each ?? '')]),
    ),
  'xsl:regex-group(string*, integer) string': (matched: string[], number: bigint) => matched[Number(number)] ?? '',
};

export const XSLT_FUNCTIONS = new FunctionTable(FUNCTIONS, REFUSED, INSTRUCTIONS);
