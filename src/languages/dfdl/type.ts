import type { SchemaType } from '../schema-type.js';

export const dfdl: SchemaType = {
  name: 'dfdl',
  title: 'DFDL',
  tier: 'known',
  spec: 'https://ogf.org/documents/GFD.240.pdf',
};
