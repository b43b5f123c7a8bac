// The ways in which a target can fail, so that it checks no payload.
import type { Statement } from './issue.js';
import { wordIssue } from './wording.js';

export type FailureOptions = ErrorOptions & Pick<Statement, 'subject' | 'suggestion'>;

/** An error that keeps what it says as data. Its `message` is that, worded. */
abstract class StatedError extends Error {
  readonly statement: Statement;

  constructor(message: string, { subject, suggestion, ...options }: FailureOptions = {}) {
    const statement = { message, subject, suggestion };
    super(wordIssue(statement), options);
    this.statement = statement;
  }
}

/** The target or one of its imports doesn't load or compile. The message leaves the place to `url` and `line` (from 1). */
export class InvalidTarget extends StatedError {
  constructor(
    message: string,
    readonly url: string,
    readonly line?: number,
    options?: FailureOptions,
  ) {
    super(message, options);
  }
}

/** The target is something else. The message says what, as a noun phrase: "an HTML page". */
export class WrongLanguage extends Error {}

/** We can't tell whether it is right. The message is a sentence that says why. */
export class NotProcessed extends Error {}

/** The fragment selects nothing, several things or no schema. A suggestion is a whole fragment, without its `#`. */
export class UnresolvedFragment extends StatedError {
  constructor(message: string, options: FailureOptions = {}) {
    super(message, options);
    // A JSON Pointer, which may even be empty, reads as a fragment only with its `#`.
    const { suggestion } = options;
    if (suggestion === '' || suggestion?.startsWith('/')) {
      this.message = wordIssue({ message, suggestion: `#${suggestion}` });
    }
  }
}
