import { ValueError } from '../values/errors.js';

// XPath's dynamic errors and those of operations on values are one family, with one set of codes (F&O 3.1, appendix C).
export { fail, NotEvaluated, notSupported, ValueError as XPathError } from '../values/errors.js';

/** A mistake that shows without any document. The message is whole sentences. */
export class StaticError extends ValueError {}
