import type { Direction, Selection } from '../engines/contract/language.js';
import type { Issue } from '../engines/issues/issue.js';
import type { SchemaType } from '../languages/schema-type.js';
import type { Link } from '../links/link.js';
import { wordRemark } from '../links/remarks.js';
import { statusOf, type LinkStatus } from '../links/status.js';
import { LoadError } from '../load/resource.js';
import { LimitError } from '../util/errors.js';
import { HeapLimitError } from '../util/heap.js';
import { withoutBigints } from '../util/json-values.js';
import { kindOf, type JsonObject } from '../util/json.js';
import { requireHardBound } from '../util/time-bound.js';
import { messageOf, quote, sentence } from '../util/words.js';
import { looksLikeXml } from './read/body.js';
import { unread, type Body } from './read/parsed-body.js';

const LONG_CONTENT = 64 * 1024;

/** An issue that comes from the link itself rather than from the payload, so that lint reports it at the link. */
export interface LinkIssue extends Issue {
  readonly status: LinkStatus;
}

export function isLinkIssue(issue: Issue): issue is LinkIssue {
  return 'status' in issue;
}

function wordObstacle(link: Link, status: LinkStatus): string {
  const type = quote(link.type?.value ?? '');
  switch (status) {
    case 'legacy-syntax':
      return `${quote(link.keyword)} is not the keyword's current spelling.`;
    case 'placement':
      return 'An alternative schema stands outside the Schema Object.';
    case 'type-required':
    case 'location-required':
      if (link.format) return 'The payload lacks its `schemaFormat` or `schema`.';
      return 'An alternative schema lacks its `type` or `location`.';
    case 'type-registered':
      return `The type ${type} is not registered.`;
    default: {
      const remark = link.remarks.find(({ rule }) => rule === status);
      return remark ? wordRemark(remark) : `The type ${type} is not processed.`;
    }
  }
}

/** Why a link can't be applied to payloads. The code is `unsupported` only where the user can do nothing about it. */
export function obstacleOf(link: Link): LinkIssue {
  const status = statusOf(link);
  const isLimit = link.remarks.some(({ code }) => code === 'limit');
  const ownCode = isLimit ? 'limit' : 'unsupported';
  const code = status === 'not-processed' ? ownCode : 'unavailable';
  return { kind: 'not-checked', code, status, message: wordObstacle(link, status) };
}

export const BODY_NAMES = { data: undefined, xml: 'XML text', text: 'this kind of text', bytes: 'a binary body' };

function isEncoded({ format, contentEncoding }: JsonObject, value: string): boolean {
  const declared = contentEncoding !== undefined || format === 'byte' || format === 'binary' || format === 'base64';
  return declared && !looksLikeXml(value);
}

function whyUnfit(
  { title, takes = [], describes }: SchemaType,
  schema: JsonObject,
  { kind, value }: Body,
): string | undefined {
  if (kind !== 'data') {
    const fits = takes.includes(kind) || (kind === 'xml' && takes.includes('text'));
    return fits ? undefined : `${title} cannot check ${BODY_NAMES[kind]}.`;
  }
  if (typeof value !== 'string') {
    return takes.includes('data')
      ? undefined
      : `${title} can only check ${takes.includes('xml') ? 'XML text' : 'text'}, and this is ${kindOf(value)}.`;
  }
  const isContent = takes.includes('xml') || describes?.some((each) => each === 'protobuf' || each === 'avro');
  return isContent && isEncoded(schema, value) ? 'Encoded content in a string is not decoded.' : undefined;
}

/** Within data, the path is the place. A line of the string would be taken for a line of the payload. */
function withinData({ line, column, ...issue }: Issue, { takes }: SchemaType): Issue {
  if (line === undefined) return issue;
  const place = `line ${line}${column === undefined ? '' : `, column ${column}`}`;
  const syntax = takes?.includes('xml') ? 'XML ' : '';
  return { ...issue, within: `${syntax}${place}` };
}

function validateContent(selection: Selection, body: Exclude<Body, { kind: 'data' }>, direction?: Direction): Issue[] {
  const { kind, value } = body;
  const form = kind === 'text' ? body.form : undefined;
  const context = kind === 'xml' ? body.context : undefined;
  if (typeof value === 'string' || value instanceof Uint8Array)
    return selection.validate(value, direction, form, context);
  return (
    selection.validateStream?.(value.stream, kind, form) ?? selection.validate(value.whole(), direction, form, context)
  );
}

/** Beside the work on so much content, a thread costs little. And a stream must not be interrupted and read again. */
function isLong({ kind, value }: Body): boolean {
  if (kind === 'data') return false;
  return !(typeof value === 'string' || value instanceof Uint8Array) || value.length > LONG_CONTENT;
}

function whyNotApplied(error: unknown): Issue {
  if (error instanceof LoadError) return unread(error).issue;
  if (error instanceof HeapLimitError) {
    return { kind: 'not-checked', code: 'limit', message: `The payload is too large: ${sentence(error.message)}` };
  }
  const message = `An alternative schema could not be applied: ${sentence(messageOf(error))}`;
  const isLimit = error instanceof RangeError || error instanceof LimitError;
  return { kind: 'not-checked', code: isLimit ? 'limit' : 'unsupported', message };
}

/** What a link says about a body, or about a part of one. */
export function applyLink(link: Link, body: Body, direction: Direction | undefined): Issue[] {
  const { selection, schemaType, holder } = link;
  if (!selection || !schemaType) return [obstacleOf(link)];
  const unfit = whyUnfit(schemaType, holder.value, body);
  if (unfit !== undefined) return [{ kind: 'not-checked', code: 'unsupported', message: unfit }];
  if (!schemaType.checksDeadline || isLong(body)) requireHardBound();
  try {
    if (body.kind !== 'data') return validateContent(selection, body, direction);
    const issues = selection.validate(schemaType.exactIntegers ? body.value : withoutBigints(body.value), direction);
    return issues.map((issue) => withinData(issue, schemaType));
  } catch (error) {
    return [whyNotApplied(error)];
  }
}
