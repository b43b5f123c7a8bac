import { wordIssue } from '../../engines/issues/wording.js';
import type { AccessOptions, Validator } from '../../public/types.js';
import { Run } from '../run.js';
import { rangeOfIssue } from './payload-file.js';
import { openChecker, type Subject } from './subject.js';

export async function createValidator(subject: Subject & AccessOptions): Promise<Validator> {
  const run = new Run(subject);
  const { checker } = await openChecker(subject, run).catch(async (error: unknown) => {
    await run.close();
    throw error;
  });
  let closed = false;
  return {
    validate(payload) {
      if (closed) throw new Error('The validator is closed.');
      const bytes = payload instanceof ArrayBuffer ? new Uint8Array(payload) : payload;
      const content = typeof bytes === 'string' ? bytes : bytes instanceof Uint8Array ? { bytes } : undefined;
      const checked = checker.checkAll([
        payload === undefined ? { content: '' } : content === undefined ? { data: payload } : { content },
      ])[0]!;
      const issues = checked.issues.map((issue) => {
        const start = rangeOfIssue(issue, checked)?.start;
        const place = start && { line: start.line + 1, column: start.character + 1 };
        return { kind: issue.kind, message: wordIssue(issue), path: (issue.path ?? []).map(String), ...place };
      });
      return { verdict: checked.verdict, issues };
    },
    close() {
      closed = true;
      return run.close();
    },
  };
}
