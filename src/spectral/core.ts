import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import type * as Core from '@stoplight/spectral-core';
import type * as Ajv from 'ajv';
import { provideAjv } from '../util/ajv.js';
import { writeAtomically } from '../util/atomic-write.js';
import { cacheFolder } from '../util/cache-folder.js';
import { attempt } from '../util/errors.js';
import { packageFile } from '../util/package.js';

interface Bundle {
  readonly core: typeof Core;
  readonly ajv: typeof Ajv;
}

/** Runs what scripts/bundle-engine.mjs made. Its compiled code fits one Node only, so it is cached on first use. */
function runBundle(): Bundle {
  const file = packageFile('dist', 'spectral-core.cjs');
  const source = fs.readFileSync(file, 'utf8');
  const hash = /^\/\/ (\w+)/.exec(source)![1];
  const cache = attempt(() =>
    path.join(cacheFolder(), 'code', `${hash}-${process.platform}-${process.arch}-${process.version}`),
  );
  const cachedData = attempt(() => fs.readFileSync(cache!));
  const script = new vm.Script(`(function (exports, require) {${source}\n})`, {
    filename: path.basename(file),
    cachedData,
  });
  // The cache holds only the functions that have run.
  if (!cachedData || script.cachedDataRejected) {
    process.once('exit', () =>
      attempt(() => {
        fs.mkdirSync(path.dirname(cache!), { recursive: true, mode: 0o700 });
        writeAtomically(cache!, script.createCachedData());
      }),
    );
  }
  const bundle = {};
  (script.runInThisContext() as (exports: object, require: unknown) => void)(bundle, createRequire(file));
  return bundle as Bundle;
}

const bundle = runBundle();
provideAjv(bundle.ajv);

/** The engine of the command and the library. Under stock Spectral, this module is never loaded. */
export const core = bundle.core;
