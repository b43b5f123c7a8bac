import type { FailedAssertion } from '../../public/types.js';
import type { JsonPath } from '../../util/json.js';

/** What went wrong, whichever language found it. Code that must tell issues apart reads this, never a message. */
export type IssueCode =
  /** The value is of another kind altogether, such as a string where an object belongs. */
  | 'wrong-kind'
  /** The value is of the right kind, but is not one that the schema allows. */
  | 'wrong-value'
  /** A required member, which is the subject, is absent. */
  | 'missing'
  /** The subject is a member that the schema does not allow there. */
  | 'unexpected'
  /** The subject is a name that nothing defines. */
  | 'unknown-name'
  /** The subject occurs twice where it must be unique. */
  | 'duplicate'
  /** Too many or too few members. */
  | 'wrong-count'
  /** A rule that the schema's author wrote, such as an assertion or a CHECK, does not hold. */
  | 'assertion'
  /** The text or the bytes can't be read in their syntax. */
  | 'malformed'
  /** A feature that we don't process. */
  | 'unsupported'
  /** Something that the check needs, such as an import, is out of reach. */
  | 'unavailable'
  /** A limit on size, depth or time stopped the check. */
  | 'limit'
  /** The list of issues was cut short. */
  | 'truncated';

/** What an issue says. `wordIssue` turns it into English. */
export interface Statement {
  readonly code?: IssueCode;
  /** The name or token that the issue is about, as its author wrote it. */
  readonly subject?: string;
  /** What belongs there, as a noun phrase: "an integer". */
  readonly expected?: string;
  /** What is there, as a noun phrase. */
  readonly found?: string;
  /** What the author probably meant to write in place of the subject. */
  readonly suggestion?: string;
  /** The place inside a string of the data, for text that another language checked: "XML line 2". */
  readonly within?: string;
  /**
   * The problem in the language's own terms, where the code's wording says too little: whole sentences, without the place
   * or the suggestion. A function puts the work off, since most issues arise in branches that are never reported.
   */
  readonly message?: string | (() => string);
}

/** What is wrong with a payload, apart from where it is and how much it matters. */
export interface Problem extends Statement {
  readonly code: IssueCode;
}

/** Something found in a payload. */
export interface Issue extends Problem {
  /** Only an error makes a payload invalid. */
  readonly kind: 'error' | 'warning' | 'not-checked';
  /** The place in JSON data. */
  readonly path?: JsonPath;
  /** The place in text, from 1. */
  readonly line?: number;
  readonly column?: number;
  /** For an assertion that has a test and a node of its own, as in Schematron. */
  readonly assertion?: FailedAssertion;
}

/** Something found in a target that still checks payloads. */
export interface Remark extends Statement {
  /** The rule that reports it. */
  readonly rule: 'target-valid' | 'target-version' | 'not-processed' | 'not-applied' | 'location-skipped';
  readonly url: string;
  readonly line?: number;
}
