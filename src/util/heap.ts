// Node aborts when its heap is full, and nothing can catch that. So work that grows with a payload asks here first.
import v8 from 'node:v8';
import vm from 'node:vm';
import { once } from './memo.js';

const MIB = 1024 * 1024;
/** The heap's limit includes the young generation, where nothing can be kept. This is its usual size. */
const YOUNG_BYTES = 48 * MIB;
/** A heap that is fuller than this spends its time collecting. */
const USABLE_SHARE = 0.8;

/** The message is the cause alone, as a LoadError's is. */
export class HeapLimitError extends Error {
  constructor(limit: number) {
    const size = Math.round(limit / MIB);
    super(
      `it needs more memory than the ${size} MiB of Node's heap; raise that with NODE_OPTIONS=--max-old-space-size`,
    );
  }
}

const collector = once(() => {
  v8.setFlagsFromString('--expose-gc');
  return vm.runInNewContext('gc') as () => void;
});

function capacity(): number {
  const limit = v8.getHeapStatistics().heap_size_limit;
  return Math.max(limit - YOUNG_BYTES, limit / 2);
}

export function hasRoomFor(bytes: number): boolean {
  return v8.getHeapStatistics().used_heap_size + bytes <= capacity() * USABLE_SHARE;
}

/**
 * Throws a HeapLimitError unless the heap can take this many more bytes. Work that can't know its size in advance calls it
 * with none, after each megabyte or so that it keeps.
 */
export function demandRoomFor(bytes = 0): void {
  if (hasRoomFor(bytes)) return;
  // Much of what is in use may be garbage.
  collector()();
  if (!hasRoomFor(bytes)) throw new HeapLimitError(capacity());
}

const ENTRIES_BETWEEN_CHECKS = 4096;
/** What a Map needs for each of its entries while it moves to a larger table. */
const MAP_GROWTH_BYTES = 56;

/** Call it with the size of a Map or an array after each addition. It throws a HeapLimitError in time. */
export function demandRoomToGrow(size: number, bytesPerEntry = MAP_GROWTH_BYTES): void {
  if (size % ENTRIES_BETWEEN_CHECKS === 0) demandRoomFor(size * bytesPerEntry);
}

/** What an array needs for each of its entries while it moves to a larger store. */
export const ARRAY_GROWTH_BYTES = 12;

/** An equal string. V8 makes a slice by pointing into the whole, so one that is kept would keep all of that alive. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}
