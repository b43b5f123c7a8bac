import { quote } from '../../util/words.js';
import type { Issue } from '../language.js';
import type { Diagnostic } from '../xml/diagnostics.js';
import { withDocument } from '../xml/document.js';
import { enter, field, lib, setField, withCString } from '../xml/engine.js';
import { faultOf, toIssues, type Fault, type Grammar } from '../xml/grammar.js';
import { nameOf, namespaceOf } from '../xml/nodes.js';
import { clarkName, type ExpandedName } from '../xml/tree.js';
import { reword } from './messages.js';
import { danglingReferences } from './references.js';
import { doubtAbout, validateForgivingSpace } from './second-look.js';
import { claimedType } from './type-claim.js';

const NAME_OFFSET = 8;
const NAMESPACE_OFFSET = 36;
const MOST_NAMES = 8;

export interface Route {
  readonly grammar: Grammar;
  /** The global element to validate the root as, whatever it is called. */
  readonly standIn?: ExpandedName;
}

export interface Check extends Route {
  /** The names that the root element may have. Any will do when there is no list. */
  readonly roots: readonly ExpandedName[] | undefined;
  /** How to check a root of another name that claims a type with `xsi:type`, if it may. */
  readonly asType?: (type: ExpandedName) => Route | undefined;
  readonly namespaces: ReadonlySet<string>;
  /** The schema may have IDREF attributes. */
  readonly hasReferences: boolean;
}

function wrongRoot(actual: ExpandedName, roots: readonly ExpandedName[]): string {
  const namesakes = roots.filter(({ name }) => name === actual.name);
  const [show, expected] = namesakes.length > 0 ? [clarkName, namesakes] : [({ name }: ExpandedName) => name, roots];
  const found = `The root element is ${quote(show(actual))}`;
  if (expected.length === 0) return `${found}, but the schema declares no global element.`;
  const list = expected
    .slice(0, MOST_NAMES)
    .map((root) => quote(show(root)))
    .join(', ');
  const more = expected.length > MOST_NAMES ? ` and ${expected.length - MOST_NAMES} more` : '';
  const hint = namesakes.length > 0 ? ' The namespace differs.' : '';
  return `${found}, but must be ${expected.length > 1 ? 'one of ' : ''}${list}${more}.${hint}`;
}

/** Gives the root another name during `work`. */
function renamed<T>(root: number, { namespace, name }: ExpandedName, work: () => T): T {
  const declare = (uri: number): number =>
    withCString('altschema-stand-in', (prefix) => lib._xmlNewNs(root, uri, prefix));
  const ownName = field(root, NAME_OFFSET);
  const ownNamespace = field(root, NAMESPACE_OFFSET);
  lib._xmlSetNs(root, namespace === '' ? 0 : withCString(namespace, declare));
  return withCString(name, (pointer) => {
    setField(root, NAME_OFFSET, pointer);
    try {
      return work();
    } finally {
      setField(root, NAME_OFFSET, ownName);
      lib._xmlSetNs(root, ownNamespace);
    }
  });
}

function faultsIn(document: number, check: Check): Fault[] {
  const root = lib._xmlDocGetRootElement(document);
  const actual = { namespace: namespaceOf(root), name: nameOf(root) };
  let route: Route | undefined = check;
  if (check.roots?.every(({ namespace, name }) => name !== actual.name || namespace !== actual.namespace)) {
    const type = claimedType(root);
    route = type && check.asType?.(type);
    if (!route) return [{ node: root, message: wrongRoot(actual, check.roots) }];
  }
  const { grammar, standIn } = route;
  const run = (): Diagnostic[] => validateForgivingSpace(grammar, document);
  const errors = standIn ? renamed(root, standIn, run) : run();
  // After an error libxml2 skips content, whose IDs would then seem missing.
  if (errors.length === 0) return check.hasReferences ? danglingReferences(document) : [];
  const restore = (message: string): string =>
    standIn ? message.replaceAll(clarkName(standIn), () => actual.name) : message;
  return errors.map(
    (error) => doubtAbout(error) ?? faultOf(error, (message) => reword(restore(message), check.namespaces)),
  );
}

export function validate(text: string, check: Check): Issue[] {
  return enter(() => withDocument(text, (document) => toIssues(faultsIn(document, check), document, text)));
}
