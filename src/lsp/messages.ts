// What the server and its checking thread tell each other. Files go by their paths.
import type { Finding, Position, Range } from '../public/types.js';

export interface Update {
  /** The open files whose text changed, each with its text, or none when it was closed. */
  readonly buffers: readonly (readonly [file: string, text: string | undefined])[];
  /** The files that were opened, saved or changed on disk. Only such an update fetches URLs. */
  readonly saved: readonly string[];
  readonly folders: readonly string[];
}

export interface Checked {
  /** For each description that was checked anew, or closed: its findings. */
  readonly findings: readonly (readonly [description: string, findings: readonly Finding[]])[];
  readonly filesRead: readonly string[];
}

export interface TargetInfo {
  /** Of the location. */
  readonly range: Range;
  readonly title: string;
  readonly version?: string;
  readonly documentation?: string;
  /** Absent when it is no file on this machine. */
  readonly file?: string;
  readonly line?: number;
}

export interface Questions {
  update(update: Update): Promise<Checked>;
  targetAt(file: string, position: Position): Promise<TargetInfo | undefined>;
  /** The fragments of the target at `address`, seen from `file`. */
  fragments(file: string, address: string, type: string | undefined): Promise<readonly string[]>;
  types(file: string): Promise<readonly string[]>;
}

export interface Question {
  readonly id: number;
  readonly name: keyof Questions;
  readonly args: unknown[];
}

export interface ThreadReply {
  readonly id: number;
  readonly result?: unknown;
  readonly error?: string;
}
