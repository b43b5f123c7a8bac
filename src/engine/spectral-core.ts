import { provideAjv } from '../util/ajv.js';
import { runBundle } from './bundle-file.js';

const { bundle } = runBundle();
provideAjv(bundle.ajv);

/** The engine of the command and the library. Under stock Spectral, this module is never loaded. */
export const core = bundle.core;
