/** An expression has no value here. The message says why, as a clause, and shows no data. */
export class NotEvaluated extends Error {}

/** `what` is a noun phrase. */
export function notSupported(what: string): never {
  throw new NotEvaluated(`${what} is not supported`);
}
