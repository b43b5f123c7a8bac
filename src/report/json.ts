import { unicodeEscape } from '../util/plain-text.js';
import type { Report } from './report.js';

/** The same value to a JSON reader, with nothing that a terminal or a CI runner would act on. */
export function inertJson(value: unknown): string {
  const text = JSON.stringify(value, null, '\t').replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, unicodeEscape);
  return `${text.replace(/#(?=#(vso|teamcity)?\[)/g, unicodeEscape)}\n`;
}

export function format({ findings }: Report): string {
  return inertJson(findings);
}
