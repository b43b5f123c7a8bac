import { MAX_IMPORTS } from '../../load/limits.js';
import { LoadError } from '../../load/resource.js';
import { displayUrl, isRemote } from '../../load/urls.js';
import { memo } from '../../util/memo.js';
import { quote, sentence } from '../../util/words.js';
import type { CompileContext } from '../../engines/contract/language.js';
import { InvalidTarget, UnresolvedFragment } from '../../engines/issues/failures.js';
import { Faults } from './faults.js';
import { schemaFiles } from './files.js';
import { IdSearch } from './ids.js';
import { besideFile, faultAt, importAt, isAbsent, lostImport } from './imports.js';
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

function valueOf<T>(result: PromiseSettledResult<T>): T {
  if (result.status === 'rejected') throw result.reason;
  return result.value;
}

/** Follows every reference of one target, and loads what they need. */
export class Linker {
  readonly #linked = new Set<Tree>();
  readonly #files = new Set<SchemaFile>();
  /** Where references lead for this target alone: by an id in some other file, or for a broken one, nowhere. */
  readonly #own = new Map<Reference, Schema | undefined>();
  readonly #imports = new Map<string, Promise<Schema | InvalidTarget>>();
  readonly #ids: IdSearch;
  #last: Promise<unknown> = Promise.resolve();

  readonly links: Links = (reference) => (this.#own.has(reference) ? this.#own.get(reference) : reference.target);
  readonly faults = new Faults(this.links);

  constructor(private readonly context: CompileContext) {
    this.#ids = new IdSearch(context);
  }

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
    /** Returns whether the reference still has to be looked for. */
    const settle = (reference: Reference, find: () => Schema | undefined, isShared = true): boolean => {
      try {
        const root = find();
        if (!root) return true;
        const target = targetBelow(root, reference);
        if (isShared) Object.assign(reference, { target, targetRoot: root });
        else this.#own.set(reference, target);
        enter(root.tree);
        enter(target.tree);
      } catch (error) {
        this.#break(reference, error);
      }
      return false;
    };
    const settleAll = async (
      references: Reference[],
      find: (each: Reference) => Promise<Schema | undefined>,
      isShared?: boolean,
    ): Promise<Reference[]> => {
      const found = await Promise.allSettled(references.map(find));
      return references.filter((reference, index) => settle(reference, () => valueOf(found[index]!), isShared));
    };
    let far: Reference[] = [];
    enter(start);
    while (fresh.length > 0 || far.length > 0) {
      const open: Reference[] = [];
      for (const reference of fresh) {
        if (reference.target) for (const { tree } of [reference.targetRoot!, reference.target]) enter(tree);
        else if (
          settle(
            reference,
            () => rootInOwnFile(reference) ?? this.context.shared(schemaFiles).metaSchemaAt(reference.uri ?? ''),
          )
        )
          open.push(reference);
      }
      fresh = [];
      far = far.concat(await settleAll(open, (reference) => this.#importNear(reference)));
      const failures = new Map<Reference, InvalidTarget>();
      const fetch = async (reference: Reference): Promise<Schema | undefined> => {
        const found = await this.#importFar(reference);
        return found instanceof InvalidTarget ? void failures.set(reference, found) : found;
      };
      if (fresh.length === 0)
        far = far.filter((reference) => settle(reference, () => this.#declared(reference, trees), false));
      if (fresh.length === 0) far = await settleAll(far, (reference) => this.#ids.near(reference), false);
      const waiting = far.length;
      if (fresh.length === 0) far = await settleAll(far, fetch);
      if (fresh.length === 0 && far.length === waiting)
        far = await settleAll(far, (reference) => this.#ids.far(reference), false);
      if (fresh.length > 0 || far.length < waiting) continue;
      for (const reference of far.splice(0)) this.#break(reference, lostImport(reference, failures.get(reference)!));
    }
    this.#finish(trees);
  }

  #break(reference: Reference, error: unknown): void {
    if (!(error instanceof InvalidTarget) || (error.cause instanceof LoadError && error.cause.kind === 'limit'))
      throw error;
    this.#own.set(reference, undefined);
    this.faults.add({ schema: reference.from, error });
  }

  #finish(trees: Set<Tree>): void {
    const ending = new Set<Schema>();
    for (const tree of trees) for (const reference of tree.exits) this.#rejectLoop(reference, ending);
    for (const tree of trees) {
      // Other targets that import this tree need not look at its sound inner references again.
      tree.exits = tree.exits.filter(
        (each) => this.#own.has(each) || each.target?.tree !== tree || each.targetRoot?.tree !== tree,
      );
      this.faults.addTree(tree);
      this.#linked.add(tree);
    }
  }

  #rejectLoop(first: Reference, ending: Set<Schema>): void {
    const chain = new Set<Schema>();
    let reference: Reference | undefined = first;
    while (reference?.keyword === '$ref' && !ending.has(reference.from)) {
      if (chain.has(reference.from)) {
        const error = faultAt(reference, 'The `$ref` leads back to itself through nothing but `$ref`s.');
        // The whole loop stays among the exits, so that the next target finds it too.
        for (const { references } of chain) this.#own.set(references[0]!, this.links(references[0]!));
        this.faults.add({ schema: reference.from, error });
        break;
      }
      chain.add(reference.from);
      reference = this.links(reference)?.references[0];
    }
    for (const schema of chain) ending.add(schema);
  }

  #declared({ uri = '' }: Reference, trees: Set<Tree>): Schema | undefined {
    for (const group of [this.#linked, trees])
      for (const { names } of group) if (names.has(uri)) return names.get(uri)![0];
    return undefined;
  }

  #import(url: string, reference: Reference): Promise<Schema | InvalidTarget> {
    const { tree, dialect } = reference.from;
    const key = `${dialect.edition} ${tree.file.source.url} ${url}`;
    return memo(this.#imports, key, () => importAt(url, reference, this.context));
  }

  /** The import, if it is a file on this machine or a registry has said where it is. */
  async #importNear(reference: Reference): Promise<Schema | undefined> {
    const { uri, address, from } = reference;
    const { origin, imports } = from.tree.file;
    const local = origin === 'local' ? [besideFile(reference), uri?.startsWith('file:') ? uri : undefined] : [];
    for (const url of [imports?.get(address) ?? imports?.get(uri ?? ''), ...local]) {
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
      return new InvalidTarget(
        `No schema in the target, its imports or the files beside it has the id ${quote(displayUrl(uri))}.`,
        uri,
      );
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
