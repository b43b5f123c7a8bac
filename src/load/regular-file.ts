import fs from 'node:fs';
import { codeOf, LoadError } from './resource.js';
import { tooLarge } from './size.js';

const SMALLEST_GROWTH = 64 * 1024;

function checkReadable(stats: fs.Stats, maxBytes: number): void {
  if (stats.isDirectory()) throw new LoadError('failed', 'it is a directory');
  if (!stats.isFile()) throw new LoadError('refused', 'it is not a regular file');
  if (stats.size > maxBytes) throw tooLarge(maxBytes);
}

/** The stated size is only a first guess: a file may grow, and some file systems state none. */
function readToEnd(descriptor: number, statedSize: number, maxBytes: number): Buffer {
  let buffer = Buffer.allocUnsafeSlow(statedSize + 1);
  for (let length = 0; ;) {
    const added = fs.readSync(descriptor, buffer, length, buffer.length - length, null);
    if (added === 0) return buffer.subarray(0, length);
    length += added;
    if (length > maxBytes) throw tooLarge(maxBytes);
    if (length === buffer.length) buffer = Buffer.concat([buffer], length * 2 + SMALLEST_GROWTH);
  }
}

export function asLoadError(error: unknown): LoadError {
  if (error instanceof LoadError) return error;
  const code = codeOf(error);
  if (code === 'ENOENT' || code === 'ENOTDIR') return new LoadError('missing', 'no such file');
  if (code === 'ENAMETOOLONG') return new LoadError('missing', 'no such file: the name is too long');
  if (code === 'EACCES' || code === 'EPERM') return new LoadError('failed', 'permission denied');
  if (code === 'ELOOP') return new LoadError('failed', 'its symbolic links form a loop');
  return new LoadError('failed', `the file system gave the error ${code ?? 'unknown'}`);
}

/** For a file that was just seen to be regular. This second look covers a swap in between. */
function openListedFile(file: string, maxBytes: number): { descriptor: number; size: number } {
  const descriptor = fs.openSync(file, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
  try {
    const stats = fs.fstatSync(descriptor);
    checkReadable(stats, maxBytes);
    return { descriptor, size: stats.size };
  } catch (error) {
    fs.closeSync(descriptor);
    throw error;
  }
}

export function readListedFile(file: string, maxBytes: number): Buffer {
  const { descriptor, size } = openListedFile(file, maxBytes);
  try {
    return readToEnd(descriptor, size, maxBytes);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Undefined unless it is a regular file of more than `leastBytes`. Throws only a LoadError. */
export function openIfLarge(
  file: string,
  leastBytes: number,
  maxBytes: number,
): { descriptor: number; size: number } | undefined {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() && stats.size > leastBytes ? openListedFile(file, maxBytes) : undefined;
  } catch (error) {
    throw asLoadError(error);
  }
}

/** Synchronous, so one descriptor is open at a time however many reads are asked for. Throws only a LoadError. */
export function readRegularFile(file: string, maxBytes: number): Buffer {
  try {
    // Merely opening a device can have effects, so look first.
    checkReadable(fs.statSync(file), maxBytes);
    return readListedFile(file, maxBytes);
  } catch (error) {
    throw asLoadError(error);
  }
}
