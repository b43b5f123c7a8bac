import { wordIssue } from '../issues/wording.js';
import type { Statement } from '../issues/issue.js';
import { ValueError } from '../values/errors.js';

// XPath's dynamic errors and those of operations on values are one family, with one set of codes (F&O 3.1, appendix C).
export { fail, NotEvaluated, notSupported, ValueError as XPathError } from '../values/errors.js';

type Misspelling = Pick<Statement, 'subject' | 'suggestion'>;

/** A mistake that shows without any document (XPath 3.1, 2.3.1). The message is its statement, as whole sentences. */
export class StaticError extends ValueError {
  readonly statement: Misspelling & { readonly message: string };

  constructor(code: string, message: string, misspelling: Misspelling = {}) {
    const statement = { message, ...misspelling };
    super(code, wordIssue(statement));
    this.statement = statement;
  }
}
