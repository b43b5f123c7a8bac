// The documents that libxml2 compiles: a main one that imports a hub for each namespace, which includes its files.
import { memo } from '../../util/memo.js';
import type { GrammarSource } from '../xml/grammar.js';
import type { SchemaFile } from '../xml/imports.js';
import { elementsOf, expand, token, XML_NAMESPACE, type ExpandedName, type XmlElement } from '../xml/tree.js';
import { escape, SchemaWriter, type Changes } from '../xml/writer.js';
import type { Namespace } from './schema-set.js';
import { importsBuiltIn, is, isProse, targetNamespaceOf, XML_ATTRIBUTES_SCHEMA, XSD_NAMESPACE } from './vocabulary.js';
import { Workarounds } from './workarounds.js';

const STAND_IN_NAMESPACE = 'urn:altschema:stand-in';
const COPY_SUFFIX = '.altschema-copy';

/** Global elements to add, since libxml2 starts a validation only at one of those. */
export interface StandIns {
  readonly types?: readonly ExpandedName[];
  /** A local element or an anonymous type of the target. */
  readonly local?: XmlElement;
}

export function standInForType(index: number): ExpandedName {
  return { namespace: STAND_IN_NAMESPACE, name: `type${index}` };
}

export function standInForLocal(target: SchemaFile): ExpandedName {
  return { namespace: targetNamespaceOf(target.tree.root), name: `local${COPY_SUFFIX}` };
}

function optional(attribute: string, value: string): string {
  return value === '' ? '' : ` ${attribute}="${escape(value)}"`;
}

function schemaFor(namespace: string, content: string[]): string {
  return `<xs:schema xmlns:xs="${XSD_NAMESPACE}"${optional('targetNamespace', namespace)}>${content.join('')}</xs:schema>`;
}

function writeTree(
  writer: SchemaWriter,
  url: string,
  element: XmlElement,
  change: (at: XmlElement) => Changes,
): string {
  const text = isProse(element) ? '' : escape(element.text.trim());
  const children = element.children.map((child) => writeTree(writer, url, child, change));
  return writer.write({ url, element }, text + children.join(''), change(element));
}

/** A global copy of a local declaration. Its ids and identity constraints must not clash with the original's. */
function writeLocal(writer: SchemaWriter, target: SchemaFile, local: XmlElement): string {
  const { name } = standInForLocal(target);
  const constraints = new Set(elementsOf(local).filter((element) => is(element, 'key', 'unique', 'keyref')));
  const constraintNames = new Set([...constraints].map((element) => token(element, 'name')));
  const copy = writeTree(writer, target.url, local, (element) => {
    const attributes: Record<string, string | undefined> = { id: undefined };
    const refer = token(element, 'refer');
    if (constraints.has(element)) attributes.name = `${token(element, 'name')}${COPY_SUFFIX}`;
    if (refer !== undefined && constraintNames.has(expand(element, refer).name)) attributes.refer = refer + COPY_SUFFIX;
    if (element === local && is(local, 'element')) {
      Object.assign(attributes, { name, form: undefined, minOccurs: undefined, maxOccurs: undefined });
    }
    return { attributes, moved: element === local };
  });
  return is(local, 'element') ? copy : `<element xmlns="${XSD_NAMESPACE}" name="${name}">${copy}</element>`;
}

export function writeSource(
  target: SchemaFile,
  namespaces: ReadonlyMap<string, Namespace>,
  standIns: StandIns,
): GrammarSource {
  const writer = new SchemaWriter();
  const workarounds = new Workarounds(namespaces, writer);
  const files = new Map<string, string>();
  const names = new Map<SchemaFile, string>();
  const nameOf = (file: SchemaFile): string => memo(names, file, () => `file${names.size}`);
  const hubs = new Map([...namespaces.keys()].map((namespace, index) => [namespace, `hub${index}`]));
  const all = new Set([...namespaces.values()].flatMap((namespace) => [...namespace.files]));

  if (!hubs.has(XML_NAMESPACE) && [...all].some(({ tree }) => tree.root.children.some(importsBuiltIn))) {
    hubs.set(XML_NAMESPACE, 'xml');
    files.set('xml', XML_ATTRIBUTES_SCHEMA);
  }
  for (const file of all) {
    const { root } = file.tree;
    const change = (element: XmlElement): Changes => {
      if (is(element, 'import')) return { attributes: { schemaLocation: undefined } };
      const linked = file.links.get(element);
      return linked
        ? { attributes: { schemaLocation: nameOf(linked) } }
        : (workarounds.changesTo({ url: file.url, element }) ?? {});
    };
    const content = root.children.map((child) => writeTree(writer, file.url, child, change));
    if (file === target && standIns.local) content.push(writeLocal(writer, target, standIns.local));
    files.set(
      nameOf(file),
      writer.write({ url: file.url, element: root }, escape(root.text.trim()) + content.join('')),
    );
  }

  for (const [namespace, { entries }] of namespaces) {
    const includes = entries.map((entry) => `<xs:include schemaLocation="${nameOf(entry)}"/>`);
    files.set(
      hubs.get(namespace)!,
      schemaFor(namespace, [...includes, ...(workarounds.additions.get(namespace) ?? [])]),
    );
  }

  const imports = [...hubs].map(
    ([namespace, hub]) => `<xs:import${optional('namespace', namespace)} schemaLocation="${hub}"/>`,
  );
  const elements = (standIns.types ?? []).map(({ namespace, name }, index) => {
    const type = `${optional('xmlns:t', namespace)} type="${namespace && 't:'}${escape(name)}"`;
    return `<xs:element name="${standInForType(index).name}"${type}/>`;
  });
  return { main: schemaFor(STAND_IN_NAMESPACE, [...imports, ...elements]), files, writer };
}
