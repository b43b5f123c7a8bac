import type { SourceDocument } from '../../parse/document.js';

export interface SyntaxFault {
  /** In lower case, without any of the file's text. */
  readonly problem: string;
  /** From 1. */
  readonly line: number;
}

/** Content behind a tab at the start of a line, or a key or an item behind spaces and a tab. */
const INDENTED_BY_TAB = /^\t+ *[^\s#]|^ +\t\s*(- |[^\s#]+:(\s|$))/;

/** The first error that the parser reported. What follows a quotation mark or a tag in its message is the file's own text. */
export function firstError({ diagnostics }: SourceDocument): SyntaxFault | undefined {
  const error = diagnostics.find(({ severity }) => severity === 0);
  return error && { problem: error.message.replace(/\s*(with )?("|!?<).*/s, ''), line: error.range.start.line + 1 };
}

/** YAML 1.2, section 6.1, forbids tabs in indentation. The parser only warns, and guesses at a structure. */
export function yamlError(document: SourceDocument): SyntaxFault | undefined {
  const { diagnostics, text } = document;
  const error = firstError(document);
  const isFlowStyle = /^\s*[[{]/.test(text);
  if (diagnostics.length === 0 || isFlowStyle) return error;
  const lines = text.split(/\r\n?|\n/);
  const tabbed = diagnostics
    .map(({ range }) => range.start.line)
    .find((line) => INDENTED_BY_TAB.test(lines[line] ?? ''));
  if (tabbed === undefined || (error && error.line <= tabbed)) return error;
  return { problem: 'a tab is used for indentation', line: tabbed + 1 };
}
