import { NotEvaluated, XPathError } from '../../engines/xpath/errors.js';

/** Errors that say nothing against the payload: a pattern, picture or collation of the rules, or a limit of ours. */
const NOT_OF_THE_DATA = /^(FORX000\d|FODF1280|FODF1310|FOFD1340|FOCH000[23]|FODT000[12])$/;

/** Whether any processor would raise this error on this payload. */
export function isDataError(error: unknown): boolean {
  return error instanceof XPathError && !NOT_OF_THE_DATA.test(error.code);
}

/** Whether an evaluation can end in this. Anything else is a bug, or the time bound. */
export function isEvaluationError(error: unknown): error is Error {
  return error instanceof XPathError || error instanceof NotEvaluated || error instanceof RangeError;
}

/** Why an evaluation failed, as a clause. Throws what no evaluation ends in. */
export function reasonOf(error: unknown): string {
  if (!isEvaluationError(error)) throw error;
  if (error instanceof RangeError) return 'it recurses too deeply or builds too large a value';
  if (!(error instanceof XPathError)) return error.message;
  // The code that a rule gives to `error` could be made of data.
  const code = /^[A-Z]{4}\d{4}$/.test(error.code) ? ` with ${error.code}` : '';
  return `its XPath fails${code} (${error.message})`;
}
