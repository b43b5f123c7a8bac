import fs from 'node:fs';
import { attempt } from './errors.js';

export function isFile(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isFile();
}

export function isFolder(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isDirectory();
}

export function sortedEntries(folder: string): fs.Dirent[] {
  return fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Sorted by name. None when the folder can't be read. */
export function entriesOf(folder: string): fs.Dirent[] {
  return attempt(() => sortedEntries(folder)) ?? [];
}
