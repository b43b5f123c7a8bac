import type { JsonPath } from '../../util/json.js';
import { MAX_ISSUES } from '../issues/limits.js';
import type { Issue, IssueCode } from '../issues/issue.js';

export type Key = string | number;
export type Verdict = 'valid' | 'invalid' | 'not-checked';

/**
 * An issue on its way up, with what it takes to choose among the branches of a union.
 * Its path is relative to the value at hand, so that an outcome can be reused anywhere.
 */
export interface SchemaIssue extends Issue {
  readonly path: JsonPath;
  /** It comes from an alternative schema, not from a keyword. */
  readonly isForeign?: boolean;
  /** The value has none of these types. */
  readonly types?: readonly string[];
  /** The value is none of these. */
  readonly values?: readonly unknown[];
  /** The subject is a property that `required` lists. */
  readonly isRequired?: boolean;
  /** The property at `path` is not allowed, where these are. */
  readonly allowedNames?: readonly string[];
  /** What the subject may misspell. The search is put off, since most issues are never reported. */
  readonly candidates?: () => readonly string[];
  /** For a union with no clear favourite: why its first branch failed. */
  readonly firstReason?: () => string;
}

export function error(code: IssueCode, message: Issue['message'], details?: Partial<SchemaIssue>): SchemaIssue {
  return { kind: 'error', code, path: [], message, ...details };
}

export function notChecked(code: IssueCode, message: string): SchemaIssue {
  return { kind: 'not-checked', code, path: [], message };
}

export function below(key: Key, issue: SchemaIssue): SchemaIssue {
  return { ...issue, path: [key, ...issue.path] };
}

/** The name of a required property of this very value, which a mark in a schema around it may yet excuse. */
export function missingName({ isRequired, subject, path }: SchemaIssue): string | undefined {
  return isRequired && path.length === 0 ? subject : undefined;
}

const NONE: readonly SchemaIssue[] = [];

/** What a schema says about a value. The verdict follows from the issues, so none is ever without its reason. */
export class Outcome {
  issues = NONE;
  /** The members that `unevaluatedProperties` and `unevaluatedItems` leave alone; kept only when one of them asks. */
  readonly evaluated: Set<Key> | undefined;
  /** Why other members may count as evaluated too. */
  unsure: readonly SchemaIssue[] | undefined;
  /** Some issues were left out. */
  cut = false;
  #counts: Record<Issue['kind'], number> | undefined;

  /** `silent` holds for a body that is no data until something other than a keyword has a say. */
  constructor(
    tracked = false,
    public silent = false,
  ) {
    this.evaluated = tracked ? new Set() : undefined;
  }

  get verdict(): Verdict {
    if (this.issues.length === 0) return 'valid';
    if (this.issues.some(({ kind }) => kind === 'error')) return 'invalid';
    return this.#counts!['not-checked'] > 0 ? 'not-checked' : 'valid';
  }

  /** The value is valid, and there is no more to say. */
  get isBlank(): boolean {
    return this.issues === NONE && this.evaluated === undefined && this.unsure === undefined && !this.silent;
  }

  issuesOf(kind: Issue['kind']): SchemaIssue[] {
    return this.issues.filter((issue) => issue.kind === kind);
  }

  add(issue: SchemaIssue): void {
    this.silent = false;
    this.#counts ??= { error: 0, warning: 0, 'not-checked': 0 };
    // What may yet be excused must not crowd out an error that stands.
    if (missingName(issue) === undefined) {
      if (this.#counts[issue.kind] >= MAX_ISSUES) {
        this.cut ||= issue.kind === 'error';
        return;
      }
      this.#counts[issue.kind]++;
    }
    if (this.issues === NONE) this.issues = [issue];
    else (this.issues as SchemaIssue[]).push(issue);
  }

  /** Leaves the value not checked, and with it the question of which members were evaluated. */
  leaveOpen(reasons: readonly SchemaIssue[]): void {
    for (const issue of reasons) this.add(issue);
    this.unsure ??= reasons;
  }

  /** Takes in what another schema says about the same value. */
  include(other: Outcome): void {
    if (other.issues !== NONE) {
      for (const issue of other.issues) {
        if (!this.issues.includes(issue)) this.add(issue);
      }
    }
    this.cut ||= other.cut;
    this.includeEvaluated(other);
  }

  includeEvaluated(other: Outcome): void {
    this.silent &&= other.silent;
    this.unsure ??= other.unsure;
    if (!this.evaluated || !other.evaluated) return;
    for (const key of other.evaluated) this.evaluated.add(key);
  }

  /** Takes in what a schema says about one member of the value. */
  includeMember(key: Key, other: Outcome): void {
    if (other.issues !== NONE) {
      for (const issue of other.issues) this.add(below(key, issue));
    }
    this.cut ||= other.cut;
    this.evaluated?.add(key);
  }

  /** Withdraws the errors about missing properties that may be left out. */
  excuse(mayBeLeftOut: (name: string) => boolean): void {
    this.issues = this.issues.filter((issue) => {
      const name = missingName(issue);
      return name === undefined || !mayBeLeftOut(name);
    });
  }
}
