import { createRequire } from 'node:module';

/** Required rather than imported, which spares Node a scan of each file for its export names. */
export const core = createRequire(import.meta.url)(
  '@stoplight/spectral-core',
) as typeof import('@stoplight/spectral-core');
