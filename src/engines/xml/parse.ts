import { decodeText } from '../../load/encoding.js';
import { LoadError, type Resource } from '../../load/resource.js';
import { fileName } from '../../load/urls.js';
import { kindOf } from '../../util/json.js';
import { sentence } from '../../util/words.js';
import { InvalidTarget, NotProcessed } from '../issues/failures.js';
import type { Issue, IssueCode } from '../issues/issue.js';
import { sampleOf } from '../contract/sample.js';
import type { PayloadStream } from '../contract/stream.js';
import { XmlError } from './tree/errors.js';
import { normalize, normalizePieces, parseTree } from './tree/parse.js';
import { NotEvaluated } from '../xpath/errors.js';
import type { Pruning } from './tree/pruner.js';
import type { Tree } from './tree/node.js';

/** A schema file's text. Throws InvalidTarget. */
export function schemaText(resource: Resource): string {
  try {
    return decodeText(resource);
  } catch (cause) {
    if (!(cause instanceof LoadError)) throw cause;
    throw new InvalidTarget(`Cannot decode the file: ${sentence(cause.message)}`, resource.url, undefined, { cause });
  }
}

/** Parses a target or an import. Throws InvalidTarget or NotProcessed. */
export function parseSchemaFile(resource: Resource, options: Pruning = {}, text = schemaText(resource)): Tree {
  try {
    return parseTree(text, options);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    if (error.kind === 'unread') throw new NotProcessed(`${fileName(resource.url)} is not processed. ${error.message}`);
    // The parser quotes what it stumbles over, which only a schema's text may show.
    const { syntax, label } = sampleOf(text);
    const discreet = syntax === 'xml' ? 'Not well-formed XML.' : `Expected XML, but this is ${label}.`;
    const mayQuote = error.kind === 'limit' || hasSchemaRoot(text);
    throw new InvalidTarget(mayQuote ? error.message : discreet, resource.url, error.line);
  }
}

/** Whether text that doesn't parse was at least meant as a schema. */
export function hasSchemaRoot(text: string): boolean {
  return /<([\w.-]+:)?(schema|grammar|element)\s[^<>]*xmlns|<(xsd?:schema|grammar)[\s>]/.test(text);
}

const CODES: Readonly<Record<XmlError['kind'], IssueCode>> = {
  malformed: 'malformed',
  limit: 'limit',
  unread: 'unavailable',
};

/** The issue for what stopped the check of a payload. Anything else is thrown again. */
function issueFor(error: unknown): Issue {
  if (error instanceof XmlError) {
    const kind = error.kind === 'unread' ? 'not-checked' : 'error';
    return { kind, code: CODES[error.kind], message: error.message, line: error.line };
  }
  if (error instanceof NotProcessed) return { kind: 'not-checked', code: 'unsupported', message: error.message };
  // A RangeError is the end of the stack or of memory.
  if (!(error instanceof NotEvaluated || error instanceof RangeError)) throw error;
  const code = error instanceof RangeError ? 'limit' : 'unsupported';
  return { kind: 'not-checked', code, message: `The validator gave up: ${sentence(error.message)}` };
}

/** Runs `check` on a payload that is text, and turns what it throws about the XML into an issue. */
export function checkXmlPayload(payload: unknown, check: (text: string) => Issue[]): Issue[] {
  if (typeof payload !== 'string') {
    const found = kindOf(payload);
    const message = `An XML schema can only check XML text, and this is ${found}.`;
    return [{ kind: 'not-checked', code: 'unsupported', expected: 'XML text', found, message }];
  }
  return issuesOf(() => check(normalize(payload)));
}

/** As `checkXmlPayload`, for a payload that comes in pieces. */
export function checkXmlStream(stream: PayloadStream, check: (pieces: Iterable<string>) => Issue[]): Issue[] {
  return issuesOf(() => check(normalizePieces(stream.text())));
}

function issuesOf(check: () => Issue[]): Issue[] {
  try {
    return check();
  } catch (error) {
    return [issueFor(error)];
  }
}
