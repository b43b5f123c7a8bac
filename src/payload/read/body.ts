import { isUtf8 } from 'node:buffer';
import type { Parameter } from '../../description/bodies.js';
import { BYTE_FOR_BYTE } from '../../engines/contract/language.js';
import { charsetNamed } from '../../load/charsets.js';
import { decodeText } from '../../load/encoding.js';
import { LoadError, type Resource } from '../../load/resource.js';
import { attempt } from '../../util/errors.js';
import { bodyKindOf, essenceOf, isSequence, isYaml } from '../../util/media-types.js';
import { withoutLastBreak } from '../../util/plain-text.js';
import { quote } from '../../util/words.js';
import { readData } from './data.js';
import { readEvents } from './events.js';
import { readMultipart, readUrlEncoded } from './forms.js';
import { looseData, malformed, unread, unreadable, type BodyHints, type ParsedBody } from './parsed-body.js';
import { Readings, scalarValues } from './readings.js';
import { readYaml } from './sequences.js';
import { parameterContent, parameterValues } from './styles.js';
import { readLines, readUnlabelledData } from './unlabelled-data.js';

export type Content = string | Pick<Resource, 'bytes' | 'contentType'>;

/** The start of a JSON object, or of a list that is not just some text in brackets. */
const JSON_START = /^\s*(\{\s*["}]|\[\s*(["[\]{]|$))/;
const JSON_LINES_ENDING = /\.(jsonl|ndjson)$/i;
// eslint-disable-next-line no-control-regex -- these are what tells binary content from text
const CONTROL = /[\0-\x08\x0e-\x1d]/;

export function looksLikeXml(text: string): boolean {
  return /^\s*</.test(text);
}

function asXml(value: string, { name = '', traces }: BodyHints): ParsedBody {
  const url = /^(file|https?):/.test(name) ? name : undefined;
  return { body: { kind: 'xml', value, context: { url, traces } } };
}

function asText(value: string, { mediaType = '', name = '', neighbours }: BodyHints): ParsedBody {
  const isTabSeparated = mediaType === '' ? /\.tsv$/i.test(name) : essenceOf(mediaType) === 'text/tab-separated-values';
  return { body: { kind: 'text', value, form: { isTabSeparated, neighbours } } };
}

/** For a media type that names no syntax, or none at all: the alternatives and the content decide. */
function readUnlabelled(text: string, hints: BodyHints): ParsedBody {
  const { mediaType = '', takes, name = '' } = hints;
  const yaml = /\.ya?ml$/i.test(name);
  const mayBeData = yaml || /\.json$/i.test(name) || JSON_START.test(text);
  if (takes?.has('xml') && (looksLikeXml(text) || !(takes.has('text') || takes.has('data') || mayBeData)))
    return asXml(text, hints);
  if (takes?.has('text') && !(takes.has('data') && mayBeData)) return asText(text, hints);
  if (/^text\/|^\*\/\*/i.test(mediaType)) {
    const data = mayBeData ? readData(text, yaml ? 'YAML' : 'JSON') : undefined;
    const values = [...(data?.body ? [data.body.value] : []), ...scalarValues(withoutLastBreak(text)), text];
    return { ...data, issue: undefined, body: looseData(new Readings(values)) };
  }
  if (mediaType === '' && looksLikeXml(text)) return malformed('The payload is XML, but JSON is expected.');
  return mediaType === '' || mayBeData ? readUnlabelledData(text, hints) : cannotRead(mediaType);
}

function cannotRead(mediaType: string): ParsedBody {
  return unreadable(`Content in the form of ${quote(mediaType)} cannot be read.`);
}

function readText(text: string, hints: BodyHints): ParsedBody {
  const { mediaType = '', takes, name = '', isList } = hints;
  const kind = bodyKindOf(mediaType);
  if (isSequence(mediaType) || (mediaType === '' && JSON_LINES_ENDING.test(name))) return readLines(text, hints);
  if (essenceOf(mediaType) === 'text/event-stream' && !takes?.has('text')) {
    return isList
      ? readEvents(text)
      : unreadable('An event stream is read only for an `itemSchema`, or the schema of a list.');
  }
  if (kind === 'form') return readUrlEncoded(withoutLastBreak(text), hints);
  if (text.trim() === '' && !takes?.has('text') && !mediaType.startsWith('text/plain'))
    return malformed('The payload is empty.');
  if (kind === undefined) return readUnlabelled(text, hints);
  if (kind === 'xml') return asXml(text, hints);
  if (kind === 'csv' && takes?.has('text')) return asText(text, hints);
  if (kind !== 'json') return JSON_START.test(text) ? readData(text, 'JSON') : cannotRead(mediaType);
  if (looksLikeXml(text)) return malformed('The payload is XML, but JSON is expected.');
  if (isYaml(mediaType) || /\.ya?ml$/i.test(name)) return readYaml(text);
  return JSON_LINES_ENDING.test(name) ? readLines(text, hints) : readData(text, 'JSON');
}

function mayBeBinary({ mediaType = '', takes, name = '' }: BodyHints): boolean {
  const kind = bodyKindOf(mediaType);
  if (kind !== undefined) return ['protobuf', 'avro', 'media'].includes(kind);
  return mediaType === ''
    ? takes?.has('bytes') === true && !/\.(json|ya?ml|xml)$/i.test(name)
    : !mediaType.startsWith('text/');
}

function isPlainlyText(text: string, { takes, name = '' }: BodyHints): boolean {
  if (CONTROL.test(text)) return false;
  // A short binary message can be printable by chance.
  return (
    !takes?.has('bytes') ||
    JSON_START.test(text) ||
    /\.(json|ya?ml)$/i.test(name) ||
    (takes.has('xml') && looksLikeXml(text))
  );
}

/** UTF-8 is the default of the user's option, and so says nothing. */
export function isDefaultCharset(charset = 'utf-8'): boolean {
  return charsetNamed(charset) === 'utf-8';
}

/** The user's choice comes first. */
function charsetOf(bytes: Uint8Array, { charset, declaredCharset }: BodyHints): string | undefined {
  if (declaredCharset === undefined || !isDefaultCharset(charset)) return charset;
  return isUtf8(bytes) ? undefined : declaredCharset;
}

export function decodeBytes(content: Exclude<Content, string>, hints: BodyHints): string {
  const { bytes } = content;
  if (hints.declaredCharset !== BYTE_FOR_BYTE) return decodeText(content, charsetOf(bytes, hints));
  const isChosen = !isDefaultCharset(hints.charset);
  const text = isChosen ? decodeText(content, hints.charset) : attempt(() => decodeText(content));
  // Zero bytes are taken for UTF-16 only where that gives text.
  const isText = isChosen || (text !== undefined && (!bytes.includes(0) || /^[\t-\r -\u024f]*$/.test(text)));
  return isText ? text! : Buffer.from(bytes).toString('latin1');
}

/** Reads a payload or a serialised example in the syntax that its media type, or else its content, calls for. */
export function readBody(content: Content, hints: BodyHints): ParsedBody {
  const isString = typeof content === 'string';
  const decode = (): string => (isString ? content.replace(/^\ufeff/, '') : decodeBytes(content, hints));
  try {
    if (/^multipart\//i.test(hints.mediaType ?? ''))
      return { ...readMultipart(isString ? Buffer.from(content) : content.bytes, hints), text: attempt(decode) };
    const text = !isString && mayBeBinary(hints) ? attempt(decode) : decode();
    if (isString || (text !== undefined && (!mayBeBinary(hints) || isPlainlyText(text, hints))))
      return { text, ...readText(text!, hints) };
    if (!hints.takes?.has('bytes')) return cannotRead(hints.mediaType ?? '');
    return {
      body: {
        kind: 'bytes',
        value:
          hints.charset === 'base64' ? Buffer.from(Buffer.from(content.bytes).toString(), 'base64') : content.bytes,
      },
    };
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    return unread(error);
  }
}

/** A parameter as it is sent: in its style, or as the content of its media type. */
export function readParameter(text: string, parameter: Parameter, hints: BodyHints): ParsedBody {
  const { mediaType } = hints;
  const content =
    mediaType === undefined ? undefined : parameterContent(text, parameter, bodyKindOf(mediaType) === 'form');
  if (content !== undefined) return readBody(content, hints);
  const values = mediaType === undefined ? parameterValues(text, parameter) : [];
  return values.length > 0
    ? { body: looseData(new Readings(values)) }
    : unreadable(`It is not written as the parameter ${quote(parameter.name)} is sent.`);
}
