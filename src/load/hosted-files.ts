// Which file of a checkout a URL on GitHub or GitLab stands for. It reads git's own files, since git refuses a checkout
// that another user owns, as is usual in a container.
import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../util/errors.js';
import { isInside } from './paths.js';

const PAGES = [
  /^https?:\/\/(?:www\.)?(?<repository>github\.com\/[^/]+\/[^/]+)\/(?:blob|raw)\/(?<rest>.+)/i,
  /^https?:\/\/raw\.githubusercontent\.com\/(?<onGitHub>[^/]+\/[^/]+)\/(?<rest>.+)/i,
  /^https?:\/\/(?<repository>.+?)\/-\/(?:blob|raw)\/(?<rest>.+)/i,
];
const REMOTE_URL = /^(?:[a-z+]+:\/\/)?(?:[^@/]+@)?(?<host>[^/:]+)(?::\d+(?=\/))?[/:](?<name>.+?)(?:\.git)?\/?$/i;
const USUAL_BRANCHES = ['main', 'master'];

function textOf(...steps: string[]): string {
  return attempt(() => fs.readFileSync(path.join(...steps), 'utf8')) ?? '';
}

function valuesOf(key: string, config: string): string[] {
  return [...config.matchAll(new RegExp(String.raw`^\s*${key}\s*=\s*(\S.*?)\s*$`, 'gim'))].map(
    ([, value = '']) => value,
  );
}

/** In a worktree or a submodule, `.git` is a file that names the folder. */
function gitFolderOf(top: string): string {
  const named = /^gitdir: (.+)/.exec(textOf(top, '.git'))?.[1];
  const own = path.resolve(top, named ?? '.git');
  return path.resolve(own, textOf(own, 'commondir').trim());
}

/** A clone records the default branch. A checkout in CI does not, and then the usual names count. */
function defaultBranches(git: string): string[] {
  const recorded = /^ref: refs\/remotes\/origin\/(.+)/.exec(textOf(git, 'refs/remotes/origin/HEAD'))?.[1];
  if (recorded !== undefined) return [recorded];
  const packed = textOf(git, 'packed-refs');
  const exists = (ref: string): boolean => fs.existsSync(path.join(git, ref)) || packed.includes(` ${ref}\n`);
  const known = USUAL_BRANCHES.find((name) => exists(`refs/heads/${name}`) || exists(`refs/remotes/origin/${name}`));
  return known === undefined ? USUAL_BRANCHES : [known];
}

export interface HostedFile {
  readonly file: string;
  /** The URL of the repository's top folder, on the same branch. */
  readonly base: string;
}

export class HostedFiles {
  /** Each as "host/owner/name", in lower case. */
  readonly #remotes: string[];
  readonly #branches: string[];
  readonly #submodules: string[];

  constructor(readonly top: string) {
    const git = gitFolderOf(top);
    const config = textOf(git, 'config');
    // What a sparse checkout lacks may well be in the repository.
    const isSparse = valuesOf('sparseCheckout', config + textOf(git, 'config.worktree')).includes('true');
    const urls = isSparse ? [] : valuesOf('url', config).map((url) => REMOTE_URL.exec(url)?.groups);
    this.#remotes = urls.map((parts) => `${parts?.host}/${parts?.name}`.toLowerCase());
    this.#branches = ['HEAD', ...defaultBranches(git).flatMap((name) => [name, `refs/heads/${name}`])];
    this.#submodules = valuesOf('path', textOf(top, '.gitmodules')).map((each) => path.resolve(top, each));
  }

  /** Undefined unless the URL, which has no query or fragment, is of this repository's default branch. */
  fileAt(url: string): HostedFile | undefined {
    const { repository, onGitHub, rest = '' } = PAGES.map((page) => page.exec(url)).find(Boolean)?.groups ?? {};
    if (!this.#remotes.includes((repository ?? `github.com/${onGitHub}`).toLowerCase())) return undefined;
    const branch = this.#branches.find((name) => rest.startsWith(`${name}/`));
    const written = branch === undefined ? '' : rest.slice(branch.length + 1);
    const name = attempt(() => decodeURIComponent(written));
    if (!name) return undefined;
    const file = path.join(this.top, name);
    const isOurs = isInside(this.top, file) && !this.#submodules.some((folder) => isInside(folder, file));
    return isOurs ? { file, base: url.slice(0, -written.length) } : undefined;
  }
}
