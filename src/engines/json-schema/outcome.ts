import type { JsonPath } from '../../util/json.js';
import { MAX_ISSUES } from '../issues/limits.js';
import type { Issue } from '../issues/issue.js';

export type Key = string | number;
export type Verdict = 'valid' | 'invalid' | 'not-checked';

/** An issue on its way up. Its path is relative to the value at hand, so that an outcome can be reused anywhere. */
export interface Note {
  readonly kind: Issue['kind'];
  readonly path: JsonPath;
  /** Put off, since most errors are in branches that nobody hears of. */
  readonly message: () => string;
  /** The issue of another schema language that this stands for. */
  readonly issue?: Issue;
  /** The value has none of these types. */
  readonly types?: readonly string[];
  /** The value is none of these. */
  readonly values?: readonly unknown[];
  /** The object lacks this property. */
  readonly missing?: string;
  /** The property at `path` is not allowed, where these are. */
  readonly allowedNames?: readonly string[];
}

export function error(message: string | (() => string), details?: Partial<Note>): Note {
  return { kind: 'error', path: [], message: typeof message === 'string' ? () => message : message, ...details };
}

export function doubt(message: string): Note {
  return error(message, { kind: 'not-checked' });
}

export function below(key: Key, note: Note): Note {
  return { ...note, path: [key, ...note.path] };
}

/** A required property of this very value, which a mark in a schema around it may yet excuse. */
function isExcusable({ missing, path }: Note): boolean {
  return missing !== undefined && path.length === 0;
}

const NONE: readonly Note[] = [];

/** What a schema says about a value. The verdict follows from the notes, so none is ever without its reason. */
export class Outcome {
  notes = NONE;
  /** The members that `unevaluatedProperties` and `unevaluatedItems` leave alone; kept only when one of them asks. */
  readonly evaluated: Set<Key> | undefined;
  /** Why other members may count as evaluated too. */
  unsure: readonly Note[] | undefined;
  /** Some notes were left out. */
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
    if (this.notes.length === 0) return 'valid';
    if (this.notes.some(({ kind }) => kind === 'error')) return 'invalid';
    return this.#counts!['not-checked'] > 0 ? 'not-checked' : 'valid';
  }

  notesOf(kind: Issue['kind']): Note[] {
    return this.notes.filter((note) => note.kind === kind);
  }

  add(note: Note): void {
    this.silent = false;
    this.#counts ??= { error: 0, warning: 0, 'not-checked': 0 };
    // What may yet be excused must not crowd out an error that stands.
    if (!isExcusable(note) && this.#counts[note.kind]++ >= MAX_ISSUES) this.cut ||= note.kind === 'error';
    else if (this.notes === NONE) this.notes = [note];
    else (this.notes as Note[]).push(note);
  }

  /** Leaves the value not checked, and with it the question of which members were evaluated. */
  leaveOpen(reasons: readonly Note[]): void {
    for (const note of reasons) this.add(note);
    this.unsure ??= reasons;
  }

  /** Takes in what another schema says about the same value. */
  include(other: Outcome): void {
    if (other.notes !== NONE) for (const note of other.notes) if (!this.notes.includes(note)) this.add(note);
    this.cut ||= other.cut;
    this.includeEvaluated(other);
  }

  includeEvaluated(other: Outcome): void {
    this.silent &&= other.silent;
    this.unsure ??= other.unsure;
    if (this.evaluated) for (const key of other.evaluated ?? []) this.evaluated.add(key);
  }

  /** Takes in what a schema says about one member of the value. */
  includeMember(key: Key, other: Outcome): void {
    if (other.notes !== NONE) for (const note of other.notes) this.add(below(key, note));
    this.cut ||= other.cut;
    this.evaluated?.add(key);
  }

  /** Withdraws the errors about missing properties that may be left out. */
  excuse(mayBeLeftOut: (name: string) => boolean): void {
    this.notes = this.notes.filter((note) => !isExcusable(note) || !mayBeLeftOut(note.missing!));
  }
}
