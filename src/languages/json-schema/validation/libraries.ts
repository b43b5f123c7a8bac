import { createRequire } from 'node:module';
import type * as AjvModule from 'ajv';
import type * as Formats from 'ajv-formats/dist/formats.js';
import { providedAjv } from '../../../util/ajv.js';

const require = createRequire(import.meta.url);
const loaded = new Map<string, unknown>();
let cachedBeforeLoad: Set<string> | undefined;

/** Loads on the first validation, which is synchronous and may be stopped in the middle of the load. */
function load(name: string): unknown {
  if (loaded.has(name)) return loaded.get(name);
  if (cachedBeforeLoad) {
    // A stopped load leaves half-made modules in the cache.
    const isOurs = /node_modules[\\/](ajv|fast-uri|fast-deep-equal|json-schema-traverse)/;
    for (const file of Object.keys(require.cache)) {
      if (!cachedBeforeLoad.has(file) && isOurs.test(file)) delete require.cache[file];
    }
  }
  cachedBeforeLoad = new Set(Object.keys(require.cache));
  loaded.set(name, require(name));
  cachedBeforeLoad = undefined;
  return loaded.get(name);
}

export const loadAjv = (): typeof AjvModule => providedAjv() ?? (load('ajv') as typeof AjvModule);
export const loadFormats = (): typeof Formats => load('ajv-formats/dist/formats.js') as typeof Formats;
