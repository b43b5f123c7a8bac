import { sourceOf } from '../load/urls.js';
import { findDescriptions, mayBeDescription } from '../run/inputs/descriptions.js';
import { describe } from '../analysis/analysis.js';
import { documentKindOf } from '../description/kinds.js';
import type { Input } from '../run/inputs/inputs.js';
import type { Run } from '../run/run.js';
import { memo } from '../util/memo.js';

/** Finds the descriptions that a file is a part of, among those that `lint` would find in the project. */
export class Roots {
  /** By project folder: each description with the files of its parts. */
  readonly #projects = new Map<string, Promise<Map<string, Set<string>>>>();

  constructor(private readonly run: Run) {}

  /** For when a description or a part may have changed on disk. */
  forget(): void {
    this.#projects.clear();
  }

  async of(part: string, project: string): Promise<string[]> {
    const descriptions = await memo(this.#projects, project, () => this.#survey(project));
    return [...descriptions].filter(([, parts]) => parts.has(part)).map(([root]) => root);
  }

  async #survey(project: string): Promise<Map<string, Set<string>>> {
    const descriptions = new Map<string, Set<string>>();
    for (const input of (await findDescriptions([project])).filter(mayBeDescription)) {
      // What keeps a description from being read is reported when that description is opened.
      const parts = await this.#partsOf(input).catch(() => []);
      descriptions.set(sourceOf(input.url), new Set(parts));
    }
    return descriptions;
  }

  async #partsOf({ url }: Input): Promise<string[]> {
    const workspace = await this.run.workspaceFor(url);
    workspace.loader.holdsFetching = true;
    const root = await workspace.readDocument(url);
    const kind = documentKindOf(root.data);
    const parts = kind ? (await describe(workspace, root, kind)).parts : [];
    return [...parts].map((part) => sourceOf(part.url));
  }
}
