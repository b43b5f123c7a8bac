// Gathers the global components of all files, through `include`, `import`, `redefine` and
// `override`.
import { memo } from '../../../util/memo.js';
import type { ExpandedName } from '../../../engines/xml/elements.js';
import type { SchemaFile } from '../../../engines/xml/imports.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { parseTree } from '../../../engines/xml/tree/parse.js';
import { BUILT_IN_SCHEMAS, is, targetNamespaceOf, XSD_NAMESPACE } from '../vocabulary.js';
import { Family } from './family.js';
import { schemasIn, type XsdFiles } from './files.js';
import { declareIn, type Global, type Globals, type Kind } from './globals.js';
import type { SchemaDocument, Source } from './source.js';
import type { Survey } from './syntax.js';
import { isWsdl } from './wsdl.js';

/** The files that a WSDL refers to outside its schemas. */
function importsOfWsdl({ tree, links }: SchemaFile): SchemaFile[] {
  if (!isWsdl(tree.root)) return [];
  return [...links].filter(([reference]) => !is(reference.parent, 'schema')).map(([, file]) => file);
}

export class SchemaSet {
  readonly globals: Globals = new Map();
  /** By local name. */
  readonly byName = new Map<string, Global[]>();
  readonly documents: SchemaDocument[] = [];
  readonly surveys = new Set<Survey>();
  readonly #taken = new Map<string, Set<XmlNode>>();

  constructor(
    target: SchemaFile,
    private readonly files: XsdFiles,
  ) {
    const entries = new Set([target]);
    for (const file of entries) {
      const imported = schemasIn(file.tree).flatMap((schema) => this.#admit(file, schema));
      for (const next of [...imported, ...importsOfWsdl(file)]) entries.add(next);
    }
    for (const [namespace, content] of BUILT_IN_SCHEMAS) {
      if (this.#taken.has(namespace)) continue;
      const text = `<schema xmlns="${XSD_NAMESPACE}" targetNamespace="${namespace}">${content}</schema>`;
      const tree = parseTree(text, { skipSpace: true });
      this.#admit({ url: namespace, tree, links: new Map() }, tree.root);
    }
    this.#addConstraints();
    for (const global of this.globals.values()) memo(this.byName, global.name, () => []).push(global);
  }

  /**
   * Namespaces are long, so joining one to a name at each look-up would take a good part of a
   * compile.
   */
  find(kind: Kind, { namespace, name }: ExpandedName): Global | undefined {
    return this.byName.get(name)?.find((global) => global.kind === kind && global.namespace === namespace);
  }

  /**
   * Whether the files declare it. What is built in counts only where one of them imports its
   * namespace.
   */
  isDeclared(kind: Kind, name: ExpandedName): boolean {
    const source = this.find(kind, name)?.source;
    if (!source) return false;
    const isBuiltIn = source.url === name.namespace;
    return !isBuiltIn || this.documents.some(({ imported }) => imported.has(name.namespace));
  }

  /**
   * A namespace may come in several files. One that declares a name again is a second copy, and is
   * passed over.
   */
  #admit(file: SchemaFile, schema: XmlNode): SchemaFile[] {
    const namespace = targetNamespaceOf(schema);
    const taken = memo(this.#taken, namespace, () => new Set<XmlNode>());
    if (taken.has(schema)) return [];
    const family = new Family(namespace, this.files);
    family.add(file, schema);
    const isCopy = ({ key, source }: Global): boolean =>
      this.globals.has(key) && !taken.has(source.document.root) && !source.redefined;
    // The schemas in a WSDL often repeat a few declarations.
    if (!schema.parentElement && [...family.globals.values()].some(isCopy)) return [];
    for (const [key, global] of family.globals) {
      const known = this.globals.get(key)?.source;
      if (!known || (global.source.redefined && !known.redefined)) this.globals.set(key, global);
    }
    for (const document of family.documents) {
      taken.add(document.root);
      this.documents.push(document);
      this.surveys.add(this.files.surveyOf(document.root, document.file));
    }
    return family.imports;
  }

  /** Only those count that stand in a component which is still there. */
  #addConstraints(): void {
    const constraints = [...this.surveys].flatMap((survey) => survey.constraints);
    if (constraints.length === 0) return;
    const owners = new Map<XmlNode, Source[]>();
    for (const global of this.globals.values()) {
      for (let at: Source | undefined = global.source; at; at = at.redefined) {
        memo(owners, at.element, () => []).push(at);
      }
    }
    for (const constraint of constraints) {
      let top: XmlNode | undefined = constraint;
      while (top && !owners.has(top)) top = top.parentElement;
      for (const owner of (top && owners.get(top)) ?? []) declareIn(this.globals, owner.at(constraint));
    }
  }
}
