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
import { besideFile, faultAt, importAt, isAbsent, lostImport, type Absence } from './imports.js';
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

/** One call of `link`: the trees that it has reached, and their references that nobody has looked at yet. */
interface Pass {
  readonly start: Tree;
  readonly trees: Set<Tree>;
  fresh: Reference[];
}

/** Whether what a reference leads to holds for every target, or depends on which other files this one has. */
type Reach = 'shared' | 'own';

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
    const pass: Pass = { start, trees: new Set(), fresh: [] };
    this.#enter(pass, start);
    let waiting: Reference[] = [];
    while (pass.fresh.length > 0 || waiting.length > 0) {
      const open = this.#settleFresh(pass);
      waiting = waiting.concat(await this.#settleAll(pass, open, 'shared', (each) => this.#importNear(each)));
      if (pass.fresh.length === 0) waiting = await this.#searchFurther(pass, waiting);
    }
    this.#finish(pass.trees);
  }

  #enter(pass: Pass, tree: Tree): void {
    if (this.#linked.has(tree) || pass.trees.has(tree)) return;
    pass.trees.add(tree);
    this.#files.add(tree.file);
    if (this.#files.size > MAX_IMPORTS + 1) {
      throw new InvalidTarget(`The target exceeds the limit of ${MAX_IMPORTS} imports.`, pass.start.file.source.url);
    }
    for (const reference of tree.exits) pass.fresh.push(reference);
  }

  /** Settles what needs no reading, and returns the rest. */
  #settleFresh(pass: Pass): Reference[] {
    const files = this.context.shared(schemaFiles);
    const open: Reference[] = [];
    for (const reference of pass.fresh) {
      const { target, targetRoot, uri = '' } = reference;
      if (target && targetRoot) {
        this.#enter(pass, targetRoot.tree);
        this.#enter(pass, target.tree);
        continue;
      }
      const find = (): Schema | undefined => rootInOwnFile(reference) ?? files.metaSchemaAt(uri);
      if (!this.#settle(pass, reference, 'shared', find)) open.push(reference);
    }
    pass.fresh = [];
    return open;
  }

  /** Tries ever wider places until one brings progress, and returns what is still waiting. Without any, those are broken. */
  async #searchFurther(pass: Pass, references: Reference[]): Promise<Reference[]> {
    let waiting = references.filter((each) => !this.#settle(pass, each, 'own', () => this.#declared(each, pass.trees)));
    if (pass.fresh.length > 0) return waiting;
    waiting = await this.#settleAll(pass, waiting, 'own', (each) => this.#ids.near(each));

    const before = waiting.length;
    const hasProgress = (): boolean => pass.fresh.length > 0 || waiting.length < before;
    const absences = new Map<Reference, Absence>();
    const fetch = async (reference: Reference): Promise<Schema | undefined> => {
      const found = await this.#importFar(reference);
      if (!('failure' in found)) return found;
      absences.set(reference, found);
      return undefined;
    };
    if (!hasProgress()) waiting = await this.#settleAll(pass, waiting, 'shared', fetch);
    if (!hasProgress()) waiting = await this.#settleAll(pass, waiting, 'own', (each) => this.#ids.far(each));
    if (hasProgress()) return waiting;
    for (const reference of waiting) this.#break(reference, lostImport(reference, absences.get(reference)!));
    return [];
  }

  /** `find` gives the schema that the reference's URI names. False if it finds none, so that the search goes on. */
  #settle(pass: Pass, reference: Reference, reach: Reach, find: () => Schema | undefined): boolean {
    try {
      const root = find();
      if (!root) return false;
      const target = targetBelow(root, reference);
      if (reach === 'shared') {
        reference.target = target;
        reference.targetRoot = root;
      } else {
        this.#own.set(reference, target);
      }
      this.#enter(pass, root.tree);
      this.#enter(pass, target.tree);
    } catch (error) {
      this.#break(reference, error);
    }
    return true;
  }

  /** Searches for all at once, and returns those that were not found. */
  async #settleAll(
    pass: Pass,
    references: Reference[],
    reach: Reach,
    find: (reference: Reference) => Promise<Schema | undefined>,
  ): Promise<Reference[]> {
    const results = await Promise.allSettled(references.map(find));
    return references.filter(
      (reference, index) => !this.#settle(pass, reference, reach, () => valueOf(results[index]!)),
    );
  }

  #break(reference: Reference, error: unknown): void {
    if (!(error instanceof InvalidTarget)) throw error;
    if (error.cause instanceof LoadError && error.cause.kind === 'limit') throw error;
    this.#own.set(reference, undefined);
    this.faults.addBroken(reference.from, error);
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
        this.faults.addBroken(reference.from, error);
        break;
      }
      chain.add(reference.from);
      reference = this.links(reference)?.references[0];
    }
    for (const schema of chain) ending.add(schema);
  }

  #declared({ uri = '' }: Reference, trees: Set<Tree>): Schema | undefined {
    for (const group of [this.#linked, trees]) {
      for (const { names } of group) {
        const named = names.get(uri);
        if (named) return named[0];
      }
    }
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
      if (!found) continue;
      if (!(found instanceof InvalidTarget)) return found;
      if (!isAbsent(found)) throw faultAt(reference, found.message, { cause: found.cause });
    }
    return undefined;
  }

  async #importFar(reference: Reference): Promise<Schema | Absence> {
    const { uri, address, from } = reference;
    const beside = besideFile(reference);
    const isReadable = uri !== undefined && (isRemote(uri) || uri.startsWith('file:'));
    if (!isReadable && beside === undefined && uri !== undefined) {
      const message = `No schema in the target, its imports or the files beside it has the id ${quote(displayUrl(uri))}.`;
      return { failure: new InvalidTarget(message, uri), address: uri };
    }
    const first = isReadable ? uri : (beside ?? address);
    const found = await this.#import(first, reference);
    if (!(found instanceof InvalidTarget)) return found;
    if (beside === undefined || beside === first) return { failure: found, address: first };
    const second = await this.#import(beside, reference);
    if (!(second instanceof InvalidTarget)) return second;
    const message = `${sentence(found.message)} Nor is it at ${displayUrl(beside)}.`;
    const failure = new InvalidTarget(message, from.tree.file.source.url, undefined, { cause: found.cause });
    return { failure, address: first };
  }
}
