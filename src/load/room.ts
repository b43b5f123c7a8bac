import { demandRoomFor, HeapLimitError } from '../util/heap.js';
import { LoadError } from './resource.js';

/** Less than this always fits, and asking costs time. */
const SMALL_BYTES = 4 * 1024 * 1024;

/** Throws a LoadError unless the heap can take what reading a whole text is expected to add to it. */
export function demandRoom(bytes: number): void {
  try {
    if (bytes > SMALL_BYTES) demandRoomFor(bytes);
  } catch (error) {
    throw error instanceof HeapLimitError ? new LoadError('limit', error.message) : error;
  }
}
