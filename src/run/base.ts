// What `--base` names: a git revision, or a folder that holds the earlier files.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { RULE_IDS } from '../../functions/index.js';
import type { Earlier } from '../analysis/changes/earlier.js';
import { Workspace } from '../links/workspace.js';
import type { EarlierFiles } from '../load/earlier/files.js';
import { EarlierFolder } from '../load/earlier/folder.js';
import { EarlierRevision } from '../load/earlier/revision.js';
import { decodeText } from '../load/encoding.js';
import { runGit } from '../load/git.js';
import { DEFAULT_MAX_BYTES } from '../load/limits.js';
import { displayPath, isInside } from '../load/paths.js';
import { LoadError, type Resource } from '../load/resource.js';
import { isRemote, sourceOf } from '../load/urls.js';
import { readSettings, type Settings } from '../settings/settings.js';
import { attempt, UsageError } from '../util/errors.js';
import { isFolder } from '../util/files.js';
import { memo, once } from '../util/memo.js';
import { findRepositoryRoot, foldersUpFrom } from '../util/repository.js';
import { quote } from '../util/words.js';

const LOOKS_LIKE_PATH = /^\.{0,2}[\\/]|[\\/]$|^\.\.?$/;

function commitOf(revision: string, top: string): string | undefined {
  const { output, failure } = runGit(['rev-parse', '--verify', '--end-of-options', `${revision}^{commit}`], {
    cwd: top,
  });
  return failure === undefined ? output.toString().trim() : undefined;
}

function noSuchBase(name: string, file: string, top: string | undefined): UsageError {
  const lead = `--base ${quote(name)} is not a folder`;
  if (top === undefined) return new UsageError(`${lead}, and ${displayPath(file)} is not in a git repository.`);
  const { output, failure } = runGit(['rev-parse', '--is-shallow-repository'], { cwd: top });
  if (failure !== undefined) return new UsageError(`${lead}, and git failed: ${failure}`);
  if (output.toString().trim() !== 'true') return new UsageError(`${lead} or a revision of this repository.`);
  const fetch = `git fetch --depth=1 origin ${name.replace(/^origin\/(.+)/, '$1:refs/remotes/$&')}`;
  const remedy = /[~^]/.test(name) ? 'git fetch --unshallow' : fetch;
  return new UsageError(
    `${lead}, and this shallow clone lacks the revision. Run \`${remedy}\`, or check out with \`fetch-depth: 0\`.`,
  );
}

/** The settings that say which file a URL or an import stands for. */
function placesIn({ importPaths, catalogs, loader }: Settings): string {
  return JSON.stringify([importPaths, catalogs, loader.mappings]);
}

/** The earlier settings decide where files are found, and the present ones what may be reached. */
async function earlierSettings(present: Settings, files: EarlierFiles): Promise<Settings> {
  const { file } = present;
  const text =
    file === undefined ? undefined : attempt(() => decodeText({ bytes: files.read(file, DEFAULT_MAX_BYTES) }));
  const earlier = text === undefined ? undefined : await readSettings(file!, RULE_IDS, text).catch(() => undefined);
  if (!earlier) return present;
  const { importPaths, catalogs, types } = earlier;
  return { ...present, importPaths, catalogs, types, loader: { ...present.loader, mappings: earlier.loader.mappings } };
}

/** The earlier files of one repository or folder. */
interface Origin {
  readonly files: EarlierFiles;
  readonly workspaces: Map<Workspace, Promise<Pick<Earlier, 'workspace' | 'holds'>>>;
  readonly prepare: () => void;
}

export class Base {
  /** By the folder that each is an earlier version of. Undefined for a repository that lacks the revision. */
  readonly #revisions = new Map<string, Origin | undefined>();
  readonly #copies = new Map<string, Origin>();
  #missesInFolder = 0;
  #hits = 0;

  /** `descriptions` are the files that the run will lint. */
  constructor(
    private readonly name: string,
    private readonly descriptions: readonly string[],
  ) {}

  /** Undefined for a description that is new. Throws a UsageError when there is no such base. */
  async earlierOf(url: string, present: Workspace): Promise<Earlier | undefined> {
    if (isRemote(url)) throw new UsageError('--base compares local descriptions only.');
    const file = sourceOf(url);
    const origin = this.#originOf(file);
    const former = origin?.files.formerPath(file);
    if (!origin || former === undefined) return undefined;
    this.#hits++;
    const opened = await memo(origin.workspaces, present, () => this.#open(origin.files, present));
    return { ...opened, url: pathToFileURL(former).href, prepare: origin.prepare };
  }

  /** A folder that holds none of the descriptions is most likely the wrong one, and would let every change pass. */
  assertUsed(): void {
    if (this.#missesInFolder === 0 || this.#hits > 0) return;
    throw new UsageError(`The folder ${this.name} holds no earlier version of any description.`);
  }

  async close(): Promise<void> {
    const origins = [...this.#revisions.values(), ...this.#copies.values()];
    const opened = origins.flatMap((origin) => [...(origin?.workspaces.values() ?? [])]);
    await Promise.allSettled(opened.map(async (each) => (await each).workspace.close()));
  }

  #originOf(file: string): Origin | undefined {
    const top = findRepositoryRoot(path.dirname(file));
    const mayBeRevision = top !== undefined && !LOOKS_LIKE_PATH.test(this.name);
    const revision = mayBeRevision ? memo(this.#revisions, top, () => this.#revisionOf(top)) : undefined;
    if (revision) return revision;
    if (!isFolder(this.name)) throw noSuchBase(this.name, file, top);
    return this.#copyHolding(file, top);
  }

  #revisionOf(top: string): Origin | undefined {
    const commit = commitOf(this.name, top);
    try {
      return commit === undefined ? undefined : this.#originWith(new EarlierRevision(top, commit));
    } catch (error) {
      throw error instanceof LoadError
        ? new UsageError(`Cannot use --base ${quote(this.name)}: ${error.message}.`)
        : error;
    }
  }

  /** The folder is a copy of the working directory, of the repository, or of a folder above the description. */
  #copyHolding(file: string, top: string | undefined): Origin | undefined {
    const copy = path.resolve(this.name);
    if (isInside(copy, file)) return undefined;
    const originals = [process.cwd(), ...(top === undefined ? [] : [top]), ...foldersUpFrom(path.dirname(file))];
    const original = originals.find((each) => new EarlierFolder(copy, each).formerPath(file) !== undefined);
    if (original !== undefined)
      return memo(this.#copies, original, () => this.#originWith(new EarlierFolder(copy, original)));
    this.#missesInFolder++;
    return undefined;
  }

  #originWith(files: EarlierFiles): Origin {
    return { files, workspaces: new Map(), prepare: once(() => files.expect?.(this.descriptions)) };
  }

  async #open(files: EarlierFiles, present: Workspace): Promise<Pick<Earlier, 'workspace' | 'holds'>> {
    const settings = await earlierSettings(present.settings, files);
    const access = { ...present.loader.options, mappings: settings.loader.mappings, earlier: files };
    const hasSamePlaces = placesIn(settings) === placesIn(present.settings);
    const held = new WeakMap<Resource, boolean>();
    // What was fetched has no earlier version, and counts as unchanged.
    const isHeld = ({ file, bytes }: Resource): boolean => file === undefined || files.holds(file, bytes);
    const holds = (resource: Resource): boolean => hasSamePlaces && memo(held, resource, () => isHeld(resource));
    return { workspace: new Workspace(settings, access, present.reading), holds };
  }
}
