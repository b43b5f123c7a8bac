import { InvalidTarget, UnresolvedFragment, WrongLanguage } from '../engines/issues/failures.js';
import type { Remark } from '../engines/issues/issue.js';
import { wordIssue } from '../engines/issues/wording.js';
import type { EmbeddedRules } from '../languages/embedded.js';
import type { SchemaType } from '../languages/schema-type.js';
import { LoadError } from '../load/resource.js';
import { displayUrl, fileName, rawUrlOf } from '../load/urls.js';
import { TimeBoundError } from '../util/time-bound.js';
import { sentence } from '../util/words.js';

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
  | 'not-processed'
  | 'not-applied';

export interface Fault {
  readonly kind: FaultKind;
  readonly message: string;
  /** Where in the target or its imports the cause lies; the line counts from 1. */
  readonly cause?: { readonly url: string; readonly line?: number };
  /** Links whose faults share this have one mistake between them. */
  readonly identity?: string;
  readonly timedOut?: boolean;
}

export function loadFault(url: string, error: LoadError): Fault {
  return error.kind === 'offline'
    ? { kind: 'location-skipped', message: `${displayUrl(url)} was not checked, because the run is offline.` }
    : { kind: 'location-resolvable', message: `Cannot read ${displayUrl(url)}: ${sentence(error.message)}` };
}

export function targetFault(failure: Error, url: string, type: SchemaType, isInline: boolean): Fault {
  if (failure instanceof WrongLanguage) {
    const raw = rawUrlOf(url);
    return {
      kind: 'target-type',
      message: `The type is \`${type.name}\`, but ${isInline ? 'the schema' : fileName(url)} is ${failure.message}.${raw === undefined ? '' : ` The file itself is at ${raw}.`}`,
    };
  }
  if (failure instanceof UnresolvedFragment) return { kind: 'fragment-resolvable', message: failure.message };
  if (!(failure instanceof InvalidTarget)) {
    return {
      kind: 'not-processed',
      message: failure.message,
      identity: `${url} ${failure.message}`,
      timedOut: failure.cause instanceof TimeBoundError,
    };
  }
  const fault = remarkFault(
    { rule: 'target-valid', message: failure.message, url: failure.url, line: failure.line },
    type,
  );
  if (!(failure.cause instanceof LoadError && failure.cause.kind === 'offline')) return fault;
  const message = `${fileName(url)} was not checked, because the run is offline. ${fault.identity}`;
  return { ...fault, kind: 'location-skipped', message };
}

export function remarkFault(remark: Remark, type: SchemaType): Fault {
  const { rule, url, line } = remark;
  const detail = `${displayUrl(url)}${line === undefined ? '' : `:${line}`}: ${sentence(wordIssue(remark))}`;
  const lead = rule === 'target-valid' ? `The target is not valid ${type.title}. ` : '';
  return { kind: rule, message: lead + detail, cause: { url, line }, identity: detail };
}

/** `target` is the URL of the grammar that has or imports the rules. */
export function embeddedFault({ type, url, line }: EmbeddedRules, target: string): Fault {
  const file = fileName(target);
  const remedy = /\.rnc$/i.test(file)
    ? `Convert ${file} to XML, and link that as \`${type.name}\` too.`
    : `Link ${file} as \`${type.name}\` too.`;
  const message = `These ${type.title} rules are not applied. ${remedy}`;
  return remarkFault({ rule: 'not-applied', code: 'unsupported', message, url, line }, type);
}
