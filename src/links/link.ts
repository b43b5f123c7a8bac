import { candidateUrls, locationProblem, splitReference } from '../description/location.js';
import { firstReadable } from '../description/references.js';
import type { Use } from '../description/use.js';
import { InvalidTarget, NotProcessed, UnresolvedFragment, WrongLanguage, type Remark } from '../languages/language.js';
import type { SchemaType } from '../languages/schema-type.js';
import type { OpenedTarget } from '../languages/targets.js';
import { LoadError } from '../load/resource.js';
import { displayUrl, fileName, rawUrlOf } from '../load/urls.js';
import { memo } from '../util/memo.js';
import { TimeBoundError } from '../util/time-bound.js';
import { sentence } from '../util/words.js';
import type { Workspace } from './workspace.js';

/** Each is named after the rule that reports it. */
export type FaultKind =
  | 'location-valid'
  | 'location-resolvable'
  | 'location-skipped'
  | 'fragment-syntax'
  | 'fragment-resolvable'
  | 'target-type'
  | 'target-valid'
  | 'target-version'
  | 'not-processed';

export interface Fault {
  readonly kind: FaultKind;
  readonly message: string;
  /** Where in the target or its imports the cause lies; the line counts from 1. */
  readonly cause?: { readonly url: string; readonly line?: number };
  /** Links whose faults share this have one mistake between them. */
  readonly identity?: string;
  readonly timedOut?: boolean;
}

/** A use, followed as far as it leads. */
export interface Link extends Use, Omit<OpenedTarget, 'failure'> {
  readonly schemaType: SchemaType | undefined;
  /** The target: the final URL when it was read, else the one that was tried. */
  readonly url?: string;
  readonly fragment?: string;
  readonly faults: readonly Fault[];
}

export function loadFault(url: string, error: LoadError): Fault {
  return error.kind === 'offline'
    ? { kind: 'location-skipped', message: `${displayUrl(url)} was not checked, because the run is offline.` }
    : { kind: 'location-resolvable', message: `Cannot read ${displayUrl(url)}: ${sentence(error.message)}` };
}

function targetFault(failure: Error, url: string, type: SchemaType): Fault {
  if (failure instanceof WrongLanguage) {
    const raw = rawUrlOf(url);
    return {
      kind: 'target-type',
      message: `The type is \`${type.name}\`, but ${fileName(url)} is ${failure.message}.${raw === undefined ? '' : ` The file itself is at ${raw}.`}`,
    };
  }
  if (failure instanceof UnresolvedFragment) return { kind: 'fragment-resolvable', message: failure.message };
  if (failure instanceof NotProcessed || !(failure instanceof InvalidTarget)) {
    return {
      kind: 'not-processed',
      message: failure.message,
      identity: `${url} ${failure.message}`,
      timedOut: failure.cause instanceof TimeBoundError,
    };
  }
  const place = `${displayUrl(failure.url)}${failure.line === undefined ? '' : `:${failure.line}`}`;
  const cause = { url: failure.url, line: failure.line };
  const detail = `${place}: ${sentence(failure.message)}`;
  return failure.cause instanceof LoadError && failure.cause.kind === 'offline'
    ? {
        kind: 'location-skipped',
        message: `${fileName(url)} was not checked, because the run is offline. ${detail}`,
        cause,
        identity: detail,
      }
    : { kind: 'target-valid', message: `The target is not valid ${type.title}. ${detail}`, cause, identity: detail };
}

function remarkFault({ rule, message, url, line }: Remark, type: SchemaType): Fault {
  const detail = `${displayUrl(url)}${line === undefined ? '' : `:${line}`}: ${sentence(message)}`;
  const lead = rule === 'target-valid' ? `The target is not valid ${type.title}. ` : '';
  return { kind: rule, message: lead + detail, cause: { url, line }, identity: detail };
}

async function fragmentFault(
  workspace: Workspace,
  type: SchemaType,
  fragment: string | undefined,
): Promise<Fault | undefined> {
  if (fragment === '') return undefined;
  const message =
    fragment === undefined
      ? 'The percent escapes in the fragment are not UTF-8.'
      : (await workspace.targets.languageOf(type))?.checkFragment(fragment);
  return message === undefined ? undefined : { kind: 'fragment-syntax', message };
}

/** `linked` has the URLs of the description's targets, by the name of their type. */
async function followLink(workspace: Workspace, use: Use, linked: ReadonlyMap<unknown, string[]>): Promise<Link> {
  const schemaType = use.type && workspace.registry.get(use.type.value);
  const link = { ...use, schemaType };
  if (!use.location) return { ...link, faults: [] };
  const problem = locationProblem(use.location.value);
  if (problem !== undefined) return { ...link, faults: [{ kind: 'location-valid', message: problem }] };

  const { scope } = use.holder;
  const { address, fragment } = splitReference(use.location.value);
  // An earlier keyword is checked for its locations only.
  const type = schemaType?.adapter && !use.legacyKeyword ? schemaType : undefined;
  const [read, badFragment] = await Promise.all([
    firstReadable(candidateUrls(address, scope), (url) => workspace.loader.load(url, { from: scope.document.url })),
    type && fragmentFault(workspace, type, fragment),
  ]);
  const faults = badFragment ? [badFragment] : [];
  const isMissing = type !== undefined && read.error?.kind === 'missing';
  const target = read.found ?? (isMissing ? (await workspace.targets.languageOf(type))?.builtIn?.(address) : undefined);
  if (!target) return { ...link, url: read.url, fragment, faults: [...faults, loadFault(read.url, read.error!)] };
  const { url } = target;
  if (!type) return { ...link, url, fragment, faults };

  const { failure, ...opened } = await (badFragment || fragment === undefined
    ? workspace.targets.compile(type, target, linked.get(type.name))
    : workspace.targets.open(type, target, fragment, linked.get(type.name)));
  // Under the wrong type, the fragment's syntax was judged by the wrong language.
  if (failure instanceof WrongLanguage) faults.length = 0;
  const fault = failure ?? opened.schema?.breach;
  if (fault) faults.push(targetFault(fault, url, type));
  for (const remark of [...(opened.schema?.remarks ?? []), ...(opened.selection?.remarks ?? [])])
    faults.push(remarkFault(remark, type));
  return { ...link, ...opened, url, fragment, faults };
}

/** Follows `uses`, which are some of a description's `all`. */
export function followLinks(workspace: Workspace, uses: readonly Use[], all = uses): Promise<Link[]> {
  const linked = new Map<unknown, string[]>();
  const seen = new Set<string>();
  for (const { type, location, holder } of all) {
    const { address } = splitReference(location?.value ?? '');
    if (address === '' || seen.size === seen.add(`${type?.value} ${holder.scope.base} ${address}`).size) continue;
    memo(linked, type?.value, () => []).push(...candidateUrls(address, holder.scope).slice(0, 1));
  }
  return Promise.all(uses.map((use) => followLink(workspace, use, linked)));
}
