// The types of the library. The package ships no other declarations, so this file imports nothing.

/** Lines and characters count from 0, as in Spectral. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface RelatedPlace {
  message: string;
  source: string;
  range: Range;
}

export interface Fix {
  description: string;
  /** `--fix` applies it. The others need `--fix-unsafe`. */
  safe: boolean;
  /** Each replaces its range in the finding's `source`. They are in order and never overlap. */
  edits: { range: Range; text: string }[];
}

/** A Schematron assertion that failed. The first four fields are as its author wrote them. */
export interface FailedAssertion {
  id?: string;
  flag?: string;
  role?: string;
  test: string;
  /** The XPath of the node, as `fn:path` writes it. */
  location: string;
}

/** Spectral's result, and what we add to it. */
export interface Finding {
  code: string;
  message: string;
  /** 0 error, 1 warning, 2 information, 3 hint. */
  severity: number;
  path: string[];
  /** Lines and characters count from 0. */
  range: Range;
  /** An absolute file path, or a URL. */
  source: string;
  related?: RelatedPlace[];
  fix?: Fix;
  assertion?: FailedAssertion;
  /** Only in the command's reports, with `--show-documentation-url`. */
  documentationUrl?: string;
}

/** Each wins over the settings file. Paths are relative to the working directory. */
export interface AccessOptions {
  /** Fetch nothing. */
  offline?: boolean;
  /** Read no file outside this folder. */
  root?: string;
  /** The settings file, in place of the `.altschema.yaml` found upward from each description. */
  config?: string;
}

export interface LintOptions extends AccessOptions {
  /** Any Spectral ruleset, as a file or URL. */
  ruleset?: string;
  /** Raise severities as the `strict` ruleset does. */
  strict?: boolean;
  /** Ids of rules to leave out. */
  skipRules?: readonly string[];
  /** A git revision, or a folder with the earlier files. Each link's target is compared with what it was there. */
  base?: string;
}

/** Give `schema` or `operation` for OpenAPI, and `message` for AsyncAPI. */
export interface SchemaChoice {
  /** A JSON Pointer such as `#/components/schemas/Invoice`, or just a component's name. */
  schema?: string;
  /** An `operationId`. Its request body is meant, unless `response` is given. */
  operation?: string;
  /** An AsyncAPI message, by its key, `name`, `messageId` or JSON Pointer. Its payload is meant. */
  message?: string;
  /** With `message`: the key in its Kafka binding is meant, not its payload. */
  key?: boolean;
  /** A status code, or `default`. */
  response?: string | number;
  /** Picks among an operation's bodies, and says how to read the payload. Without it, the payload's content decides. */
  mediaType?: string;
}

export interface ValidatorOptions extends SchemaChoice, AccessOptions {}

export interface AgainstOptions extends AccessOptions {
  /** Files or URLs of schemas, each with any fragment. A payload must obey them all. */
  against: string | readonly string[];
  /** Their language, as the registry names it. Without it, their content and endings decide. */
  type?: string;
  /** Says how to read the payload. */
  mediaType?: string;
}

export interface PayloadIssue {
  kind: 'error' | 'warning' | 'not-checked';
  message: string;
  /** The place in JSON data; empty for XML. */
  path: string[];
  /** The place in the payload's text, from 1. */
  line?: number;
  column?: number;
  assertion?: FailedAssertion;
}

export interface Verdict {
  verdict: 'valid' | 'invalid' | 'not-checked';
  issues: PayloadIssue[];
}

export interface Validator {
  /** A string or bytes is the body as it was sent; anything else is parsed JSON data. */
  validate(payload: unknown): Verdict;
  /** Frees the compiled schemas. */
  close(): Promise<void>;
}
