import type { Resource } from '../../load/resource.js';
import { memo } from '../../util/memo.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { CompileContext } from '../../engines/contract/language.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import type { Statement } from '../../engines/issues/issue.js';
import { filesOf, loadSchemaFiles, parseInLanguage, type SchemaFile } from '../../engines/xml/imports.js';
import { expand, token } from '../../engines/xml/elements.js';
import type { Tree, XmlNode } from '../../engines/xml/tree/node.js';

export const XSD = 'http://www.w3.org/2001/XMLSchema';
export const DFDL = 'http://www.ogf.org/dfdl/dfdl-1.0/';
/** Apache Daffodil serves these from its class path, so no project has them. */
const DAFFODIL_FILE = /(^|\/)(org\/apache\/daffodil\/xsd\/.*|DFDLGeneralFormat\w*\.dfdl\.xsd)$/;

export function partsOf(element: XmlNode | undefined, ...names: string[]): XmlNode[] {
  return (
    element?.childElements().filter(({ localName: name, namespace }) => namespace === XSD && names.includes(name)) ?? []
  );
}

export function annotationsOf(element: XmlNode): XmlNode[] {
  const holders = partsOf(element, 'annotation').flatMap((annotation) => partsOf(annotation, 'appinfo'));
  return holders.flatMap((holder) => holder.childElements().filter(({ namespace }) => namespace === DFDL));
}

/** Projects name their files from the root of a class path, as in `com/example/xsd/common.dfdl.xsd`. */
function fromClassPath(address: string, url: string): string {
  const [, path, folders] = /^\/?((\w[^/:]*\/[^/]+\/).*)/.exec(address) ?? [];
  const root = folders === undefined ? -1 : url.lastIndexOf(`/${folders}`);
  return root < 0 ? address : `${url.slice(0, root)}/${path}`;
}

const locationOf = (element: XmlNode): string => token(element, 'schemaLocation') ?? '';
const linksIn = ({ root }: Tree): XmlNode[] => partsOf(root, 'include', 'import').filter(locationOf);

/** A schema's files, and what they define. */
export class SchemaSet {
  readonly #files = new Map<XmlNode, SchemaFile>();
  /** By kind and name. */
  readonly #globals = new Map<string, Map<string, XmlNode[]>>();
  readonly hasGeneralFormat: boolean;

  constructor(readonly target: SchemaFile) {
    const files = filesOf(target);
    for (const file of files) {
      const { root } = file.tree;
      this.#files.set(root, file);
      for (const element of [...root.childElements(), ...annotationsOf(root)]) this.#define(element);
    }
    const links = files.flatMap(({ tree }) => linksIn(tree));
    this.hasGeneralFormat = links.some((link) => DAFFODIL_FILE.test(locationOf(link)));
  }

  #define(element: XmlNode): void {
    const name = token(element, 'name');
    if (name === undefined) return;
    const kind = element.localName.replace(/^(simple|complex)Type$/, 'type');
    const ofKind = memo(this.#globals, kind, () => new Map<string, XmlNode[]>());
    memo(ofKind, name, () => []).push(element);
  }

  fileOf(element: XmlNode): SchemaFile {
    return element.parentElement ? this.fileOf(element.parentElement) : this.#files.get(element)!;
  }

  fail(element: XmlNode, message: string, { subject, suggestion }: Statement = {}): never {
    throw new InvalidTarget(message, this.fileOf(element).url, element.line, { subject, suggestion });
  }

  all(kind: string): XmlNode[] {
    return [...(this.#globals.get(kind)?.values() ?? [])].flat();
  }

  named(kind: string, name: string): XmlNode[] {
    return this.#globals.get(kind)?.get(name) ?? [];
  }

  /** The global that a qualified name in `from` refers to. A file with no namespace takes on any. */
  resolve(kind: string, reference: string, from: XmlNode): XmlNode {
    const { namespace, name } = expand(from, reference);
    const namesakes = this.named(kind, name);
    const within = (wanted: string): XmlNode | undefined =>
      namesakes.find((each) => (token(this.fileOf(each).tree.root, 'targetNamespace') ?? '') === wanted);
    const found = within(namespace) ?? within('') ?? (namespace === '' ? namesakes[0] : undefined);
    if (found) return found;
    const problem = `No ${quote(kind)} is named ${quote(reference)}.`;
    if (namesakes.length > 0) this.fail(from, `${problem} That name is in another namespace.`);
    return this.fail(from, problem, {
      subject: name,
      suggestion: nearest(name, this.#globals.get(kind)?.keys() ?? []),
    });
  }
}

export async function loadSchemaSet(target: Resource, context: CompileContext): Promise<SchemaSet> {
  const urls = new Map<Tree, string>();
  const file = await loadSchemaFiles(target, context, {
    parse(resource, isTarget) {
      const tree = parseInLanguage(resource, isTarget, {
        label: 'a DFDL schema',
        namespace: XSD,
        roots: ['schema'],
        skipContent: ({ localName: name }) => name === 'documentation',
      });
      urls.set(tree, resource.url);
      return tree;
    },
    references: (tree) =>
      linksIn(tree)
        .filter((link) => !DAFFODIL_FILE.test(locationOf(link)) && token(link, 'namespace') !== DFDL)
        .map((link) => [link, fromClassPath(locationOf(link), urls.get(tree)!)]),
  });
  return new SchemaSet(file);
}
