/** An error that the standard defines. The message is a clause, and shows no value of the document. */
export class XPathError extends Error {
  constructor(
    /** Such as "FORG0001". */
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** A mistake that shows without any document. The message is whole sentences. */
export class StaticError extends XPathError {}

/** The expression may well have a value, but we can't tell it. The message is a clause, and shows no data. */
export class NotEvaluated extends Error {}

export function fail(code: string, message: string): never {
  throw new XPathError(code, message);
}

/** `what` is a noun phrase. */
export function notSupported(what: string): never {
  throw new NotEvaluated(`${what} is not supported`);
}
