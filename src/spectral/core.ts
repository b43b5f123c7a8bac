import type * as Core from '@stoplight/spectral-core';
import type * as Ajv from 'ajv';
import { provideAjv } from '../util/ajv.js';
import { runBundle } from '../util/bundle.js';
import { packageFile } from '../util/package.js';

interface Bundle {
  readonly core: typeof Core;
  readonly ajv: typeof Ajv;
}

// scripts/bundle-engine.mjs makes it.
const bundle = runBundle(packageFile('dist', 'spectral-core.cjs'), 'engine') as Bundle;
provideAjv(bundle.ajv);

/** The engine of the command and the library. Under stock Spectral, this module is never loaded. */
export const core = bundle.core;
