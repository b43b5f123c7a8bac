import type { Resource } from '../../load/resource.js';
import { quote } from '../../util/words.js';
import type { CompileContext } from '../contract/language.js';
import { InvalidTarget, WrongLanguage } from '../issues/failures.js';
import { sampleOf } from '../contract/sample.js';
import type { Pruning } from './tree/pruner.js';
import { Importer } from './importer.js';
import { hasSchemaRoot, parseSchemaFile, schemaText } from './parse.js';
import { applyXmlBase } from './elements.js';
import type { Tree, XmlNode } from './tree/node.js';

/** The error for a file that is `label` where `expected` should be, both noun phrases. */
export function somethingElse(label: string, expected: string, { url }: Resource, isTarget: boolean): Error {
  return isTarget ? new WrongLanguage(label) : new InvalidTarget(`Expected ${expected}, but this is ${label}.`, url);
}

/**
 * Parses a file whose root must be in `namespace` or the `others`. Throws InvalidTarget,
 * WrongLanguage or NotProcessed.
 */
export function parseInLanguage(
  resource: Resource,
  isTarget: boolean,
  language: { label: string; namespace: string; roots: readonly string[]; others?: readonly string[] } & Pruning,
): Tree {
  const text = schemaText(resource);
  const found = sampleOf(text);
  if (found.syntax !== 'xml' && /\S/.test(text) && !hasSchemaRoot(text)) {
    throw somethingElse(found.label, language.label, resource, isTarget);
  }
  const tree = parseSchemaFile(resource, language, text);
  const { localName: name, namespace, line } = tree.root;
  if (namespace === language.namespace || language.others?.includes(namespace)) return tree;
  if (!language.roots.includes(name)) {
    throw somethingElse(found.label, language.label, resource, isTarget);
  }
  const message = `The root element ${quote(name)} must be in the namespace ${quote(language.namespace)}.`;
  throw new InvalidTarget(message, resource.url, line);
}

export interface SchemaFile {
  readonly url: string;
  readonly tree: Tree;
  /** The file that each of its references leads to. */
  readonly links: Map<XmlNode, SchemaFile>;
}

/** The file and all that it leads to, each once. */
export function filesOf(first: SchemaFile): SchemaFile[] {
  const files = new Set([first]);
  for (const { links } of files) {
    for (const linked of links.values()) files.add(linked);
  }
  return [...files];
}

export interface ImportRules {
  /** Parses a file, and throws unless it is one of the language's. */
  parse(resource: Resource, isTarget: boolean): Tree;
  /**
   * The elements that refer to other files, each with its address, or with a namespace that a
   * catalog may know.
   */
  references(tree: Tree): (readonly [at: XmlNode, address: string | undefined, namespace?: string])[];
}

/** Like `Promise.all`, but the same input always gives the same failure: the first in order. */
async function allInOrder<T>(promises: readonly Promise<T>[]): Promise<T[]> {
  return (await Promise.allSettled(promises)).map((outcome) => {
    if (outcome.status === 'rejected') throw outcome.reason;
    return outcome.value;
  });
}

/**
 * Loads a target and all that it leads to, each file once. The result is the target, linked to the
 * rest.
 */
export async function loadSchemaFiles(
  target: Resource,
  context: CompileContext,
  rules: ImportRules,
): Promise<SchemaFile> {
  const known = new Map<string, SchemaFile>();
  let fresh: SchemaFile[] = [];
  const admit = (resource: Resource): SchemaFile => {
    // One file can be reached both by its path and through a mapping.
    const key = resource.file ?? resource.url;
    let file = known.get(key);
    if (!file) {
      file = { url: resource.url, tree: rules.parse(resource, resource === target), links: new Map() };
      known.set(key, file);
      fresh.push(file);
    }
    return file;
  };
  const importer = new Importer(target, context);
  const first = admit(target);
  while (fresh.length > 0) {
    const wanted = fresh.flatMap((file) =>
      rules.references(file.tree).map(([at, address, namespace]) => ({ file, at, address, namespace })),
    );
    fresh = [];
    const resources = await allInOrder(
      wanted.map(({ file, at, address, namespace }) =>
        address === undefined
          ? importer.loadNamespace(namespace ?? '')
          : importer.load({ address: applyXmlBase(address, at, file.url), from: file, line: at.line, namespace }),
      ),
    );
    wanted.forEach(({ file, at }, index) => {
      const resource = resources[index];
      if (resource) file.links.set(at, admit(resource));
    });
  }
  return first;
}
