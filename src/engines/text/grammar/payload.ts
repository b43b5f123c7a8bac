import { LineIndex } from '../../../parse/lines.js';
import { withoutLastBreak } from '../../../util/plain-text.js';
import type { TextForm } from '../../contract/language.js';
import type { Issue } from '../../issues/issue.js';

export function tooLarge(limit: string): Issue {
  const message = `The grammar's repetitions exceed the limit of ${limit} on this text.`;
  return { kind: 'not-checked', code: 'limit', expected: limit, message };
}

export function placeAt(text: string, offset: number): { line: number; column: number } {
  const { line, character } = new LineIndex(text).positionAt(offset);
  return { line: line + 1, column: character + 1 };
}

/** A file or a body may end in a line break that is not part of its value. A string within data may not. */
export function valueIn(text: string, form: TextForm | undefined): string {
  return form ? withoutLastBreak(text) : text;
}
