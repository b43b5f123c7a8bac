import type { Range } from '../public/types.js';
import type { JsonPath } from '../util/json.js';
import type { Outline } from './outline.js';

/** A parser's diagnostic in the form that spectral-core's `ParsedDocument` takes. */
export interface ParseDiagnostic {
  code: string | number;
  message: string;
  severity: number;
  range: Range;
  path?: (string | number)[];
}

/** A parsed YAML or JSON file. An alias shares its anchor's object, and `data` has no cycles. */
export interface SourceDocument {
  readonly url: string;
  readonly text: string;
  readonly data: unknown;
  readonly diagnostics: readonly ParseDiagnostic[];
  /** Where each value is written. Absent when another parser than ours had to read the text. */
  readonly outline?: Outline;
  /**
   * The range that Spectral gives `path`, or its closest existing ancestor. Found on demand.
   * A path that goes on through an alias or merge key gives the place where the member is written.
   */
  rangeOf(path: JsonPath): Range;
  /** Where the member at `path` is written, after following the aliases and merge keys on the way to it. */
  writtenPath(path: JsonPath): JsonPath;
}
