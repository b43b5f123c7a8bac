// One JSON or YAML value.
import type { Issue } from '../../engines/issues/issue.js';
import type { SourceDocument } from '../../parse/document.js';
import { exactValue } from '../../parse/exact.js';
import { JsonValue } from '../../parse/json-value.js';
import { parseDocument, parseJsonPayload } from '../../parse/parse.js';
import type { Position, Range } from '../../public/types.js';
import { sentence } from '../../util/words.js';
import type { ParsedBody } from './parsed-body.js';

export type DataSyntax = 'JSON' | 'YAML';

export interface DataPlace {
  /** The line of the file on which the text starts, from 0. */
  readonly firstLine?: number;
  /** What a message calls the text. */
  readonly label?: string;
}

function syntaxIssue(document: SourceDocument, syntax: DataSyntax, place: DataPlace): Issue | undefined {
  const fault = document.diagnostics.find(({ severity }) => severity === 0);
  if (!fault) return undefined;
  const { firstLine = 0, label = 'The payload' } = place;
  const { line, character } = fault.range.start;
  const message = `${label} is not well-formed ${syntax}: ${sentence(fault.message)}`;
  return { kind: 'error', code: 'malformed', message, line: firstLine + line + 1, column: character + 1 };
}

function movedDown({ start, end }: Range, lines: number): Range {
  const move = ({ line, character }: Position): Position => ({ line: line + lines, character });
  return { start: move(start), end: move(end) };
}

function dataBody(value: unknown, source: Pick<SourceDocument, 'rangeOf'>, { firstLine = 0 }: DataPlace): ParsedBody {
  return { body: { kind: 'data', value }, locate: (path) => movedDown(source.rangeOf(path), firstLine) };
}

export function readData(text: string, syntax: DataSyntax, place: DataPlace = {}): ParsedBody {
  const json = syntax === 'JSON' ? JsonValue.parse(text) : undefined;
  if (json) return dataBody(json.data, json, place);
  const document = syntax === 'YAML' ? parseDocument(text, '') : parseJsonPayload(text, '');
  const issue = syntaxIssue(document, syntax, place);
  if (issue) return { issue };
  const value = exactValue(document, () => [], document.data);
  return dataBody(value, document, place);
}
