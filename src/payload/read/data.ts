// JSON and YAML, alone or in a sequence.
import { rangeAt } from '../../findings/finding.js';
import type { Issue } from '../../engines/issues/issue.js';
import type { SourceDocument } from '../../parse/document.js';
import { exactValue } from '../../parse/exact.js';
import { parseDocument, parseJsonPayload } from '../../parse/parse.js';
import type { Position } from '../../public/types.js';
import { sentence } from '../../util/words.js';
import type { ParsedBody } from './parsed-body.js';

function syntaxIssue(document: SourceDocument, syntax: string, firstLine: number): Issue | undefined {
  const fault = document.diagnostics.find(({ severity }) => severity === 0);
  if (!fault) return undefined;
  const { line, character } = fault.range.start;
  const message = `The payload is not well-formed ${syntax}: ${sentence(fault.message)}`;
  return { kind: 'error', message, line: firstLine + line + 1, column: character + 1 };
}

function dataOf(document: SourceDocument): unknown {
  return exactValue(document, () => [], document.data);
}

export function readData(text: string, yaml: boolean): ParsedBody {
  const document = yaml ? parseDocument(text, '') : parseJsonPayload(text, '');
  const issue = syntaxIssue(document, yaml ? 'YAML' : 'JSON', 0);
  return issue
    ? { issue }
    : { body: { kind: 'data', value: dataOf(document) }, locate: (path) => document.rangeOf(path) };
}

/** JSON Lines, or RFC 7464 records, as the list of their items. */
export function readSequence(text: string): ParsedBody {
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
    body: { kind: 'data', value: items.map(({ document }) => dataOf(document)) },
    locate([index, ...path]) {
      const item = items[Number(index)];
      const shift = ({ line, character }: Position): Position => ({ line: line + (item?.line ?? 0), character });
      const { start, end } = item?.document.rangeOf(path) ?? rangeAt();
      return { start: shift(start), end: shift(end) };
    },
  };
}
