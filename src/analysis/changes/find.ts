// The changes to a description's linked schemas since an earlier version.
import type { Description } from '../../description/description.js';
import { documentKindOf } from '../../description/kinds.js';
import { candidateUrls, splitReference } from '../../description/location.js';
import { pathOf } from '../../description/node.js';
import type { Usage } from '../../description/usage.js';
import type { Use } from '../../description/use.js';
import { walk } from '../../description/walk.js';
import type { Compatibility, SchemaChange } from '../../engines/contract/comparison.js';
import { wordIssue } from '../../engines/issues/wording.js';
import { fingerprintOf } from '../../links/fingerprint.js';
import { followLinks, type Link } from '../../links/link.js';
import { statusOf } from '../../links/status.js';
import type { Workspace } from '../../links/workspace.js';
import { LoadError, type Resource } from '../../load/resource.js';
import { isRemote, sourceOf } from '../../load/urls.js';
import type { SourceDocument } from '../../parse/document.js';
import { memo } from '../../util/memo.js';
import { sentence } from '../../util/words.js';
import { compareLinks } from './compare.js';
import type { Earlier } from './earlier.js';
import { pairUsages, typeNameOf, type Pair } from './pairs.js';

/** One change, with all that it affects. */
export interface LinkChange extends SchemaChange {
  /** The first link that it affects. */
  readonly link: Link;
  /** The operations, as a message names them. */
  readonly labels: readonly string[];
}

interface Version {
  readonly workspace: Workspace;
  readonly description: Description;
}

/** The target and its imports, or only the target where its language is not processed. None when it can't be read. */
async function filesOf(link: Link, { loader }: Workspace): Promise<readonly Resource[]> {
  const { files, inline, url, holder } = link;
  if (files || inline) return files ?? [inline!.resource];
  const target = await loader.load(url ?? '', { from: holder.scope.document.url }).catch(() => undefined);
  return target ? [target] : [];
}

function asResource({ url, text }: SourceDocument): Resource {
  return { url, bytes: Buffer.from(text), file: isRemote(url) ? undefined : sourceOf(url) };
}

/** Whether two uses name the same part of the same file, which is known without compiling either. */
function haveSameTarget(before: Use, after: Use): boolean {
  const targetOf = ({ location, holder }: Use): string => {
    const { address, fragment } = splitReference(location?.value ?? '');
    return `${candidateUrls(address, holder.scope).join(' ')}#${fragment}`;
  };
  const isLinked = !before.inline && !after.inline;
  return isLinked && typeNameOf(before) === typeNameOf(after) && targetOf(before) === targetOf(after);
}

function compatibilitiesOf({ flow }: Usage, { settings }: Workspace): Compatibility[] {
  const byFlow = flow && ({ in: 'backward', out: 'forward' } as const)[flow];
  const wanted = settings.compatibility ?? byFlow ?? 'full';
  return wanted === 'full' ? ['backward', 'forward'] : [wanted];
}

class ChangeFinder {
  readonly #earlierLinks = new Map<Use, Promise<Link>>();
  /** By the selection now, the selection before and the options, since many operations share a schema. */
  readonly #compared = new Map<unknown, Map<unknown, Map<string, Promise<SchemaChange[]>>>>();
  readonly #fingerprints = new WeakMap<readonly Resource[], string>();

  constructor(
    private readonly earlier: Version,
    private readonly present: Version,
    private readonly touched: ReadonlySet<Link>,
  ) {}

  async changesOf({ before, after }: Pair, link: Link): Promise<SchemaChange[]> {
    if (!this.touched.has(link) && haveSameTarget(before.use, after.use)) return [];
    const earlierLink = await memo(this.#earlierLinks, before.use, () => this.#follow(before.use));
    if (await this.#areCopies(earlierLink, link)) return [];
    const sides = [
      { ...this.earlier, usage: before, link: earlierLink },
      { ...this.present, usage: after, link },
    ] as const;
    const found: SchemaChange[][] = [];
    for (const compatibility of compatibilitiesOf(after, this.present.workspace)) {
      const compare = (): Promise<SchemaChange[]> => compareLinks(...sides, compatibility);
      const known = this.#comparisonsOf(earlierLink, link);
      found.push(
        await (known ? memo(known, `${compatibility} ${after.isJson} ${after.direction}`, compare) : compare()),
      );
    }
    // An example that fails one way says more than "not compared" the other way.
    const changes = found.flat();
    const proofs = link.schemaType?.comparer ? [] : changes.filter(({ impact }) => impact === 'breaking');
    return proofs.length > 0 ? proofs : changes;
  }

  /** Undefined where the outcome rests on each place's own examples. */
  #comparisonsOf(before: Link, after: Link): Map<string, Promise<SchemaChange[]>> | undefined {
    if (!before.selection || !after.selection || !after.schemaType?.comparer) return undefined;
    if (before.schemaType !== after.schemaType) return undefined;
    const byEarlier = memo(
      this.#compared,
      after.selection,
      () => new Map<unknown, Map<string, Promise<SchemaChange[]>>>(),
    );
    return memo(byEarlier, before.selection, () => new Map<string, Promise<SchemaChange[]>>());
  }

  async #follow(use: Use): Promise<Link> {
    const { workspace, description } = this.earlier;
    const [link] = await followLinks(workspace, [use], description.uses);
    return link!;
  }

  async #areCopies(before: Link, after: Link): Promise<boolean> {
    // A schema in the description may use the names of others there, which are not among its files.
    if (after.inline && after.selection && after.schemaType?.comparer) return false;
    if (typeNameOf(before) !== typeNameOf(after) || before.fragment !== after.fragment) return false;
    const [earlier, present] = [
      await filesOf(before, this.earlier.workspace),
      await filesOf(after, this.present.workspace),
    ];
    const fingerprint = (files: readonly Resource[]): string =>
      memo(this.#fingerprints, files, () => fingerprintOf(files));
    return fingerprint(earlier) === fingerprint(present);
  }
}

/** The root file comes first, and then the order of lines. */
function inReadingOrder(pairs: readonly Pair[], { root }: Description): Pair[] {
  const rankOf = ({ after: { use } }: Pair): number => {
    const { document } = use.holder.scope;
    return document === root ? document.rangeOf(pathOf(use.place)).start.line : Number.MAX_SAFE_INTEGER;
  };
  const ranks = new Map(pairs.map((pair) => [pair, rankOf(pair)]));
  return pairs.toSorted((a, b) => ranks.get(a)! - ranks.get(b)!);
}

/** One change is one entry. Where it breaks some operations and only may break others, it counts as breaking the first. */
function merged(changes: readonly LinkChange[]): LinkChange[] {
  const byKey = new Map<string, LinkChange>();
  for (const change of changes) {
    const key = `${change.url}:${change.line} ${wordIssue(change)}`;
    const known = byKey.get(key);
    if (known?.impact === change.impact)
      byKey.set(key, { ...known, labels: [...new Set([...known.labels, ...change.labels])] });
    else if (known?.impact !== 'breaking') byKey.set(key, change);
  }
  return [...byKey.values()];
}

/** Gives the cause, as a sentence, when the earlier version can't be read. */
async function describeEarlier({ workspace, url }: Earlier): Promise<Description | string> {
  try {
    const root = await workspace.readDocument(url);
    const kind = documentKindOf(root.data);
    if (!kind) return 'It was not a description that could be read.';
    return await walk(root, kind, (part, from) => workspace.readDocument(part, from));
  } catch (error) {
    if (error instanceof LoadError) return `It cannot be read: ${sentence(error.message)}`;
    throw error;
  }
}

/** A link that is broken now has a finding of its own, and is not compared. */
export async function findChanges(present: Version, all: readonly Link[], earlier: Earlier): Promise<LinkChange[]> {
  const { workspace, description } = present;
  const links = all.filter((link) => link.url !== undefined && (link.selection || statusOf(link) === 'not-processed'));
  const touched = new Set<Link>();
  for (const link of links) {
    const files = await filesOf(link, workspace);
    if (!files.every((file) => earlier.holds(file))) touched.add(link);
  }
  const isSame = [description.root, ...description.parts].every((document) => earlier.holds(asResource(document)));
  const [first] = links;
  if (!first || (isSame && touched.size === 0)) return [];

  earlier.prepare();
  const before = await describeEarlier(earlier);
  if (typeof before === 'string') {
    const message = `The description was not compared with its earlier version. ${before}`;
    return [{ impact: 'risky', message, url: description.root.url, link: first, labels: [] }];
  }
  const finder = new ChangeFinder({ workspace: earlier.workspace, description: before }, present, touched);
  const linkAt = new Map(links.map((link) => [link.place, link]));
  const changes: LinkChange[] = [];
  for (const pair of inReadingOrder(await pairUsages(before, description), description)) {
    const { use, label } = pair.after;
    const link = linkAt.get(use.place);
    if (!link) continue;
    const labels = label === undefined ? [] : [label];
    for (const change of await finder.changesOf(pair, link)) changes.push({ ...change, link, labels });
  }
  return merged(changes);
}
