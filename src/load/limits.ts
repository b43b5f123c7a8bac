const MIB = 1024 * 1024;

export const MAX_DESCRIPTION_BYTES = 256 * MIB;
export const DEFAULT_MAX_BYTES = 64 * MIB;
/** A payload of more than this is read in pieces, where its schema allows. */
export const STREAMED_BYTES = 2 * MIB;
export const DEFAULT_TIMEOUT_MS = 10_000;
export const MAX_DEPTH = 500;
export const MAX_IMPORTS = 2000;

const SECONDS_PER_MIB = 60;
/** Past this, each MiB adds only a second. */
const SLOWER_FROM_MS = 300_000;

/** The time for one compile or validation: what the user set, or else more for more bytes of schema and payload. */
export function timeLimit(setting: number | undefined, bytes: number): number {
  const mebibytes = bytes / MIB;
  const generous = DEFAULT_TIMEOUT_MS + Math.floor(mebibytes * SECONDS_PER_MIB) * 1000;
  return setting ?? Math.min(generous, SLOWER_FROM_MS + Math.floor(mebibytes) * 1000);
}
