import { MAX_IMPORTS } from '../../load/limits.js';
import { displayUrl, isRemote } from '../../load/urls.js';
import { memo } from '../../util/memo.js';
import { quote, sentence } from '../../util/words.js';
import { InvalidTarget, UnresolvedFragment, type CompileContext } from '../language.js';
import { schemaFiles } from './files.js';
import { besideFile, faultAt, importAt, isAbsent } from './imports.js';
import { locate } from './locate.js';
import type { Links, Reference, Schema, SchemaFile, Tree } from './model.js';

/** The schema in the reference's own file that its URI names. */
function rootInOwnFile(reference: Reference): Schema | undefined {
  const { from, address, uri = '' } = reference;
  if (address === '' || uri === from.base.uri) return from.base.root;
  const named = from.tree.names.get(uri) ?? from.base.root.tree.names.get(uri);
  if (named && named.length > 1)
    throw faultAt(reference, `Several schemas in the file have the id ${quote(displayUrl(uri))}.`);
  return named?.[0];
}

function targetBelow(root: Schema, reference: Reference): Schema {
  const { otherContent, source } = root.tree.file;
  if (otherContent !== undefined && root.path.length === 0 && reference.fragment === '') {
    throw faultAt(reference, `The import ${displayUrl(source.url)} is ${otherContent}, not a JSON Schema.`);
  }
  try {
    return locate(root, reference.fragment, reference);
  } catch (error) {
    if (!(error instanceof UnresolvedFragment)) throw error;
    throw faultAt(reference, `The ${quote(reference.keyword)} is broken. ${error.message}`);
  }
}

/** Follows every reference of one target, and loads what they need. */
export class Linker {
  readonly #linked = new Set<Tree>();
  readonly #files = new Set<SchemaFile>();
  readonly #byId = new Map<Reference, Schema>();
  readonly #imports = new Map<string, Promise<Schema | InvalidTarget>>();
  #last: Promise<unknown> = Promise.resolve();

  constructor(private readonly context: CompileContext) {}

  readonly links: Links = (reference) => this.#byId.get(reference) ?? reference.target!;

  /** Calls take turns, so that each builds on the work of those before it. */
  link(tree: Tree): Promise<void> {
    const done = this.#last.then(() => (this.#linked.has(tree) ? undefined : this.#linkAll(tree)));
    this.#last = done.catch(() => undefined);
    return done;
  }

  /** Looks near before it looks far, since a file that is yet to be read may declare the id that is wanted. */
  async #linkAll(start: Tree): Promise<void> {
    const trees = new Set<Tree>();
    let fresh: Reference[] = [];
    const enter = (tree: Tree): void => {
      if (this.#linked.has(tree) || trees.has(tree)) return;
      trees.add(tree);
      if (this.#files.add(tree.file).size > MAX_IMPORTS + 1) {
        throw new InvalidTarget(`The target passes the limit of ${MAX_IMPORTS} imports.`, start.file.source.url);
      }
      for (const reference of tree.exits) fresh.push(reference);
    };
    const settle = (reference: Reference, root: Schema): void => {
      reference.target = targetBelow(root, reference);
      reference.targetRoot = root;
      fresh.push(reference);
    };
    let far: Reference[] = [];
    enter(start);
    while (fresh.length > 0 || far.length > 0) {
      const open: Reference[] = [];
      for (const reference of fresh) {
        if (reference.target) {
          enter(reference.targetRoot!.tree);
          enter(reference.target.tree);
          continue;
        }
        const root = rootInOwnFile(reference) ?? this.context.shared(schemaFiles).metaSchemaAt(reference.uri ?? '');
        if (root) settle(reference, root);
        else open.push(reference);
      }
      fresh = [];
      if (open.length > 0) {
        const found = await Promise.all(open.map((reference) => this.#importNear(reference)));
        open.forEach((reference, index) => (found[index] ? settle(reference, found[index]) : far.push(reference)));
        continue;
      }
      far = far.filter((reference) => !this.#linkById(reference, trees, enter));
      if (fresh.length > 0 || far.length === 0) continue;
      const found = await Promise.all(far.map((reference) => this.#importFar(reference)));
      if (found.every((root) => root instanceof InvalidTarget))
        throw faultAt(far[0]!, found[0]!.message, found[0]!.cause);
      far = far.filter((reference, index) => {
        const root = found[index]!;
        if (!(root instanceof InvalidTarget)) settle(reference, root);
        return root instanceof InvalidTarget;
      });
    }
    this.#finish(trees);
  }

  #finish(trees: Set<Tree>): void {
    const ending = new Set<Schema>();
    for (const tree of trees) for (const reference of tree.exits) this.#rejectLoop(reference, ending);
    for (const tree of trees) {
      // Other targets that import this tree need not look at its inner references again.
      tree.exits = tree.exits.filter(({ target, targetRoot }) => target?.tree !== tree || targetRoot?.tree !== tree);
      this.#linked.add(tree);
    }
  }

  #rejectLoop(first: Reference, ending: Set<Schema>): void {
    const chain = new Set<Schema>();
    let reference: Reference | undefined = first;
    while (reference?.keyword === '$ref' && !ending.has(reference.from)) {
      if (chain.has(reference.from))
        throw faultAt(reference, 'The `$ref` leads back to itself through nothing but `$ref`s.');
      chain.add(reference.from);
      reference = this.links(reference).references[0];
    }
    for (const schema of chain) ending.add(schema);
  }

  #linkById(reference: Reference, trees: Set<Tree>, enter: (tree: Tree) => void): boolean {
    for (const { names } of [...this.#linked, ...trees]) {
      const [root] = names.get(reference.uri ?? '') ?? [];
      if (!root) continue;
      const target = targetBelow(root, reference);
      this.#byId.set(reference, target);
      enter(target.tree);
      return true;
    }
    return false;
  }

  #import(url: string, reference: Reference): Promise<Schema | InvalidTarget> {
    const { tree, dialect } = reference.from;
    const key = `${dialect.edition} ${tree.file.source.url} ${url}`;
    return memo(this.#imports, key, () => importAt(url, reference, this.context));
  }

  /** The import, if it is a file on this machine. */
  async #importNear(reference: Reference): Promise<Schema | undefined> {
    if (reference.from.tree.file.origin !== 'local') return undefined;
    const { uri } = reference;
    for (const url of [besideFile(reference), uri?.startsWith('file:') ? uri : undefined]) {
      const found = url === undefined ? undefined : await this.#import(url, reference);
      if (found instanceof InvalidTarget && !isAbsent(found)) throw faultAt(reference, found.message, found.cause);
      if (found && !(found instanceof InvalidTarget)) return found;
    }
    return undefined;
  }

  async #importFar(reference: Reference): Promise<Schema | InvalidTarget> {
    const { uri, address, from } = reference;
    const beside = besideFile(reference);
    const readable = uri !== undefined && (isRemote(uri) || uri.startsWith('file:'));
    if (!readable && beside === undefined && uri !== undefined) {
      return new InvalidTarget(`No schema in the target or its imports has the id ${quote(displayUrl(uri))}.`, uri);
    }
    const first = readable ? uri : (beside ?? address);
    const found = await this.#import(first, reference);
    if (!(found instanceof InvalidTarget) || beside === undefined || beside === first) return found;
    const second = await this.#import(beside, reference);
    if (!(second instanceof InvalidTarget)) return second;
    const message = `${sentence(found.message)} Nor is it at ${displayUrl(beside)}.`;
    return new InvalidTarget(message, from.tree.file.source.url, undefined, { cause: found.cause });
  }
}
