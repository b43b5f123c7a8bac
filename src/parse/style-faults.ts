import type { ParseDiagnostic, SourceDocument } from './document.js';
import { ERROR } from './key-faults.js';

/** Leaves out Spectral's complaints about what YAML allows: a key such as `200`, and tabs that indent no content. */
export function withoutStyleFaults({ diagnostics, text }: SourceDocument): ParseDiagnostic[] {
  let lines: string[] | undefined;
  return diagnostics.filter(({ message, severity, range }) => {
    if (severity === ERROR) return true;
    if (!/\btabs?\b/i.test(message)) return !message.includes('string scalar rather than');
    return /^ *\t\s*[^\s#]/.test((lines ??= text.split('\n'))[range.start.line] ?? '');
  });
}
