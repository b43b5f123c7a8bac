import { fileName } from '../../load/urls.js';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { InvalidTarget } from '../language.js';
import type { SchemaFile } from '../xml/imports.js';
import { token, type ExpandedName, type XmlElement } from '../xml/tree.js';
import type { Origin } from '../xml/writer.js';
import { is, isType, targetNamespaceOf, XSD_NAMESPACE } from './vocabulary.js';

/** A top-level declaration or definition. */
export interface Component extends Origin, ExpandedName {
  /** `type` for both kinds of type, and otherwise the XSD element's name. */
  readonly kind: string;
}

export interface Namespace {
  /** The files to include. They bring in the rest. */
  entries: SchemaFile[];
  readonly files: Set<SchemaFile>;
  readonly components: Map<string, Component>;
}

function describe(namespace: string): string {
  return namespace === '' ? 'no namespace' : `the namespace ${quote(namespace)}`;
}

function assertNamespaces(file: SchemaFile): void {
  for (const [element, linked] of file.links) {
    const actual = targetNamespaceOf(linked.tree.root);
    const isImport = is(element, 'import');
    const expected = isImport ? (token(element, 'namespace') ?? '') : targetNamespaceOf(file.tree.root);
    if (actual === expected || (!isImport && (actual === '' || expected === ''))) continue;
    const message = `The ${element.name} expects ${describe(expected)}, but ${fileName(linked.url)} has ${describe(actual)}.`;
    throw new InvalidTarget(message, file.url, element.line);
  }
}

/** The file with all that it includes or redefines. */
function withIncludes(entry: SchemaFile): Set<SchemaFile> {
  const files = new Set([entry]);
  for (const file of files) for (const [element, linked] of file.links) if (!is(element, 'import')) files.add(linked);
  return files;
}

function componentsOf({ url, tree }: SchemaFile, namespace: string): [string, Component][] {
  return tree.root.children
    .flatMap((child): readonly XmlElement[] => (is(child, 'redefine') ? child.children : [child]))
    .filter((element) => element.namespace === XSD_NAMESPACE && element.attributes.has('name'))
    .map((element) => {
      const kind = isType(element) ? 'type' : element.name;
      const name = token(element, 'name')!;
      return [`${kind} ${name}`, { url, element, kind, name, namespace }];
    });
}

/**
 * Sorts a target's files into namespaces. libxml2 alone reads only the first import of each namespace. Here a later
 * one counts too, unless it declares a name again, as a second copy of the same schema does.
 */
export function gatherNamespaces(target: SchemaFile): Map<string, Namespace> {
  const namespaces = new Map<string, Namespace>();
  const entries = new Set([target]);
  for (const entry of entries) {
    const name = targetNamespaceOf(entry.tree.root);
    const namespace = memo(namespaces, name, (): Namespace => ({
      entries: [],
      files: new Set(),
      components: new Map(),
    }));
    if (namespace.files.has(entry)) continue;
    const reached = withIncludes(entry);
    const added = [...reached].filter((file) => !namespace.files.has(file));
    const components = added.flatMap((file) => componentsOf(file, name));
    if (components.some(([key, { element }]) => namespace.components.has(key) && !is(element.parent, 'redefine')))
      continue;
    namespace.entries = [...namespace.entries.filter((earlier) => !reached.has(earlier)), entry];
    for (const [key, component] of components) memo(namespace.components, key, () => component);
    for (const file of added) {
      assertNamespaces(file);
      namespace.files.add(file);
      for (const [element, linked] of file.links) if (is(element, 'import')) entries.add(linked);
    }
  }
  return namespaces;
}
