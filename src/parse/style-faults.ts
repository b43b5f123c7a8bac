import type { ParseDiagnostic, SourceDocument } from './document.js';
import { ERROR, notAString } from './key-faults.js';
import { LineIndex } from './lines.js';

const TAB_BEFORE_CONTENT = /^ *\t\s*[^\s#]/;
const COLLECTION_OR_ALIAS = /^[[{*?-](?!\d)/;

function isAllowedByYaml({ code, severity, range }: ParseDiagnostic, lines: LineIndex): boolean {
  if (severity === ERROR) return false;
  const line = lines.lineText(range.start.line);
  if (code === notAString().code) return !COLLECTION_OR_ALIAS.test(line.slice(range.start.character));
  return line.includes('\t') && !TAB_BEFORE_CONTENT.test(line);
}

/** Leaves out Spectral's complaints about what YAML allows: a key such as `200`, and tabs that indent no content. */
export function withoutStyleFaults({ diagnostics, text }: SourceDocument): ParseDiagnostic[] {
  if (diagnostics.length === 0) return [];
  const lines = new LineIndex(text);
  return diagnostics.filter((diagnostic) => !isAllowedByYaml(diagnostic, lines));
}
