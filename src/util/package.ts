import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** A file that this package ships. */
export function packageFile(...steps: string[]): string {
  return path.join(path.dirname(createRequire(import.meta.url).resolve('spectral-altschema/package.json')), ...steps);
}

export function packageVersion(): string {
  return (JSON.parse(fs.readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version;
}

export const PACKAGE = 'spectral-altschema';
