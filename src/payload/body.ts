import type { Issue, PayloadKind } from '../languages/language.js';
import { decodeText } from '../load/encoding.js';
import { LoadError, type Resource } from '../load/resource.js';
import type { SourceDocument } from '../parse/document.js';
import { exactValue } from '../parse/exact.js';
import { parseDocument, parseJsonPayload } from '../parse/parse.js';
import type { Position } from '../public/types.js';
import type { JsonPath } from '../util/json.js';
import { bodyKindOf, isSequence, isYaml } from '../util/media-types.js';
import { quote, sentence } from '../util/words.js';
import type { Body } from './apply-link.js';

/** Serialised content, read as far as its syntax: it has a `body`, or the `issue` that stopped the reading. */
export interface ParsedBody {
  readonly body?: Body;
  readonly issue?: Issue;
  readonly text?: string;
  /** Where a path into the body's data stands in the text. */
  readonly locate?: (path: JsonPath) => { start: Position; end: Position };
}

export interface BodyHints {
  readonly mediaType?: string;
  /** The forms of payload that the alternatives for the whole body take. */
  readonly takes: ReadonlySet<PayloadKind> | undefined;
  /** The file's name or URL, whose ending may say that it is YAML. */
  readonly name?: string;
  readonly encoding?: string;
}

export function looksLikeXml(text: string): boolean {
  return /^\s*</.test(text);
}

function syntaxIssue(document: SourceDocument, syntax: string, firstLine: number): Issue | undefined {
  const fault = document.diagnostics.find(({ severity }) => severity === 0);
  if (!fault) return undefined;
  const { line, character } = fault.range.start;
  const message = `The payload is not well-formed ${syntax}: ${sentence(fault.message)}`;
  return { kind: 'error', message, line: firstLine + line + 1, column: character + 1 };
}

function parseData(text: string, yaml: boolean): ParsedBody {
  const document = yaml ? parseDocument(text, '') : parseJsonPayload(text, '');
  const issue = syntaxIssue(document, yaml ? 'YAML' : 'JSON', 0);
  return issue
    ? { issue }
    : {
        body: { kind: 'data', value: exactValue(document, () => [], document.data) },
        locate: (path) => document.rangeOf(path),
      };
}

/** JSON Lines, or RFC 7464 records, as the list of their items. */
function parseSequence(text: string): ParsedBody {
  const items: { document: SourceDocument; line: number }[] = [];
  let line = 0;
  const separator = text.includes('\x1e') ? '\x1e' : '\n';
  for (const record of text.split(separator)) {
    if (record.trim() !== '') items.push({ document: parseJsonPayload(record, ''), line });
    line += separator === '\n' ? 1 : record.split('\n').length - 1;
  }
  const issue = items.map((item) => syntaxIssue(item.document, 'JSON', item.line)).find(Boolean);
  if (issue) return { issue };
  return {
    body: { kind: 'data', value: items.map(({ document }) => exactValue(document, () => [], document.data)) },
    locate([index, ...path]) {
      const item = items[Number(index)];
      const shift = ({ line, character }: Position): Position => ({ line: line + (item?.line ?? 0), character });
      const { start, end } = item?.document.rangeOf(path) ?? { start: ORIGIN, end: ORIGIN };
      return { start: shift(start), end: shift(end) };
    },
  };
}

const ORIGIN = { line: 0, character: 0 };

function parseText(text: string, { mediaType = '', takes, name = '' }: BodyHints): ParsedBody {
  const kind = bodyKindOf(mediaType);
  const takesXml = takes?.has('xml');
  const mayBeData = takes?.has('data') && (/^\s*[[{]\s*["[\]{}]/.test(text) || /\.(json|ya?ml)$/i.test(name));
  if (takes?.has('text') && (kind === 'csv' || (kind === undefined && !mayBeData)))
    return { body: { kind: 'text', value: text } };
  if (isSequence(mediaType)) return parseSequence(text);
  if (text.trim() === '' && kind !== 'protobuf') return { issue: { kind: 'error', message: 'The payload is empty.' } };
  const looksLikeJson = /^\s*[[{]/.test(text);
  if (kind === 'xml' || (kind === undefined && takesXml && !looksLikeJson))
    return { body: { kind: 'xml', value: text } };
  if ((kind === 'json' || mediaType === '') && looksLikeXml(text)) {
    return { issue: { kind: 'error', message: 'The payload is XML, but JSON is expected.' } };
  }
  const yaml = isYaml(mediaType) || /\.ya?ml$/i.test(name);
  if (kind === 'json' || mediaType === '' || looksLikeJson || yaml) return parseData(text, yaml);
  if (kind === undefined) return { body: { kind: 'data', value: text } };
  return { issue: { kind: 'not-checked', message: `Content in the form of ${quote(mediaType)} cannot be read.` } };
}

function mayBeBinary({ mediaType = '' }: BodyHints): boolean {
  return /octet-stream/i.test(mediaType) || ['protobuf', 'avro', 'media'].includes(bodyKindOf(mediaType) ?? '');
}

/** Reads a payload or a serialised example in the syntax that its media type, or else its content, calls for. */
export function parseBody(content: string | Pick<Resource, 'bytes' | 'contentType'>, hints: BodyHints): ParsedBody {
  try {
    const text = typeof content === 'string' ? content.replace(/^\ufeff/, '') : decodeText(content, hints.encoding);
    const parsed = parseText(text, hints);
    const unreadable = parsed.issue ?? (parsed.body?.kind === 'data' && parsed.body.value === text);
    const binary = mayBeBinary(hints) && unreadable && !/^\s*[[{]\s*["[{]/.test(text);
    return binary
      ? { body: { kind: 'bytes', value: typeof content === 'string' ? Buffer.from(content) : content.bytes } }
      : { ...parsed, text };
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    if (error.kind === 'encoding' && mayBeBinary(hints))
      return { body: { kind: 'bytes', value: typeof content === 'string' ? Buffer.from(content) : content.bytes } };
    return { issue: { kind: 'error', message: `Cannot read the payload: ${sentence(error.message)}` } };
  }
}
