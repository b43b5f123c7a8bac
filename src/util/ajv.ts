import type * as Ajv from 'ajv';

let loaded: typeof Ajv | undefined;

/** The engine comes with a copy, which spares loading another. */
export function provideAjv(ajv: typeof Ajv): void {
  loaded = ajv;
}

export function providedAjv(): typeof Ajv | undefined {
  return loaded;
}
