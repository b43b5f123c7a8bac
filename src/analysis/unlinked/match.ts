// Finds the schema in the repository that each XML example was written for, and tries the example against it.
import { pathToFileURL } from 'node:url';
import { dereference, type Description } from '../../description/description.js';
import type { Issue } from '../../engines/issues/issue.js';
import { clarkName, type ExpandedName } from '../../engines/xml/elements.js';
import { BUNDLED_TYPES } from '../../languages/registry.js';
import type { SchemaType } from '../../languages/schema-type.js';
import type { OpenedTarget } from '../../languages/targets.js';
import { fingerprintOf } from '../../links/fingerprint.js';
import type { Workspace } from '../../links/workspace.js';
import { LoadError } from '../../load/resource.js';
import { sourceOf } from '../../load/urls.js';
import { attempt } from '../../util/errors.js';
import { memo } from '../../util/memo.js';
import { withTimeBound } from '../../util/time-bound.js';
import { bestAmong, proseAround } from './choose.js';
import { outlineOf, type Outline } from './outline.js';
import type { XmlBody, XmlExample } from './xml-bodies.js';

/** Past this, a tie is reported without compiling the files to see whether they are copies. */
const MOST_COMPILED = 20;
const SCHEMA_LOCATION = /[sS]chemaLocation\s*=\s*["'][^"']*/g;

export interface ExampleMatch extends XmlExample {
  readonly root: string;
  readonly type: SchemaType;
  /** One file, or those that tie. */
  readonly files: readonly string[];
  /** Why there is no verdict. */
  readonly doubt?: 'tie' | 'not-compiled' | 'envelope' | 'not-checked';
  /** Why the example is invalid. */
  readonly error?: Issue;
}

export interface UnlinkedBody extends XmlBody {
  readonly matches: readonly ExampleMatch[];
  /** Some example has a root that no schema declares, and that a link would therefore refuse. */
  readonly hasOtherRoots: boolean;
}

class Matcher {
  readonly #declaring = new Map<string, Promise<string[]>>();

  constructor(
    private readonly workspace: Workspace,
    private readonly description: Description,
    private readonly type: SchemaType,
  ) {}

  async match(body: XmlBody, example: XmlExample, outline: Outline): Promise<ExampleMatch | undefined> {
    const { holder } = body.site;
    const from = sourceOf(holder.scope.document.url);
    const all = await this.#filesDeclaring(outline.root);
    if (all.length === 0) return undefined;
    const { schema } = holder.value;
    const described = [schema, dereference(this.description, schema)?.value, example.example.place.node.value];
    // The example may name its schema itself.
    const prose = [proseAround(holder, described), ...(example.text.match(SCHEMA_LOCATION) ?? [])].join('\n');
    const root = outline.root.name;
    const files = await this.#withoutCopies(bestAmong(all, prose, from), root, from);
    const match = { ...example, root, type: this.type, files };
    const [file] = files;
    if (file === undefined || files.length > 1) return { ...match, doubt: 'tie' };
    return { ...match, ...(await this.#judge(await this.#open(file, root, from), example.text, outline)) };
  }

  #filesDeclaring(root: ExpandedName): Promise<string[]> {
    const key = clarkName(root);
    return memo(this.#declaring, key, async () => {
      const { ending, load } = this.type.discovery!;
      // A file may write `&` in a namespace in several ways.
      const words = [...root.namespace.split('&'), root.name];
      const likely = await this.workspace.repositoryAround(sourceOf(this.description.root.url)).holding(ending, words);
      if (likely.length === 0) return [];
      const { declaredRoots } = await load();
      const declaring = likely.filter((resource) => attempt(() => declaredRoots(resource))?.includes(key));
      return declaring.map(({ url }) => sourceOf(url));
    });
  }

  async #open(file: string, root: string, from: string): Promise<OpenedTarget> {
    const { loader, localTargets } = this.workspace;
    try {
      return await localTargets.open(this.type, await loader.load(pathToFileURL(file).href, { from }), root);
    } catch (error) {
      if (error instanceof LoadError) return {};
      throw error;
    }
  }

  async #withoutCopies(files: string[], root: string, from: string): Promise<string[]> {
    if (files.length > MOST_COMPILED) return files;
    const byContent = new Map<string, string>();
    for (const file of files) {
      const read = (await this.#open(file, root, from)).files;
      memo(byContent, read ? fingerprintOf(read) : file, () => file);
    }
    return [...byContent.values()];
  }

  async #judge(target: OpenedTarget, text: string, outline: Outline): Promise<Partial<ExampleMatch>> {
    const { selection, size = 0, files = [] } = target;
    if (!selection) return { doubt: 'not-compiled' };
    const timeoutMs = this.workspace.timeLimit(size + text.length);
    const issues = attempt(() => withTimeBound(timeoutMs, () => selection.validate(text)));
    const errors = issues?.filter(({ kind }) => kind === 'error') ?? [];
    const [error] = errors;
    if (!error) return issues?.every(({ kind }) => kind === 'warning') ? {} : { doubt: 'not-checked' };
    // A strict wildcard or an `xsi:type` wants a declaration that this schema lacks.
    if (errors.some(({ code }) => code === 'unknown-name')) return { doubt: 'envelope' };
    const own = new Set(files.map(({ url }) => sourceOf(url)));
    for (const guest of outline.guests) {
      const homes = await this.#filesDeclaring(guest);
      if (homes.length > 0 && !homes.some((file) => own.has(file))) return { doubt: 'envelope' };
    }
    return { error };
  }
}

export async function matchBodies(
  workspace: Workspace,
  description: Description,
  bodies: readonly XmlBody[],
): Promise<UnlinkedBody[]> {
  const types = BUNDLED_TYPES.filter(({ discovery }) => discovery);
  const matchers = types.map((type) => new Matcher(workspace, description, type));
  const unlinked: UnlinkedBody[] = [];
  for (const body of bodies) {
    const results: (ExampleMatch | undefined)[] = [];
    for (const example of body.examples) {
      const outline = outlineOf(example.text);
      if (!outline) continue;
      const found = await Promise.all(matchers.map((matcher) => matcher.match(body, example, outline)));
      results.push(found.find(Boolean));
    }
    const matches = results.filter((match) => match !== undefined);
    if (matches.length > 0) unlinked.push({ ...body, matches, hasOtherRoots: matches.length < results.length });
  }
  return unlinked;
}
