import type { Place } from '../description/node.js';

/** One step of a fix, in terms of the data. A `wrap` or `move` takes along the earlier steps inside its place. */
export type Change =
  | { readonly rename: Place; readonly to: string }
  | { readonly set: Place; readonly to: string }
  /** Changes a link within a string, wherever it stands there. */
  | { readonly relink: Place; readonly from: string; readonly to: string }
  /** Puts a member or a list item under a new key, or with `inList`, into a list under it. `before` joins it there. */
  | { readonly wrap: Place; readonly under: string; readonly inList?: boolean; readonly before?: Fields }
  | { readonly move: Place; readonly into: Place }
  | { readonly add: string; readonly value: NewValue; readonly into: Place };

/** A list holds only mappings. */
export type NewValue = string | NewMapping | readonly NewMapping[];

export interface NewMapping {
  readonly [key: string]: NewValue;
}

export type Fields = Readonly<Record<string, string>>;

/** How a rule would mend its finding. All its changes lie in the finding's file. */
export interface FixPlan {
  readonly description: string;
  /** It changes only how the description says something, not what it says. */
  readonly safe: boolean;
  readonly changes: readonly Change[];
}
