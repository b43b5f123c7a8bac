import { decodeText } from '../../load/encoding.js';
import type { Resource } from '../../load/resource.js';
import type { SourceDocument } from '../../parse/document.js';
import { exactValue } from '../../parse/exact.js';
import { parseDocument, parseJsonPayload } from '../../parse/parse.js';
import { isList, isObject, type JsonPath } from '../../util/json.js';
import { InvalidTarget, WrongLanguage, type FailureOptions } from '../issues/failures.js';
import { sampleOf } from '../contract/sample.js';
import { firstError, yamlError } from './syntax-error.js';

/** A schema that is written as JSON data. */
export interface DataSource {
  readonly data: unknown;
  readonly url: string;
  /** From 1. */
  lineOf(path: JsonPath): number;
  /** The value at `path`, with its integers past 2^53 as bigints. */
  exact(path: JsonPath, value: unknown): unknown;
  /** Throws an InvalidTarget at the line of `path`. */
  fail(path: JsonPath, message: string, options?: FailureOptions): never;
}

const JSON_SCHEMA_KEYWORDS = ['$schema', '$id', '$ref', '$defs', 'allOf', 'anyOf', 'oneOf'];
const JSON_SCHEMA_TYPES = new Set<unknown>(['object', 'integer', 'number']);

/** Names the language of data that is plainly neither Avro nor JTD. */
export function otherLanguageOf(data: unknown): string | undefined {
  if (!isObject(data)) return undefined;
  if ('openapi' in data || 'swagger' in data) return 'an OpenAPI description';
  const isJsonSchema =
    JSON_SCHEMA_TYPES.has(data.type) || isList(data.required) || JSON_SCHEMA_KEYWORDS.some((key) => key in data);
  return isJsonSchema ? 'a JSON Schema' : undefined;
}

/** Keeps every line where it is. */
function withoutComments(text: string): string {
  if (!/\/[/*]/.test(text)) return text;
  // An unclosed string or comment runs to its end in one match, so that no text is scanned twice.
  return text.replace(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, (match) =>
    match.startsWith('"') ? match : match.replace(/[^\r\n]+/g, ' '),
  );
}

/** Text that does not even start like JSON is something else, where other text is JSON with a mistake. */
function parseJson(text: string, url: string, mayHaveComments: boolean): SourceDocument {
  const document = parseJsonPayload(mayHaveComments ? withoutComments(text) : text, url);
  const error = firstError(document);
  if (!error) return document;
  if (!/^\s*([[{]|\/[/*])/.test(text)) throw new WrongLanguage(sampleOf(text).label);
  throw new InvalidTarget(`The file is not valid JSON: ${error.problem}.`, url, error.line);
}

function parseYaml(text: string, { url, placeOf }: Resource): SourceDocument {
  const document = parseDocument(text, url);
  // The tabs in a description that holds a schema are reported with the description.
  const error = placeOf ? firstError(document) : yamlError(document);
  if (error) throw new InvalidTarget(`The file is not valid YAML: ${error.problem}.`, url, error.line);
  return document;
}

/** Reads JSON, or YAML when the name or media type says so. No error quotes the text. */
export function readSource(resource: Resource, { comments = false } = {}): DataSource {
  const { url, contentType = '' } = resource;
  const text = decodeText(resource);
  if (text.trim() === '') throw new InvalidTarget('The file is empty.', url);
  const isYaml = /\.ya?ml(\?|$)/i.test(url) || contentType.includes('yaml');
  const document = isYaml ? parseYaml(text, resource) : parseJson(text, url, comments);
  const lineOf = (path: JsonPath): number => document.rangeOf(path).start.line + 1;
  return {
    data: document.data,
    url,
    lineOf,
    exact: (path, value) => exactValue(document, () => path, value),
    fail(path, message, options) {
      throw new InvalidTarget(message, url, lineOf(path), options);
    },
  };
}
