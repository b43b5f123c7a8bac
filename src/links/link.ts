import { candidateUrls, locationProblem, splitReference } from '../description/location.js';
import type { Use } from '../description/use.js';
import { WrongLanguage } from '../engines/issues/failures.js';
import type { SchemaType } from '../languages/schema-type.js';
import type { OpenedTarget } from '../languages/targets.js';
import { truePlace, type Resource } from '../load/resource.js';
import { memo } from '../util/memo.js';
import { readTarget } from './read-target.js';
import { embeddedRemark, failureRemark, targetRemark, type LinkRemark } from './remarks.js';
import type { Workspace } from './workspace.js';

/** A use, followed as far as it leads. */
export interface Link extends Use, Omit<OpenedTarget, 'failure'> {
  readonly schemaType: SchemaType | undefined;
  /** The target: the final URL when it was read, else the one that was tried. */
  readonly url?: string;
  readonly fragment?: string;
  readonly remarks: readonly LinkRemark[];
}

async function fragmentSyntaxRemark(
  workspace: Workspace,
  type: SchemaType,
  fragment: string | undefined,
): Promise<LinkRemark | undefined> {
  if (fragment === '') return undefined;
  const message =
    fragment === undefined
      ? 'The percent escapes in the fragment are not UTF-8.'
      : (await workspace.targets.languageOf(type))?.checkFragment(fragment);
  return message === undefined ? undefined : { rule: 'fragment-syntax', message };
}

/** The description's targets in one language. */
interface Neighbours {
  readonly linked: string[];
  readonly embedded: Resource[];
}

/** `neighbours` go by the name of their type. */
async function followLink(workspace: Workspace, use: Use, neighbours: ReadonlyMap<unknown, Neighbours>): Promise<Link> {
  const { format, inline, lost, location } = use;
  const schemaType = format ? format.type : use.type && workspace.registry.get(use.type.value);
  const link = { ...use, schemaType };
  if (!location) return { ...link, remarks: [] };
  if (lost)
    return {
      ...link,
      remarks: [{ rule: lost.isFile ? 'location-resolvable' : 'fragment-resolvable', message: lost.message }],
    };
  const problem = inline ? undefined : locationProblem(location.value);
  if (problem !== undefined) return { ...link, remarks: [{ rule: 'location-valid', message: problem }] };

  const { address, fragment } = inline ? { address: '', fragment: inline.fragment } : splitReference(location.value);
  // An earlier keyword is checked for its locations only.
  const type = schemaType?.adapter && !use.legacyKeyword ? schemaType : undefined;
  const [{ url, target, remark: unread }, badFragment] = await Promise.all([
    inline
      ? { url: inline.resource.url, target: inline.resource, remark: undefined }
      : readTarget(workspace, use, address, type),
    type && fragmentSyntaxRemark(workspace, type, fragment),
  ]);
  const remarks = [badFragment, unread].filter((remark) => remark !== undefined);
  if (!target || !type) return { ...link, url, fragment, remarks };

  const hints = { ...neighbours.get(type.name), format: type.embedding?.followsRefs ? format?.text : undefined };
  const { failure, ...opened } = await (badFragment || fragment === undefined
    ? workspace.targets.compile(type, target, hints)
    : workspace.targets.open(type, target, fragment, hints));
  // Under the wrong type, the fragment's syntax was judged by the wrong language.
  if (failure instanceof WrongLanguage) remarks.length = 0;
  const failed = { url, type, isInline: inline !== undefined };
  if (failure) remarks.push(failureRemark(failure, failed, workspace.loader.options));
  for (const remark of [...(opened.schema?.remarks ?? []), ...(opened.selection?.remarks ?? [])])
    remarks.push(targetRemark({ ...remark, ...truePlace(target, remark) }, type));
  if (opened.embeddedRules) {
    const asRules = neighbours.get(opened.embeddedRules.type.name)?.linked ?? [];
    const isApplied = [url, ...candidateUrls(address, use.holder.scope)].some((each) => asRules.includes(each));
    if (!isApplied) remarks.push(embeddedRemark(opened.embeddedRules, url));
  }
  return { ...link, ...opened, url, fragment, remarks };
}

/** Follows `uses`, which are some of a description's `all`. */
export function followLinks(workspace: Workspace, uses: readonly Use[], all = uses): Promise<Link[]> {
  const neighbours = new Map<unknown, Neighbours>();
  const seen = new Set<string>();
  for (const { type, location, holder, inline } of all) {
    const { linked, embedded } = memo(neighbours, type?.value, () => ({ linked: [], embedded: [] }));
    if (inline) embedded.push(inline.resource);
    const { address } = splitReference(location?.value ?? '');
    const key = `${type?.value} ${holder.scope.base} ${address}`;
    if (address === '' || seen.has(key)) continue;
    seen.add(key);
    linked.push(...candidateUrls(address, holder.scope).slice(0, 1));
  }
  return Promise.all(uses.map((use) => followLink(workspace, use, neighbours)));
}
