export { strict as default } from 'spectral-altschema/internal';
