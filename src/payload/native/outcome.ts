import { MAX_ISSUES } from '../../languages/data/payload.js';
import type { Issue } from '../../languages/language.js';
import type { JsonPath } from '../../util/json.js';
import type { Evaluation } from '../schema-graph.js';

export type Key = string | number;

/** An issue on its way up. Its path is relative to the value at hand, so that an outcome can be reused anywhere. */
export interface Note {
  readonly issue: Issue;
  readonly path: JsonPath;
  /** The value has none of these types. */
  readonly types?: readonly string[];
  /** The value is none of these constants. */
  readonly constants?: readonly unknown[];
  /** The value lacks this required property. */
  readonly missing?: string;
  /** It says that no branch matches. */
  readonly summary?: boolean;
}

export function doubt(message: string): Note {
  return { issue: { kind: 'not-checked', message }, path: [] };
}

/** What a schema says about a value. The verdict follows from the notes, so none is ever without its reason. */
export class Outcome {
  notes: Note[] = [];
  /** The members that `unevaluatedProperties` and `unevaluatedItems` leave alone; kept only when one of them asks. */
  readonly evaluated: Set<Key> | undefined;
  /** Why other members may count as evaluated too. */
  unsure: readonly Note[] | undefined;
  #seen: Set<string> | undefined;
  #counts: Record<Issue['kind'], number> | undefined;

  /** `silent` holds for a body that is no data until something other than a native keyword has a say. */
  constructor(
    tracked = false,
    public silent = false,
  ) {
    this.evaluated = tracked ? new Set() : undefined;
  }

  get verdict(): Evaluation['verdict'] {
    if (this.#counts?.error) return 'invalid';
    return this.#counts?.['not-checked'] ? 'not-checked' : 'valid';
  }

  notesOf(kind: Issue['kind']): Note[] {
    return this.notes.filter(({ issue }) => issue.kind === kind);
  }

  add(note: Note): void {
    const { kind, message, line, column } = note.issue;
    this.silent = false;
    this.#counts ??= { error: 0, warning: 0, 'not-checked': 0 };
    // A missing property may yet be excused, so it must not crowd out an error that stands.
    if (this.#counts[kind] >= MAX_ISSUES && this.#holdsEnough(note)) return;
    const identity = JSON.stringify([kind, message, line, column, note.path]);
    if ((this.#seen ??= new Set()).has(identity)) return;
    this.#seen.add(identity);
    this.#counts[kind]++;
    this.notes.push(note);
  }

  #holdsEnough({ issue }: Note): boolean {
    return this.notes.some((note) => note.issue.kind === issue.kind && note.missing === undefined);
  }

  fail(message: string, details?: Partial<Note>): void {
    this.add({ issue: { kind: 'error', message }, path: [], ...details });
  }

  /** Leaves the value not checked, and with it the question of which members were evaluated. */
  leaveOpen(reasons: readonly Note[]): void {
    for (const note of reasons) this.add(note);
    this.unsure ??= reasons;
  }

  /** Takes in what another schema says about the same value. */
  include(other: Outcome): void {
    for (const note of other.notes) this.add(note);
    this.includeEvaluated(other);
  }

  includeEvaluated(other: Outcome): void {
    this.silent &&= other.silent;
    this.unsure ??= other.unsure;
    if (this.evaluated) for (const key of other.evaluated ?? []) this.evaluated.add(key);
  }

  /** Takes in what a schema says about one member of the value. */
  includeMember(key: Key, notes: readonly Note[]): void {
    for (const note of notes) this.add(below(key, note));
    this.evaluated?.add(key);
  }

  /** Withdraws the errors about missing properties that may be left out. */
  excuse(mayBeLeftOut: (name: string) => boolean): void {
    const kept = this.notes.filter(({ missing }) => missing === undefined || !mayBeLeftOut(missing));
    if (kept.length === this.notes.length) return;
    this.#counts!.error -= this.notes.length - kept.length;
    this.notes = kept;
  }
}

export function below(key: Key, note: Note): Note {
  return { ...note, path: [key, ...note.path], missing: undefined };
}
