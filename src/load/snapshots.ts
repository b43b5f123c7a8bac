import fs from 'node:fs';
import { attempt } from '../util/errors.js';
import { readRegularFile } from './regular-file.js';
import { codeOf } from './resource.js';

/** The coarsest file clock in use, FAT's. Two writes closer together than this may carry the same time. */
const CLOCK_TICK_MS = 2000;

interface State {
  readonly signature: string;
  readonly justWritten: boolean;
}

function stateOf(file: string): State {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats) return { signature: 'ENOENT', justWritten: false };
    return {
      signature: `${stats.dev} ${stats.ino} ${stats.mode} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`,
      justWritten: Math.abs(Date.now() - Math.max(stats.mtimeMs, stats.ctimeMs)) < CLOCK_TICK_MS,
    };
  } catch (error) {
    return { signature: codeOf(error) ?? '', justWritten: false };
  }
}

/** A file as it was just before it was read. */
export class Snapshot {
  bytes?: Buffer;
  #state: State;

  constructor(private readonly file: string) {
    this.#state = stateOf(file);
  }

  isCurrent(): boolean {
    const now = stateOf(this.file);
    if (now.signature !== this.#state.signature) return false;
    if (this.#state.justWritten && this.bytes && !this.#stillHolds(this.bytes)) return false;
    this.#state = now;
    return true;
  }

  #stillHolds(bytes: Buffer): boolean {
    return attempt(() => readRegularFile(this.file, bytes.length).equals(bytes)) === true;
  }
}
