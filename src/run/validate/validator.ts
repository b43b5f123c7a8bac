import { wordIssue } from '../../engines/issues/wording.js';
import { LargeContent } from '../../load/large-content.js';
import { STREAMED_BYTES } from '../../load/limits.js';
import type { Payload } from '../../payload/checker.js';
import type { AccessOptions, Validator } from '../../public/types.js';
import { Run } from '../run.js';
import { openChecker, type Subject } from './subject.js';

function toPayload(given: unknown): Payload {
  if (given === undefined) return { content: '' };
  if (typeof given === 'string') return { content: given };
  const bytes = given instanceof ArrayBuffer ? new Uint8Array(given) : given;
  if (!(bytes instanceof Uint8Array)) return { data: given };
  return { content: bytes.length > STREAMED_BYTES ? LargeContent.ofBytes(bytes) : { bytes } };
}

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
      const checked = checker.checkAll([toPayload(payload)])[0]!;
      const issues = checked.issues.map((issue) => {
        const start = issue.range?.start;
        const place = start && { line: start.line + 1, column: start.character + 1 };
        return {
          kind: issue.kind,
          message: wordIssue(issue),
          path: (issue.path ?? []).map(String),
          ...place,
          ...(issue.assertion && { assertion: issue.assertion }),
        };
      });
      return { verdict: checked.verdict, issues };
    },
    close() {
      closed = true;
      return run.close();
    },
  };
}
