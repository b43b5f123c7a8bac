// What went wrong while following a link, or deserves a mention.
import { InvalidTarget, UnresolvedFragment, WrongLanguage } from '../engines/issues/failures.js';
import type { Remark, Statement } from '../engines/issues/issue.js';
import { wordIssue } from '../engines/issues/wording.js';
import type { EmbeddedRules } from '../languages/embedded.js';
import type { SchemaType } from '../languages/schema-type.js';
import { LoadError, type LinePlace, type LoaderOptions } from '../load/resource.js';
import { displayUrl, fileName, rawUrlOf } from '../load/urls.js';
import { TimeBoundError } from '../util/time-bound.js';
import { quote, sentence } from '../util/words.js';

export type LinkRule =
  Remark['rule'] | 'location-valid' | 'location-resolvable' | 'fragment-syntax' | 'fragment-resolvable' | 'target-type';

export interface LinkRemark extends Statement {
  /** The rule that reports it. */
  readonly rule: LinkRule;
  /** Where in the target or its imports the cause lies. */
  readonly cause?: LinePlace;
  /** The title of the target's language. */
  readonly language?: string;
  /** What the cause led to, as a sentence that goes before it. */
  readonly consequence?: string;
  /** Links whose remarks share this have one mistake between them. */
  readonly identity?: string;
}

function withPlace(remark: LinkRemark): string {
  const { cause } = remark;
  if (!cause) return wordIssue(remark);
  const line = cause.line === undefined ? '' : `:${cause.line}`;
  return `${displayUrl(cause.url)}${line}: ${sentence(wordIssue(remark))}`;
}

/** With `isAtCause`, the finding stands at the cause's own line, in a schema that the description holds. */
export function wordRemark(remark: LinkRemark, isAtCause = false): string {
  const { rule, language, consequence } = remark;
  const invalidity = `The ${isAtCause ? 'schema' : 'target'} is not valid ${language}.`;
  const lead = rule === 'target-valid' ? invalidity : consequence;
  const detail = isAtCause ? sentence(wordIssue(remark)) : withPlace(remark);
  return lead === undefined ? detail : `${lead} ${detail}`;
}

/** A run that is not offline skips a URL only in an editor, which holds fetching while the user types. */
function skipped(name: string, { offline }: LoaderOptions): string {
  if (offline) return `${name} was not checked, because the run is offline.`;
  return `${name} was not checked yet. It is fetched when you save.`;
}

export function loadRemark(url: string, error: LoadError, options: LoaderOptions): LinkRemark {
  const name = displayUrl(url);
  if (error.kind === 'offline')
    return { rule: 'location-skipped', code: 'unavailable', message: skipped(name, options) };
  const message = `Cannot read ${name}: ${sentence(error.message)}`;
  return { rule: 'location-resolvable', code: 'unavailable', message };
}

export function targetRemark({ url, line, ...statement }: Remark, type: SchemaType): LinkRemark {
  const remark = { ...statement, cause: { url, line }, language: type.title };
  return { ...remark, identity: withPlace(remark) };
}

/** `target` is the URL of the grammar that has or imports the rules. */
export function embeddedRemark({ type, url, line }: EmbeddedRules, target: string): LinkRemark {
  const file = fileName(target);
  const remedy = /\.rnc$/i.test(file)
    ? `Convert ${file} to XML, and link that as \`${type.name}\` too.`
    : `Link ${file} as \`${type.name}\` too.`;
  const message = `These ${type.title} rules are not applied. ${remedy}`;
  return targetRemark({ rule: 'not-applied', code: 'unsupported', message, url, line }, type);
}

export interface FailedTarget {
  readonly url: string;
  readonly type: SchemaType;
  readonly isInline: boolean;
}

function wrongLanguage(found: string, { url, type, isInline }: FailedTarget): LinkRemark {
  const raw = rawUrlOf(url);
  const hint = raw === undefined ? '' : ` The file itself is at ${raw}.`;
  const name = isInline ? 'the schema' : fileName(url);
  return { rule: 'target-type', message: `The type is ${quote(type.name)}, but ${name} is ${found}.${hint}` };
}

export function failureRemark(failure: Error, target: FailedTarget, options: LoaderOptions): LinkRemark {
  if (failure instanceof WrongLanguage) return wrongLanguage(failure.message, target);
  if (failure instanceof UnresolvedFragment) return { ...failure.statement, rule: 'fragment-resolvable' };
  if (!(failure instanceof InvalidTarget)) {
    const { message, cause } = failure;
    const code = cause instanceof TimeBoundError ? 'limit' : 'unsupported';
    return { rule: 'not-processed', code, message, identity: `${target.url} ${message}` };
  }
  const { statement, url, line, cause } = failure;
  const remark = targetRemark({ ...statement, rule: 'target-valid', url, line }, target.type);
  if (!(cause instanceof LoadError && cause.kind === 'offline')) return remark;
  const consequence = skipped(fileName(target.url), options);
  return { ...remark, rule: 'location-skipped', code: 'unavailable', consequence };
}
