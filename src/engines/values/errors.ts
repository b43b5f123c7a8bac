/**
 * An operation on values has no result. The code is the one that XPath and XQuery Functions and Operators (F&O) gives
 * it, such as "FOAR0001" for a division by zero. The message is a clause, and shows no value of the payload.
 */
export class ValueError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** There may well be a result, but we can't tell it. The message is a clause, and shows no data. */
export class NotEvaluated extends Error {}

export function fail(code: string, message: string): never {
  throw new ValueError(code, message);
}

/** `what` is a noun phrase. */
export function notSupported(what: string): never {
  throw new NotEvaluated(`${what} is not supported`);
}
