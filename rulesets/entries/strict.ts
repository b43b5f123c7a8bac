// See main.ts for why this is a package specifier.
export { strict as default } from 'spectral-altschema/internal';
