// Gathers the global components of all files, through `include`, `import`, `redefine` and `override`.
import { fileName } from '../../../load/urls.js';
import { memo } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import type { SchemaFile } from '../../../engines/xml/imports.js';
import { parseTree } from '../../../engines/xml/tree/parse.js';
import { clarkName, token, type ExpandedName } from '../../../engines/xml/elements.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { BUILT_IN_SCHEMAS, is, isType, targetNamespaceOf, XSD_NAMESPACE } from '../vocabulary.js';
import { schemasIn, type XsdFiles } from './files.js';
import { Source, type SchemaDocument } from './source.js';
import type { Survey } from './syntax.js';
import { isWsdl } from './wsdl.js';

export type Kind = 'element' | 'attribute' | 'type' | 'group' | 'attributeGroup' | 'notation' | 'constraint';

export interface Global extends ExpandedName {
  readonly kind: Kind;
  readonly source: Source;
}

/** By `globalKey`. */
type Globals = Map<string, Global>;

export const globalKey = (kind: Kind, name: ExpandedName): string => `${kind} ${clarkName(name)}`;

export function kindOf(element: XmlNode): Kind {
  return isType(element) ? 'type' : is(element, 'key', 'keyref', 'unique') ? 'constraint' : (element.localName as Kind);
}

function globalOf(source: Source): [string, Global] {
  const global = {
    kind: kindOf(source.element),
    namespace: source.document.namespace,
    name: source.get('name')!,
    source,
  };
  return [globalKey(global.kind, global), global];
}

const describe = (namespace: string): string =>
  namespace === '' ? 'no namespace' : `the namespace ${quote(namespace)}`;

function declareIn(globals: Globals, source: Source): void {
  const [key, global] = globalOf(source);
  const first = memo(globals, key, () => global).source;
  if (first.element === source.element || first.redefined?.element === source.element) return;
  source.fail(
    `The ${global.kind} ${quote(global.name)} is already declared, in ${fileName(first.url)} on line ${first.element.line}.`,
  );
}

/** One schema with all that it includes. */
class Family {
  readonly globals: Globals = new Map();
  readonly documents: SchemaDocument[] = [];
  readonly imports: SchemaFile[] = [];
  readonly #visits = new Map<XmlNode, Set<string>>();

  constructor(
    readonly namespace: string,
    private readonly files: XsdFiles,
  ) {}

  add(file: SchemaFile, root: XmlNode, overrides: Globals = new Map()): void {
    const signature = [...overrides]
      .map(([key, { source }]) => `${key} ${source.url} ${source.element.line}`)
      .sort()
      .join();
    const visits = memo(this.#visits, root, () => new Set<string>());
    if (visits.size === visits.add(signature).size) return;
    const { excluded: own } = this.files.surveyOf(root, file);
    const parts = own.has(root)
      ? []
      : root.childElements().filter((part) => part.localName !== 'annotation' && !own.has(part));
    const imported = new Set(
      parts.filter(({ localName: name }) => name === 'import').map((each) => token(each, 'namespace') ?? ''),
    );
    const defaultOpenContent = parts.find(({ localName: name }) => name === 'defaultOpenContent');
    // What an override brings along is under the conditions of its own file.
    const excluded = new Set([
      ...own,
      ...[...overrides.values()].flatMap(({ source }) => [...source.document.excluded]),
    ]);
    const document = { file, root, namespace: this.namespace, imported, excluded, defaultOpenContent };
    this.documents.push(document);
    for (const element of parts) {
      const source = new Source(element, document);
      if (element.hasAttribute('name')) {
        const override = overrides.size > 0 ? overrides.get(globalOf(source)[0])?.source : undefined;
        declareIn(this.globals, override ? new Source(override.element, document, override.url) : source);
      } else if (element !== defaultOpenContent) this.#follow(source, overrides);
    }
  }

  #follow(reference: Source, overrides: Globals): void {
    const { name, document } = reference;
    const expected = name === 'import' ? (reference.get('namespace') ?? '') : this.namespace;
    const linked = document.file.links.get(reference.element);
    if (!linked) return;
    const { root } = linked.tree;
    const actual = targetNamespaceOf(root);
    if (
      name === 'import' ? !isWsdl(root) && actual !== expected : isWsdl(root) || (actual !== expected && actual !== '')
    )
      reference.fail(
        `The ${name} expects a schema with ${describe(expected)}, but ${fileName(linked.url)} ${isWsdl(root) ? 'is a WSDL' : `has ${describe(actual)}`}.`,
      );
    if (name === 'import') return void this.imports.push(linked);
    const own: Globals = new Map();
    for (const part of reference.parts()) declareIn(own, part);
    this.add(linked, root, name === 'override' ? new Map([...own, ...overrides]) : overrides);
    if (name === 'redefine') for (const [key, global] of own) this.#redefine(key, global, linked);
  }

  #redefine(key: string, global: Global, linked: SchemaFile): void {
    const { element, document, url } = global.source;
    const original =
      this.globals.get(key) ??
      global.source.fail(`${fileName(linked.url)} has no ${global.kind} ${quote(global.name)} to redefine.`);
    this.globals.set(key, { ...global, source: new Source(element, document, url, original.source) });
  }
}

export class SchemaSet {
  readonly globals: Globals = new Map();
  readonly documents: SchemaDocument[] = [];
  readonly surveys = new Set<Survey>();
  readonly #taken = new Map<string, Set<XmlNode>>();

  constructor(
    target: SchemaFile,
    private readonly files: XsdFiles,
  ) {
    const entries = new Set([target]);
    for (const file of entries) {
      for (const schema of schemasIn(file.tree)) for (const next of this.#admit(file, schema)) entries.add(next);
      if (!isWsdl(file.tree.root)) continue;
      for (const [{ parentElement: parent }, next] of file.links) if (!is(parent, 'schema')) entries.add(next);
    }
    for (const [namespace, content] of BUILT_IN_SCHEMAS) {
      if (this.#taken.has(namespace)) continue;
      const tree = parseTree(`<schema xmlns="${XSD_NAMESPACE}" targetNamespace="${namespace}">${content}</schema>`, {
        skipSpace: true,
      });
      this.#admit({ url: namespace, tree, links: new Map() }, tree.root);
    }
    this.#addConstraints();
  }

  /** Whether the files declare it. What is built in counts only where one of them imports its namespace. */
  isDeclared(kind: Kind, name: ExpandedName): boolean {
    const source = this.globals.get(globalKey(kind, name))?.source;
    const { namespace } = name;
    return (
      source !== undefined &&
      (source.url !== namespace || this.documents.some(({ imported }) => imported.has(namespace)))
    );
  }

  /** A namespace may come in several files. One that declares a name again is a second copy, and is passed over. */
  #admit(file: SchemaFile, schema: XmlNode): SchemaFile[] {
    const namespace = targetNamespaceOf(schema);
    const taken = memo(this.#taken, namespace, () => new Set<XmlNode>());
    if (taken.has(schema)) return [];
    const family = new Family(namespace, this.files);
    family.add(file, schema);
    const isCopy = ([key, { source }]: [string, Global]): boolean =>
      this.globals.has(key) && !taken.has(source.document.root) && !source.redefined;
    // The schemas in a WSDL often repeat a few declarations.
    if (!schema.parentElement && [...family.globals].some(isCopy)) return [];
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
      for (let at: Source | undefined = global.source; at; at = at.redefined)
        memo(owners, at.element, () => []).push(at);
    }
    for (const constraint of constraints) {
      let top: XmlNode | undefined = constraint;
      while (top && !owners.has(top)) top = top.parentElement;
      for (const owner of (top && owners.get(top)) ?? []) declareIn(this.globals, owner.at(constraint));
    }
  }
}
