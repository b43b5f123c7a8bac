import type { ParseDiagnostic } from './document.js';
import type { Locator } from './locator.js';

export const ERROR = 0;
export const WARNING = 1;

type Complaint = Pick<ParseDiagnostic, 'code' | 'message' | 'severity'>;

export const YAML_DUPLICATE: Complaint = { code: 'YAMLException', message: 'duplicate key', severity: ERROR };
export const JSON_DUPLICATE: Complaint = { code: 20, message: 'DuplicateKey', severity: ERROR };

/** `type` is that of a scalar key; a collection or an alias has none. */
export function notAString(type?: string): Complaint {
  const message = `mapping key must be a string scalar${type === undefined ? '' : ` rather than ${type}`}`;
  return { code: 'YAMLIncompatibleValue', message, severity: WARNING };
}

export interface KeyFault {
  complaint: Complaint;
  /** The row whose path the diagnostic gets. */
  row: number;
  start: number;
  end: number;
}

export function describeFaults(
  faults: readonly KeyFault[],
  locator: Locator,
  spellingOf?: (row: number) => string,
): ParseDiagnostic[] {
  return faults.map(({ complaint, row, start, end }) => ({
    ...complaint,
    path: locator.pathOf(row, true, spellingOf),
    range: locator.lines.rangeAt(start, end),
  }));
}
