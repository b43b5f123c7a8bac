import type { SchemaType } from '../schema-type.js';

export const csvw: SchemaType = {
  name: 'csvw',
  title: 'CSV on the Web',
  tier: 'known',
  spec: 'https://www.w3.org/TR/tabular-metadata/',
  describes: ['csv'],
};
