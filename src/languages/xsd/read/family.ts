import { fileName } from '../../../load/urls.js';
import { memo } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import { describeNamespace, token } from '../../../engines/xml/elements.js';
import type { SchemaFile } from '../../../engines/xml/imports.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { targetNamespaceOf } from '../vocabulary.js';
import type { XsdFiles } from './files.js';
import { declareIn, globalOf, type Global, type Globals } from './globals.js';
import { Source, type SchemaDocument } from './source.js';
import { isWsdl } from './wsdl.js';

/**
 * src-include.2, src-redefine.3 and src-import.3: the file must be a schema for the `expected`
 * namespace.
 */
function checkNamespace(reference: Source, linked: SchemaFile, expected: string): void {
  const { root } = linked.tree;
  const actual = targetNamespaceOf(root);
  const isImport = reference.name === 'import';
  // An included schema without a namespace takes on that of the one that includes it.
  const fits = isWsdl(root) ? isImport : actual === expected || (actual === '' && !isImport);
  if (fits) return;
  const found = isWsdl(root) ? 'is a WSDL' : `has ${describeNamespace(actual)}`;
  const expectation = `The ${reference.name} expects a schema with ${describeNamespace(expected)}`;
  reference.fail(`${expectation}, but ${fileName(linked.url)} ${found}.`);
}

/** The same for the same overrides, in any order. */
function signatureOf(overrides: Globals): string {
  const places = [...overrides].map(([key, { source }]) => `${key} ${source.url} ${source.element.line}`);
  return places.sort().join();
}

/** One schema with all that it includes, redefines and overrides. */
export class Family {
  readonly globals: Globals = new Map();
  readonly documents: SchemaDocument[] = [];
  readonly imports: SchemaFile[] = [];
  /** For each schema, the overrides under which it has been read. */
  readonly #visits = new Map<XmlNode, Set<string>>();

  constructor(
    readonly namespace: string,
    private readonly files: XsdFiles,
  ) {}

  add(file: SchemaFile, root: XmlNode, overrides: Globals = new Map()): void {
    const visits = memo(this.#visits, root, () => new Set<string>());
    const signature = signatureOf(overrides);
    if (visits.has(signature)) return;
    visits.add(signature);

    const { excluded } = this.files.surveyOf(root, file);
    const counts = (part: XmlNode): boolean => part.localName !== 'annotation' && !excluded.has(part);
    const parts = excluded.has(root) ? [] : root.childElements().filter(counts);
    const imports = parts.filter((part) => part.localName === 'import');
    // What an override brings along is under the conditions of its own file.
    const excludedInOverrides = [...overrides.values()].flatMap(({ source }) => [...source.document.excluded]);
    const document = {
      file,
      root,
      namespace: this.namespace,
      imported: new Set(imports.map((each) => token(each, 'namespace') ?? '')),
      excluded: new Set([...excluded, ...excludedInOverrides]),
      defaultOpenContent: parts.find((part) => part.localName === 'defaultOpenContent'),
    };
    this.documents.push(document);
    for (const element of parts) {
      const source = new Source(element, document);
      if (element.hasAttribute('name')) this.#declare(source, overrides);
      else if (element !== document.defaultOpenContent) this.#follow(source, overrides);
    }
  }

  #declare(source: Source, overrides: Globals): void {
    const override = overrides.size > 0 ? overrides.get(globalOf(source).key)?.source : undefined;
    declareIn(this.globals, override ? new Source(override.element, source.document, override.url) : source);
  }

  #follow(reference: Source, overrides: Globals): void {
    const linked = reference.document.file.links.get(reference.element);
    // An import need not have a location.
    if (!linked) return;
    if (reference.name === 'import') {
      checkNamespace(reference, linked, reference.get('namespace') ?? '');
      this.imports.push(linked);
      return;
    }
    checkNamespace(reference, linked, this.namespace);
    const own: Globals = new Map();
    for (const part of reference.parts()) declareIn(own, part);
    const inForce = reference.name === 'override' ? new Map([...own, ...overrides]) : overrides;
    this.add(linked, linked.tree.root, inForce);
    if (reference.name !== 'redefine') return;
    for (const global of own.values()) this.#redefine(global, linked);
  }

  #redefine(global: Global, linked: SchemaFile): void {
    const { kind, name, key } = global;
    const source: Source = global.source;
    const original = this.globals.get(key);
    if (!original) source.fail(`${fileName(linked.url)} has no ${kind} ${quote(name)} to redefine.`);
    const redefinition = new Source(source.element, source.document, source.url, original.source);
    this.globals.set(key, { ...global, source: redefinition });
  }
}
