import type { Serialization } from '../../description/bodies.js';
import type { PayloadStream } from '../../engines/contract/stream.js';
import { rangeAt } from '../../findings/finding.js';
import type { PayloadContext, PayloadKind, TextForm } from '../../engines/contract/language.js';
import type { Issue, IssueCode } from '../../engines/issues/issue.js';
import type { LoadError, LoadFailure } from '../../load/resource.js';
import type { Range } from '../../public/types.js';
import type { JsonPath } from '../../util/json.js';
import { sentence } from '../../util/words.js';

/** A large body, which a language reads in pieces if it can. */
export interface StreamedValue {
  readonly stream: PayloadStream;
  /** Throws a LoadError when it does not fit. */
  readonly whole: () => string | Uint8Array;
}

/** `data` is JSON's data model, and may hold Readings. Native keywords say nothing about the others. */
export type Body =
  | { readonly kind: 'data'; readonly value: unknown; readonly hasReadings?: boolean }
  | { readonly kind: 'xml'; readonly value: string | StreamedValue; readonly context?: PayloadContext }
  | { readonly kind: 'text'; readonly value: string | StreamedValue; readonly form: TextForm }
  | { readonly kind: 'bytes'; readonly value: Uint8Array | StreamedValue };

/** Serialised content, read as far as its syntax: it has a `body`, `records`, or the `issue` that stopped the reading. */
export interface ParsedBody {
  readonly body?: Body;
  /** The lines or documents of a stream, each a payload of its own. They can be read once. */
  readonly records?: Iterable<ParsedBody>;
  /** The records are those of JSON Lines. */
  readonly isLines?: boolean;
  /** The schema may have been written for the list of the records. */
  readonly mayBeList?: boolean;
  readonly issue?: Issue;
  readonly text?: string;
  /** Where a path into the body's data stands in the text. */
  readonly locate?: (path: JsonPath) => Range;
}

/** Whether a schema takes only lists, only other values, or does not say. */
export type Shape = 'list' | 'item' | 'any';

/** What the description says about how a body is written. */
export interface BodyHints extends Serialization {
  /** The forms of payload that the alternatives for the whole body take. */
  readonly takes: ReadonlySet<PayloadKind> | undefined;
  readonly shape?: () => Shape;
  /** The file's name or URL, whose ending may say what it is. */
  readonly name?: string;
  readonly neighbours?: TextForm['neighbours'];
  /** Of the characters, for content that doesn't mark its own. */
  readonly charset?: string;
  /** The one that an alternative declares, for content that is not UTF-8. */
  readonly declaredCharset?: string;
  /** Gains what each rule set does with the body. */
  readonly traces?: PayloadContext['traces'];
}

export function unreadable(message: string, line?: number): ParsedBody {
  return { issue: { kind: 'not-checked', code: 'unsupported', message, line } };
}

const CODES: Partial<Record<LoadFailure, IssueCode>> = { limit: 'limit', encoding: 'malformed' };

/** Content that could not be loaded or decoded, or that exceeds a limit. */
export function unread(error: LoadError, line?: number): { issue: Issue } {
  const message = `Cannot read the payload: ${sentence(error.message)}`;
  return { issue: { kind: 'error', code: CODES[error.kind] ?? 'unavailable', message, line } };
}

export function malformed(message: string): ParsedBody {
  return { issue: { kind: 'error', code: 'malformed', message } };
}

export function looseData(value: unknown): Body {
  return { kind: 'data', value, hasReadings: true };
}

/** For data whose members are known only by the line, from 0, on which each starts. */
export function byLines(lines: ReadonlyMap<unknown, number>): (path: JsonPath) => Range {
  return ([key]) => rangeAt((lines.get(key) ?? 0) + 1);
}
