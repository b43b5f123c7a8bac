import { quote } from '../../util/words.js';
import type { IssueCode, Statement } from './issue.js';

function mismatch({ expected, found }: Statement): string {
  if (expected === undefined) return 'The value is not allowed here.';
  return found === undefined ? `Expected ${expected}.` : `Expected ${expected}, but found ${found}.`;
}

function named({ subject }: Statement, unnamed: string): string {
  return subject === undefined ? unnamed : quote(subject);
}

function expectation({ expected }: Statement): string {
  return expected === undefined ? '' : ` Expected ${expected}.`;
}

const WORDINGS: Record<IssueCode, (issue: Statement) => string> = {
  'wrong-kind': mismatch,
  'wrong-value': mismatch,
  'wrong-count': mismatch,
  malformed: mismatch,
  missing: (issue) => `${named(issue, 'A required value')} is missing.`,
  unexpected: (issue) => `${named(issue, 'This')} is not allowed here.${expectation(issue)}`,
  'unknown-name': (issue) => `${named(issue, 'The name')} is not defined.`,
  duplicate: (issue) => `${named(issue, 'The value')} occurs more than once.`,
  assertion: (issue) => `${named(issue, 'An assertion')} does not hold.`,
  unsupported: (issue) => `${named(issue, 'This feature')} is not supported.`,
  unavailable: (issue) => `${named(issue, 'An import')} could not be read.`,
  limit: ({ expected = 'a limit' }) => `The payload exceeds ${expected}.`,
  truncated: () => 'Further issues were left out.',
};

function problemOf(issue: Statement): string {
  const { code = 'wrong-value', message } = issue;
  if (typeof message === 'function') return message();
  return message ?? WORDINGS[code](issue);
}

/** An issue as whole sentences, without its place. This is where an issue becomes English. */
export function wordIssue(issue: Statement): string {
  const { suggestion, within } = issue;
  const hint = suggestion === undefined ? '' : ` Did you mean ${quote(suggestion)}?`;
  const place = within === undefined ? '' : ` (${within})`;
  return problemOf(issue) + hint + place;
}
