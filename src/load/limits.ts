const MIB = 1024 * 1024;

export const MAX_DESCRIPTION_BYTES = 256 * MIB;
export const DEFAULT_MAX_BYTES = 64 * MIB;
export const DEFAULT_TIMEOUT_MS = 10_000;
export const MAX_DEPTH = 500;
export const MAX_IMPORTS = 2000;

const MS_PER_MIB = 60_000;
const LONGEST_DEFAULT_MS = 300_000;

/** The time for one compile or validation: what the user set, or else more for more bytes of schema and payload. */
export function timeLimit(setting: number | undefined, bytes: number): number {
  return (
    setting ?? Math.min(LONGEST_DEFAULT_MS, DEFAULT_TIMEOUT_MS + Math.floor((bytes / MIB) * (MS_PER_MIB / 1000)) * 1000)
  );
}
