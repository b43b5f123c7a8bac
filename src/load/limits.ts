const MIB = 1024 * 1024;

export const MAX_DESCRIPTION_BYTES = 256 * MIB;
export const DEFAULT_MAX_BYTES = 64 * MIB;
export const DEFAULT_TIMEOUT_MS = 10_000;
export const MAX_DEPTH = 500;
export const MAX_IMPORTS = 2000;
