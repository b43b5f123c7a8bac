import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import type * as Core from '@stoplight/spectral-core';
import type * as Ajv from 'ajv';
import { packageFile } from '../util/package.js';

export interface Bundle {
  readonly core: typeof Core;
  readonly ajv: typeof Ajv;
}

/** Both are made by scripts/bundle-engine.mjs. The cache serves only the Node that built it. */
export const BUNDLE_FILE = packageFile('dist', 'spectral-core.cjs');
export const CODE_CACHE_FILE = `${BUNDLE_FILE}.${process.platform}-${process.arch}-${process.version}.cache`;

export function runBundle(): { script: vm.Script; bundle: Bundle } {
  const script = new vm.Script(`(function (exports, require) {${fs.readFileSync(BUNDLE_FILE, 'utf8')}\n})`, {
    filename: path.basename(BUNDLE_FILE),
    cachedData: fs.existsSync(CODE_CACHE_FILE) ? fs.readFileSync(CODE_CACHE_FILE) : undefined,
  });
  const bundle = {};
  (script.runInThisContext() as (exports: object, require: unknown) => void)(bundle, createRequire(BUNDLE_FILE));
  return { script, bundle: bundle as Bundle };
}
